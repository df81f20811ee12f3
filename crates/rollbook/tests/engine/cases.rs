//! The shared cases, whose expected results come from an independent implementation.

use crate::support::cases::cases;
use crate::support::{Answers, assert_within, date};
use rollbook::report::{CASH, Grouping, SeriesName};
use rollbook::{Date, Run};
use std::collections::BTreeMap;

const TOLERANCE: f64 = 1e-9;

#[test]
fn each_case_gives_the_expected_days_and_levels() {
    for case in cases() {
        let (run, expected) = (case.run_so_far(), case.file("expected-levels.csv"));
        let days: Vec<Date> = expected.rows().map(|row| date(row[0])).collect();
        assert_eq!(run.as_ref().map_or(&[][..], Run::dates), days);
        let Some(run) = run else { continue };

        let keys: Vec<&str> = expected.header().split(',').collect();
        for (column, key) in keys.iter().enumerate().skip(1) {
            let levels = run.series(serde_json::from_value((*key).into()).unwrap());
            for (at, row) in expected.rows().enumerate() {
                let level: f64 = row[column].parse().unwrap();
                assert_within(TOLERANCE, levels[at], level, format_args!("{key} on {}", row[0]));
            }
        }
        assert_eq!(run.levels().total_return.is_some(), keys.contains(&SeriesName::TotalReturn.key()));
    }
}

#[test]
fn each_case_holds_and_plots_the_expected_weights() {
    for case in cases() {
        let Some(run) = case.run_so_far() else { continue };
        let file = case.file("expected-weights.csv");
        let mut expected: BTreeMap<&str, BTreeMap<String, f64>> = BTreeMap::new();
        for row in file.rows() {
            expected.entry(row[0]).or_default().insert(row[1].to_owned(), row[2].parse().unwrap());
        }
        assert!(!expected.is_empty());

        let plotted = run.weights_by(Grouping::Contract);
        for (day, weights) in expected {
            let (held, at) = (run.held(day), run.index_of(day));
            for contract in weights.keys().chain(held.keys()).chain(plotted.keys()).filter(|name| *name != CASH) {
                let weight = weights.get(contract).copied().unwrap_or(0.0);
                let in_holdings = held.get(contract).copied().unwrap_or(0.0);
                let in_plot = plotted.get(contract).map_or(0.0, |column| column[at]);
                assert_within(TOLERANCE, in_holdings, weight, format_args!("{contract} held on {day}"));
                assert_within(TOLERANCE, in_plot, weight, format_args!("{contract} plotted on {day}"));
            }
        }
    }
}

#[test]
fn a_case_that_lacks_data_fails_and_names_what_is_missing() {
    let mut failures = 0;
    for case in cases() {
        let Some(expected) = case.error else { continue };
        let problems = case.setup.failure().problems;
        assert_eq!(problems[0].code, expected.code);
        assert!(problems.iter().any(|problem| problem.message.contains(&expected.mentions)), "{problems:?}");
        failures += 1;
    }
    assert!(failures > 0);
}
