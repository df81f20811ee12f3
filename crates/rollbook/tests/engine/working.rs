//! A run can be taken apart and continued: explanations, indicative levels and anchors.

use crate::support::cases::{Case, case, cases};
use crate::support::{Answers, Setup, assert_near, assert_within, date};
use rollbook::report::SeriesName::{ExcessReturn, Spot};
use rollbook::report::{DayLevels, Explanation, Sourced};
use rollbook::{Code, Num, Run};
use serde_json::{Value, json};
use std::collections::BTreeMap;

/// Each case that has levels, with its run as far as it gets.
fn runs() -> impl Iterator<Item = (Case, Run)> {
    cases().filter_map(|case| case.run_so_far().map(|run| (case, run)))
}

/// Each day after the first, explained, with its place among the dates.
fn explanations(run: &Run) -> impl Iterator<Item = (usize, Explanation)> {
    run.dates().iter().enumerate().skip(1).map(|(at, day)| (at, run.explain(*day).unwrap()))
}

/// The prices and exchange rates of the day's close.
fn closing_sources(explanation: &Explanation) -> impl Iterator<Item = &Sourced> {
    explanation.contributions.iter().flat_map(|part| &part.after.sources)
}

fn indicative(run: &Run, quotes: Value) -> DayLevels {
    run.indicative(&serde_json::from_value(quotes).unwrap()).unwrap()
}

/// Starts from an anchor instead of the start.
fn anchored(mut setup: Setup, anchor: Value) -> Setup {
    setup.options.start = None;
    setup.options.anchor = Some(serde_json::from_value(anchor).unwrap());
    setup
}

#[test]
fn each_days_parts_sum_to_its_return() {
    for (_, run) in runs() {
        let (_, levels) = run.headline();
        for (at, day) in explanations(&run) {
            assert_within(1e-13, day.day_return, levels[at] / levels[at - 1] - Num::ONE, day.date);
            let parts: Num = day.contributions.iter().map(|part| part.price + part.fx).sum();
            assert_within(1e-10, parts + day.interest, day.day_return, day.date);
        }
    }
}

#[test]
fn each_price_and_rate_of_an_explanation_is_on_the_line_that_it_names() {
    for (case, run) in runs() {
        let lines: BTreeMap<&str, Vec<&str>> =
            case.setup.files.iter().map(|file| (file.name.as_str(), file.text.lines().collect())).collect();
        for (_, day) in explanations(&run) {
            for source in day.rates.iter().chain(closing_sources(&day)) {
                let line = lines[source.file.as_str()][source.line as usize - 1];
                assert!(line.starts_with(&format!("{},", source.date)), "{source:?} is not on {line}");
                assert!(line.split(',').any(|cell| cell.parse() == Ok(source.value)), "{source:?} is not on {line}");
            }
        }
    }
}

#[test]
fn interest_on_a_monday_comes_from_its_own_formula() {
    let run = case("eua-one-roll").setup.run();
    let monday = run.explain(date("2020-09-14")).unwrap();
    let r = run.level(ExcessReturn, "2020-09-14") / run.level(ExcessReturn, "2020-09-11") - 1.0;
    let discount = monday.rates[0].value.to_f64() / 100.0;
    let i = (1.0 / (1.0 - discount * 91.0 / 360.0)).powf(1.0 / 91.0) - 1.0;
    assert!(i > 0.0);
    assert_within(1e-14, monday.interest, (1.0 + r + i) * (1.0 + i).powi(2) - (1.0 + r), "interest");
}

#[test]
fn the_indicative_level_at_the_closing_prices_is_the_closing_level() {
    for (_, run) in runs() {
        for (at, day) in explanations(&run) {
            let (mut prices, mut fx) = (BTreeMap::new(), BTreeMap::new());
            for source in closing_sources(&day) {
                let quotes = if source.file == "fx.csv" { &mut fx } else { &mut prices };
                quotes.insert(&source.name, source.value);
            }
            let during = indicative(&run, json!({ "date": day.date, "prices": prices, "fx": fx }));
            for (series, levels) in run.levels().iter().filter(|(series, _)| *series != Spot) {
                let level = *during.get(series).unwrap();
                assert_within(1e-12, level, levels[at], format_args!("{series:?} on {}", day.date));
            }
        }
    }
}

#[test]
fn an_indicative_level_keeps_the_close_of_what_is_not_quoted_and_ignores_what_is_not_held() {
    let run = case("eua-one-roll").setup.end("2020-08-20").run();
    let (price, close) = (run.holdings(date("2020-08-20")).unwrap()[0].price, run.level(ExcessReturn, "2020-08-20"));
    let next_day = |prices| indicative(&run, json!({ "date": "2020-08-21", "prices": prices })).excess_return.unwrap();
    assert_near(next_day(json!({ "EUA-2025-12": "1" })), close);
    assert_near(next_day(json!({ "EUA-2020-12": price + price })), close * 2.0);
}

#[test]
fn a_run_anchored_on_a_days_levels_and_weights_reproduces_the_later_days() {
    for (name, day) in [
        ("eua-one-roll", "2020-09-25"),
        ("global-2021-2022", "2021-10-27"),
        ("global-2021-2022", "2022-06-30"),
        ("power-into-2021", "2020-11-25"),
        ("ucits-from-base", "2022-03-16"),
        ("bonds-capped", "2024-02-29"),
    ] {
        println!("case {name}, anchored on {day}");
        let setup = case(name).setup;
        let whole = setup.run();
        let from = whole.index_of(day);
        let levels: BTreeMap<_, _> = whole.levels().iter().map(|(series, all)| (series.key(), all[from])).collect();
        let weights: BTreeMap<_, _> =
            whole.holdings(date(day)).unwrap().into_iter().map(|each| (each.contract, each.weight)).collect();

        let rest = anchored(setup, json!({ "date": day, "levels": levels, "weights": weights })).run();
        assert_eq!(rest.dates(), &whole.dates()[from..]);
        for (series, levels) in whole.levels().iter() {
            for (at, day) in rest.dates().iter().enumerate() {
                assert_within(1e-12, rest.series(series)[at], levels[from + at], format_args!("{series:?} on {day}"));
            }
        }
    }
}

/// The EUA index from an excess return of 250 to the end of its prices.
fn eua_from(day: &str, weights: Value) -> Setup {
    let setup = Setup::new("ice-eua", case("eua-one-roll").setup.files);
    anchored(setup, json!({ "date": day, "levels": { "excessReturn": "250" }, "weights": weights }))
}

#[test]
fn an_anchor_leaves_out_a_series_without_a_level() {
    let run = eua_from("2020-09-25", json!({ "EUA-2020-12": "0.5", "EUA-2021-12": "0.5" })).run();
    assert_eq!(Vec::from_iter(run.levels().iter().map(|(series, _)| series)), [ExcessReturn]);
    assert!(!run.notices_of(Code::SeriesLeftOut).is_empty());
}

#[test]
fn an_anchors_weights_are_scaled_to_sum_to_one_only_if_they_nearly_do() {
    let run = eua_from("2020-09-25", json!({ "EUA-2020-12": "0.5", "EUA-2021-12": "0.5005" })).run();
    assert_near(run.held("2020-09-25")["EUA-2020-12"], 0.5 / 1.0005);
    let short = eua_from("2020-09-25", json!({ "EUA-2020-12": "0.998" }));
    assert_eq!(short.failure().problems[0].code, Code::InvalidAnchor);
}

#[test]
fn an_anchors_weights_are_refused_inside_a_roll() {
    assert_eq!(eua_from("2020-09-10", json!({ "EUA-2020-12": "1" })).failure().problems[0].code, Code::InvalidAnchor);
}
