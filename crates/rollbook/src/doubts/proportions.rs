//! Volumes, yearly figures and bonds' terms that are out of all proportion to those beside them.

use super::scan::shift;
use super::{Scan, apart, median, times};
use crate::basics::{Code, Currency, Num};
use crate::data::{Kind, MarketData, Point, Series};
use std::ops::RangeInclusive;

/// A day's volume may be this many times that of the contract's next busiest day, if it traded on so many.
const BUSIEST: f64 = 20.0;
const LEAST_BUSY_DAYS: usize = 20;
/// How far a hub may be from the middle one, and from its own middle year. The largest hub has seven times the load of
/// the smallest.
const FROM_PEERS: f64 = 50.0;
const FROM_ITSELF: f64 = 5.0;
/// In percent. Less is likelier to be a fraction.
const LEAST_WEIGHT: f64 = 0.5;
/// How far an amount may be from the middle one. Real ones differ a hundredfold, and units a thousandfold.
const AMOUNTS_APART: f64 = 200.0;
/// In percent.
const COUPONS: RangeInclusive<f64> = 0.2..=25.0;
/// Per 100.
const CALL_PRICES: RangeInclusive<f64> = 30.0..=300.0;

/// Why a value is in doubt, as the end of a sentence that gives it; and the factor that would mend it.
pub(crate) type Slip = (String, Option<Num>);

impl Scan<'_> {
    fn doubt_each(&mut self, code: Code, slip: impl Fn(f64) -> Option<Slip>) {
        for point in &self.series.points {
            if let Some((why, factor)) = slip(self.series.rough(point)) {
                self.doubt(code, &[*point], &why, factor);
            }
        }
    }

    pub(super) fn volumes(&mut self) {
        let series = self.series;
        let mut busy: Vec<&Point> = series.points.iter().filter(|point| series.rough(point) > 0.0).collect();
        if busy.len() < LEAST_BUSY_DAYS {
            return;
        }
        let (busiest, next, _) = busy.select_nth_unstable_by(1, |a, b| series.rough(b).total_cmp(&series.rough(a)));
        let (value, usual) = (series.rough(busiest[0]), series.rough(next));
        if value > BUSIEST * usual {
            let why = format!("{} that of the next busiest day, {}", times(value, usual), next.date);
            self.doubt(Code::OutlyingValue, &[*busiest[0]], &why, None);
        }
    }

    pub(super) fn hub_figures(&mut self) {
        let kind = self.series.kind;
        let usual = |hub: &Series| median(hub.points.iter().map(|point| hub.rough(point)));
        let hubs: Vec<f64> = self.data.all(kind).filter_map(|(_, hub)| usual(hub)).collect();
        let of_all = median(hubs.iter().copied()).filter(|_| hubs.len() > 1);
        let own = usual(self.series).filter(|_| self.series.points.len() > 2);
        let unit = if kind == Kind::Load { "MWh" } else { "pounds for each MWh" };
        self.doubt_each(Code::OutlyingValue, |value| {
            let is_far = |factor: f64| move |usual: &f64| *usual > 0.0 && apart(value, *usual) > factor;
            let (usual, whose) = match (own.filter(is_far(FROM_ITSELF)), of_all.filter(is_far(FROM_PEERS))) {
                (Some(usual), _) => (usual, "that of its other years"),
                (_, Some(usual)) => (usual, "the other hubs'"),
                (None, None) => return None,
            };
            let size = if value == 0.0 { "unlike".to_owned() } else { times(value, usual) };
            Some((format!("{size} {whose}, and is read as {unit}"), shift(value, usual)))
        });
    }

    pub(super) fn free_weights(&mut self) {
        let slip = || ("which is read as percent, and looks like a fraction".to_owned(), Some(Num::HUNDRED));
        self.doubt_each(Code::OutlyingValue, |value| (value > 0.0 && value < LEAST_WEIGHT).then(slip));
    }

    pub(super) fn amounts(&mut self, usual: Option<f64>) {
        self.doubt_each(Code::OutlyingValue, |amount| amount_slip(amount, usual?));
    }

    pub(super) fn coupons(&mut self) {
        for code in [Code::CouponAsFraction, Code::OutlyingValue] {
            self.doubt_each(code, |coupon| coupon_slip(coupon).filter(|(own, _)| *own == code).map(|(_, slip)| slip));
        }
    }

    pub(super) fn call_prices(&mut self) {
        let slip = |price: f64| ("which is read as per 100 of face".to_owned(), shift(price, 100.0));
        self.doubt_each(Code::OutlyingValue, |price| (!CALL_PRICES.contains(&price)).then(|| slip(price)));
    }
}

/// The middle amount in each currency; for one with too few bonds to go by, that of all.
pub(super) fn usual_amounts(data: &MarketData) -> Vec<(Currency, f64)> {
    let mut amounts: Vec<(Currency, f64)> =
        data.bonds.iter().map(|(bond, _)| (bond.currency, bond.amount.to_f64())).collect();
    amounts.sort_by_cached_key(|(currency, _)| *currency);
    let middle = |bonds: &[(Currency, f64)]| median(bonds.iter().map(|(_, amount)| *amount));
    let of_all = middle(&amounts);
    let usual = |bonds: &[(Currency, f64)]| Some((bonds[0].0, if bonds.len() > 2 { middle(bonds)? } else { of_all? }));
    amounts.chunk_by(|a, b| a.0 == b.0).filter_map(usual).filter(|(_, usual)| *usual > 0.0).collect()
}

pub(crate) fn amount_slip(amount: f64, usual: f64) -> Option<Slip> {
    let is_far = amount > 0.0 && apart(amount, usual) > AMOUNTS_APART;
    // Amounts differ too much for the nearest power of ten to be the right one, but units go by thousands.
    let thousands = ((usual / amount).log10() / 3.0).round().clamp(-4.0, 4.0) as i32;
    let why = || format!("{} what is usual, and is read as whole currency", times(amount, usual));
    is_far.then(|| (why(), Some(super::scan::power_of_ten(3 * thousands))))
}

pub(crate) fn coupon_slip(coupon: f64) -> Option<(Code, Slip)> {
    if coupon == 0.0 || COUPONS.contains(&coupon) {
        None
    } else if coupon < *COUPONS.start() {
        let why = "which is read as percent a year, and looks like a fraction";
        Some((Code::CouponAsFraction, (why.to_owned(), Some(Num::HUNDRED))))
    } else {
        let factor = Num::new(1, if coupon > 10.0 * COUPONS.end() { 2 } else { 1 });
        Some((Code::OutlyingValue, ("which is read as percent a year".to_owned(), Some(factor))))
    }
}
