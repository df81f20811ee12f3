//! Leverage, volatility targets, currencies and fees.

use crate::support::cases::{case, cases};
use crate::support::files::prices;
use crate::support::{Setup, assert_near, assert_within, date};
use rollbook::report::{Coverage, Overlay};
use rollbook::{Code, Run, read_json};

/// An overlay written as `name=value name=value`.
fn overlay(text: &str) -> Overlay {
    let field = |pair: &str| {
        pair.split_once('=').map(|(name, value)| format!("{name:?}: {value:?}").replace("\"true\"", "true"))
    };
    read_json(&format!("{{{}}}", text.split(' ').filter_map(field).collect::<Vec<_>>().join(","))).unwrap()
}

fn global() -> Run {
    let mut case = case("global-2021-2022");
    case.setup.files.push(case.file("overnight-rates.csv"));
    case.setup.run()
}

#[test]
fn overlays_are_those_of_an_independent_calculation() {
    for (name, run) in [("global-2021-2022", global()), ("ucits-from-base", case("ucits-from-base").setup.run())] {
        let expected = case(name).file("expected-overlays.csv");
        for (column, options) in expected.header().split(',').enumerate().skip(1) {
            let levels = run.overlay(&overlay(options)).unwrap().levels;
            assert_eq!(levels.len(), expected.rows().count());
            for (level, row) in levels.into_iter().zip(expected.rows()) {
                assert_within(1e-10, level, row[column].parse::<f64>().unwrap(), format!("{options} on {}", row[0]));
            }
        }
    }
}

#[test]
fn a_leverage_of_one_is_the_headline_series_and_needs_no_rate() {
    for run in cases().filter_map(|case| case.run_so_far()) {
        let headline: Vec<f64> = run.headline().1.iter().map(|level| level.to_f64()).collect();
        assert_eq!(run.overlay(&overlay("leverage=1")).unwrap().levels, headline);
    }
}

#[test]
fn a_level_that_reaches_zero_stays_there() {
    let prices = prices("2021-03-01", "2021-03-04")
        .by_day(["EUA-2021-12"], |day| Some(if day == "2021-03-02" { 12 } else { 20 }));
    let run = Setup::new("ice-eua", [prices.file()]).run();
    assert_eq!(run.overlay(&overlay("leverage=3")).unwrap().levels, [100.0, 0.0, 0.0, 0.0]);
    assert_eq!(run.explain_overlay(&overlay("leverage=3"), date("2021-03-03")).unwrap().day_return, 0.0);
}

#[test]
fn a_days_parts_sum_to_its_return_and_its_last_formula_gives_its_level() {
    let (run, overlay) = (global(), overlay("volatility=15 currency=EUR hedged=true fee=0.79"));
    let series = run.overlay(&overlay).unwrap();
    assert_eq!(series.name, "15% volatility, EUR hedged and after a fee of 0.79%");
    for at in [1, 2, 24, 300] {
        let day = run.explain_overlay(&overlay, series.dates[at]).unwrap();
        assert_near(
            day.index + day.cash + day.currency + day.hedge + day.fee,
            series.levels[at] / series.levels[at - 1] - 1.0,
        );
        assert_near(day.formulas.last().unwrap().result, series.levels[at]);
        assert!(day.fee < 0.0 && day.hedge * day.currency < 0.0, "{day:?}");
    }
}

#[test]
fn what_an_overlay_lacks_is_an_error_and_is_among_the_needs() {
    let setup = case("eua-one-roll").setup;
    let (run, hedged) = (setup.run(), overlay("currency=GBP hedged=true"));
    assert_eq!(run.overlay(&hedged).unwrap_err()[0].code, Code::MissingFx);
    assert_eq!(
        case("bonds-few-issuers").setup.run().overlay(&overlay("leverage=2")).unwrap_err()[0].code,
        Code::MissingRate
    );
    let needs = rollbook::needs(setup.definition.clone(), setup.data().unwrap(), setup.options, &hedged).unwrap();
    let missing = needs.items.iter().filter(|item| item.required && item.coverage == Coverage::Missing);
    assert_eq!(Vec::from_iter(missing.map(|item| item.symbol.as_str())), ["EURGBP", "ESTR", "SONIA"]);
}

#[test]
fn options_that_make_no_sense_are_refused_by_name() {
    let run = case("eua-one-roll").setup.run();
    for (options, path) in [
        ("leverage=2 volatility=15", "leverage"),
        ("volatility=0.15", "volatility"),
        ("volatility=15 cap=1.5", "cap"),
        ("cap=150", "cap"),
        ("hedged=true", "hedged"),
        ("fee=-1", "fee"),
    ] {
        assert_eq!(run.overlay(&overlay(options)).unwrap_err()[0].path.as_deref(), Some(path));
    }
}
