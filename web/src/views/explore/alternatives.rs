//! Every alternative reading, ranked by how far it moves the last level.

use crate::js::use_answer;
use crate::state::ViewProps;
use crate::widgets::{Cell, Table, card, failure, muted, nothing};
use rollbook::report::SeriesName;
use rollbook::{Notice, Num};
use serde::Deserialize;
use yew::prelude::*;

#[derive(Deserialize)]
struct Ranked {
    title: String,
    text: String,
    largest: Option<Move>,
    problem: Option<Notice>,
}

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
struct Move {
    series: SeriesName,
    level: Num,
    basis_points: f64,
}

#[component]
pub fn Alternatives(ViewProps { cx }: &ViewProps) -> Html {
    let answer = use_answer::<Vec<Ranked>>(cx.ask("alternatives"));
    let row = |each: &Ranked| {
        let (moved, trouble) = (each.largest.as_ref(), each.problem.as_ref());
        vec![
            Cell::text(&each.title),
            Cell::Text(
                trouble
                    .map_or(each.text.clone(), |problem| format!("{} Not calculated: {}", each.text, problem.message)),
            ),
            Cell::text(&moved.map_or(if trouble.is_some() { "" } else { "None" }, |moved| moved.series.label())),
            Cell::maybe(moved.map(|moved| moved.level), 4),
            Cell::maybe(moved.map(|moved| Num::from_f64(moved.basis_points)), 2),
        ]
    };
    let titles = ["Reading", "Alternative", "Series moved most", "Its last level", "Move, bp"];
    let body = match answer.value {
        Some(all) if all.is_empty() => muted("None of this index's readings has an alternative."),
        Some(all) => Table::new("Alternative readings", &titles, all.iter().map(row).collect()).html(),
        None if answer.problems.is_empty() => muted("Calculating each alternative…"),
        None => failure(&answer.problems),
    };
    let note = "Where the publisher's document is silent, Rollbook had to choose. Each other choice is run here on this \
                data, and the one that moves the last level most comes first.";
    card("Which assumptions matter", note, nothing(), body)
}
