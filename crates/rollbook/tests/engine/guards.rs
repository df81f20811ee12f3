//! Inputs that once moved a level in silence, and messages that once hid their cause.

use crate::support::bonds::{angel, fallen_angels, numbered};
use crate::support::cases::{case, cases};
use crate::support::files::{Daily, File, HUBS, ROOTS, decembers, equal_loads, fx, loads, prices, strips, table};
use crate::support::{Answers, Setup, date, edited, period};
use rollbook::data::{DataBuilder, Kind, Origin, Series};
use rollbook::report::{Coverage, Scenario};
use rollbook::{Code, Notice, Num, Options, Severity, read_json};
use serde_json::json;

#[track_caller]
fn assert_says(notice: &Notice, words: &[&str]) {
    assert!(words.iter().all(|word| notice.message.contains(word)), "{words:?} are not all in: {}", notice.message);
}

/// The text of the row that a notice points at.
#[track_caller]
fn row_of(setup: &Setup, notice: &Notice) -> String {
    let file = setup.files.iter().find(|file| notice.file.as_ref() == Some(&file.name)).expect("a file");
    file.line(notice.line.expect("a line")).join(",")
}

/// The one warning of this code.
#[track_caller]
fn warning(setup: &Setup, code: Code) -> Notice {
    let run = setup.run();
    let [only] = run.notices_of(code)[..] else { panic!("expected one {code:?} among {:#?}", run.notices()) };
    assert_eq!(only.severity, Severity::Warning);
    only.clone()
}

fn replacing(mut setup: Setup, from: &str, to: &str) -> Setup {
    assert!(setup.files.iter().any(|file| file.text.contains(from)), "no file has {from}");
    setup.files.iter_mut().for_each(|file| file.text = file.text.replace(from, to));
    setup
}

fn power(tables: impl IntoIterator<Item = File>) -> Setup {
    let (start, end) = ("2021-12-28", "2022-01-14");
    let prices = prices(start, end).flat(strips(&ROOTS, &[2022, 2023]), 40).file();
    Setup::new("ice-us-power", Vec::from_iter([prices].into_iter().chain(tables))).start(start).end(end)
}

#[test]
fn the_shared_cases_raise_no_suspicion() {
    use Code::*;
    let suspicions = [PriceJump, OutlyingValue, UnusedRows, SimilarIssuers, HubDropped, RollUnfinished, InvalidWeights];
    for run in cases().filter_map(|case| case.run_so_far()) {
        assert_eq!(run.notices().iter().find(|notice| suspicions.contains(&notice.code)), None);
    }
}

#[test]
fn a_misspelt_hub_is_an_error_that_names_the_nearest() {
    for (from, to, names) in [("2015,MISO", "2015,MSIO", ["MSIO", "MISO"]), ("ISONE", "ISO-NE", ["ISO-NE", "ISONE"])] {
        let setup = replacing(power([equal_loads(&HUBS)]), from, to);
        let problem = &setup.failure().problems[0];
        assert_says(problem, &names);
        assert!(row_of(&setup, problem).contains(to));
    }
}

#[test]
fn the_loads_of_a_further_hub_are_only_unused() {
    assert_says(&warning(&power([equal_loads(&[&HUBS[..], &["SPP"]].concat())]), Code::UnusedRows), &["SPP"]);
}

#[test]
fn a_load_in_another_unit_is_a_question_at_its_row() {
    let one_row = power([loads(&HUBS, |hub, year| if (hub, year) == ("PJM", 2019) { 120e3 } else { 120e6 })]);
    let question = one_row.question();
    assert_says(&question, &["1/1000", "MWh"]);
    assert_eq!(row_of(&one_row, &question), "2019,PJM,120000,1000");
    let one_hub = power([loads(&HUBS, |hub, _| if hub == "PJM" { 120e3 } else { 120e6 })]);
    for setup in [one_row, one_hub] {
        assert_eq!(
            setup.answered("by 1000").run().held("2022-01-14"),
            power([equal_loads(&HUBS)]).run().held("2022-01-14")
        );
    }
}

#[test]
fn loads_for_years_that_the_publisher_estimated_draw_a_notice() {
    let run = power([equal_loads(&HUBS)]).run();
    let hubs: Vec<_> = run.notices_of(Code::LoadsNotEstimated).iter().map(|each| each.contract.as_deref()).collect();
    assert_eq!(hubs, [Some("CAISO"), Some("MISO")]);
}

fn weights(rows: &[&str]) -> File {
    table("weights.csv", "year,constituent,percent", rows)
}

#[test]
fn weights_as_fractions_are_an_error_that_says_so() {
    for (name, rows) in [
        ("ucits-new-weights", &["2023,EUA 1Y,0.3", "2023,CCA 1Y,0.15"][..]),
        ("global-2021-2022", &["2020,EUA,0.6", "2020,CCA,0.3", "2020,RGGI,0.1"]),
    ] {
        let mut setup = case(name).setup;
        setup.files.retain(|file| file.name != "weights.csv");
        setup.files.push(weights(rows));
        let problem = &setup.failure().problems[0];
        assert_eq!(problem.line, Some(2));
        assert_says(problem, &["fraction"]);
    }
}

#[test]
fn an_unknown_constituent_is_named_as_the_cause_of_a_wrong_sum() {
    let setup = replacing(case("global-2021-2022").setup, "2020,RGGI,", "2020,RGI,");
    let problem = &setup.failure().problems[0];
    assert_eq!((problem.code, row_of(&setup, problem).as_str()), (Code::InvalidWeights, "2020,RGI,10"));
    assert_says(problem, &["RGI is no", "RGGI"]);
}

fn eua(prices: Daily) -> Setup {
    Setup::new("ice-eua", [prices.file()])
}

/// March 2021 at 20, but for some days.
fn march(odd: &[(&str, f64)]) -> Daily {
    let price = |day: &str| Some(odd.iter().find(|(own, _)| day.ends_with(own)).map_or(20.0, |(_, price)| *price));
    prices("2021-03-01", "2021-03-31").by_day(["EUA-2021-12"], price)
}

#[test]
fn a_gap_that_moves_the_default_start_is_told_with_the_rows_that_would_mend_it() {
    let price = |day: &str| (!day.starts_with("2021-03")).then_some(20);
    let mut setup = eua(prices("2021-01-04", "2021-05-28").by_day(["EUA-2021-12"], price));
    let words = ["starts on 2021-04-01", "from 2021-01-04", "EUA-2021-12", "from 2021-03-01 to 2021-03-31"];
    assert_says(&warning(&setup, Code::HistoryPassedOver), &words);
    setup.options.start = setup.run().summary().passed_over.map(|passed| passed.from);
    assert_eq!(setup.needs().items[0].gaps[0].period, period("2021-03-01", "2021-03-31"));
}

/// Bill rates of 1 on three Mondays, and a preferred file with 2 on the second.
fn corrected_rates(on_its_days: bool) -> (Vec<String>, Vec<Notice>) {
    let mut builder = DataBuilder::default();
    for (name, days, percent) in [("all.csv", &["01", "08", "15"][..], 1), ("one.csv", &["08"], 2)] {
        let offset = builder.begin_file(name, percent == 2);
        if on_its_days && percent == 2 {
            builder.prefer_its_days();
        }
        let mut rates = Series::new(Kind::Rate, "TBILL".to_owned());
        for (day, line) in days.iter().zip(2..) {
            rates.push(date(&format!("2021-03-{day}")), percent.into(), Origin(offset + line));
        }
        builder.add_series(rates);
        builder.end_file(4);
    }
    let data = builder.finish(Vec::new()).unwrap();
    let rates = data.find(Kind::Rate, "TBILL").unwrap();
    (rates.points.iter().map(|point| rates.value(point).to_string()).collect(), data.notices.clone())
}

#[test]
fn a_preferred_rate_file_says_what_it_drops_and_can_win_on_its_own_days_alone() {
    let (rates, notices) = corrected_rates(false);
    assert_eq!((rates.concat().as_str(), notices[0].code), ("2", Code::SeriesReplaced));
    assert_says(&notices[0], &["one.csv", "whole TBILL", "2 days", "own days"]);
    let (rates, notices) = corrected_rates(true);
    assert_eq!(rates.concat(), "121");
    assert!(notices.iter().all(|notice| notice.severity == Severity::Info));
}

#[test]
fn a_run_that_ends_with_a_held_contracts_prices_names_it() {
    let prices = prices("2020-08-03", "2020-12-14")
        .flat(["EUA-2020-12"], 20)
        .by_day(["EUA-2021-12"], |day| (day <= "2020-10-07").then_some(21));
    let setup = eua(prices);
    assert_eq!(row_of(&setup, &warning(&setup, Code::EndsEarly)), "2020-10-07,EUA-2021-12,21");
    assert!(eua(march(&[])).run().notices_of(Code::EndsEarly).is_empty());
}

#[test]
fn a_quote_far_from_the_close_is_refused_and_a_shock_is_not() {
    let run = case("global-start-january-2022").setup.run();
    let one = |value: i32| [("EUA-2022-12".to_owned(), Num::from(value))].into_iter().collect();
    let mut scenario = Scenario::on(run.next_day());
    let close = run.holdings(run.span().to).unwrap()[0].price.to_f64() as i32;
    for (price, is_refused) in [(0, true), (-5, true), (10 * close, true), (2 * close, false)] {
        scenario.prices = one(price);
        assert_eq!(run.indicate(&scenario).is_err_and(|problems| problems[0].code == Code::PriceJump), is_refused);
    }
    scenario.prices = one(close);
    scenario.shocks = one(900);
    assert_eq!(run.indicate(&scenario).unwrap().notices, []);
}

#[test]
fn a_start_on_a_rolls_last_day_does_not_need_the_old_contract() {
    let setup = eua(prices("2020-11-20", "2020-12-31").flat(["EUA-2021-12"], 20)).start("2020-11-20");
    setup.run();
    assert!(setup.needs().items.iter().all(|item| !item.required || item.coverage == Coverage::Covered));
}

#[test]
fn a_run_that_stops_early_calls_only_foreign_files_unused() {
    let later =
        File { name: "later.csv".to_owned(), ..prices("2021-08-02", "2021-09-30").flat(["EUA-2022-12"], 20).file() };
    let files = [march(&[]).file(), later, fx("2021-03-01", "2021-03-31", &[("GBPUSD", 1.3)])];
    let failure = Setup::new("ice-eua", files).start("2021-03-01").end("2021-09-30").failure();
    assert_eq!(failure.partial.unwrap().summary().unused_files, ["fx.csv"]);
}

#[test]
fn an_invalid_age_limit_is_refused() {
    for limit in ["-1", "1.5", "\"ten\"", "\"\""] {
        assert_eq!(read_json::<Options>(&format!(r#"{{ "maxAge": {limit} }}"#)).unwrap_err().path, "maxAge");
    }
}

#[test]
fn a_roll_longer_than_its_month_is_named_as_the_cause() {
    let (start, end) = ("2022-01-31", "2022-07-29");
    let mut prices = prices(start, end);
    for contract in strips(&ROOTS, &[2022, 2023]) {
        prices = prices.by_day([&contract], |day| (day[..7] <= contract[4..]).then_some(40));
    }
    let setup = Setup::new("ice-us-power", [prices.file(), equal_loads(&HUBS)]).start(start).end(end);
    let failure = setup.under(edited("ice-us-power", [("/family/futures/roll/days", json!(25))])).failure();
    assert_eq!(failure.problems[0].path.as_deref(), Some("family.futures.roll.days"));
    assert_says(&failure.problems[0], &["25 business days", "2022-02 has only 19"]);
}

fn review(terms: impl Fn(&str) -> &'static str) -> Setup {
    let rows = HUBS.into_iter().zip(ROOTS).map(|(hub, root)| format!("2022,{hub},{root},{}", terms(hub)));
    power([equal_loads(&HUBS), table("review.csv", "year,hub,contract,exchange,hours,expiry,settlement,volume", rows)])
}

#[test]
fn a_hub_that_drops_out_is_a_warning_at_its_candidate() {
    let setup = review(|hub| if hub == "PJM" { "NYMEX,peak,monthly,cash,900" } else { "IFUS,peak,monthly,cash,900" });
    let notice = warning(&setup, Code::HubDropped);
    assert_says(&notice, &["PJM", "listed on NYMEX"]);
    assert_eq!(notice.line, Some(2));
}

#[test]
fn a_review_with_no_eligible_candidate_says_so() {
    let failure = review(|_| "IFUS,peak,monthly,cash,200").failure();
    assert_says(&failure.problems[0], &["no eligible candidate for 2022", "under 300 lots"]);
}

#[test]
fn no_start_is_tried_after_the_last_price() {
    let mut setup = power([equal_loads(&HUBS)]).end("2199-12-31");
    setup.options.start = None;
    let mut calculation =
        rollbook::Calculation::new(setup.definition.clone(), setup.data().unwrap(), setup.options).unwrap().work();
    // Each of the 14 days with prices is a start, and takes a step to begin and one or two to fail.
    assert!((0..50).any(|_| calculation.step() == 1.0));
    assert_eq!(calculation.finish().unwrap_err().problems[0].code, Code::MissingPrice);
}

#[test]
fn an_issuer_one_letter_from_another_is_a_question() {
    let issuers = ["Northwind Gas", "Northwind Gas", "Northwnid Gas", "Issuer 01", "Issuer 01", "Issuer 02"];
    let setup = fallen_angels(&numbered(issuers.map(|name| angel().issued_by(name))), "2023-04-05");
    assert!(row_of(&setup, &setup.question()).contains("Northwnid"));
}

#[test]
fn the_power_index_can_roll_its_carbon_in_the_printed_shares() {
    let (start, end) = ("2022-09-30", "2022-10-31");
    let prices = prices(start, end).flat(decembers(&["CCA", "RGGI"], &[2022, 2023]), 20);
    let setup = Setup::new("ice-us-carbon", [prices.file(), equal_loads(&HUBS)]).start(start).end(end);
    let reading = setup.definition.readings().into_iter().find(|each| each.id == "roll-shares").unwrap();
    let change = &reading.alternatives[0].changes[0];
    let run = setup
        .under(edited("ice-us-carbon", [(change.pointer.as_str(), serde_json::from_str(&change.json).unwrap())]))
        .run();
    let held = run.held("2022-10-28");
    crate::support::assert_near(held["CCA-2023-12"] + held["RGGI-2023-12"], 0.6667);
}
