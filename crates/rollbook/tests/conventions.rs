//! The calendars and day counts, against the tables of independent implementations.

use rollbook::data::{Bond, BondType, DayCount};
use rollbook::{Currency, Date, Holidays, Month, Num, peak_hours, weekday};

fn table(name: &str) -> Vec<Vec<String>> {
    let path = format!("../../tests/cases/tables/{name}.csv");
    let text = std::fs::read_to_string(path).unwrap();
    text.lines().skip(1).map(|line| line.split(',').map(str::to_owned).collect()).collect()
}

fn day(text: &str) -> Date {
    text.parse().unwrap()
}

/// The weekdays of some years on which `holidays` closes.
fn closures(holidays: Holidays, first_year: i32, last_year: i32) -> Vec<String> {
    let days = day(&format!("{first_year}-01-01")).through(day(&format!("{last_year}-12-31")));
    days.filter(|day| day.weekday() < weekday::SATURDAY && !holidays.is_open(*day)).map(|day| day.to_string()).collect()
}

#[test]
fn the_nyse_closes_on_the_listed_days_and_no_others() {
    let listed: Vec<String> = table("nyse-closures").concat();
    assert_eq!(closures(Holidays::Nyse, day(&listed[0]).year(), day(listed.last().unwrap()).year()), listed);
}

#[test]
fn ice_moves_a_saturday_christmas_back_and_a_saturday_new_year_nowhere() {
    let closed = ["2021-01-01", "2021-04-02", "2021-04-05", "2021-12-24", "2022-04-15", "2022-04-18", "2022-12-26"];
    assert_eq!(closures(Holidays::IceCarbon, 2021, 2022), closed);
    assert!(!Holidays::IceCarbon.is_open(day("2023-01-02")));
}

#[test]
fn the_bond_calendar_moves_weekend_holidays_as_ice_does_and_opens_on_easter_monday() {
    assert_eq!(
        closures(Holidays::Bond, 2021, 2023),
        [
            "2021-01-01",
            "2021-04-02",
            "2021-12-24",
            "2022-04-15",
            "2022-12-26",
            "2023-01-02",
            "2023-04-07",
            "2023-12-25"
        ]
    );
}

#[test]
fn the_federal_reserve_opens_on_good_friday_and_moves_no_saturday_holiday() {
    // 11 November 2023 was a Saturday.
    let closed = ["01-02", "01-16", "02-20", "05-29", "06-19", "07-04", "09-04", "10-09", "11-23", "12-25"];
    assert_eq!(closures(Holidays::FederalReserve, 2023, 2023), closed.map(|day| format!("2023-{day}")));
}

#[test]
fn peak_hours_are_those_listed() {
    let rows = table("peak-hours");
    assert_eq!(rows.len(), 204);
    for row in rows {
        let month: Month = row[0].parse().unwrap();
        assert_eq!([5, 6].map(|days| peak_hours(month, days).to_string()), row[1..], "{month}");
    }
}

#[test]
fn accrued_interest_is_that_listed() {
    let rows = table("accrued");
    assert_eq!(rows.len(), 854);
    for row in rows {
        let bond = Bond {
            id: "B".into(),
            issuer: "Acme".into(),
            currency: Currency::USD,
            coupon: row[1].parse().unwrap(),
            issue_date: day(&row[3]),
            maturity: Some(day(&row[4])),
            amount: Num::ONE,
            frequency: row[2].parse().unwrap(),
            day_count: DayCount::WORDS.iter().find(|(word, _)| *word == row[0]).unwrap().1,
            kind: BondType::Fixed,
            first_coupon_date: None,
            call_date: None,
            call_price: None,
            float_date: None,
            features: Vec::new(),
            rating_at_issue: None,
            name: None,
            sector: None,
            country: None,
        };
        let accrued = bond.accrued(day(&row[5]));
        assert!((accrued - row[6].parse().unwrap()).abs() <= Num::new(5, 11), "{row:?} gave {accrued}");
    }
}
