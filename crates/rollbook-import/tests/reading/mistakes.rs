//! Each common mistake draws a notice that names the file and the cause, and sound data draws none.

use crate::support::*;
use rollbook::Code;
use rollbook_import::{Detail, Hints, read};
use std::fs;

fn prices(first: &str, count: usize) -> String {
    daily("Date,Close", first, count, |day, at| format!("{day},{}.25", 60 + at % 17))
}

#[test]
fn a_continuous_series_as_one_contract() {
    let hint = r#"{"symbol":"EUA-2022-12"}"#;
    let cases = [
        ("a.csv", prices("2022-06-01", 300)),
        ("a.csv", prices("2010-01-04", 3000)),
        ("a.csv", prices("2022-06-01", 9).replace("Close", "Front December")),
        ("a.csv", format!("MO1 Comdty\n{}", prices("2022-06-01", 9))),
        ("CFI2Zc1.csv", prices("2022-06-01", 9)),
        ("Carbon Emissions Futures Historical Data.csv", prices("2022-06-01", 9)),
    ];
    for (name, text) in cases {
        assert!(warns(name, &text, hint, Code::ContinuousSeries).message.contains("true roll"));
    }
}

#[test]
fn prices_after_expiry() {
    assert_eq!(warns("ECFZ22.csv", &prices("2022-12-29", 4), "{}", Code::PriceAfterExpiry).line, Some(4));
    assert_eq!(warnings(load("ECFZ22.csv", prices("2022-12-12", 6), "{}")), []);
}

#[test]
fn one_file_under_two_symbols() {
    let text = prices("2022-06-01", 9);
    let twice = |other| warnings(read(["ECFZ22.csv", other].map(|name| (name, &text, Hints::default())), Detail::Load));
    assert!(
        twice("ECFZ23.csv")[0].code == Code::DuplicateFile && twice("ECFZ23.csv")[0].message.contains("ECFZ22.csv")
    );
    assert_eq!(twice("CKZ22.csv"), []);
    warns("ECFZ22.csv", &text, r#"{"symbol":"EUA-2023-12"}"#, Code::SymbolMismatch);
}

#[test]
fn a_currency_that_is_not_the_contracts() {
    let texts = [
        "Currency,USD\nDate,Close\n2022-06-01,90.5",
        "Date,Close (USD)\n2022-06-01,90.5",
        "Date,Close\n2022-06-01,$90.5",
        "Date,Close,Currency\n2022-06-01,90.5,USD",
    ];
    for text in texts {
        assert!(warns("ECFZ22.csv", text, "{}", Code::CurrencyMismatch).message.contains("USD"));
        assert_eq!(warnings(load("CCAZ22.csv", text, "{}")), []);
    }
    warns("a.csv", "Date,UKA Dec22 (€/t)\n2022-06-01,90.5", "{}", Code::CurrencyMismatch);
}

#[test]
fn a_pair_upside_down() {
    warns("a.csv", "date,pair,rate\n2021-06-01,EURUSD,0.82\n", "{}", Code::InvertedPair);
    warns("a.csv", "date,pair,rate\n2021-06-01,CADUSD,1.21\n", "{}", Code::InvertedPair);
    warns("a.csv", "date,DEXUSEU\n2022-10-03,0.98\n", r#"{"symbol":"USDEUR"}"#, Code::InvertedPair);
    assert_eq!(warnings(load("a.csv", "date,pair,rate\n2022-09-27,EURUSD,0.96\n2021-06-01,USDGBP,0.7\n", "{}")), []);
}

#[test]
fn rates_as_fractions() {
    for row in ["2023-06-01,EFFR,0.05", "2021-06-01,EFFR,0.0006", "2016-06-01,TBILL,0.003", "2021-06-01,ESTR,-0.0056"] {
        warns("a.csv", &format!("date,series,percent\n{row}\n"), "{}", Code::RateAsFraction);
    }
    assert_eq!(
        warnings(load("a.csv", "date,series,percent\n2021-06-01,TBILL,0.02\n2021-06-01,SONIA,0.0505\n", "{}")),
        []
    );
}

#[test]
fn weekly_or_monthly_data() {
    let weekly = "Date,Close\n2022-06-03,1.1\n2022-06-10,1.2\n2022-06-17,1.3\n2022-06-24,1.4\n";
    assert!(warns("ECFZ22.csv", weekly, "{}", Code::SparseDates).message.contains("weekly"));
    assert_eq!(warnings(load("a.csv", weekly, r#"{"symbol":"TBILL"}"#)), []);
    for month in ["2022-06", "Jun 22", "06/2022"] {
        assert!(
            fails("ECFZ22.csv", format!("Date,Close\n{month},1.1\n"), "{}", Code::InvalidDate)
                .message
                .contains("monthly")
        );
    }
    let monthly = "DATE,FEDFUNDS\n2023-01-01,4.3\n2023-02-01,4.5\n2023-03-01,4.6\n2023-04-01,4.8\n";
    assert!(warns("a.csv", monthly, "{}", Code::SparseDates).message.contains("monthly"));
}

#[test]
fn a_file_cut_off_in_its_last_row() {
    let whole = daily("date,contract,price", "2022-06-01", 30, |day, at| format!("{day},EUA-2022-12,{}.25", 60 + at));
    let last_row = whole.trim_end().rfind('\n').unwrap() + 1;
    for end in last_row + 1..whole.len() - 1 {
        assert_eq!(warns("a.csv", &whole[..end], "{}", Code::TruncatedFile).line, Some(31));
        // 89 and 89.2 could be whole prices, and are kept with the warning.
        let is_kept = whole[..end].ends_with("89") || whole[..end].ends_with("89.2");
        assert_eq!(load("a.csv", &whole[..end], "{}").files[0].series[0].count, 29 + u32::from(is_kept));
    }
    assert_eq!(warnings(load("a.csv", whole.trim_end(), "{}")), []);
    warns("ECFZ22.csv", "Date,Close\n\"2022-06-01\",\"86.1\"\n\"2022-06-02\",\"8", "{}", Code::TruncatedFile);
    assert_eq!(
        fails("ECFZ22.csv", "Date,Close\n2022-06-01,\"86.1\n2022-06-02,86\n", "{}", Code::InvalidRow).line,
        Some(2)
    );
}

#[test]
fn what_is_no_table() {
    for (text, cause) in [
        ("<!DOCTYPE html>\n<title>403</title>", "HTML"),
        ("{\"error\":1}", "JSON"),
        ("[[1, 2]]", "JSON"),
        ("%PDF-1.7\n1 0 obj", "PDF"),
        ("{\\rtf1 Prices}", "document"),
        ("<svg><g/></svg>", "XML"),
        (" \n", "empty"),
        ("\u{1}\u{2}\u{3}", "not text"),
    ] {
        assert!(fails("a.csv", text, "{}", Code::UnreadableFile).message.contains(cause));
    }
    assert!(fails("a.csv", "Too Many Requests", "{}", Code::UnknownTable).message.contains("Too Many Requests"));
    assert!(
        fails("a.csv", "Contract,2022-03-14,2022-03-15\nECFZ22,78,77\n", "{}", Code::UnknownTable)
            .message
            .contains("across")
    );
    warns("a.csv", "date,contract,price\n", "{}", Code::UnusedFile);
}

#[test]
fn unquoted_decimal_commas() {
    let text = daily("Date,Price", "2022-01-03", 80, |day, _| format!("{day},25,35"));
    let errors = load("ECFZ22.csv", text, "{}").data.unwrap_err();
    assert!(errors[0].line == Some(2) && errors[0].message.contains("decimal commas"));
    assert!(errors.len() == 50 && errors[49].message.ends_with("30 more like this."));
}

#[test]
fn the_cases_draw_no_warning() {
    let mut files = 0;
    for case in fs::read_dir("../../tests/cases").unwrap() {
        let case = case.unwrap().path();
        let Ok(json) = fs::read_to_string(case.join("case.json")) else { continue };
        for name in serde_json::from_str::<serde_json::Value>(&json).unwrap()["files"].as_array().unwrap() {
            let name = name.as_str().unwrap();
            assert_eq!(warnings(load(name, fs::read(case.join(name)).unwrap(), "{}")), [], "{case:?}");
            files += 1;
        }
    }
    assert!(files > 30);
}
