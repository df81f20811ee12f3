//! Each kind of rule for what is held and when it moves, on figures worked by hand.

use crate::support::files::{Daily, prices, strips, table};
use crate::support::{Answers, Setup, assert_near, date, edited, period};
use rollbook::report::{EventKind, RollQuery, SeriesName::*};
use rollbook::{Code, Run};
use serde_json::{Value, json};

const CRUDE: &str = "sp-gsci-crude-oil";

fn with_rules<const N: usize>(id: &str, edits: [(&str, Value); N], prices: &Daily) -> Setup {
    let pointers = edits.each_ref().map(|(end, _)| format!("/family/futures/{end}"));
    let edits = pointers.iter().map(String::as_str).zip(edits.map(|(_, value)| value));
    Setup::new(id, [prices.file()]).under(edited(id, edits))
}

#[track_caller]
fn assert_held<const N: usize>(run: &Run, day: &str, expected: [(&str, f64); N]) {
    let held = run.held(day);
    assert_eq!(held.keys().collect::<Vec<_>>(), expected.map(|(contract, _)| contract), "{day}");
    expected.into_iter().for_each(|(contract, weight)| assert_near(held[contract], weight));
}

/// February at 80. March is at 100, and at 110 from the 10th, which is the 7th business day.
fn january(march_from: &'static str) -> Daily {
    let march = move |day: &str| (day >= march_from).then_some(if day < "2024-01-10" { 100 } else { 110 });
    prices("2023-12-29", "2024-01-19").flat(["CL-2024-02"], 80).by_day(["CL-2024-03"], march)
}

#[test]
fn a_table_rolls_lot_for_lot_on_days_five_to_nine_and_needs_no_price_before() {
    let setup = Setup::new(CRUDE, [january("2024-01-08").file()]).start("2023-12-29");
    let run = setup.run();
    assert_eq!(run.progress_of("CL")[..11], [0.0, 0.0, 0.0, 0.0, 0.0, 0.2, 0.4, 0.6, 0.8, 1.0, 1.0]);
    // Three fifths of a lot at 80, and two fifths that go from 100 to 110.
    assert_near(run.level(ExcessReturn, "2024-01-19"), 100.0 * 92.0 / 88.0);
    assert_near(run.level(Spot, "2024-01-19"), 100.0 * 110.0 / 80.0);
    let march = setup.needs().items.into_iter().find(|need| need.symbol == "CL-2024-03").unwrap();
    assert_eq!(march.period, period("2024-01-08", "2024-01-19"));
}

#[test]
fn a_start_within_the_roll_holds_the_same_proportions() {
    let run = Setup::new(CRUDE, [january("2024-01-08").file()]).start("2024-01-09").run();
    assert_held(&run, "2024-01-09", [("CL-2024-02", 48.0 / 88.0), ("CL-2024-03", 40.0 / 88.0)]);
    assert_near(run.level(ExcessReturn, "2024-01-10"), 100.0 * 92.0 / 88.0);
}

#[test]
fn keeping_value_buys_fewer_of_a_dearer_contract() {
    let run = with_rules(CRUDE, [("roll/keep", json!("value"))], &january("2023-12-29")).start("2023-12-29").run();
    // 40 of the 100 are in March when it gains a tenth.
    assert_near(run.level(ExcessReturn, "2024-01-19"), 104.0);
}

#[test]
fn a_limit_day_or_a_markets_own_closure_stands_still_and_catches_up() {
    let mut listed = Setup::new(CRUDE, [january("2024-01-08").file()]);
    listed.files.push(table("limits.csv", "date,market", ["2024-01-09,CL"]));
    let closed = with_rules(CRUDE, [("markets/0/closures", json!(["2024-01-09"]))], &january("2024-01-08"));
    for run in [listed, closed].map(|setup| setup.start("2024-01-08").run()) {
        assert_eq!(run.progress_of("CL")[..4], [0.2, 0.2, 0.6, 0.8]);
        assert_near(run.level(ExcessReturn, "2024-01-10"), 100.0 * 86.0 / 84.0);
    }
}

#[test]
fn a_window_from_the_months_end_takes_its_own_fractions_into_the_next_month() {
    let flat = prices("2024-01-22", "2024-02-09").flat(strips(&["CL"], &[2024]), 50);
    let rules = [("roll/firstDay", json!(-2)), ("roll/days", json!(3)), ("roll/fractions", json!(["50", "75", "100"]))];
    let setup = with_rules(CRUDE, rules, &flat);
    let run = setup.run();
    assert_held(&run, "2024-01-29", [("CL-2024-02", 1.0)]);
    assert_held(&run, "2024-01-30", [("CL-2024-02", 0.5), ("CL-2024-03", 0.5)]);
    assert_held(&run, "2024-01-31", [("CL-2024-02", 0.25), ("CL-2024-03", 0.75)]);
    assert_held(&run, "2024-02-01", [("CL-2024-03", 1.0)]);
    let events =
        rollbook::calendar(setup.definition, 2024).unwrap().into_iter().filter(|event| event.kind == EventKind::Roll);
    let days: Vec<String> = events.map(|event| event.period.from.to_string()).take(4).collect();
    assert_eq!(days, ["2024-01-02", "2024-01-30", "2024-01-31", "2024-02-01"]);
}

#[test]
fn the_second_nearby_of_an_uneven_cycle_skips_one_listed_month() {
    let flat = prices("2024-07-01", "2024-09-30").flat(strips(&["CL"], &[2024, 2025]), 50);
    let second =
        json!({ "nearest": { "contractMonths": [3, 5, 7, 9, 12], "monthsAhead": 2, "position": 2, "count": 1 } });
    let run = with_rules(CRUDE, [("schedules/0/holds", second)], &flat).run();
    assert_held(&run, "2024-07-31", [("CL-2024-12", 1.0)]);
    assert_held(&run, "2024-08-30", [("CL-2025-03", 1.0)]);
}

/// June at 20 through the day of the exception, July at 25 from then, and later months at 25 too.
fn spring_2020() -> Daily {
    prices("2020-04-20", "2020-07-31")
        .by_day(["CL-2020-06"], |day| (day <= "2020-04-28").then_some(20))
        .by_day(["CL-2020-07", "CL-2020-08", "CL-2020-09"], |day| (day >= "2020-04-28").then_some(25))
}

#[test]
fn crude_oil_leaves_june_in_one_step_and_has_no_roll_in_june() {
    let setup = Setup::new(CRUDE, [spring_2020().file()]);
    let run = setup.run();
    assert_eq!(run.span(), period("2020-04-20", "2020-07-31"));
    assert_held(&run, "2020-04-27", [("CL-2020-06", 1.0)]);
    assert_held(&run, "2020-04-28", [("CL-2020-07", 1.0)]);
    assert_held(&run, "2020-05-07", [("CL-2020-07", 0.8), ("CL-2020-08", 0.2)]);
    assert_held(&run, "2020-06-30", [("CL-2020-08", 1.0)]);
    assert_held(&run, "2020-07-31", [("CL-2020-09", 1.0)]);
    assert_eq!(run.summary().rolls[..2], [period("2020-04-30", "2020-05-13"), period("2020-06-30", "2020-07-14")]);
    assert_near(run.level(ExcessReturn, "2020-07-31"), 100.0);
    assert_near(run.level(Spot, "2020-04-28"), 125.0);
    assert_near(run.explain(date("2020-04-28")).unwrap().spot_basket[0].mark.price, 25.0);
    let story = run.roll(&RollQuery { date: Some(date("2020-04-28")), notional: None }).unwrap();
    assert!(story.days[0].sentence.starts_with("By exception, all of CL moves into CL-2020-07"), "{story:?}");
    assert_held(&setup.start("2020-04-29").run(), "2020-04-29", [("CL-2020-07", 1.0)]);
}

#[test]
fn an_exception_keeps_value_where_the_roll_does_and_lasts_until_the_schedule_passes_it() {
    let far = json!([{ "market": "CL", "date": "2020-04-28", "into": "2020-09" }]);
    let run = with_rules(CRUDE, [("roll/keep", json!("value")), ("exceptions", far)], &spring_2020()).run();
    assert_near(run.level(Spot, "2020-04-28"), 100.0);
    assert_held(&run, "2020-07-31", [("CL-2020-09", 1.0)]);
    assert_eq!(run.progress_of("CL").iter().filter(|w| **w < 1.0).count(), 1, "only July's last close is a strike");
}

#[test]
fn a_negative_price_of_a_contract_that_is_not_held_changes_nothing() {
    let may = |day: &str| Some(if day == "2020-04-20" { "-37.63" } else { "10" });
    let run = Setup::new(CRUDE, [spring_2020().by_day(["CL-2020-05"], may).file()]).run();
    assert_near(run.level(ExcessReturn, "2020-04-21"), 100.0);
}

#[test]
fn a_constant_maturity_moves_a_twentieth_on_each_of_twenty_days() {
    let february = |day: &str| Some(if day < "2024-01-24" { 20 } else { 22 });
    let curve = prices("2024-01-10", "2024-02-20").flat(strips(&["VX"], &[2024]), 24).by_day(["VX-2024-02"], february);
    // January settles on the 17th, and February on the 14th.
    let [short, mid] = ["sp-vix-short-term", "sp-vix-mid-term"].map(|id| Setup::new(id, [curve.file()]).run());
    assert_held(&short, "2024-01-16", [("VX-2024-02", 1.0)]);
    assert_held(&short, "2024-01-23", [("VX-2024-02", 15.0 / 21.0), ("VX-2024-03", 6.0 / 21.0)]);
    assert_near(short.level(ExcessReturn, "2024-01-24"), 100.0 * 22.5 / 21.0);
    assert_held(&short, "2024-02-13", [("VX-2024-03", 1.0)]);
    let third = 1.0 / 3.0;
    let expected = [("VX-2024-05", 0.25), ("VX-2024-06", third), ("VX-2024-07", third), ("VX-2024-08", third / 4.0)];
    assert_held(&mid, "2024-01-23", expected);
    let story = short.roll(&RollQuery { date: Some(date("2024-01-23")), notional: None }).unwrap();
    assert!(story.days[20].sentence.starts_with("Day 20 of 20."), "{}", story.days[20].sentence);
    assert!(story.days[0].sentence.contains("after the last step of the roll before"), "{}", story.days[0].sentence);
}

#[test]
fn a_special_closure_counts_as_a_day_with_a_level_or_without() {
    let flat = prices("2012-10-22", "2012-11-09").flat(strips(&["VX", "CL"], &[2012, 2013]), 20);
    let [vix, crude] = ["sp-vix-short-term", CRUDE].map(|id| Setup::new(id, [flat.file()]).run());
    assert_eq!([&vix, &crude].map(|run| run.dates().contains(&date("2012-10-29"))), [false, true]);
    // There are 25 scheduled days from 17 October until 21 November.
    assert_held(&vix, "2012-10-26", [("VX-2012-11", 17.0 / 25.0), ("VX-2012-12", 8.0 / 25.0)]);
    assert_held(&vix, "2012-10-31", [("VX-2012-11", 14.0 / 25.0), ("VX-2012-12", 11.0 / 25.0)]);
}

#[test]
fn a_closure_on_the_eve_of_an_expiry_leaves_the_formula_whole() {
    let flat = prices("2024-02-05", "2024-02-20").flat(strips(&["VX"], &[2024]), 20);
    let mut setup = Setup::new("sp-vix-short-term", [flat.file()]);
    setup.options.closures = vec![date("2024-02-13")];
    let run = setup.run();
    assert_held(&run, "2024-02-12", [("VX-2024-02", 1.0 / 20.0), ("VX-2024-03", 19.0 / 20.0)]);
    assert_held(&run, "2024-02-14", [("VX-2024-03", 23.0 / 24.0), ("VX-2024-04", 1.0 / 24.0)]);
}

#[test]
fn an_expiry_may_be_business_days_before_a_day_of_the_month_before() {
    // Three business days before the 25th: February's expires on 22 January, and March's on 20 February.
    let rule = json!({ "monthsAfter": -1, "day": 25, "businessDaysBefore": 3 });
    let flat = prices("2024-01-16", "2024-02-23").flat(strips(&["VX"], &[2024]), 20);
    let run = with_rules("sp-vix-short-term", [("roll/betweenExpiries", rule)], &flat).run();
    assert_held(&run, "2024-01-19", [("VX-2024-03", 1.0)]);
    assert_held(&run, "2024-01-22", [("VX-2024-03", 19.0 / 20.0), ("VX-2024-04", 1.0 / 20.0)]);
}

#[test]
fn several_markets_keep_their_lots_until_a_year_brings_new_weights() {
    let market = |id| json!({ "id": id, "currency": "USD", "unit": "bbl", "lotSize": "1000", "schedule": "table" });
    let year = |year, a, b| json!({ "year": year, "weights": [{ "market": "CL", "percent": a }, { "market": "HO", "percent": b }] });
    let targets = json!({ "from": { "yearly": [year(2023, 50, 50), year(2024, 25, 75)] }, "rebalanceMonths": [1] });
    let doubling = |day: &str| Some(if day < "2023-11-28" { 10 } else { 20 });
    let both = prices("2023-11-27", "2024-01-19")
        .by_day(strips(&["CL"], &[2024]), doubling)
        .flat(strips(&["HO"], &[2024]), 10);
    let rules = [("markets", json!([market("CL"), market("HO")])), ("weighting/targets", targets)];
    let run = with_rules(CRUDE, rules, &both).run();
    assert_near(run.level(ExcessReturn, "2024-01-19"), 150.0);
    assert_held(&run, "2023-12-20", [("CL-2024-02", 2.0 / 3.0), ("HO-2024-02", 1.0 / 3.0)]);
    assert_held(&run, "2024-01-19", [("CL-2024-03", 0.25), ("HO-2024-03", 0.75)]);
}

#[test]
fn a_lot_of_a_market_in_cents_is_worth_a_hundredth() {
    let flat = prices("2024-01-30", "2024-02-16").flat(strips(&["ZC"], &[2024]), 400);
    let story = Setup::new("sp-gsci-corn", [flat.file()]).run().roll(&RollQuery::default()).unwrap();
    // 5,000 bushels at 4 dollars are 20,000 of the 10 million.
    assert_near(story.days[0].lines[0].lots, 500.0);
}

#[test]
fn a_wrong_rule_is_refused_at_its_field_with_what_is_allowed() {
    let backwards = json!(["G", "H", "J", "K", "M", "N", "Q", "U", "V", "X", "Z+", "F+"]);
    for (id, end, value, path, allowed) in [
        (CRUDE, "schedules/0/holds/table", json!(["G"]), "schedules[0].holds.table", "12 contract months"),
        (CRUDE, "schedules/0/holds/table", backwards, "schedules[0].holds.table[11]", "no earlier than November's"),
        (CRUDE, "roll/firstDay", json!(0), "roll.firstDay", "1 to 23"),
        (CRUDE, "roll/fractions", json!(["50", "100"]), "roll.fractions", "5 percentages"),
        (CRUDE, "exceptions/0/month", json!("2020-04"), "exceptions[0]", "either a date or a month"),
        (CRUDE, "exceptions/1/into", json!("2020-01"), "exceptions[1].into", "from 2020-05"),
        ("sp-vix-mid-term", "roll/days", json!(5), "roll.days", "the expiries set"),
        ("sp-vix-mid-term", "roll/betweenExpiries/day", json!(5), "roll.betweenExpiries.day", "1 to 4"),
        ("markit-carbon-ucits", "roll/keep", json!("lots"), "roll.keep", "target weights"),
    ] {
        let problem = edited(id, [(format!("/family/futures/{end}").as_str(), value)]).check().unwrap_err().remove(0);
        assert_eq!((problem.code, problem.path), (Code::InvalidDefinition, Some(format!("family.futures.{path}"))));
        assert!(problem.message.contains(allowed), "{}", problem.message);
    }
}
