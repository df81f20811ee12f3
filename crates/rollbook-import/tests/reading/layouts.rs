//! Layouts and cells that take more than a delimiter and a header to read.

use crate::support::*;
use rollbook::{Code, Date};
use rollbook_import::{Detail, Hints, read, read_trades};

const ONE: &[&str] = &["EUA-2022-12: 2022-03-14=78.27 2022-03-15=77.43"];
const BOTH: &[&str] = &[ONE[0], "EUA-2023-12: 2022-03-15=79.3"];

#[test]
fn columns_lined_up_with_spaces() {
    let texts = [
        "date contract price\n2022-03-14 ECFZ22 78.27\n2022-03-15 ECFZ22 77.43\n2022-03-15 ECFZ23 79.3\n",
        "Prices by date\n\nTrade Date    EUA Dec-22  EUA Dec-23\n----------    ----------  ----------\n\
         Mar 14, 2022       78.27\nMar 15, 2022       77.43        79.3\nDownloaded on 16 March 2022\n",
        "Datum       ECFZ23  ECFZ22\n14.03.2022           78,27\n15.03.2022   79,3    77,43\n",
        "         date contract  price\n0  2022-03-14   ECFZ22  78.27\n1  2022-03-15   ECFZ22  77.43\n2  2022-03-15   ECFZ23   79.3\n",
        "\"Date\" \"EUA Dec 22\" \"EUA Dec 23\"\n2022-03-14 78.27 NA\n2022-03-15 77.43 79.3\n",
        "2022-03-14 ECFZ22 78.27\n2022-03-15 ECFZ22 77.43\n2022-03-15 ECFZ23 79.3\n",
    ];
    for text in texts {
        let report = inspect("a.txt", text, "{}");
        let mut found = chosen(&report);
        found.sort();
        assert_eq!(
            (found, report.delimiter.as_str()),
            (BOTH.iter().map(|each| each.to_string()).collect(), " "),
            "{text}"
        );
    }
    holds("a.txt", "year  constituent  percent\n2023  EUA 1Y       24\n", "{}", &["EUA 1Y weight: 2023-01-01=24"]);
    assert_eq!(chosen(&inspect("a.txt", texts[0].replace('\n', "\r"), "{}")), BOTH);
    let unclear = "Date ECFZ22 ECFZ23\n2022-03-14 78.27 80.01\n2022-03-15 77.43\n";
    assert_eq!(fails("a.txt", unclear, "{}", Code::InvalidRow).line, Some(3));
    let trades =
        read_trades("a.txt", b"time   contract  price\n09:30  ECFZ22    78.27\n", Date::EPOCH, &Hints::default());
    assert_eq!(trades.unwrap().trades[0].price.to_string(), "78.27");
}

#[test]
fn a_date_in_three_columns() {
    let texts = [
        "Our prices\nTag;Monat;Jahr;ECFZ22\n14;März;22;78,27\n15;März;22;77,43\n",
        "ECFZ22,MM,DD,YYYY\n78.27,03,14,2022.0\n77.43,03,15,2022.0\n",
        "Year,Month,Day,Product,Expiry,Settle\n2022,3,14,EUA,Dec22,78.27\n2022,3,15,EUA,Dec22,77.43\n",
    ];
    for text in texts {
        holds("a.csv", text, "{}", ONE);
    }
    let error = fails("a.csv", "Year,Month,Day,ECFZ22\n2022,2,28,78\n2022,2,30,77\n", "{}", Code::InvalidDate);
    assert!(error.line == Some(3) && error.message.contains("2022-2-30"));
}

#[test]
fn a_name_that_is_written_once() {
    let texts = [
        "MOZ2 Comdty,3/14/2022,78.27,MOZ3 Comdty,3/14/2022,#N/A\n,3/15/2022,77.43,,3/15/2022,79.3\n",
        "Ticker,Date,Close\nECFZ22,3/14/2022,78.27\n,3/15/2022,77.43\nECFZ23,3/14/2022,\n,3/15/2022,79.3\n",
        "MOZ2 Comdty,Date,PX_LAST,MOZ3 Comdty,Date,PX_LAST\n,3/14/2022,78.27,,3/15/2022,79.3\n,3/15/2022,77.43,,,\n",
    ];
    for text in texts {
        holds("a.csv", text, "{}", BOTH);
    }
}

#[test]
fn a_column_of_periods() {
    for header in ["Period", "Tenor", "Whatever"] {
        let text = format!(
            "Date,Year,Market,{header},Price\n2022-03-14,2022,EUA,Spot,70\n2022-03-14,2022,EUA,Dec-22,78.27\n\
             2022-03-15,2022,EUA,Dec-22,77.43\n2022-03-15,2022,EUA,Dec-23,79.3\n"
        );
        holds("a.csv", &text, "{}", BOTH);
    }
    holds("ECFZ22.csv", "Date,Period,Prompt\n2022-03-14,1,78.27\n2022-03-15,2,77.43\n", "{}", ONE);
    holds("ECFZ22.csv", "Date,Period,Close\n2022-03-14,D,78.27\n2022-03-15,D,77.43\n", "{}", ONE);
}

#[test]
fn a_serial_is_read_to_the_nearest_second() {
    holds("ECFZ22.csv", "Date,Close\n44634.99998,78.27\n44634.9999999,77.43\n", "{}", ONE);
    let text = b"time,contract,price\n44634.999999,ECFZ22,78\n44634.9999999999,ECFZ22,79\n";
    let trades = read_trades("a.csv", text, Date::EPOCH, &Hints::default()).unwrap().trades;
    let times = trades.iter().map(|trade| (trade.time.date.unwrap().to_string(), trade.time.millisecond));
    assert_eq!(times.collect::<Vec<_>>(), [("2022-03-14".into(), 86_399_914), ("2022-03-15".into(), 0)]);
}

#[test]
fn dates_that_are_half_swapped() {
    let table = |write: &dyn Fn(i32, u32, u32) -> String| {
        daily("Date,ECFZ22", "2021-03-01", 300, |day, at| {
            let (year, month, day) = day.ymd();
            format!("{},{}.5", write(year, month, day), 40 + at)
        })
    };
    let iso = |year, month, day| format!("{year}-{month:02}-{day:02}");
    let expected = chosen(&inspect("a.csv", table(&iso), "{}"));
    let spoilt = [
        table(&|year, month, day| if day > 12 { format!("{month}/{day}/{year}") } else { iso(year, day, month) }),
        table(&|year, month, day| if day > 12 { format!("{day}.{month}.{year}") } else { iso(year, day, month) }),
        table(&|year, month, day| if day > 12 { iso(year, month, day) } else { iso(year, day, month) }),
    ];
    for text in spoilt {
        assert_eq!(chosen(&inspect("a.csv", &text, "{}")), expected);
        warns("a.csv", &text, "{}", Code::DatesMoved);
        assert_ne!(chosen(&inspect("a.csv", &text, r#"{"shiftDays":0}"#)), expected);
    }
    let mixed =
        table(&|year, month, day| if day > 12 { format!("{month}/{day}/{year}") } else { iso(year, month, day) });
    assert_eq!(chosen(&inspect("a.csv", mixed, "{}")), expected);
    let ratings = "date,id,agency,rating\n2021-01-03,B1,Fitch,BB\n3/15/2021,B2,Fitch,BB\n2021-02-04,B3,Fitch,B\n";
    assert!(fails("a.csv", ratings, "{}", Code::InvalidDate).message.contains("swaps"));
}

#[test]
fn prices_in_fixed_point() {
    let text = "ts_event,close,symbol\n2022-03-14,78270000000,ECFZ22\n2022-03-15,77430000000,ECFZ22\n\
        2022-03-16,9223372036854775807,ECFZ22\n";
    holds("a.csv", text, "{}", ONE);
    for text in [
        "Date,ECFZ22\n2022-03-14,78270000\n",
        "Date,PMIK22\n2022-03-14,60250000000\n",
        "Date,EURUSD\n2022-03-14,1096000000\n",
    ] {
        assert_eq!(fails("a.csv", text, "{}", Code::InvalidNumber).line, Some(2));
    }
    let dear = daily("Date,BTC-2022-12,USDKRW", "2022-03-14", 3, |day, _| format!("{day},39000,1240"));
    assert_eq!(warnings(load("a.csv", dear, "{}")), []);
}

#[test]
fn an_id_may_start_with_a_hash() {
    let bonds = "id,issuer,currency,coupon,issue_date,maturity,amount\n# a, b, c, d, e 1\n\
        #B1,Acme,USD,5,2020-01-15,2030-01-15,500000000\n\"# 2\",Acme,USD,5,2020-01-15,2030-01-15,500000000\n";
    assert_eq!(inspect("a.csv", bonds, "{}").rows_read, 2);
    for text in ["date,contract,price\n2022-03-14,#B1,99.5\n", "id,date,price\n#B1,2022-03-14,99.5\n"] {
        holds("a.csv", text, "{}", &["#B1: 2022-03-14=99.5"]);
    }
    let events = inspect("a.csv", "id,date,event\n#B1,2022-03-14,default\n", "{}");
    assert_eq!(events.series[0].symbol.as_deref(), Some("#B1"));
}

#[test]
fn a_lock_file_is_left_out() {
    let files = [("data/~$book.xlsx", "\u{4}Anna   \0\0"), ("ECFZ22.csv", "Date,Close\n2022-03-14,78.27\n")];
    let data = read(files.map(|(name, text)| (name, text, Hints::default())), Detail::Load).data.unwrap();
    assert_eq!(data.notices[0].code, Code::UnusedFile);
}
