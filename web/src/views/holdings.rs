//! What is held on the chosen day.

use crate::js::use_answer;
use crate::state::{Context, ViewProps};
use crate::widgets::{Cell, Table, card, date_field, failure, group, nothing, sign_button, with_text};
use rollbook::report::Holding;
use yew::prelude::*;

/// The field and buttons that choose a day of the run.
pub fn day_picker(cx: &Context) -> Html {
    let Some((run, day)) = cx.run().zip(cx.day()) else { return nothing() };
    let step = |by: isize| {
        let date = run.summary.dates.get(run.position(day).checked_add_signed(by)?)?;
        Some(with_text(&cx.choose_day(), &date.to_string()))
    };
    // The day as typed, since moving it to one with a level would change the field under the user's fingers.
    let typed = cx.settings.day.unwrap_or(day);
    group(vec![
        date_field("Day", Some(typed), cx.choose_day()),
        sign_button("‹", "Previous day", step(-1)),
        sign_button("›", "Next day", step(1)),
    ])
}

/// The holdings after the chosen day's close.
#[component]
pub fn Holdings(ViewProps { cx }: &ViewProps) -> Html {
    let holdings = use_answer::<Vec<Holding>>(cx.ask("holdings").map(|call| call.arg(cx.day())));
    let Some((run, day)) = cx.run().zip(cx.day()) else { return nothing() };
    let of_bonds = cx.outcome.rule("family.bonds").is_some();
    let [contract, market] = if of_bonds { ["Bond", "Issuer"] } else { ["Contract", "Market"] };
    let titles = [contract, market, "Weight", "Quantity", "Unit", "Price", "Accrued", "Currency", "Price of"];
    let body = holdings.value.map_or_else(
        || failure(&holdings.problems),
        |holdings| {
            let table = Table::new("Holdings", &titles, holdings.iter().map(row).collect());
            table.filter().download(cx.file_name(&format!("holdings-{day}"))).html()
        },
    );
    let note = format!(
        "After the close, for a holding worth the {} level. Click a chart to choose the day, or drag across it to zoom.",
        run.summary.headline.label().to_ascii_lowercase()
    );
    card(&format!("Holdings on {day}"), &note, day_picker(cx), body)
}

fn row(holding: &Holding) -> Vec<Cell> {
    let priced = match &holding.source {
        Some(source) if holding.carried => Cell::Badge(format!("Carried from {}", source.date), "warn"),
        Some(source) => Cell::text(&source.date),
        None => Cell::Blank,
    };
    vec![
        Cell::text(&holding.contract),
        Cell::text(&holding.market),
        Cell::Bar(holding.weight),
        Cell::Number(holding.quantity, 6),
        Cell::text(&holding.unit),
        Cell::Number(holding.price, if holding.accrued.is_some() { 3 } else { 2 }),
        Cell::maybe(holding.accrued, 4),
        Cell::text(&holding.currency),
        priced,
    ]
}
