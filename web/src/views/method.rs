//! The readings that the calculation rests on, and the definition behind it.

use crate::js::{self, Call, use_answer};
use crate::state::{Context, ViewProps};
use crate::widgets::{Action, block, button, card, failure, group, live_field, muted, nothing, text};
use rollbook::report::Reading;
use yew::prelude::*;

pub fn view(cx: Context) -> Html {
    html! { <Method {cx} /> }
}

#[component]
fn Method(ViewProps { cx }: &ViewProps) -> Html {
    let definition = cx.outcome.definition.clone();
    let readings = use_answer::<Vec<Reading>>(Some(Call::new(&cx.host.engine(), "readings").arg(&definition)));
    let list = readings
        .value
        .map_or_else(|| failure(&readings.problems), |all| block("list", all.iter().map(reading).collect()));
    let mut note =
        "Where the publisher's document is silent or unclear, Rollbook had to choose. The publisher has not \
                    confirmed these choices, and no official levels were available to check them against."
            .to_owned();
    if let Some(title) = js::at(&definition, "document.title").as_string() {
        note += &format!(" Sections are those of “{title}”.");
    }
    let save = Action::from(move |_| js::download_json("index-definition.json", &definition));
    let about = "An index is a JSON document. Download this one, change its markets, calendar, rolls, caps or readings, \
                 and drop it on the page to calculate your own.";
    let definition = card("Definition", about, button("Download the definition", "small", save), nothing());
    group(vec![card("Readings", &note, nothing(), list), definition, age_limit(cx)])
}

fn age_limit(cx: &Context) -> Html {
    let note = "A missing futures price or exchange rate is carried forward, and the calculation stops when it gets \
                older than this. The limit is Rollbook's guard against stale data, and not the publisher's rule.";
    let days = cx.settings.inputs.max_age.map(|days| days.to_string()).unwrap_or_default();
    let set = cx.setter(|settings, days| settings.inputs.max_age = days.parse().ok());
    card("Age limit", note, live_field("Business days", "number", &days, "10", set), nothing())
}

fn reading(reading: &Reading) -> Html {
    let subject = vec![text("h3", "", &reading.title), muted(&reading.section)];
    let alternatives = reading.alternatives.iter().map(|other| muted(&format!("Alternative: {}", other.text)));
    let choice = vec![text("p", "", &reading.text), group(alternatives.collect())];
    block("reading", vec![block("", subject), block("", choice)])
}
