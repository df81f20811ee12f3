//! How series get their names.

use crate::support::*;
use rollbook::Code;
use rollbook::data::{Kind, Source};
use rollbook::definition::Market;
use rollbook_import::{Detail, Hints, Reader};

const ROWS: &str = "Date,Close\n2022-03-14,1.27\n2022-03-15,1.43\n";

fn symbol(name: &str, text: &str, json: &str) -> Option<String> {
    inspect(name, text, json).series.first().unwrap_or_else(|| panic!("no series in {text}")).symbol.clone()
}

#[test]
fn codes_in_a_cell_a_header_a_title_a_sheet_a_name_or_a_hint() {
    let codes = [
        (
            "EUA-2022-12",
            "EUA-2022-12|eua-2022-12|ECFZ22|ECFZ2022|MOZ2 Comdty|MOZ22 Comdty|CFI2Z2|CFI2Z2^2|CKZ22|EUA Dec-22|EUA DEC 2022|EUADEC22|Dec22 EUA|EUA Dez 22|EUA 20221200|EUA_202212|EUA2022-12|ICEEUR:ECFZ2022|ECX EUA Futures Dec22|EU Allowance Dec-22",
        ),
        ("PMI-2023-05", "PMI K23|PMIK3|PJM May-23|PJM Western Hub Real-Time Peak Fixed Price Future May23"),
        ("SPM-2023-09", "CAISO SP-15 Sep23|SP15 Sep-23"),
        ("NEP-2023-07", "ISO-NE Mass Hub Jul23"),
        ("RGGI-2022-12", "Regional Greenhouse Gas Initiative Vintage 2022 Future Dec22"),
        ("PMI-2023-10", "PMI V23"),
        ("CCA-2022-12-V2023", "CCA-2022-12-V2023|CCA V23 Dec22|CCA Vintage 2023 Dec-22|CCAZ22 V2023"),
        ("CCA-2022-12", "CCA-2022-12-V2022|CCA V22 Dec22"),
        ("CL-2024-03", "CL-2024-03"),
        ("GBPUSD", "GBPUSD|GBP_USD|gbp-usd|GBPUSD=X|GBPUSD Curncy|USD per GBP|GBP Curncy|DEXUSUK|RXI$US_N.B.UK"),
        ("USDCAD", "CAD=X|CAD Curncy|CAD BGN Curncy|DEXCAUS|RXI_N.B.CA"),
    ];
    for (expected, codes) in codes {
        for code in codes.split('|') {
            let found = [
                symbol("a.csv", &format!("Date,Symbol,Close\n2022-03-14,{code},1.27\n"), "{}"),
                symbol("a.csv", &format!("Date,Contract,Close\n2022-03-14,{code},1.27\n"), "{}"),
                symbol("a.csv", &ROWS.replace("Close", code), "{}"),
                symbol("a.csv", &format!("Security,{code}\n{ROWS}"), "{}"),
                symbol("a.xlsx", ROWS, &format!(r#"{{"sheet":"{code}"}}"#)),
                symbol(&format!("downloads/{code}.csv"), ROWS, "{}"),
                symbol("a.csv", ROWS, &format!(r#"{{"symbol":"{code}"}}"#)),
            ];
            assert_eq!(found.each_ref().map(Option::as_deref), [Some(expected); 7], "{code}");
        }
    }
}

#[test]
fn a_name_settles_only_what_it_spells() {
    let names = [
        ("ckz22_daily_historical-data-01-05-2023.csv", Some("EUA-2022-12"), None),
        ("ECFZ22 (1).csv.gz", Some("EUA-2022-12"), None),
        ("UKA/Dec22.csv", Some("UKA-2022-12"), None),
        ("FX_EURUSD, 1D.csv", Some("EURUSD"), None),
        ("EUR_USD Historical Data.csv", Some("EURUSD"), None),
        ("ICE_FUT_22.csv", None, Some("EUA-2022-12")),
        ("uka23.csv", None, Some("UKA-2023-12")),
        ("EUA_2022-12-15.csv", None, Some("EUA-2022-12")),
        ("EUA Jan 2022 - Mar 2022.csv", None, Some("EUA-2022-12")),
        ("DTB3.csv", None, Some("TBILL")),
        ("XS0123456789.csv", None, Some("XS0123456789")),
        ("EUA front month.csv", None, None),
        ("prices.csv", None, None),
    ];
    for (name, symbol, proposal) in names {
        let report = inspect(name, ROWS, "{}");
        assert_eq!((report.series[0].symbol.as_deref(), report.proposal.as_deref()), (symbol, proposal), "{name}");
        if symbol.is_none() {
            assert_eq!(fails(name, ROWS, "{}", Code::UnknownSymbol).proposal.as_deref(), proposal);
        }
    }
    assert_eq!(symbol("a.csv", &format!("EUA prices as of December 2022\n{ROWS}"), "{}"), None);
}

#[test]
fn another_hub_or_product_of_a_grid_is_not_the_indexs() {
    for name in ["PJM Off-Peak May23", "PJM West Off-Peak May23", "ERCOT Houston May23 Settle", "CAISO NP-15 May23"] {
        assert_eq!(symbol("a.csv", &ROWS.replace("Close", name), "{}"), None, "{name}");
        assert_eq!(symbol(&format!("{name}.csv"), ROWS, "{}"), None, "{name}");
    }
    let text = "Date,PJM West May23 Settle,PJM Off-Peak Jun23 Settle\n2022-03-14,60.5,40.5\n";
    holds("a.csv", text, "{}", &["PMI-2023-05: 2022-03-14=60.5"]);
}

#[test]
fn a_name_in_several_cells() {
    let text = "Date,Contract,Expiry,Settle\n2022-03-14,CL,Dec-22,90.5\n2022-03-14,CL,Dec-23,80.5\n";
    holds("a.csv", text, "{}", &["CL-2022-12: 2022-03-14=90.5", "CL-2023-12: 2022-03-14=80.5"]);
    let text = "Trade Date,Contract,Product,Strip,Settlement Price\n03/14/2022,C,EUA Futures,12/1/2022,78.27\n";
    holds("a.csv", text, "{}", &["EUA-2022-12: 2022-03-14=78.27"]);
    holds(
        "a.csv",
        "Date,Contract,Vintage,Settle\n2022-03-14,CCA Dec22,2023,28.5\n",
        "{}",
        &["CCA-2022-12-V2023: 2022-03-14=28.5"],
    );
    holds("a.csv", "date,base,quote,rate\n2022-03-14,GBP,USD,1.3\n", "{}", &["GBPUSD: 2022-03-14=1.3"]);
    assert_eq!(
        symbol("a.csv", &format!("ICE EUA Futures\nContract: Dec 2022\n{ROWS}"), "{}").as_deref(),
        Some("EUA-2022-12")
    );
}

#[test]
fn dated_contracts_need_a_market() {
    let text = "Date,Dec22\n2022-03-14,78.27\n";
    assert_eq!(fails("a.csv", text, "{}", Code::UnknownSymbol).proposal.as_deref(), Some("EUA"));
    for (name, json) in [("uka.csv", "{}"), ("a.csv", r#"{"symbol":"UKA"}"#), ("eua.csv", r#"{"market":"UKA"}"#)] {
        assert_eq!(symbol(name, text, json).as_deref(), Some("UKA-2022-12"));
    }
}

#[test]
fn the_dates_settle_a_one_digit_year() {
    let text = "Date,MOZ2 Comdty\n2009-06-01,16\n2012-12-17,6.5\n2017-01-30,5.3\n2022-12-19,84\n";
    holds(
        "a.csv",
        text,
        "{}",
        &["EUA-2012-12: 2009-06-01=16 2012-12-17=6.5", "EUA-2022-12: 2017-01-30=5.3 2022-12-19=84"],
    );
}

#[test]
fn ids_are_kept_as_written_and_near_misses_are_errors() {
    for id in ["B0001", "F1", "H25", "acme 5.5 2030", "MO 4.8 02/14/29", "037833AK6", "1001", "XS0123456789", "MO1"] {
        assert_eq!(symbol("a.csv", &format!("date,contract,price\n2022-03-14,{id},99.5\n"), "{}").as_deref(), Some(id));
    }
    for miss in ["EUA-2020-13", "EUA-2020-1", "EUA-20-12", "PMI-2020", "CCA-2022-12-V", ""] {
        let text = format!("date,contract,price\n2022-03-14,EUA-2022-12,78\n2022-03-14,{miss},99.5\n");
        assert_eq!(fails("a.csv", text, "{}", Code::InvalidSymbol).line, Some(3), "{miss}");
    }
    fails("a.csv", ROWS, r#"{"symbol":"EUA-2020-13"}"#, Code::InvalidSymbol);
    holds(
        "a.csv",
        "Date,B1,B2\n2022-03-14,99,98\n",
        r#"{"headersAreIds":true}"#,
        &["B1: 2022-03-14=99", "B2: 2022-03-14=98"],
    );
}

#[test]
fn a_definition_adds_aliases() {
    let json =
        r#"{"id":"WTI","root":"CL","currency":"USD","unit":"bbl","lotSize":"1000","schedule":"s","aliases":["T"]}"#;
    let market: Market = serde_json::from_str(json).unwrap();
    let mut reader = Reader::new(&[market], Detail::Load);
    reader.add(("a.csv", b"Date,CLZ24,TF25,WTI Feb-25\n2024-03-14,70,71,72\n".to_vec(), Hints::default())).finish();
    let names: Vec<_> = reader.finish().files[0].series.iter().map(|series| series.symbol.clone().unwrap()).collect();
    assert_eq!(names, ["CL-2024-12", "CL-2025-01", "CL-2025-02"]);
}

#[test]
fn opis_prices_are_kept_apart() {
    let data = load(
        "a.csv",
        "date,contract,price,source\n2022-03-14,CCA-2022-12,28,OPIS\n2022-03-14,CCA-2022-12,29,ICE\n",
        "{}",
    )
    .data
    .unwrap();
    for (source, price) in [(Source::Opis, "28"), (Source::Exchange, "29")] {
        let series = data.find(Kind::Price(source), "CCA-2022-12").unwrap();
        assert_eq!(series.value(&series.points[0]).to_string(), price);
    }
    assert_eq!(inspect("CCAZ22.csv", ROWS, r#"{"source":"OPIS"}"#).series[0].kind, "OPIS price");
}

#[test]
fn a_hint_for_one_series_does_not_name_several() {
    fails("a.csv", "Date,ECFZ22,ECFZ23\n2022-03-14,78,80\n", r#"{"symbol":"UKA-2022-12"}"#, Code::AmbiguousColumn);
    fails(
        "a.csv",
        "Date,Symbol,Close\n2022-03-14,AAA,78\n2022-03-15,BBB,80\n",
        r#"{"symbol":"UKA-2022-12"}"#,
        Code::AmbiguousColumn,
    );
    warns("a.csv", "Date,Symbol,Close\n2022-03-14,ECFZ22,78\n2022-03-14,XYZ,80\n", "{}", Code::UnusedRows);
}
