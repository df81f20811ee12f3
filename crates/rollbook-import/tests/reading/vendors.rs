//! The layouts of central banks and vendors, with invented numbers.

use crate::support::*;
use rollbook::Code;
use rollbook::data::Kind;

#[test]
fn fred_ids_each_have_their_own_direction() {
    let text =
        "observation_date,DEXUSEU,DEXUSUK,DEXCAUS,DFF,DTB3\n2023-03-14,1.07,1.21,1.36,4.5,4.6\n2023-03-15,.,,.,.,\n";
    let expected = [
        "EURUSD: 2023-03-14=1.07",
        "GBPUSD: 2023-03-14=1.21",
        "USDCAD: 2023-03-14=1.36",
        "EFFR: 2023-03-14=4.5",
        "TBILL: 2023-03-14=4.6",
    ];
    holds("fredgraph.csv", text, "{}", &expected);
    let data = load("fredgraph.csv", text, "{}").data.unwrap();
    assert!(data.find(Kind::Fx, "EURUSD").unwrap().fixing.unwrap().contains("New York"));
    assert!(data.find(Kind::StandInRate, "TBILL").is_some() && data.find(Kind::Rate, "TBILL").is_none());
}

#[test]
fn the_ecb() {
    let both = ["EURUSD: 2023-03-14=1.07", "EURGBP: 2023-03-14=0.88"];
    holds("rates.csv", "Date,USD,CYP,GBP,\n2023-03-14,1.07,N/A,0.88,\n", "{}", &both);
    holds("eurofxref.csv", "Date, USD, GBP, \n14 March 2023, 1.07, 0.88, \n", "{}", &both);
    holds("a.csv", "date,currency,rate\n2023-03-14,USD,1.07\n2023-03-14,GBP,0.88\n", r#"{"market":"EUR"}"#, &both);
    let portal =
        "\"DATE\",\"TIME PERIOD\",\"US dollar/Euro (EXR.D.USD.EUR.SP00.A)\"\n\"2023-03-14\",\"14 Mar 2023\",\"1.07\"\n";
    holds("a.csv", portal, "{}", &both[..1]);
    let service = "KEY,FREQ,CURRENCY,CURRENCY_DENOM,TIME_PERIOD,OBS_VALUE,OBS_STATUS,DECIMALS\n\
        EXR.D.USD.EUR.SP00.A,D,USD,EUR,2023-03-14,1.07,A,4\nEXR.D.GBP.EUR.SP00.A,D,GBP,EUR,2023-03-14,0.88,A,5\n";
    holds("data.csv", service, "{}", &both);
    let rate = "DATE,TIME PERIOD,Euro short-term rate - Total volume (EST.B.EU000A2X2A25.TT),Euro short-term rate (EST.B.EU000A2X2A25.WT)\n2023-03-14,14 Mar 2023,50000,2.4\n";
    holds("a.csv", rate, "{}", &["ESTR: 2023-03-14=2.4"]);
    assert_eq!(
        fails("a.csv", "Date,EUR,GBP\n2023-03-14,0.93,0.82\n", r#"{"column":"GBP"}"#, Code::UnknownSymbol)
            .proposal
            .as_deref(),
        Some("USD")
    );
}

#[test]
fn the_new_york_fed_and_the_bank_of_england() {
    let text = "Effective Date,Rate Type,Rate (%),1st Percentile (%),Volume ($Billions),SOFR Index\n\
        03/14/2023,EFFR,4.5,4.4,80,\n03/14/2023,OBFR,4.4,4.3,200,\n03/14/2023,SOFRAI,,,,1.06\n";
    holds("Search.csv", text, "{}", &["EFFR: 2023-03-14=4.5", "OBFR: 2023-03-14=4.4"]);
    holds("a.csv", "DATE,EFFR (PERCENT)\n03/14/2023[r],4.5\n", "{}", &["EFFR: 2023-03-14=4.5"]);
    let text =
        "\"Date\",\"Daily Sterling overnight index average (SONIA) rate   [a] [b]   IUDSOIA\"\n\"14 Mar 23\",\"3.9\"\n";
    holds("results.csv", text, "{}", &["SONIA: 2023-03-14=3.9"]);
    holds(
        "a.csv",
        "DATE,XUDLUSS,XUDLERS\n14 Mar 2023,1.21,1.13\n",
        "{}",
        &["GBPUSD: 2023-03-14=1.21", "GBPEUR: 2023-03-14=1.13"],
    );
    holds(
        "a.csv",
        "Date,SONIA Compounded Index\n14 Mar 2023,103.5\n",
        "{}",
        &["'SONIA Compounded Index': 2023-03-14=103.5"],
    );
    holds(
        "a.csv",
        "Date,€STR (%),T-Bill\n2023-03-14,2.4,4.6\n",
        "{}",
        &["ESTR: 2023-03-14=2.4", "TBILL: 2023-03-14=4.6"],
    );
}

#[test]
fn treasury_auctions_by_rate_or_by_price() {
    let by_price = "CUSIP,Security Type,Security Term,Auction Date,Issue Date,Maturity Date,Price per $100\n\
        X1,Bill,13-Week,03/13/2023,03/16/2023,06/15/2023,98.8\nX2,Bill,26-Week,03/13/2023,03/16/2023,09/14/2023,97.6\n";
    holds("Securities.csv", by_price, "{}", &["TBILL: 2023-03-13=4.747"]);
    let by_rate = "record_date,security_type,security_term,auction_date,high_discnt_rate,high_investment_rate\n\
        2023-03-16,Bill,13-Week,2023-03-13,4.750,4.88\n2023-03-23,Bill,13-Week,2023-03-20,null,null\n2023-03-16,Note,2-Year,2023-03-14,null,null\n";
    assert!(
        fails("a.csv", by_rate.replace("auction_date", "other"), "{}", Code::MissingColumn)
            .message
            .contains("auction_date")
    );
    holds("auctions.csv", by_rate, "{}", &["TBILL: 2023-03-13=4.75"]);
}

#[test]
fn price_vendors() {
    let layouts = [
        "\"Date\",\"Price\",\"Open\",\"High\",\"Low\",\"Vol.\",\"Change %\"\n\"03/14/2022\",\"78.27\",\"1\",\"1\",\"1\",\"1.20K\",\"1.4%\"",
        "Time,Open,High,Low,Last,Change,%Chg,Volume,Open Int\n03/14/2022,1,1,1,78.27,1,+1%,1200,9\n\"Downloaded as of 03-15-2022 04:39pm CDT\"",
        "Date,Open,High,Low,Close,Adj Close,Volume\n2022-03-14,1,1,1,78.27,70,1200",
        "Price History;;;\nPrice;Volume;Count;\n70.00 - 80.00;1.200;1;\nHigh;79,00;14-Mar-2022;\nExchange Date;Close;Turnover - USD;Volume\n14-Mar-2022;78,27;9,5;1.200",
        "Date\tClose Close price adjusted for splits.\tAdj Close Adjusted for dividends.\tVolume\nMar 14, 2022\t78.27\t70.00\t1,200",
        "Start,14/03/2022,\nName,EUA DEC 2022 - SETT. PRICE,EUA DEC 2022 - VOLUME\nCode,X(PS),X(VM)\nCURRENCY,E,\n14/03/2022,78.27,1200",
        "Date,Price,Volume\nMon Mar 14 2022 00:00:00 GMT+0100 (Central European Standard Time),78.27,1200",
        "Date,PX_LAST,PX_SETTLE,PX_VOLUME,OPEN_INT\n14/03/2022,1,78.27,1200,9",
        "<TICKER>,<PER>,<DATE>,<TIME>,<OPEN>,<CLOSE>,<VOL>,<OPENINT>\nCKZ22,D,20220314,000000,1,78.27,1200,9",
    ];
    for text in layouts {
        holds("ECFZ22.csv", text, "{}", &["EUA-2022-12: 2022-03-14=78.27", "EUA-2022-12 volume: 2022-03-14=1200"]);
        assert_eq!(warnings(load("ECFZ22.csv", text, "{}")), []);
    }
}
