//! The US Treasury's auction results, of which only the 13-week bill's high discount rate is kept.

use super::{Record, TableRows};
use crate::SkipReason;
use crate::cell::Magnitude;
use crate::diagnostics::Outcome;
use crate::words::{among, squashed};
use rollbook::Num;
use rollbook::data::Kind;

pub fn auction(record: &mut Record, rows: &mut TableRows) -> Outcome {
    let kind = squashed(record.text("security_type"));
    let is_bill = kind.is_empty() || (kind.contains("bill") && !kind.contains("cash"));
    if !is_bill || !among("13week 13weeks 13wk 13weekbill", &squashed(record.text("security_term"))) {
        return Err(SkipReason::OtherSecurity);
    }
    let day = record.date("auction_date")?;
    if let Some(rate) = record.number("high_rate", Magnitude::Small)? {
        rows.push(record, "high_rate", Kind::Rate, "TBILL", day, rate);
        return Ok(());
    }
    let price = record.number("price", Magnitude::Small)?.ok_or(SkipReason::NoValue)?;
    let days = record.date("maturity_date")? - record.date("issue_date")?;
    if !(80..=100).contains(&days) {
        return Err(record.wrong("maturity_date", "a day about 13 weeks after the issue date"));
    }
    if price < Num::from(90) || price > Num::from(101) {
        return Err(record.wrong("price", "a price per 100, such as 98.75"));
    }
    let rate = ((Num::HUNDRED - price) * Num::from(360) / Num::from(days)).round(3);
    rows.push(record, "price", Kind::Rate, "TBILL", day, rate);
    rows.rates_from_prices += 1;
    Ok(())
}
