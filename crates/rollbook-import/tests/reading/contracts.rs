//! Which contract a row is of, and in what unit it is priced.

use crate::support::{chosen, fails, holds, inspect, load, warns};
use rollbook::definition::Definition;
use rollbook::{Code, Error};
use rollbook_import::{Detail, Hints, Reader, read};

#[test]
fn a_last_trading_day_gives_the_delivery_month_by_its_markets_rule() {
    for (code, expiry, contract) in [
        ("CL", "2019-12-19", "CL-2020-01"),
        ("NG", "20190626", "NG-2019-07"),
        ("SB", "06/28/2019", "SB-2019-07"),
        ("BRN", "2019-06-28", "BRN-2019-08"),
        ("BRN", "2015-06-15", "BRN-2015-07"),
        ("GC", "2019-08-28", "GC-2019-08"),
        ("EUA", "2019-12-16", "EUA-2019-12"),
        // A spreadsheet's reading of Jul-19.
        ("CL", "2019-07-01", "CL-2019-07"),
    ] {
        let text = format!("date,symbol,expiration,close\n2015-06-03,{code},{expiry},53.1\n");
        holds("a.csv", &text, "{}", &[&format!("{contract}: 2015-06-03=53.1")]);
    }
}

#[test]
fn a_last_trading_day_of_a_market_whose_rule_is_not_known_is_asked_about() {
    let text = "date,symbol,expiry,close\n2019-06-03,LBS,2019-06-20,53.1\n";
    let question = fails("a.csv", text, "{}", Code::AmbiguousExpiry);
    assert_eq!(question.remedies[1].label, "It is LBS-2019-07");
    let hints = serde_json::to_string(&question.remedies[1].hints).unwrap();
    holds("a.csv", text, &hints, &["LBS-2019-07: 2019-06-03=53.1"]);
}

#[test]
fn a_weekly_vix_future_is_told_by_its_expiry() {
    let long = "Date,Product,Expiration,Settle\n2021-03-08,VX,2021-03-10,22.5\n2021-03-08,VX,2021-03-17,23.5\n";
    holds("a.csv", long, "{}", &["VX-2021-03: 2021-03-08=23.5"]);
    let own = "Trade Date,Futures,Settle\n2021-03-08,H (Mar 2021),25.5\n";
    holds("VX_2021-03-17.csv", own, "{}", &["VX-2021-03: 2021-03-08=25.5"]);
    assert!(fails("VX_2021-03-10.csv", own, "{}", Code::UnknownSymbol).message.contains("2021-03-10"));
}

#[test]
fn an_exchange_or_a_description_tells_another_product_under_the_same_name() {
    for (header, own, other) in [
        ("Exchange", "CBOT", "Euronext"),
        ("Exch", "XCBT", "Bourse de Nulle Part"),
        ("Description", "Wheat futures", "Weather futures"),
    ] {
        let text = |cell: &str| format!("Date,{header},Symbol,Settle\n2023-10-23,{cell},ZWZ23,580\n");
        holds("a.csv", &text(own), "{}", &["ZW-2023-12: 2023-10-23=580"]);
        assert!(
            fails("a.csv", text(other), "{}", Code::UnknownSymbol)
                .message
                .to_lowercase()
                .contains(&other.to_lowercase())
        );
    }
}

#[test]
fn a_unit_that_the_file_states_is_converted() {
    for (header, written, read) in [
        ("XBZ3 Comdty", "225", "RB-2023-12: 2023-10-23=2.25"),
        ("HOZ3 Comdty", "305", "HO-2023-12: 2023-10-23=3.05"),
        ("HOZ23", "3.05", "HO-2023-12: 2023-10-23=3.05"),
        ("HOZ23 (USd/gal)", "305", "HO-2023-12: 2023-10-23=3.05"),
        ("ZCZ23 ($/bu)", "6.5", "ZC-2023-12: 2023-10-23=650"),
        ("ZCZ23 (cents per bushel)", "650", "ZC-2023-12: 2023-10-23=650"),
        ("ZCZ23 (USD)", "650", "ZC-2023-12: 2023-10-23=650"),
        ("UKA Dec23 (pence)", "4150", "UKA-2023-12: 2023-10-23=41.5"),
    ] {
        holds("a.csv", &format!("Date,{header}\n2023-10-23,{written}\n"), "{}", &[read]);
    }
    holds("a.csv", "Date,Symbol,Unit,Settle\n2023-10-23,KCZ23,USD/lb,1.65\n", "{}", &["KC-2023-12: 2023-10-23=165"]);
}

#[test]
fn vix_prices_on_the_old_scale_are_divided_and_those_that_were_rescaled_are_not() {
    let text = "Date,VXM07,VXQ07\n2007-03-23,142,14.9\n2007-03-26,14.3,15\n";
    holds(
        "a.csv",
        text,
        "{}",
        &["VX-2007-06: 2007-03-23=14.2 2007-03-26=14.3", "VX-2007-08: 2007-03-23=14.9 2007-03-26=15"],
    );
}

#[test]
fn a_zero_is_a_price_only_in_power() {
    let text = "Date,ECFZ22,PMIK22\n2022-03-14,0,0\n2022-03-15,77,1\n";
    holds("a.csv", text, "{}", &["EUA-2022-12: 2022-03-15=77", "PMI-2022-05: 2022-03-14=0 2022-03-15=1"]);
}

#[test]
fn one_days_prices_are_dated_by_a_hint_a_title_or_the_files_name() {
    let text = "Contract,Last Trade Date,Settle\nCLM22,2022-05-20,96.25\n";
    for (name, hints) in
        [("settle_20220314.csv", "{}"), ("03-14-2022/cl.csv", "{}"), ("cl 2021-01-05.csv", r#"{"date":"2022-03-14"}"#)]
    {
        holds(name, text, hints, &["CL-2022-06: 2022-03-14=96.25"]);
    }
    assert!(fails("cl.csv", text, "{}", Code::UnknownTable).message.contains("hint date"));
}

#[test]
fn of_a_days_statistics_the_last_settlement_is_read() {
    let text = "ts_event,ts_ref,price,quantity,stat_type,symbol\n\
        2023-05-15T18:31:00Z,2023-05-15T00:00:00Z,71.2,2147483647,3,CLN3\n\
        2023-05-15T20:10:00Z,,69.5,2147483647,4,CLN3\n\
        2023-05-16T01:00:00Z,2023-05-15T00:00:00Z,71.25,2147483647,3,CLN3\n";
    holds("a.csv", text, "{}", &["CL-2023-07: 2023-05-15=71.25"]);
}

#[test]
fn a_proposal_is_of_the_index_in_hand() {
    let proposal = |index: &str, price: &str| {
        let mut reader = Reader::new(Definition::built_in(index).unwrap().markets(), Detail::Load);
        reader.add(("a.csv", format!("Date,Dec23\n2023-10-23,{price}\n").into_bytes(), Hints::default())).finish();
        reader.finish().data.unwrap_err().remove(0).proposal
    };
    assert_eq!(proposal("sp-gsci-corn", "650").as_deref(), Some("ZC"));
    assert_eq!(proposal("ice-global-carbon", "80").as_deref(), Some("EUA"));
    assert_eq!(proposal("ice-global-carbon", "1950"), None);
}

/// The sheets of a workbook that has `hints`.
fn book(sheets: &[(&str, &str)], hints: &Hints) -> Result<Vec<String>, Error> {
    let names: Vec<String> = sheets.iter().map(|(sheet, _)| format!("book.xlsx/{sheet}")).collect();
    let parts = sheets.iter().zip(&names).map(|((sheet, text), name)| {
        let own = Hints { sheet: Some(sheet.to_string()), ..Hints::default() };
        rollbook_import::NamedFile::from((name, text, own)).within("book.xlsx", hints)
    });
    let loaded = read(parts, Detail::Load);
    loaded.data?;
    Ok(loaded
        .files
        .iter()
        .flat_map(|file| &file.series)
        .filter_map(|series| Some(format!("{} {}", series.symbol.as_ref()?, series.first?)))
        .collect())
}

#[test]
fn a_hinted_column_is_that_of_the_sheets_that_have_it() {
    let sheets = [("Prices", "Date,One,Two\n2021-03-15,40,41\n"), ("FX", "Date,EURUSD\n2021-03-15,1.19\n")];
    let hints = |column: &str| Hints {
        column: Some(column.to_owned()),
        symbol: Some("EUA-2021-12".to_owned()),
        ..Hints::default()
    };
    assert_eq!(book(&sheets, &hints("Two")).unwrap(), ["EUA-2021-12 2021-03-15", "EURUSD 2021-03-15"]);
    assert!(book(&sheets, &hints("Three")).unwrap_err().iter().any(|problem| problem.code == Code::MissingColumn));
}

#[test]
fn the_remedy_for_one_sheet_goes_to_its_workbook_and_leaves_the_others_alone() {
    let sheets = [("A", "Date,ECFZ21\n01/03/2021,40\n"), ("B", "Date,EURUSD\n03/01/2021,1.19\n")];
    let mut hints = Hints::default();
    for choice in [0, 1] {
        let remedy = book(&sheets, &hints).unwrap_err().remove(0).remedies.remove(choice);
        assert_eq!(remedy.file.as_deref(), Some("book.xlsx"));
        hints = serde_json::from_value(remedy.hints.into()).unwrap();
    }
    assert_eq!(book(&sheets, &hints).unwrap(), ["EUA-2021-12 2021-03-01", "EURUSD 2021-03-01"]);
}

#[test]
fn a_warning_goes_once_it_is_answered() {
    let text = "Date,EUA Dec21 (USD)\n2021-03-01,48\n";
    warns("a.csv", text, "{}", Code::CurrencyMismatch);
    let hints = r#"{"answers":[{"question":"currency-mismatch","verdict":"accept","name":"EUA-2021-12","what":"price",
        "from":"2021-03-01","to":"2021-03-01","count":1,"value":"48"}]}"#;
    let loaded = load("a.csv", text, hints);
    assert_eq!(loaded.files[0].notices, []);
    assert_eq!(loaded.data.unwrap().notices[0].code, Code::Answered);
    assert_eq!(chosen(&inspect("a.csv", text, hints)), ["EUA-2021-12: 2021-03-01=48"]);
}
