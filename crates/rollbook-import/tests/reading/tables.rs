//! The tables with fixed fields.

use crate::support::*;
use rollbook::Code;
use rollbook_import::{Detail, Hints, TableKind, read};

const BONDS: &str = "id,issuer,currency,coupon,issue_date,maturity,amount,frequency,day_count,type,features\n";

#[test]
fn users_own_markets_pairs_and_rates() {
    holds("a.csv", "date,contract,price\n2024-01-15,CL-2024-03,72.5\n", "{}", &["CL-2024-03: 2024-01-15=72.5"]);
    holds(
        "a.csv",
        "date,pair,rate\n2024-01-15,XAUUSD,2050.5\n2024-01-15,usd/kzt,450\n",
        "{}",
        &["XAUUSD: 2024-01-15=2050.5", "USDKZT: 2024-01-15=450"],
    );
    holds(
        "a.csv",
        "date,series,percent\n2024-01-15,SOFR,5.3\n2024-01-15,corra,5\n",
        "{}",
        &["SOFR: 2024-01-15=5.3", "CORRA: 2024-01-15=5"],
    );
    fails("a.csv", "date,pair,rate\n2024-01-15,EURO,1.1\n", "{}", Code::InvalidSymbol);
}

#[test]
fn weights_loads_disruptions_and_candidates() {
    holds("a.csv", "Year;Constituent;Percent\n2023;eua  1y;24,5\n", "{}", &["EUA 1Y weight: 2023-01-01=24.5"]);
    let loads = "year,hub,load_mwh,lb_per_mwh\n2020,PJM,\"780,000,000\",\n2021,PJM,,850.5\n";
    holds("a.csv", loads, "{}", &["PJM load: 2020-01-01=780000000", "PJM carbon intensity: 2021-01-01=850.5"]);
    holds("a.csv", "date,market\n2020-09-15,eua\n", "{}", &["EUA disruption: 2020-09-15=1"]);
    holds("a.csv", "date,market\n2020-09-15,EUA.\n", "{}", &["EUA disruption: 2020-09-15=1"]);
    let auction = "Security Type,Security Term,Auction Date,High Rate\nＢｉｌｌ,１３-Week,2023-03-13,4.75\n";
    holds("a.csv", auction, "{}", &["TBILL: 2023-03-13=4.75"]);
    holds("a.csv", "date,market,Remarks\n2020-09-15,eua,limit up\n", "{}", &["EUA disruption: 2020-09-15=1"]);
    let candidates =
        "year,hub,contract,exchange,hours,expiry,settlement,volume\n2023,PJM,PMI,IFUS,peak,monthly,cash,5200\n";
    let report = inspect("a.csv", candidates, "{}");
    assert_eq!((report.table, report.rows_read), (Some(TableKind::Candidates), 1));
    assert_eq!(warnings(load("a.csv", candidates.replace("IFUS", "ICE"), "{}")), []);
    assert_eq!(warns("a.csv", &candidates.replace("IFUS", "Power Bourse"), "{}", Code::UnusedRows).line, Some(2));
    assert_eq!(fails("a.csv", candidates.replace("IFUS", "IFSU"), "{}", Code::InvalidRow).line, Some(2));
    fails("a.csv", candidates.replace("peak", "peek"), "{}", Code::InvalidRow);
    fails("a.csv", "year,constituent,percent\nnext,EUA,50\n", "{}", Code::InvalidRow);
}

#[test]
fn ratings_as_people_write_them() {
    let forms = [
        ("bbb−", 10),
        ("BB+ *-", 11),
        ("BBB /*-", 9),
        ("(P)Baa3", 10),
        ("BA1", 11),
        ("BB+u", 11),
        ("BB- (Watch Neg)", 13),
        ("SD", 22),
        ("WR", 0),
        ("nr", 0),
    ];
    for (form, score) in forms {
        for agency in ["Moody's", "SP", "S&P", "fitch"] {
            holds(
                "a.csv",
                &format!("date,id,agency,rating\n2023-01-16,B1,{agency},{form}\n"),
                "{}",
                &[&format!("B1 rating: 2023-01-16={score}")],
            );
        }
    }
}

#[test]
fn every_bad_bond_row_is_reported() {
    let bonds = format!(
        "{BONDS}A,Acme,USD,5,2020-01-15,2019-01-15,500,,,,\nB,Acme,USD,5,2020-01-15,2030-01-15,-1,5,ACT/366,odd,coco magic\nC,Acme,USD,5,2020-01-15,,500,,,,\n"
    );
    let ratings = "date,id,agency,rating\n2023-01-16,A,Acme Ratings,BBX\n2023-01-16,A,Fitch,BB+/Ba1\n";
    let events = "date,id,event,value\n2023-01-16,A,merger,\n2023-01-16,A,call,\n";
    let errors = read(
        [("b", bonds.as_str()), ("r", ratings), ("e", events)].map(|(name, text)| (name, text, Hints::default())),
        Detail::Load,
    )
    .data
    .unwrap_err();
    let found: Vec<&str> = errors.iter().map(|error| error.message.split(" is ").next().unwrap()).collect();
    let expected = "b, line 2: maturity|b, line 3: amount|b, line 3: day_count|b, line 3: type|b, line 3: frequency|b, line 3: features|\
        b, line 4: maturity|r, line 2: agency|r, line 2: rating|r, line 3: rating|e, line 2: event|e, line 3: value";
    assert_eq!(found.join("|"), expected);
}

#[test]
fn a_vendors_bond_table_gives_the_same_terms() {
    let canonical = format!("{BONDS}XS1,Acme,EUR,4.375,2020-01-15,2060-01-15,500000000,2,ACT/ACT,fixed,144a hybrid\n");
    let vendor = ";ISIN;Issuer Name;Ccy;Coupon Rate;Issue Date;Maturity Date;Amount Outstanding;Coupon Frequency;Day Count;Coupon Type;Flags\n\
        0;XS1;Acme;eur;4,375%;15/01/20;15/01/60;500.000.000;Semi-Annual;Actual/Actual (ICMA);Fixed:Plain Vanilla Fixed Coupon;Hybrid, 144A\n";
    // Two sets of terms for one id are an error, so a load that succeeds shows them to be equal.
    let both = |vendor: &str| {
        read([("a", canonical.as_str(), Hints::default()), ("b", vendor, Hints::default())], Detail::Load).data
    };
    assert!(both(vendor).is_ok(), "{:?}", both(vendor).err());
    assert_eq!(both(&vendor.replace("Semi-Annual", "Annual")).unwrap_err()[0].code, Code::ConflictingValues);
}

#[test]
fn what_a_bond_table_lacks_is_named() {
    let text = "Instrument,Coupon Rate,Maturity Date,Size,Currency,Issuer Ticker,First Day\nXS1,4.5,2030-01-15,500,EUR,ACME,2020-01-15\n";
    assert!(fails("a.csv", text, "{}", Code::MissingColumn).message.contains("issue_date, amount"));
    let report = inspect("a.csv", text, "{}");
    assert!(
        report.missing_columns == ["issue_date", "amount"] && !report.notices.iter().any(|notice| notice.is_error())
    );
    assert_eq!(load("a.csv", text, r#"{"columns":{"issue_date":"First Day","amount":"Size"}}"#).files[0].rows_read, 1);
}

#[test]
fn coupons_as_fractions() {
    warns("a.csv", &format!("{BONDS}A,Acme,USD,0.0525,2020-01-15,2030-01-15,500,,,,\n"), "{}", Code::CouponAsFraction);
    assert_eq!(
        warnings(load(
            "a.csv",
            format!(
                "{BONDS}A,Acme,EUR,0.125,2020-01-15,2030-01-15,500,,,,\nB,Acme,EUR,3,2020-01-15,2030-01-15,500,,,,\n"
            ),
            "{}"
        )),
        []
    );
}

#[test]
fn bond_prices_beside_their_terms_are_prices() {
    holds(
        "a.csv",
        "Date,ISIN,Coupon,Maturity,Rating,Bid,Ask\n2023-01-16,XS0123456789,4.5,2030-01-15,BB,98.5,99\n",
        "{}",
        &["XS0123456789: 2023-01-16=98.5"],
    );
}

#[test]
fn an_issuer_is_one_however_its_spaces_and_accents_are_saved() {
    let row = |issuer| format!("B1,{issuer},EUR,3.5,2020-01-15,2030-01-15,500000000,,,,\n");
    let bonds = |other| format!("{BONDS}{}{}", row("Société A"), row(other));
    // Two rows of one bond conflict unless their issuers are the same.
    assert_eq!(warnings(load("a.csv", bonds("Socie\u{301}te\u{301}\u{a0}A"), "{}")), []);
    assert!(load("a.csv", bonds("Société B"), "{}").data.is_err());
}
