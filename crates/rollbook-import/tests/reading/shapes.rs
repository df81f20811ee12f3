//! Where the table is, and which of its columns are read.

use crate::support::*;
use rollbook::Code;
use rollbook_import::{Detail, SkipReason, read};

const BOTH: &[&str] =
    &["EUA-2022-12: 2022-03-14=78.27 2022-03-15=77.43", "EUA-2023-12: 2022-03-14=80.01 2022-03-15=79.3"];
const ONE: &[&str] = &["EUA-2022-12: 2022-03-14=78.27 2022-03-15=77.43"];

#[test]
fn two_contracts_in_every_shape() {
    let shapes = [
        "date,contract,price\n2022-03-15,EUA-2022-12,77.43\n2022-03-14,EUA-2023-12,80.01\n2022-03-14,EUA-2022-12,78.27\n2022-03-15,EUA-2023-12,79.3",
        "Symbol,Settle,Trade Date\nECFZ22,78.27,2022-03-14\nECFZ22,77.43,2022-03-15\nECFZ23,80.01,2022-03-14\nECFZ23,79.3,2022-03-15",
        "Date,Product,Strip,Settlement Price\n2022-03-14,EUA,Dec22,78.27\n2022-03-15,EUA,Dec22,77.43\n2022-03-14,EUA,Dec23,80.01\n2022-03-15,EUA,Dec23,79.3",
        "Date,Market,Year,Month,Close\n2022-03-14,EUA,2022,12,78.27\n2022-03-15,EUA,2022,12,77.43\n2022-03-14,EUA,2023,12,80.01\n2022-03-15,EUA,2023,12,79.3",
        "Date,Market,Expiry,Close\n2022-03-14,EUA,2022-12-19,78.27\n2022-03-15,EUA,2022-12-19,77.43\n2022-03-14,EUA,2023-12-18,80.01\n2022-03-15,EUA,2023-12-18,79.3",
        "Date,EUA Dec-22,EUA Dec-23\n2022-03-14,78.27,80.01\n2022-03-15,77.43,79.3",
        ",Date,,eua22,eua23,Oil,\n0,20220314,,78.27,80.01,106.9,\n,,,,,,\n1,20220315,,77.43,79.3,99.9,",
        ",ECFZ22,ECFZ23\n2022-03-14,78.27,80.01\n2022-03-15,77.43,79.3",
        "EUA futures\n\nDate,Dec22,Dec23\n2022-03-14,78.27,80.01\n2022-03-15,77.43,79.3\nSource: a vendor",
        "EUA\nDate,2022-12-01,2023-12-01\n2022-03-14,78.27,80.01\n2022-03-15,77.43,79.3",
        "Date,MOZ2 Comdty,Date,MOZ3 Comdty\n2022-03-14,78.27,2022-03-15,79.3\n2022-03-15,77.43,2022-03-14,80.01",
        "MOZ2 Comdty,,,MOZ3 Comdty,\nDate,PX_LAST,,Date,PX_LAST\n2022-03-14,78.27,,2022-03-14,80.01\n2022-03-15,77.43,,2022-03-15,79.3\n2022-03-16,#N/A,,,",
        "MOZ2 Comdty,,MOZ3 Comdty,\n2022-03-14,78.27,2022-03-14,80.01\n2022-03-15,77.43,2022-03-15,79.3",
        ",CFI2Z2,,CFI2Z3,\nTimestamp,Open,Close,Open,Close\n2022-03-14,1,78.27,1,80.01\n2022-03-15,1,77.43,1,79.3",
        "Price,Close,Close,Open,Open\nTicker,CKZ22,CKZ23,CKZ22,CKZ23\nDate,,,,\n2022-03-14,78.27,80.01,1,1\n2022-03-15,77.43,79.3,1,1",
        "Date,ECFZ22,ECFZ23\n,Settle,Settle\n,EUR/t,EUR/t\n2022-03-14,78.27,80.01\n2022-03-15,77.43,79.3",
        "Date,ECFZ22 Open,ECFZ22 Settle,ECFZ23 Last,ECFZ23 Close\n2022-03-14,1,78.27,1,80.01\n2022-03-15,1,77.43,1,79.3",
        "Date,Contract 1,Price 1,Contract 2,Price 2\n2022-03-14,ECFZ22,78.27,ECFZ23,80.01\n2022-03-15,ECFZ23,79.3,ECFZ22,77.43",
    ];
    for text in shapes {
        holds("download.csv", text, "{}", BOTH);
    }
    let text = "DATETIME,PRICE,PRICE_CONTRACT,FORWARD,FORWARD_CONTRACT\n2022-03-14 23:00:00,78.27,20221200,80.01,20231200\n\
        2022-03-15 15:00:00,77.1,20221200,,20231200\n2022-03-15 23:00:00,79.3,20231200,77.43,20221200";
    holds("EUA.csv", text, "{}", BOTH);
}

#[test]
fn one_contract_with_things_around_it() {
    let shapes = [
        "2022-03-14,78.27\n2022-03-15,77.43",
        "44634,78.27\n44635,77.43",
        "Prices\n2022-03-14,78.27\n2022-03-15,77.43",
        "Export of 2022-03-16\n\nStart Date,2022-03-14\nEnd Date,2022-03-15\nDate,PX_LAST\n2022-03-14,78.27\n2022-03-15,77.43",
        "Datum;Eröffnung;Hoch;Tief;Schlusskurs\n14.03.2022;1;1;1;78,27\n15.03.2022;1;1;1;77,43",
        "FECHA;Último;Apertura;% var.\n14/03/2022;78,27;1;1%\n15/03/2022;77,43;1;1%",
        "date;dernier;ouv.;plus haut\n14/03/2022;78,27;1;1\n15/03/2022;77,43;1;1",
        "Date,Close\n2022-03-14,78.27\nDate,Close\n2022-03-15,77.43\n\nAverage,77.85\n\"Prices are delayed, and indicative\"\nA note, with, commas, in it",
        "Date,Year,Month,Close\n2022-03-14,2022,3,78.27\n2022-03-15,2022,3,77.43",
        "id,Date,Close\n1,2022-03-14,78.27\n2,2022-03-15,77.43",
        "Date,Settle,Close\n2022-03-14,,78.27\n2022-03-15,,77.43",
        "Date,Symbol,Close\n2022-03-14,XYZ,78.27\n2022-03-15,XYZ,77.43",
    ];
    for text in shapes {
        holds("a.csv", text, r#"{"symbol":"EUA-2022-12"}"#, ONE);
    }
}

#[test]
fn settlement_before_close_before_last_before_bid() {
    let order = ["Settle", "Close", "Last", "Bid"];
    for from in 0..order.len() {
        let headers: Vec<&str> =
            order[from..].iter().rev().copied().chain(["Prev. Settle", "Adj Close", "Ask"]).collect();
        let report = inspect(
            "ECFZ22.csv",
            format!("Date,{}\n2022-03-14{}\n", headers.join(","), ",1.5".repeat(headers.len())),
            "{}",
        );
        let chosen: Vec<&str> =
            report.series.iter().filter(|series| series.chosen).map(|series| series.column.as_str()).collect();
        assert_eq!((chosen, report.series.len()), (vec![order[from]], headers.len()));
        assert!(
            report
                .notices
                .iter()
                .any(|notice| notice.code == Code::ColumnChosen && notice.message.contains(order[from]))
        );
    }
}

#[test]
fn volume_is_never_open_interest_or_turnover() {
    let volume = |header: &str, json| {
        load("ECFZ22.csv", format!("Date,Close,{header}\n2022-03-14,78.27,1,2,3\n"), json).files[0].series[0]
            .volume_column
            .clone()
    };
    assert_eq!(volume("Open Interest,Block Volume,Total Volume", "{}").as_deref(), Some("Total Volume"));
    assert_eq!(volume("Open Int,Turnover,Umsatz", "{}"), None);
    assert_eq!(volume("A,B,Volume", r#"{"volumeColumn":"B"}"#).as_deref(), Some("B"));
    assert_eq!(volume("A,B,Volume", r#"{"volumeColumn":""}"#), None);
    let data =
        load("a.csv", "Date,ECFZ22,Volume,ECFZ23,Volume\n2022-03-14,78.27,\"1,200\",80.01,30\n", "{}").data.unwrap();
    let lots = |name| {
        data.find(rollbook::data::Kind::Volume(rollbook::data::Source::Exchange), name)
            .map(|series| series.value(&series.points[0]).to_string())
    };
    assert_eq!([lots("EUA-2022-12"), lots("EUA-2023-12")], [Some("1200".into()), Some("30".into())]);
}

#[test]
fn an_open_choice_of_column_is_asked() {
    let text = "Date,Auction,Exchange A\n2022-03-14,76,78.27\n2022-03-15,,77.43\n";
    assert!(fails("ECFZ22.csv", text, "{}", Code::AmbiguousColumn).message.contains("\"Exchange A\""));
    assert_eq!(chosen(&inspect("ECFZ22.csv", text, "{}")), [""; 0]);
    holds("ECFZ22.csv", text, r#"{"column":"exchange a"}"#, ONE);
    fails("ECFZ22.csv", text, r#"{"column":"Close"}"#, Code::MissingColumn);
    fails("ECFZ22.csv", "Date,Open,High\n2022-03-14,1,2\n", "{}", Code::MissingColumn);
}

#[test]
fn the_header_and_the_dates_can_be_named() {
    let text = "Booked,Done,Close\n2022-03-16,2022-03-14,78.27\n2022-03-17,2022-03-15,77.43\n";
    holds("ECFZ22.csv", text, r#"{"dateColumn":"Done"}"#, ONE);
    holds(
        "ECFZ22.csv",
        "When,Close\n2022-01-03,1\n2022-01-04,1\nWhen,Close\n2022-03-14,78.27\n2022-03-15,77.43\n",
        r#"{"headerRow":4}"#,
        ONE,
    );
    fails("ECFZ22.csv", text, r#"{"headerRow":40}"#, Code::InvalidOption);
}

#[test]
fn a_second_table_is_not_read_as_the_first() {
    let first = "ECFZ22\nDate,Close,Open\n2022-03-14,78.27,1\n2022-03-15,77.43,1\n\n";
    for second in ["Date,Open,Close\n2022-03-16,1,78\n", "ECFZ23\nDate,Close,Open\n2022-03-16,80,1\n"] {
        assert_eq!(fails("a.csv", format!("{first}{second}"), "{}", Code::InvalidRow).line, Some(6));
    }
}

#[test]
fn the_report_shows_what_was_read_and_skipped() {
    let text = "A title\nDate;Close\n14/03/2022;78,27\n\n15/03/2022;-\nA note\n";
    let loaded = load("ICE_FUT_22.csv", text, "{}");
    let report = &loaded.files[0];
    let skipped: Vec<_> = report.skipped.iter().map(|rows| (rows.reason, rows.count, rows.first_line)).collect();
    assert_eq!(
        skipped,
        [(SkipReason::Header, 2, 1), (SkipReason::Blank, 1, 4), (SkipReason::NoValue, 1, 5), (SkipReason::Note, 1, 6)]
    );
    assert_eq!((report.preview.header_row, &report.preview.rows[2].cells[1]), (Some(2), &"78,27".to_owned()));
    assert_eq!(report.series[0].sparkline, [78.27]);
    assert_eq!(report.layout, inspect("b.csv", text.replace("78", "79"), "{}").layout);
    assert_ne!(report.layout, inspect("b.csv", text.replace("Close", "Last"), "{}").layout);
}

#[test]
fn a_sheet_of_notes_does_not_fail_its_workbook() {
    let notes = ("book.xlsx/Notes", "Prices from our broker\n", hints(r#"{"sheet":"Notes"}"#));
    let prices = ("book.xlsx/EUA Dec22", "Date,Close\n2022-03-14,78.27\n", hints(r#"{"sheet":"EUA Dec22"}"#));
    assert_eq!(warnings(read([notes.clone(), prices], Detail::Load))[0].code, Code::UnknownTable);
    assert!(read([notes], Detail::Load).data.is_err());
}
