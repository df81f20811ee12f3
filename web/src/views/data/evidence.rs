//! How far published levels bear out the rules. It says nothing of the data that is open.

use crate::views::prelude::*;
use rollbook::report::IndexInfo;
use rollbook_figures::{Bar, Bars, Figure, Tone, Unit};

fn figure(own: &IndexInfo, all: &[IndexInfo]) -> Figure {
    let mut compared: Vec<&IndexInfo> = all.iter().filter(|index| index.evidence.days > 0).collect();
    let is_own = |index: &IndexInfo| own.built_in && index.id == own.id;
    compared.sort_by_cached_key(|index| (!is_own(index), std::cmp::Reverse(index.evidence.days)));
    let bar = |index: &&IndexInfo| Bar {
        note: index.evidence.worst_error.as_ref().map(|worst| format!("within {worst}")).unwrap_or_default(),
        ..Bar::new(
            index.name.trim_end_matches(" Index"),
            index.evidence.days.into(),
            if is_own(index) { Tone::Series(0) } else { Tone::Quiet },
        )
    };
    let title = match &own.evidence.worst_error {
        Some(worst) => {
            let days = format::number(own.evidence.days.into(), 0);
            format!("These rules give {days} published levels to within {worst}")
        }
        None => format!(
            "These rules have not been compared with published levels, as those of {} indices have",
            compared.len()
        ),
    };
    let subtitle = format!(
        "{} The bars count the published levels that each index’s rules were tested on. A bp is 0.01%. The tests are of the \
         rules, and say nothing of the prices that are open here.",
        own.evidence.text
    );
    let headings = ["Index".to_owned(), "Published levels".to_owned()];
    let bars = Bars { rows: compared.iter().map(bar).collect(), unit: Unit::Count, headings };
    Figure::new(title, subtitle, bars).of("The rules, on real prices", false)
}

#[component]
pub fn Evidence() -> Html {
    let cx = use_page();
    let all = use_answer(&cx.engine, Some(request::Indices {})).value;
    let Some((run, all)) = cx.run().zip(all) else { return html! {} };
    html! { <Card><Drawing id="evidence" figure={figure(&run.summary.index, &all)} plain=true /></Card> }
}
