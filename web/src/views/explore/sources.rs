//! Where each value behind a day's level was read.

use crate::js::use_answer;
use crate::state::Context;
use crate::widgets::{Action, Cell, Table, card, failure, group, nothing, text};
use rollbook::report::{Explanation, Sourced};
use std::{collections::BTreeSet, rc::Rc};
use yew::prelude::*;

#[derive(PartialEq, Properties)]
pub struct SourcesProps {
    pub cx: Context,
    pub day: Rc<Explanation>,
}

/// Every value once.
fn values(day: &Explanation) -> Vec<&Sourced> {
    let marks = day.contributions.iter().flat_map(|part| [&part.before, &part.after]);
    let struck = day.strike.iter().flat_map(|strike| &strike.contracts).filter_map(|each| each.mark.as_ref());
    let marks = marks.chain(day.spot_basket.iter().map(|each| &each.mark)).chain(struck);
    let mut seen = BTreeSet::new();
    let all = marks.flat_map(|mark| &mark.sources).chain(&day.rates);
    all.filter(|value| seen.insert((&value.name, value.date, value.carried))).collect()
}

#[component]
pub fn Sources(SourcesProps { cx, day }: &SourcesProps) -> Html {
    let asked = use_state(|| None::<(String, u32)>);
    let line = use_answer::<String>(asked.as_ref().map(|(file, line)| cx.tool("quoteLine").arg(file).arg(*line)));
    let row = |value: &Sourced| {
        let (asked, place) = (asked.setter(), (value.file.clone(), value.line));
        let show = Action::from(move |_| asked.set(Some(place.clone())));
        vec![
            Cell::text(&value.name),
            Cell::text(&value.date),
            Cell::Number(value.value, value.value.parts().map_or(10, |parts| parts.1)),
            if value.carried { Cell::Badge("Carried".to_owned(), "warn") } else { Cell::Blank },
            Cell::Link(format!("{}, line {}", value.file, value.line), show),
        ]
    };
    let rows: Vec<_> = values(day).into_iter().map(row).collect();
    if rows.is_empty() {
        return nothing();
    }
    let table = Table::new("Values read", &["Series", "Of", "Value", "Stands in", "Read from"], rows).filter().html();
    let quoted = line.value.map_or_else(|| failure(&line.problems), |lines| text("pre", "quoted", &lines));
    let body = group(vec![table, html! { <div class="report" role="status">{quoted}</div> }]);
    card("Where each value came from", "Press a place to see the line as it stands in the file.", nothing(), body)
}
