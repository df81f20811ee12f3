//! Every reading in one table, with how far each alternative would move the last level.

use super::draft::{Shown, draft_of};
use crate::views::prelude::*;
use rollbook::report::{Alternative, Reading};
use rollbook_analysis::compare::RankedAlternative;
use rollbook_analysis::rules::{plain_message, with_field};

#[component]
pub fn Readings() -> Html {
    let cx = use_page();
    let answer = use_answer(&cx.engine, cx.rules().map(|rules| request::Readings { index: rules.index.clone() }));
    let ranked = use_answer(&cx.engine, cx.recipe().map(|run| request::Alternatives { run }));
    let Some((readings, rules)) = answer.value.zip(cx.rules()) else {
        return html! { <Failure problems={answer.problems} /> };
    };
    let (is_pending, ranked) = (ranked.is_pending, ranked.value.filter(|_| !ranked.is_pending).unwrap_or_default());
    let original = Rc::new(rules.document.clone());
    let shown = Shown::of(&draft_of(cx.own(), &original), &original);

    // The reading that matters most comes first.
    let mut sorted: Vec<&Reading> = readings.iter().collect();
    sorted
        .sort_by_cached_key(|reading| ranked.iter().position(|each| each.reading == reading.id).unwrap_or(usize::MAX));
    let alternative = |other: &Alternative| {
        let (readings, switch) = (readings.clone(), format!("/readings/{}", other.id));
        let take = shown
            .edit("the changed rule", move |rules, original| with_field(rules, original, &readings, &switch, "on"));
        let take = Action::All(vec![take, Action::Open(View::Change)]);
        let effect = ranked
            .iter()
            .find(|each| each.id == other.id)
            .map(effect_of)
            .or(is_pending.then(|| "Calculating…".to_owned()));
        html! {
            <div>
                <p>{&other.text}</p>
                <p><b>{effect}</b>{" "}<button class="link" aria-label={format!("Try it: {}", other.text)} onclick={cx.on(take)}>{"Try it"}</button></p>
            </div>
        }
    };
    let source = rules.document_title().map(|title| format!(" Sections are those of “{title}”.")).unwrap_or_default();
    html! {
        <Card note={format!("Where the publisher's document is silent or unclear, Rollbook had to choose. Each other choice is run on this data.{source}")}>
            <table class="readings" aria-label="Readings">
                <thead><tr><th scope="col">{"Reading"}</th><th scope="col">{"Rollbook's choice"}</th><th scope="col">{"The alternative"}</th></tr></thead>
                <tbody>
                    for reading in sorted {
                        <tr>
                            <th scope="row">{&reading.title}<p class="muted">{&reading.section}</p>{confirmation(reading)}</th>
                            <td>{&reading.text}</td>
                            <td>{for reading.alternatives.iter().map(alternative)}</td>
                        </tr>
                    }
                </tbody>
            </table>
        </Card>
    }
}

fn confirmation(reading: &Reading) -> Html {
    if reading.confirmed { badge("Confirmed by published levels", "good") } else { badge("Not confirmed", "") }
}

fn effect_of(alternative: &RankedAlternative) -> String {
    match (&alternative.largest, &alternative.problem) {
        (Some(most), _) => {
            let size = format::signed(Num::from_f64(most.basis_points), 2);
            format!("{} would end at {}: {size} bp.", most.series.label(), format::number(most.level, 4))
        }
        (None, Some(problem)) => format!("Not calculated: {}", plain_message(problem)),
        (None, None) => "It moves nothing here.".to_owned(),
    }
}
