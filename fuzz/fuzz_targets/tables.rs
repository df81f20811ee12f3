//! Any bytes, alone or under a known header, are read or refused with a notice.

#![no_main]

use rollbook_import::{Detail, Hints, read, read_positions, read_trades};

const HEADERS: [&str; 14] = [
    "",
    "date,contract,price,volume,source\n",
    "date,pair,rate\n",
    "date,series,percent\n",
    "Date;Close;Volume\n",
    "Date,MOZ2,Date,EUA Dec23\n",
    "year,hub,load_mwh,lb_per_mwh\n",
    "year,hub,contract,exchange,hours,expiry,settlement,volume\n",
    "id,issuer,currency,coupon,issue_date,maturity,amount,frequency,day_count,type,features,sector\n",
    "contract,side,lots\n",
    "date,time,contract,price\n",
    "date,id,agency,rating\n",
    "date,id,event,value\n",
    "Security Term,Auction Date,Issue Date,Maturity Date,Price per $100\n13-Week,",
];

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let Some((&choice, body)) = bytes.split_first() else { return };
    let file = [HEADERS[usize::from(choice / 2) % HEADERS.len()].as_bytes(), body].concat();
    let (day, hints) = (rollbook::Date::EPOCH, Hints::default());
    assert!(read_positions("a.csv", &file, day, &hints).err().is_none_or(|problems| !problems.is_empty()));
    assert!(read_trades("a.csv", &file, day, &hints).err().is_none_or(|problems| !problems.is_empty()));
    let detail = if choice % 2 == 0 { Detail::Load } else { Detail::Inspect };
    let report = read([("ECFZ22.csv", file, Hints::default())], detail).files.remove(0);
    assert!(report.rows_read > 0 || !report.notices.is_empty(), "nothing was read and nothing said");
    assert!(report.series.iter().all(|series| series.dates.is_sorted_by(|a, b| a < b)));
});
