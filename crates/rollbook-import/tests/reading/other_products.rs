//! Things that are not what they look like.

use crate::support::*;
use rollbook::Code;
use rollbook_import::{Hints, read_trades};

/// A table with these headers and cells between a date and a price.
fn long(headers: &str, cells: &str) -> String {
    format!("Date,{headers},Settle\n2023-03-15,{cells},41.1\n")
}

#[test]
fn a_cell_that_contradicts_the_market_draws_a_question() {
    let rows = [
        ("Hub,Product,Strip", "PJM WH RT,Off-Peak Futures,May23", "off peak"),
        ("Product,Hub,Strip", "Peak Futures Daily Option,PJM WH RT,May23", "option"),
        ("Symbol,Strip,Load Shape", "PMI,May23,7x24", "7x24"),
        ("Symbol,Strip,Block", "PMI,May23,Base", "base"),
        ("Symbol,Strip,Peak", "PMI,May23,N", "\"n\""),
        ("Symbol,Hub,Strip", "OPJ,PJM WH RT,May23", "opj"),
        ("Market,Hub,Strip", "PJM,Day-Ahead,May23", "day ahead"),
        ("Market,Hub,Strip", "ERCOT,West,May23", "west"),
        ("ISO,Zone,Strip", "NYISO,J,May23", "\"j\""),
        ("Market,Location,Strip", "MISO,Somewhere New,May23", "somewhere"),
        ("Contract,Whatever", "SP15 May23,NP15 real time", "np15"),
        ("Hub,Product,Strip", "EUA,EU ETS 2 Futures,Dec28", "ets 2"),
        ("Hub,Product,Strip", "EUA,UKA Futures,Dec23", "UKA Futures"),
        ("Symbol,Strip", "ECFZ23,Dec24", "Dec24"),
        ("Symbol,Hub,Strip", "CB1,CCA V24,Dec23", "CCA V24"),
        ("Hub,Strip", "CCAS V23,Dec23", "CCAS"),
        ("Product,Strip,Description", "CCA,Dec23,California Carbon Allowance Specific Vintage 2023", "specific"),
        ("Symbol,Put/Call", "ECFZ23,P", "option"),
        ("contract,strike", "EUA-2023-12,90", "option"),
    ];
    for (headers, cells, cause) in rows {
        let text = long(headers, cells);
        let question = fails("a.csv", &text, "{}", Code::UnknownSymbol);
        assert!(question.message.contains(cause) && question.proposal.is_none(), "{text}{question:?}");
        warns(
            "a.csv",
            &text,
            r#"{"symbol":"PMI-2023-05"}"#.replace("PMI", &market_of(&question.message)).as_str(),
            Code::SymbolMismatch,
        );
    }
}

/// The market that a question says that the values are not of.
fn market_of(message: &str) -> String {
    message.split(" future.").next().and_then(|start| start.rsplit(' ').next()).unwrap().to_owned()
}

#[test]
fn cells_that_agree_change_nothing() {
    let rows = [
        ("Hub,Product,Strip", "PJM WH RT,Peak Futures (1 MW),May23", "PMI-2023-05"),
        ("Hub,Product,Strip", "ERCOT North 345KV Hub RT,Peak Futures,May23", "ERN-2023-05"),
        ("Commodity,Market,Hub,Strip", "Power,ERCOT,HB_NORTH,May23", "ERN-2023-05"),
        ("ISO,Zone,Strip,Peak", "NYISO,G,May23,Yes", "NGY-2023-05"),
        ("Hub,Strip,Type", "Nepool MH DA,May23,Future", "NEP-2023-05"),
        ("Symbol,Expiry Date,Strip", "PMI,2023-04-28,May23", "PMI-2023-05"),
        ("Hub,Product,Strip,Contract,Contract Type,Strike", "EUA,EUA Futures,Dec23,C,F,0", "EUA-2023-12"),
        ("Contract,Notes", "ECFZ23,option expiry", "EUA-2023-12"),
        ("Contract,Next Contract", "ECFZ23,ECFZ24", "EUA-2023-12"),
        ("Product,Strip,Description", "CCA,Dec23,California Carbon Allowance Vintage 2024 Future", "CCA-2023-12-V2024"),
        ("Product,Strip,Vintage", "CCA,Dec23,2024.0", "CCA-2023-12-V2024"),
    ];
    for (headers, cells, symbol) in rows {
        holds("a.csv", &long(headers, cells), "{}", &[&format!("{symbol}: 2023-03-15=41.1")]);
    }
}

#[test]
fn headers_titles_and_names_contradict_too() {
    let wide = |header: &str| format!("Date,{header}\n2023-03-15,41.1\n");
    for header in [
        "EUA2 Dec28",
        "EUA II Dec-28",
        "EU ETS 2 EUA Dec28",
        "EUA Aviation Dec23",
        "PMI May23 Off-Peak",
        "CCAS V23 Dec23",
    ] {
        fails("a.csv", wide(header), "{}", Code::UnknownSymbol);
    }
    for (name, title, header) in [
        ("a.csv", "Off-peak settlements\n", "PJM May23"),
        ("a.csv", "Hub,Houston\n", "ERCOT May23"),
        ("pjm_offpeak.csv", "", "PJM May23"),
        ("EUA Dec23 options.csv", "", "Close"),
        ("eua_2.csv", "", "Dec28"),
    ] {
        fails(name, format!("{title}{}", wide(header)), "{}", Code::UnknownSymbol);
    }
    let eua = ["EUA-2023-12: 2023-03-15=41.1"];
    holds("eua_2.csv", &wide("EUA Dec23"), "{}", &eua);
    holds("options/futures and options.csv", &wide("EUA Dec23"), "{}", &eua);
    holds("options.csv", &wide("EUA-2023-12"), "{}", &eua);
    holds("options.csv", &wide("Dec23"), r#"{"market":"EUA"}"#, &eua);
    for (name, title) in [("a.csv", "CCA Vintage 2024\n"), ("cca.csv", "Vintage,2024\n"), ("CB4.csv", "")] {
        holds(name, &format!("{title}{}", wide("Dec23")), "{}", &["CCA-2023-12-V2024: 2023-03-15=41.1"]);
    }
}

#[test]
fn other_products_beside_the_future_are_left_out_with_a_warning() {
    let files = [
        (
            "ECFZ23.csv",
            "Date,Type,Strike,Settle\n2023-03-15,C,90,2.5\n2023-03-15,F,,41.1\n2023-03-15,P,30,1\n",
            "EUA-2023-12",
        ),
        ("a.csv", "Date,EUA 2 Dec28 Settle,EUA Dec28 Close\n2023-03-15,60,41.1\n", "EUA-2028-12"),
        (
            "a.csv",
            "Date,Market,Hub,Strip,Settle\n2023-03-15,ERCOT,South,May23,9\n2023-03-15,ERCOT,North,May23,41.1\n",
            "ERN-2023-05",
        ),
    ];
    for (name, text, symbol) in files {
        holds(name, text, "{}", &[&format!("{symbol}: 2023-03-15=41.1")]);
        warns(name, text, "{}", Code::UnusedRows);
    }
    holds(
        "options.csv",
        &long("Symbol,Type", "ECFZ23,F").replace("41.1", "41.1\n2023-03-15,ECFZ23,C,2"),
        "{}",
        &["EUA-2023-12: 2023-03-15=41.1"],
    );
    let trades = "Time,Symbol,Type,Strike,Price\n09:30,ECFZ23,C,90,2.5\n09:31,ECFZ23,F,,41.1\n";
    let read = read_trades("a.csv", trades.as_bytes(), "2023-03-15".parse().unwrap(), &Hints::default()).unwrap();
    assert_eq!((read.trades.len(), read.trades[0].price.to_string()), (1, "41.1".to_owned()));
    assert_eq!((read.notices[0].code, read.notices[0].line), (Code::UnusedRows, Some(2)));
}

#[test]
fn ices_own_codes() {
    let vintages = ["CAY", "CAZ", "CB0", "CB1", "CB4", "CB5", "CB6"].into_iter().zip(2020..);
    let codes = vintages
        .map(|(code, year)| (code, if year == 2023 { "CCA-2023-12".into() } else { format!("CCA-2023-12-V{year}") }));
    for (code, symbol) in codes.chain([("RJ4", "RGGI-2023-12-V2024".into()), ("C", "EUA-2023-12".into())]) {
        let expected = format!("{symbol}: 2023-03-15=41.1");
        holds("a.csv", &long("Symbol,Strip", &format!("{code},Dec23")), "{}", &[&expected]);
        for name in ["# Dec23", "ICE #Z23", "ICE/#Z2023", "# FMZ0023!"] {
            holds("a.csv", &long("Symbol", &name.replace('#', code)), "{}", &[&expected]);
        }
    }
    // Elsewhere C is corn.
    fails("a.csv", long("Symbol", "CZ23"), "{}", Code::UnknownSymbol);
    holds("a.csv", &long("Symbol", "C Z3 Comdty"), "{}", &["ZC-2023-12: 2023-03-15=41.1"]);
    holds("a.csv", &long("Symbol", "C-2023-12"), "{}", &["C-2023-12: 2023-03-15=41.1"]);
    holds("a.csv", &long("Symbol,Product,Strip", "C,Corn,Dec23"), "{}", &["C-2023-12: 2023-03-15=41.1"]);
}

#[test]
fn published_levels_are_labelled_by_their_tickers() {
    let labels = |name, text: &str| {
        let chosen = inspect(name, text, "{}").series.into_iter().filter(|series| series.chosen);
        chosen.map(|series| (series.label.unwrap(), series.symbol)).collect::<Vec<_>>()
    };
    let both = ["ICEEUA", "ICEEUAT"].map(|ticker| (ticker.to_owned(), None));
    assert_eq!(labels("a.csv", "Date,ICEEUA,ICEEUAT Index\n2023-03-15,1500.5,1600.5\n"), both);
    assert_eq!(labels("a.csv", ",ICEEUA Index,ICEEUAT Index\nDates,PX_LAST,PX_LAST\n2023-03-15,1500.5,1600.5\n"), both);
    assert_eq!(labels("ICEEUA.csv", "Date,Open,Close\n2023-03-15,1,1500.5\n"), both[..1]);
    assert_eq!(labels("a.csv", "Security,.ICEEUA\nDate,Close\n2023-03-15,1500.5\n"), both[..1]);
    let question = fails("ECFZ23.csv", "Date,ICEEUA\n2023-03-15,150.5\n", "{}", Code::UnknownSymbol);
    assert!(question.message.contains("published levels"));
}

#[test]
fn a_benchmark_has_the_one_series_close() {
    let text = "Date,Open,High,Low,Close,Volume\n2023-03-15,1,3,1,2.5,0\n";
    for hints in ["{}", r#"{"column":"Close"}"#] {
        holds("SPY.csv", text, hints, &["'Close': 2023-03-15=2.5"]);
    }
}

#[test]
fn a_bonds_own_dates_do_not_date_its_price() {
    let prices = ["B1: 2021-03-17=97.25", "B2: 2021-03-17=103.5"];
    for own in ["Effective Date", "Issue Date", "Accrual Date", "Next Call Date", "Maturity", "First Settle Date"] {
        let table = format!("ISIN,{own},Price,Coupon (%)\nB1,2016-06-20,97.25,4.5\nB2,2019-10-03,103.5,5\n");
        for title in
            ["Holdings as of,\"Mar 17, 2021\"", "Inception Date,2001-01-05\nAs at 17/03/2021", "Date: 2021-03-17"]
        {
            holds("a.csv", &format!("{title}\n{table}Prices are indicative\n"), "{}", &prices);
        }
        assert_eq!(load("a.csv", &table, "{}").data.unwrap_err()[0].line, Some(1), "{own}");
        let dated = table
            .replace("(%)\n", "(%),Date\n")
            .replace("4.5\n", "4.5,2021-03-17\n")
            .replace(",5\n", ",5,2021-03-17\n");
        holds("a.csv", &dated, "{}", &prices);
    }
    // A publisher's effective date is the price's.
    let text = "Effective Date,ISIN,Maturity,Price\n2021-03-17,B1,2031-06-15,97.25\n2021-03-17,B2,2029-10-01,103.5\n";
    holds("a.csv", text, "{}", &prices);
    let text = "As of 2021-03-17\nMaturity,ISIN,Price\n2029-10-01,XS0000000017,103.5\n";
    holds("a.csv", text, "{}", &["XS0000000017: 2021-03-17=103.5"]);
    fails("a.csv", "As of 03/04/2021\nContract,Settle\nECFZ21,41.1\n", "{}", Code::AmbiguousDate);
}

#[test]
fn conversion_columns_are_not_fx() {
    let text = "Date,Price (EUR),Exchange rate EUR/USD\n2021-03-15,40.5,1.15\n";
    holds("ECFZ21.csv", text, "{}", &["EUA-2021-12: 2021-03-15=40.5"]);
    fails("a.csv", text, "{}", Code::UnknownSymbol);
    let fx = "EURUSD: 2021-03-15=1.15";
    holds("a.csv", text, r#"{"column":"Exchange rate EUR/USD"}"#, &[fx]);
    holds("a.csv", "Date,Exchange rate EUR/USD,Week\n2021-03-15,1.15,11\n", "{}", &[fx]);
    holds("ECFZ21.csv", "Date,Close,EURUSD\n2021-03-15,40.5,1.15\n", "{}", &["EUA-2021-12: 2021-03-15=40.5", fx]);
}

#[test]
fn a_pair_is_read_the_way_round_that_the_file_shows() {
    // Near parity, where the rates cannot tell.
    for header in ["Date,USD per 1 EUR", "Date,1 EUR = USD", "Date,USD/EUR\n,USD per EUR", "USD per EUR\nDate,USD/EUR"]
    {
        holds("a.csv", &format!("{header}\n2022-09-27,0.96\n"), "{}", &["EURUSD: 2022-09-27=0.96"]);
    }
    let text = "Date,USD/EUR\n2021-03-15,1.19\n";
    holds("a.csv", text, "{}", &["EURUSD: 2021-03-15=1.19"]);
    warns("a.csv", text, "{}", Code::InvertedPair);
    holds("a.csv", &text.replace("1.19", "0.84"), "{}", &["USDEUR: 2021-03-15=0.84"]);
    let legend = "V1,Pesos,\nV2,USD/CAD,Dollars\nDate,V1,V2\n2021-03-15,0.06,1.25\n";
    holds("a.csv", legend, "{}", &["USDCAD: 2021-03-15=1.25"]);
}
