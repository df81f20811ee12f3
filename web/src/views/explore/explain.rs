//! "Explain a day": how the previous level became the chosen day's.

use super::sources::Sources;
use super::waterfall::waterfall;
use crate::format;
use crate::js::use_answer;
use crate::state::{Context, ViewProps};
use crate::views::day_picker;
use crate::widgets::{
    Cell, Table, block, button, card, failure, figure, figures, group, muted, nothing, set_text, tag, text, when,
};
use rollbook::Num;
use rollbook::report::{Explanation, Formula, Reading, Strike};
use yew::prelude::*;

#[component]
pub fn Explain(ViewProps { cx }: &ViewProps) -> Html {
    let answer = use_answer::<Explanation>(cx.ask("explain").map(|call| call.arg(cx.day())));
    let opened = use_state(String::new);
    let Some((day, run)) = answer.value.zip(cx.run()) else { return failure(&answer.problems) };
    let readings = &run.summary.readings;

    let story = match day.previous_date {
        Some(eve) => group(vec![
            figures(vec![
                figure("Previous level", &format::number(day.previous_level, 4), &format!("on {eve}")),
                figure("Return", &format::basis_points(day.day_return), &day.series.label().to_ascii_lowercase()),
                figure("Level", &format::number(day.level, 4), &format!("on {}", day.date)),
            ]),
            waterfall(&day, &opened, &set_text(&opened)),
        ]),
        None => muted("This is the first day, which has a level and no return."),
    };
    let is_rebalancing = day.date.is_month_end() && cx.outcome.rule("family.bonds").is_some();
    let rebalanced = button("The index rebalanced at this close: see how", "link", cx.open("rebalancing"));
    let story = group(vec![story, when(is_rebalancing, block("row", vec![rebalanced]))]);
    let about = "With the day's numbers in them, to ten decimals.";
    let steps = card("The formulas", about, nothing(), formulas(&day.formulas, readings));
    group(vec![
        card(&format!("What moved the level on {}", day.date), "", day_picker(cx), story),
        when(!day.formulas.is_empty(), steps),
        when(!day.contributions.is_empty(), contributions(cx, &day)),
        day.strike.as_ref().map_or_else(nothing, |strike| new_basket(strike, readings)),
        html! { <Sources cx={cx.clone()} day={day.clone()} /> },
    ])
}

fn formulas(all: &[Formula], readings: &[Reading]) -> Html {
    let reading = |id: &String| {
        let reading = readings.iter().find(|reading| reading.id == *id)?;
        let summary = text("summary", "muted", &format!("Rests on a reading: {}", reading.title));
        Some(tag("details", "", vec![summary, muted(&reading.text)]))
    };
    let step = |formula: &Formula| {
        let section = when(!formula.section.is_empty(), muted(&format!("Section: {}", formula.section)));
        let result = text("b", "", &format::number(formula.result, 10));
        let lines = vec![
            text("code", "muted", &formula.formula),
            tag("code", "", vec![format!("{} = ", formula.working).into(), result]),
            group(formula.readings.iter().filter_map(reading).collect()),
        ];
        block("reading", vec![block("", vec![text("h3", "", &formula.title), section]), block("working-out", lines)])
    };
    block("list", all.iter().map(step).collect())
}

/// A figure, or a blank where it is the one that says nothing, so that a column of such is left out.
fn unless(value: Num, idle: Num, places: u32) -> Cell {
    Cell::maybe(Some(value).filter(|value| *value != idle), places)
}

fn contributions(cx: &Context, day: &Explanation) -> Html {
    let points = |share: Num| share * Num::from(10_000);
    let rows = day.contributions.iter().map(|part| {
        let (before, after) = (&part.before, &part.after);
        vec![
            Cell::text(&part.contract),
            Cell::Number(part.quantity, 10),
            Cell::Number(before.price, 4),
            Cell::Number(after.price, 4),
            unless(before.income, Num::ZERO, 8),
            unless(after.income, Num::ZERO, 8),
            unless(before.fx, Num::ONE, 8),
            unless(after.fx, Num::ONE, 8),
            Cell::Number(points(part.price), 4),
            unless(points(part.fx), Num::ZERO, 4),
            unless(points(part.interest), Num::ZERO, 4),
        ]
    });
    #[rustfmt::skip]
    let titles = [
        "Held", "Quantity", "Price before", "Price after", "Income before", "Income after", "FX before", "FX after",
        "Price, bp", "FX, bp", "Interest, bp",
    ];
    let parts = Table::new("Parts of the return", &titles, rows.collect()).filter();
    let parts = parts.download(cx.file_name(&format!("explanation-{}", day.date))).html();
    let spot = day.spot_basket.iter().map(|each| {
        let (quantity, price) = (Cell::Number(each.quantity, 10), Cell::Number(each.mark.price, 4));
        vec![Cell::text(&each.contract), quantity, price, unless(each.mark.fx, Num::ONE, 8)]
    });
    let spot = Table::new("The spot basket", &["Contract", "Quantity", "Price", "FX"], spot.collect()).html();
    let spot = tag("details", "", vec![text("summary", "", "The basket that gives the spot level"), spot]);
    let note = "Quantities are those of the previous close. Price part = quantity × change of price × FX before ÷ \
                previous level. FX part = quantity × value after × change of FX ÷ previous level.";
    card("Each part", note, nothing(), group(vec![parts, when(!day.spot_basket.is_empty(), spot)]))
}

fn new_basket(strike: &Strike, readings: &[Reading]) -> Html {
    let rows = strike.contracts.iter().map(|each| {
        vec![
            Cell::text(&each.contract),
            Cell::maybe(each.mark.as_ref().map(|mark| mark.price), 4),
            each.mark.as_ref().map_or(Cell::Blank, |mark| unless(mark.fx, Num::ONE, 8)),
            Cell::Number(each.old, 10),
            Cell::Number(each.new, 10),
            each.weight.map_or(Cell::Blank, Cell::Bar),
        ]
    });
    let titles = ["Contract", "Price", "FX", "Old quantity", "New quantity", "New weight"];
    let table = Table::new("The new basket", &titles, rows.collect()).filter().html();
    let body = group(vec![formulas(&strike.formulas, readings), text("code", "", &strike.rule), table]);
    card(&format!("A strike day: the basket for {}", strike.month), "", nothing(), body)
}
