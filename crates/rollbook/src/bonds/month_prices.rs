//! The held bonds' plain prices until the next rebalancing, day by day.
//!
//! Each bond's prices lie far from the next one's, so a day's valuation would wait for memory at every bond. Here they
//! are gathered a month at a time. What is not plain is left to the pricer, which carries, warns and asks.

use super::valuation::Valuation;
use crate::basics::{Date, Num};
use crate::pricing::Pricer;

#[derive(Clone, Debug)]
pub(super) struct MonthPrices {
    first: Date,
    bonds: usize,
    /// A row of bonds for each day. A price that is absent or in doubt is zero.
    prices: Vec<Num>,
}

impl MonthPrices {
    pub fn after(rebalancing: Date, valuations: &[Valuation], pricer: &mut Pricer) -> MonthPrices {
        let inputs = pricer.inputs.clone();
        let (first, bonds) = (rebalancing + 1, valuations.len());
        let days = first.month().last_day() - rebalancing;
        let mut prices = vec![Num::ZERO; days as usize * bonds];
        for (at, valuation) in valuations.iter().enumerate() {
            let Some(id) = inputs.data.bond(valuation.number).1.prices else { continue };
            for point in pricer.undisputed(id, first, days) {
                prices[(point.date - first) as usize * bonds + at] = inputs.data.series[id].value(point);
            }
        }
        MonthPrices { first, bonds, prices }
    }

    /// The price of the bond at `at`, if it has one of `day` that is above zero and beyond doubt.
    pub fn plain(&self, at: usize, day: Date) -> Option<Num> {
        self.prices.get((day - self.first) as usize * self.bonds + at).copied().filter(|price| price.is_positive())
    }
}
