//! Each rule of the bond index, on both sides of its boundary, at the rebalancing of 31 March 2023.

use crate::support::bonds::{AT_ISSUE, Bond, DOWNGRADE, REBALANCING, angel, fallen_angels, numbered};
use crate::support::{Answers, edited, shares};
use rollbook::Code;
use rollbook::report::{Rule, Screening, screening};
use serde_json::json;

/// `passing` meets every rule and is held. `failing` breaks `rule` alone and is not.
#[track_caller]
fn assert_boundary(rule: Rule, passing: Bond, failing: Bond) {
    let run = fallen_angels(&[("OTHER", angel()), ("IN", passing), ("OUT", failing)], REBALANCING).run();
    let broken = |id| -> Vec<Rule> {
        run.bond(id, None).unwrap().rules.iter().filter(|verdict| !verdict.passed).map(|verdict| verdict.rule).collect()
    };
    assert_eq!(broken("IN"), []);
    assert_eq!(broken("OUT"), [rule]);
    assert_eq!(run.held(REBALANCING), shares([("IN", 0.5), ("OTHER", 0.5)]));
}

/// A bond rated investment grade at issue, and in June 2022 by S&P, Moody's and Fitch in that order.
fn now_rated(ratings: &[&str]) -> Bond {
    let rows = ["S&P", "Moodys", "Fitch"].iter().zip(ratings);
    rows.fold(angel().rated(&[AT_ISSUE]), |bond, (agency, rating)| {
        bond.then_rated(&format!("2022-06-01,{agency},{rating}"))
    })
}

fn issued_on(day: &str) -> Bond {
    angel().with("rating_at_issue", "BBB").with("issue_date", day)
}

fn perpetual(call_date: &str) -> Bond {
    angel().with("type", "perpetual").with("maturity", "").with("call_date", call_date)
}

fn floating_from_2025(call_date: &str) -> Bond {
    angel().with("type", "fixed-to-float").with("float_date", "2025-01-15").with("call_date", call_date)
}

#[test]
fn each_currency_has_its_least_amount() {
    for (currency, least) in [("USD", 250e6), ("EUR", 250e6), ("GBP", 100e6), ("CAD", 100e6)] {
        println!("in {currency}");
        let of = |amount: f64| angel().with("currency", currency).with("amount", amount);
        assert_boundary(Rule::Amount, of(least), of(least - 1.0));
    }
}

#[test]
fn the_amount_is_that_of_the_lock_out() {
    let reduced_on = |day| angel().event(&format!("{day},amount,100000000"));
    assert_boundary(Rule::Amount, reduced_on("2023-03-29"), reduced_on("2023-03-28"));
}

#[test]
fn the_currency_is_one_of_four() {
    assert_boundary(Rule::Currency, angel().with("currency", "CAD"), angel().with("currency", "CHF"));
}

#[test]
fn the_rating_at_issue_is_bbb_minus_or_better() {
    let at_issue = |rating| angel().rated(&[&format!("2020-01-15,S&P,{rating}"), DOWNGRADE]);
    assert_boundary(Rule::RatingAtIssue, at_issue("BBB-"), at_issue("BB+"));
}

#[test]
fn the_rating_at_issue_is_given_by_the_issue_date() {
    let first_rated = |day| angel().rated(&[&format!("{day},S&P,BBB"), DOWNGRADE]);
    assert_boundary(Rule::RatingAtIssue, first_rated("2020-01-15"), first_rated("2020-01-16"));
}

#[test]
fn the_column_of_ratings_at_issue_comes_before_the_history() {
    let stated = |rating| angel().with("rating_at_issue", rating);
    assert_boundary(Rule::RatingAtIssue, stated("BBB").rated(&[DOWNGRADE]), stated("BB+"));
}

#[test]
fn the_rating_now_is_bb_plus_or_worse() {
    assert_boundary(Rule::RatingNow, now_rated(&["BB+"]), now_rated(&["BBB-"]));
}

#[test]
fn the_rating_now_is_that_of_the_lock_out() {
    let fell_on = |day| angel().rated(&[AT_ISSUE, &format!("{day},S&P,BB")]);
    assert_boundary(Rule::RatingNow, fell_on("2023-03-28"), fell_on("2023-03-29"));
}

#[test]
fn the_agencies_average_is_rounded_to_the_nearest_rating() {
    // 10.67 against 10.33.
    assert_boundary(Rule::RatingNow, now_rated(&["BB+", "Ba1", "BBB-"]), now_rated(&["BB+", "Baa3", "BBB-"]));
}

#[test]
fn an_average_halfway_between_two_ratings_goes_to_the_worse() {
    assert_boundary(Rule::RatingNow, now_rated(&["BBB-", "Ba1"]), now_rated(&["BBB", "Ba1"]));
}

#[test]
fn the_rating_is_not_withdrawn_by_the_lock_out() {
    let withdrawn_on = |day| angel().then_rated(&format!("{day},S&P,NR"));
    assert_boundary(Rule::RatingNow, withdrawn_on("2023-03-29"), withdrawn_on("2023-03-28"));
}

#[test]
fn the_bond_is_issued_by_the_end_of_the_next_month() {
    assert_boundary(Rule::Issued, issued_on("2023-04-30"), issued_on("2023-05-01"));
}

#[test]
fn the_coupon_may_be_zero_but_not_floating() {
    assert_boundary(Rule::Type, angel().with("type", "zero").with("coupon", 0), angel().with("type", "floating"));
}

#[test]
fn the_term_at_issue_is_18_months_or_more() {
    let due = |day| issued_on("2022-12-15").with("maturity", day);
    assert_boundary(Rule::TermAtIssue, due("2024-06-15"), due("2024-06-14"));
}

#[test]
fn a_term_that_runs_into_a_shorter_month_ends_on_its_last_day() {
    let due = |day| issued_on("2022-12-31").with("maturity", day);
    assert_boundary(Rule::TermAtIssue, due("2024-06-30"), due("2024-06-29"));
}

#[test]
fn the_remaining_term_is_12_months_or_more() {
    let due = |day| angel().with("maturity", day);
    assert_boundary(Rule::TermRemaining, due("2024-03-31"), due("2024-03-30"));
}

#[test]
fn a_perpetual_has_a_call_date() {
    assert_boundary(Rule::CallDate, perpetual("2030-01-15"), perpetual(""));
}

#[test]
fn a_perpetuals_call_is_12_months_off_or_more() {
    assert_boundary(Rule::CallDate, perpetual("2024-03-31"), perpetual("2024-03-30"));
}

#[test]
fn a_fixed_to_floats_call_is_12_months_off_or_more() {
    assert_boundary(Rule::CallDate, floating_from_2025("2024-03-31"), floating_from_2025("2024-03-30"));
}

#[test]
fn a_fixed_to_floats_call_comes_by_its_float_date() {
    assert_boundary(Rule::CallDate, floating_from_2025("2025-01-15"), floating_from_2025("2025-01-16"));
}

#[test]
fn any_one_excluded_feature_keeps_a_bond_out() {
    let allowed = "144a eurodollar pik toggle hybrid bail-in";
    let excluded = "coco retail equity-linked securitized municipal preferred-1000 drd private non-corporate";
    for feature in excluded.split(' ') {
        println!("with {feature}");
        assert_boundary(Rule::Features, angel().with("features", allowed), angel().with("features", feature));
    }
}

#[test]
fn the_bond_has_not_defaulted_by_the_lock_out() {
    assert_boundary(Rule::NoDefault, angel().event("2023-03-29,default,"), angel().event("2023-03-28,default,"));
}

#[test]
fn the_bond_is_not_called_by_the_day_after_the_rebalancing() {
    assert_boundary(Rule::NoCall, angel().event("2023-04-02,call,101"), angel().event("2023-04-01,call,101"));
}

#[test]
fn the_bond_has_a_price_in_the_month_of_the_rebalancing() {
    assert_boundary(Rule::Priced, angel().last_priced("2023-03-01"), angel().last_priced("2023-02-28"));
}

#[test]
fn a_verdict_gives_the_ratings_behind_it() {
    let run = fallen_angels(&[("B", now_rated(&["BB+", "Ba1", "BBB-"]))], REBALANCING).run();
    let verdict = run.bond("B", None).unwrap().rules.into_iter().find(|each| each.rule == Rule::RatingNow).unwrap();
    assert!(verdict.detail.contains("averages 10.67, so BB+"), "{}", verdict.detail);
}

#[test]
fn no_bond_at_the_start_is_an_error_with_the_commonest_reason() {
    let small = || angel().with("amount", 1e6);
    let problem = &fallen_angels(&[("A", small()), ("B", small())], REBALANCING).failure().problems[0];
    assert_eq!(problem.code, Code::NoConstituents);
    assert!(problem.message.to_lowercase().contains("amount"), "{}", problem.message);
}

#[test]
fn a_euro_only_index_with_a_cap_of_40_percent_is_a_definition() {
    let edits = [
        ("/currency", json!("EUR")),
        ("/family/bonds/currencies", json!([{ "currency": "EUR", "minimum": "1" }])),
        ("/family/bonds/issuerCap", json!("40")),
    ];
    let euros = |amount: f64| angel().with("currency", "EUR").with("amount", amount);
    let bonds = [("A", euros(800e6)), ("B", euros(100e6)), ("C", euros(100e6)), ("D", angel())];
    let run = fallen_angels(&bonds, REBALANCING).under(edited("ice-fallen-angel", edits)).run();
    assert_eq!(run.held(REBALANCING), shares([("A", 0.4), ("B", 0.3), ("C", 0.3)]));
}

/// The run and the screening of three bonds, under one more rule.
fn under(field: &str, value: serde_json::Value, bonds: [Bond; 3]) -> (rollbook::Run, Screening) {
    let index = edited("ice-fallen-angel", [(format!("/family/bonds/{field}").as_str(), value)]);
    let setup = fallen_angels(&numbered(bonds), REBALANCING).under(index.clone());
    (setup.run(), screening(index, setup.data().unwrap(), None).unwrap())
}

#[test]
fn the_longest_term_takes_its_last_day_and_no_perpetual() {
    let due = |day| angel().with("maturity", day);
    let (run, found) =
        under("mostMonthsRemaining", json!(60), [due("2028-03-31"), due("2028-04-01"), perpetual("2025-01-15")]);
    assert_eq!(run.held(REBALANCING), shares([("B0", 1.0)]));
    let count = found.criteria.iter().find(|count| count.rule == Rule::LongestTerm).unwrap();
    assert_eq!((found.bonds, count.failing, count.bonds, count.issuers), (3, 2, 1, 1));
    assert!(found.cap_note.unwrap().ends_with("cannot be met: that takes 10. Each has an equal share, 100%."));
}

#[test]
fn a_bond_with_two_sectors_stops_only_rules_that_go_by_sector_and_a_blank_is_filled() {
    let by_sector = edited("ice-fallen-angel", [("/family/bonds/sectors", json!(["Energy"]))]);
    let given_twice = |sectors: [&str; 2]| {
        let [mut setup, other] = sectors.map(|name| fallen_angels(&[("B", angel().with("sector", name))], REBALANCING));
        setup.files.push(other.files[0].clone());
        setup.files.last_mut().unwrap().name = "more.csv".into();
        setup
    };
    let disputed = given_twice(["Energy", "Utility"]);
    assert_eq!(disputed.run().held(REBALANCING), shares([("B", 1.0)]));
    let problem = disputed.under(by_sector.clone()).failure().problems.remove(0);
    assert_eq!((problem.code, problem.file.as_deref()), (Code::ConflictingValues, Some("more.csv")));
    assert!(problem.message.contains("is Utility here but Energy in bonds.csv, line 2"), "{}", problem.message);
    assert_eq!(given_twice(["", "Energy"]).under(by_sector).run().held(REBALANCING), shares([("B", 1.0)]));
}

#[test]
fn sectors_and_countries_are_taken_or_left_however_they_are_cased() {
    for (column, taken, left) in
        [("sector", "sectors", "excludedSectors"), ("country", "countries", "excludedCountries")]
    {
        let bonds = || ["Côte", "Other", ""].map(|name| angel().with(column, name));
        assert_eq!(under(taken, json!(["COTE"]), bonds()).0.held(REBALANCING), shares([("B0", 1.0)]));
        let (run, _) = under(left, json!(["cote", "Othre"]), bonds());
        assert_eq!(run.held(REBALANCING), shares([("B1", 1.0)]));
        let [misspelt, lacking] = run.notices_of(Code::UnknownName)[..] else { panic!("{:?}", run.notices()) };
        assert!(misspelt.message.ends_with("Othre, which no bond has. The nearest is Other."));
        assert_eq!(lacking.contract.as_deref(), Some("B2"));
    }
}
