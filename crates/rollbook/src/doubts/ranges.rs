//! Daily values that their market cannot be believed to have, whatever came before them.

use super::jumps::{self, Limits};
use super::scan::{power_of_ten, shift};
use super::{Market, Scan, apart, median, times};
use crate::basics::{Code, Currency, Date};
use crate::data::{Point, Series};
use std::ops::RangeInclusive;

type Range = RangeInclusive<f64>;

const ABOVE_ZERO: Range = f64::MIN_POSITIVE..=f64::MAX;
/// Of any two of the dollar, the euro, the pound and the Canadian dollar.
const MAJOR_PAIRS: Range = 0.2..=5.0;
/// In percent.
const INTEREST_RATES: Range = -5.0..=40.0;
/// Per 100 of face.
const BOND_PRICES: Range = f64::MIN_POSITIVE..=300.0;
/// A bond that was never dearer than this is priced per 1 of face.
const PER_ONE: f64 = 2.0;
/// How far a contract may be from those beside it, and how many on each side are asked.
const FROM_NEIGHBOURS: f64 = 8.0;
const NEIGHBOURS: usize = 2;
/// The powers of ten by which a unit may be off, the likeliest first.
const UNITS: [i32; 10] = [2, -2, 1, -1, 3, -3, -4, -6, -7, -9];

impl Scan<'_> {
    pub(super) fn futures_prices(&mut self, market: Market) {
        let stated = market.plausible.map_or(ABOVE_ZERO, |range| range.from.to_f64()..=range.to.to_f64());
        let range = match market.is_power {
            true => -stated.end()..=*stated.end(),
            false => stated.start().max(f64::MIN_POSITIVE)..=*stated.end(),
        };
        self.outside(&range, || match market.plausible {
            Some(range) => format!("and its market's prices are plausible from {} to {}", range.from, range.to),
            None => "and only power is priced below zero".to_owned(),
        });
        let range = range.start().max(f64::MIN_POSITIVE)..=*range.end();
        if self.neighbours().any(|other| self.may_be_far_from(other)) {
            self.against_neighbours(&range);
        }
        self.jumps(&range, jumps::FUTURES);
    }

    pub(super) fn bond_prices(&mut self) {
        let number = self.data.bond_number(&self.series.name);
        let default = number.and_then(|number| self.data.bond(number).1.default);
        let is_per_one =
            default.is_none() && self.series.outline.as_ref().is_some_and(|outline| outline.highest < PER_ONE);
        let range = match default {
            _ if is_per_one => 20.0..=*BOND_PRICES.end(),
            Some(_) => 0.0..=*BOND_PRICES.end(),
            None => BOND_PRICES,
        };
        self.outside(&range, || "where a bond's price is per 100 of face".to_owned());
        self.jumps(&range, Limits { distress: Some(default.unwrap_or(Date::LAST)), ..jumps::FUTURES });
    }

    pub(super) fn exchange_rates(&mut self) {
        let is_major = |currency| [Currency::USD, Currency::EUR, Currency::GBP, Currency::CAD].contains(&currency);
        let (range, limits) = match Currency::pair(&self.series.name) {
            Some((base, quote)) if is_major(base) && is_major(quote) => (MAJOR_PAIRS, jumps::MAJOR_PAIRS),
            _ => (ABOVE_ZERO, jumps::OTHER_PAIRS),
        };
        self.outside(&range, || "which that pair has never been near".to_owned());
        self.jumps(&range, limits);
    }

    pub(super) fn interest_rates(&mut self) {
        self.outside(&INTEREST_RATES, || "which is read as percent a year".to_owned());
        self.jumps(&INTEREST_RATES, jumps::RATES);
    }

    fn outside(&mut self, range: &Range, why: impl Fn() -> String) {
        if !self.series.outline.as_ref().is_some_and(|all| range.contains(&all.lowest) && range.contains(&all.highest))
        {
            self.find_outside(range, &why());
        }
    }

    /// Doubts each unbroken stretch of values on one side of `range`.
    #[cold]
    fn find_outside(&mut self, range: &Range, why: &str) {
        let series = self.series;
        let side = |point: &Point| {
            let value = series.rough(point);
            (!range.contains(&value)).then_some((value > 0.0, value > *range.end()))
        };
        let stretches: Vec<&[Point]> = series.points.chunk_by(|a, b| side(a) == side(b)).collect();
        for (at, stretch) in stretches.iter().enumerate().filter(|(_, stretch)| side(&stretch[0]).is_some()) {
            let before = at.checked_sub(1).and_then(|at| stretches[at].last());
            let after = stretches.get(at + 1).and_then(|next| next.first());
            let beside = before.into_iter().chain(after).find(|point| side(point).is_none());
            let fits =
                |power: &i32| stretch.iter().all(|point| range.contains(&(series.rough(point) * 10_f64.powi(*power))));
            let factor = match beside {
                Some(beside) => shift(series.rough(&stretch[0]), series.rough(beside)),
                None => UNITS.into_iter().find(fits).map(power_of_ten),
            };
            self.doubt(Code::OutlyingValue, stretch, why, factor);
        }
    }

    fn neighbours(&self) -> impl Iterator<Item = &Series> {
        self.data.neighbours(self.id, NEIGHBOURS).map(|id| &*self.data.series[id])
    }

    fn may_be_far_from(&self, other: &Series) -> bool {
        let both = self.series.outline.as_ref().zip(other.outline.as_ref());
        both.is_none_or(|(a, b)| a.highest > FROM_NEIGHBOURS * b.lowest || b.highest > FROM_NEIGHBOURS * a.lowest)
    }

    /// Doubts a whole contract that is in another unit than those beside it.
    #[cold]
    fn against_neighbours(&mut self, range: &Range) {
        let series = self.series;
        let sound = |series: &Series, point: &Point| Some(series.rough(point)).filter(|value| range.contains(value));
        let ratio_to = |other: &Series| {
            let ratio = |point: &Point| Some(sound(series, point)? / sound(other, other.on(point.date)?)?);
            median(series.points.iter().filter_map(ratio))
        };
        let ratios: Vec<f64> = self.neighbours().filter_map(ratio_to).collect();
        let far: Vec<f64> = ratios.iter().copied().filter(|ratio| apart(*ratio, 1.0) > FROM_NEIGHBOURS).collect();
        if let Some(ratio) = median(far.iter().copied()).filter(|_| far.len() * 2 > ratios.len()) {
            let points: Vec<Point> =
                series.points.iter().filter(|point| sound(series, point).is_some()).copied().collect();
            let why = format!("{} its market's other contracts", times(ratio, 1.0));
            self.doubt(Code::OutlyingValue, &points, &why, shift(ratio, 1.0));
        }
    }
}
