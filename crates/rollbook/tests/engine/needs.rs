//! What data a run needs, and how much of it the files cover.

use crate::support::cases::cases;
use crate::support::files::{File, fx, prices, table};
use crate::support::{Answers, Setup, date, period};
use rollbook::Code;
use rollbook::report::{Coverage, Gap, Need, Needs};

const START: &str = "2020-08-14";
const END: &str = "2020-12-31";

fn autumn(files: impl Into<Vec<File>>) -> Setup {
    Setup::new("ice-eua", files).start(START).end(END)
}

fn item<'a>(needs: &'a Needs, symbol: &str) -> &'a Need {
    needs.items.iter().find(|item| item.symbol == symbol).unwrap()
}

#[test]
fn prices_are_required_and_the_bill_rate_is_not() {
    let needs = autumn([]).needs();
    let mut items: Vec<_> = needs.items.iter().map(|item| (item.symbol.as_str(), item.required)).collect();
    items.sort();
    assert_eq!(items, [("EUA-2020-12", true), ("EUA-2021-12", true), ("TBILL", false)]);
}

#[test]
fn a_contract_is_needed_from_its_first_strike_to_the_end_of_its_last_roll() {
    let needs = autumn([]).needs();
    // November 2020's fifteenth business day is the 20th, and August's last is the 31st.
    assert_eq!(item(&needs, "EUA-2020-12").period, period(START, "2020-11-20"));
    assert_eq!(item(&needs, "EUA-2021-12").period, period("2020-08-31", END));
}

#[test]
fn the_template_filled_in_is_enough_for_a_run() {
    let templates = autumn([]).needs().templates;
    let template = templates.into_iter().find(|each| each.csv.starts_with("date,contract,price")).unwrap();
    let run =
        autumn([File { name: template.name, text: template.csv.replace(",,,", ",25,,"), hints: Default::default() }])
            .run();
    assert_eq!(run.span().to, date(END));
    assert!(run.notices_of(Code::CarriedPrice).is_empty());
}

/// Prices with a gap of a day in August and of three weeks in December, bill rates, and sterling rates.
fn patchy_files() -> [File; 3] {
    let is_missing = |day: &str| day == "2020-08-18" || ("2020-12-01"..="2020-12-22").contains(&day);
    [
        prices(START, END).by_day(["EUA-2020-12", "EUA-2021-12"], |day| (!is_missing(day)).then_some(25)).file(),
        fx(START, END, &[("GBPUSD", 1.3)]),
        table("bills.csv", "date,series,percent", ["2020-08-10,TBILL,1.5"]),
    ]
}

#[test]
fn a_gap_is_named_with_whether_a_run_gets_across_it() {
    let needs = autumn(patchy_files()).needs();
    assert_eq!(item(&needs, "EUA-2020-12").gaps, [Gap { period: period("2020-08-18", "2020-08-18"), bridged: true }]);
    assert_eq!(item(&needs, "EUA-2021-12").gaps, [Gap { period: period("2020-12-01", "2020-12-22"), bridged: false }]);
}

#[test]
fn an_unused_file_is_named() {
    assert_eq!(autumn(patchy_files()).needs().unused_files, ["fx.csv"]);
}

#[test]
fn a_case_that_runs_lacks_nothing_that_it_requires() {
    for case in cases().filter(|case| case.error.is_none()) {
        let items = case.setup.needs().items;
        assert!(!items.is_empty());
        assert_eq!(items.iter().find(|item| item.required && item.coverage == Coverage::Missing), None);
    }
}
