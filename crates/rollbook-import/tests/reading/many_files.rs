//! Files of one layout share the work of naming their series, which must change nothing that is read or said.

use crate::support::*;
use proptest::prelude::*;
use proptest::sample::select;
use rollbook::data::{Kind, Point, Source};
use rollbook_import::{Detail, FileReport, Loaded, read};

fn together(files: &[(&str, String, &str)]) -> Loaded {
    read(files.iter().map(|(name, text, json)| (*name, text, hints(json))), Detail::Load)
}

/// A report without the order of its series and notices, which follows the first file that had them.
fn unordered(report: &FileReport) -> Vec<String> {
    let series = report.series.iter().map(|series| format!("{series:?}"));
    let mut all: Vec<String> = series.chain(report.notices.iter().map(|notice| notice.message.clone())).collect();
    all.sort();
    all.push(format!("{:?} {} {} {:?}", report.table, report.series_count, report.rows_read, report.proposal));
    all
}

fn file() -> impl Strategy<Value = (&'static str, String, &'static str)> {
    let plain = select(vec!["EUA-2022-12", "EUA-2023-12", "PMI K22", "B1234567", "F1"]);
    let odd = select(vec!["UKAZ2", "Dec24", "EUA-2022-13", "EURUSD", "CCA-2021-12"]);
    let row = (
        select(vec!["2022-03-14", "2022-03-15", "2022-06-20", "2023-01-05"]),
        prop_oneof![12 => plain, 1 => odd],
        select(vec!["50.25", "51.5", "51.5", "$49.5", "5150.5", ""]),
    );
    let header = select(vec!["date,contract,price", "date,contract,price", "date,symbol,close", "date,id,price (USD)"]);
    let name = select(vec!["a.csv", "a.csv", "a.csv", "UKA.csv", "prices in GBP.csv"]);
    let json = select(vec!["{}", "{}", "{}", "{}", r#"{"source":"OPIS"}"#, r#"{"shiftDays":1}"#]);
    (name, header, prop::collection::vec(row, 1..5), json).prop_map(|(name, header, rows, json)| {
        let rows = rows.iter().map(|(day, contract, price)| format!("{day},{contract},{price}\n"));
        (name, format!("{header}\n{}", rows.collect::<String>()), json)
    })
}

proptest! {
    #![proptest_config(crate::properties::config())]

    #[test]
    fn each_file_is_reported_as_if_it_were_alone(files in prop::collection::vec(file(), 2..8)) {
        for (report, file) in together(&files).files.iter().zip(&files) {
            prop_assert_eq!(unordered(report), unordered(&together(std::slice::from_ref(file)).files[0]));
        }
    }
}

fn day(date: &str, first: &str, second: &str) -> String {
    format!("date,contract,price,volume\n{date},EUA-2022-12,{first}\n{date},EUA-2023-12,{second}\n")
}

#[test]
fn a_file_for_each_day_keeps_its_values_and_lines() {
    let files = [
        ("mon.csv", day("2022-03-14", "78.1,10", "80.1,20"), "{}"),
        ("tue.csv", day("2022-03-15", ",", "80.2,21"), "{}"),
        ("wed.csv", day("2022-03-16", "78.3,", "80.3,22"), "{}"),
    ];
    let data = together(&files).data.unwrap();
    let found = |kind, name| {
        let series = data.find(kind, name).unwrap();
        let place = |point: &Point| format!("{} {:?}", series.value(point), data.place(point.origin));
        series.points.iter().map(place).collect::<Vec<_>>().join(" ")
    };
    let (prices, volumes) = (Kind::Price(Source::Exchange), Kind::Volume(Source::Exchange));
    assert_eq!(found(prices, "EUA-2022-12"), r#"78.1 ("mon.csv", 2) 78.3 ("wed.csv", 2)"#);
    assert_eq!(found(volumes, "EUA-2022-12"), r#"10 ("mon.csv", 2)"#);
    assert_eq!(found(volumes, "EUA-2023-12"), r#"20 ("mon.csv", 3) 21 ("tue.csv", 3) 22 ("wed.csv", 3)"#);
}
