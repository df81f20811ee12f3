//! A bond index's yields, durations, make-up and watchlist.

use crate::support::bonds::{AT_ISSUE, angel, fallen_angels, numbered};
use crate::support::cases::case;
use crate::support::{assert_near, date};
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
    assert_near(day.figures.bond_yield.unwrap(), mean(0.04, 0.08));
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
