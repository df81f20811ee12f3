//! "Present a roll": one roll or rebalancing day by day, what it cost, and the lots to trade.

use super::projection::Projected;
use super::stage::Stage;
use crate::format;
use crate::js::{Arg, use_answer};
use crate::state::{Context, ViewProps};
use crate::views::levels::chart_of_levels;
use crate::widgets::{Cell, Table, block, card, failure, field, group, muted, nothing, select, slider, text, when};
use rollbook::report::RollStory;
use rollbook::{Date, Num};
use yew::prelude::*;

/// The slope of the invented curves, until the user sets one: `web/js/samples/index.ts`.
const USUAL_SLOPE: f64 = 0.04;

/// The amount that lots are worked out for, as the user typed it.
pub fn notional(cx: &Context) -> (&'static str, Arg) {
    ("notional", Some(cx.choice("roll.notional")).filter(|text| !text.is_empty()).into())
}

#[component]
pub fn Roll(ViewProps { cx }: &ViewProps) -> Html {
    let of_bonds = cx.outcome.rule("family.bonds").is_some();
    let rebalancings = use_answer::<Vec<Date>>(cx.ask("rebalancings").filter(|_| of_bonds)).value.unwrap_or_default();
    // A roll that is struck on the run's last day has nothing to show yet.
    let rolls = cx.run().into_iter().flat_map(|run| &run.summary.rolls).filter(|roll| roll.to > roll.from);
    let rolls: Vec<Date> = rolls.map(|roll| roll.from).collect();
    let starts = if of_bonds { &*rebalancings } else { &rolls };
    // A roll is named by its first day, and a rebalancing by its last.
    let start = match of_bonds {
        true => starts.iter().find(|&&end| Some(end) >= cx.day()).or(starts.last()).copied(),
        false => starts.iter().rev().find(|&&start| Some(start) <= cx.day()).or(starts.first()).copied(),
    };
    let query = start.zip(cx.ask("roll")).map(|(start, call)| call.options(vec![("date", start.into()), notional(cx)]));
    let story = use_answer::<RollStory>(query);

    let kind = if of_bonds { "Rebalancing" } else { "Roll" };
    let choices: Vec<_> = starts.iter().map(|start| (start.to_string(), start.to_string())).collect();
    let picker = select(kind, &choices, &start.map(|start| start.to_string()).unwrap_or_default(), cx.choose_day());
    let stage = match &story.value {
        Some(story) => html! { <Stage cx={cx.clone()} story={story.clone()} {picker} /> },
        None if start.is_none() && !of_bonds => {
            card("Present a roll", "", nothing(), muted("This period has no roll. Choose a longer one."))
        }
        None => nothing(),
    };
    let currency = cx.run().map(|run| run.summary.index.currency.to_string()).unwrap_or_default();
    let label = format!("Notional, {currency}");
    let amount = field(&label, "number", cx.choice("roll.notional"), "10000000", cx.choose("roll.notional"));
    let table = story.value.as_ref().map_or_else(|| failure(&story.problems), |story| lots(cx, story));
    let note =
        if of_bonds { "A lot is 1,000 of face value." } else { "For a holding of this worth when the roll begins." };
    group(vec![
        stage,
        when(cx.outcome.is_invented() && !of_bonds, slope(cx)),
        card("Lots held and lots to trade", note, block("row wide", vec![amount]), table),
        html! { <Projected cx={cx.clone()} /> },
    ])
}

fn lots(cx: &Context, story: &RollStory) -> Html {
    let lines = story.days.iter().flat_map(|day| day.lines.iter().map(move |line| (day.date, line)));
    let rows = lines.map(|(date, line)| {
        let (weight, trade) = (line.weight.map_or(Cell::Blank, Cell::Percent), Cell::Number(line.trade, 2));
        vec![
            Cell::text(&date),
            Cell::text(&line.contract),
            Cell::text(&line.market),
            weight,
            Cell::Number(line.lots, 2),
            trade,
        ]
    });
    let table =
        Table::new("Lots by day", &["Day", "Held", "Of", "Weight", "Lots held", "Lots to trade"], rows.collect());
    table.filter().download(cx.file_name(&format!("lots-{}", story.period.from))).html()
}

fn slope(cx: &Context) -> Html {
    let Some(run) = cx.run() else { return nothing() };
    let percent = (100.0 * cx.settings.inputs.sample_slope.unwrap_or(USUAL_SLOPE)).round() as i32;
    let (shape, effect) = match percent {
        0 => ("flat", "All contracts cost the same, so rolling neither costs nor earns."),
        1.. => ("contango", "Later contracts cost more, so each roll buys less, and the index falls behind spot."),
        _ => ("backwardation", "Later contracts cost less, so each roll buys more, and the index pulls ahead of spot."),
    };
    let words = format!("{}% a year: {shape}", format::signed(Num::from(percent), 0));
    let set = cx.setter(|settings, text| {
        settings.inputs.sample_slope = text.parse::<i32>().ok().map(|percent| f64::from(percent) / 100.0);
    });
    let control =
        block("row", vec![slider("Slope", (-20, 20), percent, &words, set), text("b", "", &words), muted(effect)]);
    let mut chart = chart_of_levels(cx, run);
    chart.names.retain(|name| name.0 != "totalReturn");
    chart.names.push(("totalReturn", ""));
    (chart.label, chart.group) = ("Levels on a sloping curve".to_owned(), "");
    let note = "The prices are invented, so their curve can be tilted.";
    card("Contango and backwardation", note, nothing(), group(vec![control, chart.html()]))
}
