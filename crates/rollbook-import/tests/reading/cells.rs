//! Encodings, delimiters, dates and numbers.

use crate::support::*;
use rollbook::Code;

const TWO_DAYS: &[&str] = &["EUA-2021-12: 2020-12-14=30.81 2020-12-15=32.02"];

#[test]
fn any_delimiter_and_line_end() {
    for delimiter in [",", ";", "\t", "|"] {
        for end in ["\n", "\r\n", "\r"] {
            for text in [
                "Date,Close\n2020-12-14,30.81\n2020-12-15,32.02",
                "\"Date\",\"Close\"\n\"2020-12-14\", \"30.81\"\n\n\"2020-12-15\",\"32.02\"\n",
            ] {
                let text = text.replace(',', delimiter).replace('\n', end);
                assert_eq!(chosen(&inspect("ECFZ21.csv", &text, "{}")), TWO_DAYS, "{text:?}");
            }
        }
    }
    holds("ECFZ21.csv", "sep=~\nDate~Close\n2020-12-14~30,81\n2020-12-15~32,02\n", "{}", TWO_DAYS);
}

#[test]
fn any_encoding() {
    let text = "Date;Clôture\n14 déc. 2020;30,81 €\n15 déc. 2020;32,02 €\n";
    let marked = format!("\u{feff}{text}");
    let windows: Vec<u8> = text.chars().map(|c| if c == '€' { 0x80 } else { c as u8 }).collect();
    let mut files = vec![(text.into(), "UTF-8"), (marked.clone().into(), "UTF-8"), (windows, "Windows-1252")];
    files.push((marked.encode_utf16().flat_map(u16::to_le_bytes).collect(), "UTF-16"));
    files.push((marked.encode_utf16().flat_map(u16::to_be_bytes).collect(), "UTF-16"));
    for (bytes, encoding) in files {
        let report = inspect("ECFZ21.csv", bytes, "{}");
        assert_eq!(chosen(&report), TWO_DAYS);
        assert_eq!((report.encoding.as_str(), report.series[0].column.as_str()), (encoding, "Clôture"));
    }
}

#[test]
fn signs_and_accents_in_windows_1252() {
    let cells =
        ["£1,234", "30,81\u{a0}€", "€\u{a0}30,81", "1\u{a0}234,5", "1’234.5", "Échéance", "Stück", "#¡VALOR!", "½"];
    for (header, cell) in cells.into_iter().flat_map(|header| cells.map(|cell| (header, cell))) {
        let text = format!("Date;{header}\r\n{}", format!("2020-12-14;{cell}\r\n").repeat(300));
        assert_eq!(rollbook_import::decode(&encoding_rs::WINDOWS_1252.encode(&text).0), text);
        assert_eq!(rollbook_import::decode(text.as_bytes()), text);
    }
}

#[test]
fn utf_8_that_is_cut_within_a_character() {
    assert_eq!(rollbook_import::decode(b"Cl\xC3\xB4ture \xE2\x82"), "Clôture \u{fffd}");
}

#[test]
fn utf_16_needs_its_mark() {
    let bytes: Vec<u8> = "Date,Close\n2020-12-14,30.81\n".encode_utf16().flat_map(u16::to_le_bytes).collect();
    assert!(fails("ECFZ21.csv", bytes, "{}", Code::UnreadableFile).message.contains("byte-order mark"));
}

#[test]
fn lines_are_counted_through_quoted_line_ends() {
    let text = "Date,Close,Note\r\n2020-12-14,30.81,\"two\r\nlines\"\r\n\r\n2020-12-15,3x,\r\n";
    assert_eq!(fails("ECFZ21.csv", text, "{}", Code::InvalidNumber).line, Some(5));
}

#[test]
fn forms_of_a_date() {
    let forms = "2020-12-15|2020/12/15|2020.12.15|2020-12-15 00:00:00|2020-12-15T23:30:00-05:00|2020-12-15T00:30:00.000Z|\
        2020-12-15+01:00|15/12/2020|12/15/2020|15.12.2020|15.12.20|12/15/20|12/15/2020 4:00 PM|15-Dec-20|15DEC2020|15 Dec 2020|\
        Dec 15, 2020|Tuesday, December 15th, 2020|15. Dezember 2020|15 décembre 2020|15 de diciembre de 2020|2020-Dec-15|\
        20201215|20201215.0|20201215 16:30:00|20201215T163000|20201215163000|44180|44180.6875|1608049800|1608049800000|\
        Tue Dec 15 16:30:00 UTC 2020|Tue Dec 15 2020 00:00:00 GMT+0100|'2020-12-15";
    for form in forms.split('|') {
        holds("ECFZ21.csv", &format!("Date;Close\n{form};32.02\n"), "{}", &["EUA-2021-12: 2020-12-15=32.02"]);
    }
    holds("a.csv", "Date,SONIA\n31 Dec 99,3.1\n04 Jan 00,4.5\n", "{}", &["SONIA: 1999-12-31=3.1 2000-01-04=4.5"]);
}

#[test]
fn the_whole_column_decides_the_order() {
    let mut text = "date,contract,price\n".to_owned();
    (0..3000).for_each(|bond| text += &format!("01/02/2024,B{bond:04},99.5\n"));
    let error = fails("a.csv", &text, "{}", Code::AmbiguousDate);
    assert!(error.line == Some(2) && error.message.contains("dateOrder"));
    let first = |text: &str, json| inspect("a.csv", text, json).series[0].dates[0].to_string();
    assert_eq!(first(&text, r#"{"dateOrder":"dmy"}"#), "2024-02-01");
    assert_eq!(first(&format!("{text}01/13/2024,B0000,99.5\n"), "{}"), "2024-01-02");
    assert_eq!(first(&format!("{text}13/02/2024,B0000,99.5\n"), "{}"), "2024-02-01");
}

#[test]
fn a_short_year_may_come_first() {
    let text = "Date,Close\n20-12-14,30.81\n20-12-15,32.02\n";
    fails("ECFZ21.csv", text, "{}", Code::AmbiguousDate);
    holds("ECFZ21.csv", text, r#"{"dateOrder":"ymd"}"#, TWO_DAYS);
}

#[test]
fn bad_dates_are_errors_at_their_lines() {
    for bad in ["2020-02-30", "13/14/2020", "soon", "", "1850-01-01", "2020-12"] {
        for (text, line) in [
            (format!("Date,Close\n{bad},1.5\n15/12/2020,2.5\n"), 2),
            (format!("Date,Close\n15/12/2020,2.5\n{bad},1.5\n"), 3),
        ] {
            assert_eq!(fails("ECFZ21.csv", text, "{}", Code::InvalidDate).line, Some(line), "{bad}");
        }
    }
    fails("ECFZ21.csv", "Date,Close\n15/12/2020,1.5\n12/16/2020,2.5\n", "{}", Code::InvalidDate);
}

#[test]
fn intraday_rows_give_the_last_price_and_the_total_volume() {
    let expected = ["EUA-2021-12: 2020-12-14=30.81 2020-12-15=32.02", "EUA-2021-12 volume: 2020-12-14=12 2020-12-15=1"];
    let text = "Time,Last,Volume\n2020-12-15 09:00,32.02,1\n2020-12-14 5:00 PM,30.81,7\n2020-12-14 11:00 AM,30.5,5\n";
    holds("ECFZ21.csv", text, "{}", &expected);
    holds(
        "ECFZ21.csv",
        "Date,Time,Last,Volume\n2020-12-14,17:00,30.81,7\n2020-12-14,9:00,30.5,5\n2020-12-15,9:00,32.02,1\n",
        "{}",
        &expected,
    );
}

#[test]
fn shifted_dates_are_moved_back() {
    let days = |text: &str, json| inspect("EURUSD.csv", text, json).series[0].dates.clone();
    let table = |date: &dyn Fn(rollbook::Date, usize) -> String| {
        daily("time,close", "2021-03-01", 20, |day, at| format!("{},1.2", date(day, at)))
    };
    let plain = days(&table(&|day, _| day.to_string()), "{}");
    let since = |day| i64::from(day - rollbook::Date::EPOCH);
    let shifted = [
        table(&|day, _| (since(day) * 86_400 - 7_200).to_string()),
        table(&|day, _| (day - 1).to_string()),
        table(&|day, at| (since(day) * 86_400 - if at < 10 { 0 } else { 3_600 }).to_string()),
        table(&|day, _| (since(day) + 25_569 - 1_462).to_string()),
    ];
    for text in shifted {
        assert_eq!(days(&text, "{}"), plain, "{text}");
        assert_ne!(days(&text, r#"{"shiftDays":0}"#), plain);
        warns("EURUSD.csv", &text, "{}", Code::DatesMoved);
    }
}

#[test]
fn forms_of_a_number() {
    let forms = [
        ("1,234.5", "1234.5"),
        ("1.234,5", "1234.5"),
        ("1 234,5", "1234.5"),
        ("1\u{202f}234,5", "1234.5"),
        ("1'234.5", "1234.5"),
        ("1,234,567", "1234567"),
        ("0,123", "0.123"),
        ("€ 25.5", "25.5"),
        ("25,5 EUR", "25.5"),
        ("5.25%", "5.25"),
        ("(2.5)", "-2.5"),
        ("−2.5", "-2.5"),
        ("-€2.5", "-2.5"),
        ("2.5-", "-2.5"),
        ("+2.5", "2.5"),
        ("0.19K", "190"),
        ("1,5M", "1500000"),
        ("2.5E+1", "25"),
        ("2,5e-1", "0.25"),
        (".5", "0.5"),
        ("81.21s", "81.21"),
        ("14.32786083221435512", "14.32786083221435512"),
    ];
    for (form, value) in forms {
        holds(
            "ECFZ21.csv",
            &format!("Date;Close\n2020-12-15;{form}\n"),
            "{}",
            &[&format!("EUA-2021-12: 2020-12-15={value}")],
        );
    }
    for bad in ["1.2.3", "12,34.5", "abc", "--2", "1e99", "2 5", "(2.5", "25.5x"] {
        fails("ECFZ21.csv", format!("Date;Close\n2020-12-14;30.5\n2020-12-15;{bad}\n"), "{}", Code::InvalidNumber);
    }
}

#[test]
fn a_message_quotes_a_cell_on_one_line_without_control_characters() {
    let text = "Date,Close\n2020-12-14,30.5\n2020-12-15,\"see\nnote\u{1b}[2J\"\n";
    assert!(fails("ECFZ21.csv", text, "{}", Code::InvalidNumber).message.contains("\"see note [2J\""));
}

#[test]
fn gaps_are_never_zero() {
    for gap in ["", ".", "-", "–", "NA", "N/A", "#N/A", "#N/A N/A", "#VALUE!", "#NV", "NaN", "null", "ND"] {
        holds(
            "ECFZ21.csv",
            &format!("Date,Close\n2020-12-11,{gap}\n2020-12-14,30.81\n2020-12-15,32.02\n"),
            "{}",
            TWO_DAYS,
        );
    }
}

#[test]
fn thousands_or_decimals() {
    let text = "Date;Close\n2020-12-14;1,234\n2020-12-15;1,250\n";
    assert!(fails("ECFZ21.csv", text, "{}", Code::AmbiguousNumber).message.contains("1234 or 1.234"));
    let first = |text: &str, json| inspect("a.csv", text, json).series[0].values[0].to_string();
    assert_eq!(first(text, r#"{"decimal":","}"#), "1.234");
    assert_eq!(first(text, r#"{"decimal":"."}"#), "1234");
    assert_eq!(first(&format!("{text}2020-12-16;1,26\n"), "{}"), "1.234");
    assert_eq!(first("Date;Close;Open\n2020-12-14;1,234;999.5\n", "{}"), "1234");
    assert_eq!(first("Date,Close\n2020-12-14,1.234\n", "{}"), "1.234");
    assert_eq!(first("Date,Close,Open\n2020-12-14,1.234,\"999,5\"\n", "{}"), "1234");
    assert_eq!(first("date\tid\tprice\n2020-12-14\tB1\t94.873\n", "{}"), "94.873");
    assert_eq!(first("Date;EFFR\n2020-12-14;1,234\n", "{}"), "1.234");
    fails("ECFZ21.csv", "Date,Close\n2020-12-14,\"1,234\"\n", "{}", Code::AmbiguousNumber);
}

#[test]
fn a_date_and_a_price_are_not_taken_for_a_date_and_a_time() {
    let text = "Date\tSettle\n20220103\t1092,1\n20220104\t1000,1\n";
    holds("ECFZ22.csv", text, "{}", &["EUA-2022-12: 2022-01-03=1092.1 2022-01-04=1000.1"]);
}
