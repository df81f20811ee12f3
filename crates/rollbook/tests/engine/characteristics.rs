//! A bond index's yields, durations, make-up and watchlist.

use crate::support::bonds::{AT_ISSUE, Bond, angel, fallen_angels, numbered};
use crate::support::cases::case;
use crate::support::{Answers, assert_near, date};
use rollbook::Code;
use rollbook::report::WatchReason::*;
use std::collections::BTreeMap;

#[test]
fn yields_and_durations_are_those_of_an_independent_calculation() {
    let case = case("bonds-capped");
    let (run, expected, mut days) = (case.setup.run(), case.file("expected-measures.csv"), BTreeMap::new());
    for row in expected.rows() {
        let day = days.entry(row[0]).or_insert_with(|| run.characteristics(Some(date(row[0]))).unwrap());
        let bond = day.bonds.iter().find(|bond| bond.id == row[1]).unwrap();
        for (found, expected) in [bond.bond_yield, bond.duration].into_iter().zip(&row[2..]) {
            assert!((found.unwrap() - expected.parse::<f64>().unwrap()).abs() < 1e-9, "{row:?}: {bond:?}");
        }
    }
    assert!(days.len() > 1);
}

#[test]
fn the_indexs_figures_are_means_by_weight_without_cash_and_defaulted_bonds() {
    // Each is at par on a coupon date, and so yields its coupon. One has paid a coupon, and one has defaulted.
    let at_par = |coupon: u32| angel().with("coupon", coupon).with("maturity", "2028-04-15");
    let bonds =
        numbered([at_par(4), at_par(8).then_rated("2023-04-03,S&P,B+"), at_par(9).event("2023-04-05,default,")]);
    let day = fallen_angels(&bonds, "2023-04-14").run().characteristics(None).unwrap();
    let weight = |id: &str| day.bonds.iter().find(|bond| bond.id == id).unwrap().weight;
    let mean = |a: f64, b: f64| (a * weight("B0") + b * weight("B1")) / (weight("B0") + weight("B1"));
    let [a, b] = ["B0", "B1"].map(|id| day.bonds.iter().find(|bond| bond.id == id).unwrap().duration.unwrap());
    assert_near(day.figures.duration.unwrap(), mean(a, b));
    assert_near(day.figures.bond_yield.unwrap(), mean(0.04 * a, 0.08 * b) / mean(a, b));
    assert_near(day.figures.coupon.unwrap(), mean(0.04, 0.08));
    assert_near(day.figures.rating_score.unwrap(), mean(12.0, 14.0));
    assert_eq!((day.figures.bond_count, day.figures.issuer_count, day.figures.rating), (3, 3, "BB-".parse().ok()));
    assert_eq!(
        Vec::from_iter(day.weights.rating.iter().map(|group| (group.name.as_str(), group.bonds))),
        [("BB", 2), ("B+", 1)]
    );
    assert!(day.figures.cash > 0.01);
    assert_near(day.weights.maturity[0].weight + day.figures.cash, 1.0);
}

#[test]
fn the_watchlist_has_the_bonds_near_to_entering_or_leaving() {
    let rated = |now: &str| angel().rated(&[AT_ISSUE, &format!("2022-06-01,S&P,{now}")]);
    let bonds = [
        ("SAFE", angel()),
        ("RISING", rated("BB+")),
        ("FALLING", rated("BBB-")),
        ("SMALL", rated("BBB-").with("amount", 100_000_000)),
        ("FALLEN", rated("BBB-").then_rated("2023-04-04,S&P,BB")),
        ("RISEN", angel().then_rated("2023-04-04,S&P,BBB")),
        ("SHORT", angel().with("maturity", "2024-05-15")),
    ];
    let list = fallen_angels(&bonds, "2023-04-14").run().characteristics(None).unwrap().watchlist;
    let found: Vec<_> = list.iter().map(|bond| (bond.id.as_str(), bond.reason, bond.date)).collect();
    let [april, may] = ["2023-04-30", "2023-05-31"].map(|day| Some(date(day)));
    let expected = [
        ("FALLEN", Entering, april),
        ("RISEN", Leaving, april),
        ("SHORT", Maturing, may),
        ("FALLING", NotchFromEntering, None),
        ("RISING", NotchFromLeaving, None),
    ];
    assert_eq!(found, expected);
}

#[test]
fn the_history_has_each_rebalancing_and_the_last_day_and_futures_have_none() {
    let run = fallen_angels(&numbered([angel().then_rated("2023-04-10,S&P,B")]), "2023-05-10").run();
    let history = run.characteristics_history().finish().unwrap();
    assert_eq!(history.dates, ["2023-03-31", "2023-04-30", "2023-05-10"].map(date));
    assert_eq!(history.figures[2], run.characteristics(None).unwrap().figures);
    let ratings = history
        .weights
        .rating
        .iter()
        .map(|group| (group.name.as_str(), group.weights[0].round(), group.weights[1].round()));
    assert_eq!(Vec::from_iter(ratings), [("BB", 1.0, 0.0), ("B", 0.0, 1.0)]);
    assert_eq!(case("eua-one-roll").setup.run().characteristics(None).unwrap_err()[0].code, Code::NotApplicable);
}

/// A bond's yield in percent, its duration and the day of its worst ending, on 2024-01-31.
fn to_worst(bond: Bond) -> String {
    let day = fallen_angels(&[("B", bond)], "2024-01-31").run().characteristics(None).unwrap();
    let bond = &day.bonds[0];
    let end = bond.worst_date.map_or("never".to_owned(), |day| day.to_string());
    format!("{:.4} {:.3} {end}", 100.0 * bond.bond_yield.unwrap(), bond.duration.unwrap())
}

#[test]
fn a_yield_is_the_worst_of_the_ways_to_end() {
    let perpetual = angel().with("coupon", 5).with("maturity", "").with("call_date", "2025-02-15");
    assert_eq!(to_worst(perpetual.clone().with("type", "perpetual").priced_at(70)), "7.1425 13.555 never");
    assert!(to_worst(perpetual.clone().with("type", "perpetual").priced_at(250)).ends_with("2025-02-15"));
    let floating = perpetual.with("type", "fixed-to-float").with("float_date", "2025-08-15");
    assert!(to_worst(floating.priced_at(70)).ends_with("2025-08-15"));

    let callable = |call| angel().with("coupon", 8).with("maturity", "2045-02-15").with("call_date", call);
    assert_eq!(to_worst(callable("2025-02-15").priced_at(102)), "5.9815 0.954 2025-02-15");
    assert_eq!(to_worst(callable("2025-05-15").with("call_price", 104).priced_at(110)), "3.0957 1.192 2025-05-15");
    assert!(to_worst(callable("2025-02-15").priced_at(90)).ends_with("2045-02-15"));
    assert!(to_worst(callable("2022-02-15").priced_at(101)).ends_with("2024-03-02"));
}

#[test]
fn a_short_last_period_pays_what_accrued() {
    // At par on a coupon date, a year and a quarter before maturity: 3, 3 and then 101.5.
    let bond = angel().with("first_coupon_date", "2020-08-01").with("maturity", "2025-05-01");
    let growth = 1.0 + to_worst(bond)[..6].parse::<f64>().unwrap() / 200.0;
    assert!((3.0 / growth + 3.0 / growth.powi(2) + 101.5 / growth.powf(2.5) - 100.0).abs() < 1e-4);
}

#[test]
fn a_call_without_a_price_is_told() {
    let callable = angel().with("call_date", "2026-01-15");
    let told = |bond| fallen_angels(&[("B", bond)], "2023-04-03").run().notices_of(Code::CallPriceAssumed).len();
    assert_eq!([told(callable.clone()), told(callable.with("call_price", 101)), told(angel())], [1, 0, 0]);
}
