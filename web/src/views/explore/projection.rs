//! The next rebalancing as it would be on the data so far.

use super::roll::notional;
use crate::js::use_answer;
use crate::state::ViewProps;
use crate::views::rebalancing::{comings_and_goings, show_bond};
use crate::views::reviews;
use crate::widgets::{Cell, Table, badge, card, group, muted, nothing};
use rollbook::report::Projection;
use yew::prelude::*;

#[component]
pub fn Projected(ViewProps { cx }: &ViewProps) -> Html {
    let answer = use_answer::<Projection>(cx.ask("projection").map(|call| call.options(vec![notional(cx)])));
    let mark = badge("Projection", "warn");
    let Some(next) = answer.value else {
        let reasons = answer.problems.iter().take(3).map(|problem| muted(&problem.message)).collect();
        return card("The next rebalancing", "", mark, group(reasons));
    };
    let rows = next.lines.iter().map(|line| {
        let weight = line.weight.map_or(Cell::Blank, Cell::Bar);
        vec![
            Cell::text(&line.contract),
            Cell::text(&line.market),
            weight,
            Cell::Number(line.lots, 2),
            Cell::Number(line.trade, 2),
        ]
    });
    let table = Table::new("Projected holdings", &["Held", "Of", "Weight", "Lots", "Lots to trade"], rows.collect());
    let table = table.filter().download(cx.file_name(&format!("projection-{}", next.date))).html();
    let moves = next.rebalancing.as_ref().map_or_else(nothing, |next| comings_and_goings(next, &show_bond(cx)));
    let note = format!("As it would be on the data through {}. What happens by then will change it.", next.as_of);
    let body = group(vec![table, moves, reviews::cards(cx, &next.reviews)]);
    card(&format!("The next rebalancing, set on {}", next.date), &note, mark, body)
}
