//! The chart of weights.

use crate::js::{self, Raw, use_answer};
use crate::state::{Context, ViewProps};
use crate::widgets::{Action, Chart, button, card, failure, group, nothing, segments, set_text, text, when};
use rollbook::Num;
use yew::prelude::*;

/// How many issuers get a band of their own: one for each colour.
const LARGEST_ISSUERS: u32 = 8;

const OF_FUTURES: &[(&str, &str)] = &[("market", "Market"), ("contract", "Contract")];
const OF_BONDS: &[(&str, &str)] = &[("market", "Issuer"), ("currency", "Currency"), ("rating", "Rating")];

/// Weights stacked over time. A market opens into its contracts, and an issuer into its bonds.
#[component]
pub fn Weights(ViewProps { cx }: &ViewProps) -> Html {
    let (grouping, opened) = (use_state(String::new), use_state(String::new));
    let of_bonds = cx.outcome.rule("family.bonds").is_some();
    // A snapshot has the weights by market and by contract, and no others.
    let is_whole = cx.run().is_none_or(|run| js::at(&run.result, "snapshot").is_undefined());
    let has_groups = of_bonds || cx.outcome.rule("family.futures.markets.1").is_some();
    let by = match grouping.as_str() {
        _ if !has_groups || !opened.is_empty() => "contract",
        "" => "market",
        chosen => chosen,
    };
    let query = vec![
        ("by", by.into()),
        ("market", Some(&*opened).filter(|market| !market.is_empty()).into()),
        ("top", (of_bonds && by == "market").then_some(LARGEST_ISSUERS).into()),
    ];
    let weights = use_answer::<Raw>(cx.ask("weights").map(|call| call.options(query)));

    let tools = if !opened.is_empty() {
        button(if of_bonds { "‹ All issuers" } else { "‹ All markets" }, "small", set_text(&opened))
    } else {
        let groupings = if of_bonds { OF_BONDS } else { OF_FUTURES };
        when(has_groups && (is_whole || !of_bonds), segments("Weights by", groupings, by, &set_text(&grouping)))
    };
    let title = match opened.as_str() {
        "" if of_bonds => "Weights".to_owned(),
        "" => "Roll weights".to_owned(),
        market => format!("Weights of {market}"),
    };
    let on_open: Option<Action> = (by == "market" && is_whole).then(|| set_text(&opened));
    let chart = Chart {
        label: title.clone(),
        // The dates of the result that these weights are of, which may not be the newest yet.
        dates: js::at(&weights.from, "dates"),
        series: weights.value.map(|series| series.0.clone()).unwrap_or_default(),
        names: vec![("CASH", "Cash"), ("(others)", "All others")],
        percent: true,
        stacked: true,
        short: true,
        group: "run",
        day: cx.day(),
        on_day: cx.choose_day(),
        on_open,
        ..Chart::default()
    };
    if !weights.problems.is_empty() {
        return card(&title, "", tools, failure(&weights.problems));
    }
    let check = if by == "market" { against_limits(cx, &chart) } else { nothing() };
    card(&title, "", tools, group(vec![chart.html(), check]))
}

/// In a stack only the lowest band can be read against a line, so the same weights follow as lines.
fn against_limits(cx: &Context, stack: &Chart) -> Html {
    let guides = limits(cx);
    if guides.is_empty() {
        return nothing();
    }
    let label = "Each market against the limits".to_owned();
    let heading = text("h3", "", &label);
    let lines = Chart { label, stacked: false, guides, names: vec![("CASH", "")], on_open: None, ..stack.clone() };
    group(vec![heading, lines.html()])
}

/// The definition's limits on one market and on every other, as guide lines.
fn limits(cx: &Context) -> Vec<(f64, String)> {
    let Some(limits) = cx.outcome.rule("family.futures.weighting.constant.concentration") else { return Vec::new() };
    let guide = |(field, whose): (&str, &str)| {
        let percent: Num = js::read(&js::at(&limits, field)).ok()?;
        Some((percent.to_f64() / 100.0, format!("{percent}% limit, {whose}")))
    };
    [("largest", "one market"), ("others", "any other")].into_iter().filter_map(guide).collect()
}
