//! Values a book of many contracts in whole numbers, on the days when all its prices are plain.
//!
//! A decimal product that outgrows 28 digits is rounded by long division, and a strip has dozens of them a day. Here
//! the products are summed exactly and rounded once. The prices are gathered a month at a time, series by series, which
//! is how they lie in memory. Any day that is not plain is left to the book, which carries, warns and fails.

use super::basket::Leg;
use crate::basics::{Date, Num};
use crate::data::SeriesId;
use crate::pricing::Pricer;
use std::ops::Range;

/// With fewer tranches than this the book itself is quick enough.
pub const LEAST_TRANCHES: usize = 8;
/// The most calendar days that are gathered at once: from a strike through the next month. Each is a bit of a mask.
const DAYS: usize = 38;
/// The decimals of a price, and the bounds that keep a sum within 127 bits: 10 for the count, 30 and 86.
const PLACES: u32 = 4;
const MOST_CONTRACTS: usize = 1 << 10;
const PRICE_BOUND: i64 = 1 << 30;
const QUANTITY_BOUND: i128 = 1 << 86;

#[derive(Clone, Debug)]
struct Part {
    /// Its places among the book's series.
    contracts: Range<usize>,
    /// The old and the new quantity, as digits at the common scale.
    quantities: [i128; 2],
    /// Each day's sum of prices.
    sums: [i64; DAYS],
    /// The days on which every price is there, above zero, and beyond dispute.
    plain: u64,
}

#[derive(Clone, Debug)]
pub struct FixedPointBook {
    series: Vec<SeriesId>,
    parts: Vec<Part>,
    scale: u32,
    /// The first of the days gathered, and their number.
    from: Date,
    days: i32,
    /// The days on which the old basket is plain, and the new; and whether each has been marked as used.
    plain: [u64; 2],
    used: [bool; 2],
    /// The day on which each basket was last valued, and its worth.
    worth: [Option<(Date, Num)>; 2],
    /// The same for the blend of the two at some w.
    blend: Option<(Date, Num, Num)>,
}

impl FixedPointBook {
    /// For tranches of one currency, each a leg and the places of the `series` that it stands for.
    pub fn new(tranches: &[(Leg, Range<usize>)], series: &[Option<SeriesId>]) -> Option<FixedPointBook> {
        let series: Vec<SeriesId> = series.iter().copied().collect::<Option<_>>()?;
        let mut parts = Vec::with_capacity(tranches.len());
        let mut scale = 34;
        // The largest quantity keeps 24 or 25 digits.
        for (leg, _) in tranches {
            scale = scale.min(25 - leg.old.whole_digits().max(leg.new.whole_digits()));
        }
        let scale = u32::try_from(scale).ok()?;
        for (leg, contracts) in tranches {
            let digits = |quantity: Num| quantity.digits_at(scale).filter(|digits| digits.abs() < QUANTITY_BOUND);
            let quantities = [digits(leg.old)?, digits(leg.new)?];
            // A quantity too small for the common scale still needs its price.
            if (quantities[0] == 0) != leg.old.is_zero() || (quantities[1] == 0) != leg.new.is_zero() {
                return None;
            }
            parts.push(Part { contracts: contracts.clone(), quantities, sums: [0; DAYS], plain: 0 });
        }
        (series.len() <= MOST_CONTRACTS).then_some(FixedPointBook {
            series,
            parts,
            scale,
            from: Date::FIRST,
            days: 0,
            plain: Default::default(),
            used: Default::default(),
            worth: Default::default(),
            blend: Default::default(),
        })
    }

    pub fn forget_gathered_prices(&mut self) {
        self.days = 0;
    }

    /// The place of `day` among the days gathered.
    fn place(&mut self, pricer: &mut Pricer, day: Date) -> usize {
        if !(0..self.days).contains(&(day - self.from)) {
            self.from = day;
            self.plain = [u64::MAX; 2];
            let last = (day + 7).month().last_day();
            self.days = last - day + 1;
            for part in &mut self.parts {
                part.gather(&self.series, pricer, day, last);
                for side in 0..2 {
                    self.plain[side] &= if part.quantities[side] == 0 { u64::MAX } else { part.plain };
                }
            }
        }
        (day - self.from) as usize
    }

    /// Whether every contract of both baskets has a price dated `day`.
    pub fn is_priced(&mut self, pricer: &mut Pricer, day: Date) -> bool {
        let at = self.place(pricer, day);
        (self.plain[0] & self.plain[1]) >> at & 1 == 1
    }

    /// V_t with every market at `w`, unless the day is not plain.
    pub fn value(&mut self, pricer: &mut Pricer, day: Date, w: Num) -> Option<Num> {
        if self.blend.is_none_or(|known| known.0 != day || !known.1.is_copy_of(w)) {
            let value = if w.is_zero() || w.is_copy_of(Num::ONE) {
                self.basket(pricer, day, usize::from(!w.is_zero()))?
            } else {
                let (old, new) = (self.basket(pricer, day, 0)?, self.basket(pricer, day, 1)?);
                old + (new - old) * w
            };
            self.blend = Some((day, w, value));
        }
        self.blend.map(|known| known.2)
    }

    /// The worth of the old basket, which is side 0, or of the new.
    fn basket(&mut self, pricer: &mut Pricer, day: Date, side: usize) -> Option<Num> {
        if let Some((_, worth)) = self.worth[side].filter(|known| known.0 == day) {
            return Some(worth);
        }
        let at = self.place(pricer, day);
        let mut total = 0;
        if self.plain[side] >> at & 1 == 0 {
            return None;
        }
        for part in self.parts.iter().filter(|part| part.quantities[side] != 0) {
            total += part.quantities[side] * i128::from(part.sums[at]);
            if !self.used[side] {
                self.series[part.contracts.clone()].iter().for_each(|id| pricer.used[*id] = true);
            }
        }
        let worth = Num::nearest(total, self.scale + PLACES);
        self.used[side] = true;
        self.worth[side] = Some((day, worth));
        Some(worth)
    }
}

impl Part {
    fn gather(&mut self, series: &[SeriesId], pricer: &mut Pricer, from: Date, last: Date) {
        const FACTORS: [i64; PLACES as usize + 1] = [10_000, 1_000, 100, 10, 1];
        self.sums = [0; DAYS];
        self.plain = u64::MAX;
        for id in &series[self.contracts.clone()] {
            let mut plain = 0;
            for point in pricer.undisputed(*id, from, last) {
                let at = (point.date - from) as usize;
                if let Some((digits @ 1..PRICE_BOUND, places @ 0..=PLACES)) = point.digits()
                    && let price @ ..PRICE_BOUND = digits * FACTORS[places as usize]
                {
                    self.sums[at] += price;
                    plain |= 1 << at;
                }
            }
            self.plain &= plain;
        }
    }
}
