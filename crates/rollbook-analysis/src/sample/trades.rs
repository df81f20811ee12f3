//! Invented trades during a day.

use super::paths::Random;
use super::{TextFile, table};
use crate::Result;
use crate::replay::hours_of;
use indexmap::IndexMap;
use rollbook::report::CASH;
use rollbook::{Date, Run};
use rollbook_import::Timestamp;

/// Invented trades on `day` in what `run` holds: a walk from each previous close, with a trade every few minutes.
pub fn sample_trades(run: &Run, day: Date) -> Result<TextFile> {
    let hours = hours_of(run, day)?;
    let currency = run.definition().currency;
    let minute_of = |time: &str| time.parse().map_or(0.0, |time: Timestamp| f64::from(time.millisecond) / 60_000.0);
    let eve = run.dates().iter().copied().rfind(|date| *date < day).unwrap_or(day);
    // Each name's close, the size of its steps, and its decimals.
    let mut closes = IndexMap::new();
    for held in run.holdings(eve)?.into_iter().filter(|held| held.contract != CASH) {
        closes.insert(held.contract, (held.price, 0.0015, 2));
        if held.currency != currency {
            closes.insert(format!("{}{currency}", held.currency), (held.fx, 0.0003, 4));
        }
    }
    let mut rows = Vec::new();
    for (name, (close, step, decimals)) in closes {
        let mut random = Random::new(&format!("{day} {name}"));
        let mut minute = minute_of(&hours.from);
        let mut price = close.to_f64();
        while minute < minute_of(&hours.to) {
            price *= 1.0 + step * random.normal();
            let second = (minute * 60.0) as u32;
            rows.push(format!(
                "{:02}:{:02}:{:02},{name},{price:.decimals$}",
                second / 3600,
                second / 60 % 60,
                second % 60
            ));
            minute += random.between(1.0, 9.0);
        }
    }
    rows.sort_unstable();
    Ok(table("trades", "time,contract,price", rows))
}
