//! The bonds that are held from one rebalancing to the next, ready to be valued day by day.

use super::accrual::SplitDate;
use super::valuation::{Valuation, Value};
use crate::basics::{Date, Num};
use crate::pricing::{Inputs, Pricer};

/// Readers of a finished run keep one, so that they need not rebuild it each day.
#[derive(Clone, Debug, Default)]
pub(crate) struct ValuationCache {
    /// The rebalancing that they are held from.
    pub date: Option<Date>,
    pub valuations: Vec<Valuation>,
    /// A row of bonds for each later day of the month, once one is asked for. A price that is absent or in doubt is zero.
    prices: Vec<Num>,
}

impl ValuationCache {
    pub fn new(date: Date, valuations: Vec<Valuation>) -> ValuationCache {
        ValuationCache { date: Some(date), valuations, prices: Vec::new() }
    }

    /// Each bond with its value on `day`. A price that is not plain is left to the pricer, which carries, warns and asks.
    pub fn values_on(
        &mut self,
        pricer: &mut Pricer,
        day: Date,
        mut take: impl FnMut(&mut Pricer, usize, &Valuation, Value),
    ) {
        let (inputs, settlement) = (pricer.inputs.clone(), SplitDate::from(day + 1));
        let row = self.date.filter(|date| *date < day).map(|date| {
            if self.prices.is_empty() {
                self.gather_prices(&inputs, pricer, date);
            }
            (day - date - 1) as usize * self.valuations.len()
        });
        let gathered = row.and_then(|row| self.prices.get(row..)).unwrap_or_default();
        for (at, valuation) in self.valuations.iter().enumerate() {
            let plain = gathered.get(at).copied().filter(|price| price.is_positive());
            let price = |pricer: &mut Pricer| plain.unwrap_or_else(|| valuation.price(&inputs, pricer, day));
            let value = valuation.priced(pricer, day, settlement, price);
            take(pricer, at, valuation, value);
        }
    }

    /// Each bond's prices lie far from the next one's, so a day's valuation would otherwise wait for memory at every bond.
    fn gather_prices(&mut self, inputs: &Inputs, pricer: &mut Pricer, rebalancing: Date) {
        let (first, bonds) = (rebalancing + 1, self.valuations.len());
        let last = first.month().last_day();
        self.prices = vec![Num::ZERO; (last - rebalancing) as usize * bonds];
        for (at, valuation) in self.valuations.iter().enumerate() {
            let Some(id) = inputs.data.bond(valuation.number).1.prices else { continue };
            for point in pricer.undisputed(id, first, last) {
                self.prices[(point.date - first) as usize * bonds + at] = inputs.data.series[id].value(point);
            }
        }
    }
}
