//! Where a run with no end given ends, when prices, FX or interest rates stop.

use crate::support::bonds::{angel, bond_files, numbered};
use crate::support::cases::case;
use crate::support::files::{File, fx, prices, table};
use crate::support::{Answers, Setup, date};
use rollbook::report::SeriesName::TotalReturn;
use rollbook::{Code, Notice};

/// The warning of a run that ends early on `day`, with the levels that it has when it is told to end there.
#[track_caller]
fn ends_on(setup: &Setup, day: &str) -> Notice {
    let run = setup.run();
    assert_eq!(run.span().to, date(day));
    assert_eq!(run.levels(), setup.clone().end(day).run().levels());
    run.notices_of(Code::EndsEarly)[0].clone()
}

fn without(name: &str, is_dropped: impl Fn(&[&str]) -> bool) -> Setup {
    let mut setup = case(name).setup;
    for file in &mut setup.files {
        *file = table(&file.name, file.header(), file.rows().filter(|row| !is_dropped(row)).map(|row| row.join(",")));
    }
    setup.options.end = None;
    setup
}

fn coffee(may: impl Fn(&str) -> Option<i32>) -> Setup {
    Setup::new(
        "sp-gsci-coffee",
        [prices("2023-01-31", "2023-02-28").flat(["KC-2023-03"], 180).by_day(["KC-2023-05"], may).file()],
    )
}

#[test]
fn a_contract_that_is_missing_ends_the_run_before_its_roll_or_is_named() {
    let setup = coffee(|_| None);
    assert_eq!(ends_on(&setup, "2023-02-06").contract.as_deref(), Some("KC-2023-05"));
    let problem = setup.end("2023-02-28").failure().problems.remove(0);
    assert_eq!(
        (problem.code, problem.contract.as_deref(), problem.date),
        (Code::MissingPrice, Some("KC-2023-05"), Some(date("2023-02-07")))
    );
}

#[test]
fn a_roll_waits_for_a_price_no_longer_than_one_is_carried() {
    coffee(|day| (day >= "2023-02-22").then_some(181)).start("2023-01-31").run();
    let problem = coffee(|day| (day >= "2023-02-23").then_some(181)).start("2023-01-31").failure().problems.remove(0);
    assert_eq!((problem.contract.as_deref(), problem.date), (Some("KC-2023-05"), Some(date("2023-02-22"))));
}

#[test]
fn an_old_contract_that_stops_within_its_roll_ends_the_run() {
    let march = |day: &str| (day <= "2023-02-08").then_some(180);
    let prices = prices("2023-01-31", "2023-02-17").by_day(["KC-2023-03"], march).flat(["KC-2023-05"], 181);
    assert_eq!(
        ends_on(&Setup::new("sp-gsci-coffee", [prices.file()]), "2023-02-08").contract.as_deref(),
        Some("KC-2023-03")
    );
}

#[test]
fn fx_that_stops_ends_the_run_however_long_the_prices_go_on() {
    for last in ["2022-02-18", "2022-01-20"] {
        let setup = without("global-start-january-2022", |row| row[1] == "GBPUSD" && row[0] > last);
        assert_eq!(ends_on(&setup, last).contract.as_deref(), Some("GBPUSD"));
    }
}

#[test]
fn bill_rates_that_stop_end_the_run_and_it_can_go_on_without_total_return() {
    let setup = without("eua-one-roll", |row| row[1] == "TBILL" && row[0] > "2020-10");
    // The last auction is of 28 September, and serves the day after 12 October.
    let warning = ends_on(&setup, "2020-10-13");
    assert!(setup.run().levels().total_return.is_some());
    for setup in [setup.given(&warning.remedies[0]), setup.end("2021-01-29")] {
        let run = setup.run();
        assert_eq!((run.span().to, run.levels().get(TotalReturn)), (date("2021-01-29"), None));
        assert!(run.notices_of(Code::NoTotalReturn)[0].message.contains("after that of 2020-09-28"));
    }
}

#[test]
fn a_gap_in_the_bill_rates_costs_the_total_return_and_no_day() {
    let run = without("eua-one-roll", |row| row[1] == "TBILL" && row[0].starts_with("2020-10")).run();
    assert_eq!((run.span().to, run.levels().get(TotalReturn)), (date("2021-01-29"), None));
    assert!(run.notices_of(Code::NoTotalReturn)[0].message.contains("and 2020-11-02"));
}

#[test]
fn a_bond_index_ends_when_over_half_of_its_bonds_or_an_fx_rate_do() {
    let bonds = numbered([angel(), angel(), angel(), angel().with("currency", "EUR")]);
    let setup = |going_on: usize, rates: File| {
        let mut files = bond_files(&bonds, "2023-05-19");
        let ids = bonds.iter().map(|(id, _)| id);
        let stopping = |day: &str| (day <= "2023-04-12").then_some(100);
        files[2] =
            prices("2023-03-31", "2023-05-19").flat(ids.clone(), 100).by_day(ids.skip(going_on), stopping).file();
        files.retain(|file| file.name != "fx.csv");
        files.push(rates);
        Setup::new("ice-fallen-angel", files).start("2023-03-31")
    };
    let euro = |to| fx("2023-03-31", to, &[("EURUSD", 1.1)]);
    assert_eq!(setup(2, euro("2023-05-19")).run().span().to, date("2023-05-19"));
    assert!(ends_on(&setup(1, euro("2023-05-19")), "2023-04-12").message.contains("Over half"));
    assert_eq!(ends_on(&setup(4, euro("2023-04-20")), "2023-04-20").contract.as_deref(), Some("EURUSD"));
}
