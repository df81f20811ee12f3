//! Bonds' terms and events that no bond has.

use super::{Findings, apart, median, times};
use crate::basics::{Code, Currency, Num, nearest};
use crate::data::{Bond, Origin, SeriesId};
use crate::methodology::BondRules;

/// How far an amount may be from the middle one of the universe.
const AMOUNTS_APART: f64 = 50.0;
/// In percent.
const HIGHEST_COUPON: i32 = 25;
/// Per 100.
const CALL_PRICES: std::ops::RangeInclusive<f64> = 30.0..=300.0;

pub(super) fn terms(rules: &BondRules, found: &mut Findings) {
    let data = found.data;
    let is_taken = |currency: Currency| rules.currencies.iter().any(|entry| entry.currency == currency);
    let taken: Vec<String> = rules.currencies.iter().map(|entry| entry.currency.to_string()).collect();
    let amounts = |currency: Currency| {
        let own = data.bonds.iter().filter(move |(bond, _)| bond.currency == currency);
        own.map(|(bond, _)| bond.amount.to_f64())
    };
    // A currency with too few bonds to go by is held to its least amount, of which bonds commonly have twice.
    let usual = rules.currencies.iter().map(|entry| {
        let middle = median(amounts(entry.currency)).filter(|_| amounts(entry.currency).count() > 2);
        let least = entry.minimum.to_f64();
        (entry.currency, middle.filter(|middle| *middle > 0.0).unwrap_or(2.0 * least))
    });
    let usual: Vec<(Currency, f64)> = usual.collect();

    for (number, (bond, origin)) in data.bonds.iter().enumerate() {
        let Bond { id, currency, .. } = bond;
        if !is_taken(*currency) && !currency.is_common() {
            let meant = nearest(&currency.to_string(), taken.iter().map(String::as_str)).unwrap_or_default();
            let message = format!("{id} is left out, since it is in {currency}. Is that {meant} misspelt?");
            found.warn(Code::OutlyingValue, id, *origin, message);
        }
        let Some(&(_, usual)) = usual.iter().find(|(own, _)| own == currency) else { continue };
        let series = data.bond(number).1;
        let events = |id: Option<SeriesId>| {
            let series = id.map(|id| &data.series[id]).into_iter();
            series.flat_map(|series| series.points.iter().map(|point| (series.value(point), point.origin)))
        };
        let mut warn =
            |origin: Origin, what: String| found.warn(Code::OutlyingValue, id, origin, format!("{id} has {what}."));
        for (amount, origin) in [(bond.amount, *origin)].into_iter().chain(events(series.amounts)) {
            if amount.is_positive() && apart(amount.to_f64(), usual) > AMOUNTS_APART {
                let size = times(amount.to_f64(), usual);
                warn(
                    origin,
                    format!(
                        "an amount of {amount}, {size} what is usual. It is read as whole {currency}, not thousands or millions"
                    ),
                );
            }
        }
        for (coupon, origin) in [(bond.coupon, *origin)].into_iter().chain(events(series.coupons)) {
            if coupon > Num::from(HIGHEST_COUPON) {
                warn(origin, format!("a coupon of {coupon}, which is read as percent a year. Check its decimal mark"));
            }
        }
        for (price, origin) in events(series.calls).filter(|(price, _)| !CALL_PRICES.contains(&price.to_f64())) {
            warn(origin, format!("a call price of {price}, which is read as per 100 of face. Check its unit"));
        }
    }
}
