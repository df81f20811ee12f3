//! Files of timed trades.

use crate::support::hints;
use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};
use rollbook::{Code, Error, Severity};
use rollbook_import::{FxTrade, Timestamp, Trade, Trades, limits::TRADES_BYTES, read_trades};

const HEADER: &str = "time,contract,price\n";

/// A file for 3 November 2022.
fn read(bytes: impl AsRef<[u8]>, json: &str) -> Result<Trades, Error> {
    read_trades("t.csv", bytes.as_ref(), "2022-11-03".parse().unwrap(), &hints(json))
}

fn shown(time: Timestamp) -> String {
    let (seconds, thousandths) = (time.millisecond / 1000, time.millisecond % 1000);
    let date = time.date.map_or(String::new(), |date| format!("{date} "));
    let fraction = if thousandths > 0 { format!(".{thousandths:03}") } else { String::new() };
    let offset = time.utc_offset_minutes.map_or(String::new(), |minutes| format!(" {minutes:+}"));
    format!("{date}{:02}:{:02}:{:02}{fraction}{offset}", seconds / 3600, seconds / 60 % 60, seconds % 60)
}

#[track_caller]
fn trades(bytes: impl AsRef<[u8]>, json: &str) -> Vec<String> {
    let read = read(bytes, json).unwrap();
    let contracts = read.trades.iter().map(|trade| format!("{} {} {}", shown(trade.time), trade.contract, trade.price));
    contracts
        .chain(read.fx.iter().map(|trade| format!("{} {} {}", shown(trade.time), trade.pair, trade.rate)))
        .collect()
}

#[track_caller]
fn errors(bytes: impl AsRef<[u8]>, code: Code) -> Vec<String> {
    let errors = read(bytes, "{}").unwrap_err();
    assert!(errors.iter().all(|error| error.code == code && error.file.as_deref() == Some("t.csv")), "{errors:#?}");
    errors.into_iter().map(|error| error.message).collect()
}

#[test]
fn times_are_read_in_each_form() {
    for (text, expected) in [
        ("9:30", "09:30:00"),
        ("09:30:15.2509", "09:30:15.250"),
        ("09:30:15,5", "09:30:15.500"),
        ("12:05 am", "00:05:00"),
        ("12:05PM", "12:05:00"),
        ("4:30:01 p.m. -04:00", "16:30:01 -240"),
        ("09:30 +0530", "09:30:00 +330"),
        ("09:30+01", "09:30:00 +60"),
        ("09:30 GMT+1", "09:30:00 +60"),
        ("2022-10-31T13:30:15Z", "2022-10-31 13:30:15 +0"),
        ("2022-10-31 13:30:15 UTC", "2022-10-31 13:30:15 +0"),
        ("10/31/2022 1:30 PM", "2022-10-31 13:30:00"),
        ("31. Okt. 2022, 13:30", "2022-10-31 13:30:00"),
        ("Mon Oct 31 13:30:15 2022", "2022-10-31 13:30:15"),
        ("20221031T133015Z", "2022-10-31 13:30:15 +0"),
        ("202210311330", "2022-10-31 13:30:00"),
        ("44865.395833333336", "2022-10-31 09:30:00"),
        ("1667223015.25", "2022-10-31 13:30:15.250 +0"),
        ("1667223015250999", "2022-10-31 13:30:15.250 +0"),
    ] {
        assert_eq!(text.parse().map(shown).as_deref(), Ok(expected), "{text}");
    }
}

#[test]
fn a_time_that_could_be_misread_is_refused() {
    let texts = "|24:00|9:60|9:3|09:30.5|109:30|09:30:15:250|13:00 AM|09:30 CET|09:30+25|09:30 2022|2022-10-31|20221031|\
                 44865|2022-02-30 09:30|2022-10-31+01:00";
    for text in texts.split('|') {
        let expected = format!("expected a time such as 09:30:15 or 2022-10-31T13:30:15Z, not \"{text}\"");
        assert_eq!(text.parse::<Timestamp>(), Err(expected));
    }
    assert!("03/04/2022 09:30".parse::<Timestamp>().unwrap_err().contains("the day or the month first"));
}

#[test]
fn a_file_is_read_as_a_spreadsheet_or_a_vendor_saves_it() {
    let utf16: Vec<u8> = "\u{feff}Timestamp|Symbol|Last|Size\r\n09:30|EUA-2022-12|90.5|4\r\n"
        .encode_utf16()
        .flat_map(u16::to_le_bytes)
        .collect();
    for bytes in [
        &b"time,contract,price\n09:30,eua-2022-12,90.5"[..],
        b"sep=;\r\nTrades of the day\r\nTime;Contract;Price\r\n;;\r\n09:30;EUA-2022-12;90,50\r\n",
        b"time\tcontract\tprice\n09:30\tEUA-2022-12\t9.05E+01\n",
        b"time;contract;price\n09:30;EUA-2022-12;90.500\n",
        &utf16,
        b"Uhrzeit;Kontrakt;Preis\n09:30;ECFZ22;90,50 \x80\n",
        b"ID,Trade Price,Last,Ticker,Trade Time\n7,\"90,50\",1,MOZ2 Comdty,9:30 AM\n",
        b"Date/Time,Instrument,Close,Last\n09:30,CFI2Z2,1,90.5\n\nTime zone: New York\n",
        b"Time,Product,Strip,Price\n09:30,EUA,Dec22,90.5\nTime,Product,Strip,Price\nTotal,,,90.5\n",
        b"Time,Product,Contract,Price\n09:30,EUA,Dec22,90.5\n",
        b"EUA futures\nTime,Contract,Price\n09:30,Dec22,90.5\n",
        b"EUA Dec-22\nTime,Price\n09:30,90.5\n",
    ] {
        assert_eq!(trades(bytes, "{}"), ["09:30:00 EUA-2022-12 90.5"], "{}", String::from_utf8_lossy(bytes));
    }
}

#[test]
fn a_vintage_may_have_a_column_of_its_own() {
    for text in [
        "Time,Product,Strip,Vintage,Price\n09:30,CCA,Dec22,2023,29\n",
        "Time,Symbol,Vintage,Price\n09:30,CCA Dec22,2023,29\n",
    ] {
        assert_eq!(trades(text, "{}"), ["09:30:00 CCA-2022-12-V2023 29"]);
    }
}

#[test]
fn hints_name_the_columns_and_the_contract() {
    let text = "When,What,Paid,Price\n09:30,Dec22,\"90,500\",1\n";
    let json = r#"{"columns":{"time":"When","contract":"What"},"column":"Paid","market":"UKA","decimal":","}"#;
    assert_eq!(trades(text, json), ["09:30:00 UKA-2022-12 90.5"]);
    assert_eq!(trades("time,price\n09:30,90.5\n", r#"{"symbol":"ECFZ22"}"#), ["09:30:00 EUA-2022-12 90.5"]);
}

#[test]
fn pairs_stand_beside_contracts() {
    let text =
        "time;contract;price\n10:00;eur/usd;1,099\n09:30;CL-2023-03;-1,5\n10:01;CAD=X;1,37\n10:02;USDVND;24.850\n";
    let expected =
        ["09:30:00 CL-2023-03 -1.5", "10:00:00 EURUSD 1.099", "10:01:00 USDCAD 1.37", "10:02:00 USDVND 24850"];
    assert_eq!(trades(text, "{}"), expected);
}

#[test]
fn the_order_of_dates_is_settled_by_a_hint_the_column_or_the_day() {
    let dates = |cells: &[&str], json| {
        let separate: String = cells.iter().map(|cell| format!("{cell},09:30,EUA-2022-12,90\n")).collect();
        let found = trades(format!("Date,Time,Contract,Price\n{separate}"), json);
        let joined = separate.replace(",09:30", " 09:30");
        assert_eq!(trades(format!("{HEADER}{joined}"), json), found);
        assert_eq!(trades(format!("Date,Contract,Price\n{joined}"), json), found);
        found.iter().map(|trade| trade[..10].to_owned()).collect::<Vec<_>>()
    };
    assert_eq!(dates(&["2022-11-03", "2022-11-04"], "{}"), ["2022-11-03", "2022-11-04"]);
    assert_eq!(dates(&["02.11.2022", "03.11.2022"], "{}"), ["2022-11-02", "2022-11-03"]);
    assert_eq!(dates(&["11/2/22", "11/3/22"], "{}"), ["2022-11-02", "2022-11-03"]);
    assert_eq!(dates(&["22/11/03"], "{}"), ["2022-11-03"]);
    assert_eq!(dates(&["11/03/2022", "14/03/2022"], "{}"), ["2022-03-11", "2022-03-14"]);
    assert_eq!(dates(&["11/03/2022"], r#"{"dateOrder":"dmy"}"#), ["2022-03-11"]);
    for cells in ["04/05/2022 09:30,EUA22,90\n", "03/11/2022 09:30,EUA22,90\n11/03/2022 09:30,EUA22,90\n"] {
        let found = errors(format!("{HEADER}{cells}"), Code::AmbiguousDate);
        assert!(found[0].starts_with("t.csv, line 2: ") && found[0].contains("the day or the month first"));
    }
}

#[test]
fn a_zone_in_the_header_is_applied_or_warned_of() {
    let file = |zone| format!("Time ({zone}),Contract,Price\n13:30,EUA22,90\n13:30-04:00,EUA22,91\n");
    assert_eq!(trades(file("UTC+1"), "{}"), ["13:30:00 +60 EUA-2022-12 90", "13:30:00 -240 EUA-2022-12 91"]);
    assert!(read(file("ET"), "{}").unwrap().notices.is_empty());
    assert_eq!(read(file("CET"), "{}").unwrap().notices[0].severity, Severity::Warning);
}

#[test]
fn rows_without_a_price_or_a_contract_are_left_out_with_a_warning() {
    let rows = "09:30,EUA22,90\n09:31,EUA22,#N/A\n09:32,EUA22,\n09:33,ACME,5\n09:34,MO1 Comdty,90\n09:35,ACME,6\n";
    let read = read(format!("{HEADER}{rows}"), "{}").unwrap();
    assert_eq!(read.trades.len(), 1);
    let warnings = read.notices.iter().filter(|notice| notice.severity == Severity::Warning);
    let [gaps, names] = warnings.map(|notice| &notice.message).collect::<Vec<_>>()[..] else { panic!("{read:#?}") };
    assert_eq!(gaps, "t.csv, line 3: \"#N/A\" is no price. The trades leave out 2 rows without one.");
    assert!(names.starts_with("t.csv, line 5: the trades in \"ACME\", \"MO1 Comdty\" are not used"));
}

#[test]
fn every_bad_row_is_named() {
    let rows = "25:00,EUA22,90\n10:00,EUA22,high\n10:00,,90\n10:00,EURUSD,0\n10:00,EUA22\n10:00,EUA22,\"90,500\"\n";
    assert_eq!(
        errors(format!("{HEADER}{rows}"), Code::InvalidRow),
        [
            "t.csv, line 2: expected a time such as 09:30:15 or 2022-10-31T13:30:15Z, not \"25:00\".",
            "t.csv, line 3: expected a price such as 84.10, not \"high\".",
            "t.csv, line 4: expected a contract such as EUA-2023-12, or a pair such as EURUSD.",
            "t.csv, line 5: expected an FX rate above zero, not 0.",
            "t.csv, line 6: expected 3 cells, not 2.",
            "t.csv, line 7: expected a price such as 84.10, not \"90,500\", which could be 90500 or 90.5.",
        ]
    );
    assert!(errors(format!("{HEADER}10:00,EUA22,90,5\n"), Code::InvalidRow)[0].contains("decimal commas"));
    assert!(errors("date,time,contract,price\n,10:00,EUA22,90\n", Code::InvalidRow)[0].contains("expected a date"));
    let many = errors(HEADER.to_owned() + &"25:00,EUA22,90\n".repeat(60), Code::InvalidRow);
    assert!(many.len() == 50 && many[49].ends_with("The file has 10 more like this."));
}

#[test]
fn a_file_without_the_columns_or_past_the_limit_is_refused() {
    for text in ["Title\ntime,price\n09:30,90\n", "date,contract,price\n2022-11-03,EUA22,90\n", "09:30,EUA22,90\n"] {
        assert_eq!(errors(text, Code::MissingColumn), ["t.csv, line 1: expected the columns time,contract,price."]);
    }
    assert!(errors("", Code::MissingColumn)[0].contains("the file is empty"));
    assert!(errors(vec![b' '; TRADES_BYTES + 1], Code::LimitExceeded)[0].contains("20,000,000 bytes"));
    assert!(trades(HEADER, "{}").is_empty());
}

#[test]
fn one_trade_is_read_from_its_three_cells() {
    let contract = |time, name| Trade::parse(time, name, "84.1").map(|trade| trade.contract.to_string());
    assert_eq!(contract("2022-11-03 09:30", "MOZ3").unwrap(), "EUA-2023-12");
    assert_eq!(contract("09:30", "MO-2023-12").unwrap(), "MO-2023-12");
    assert!(contract("09:30", "MOZ3").is_err() && contract("09:30", "EURUSD").is_err());
    assert_eq!(FxTrade::parse("09:30", "EURUSD", "1,099").unwrap().rate.to_string(), "1.099");
    assert!(FxTrade::parse("09:30", "EUA-2023-12", "1").unwrap_err().starts_with("expected a pair such as EURUSD"));
}

proptest! {
    #![proptest_config(Config { cases: 1000, rng_seed: RngSeed::Fixed(20_221_103), failure_persistence: None, ..Config::default() })]

    #[test]
    fn any_time_is_within_its_day_or_refused(text in "([0-9]{1,10}|[0-2][0-9]:[0-5][0-9]|[-+:.,/ TZé€]|pm|utc){0,7}") {
        prop_assert!(text.parse::<Timestamp>().ok().is_none_or(|time| time.millisecond < 86_400_000));
    }

    #[test]
    fn any_rows_give_trades_or_errors(rows in "(09:30|3/11/22|EUA22|EURUSD|[0-9]{1,4}|#N/A|[,,;\" .é\n\r]){0,30}") {
        let read = read(format!("{HEADER}{rows}"), "{}");
        prop_assert!(read.err().is_none_or(|errors| !errors.is_empty()));
    }
}
