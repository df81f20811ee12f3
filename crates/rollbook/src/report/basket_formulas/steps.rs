//! The named steps by which baskets are worked out, and the prices that they read.

use super::Pair;
use crate::basics::{Date, Num, output};
use crate::futures::basket::{Basket, RollLegs};
use crate::futures::index::FuturesIndex;
use crate::futures::universe::{InstrumentId, MarketId, Universe};
use crate::pricing::Pricer;
use crate::report::Mark;
use macro_rules_attribute::apply;

/// One figure on the way to a basket.
#[apply(output!)]
#[non_exhaustive]
pub struct BasketStep {
    /// The day at whose close it is worked out.
    pub date: Date,
    /// What it is, such as "New quantity of EUA-2025-12".
    pub name: String,
    /// How, on earlier steps and the day's prices.
    pub formula: String,
}

/// A basket whose quantities are formulas.
#[derive(Clone, Debug, Default)]
pub(super) struct Quantities(pub Vec<(InstrumentId, String)>);

impl Quantities {
    pub fn get(&self, instrument: InstrumentId) -> Option<&str> {
        self.0.iter().find(|(own, _)| *own == instrument).map(|(_, formula)| formula.as_str())
    }

    /// Those of one market.
    pub fn of(&self, universe: &Universe, market: MarketId) -> Quantities {
        self.0.iter().filter(|(instrument, _)| universe.market_of(*instrument) == market).cloned().collect()
    }

    pub fn total(&self) -> String {
        sum(self.0.iter().map(|(_, formula)| formula.clone()))
    }
}

impl FromIterator<(InstrumentId, String)> for Quantities {
    fn from_iter<I: IntoIterator<Item = (InstrumentId, String)>>(all: I) -> Quantities {
        Quantities(all.into_iter().collect())
    }
}

impl From<&Basket> for Quantities {
    fn from(basket: &Basket) -> Quantities {
        basket.0.iter().map(|(instrument, quantity)| (*instrument, number(*quantity))).collect()
    }
}

/// With the digits that a spreadsheet keeps.
pub(super) fn number(value: Num) -> String {
    value.to_f64().to_string()
}

pub(super) fn sum(terms: impl Iterator<Item = String>) -> String {
    terms.reduce(|total, term| total + "+" + &term).unwrap_or_else(|| number(Num::ZERO))
}

#[derive(Debug)]
pub(super) struct Steps<'a> {
    index: &'a FuturesIndex,
    pub universe: Universe,
    pub pricer: Pricer,
    /// The day whose steps are being added.
    pub day: Date,
    list: Vec<BasketStep>,
    prices: Vec<(String, Mark)>,
}

impl<'a> Steps<'a> {
    pub fn new(index: &'a FuturesIndex, pricer: Pricer, day: Date) -> Steps<'a> {
        Steps { index, universe: index.schedule.universe.clone(), pricer, day, list: Vec::new(), prices: Vec::new() }
    }

    pub fn finish(self) -> (Vec<BasketStep>, Vec<(String, Mark)>) {
        (self.list, self.prices)
    }

    /// Adds a step, and gives what other formulas call it.
    pub fn add(&mut self, name: impl Into<String>, formula: String) -> String {
        self.list.push(BasketStep { date: self.day, name: name.into(), formula });
        format!("{{s{}}}", self.list.len() - 1)
    }

    pub fn add_for(&mut self, name: &str, instrument: InstrumentId, formula: String) -> String {
        self.add(format!("{name} of {}", self.universe.instruments[instrument].name), formula)
    }

    pub fn add_for_market(&mut self, name: &str, market: MarketId, formula: String) -> String {
        self.add(format!("{name} of {}", self.universe.markets[market].id), formula)
    }

    /// Makes a step of each quantity that is not one yet.
    pub fn name_each(&mut self, name: &str, quantities: Quantities) -> Quantities {
        let named = |(instrument, formula): (InstrumentId, String)| match formula.contains(['*', '/', '+']) {
            true => (instrument, self.add_for(name, instrument, formula)),
            false => (instrument, formula),
        };
        quantities.0.into_iter().map(named).collect()
    }

    /// Makes a step of each quantity of `legs`, with the formula that `write` gives for it.
    pub fn pair(
        &mut self,
        name: &str,
        legs: &RollLegs,
        write: impl Fn(&mut Self, InstrumentId, Num) -> String,
    ) -> Pair {
        let [mut old, mut new] = Pair::default();
        for leg in &legs.0 {
            let mut step = |side: &str, quantity: Num| {
                let formula = (!quantity.is_zero()).then(|| write(self, leg.instrument, quantity))?;
                Some((leg.instrument, self.add_for(&format!("{side} {name}"), leg.instrument, formula)))
            };
            let incoming = step("New", leg.new);
            old.0.extend(if leg.old == leg.new { incoming.clone() } else { step("Old", leg.old) });
            new.0.extend(incoming);
        }
        [old, new]
    }

    /// What formulas call the day's price of a contract, in the index's currency.
    pub fn price(&mut self, instrument: InstrumentId) -> String {
        let mark = self.index.mark(&mut self.pricer, instrument, self.day);
        self.prices.push((self.universe.instruments[instrument].name.clone(), mark));
        format!("{{p{}}}", self.prices.len() - 1)
    }

    /// The formula of a basket's worth on the day.
    pub fn value(&mut self, basket: &Quantities) -> String {
        let term = |(instrument, quantity): &(InstrumentId, String)| {
            let quantity = if quantity.contains('+') { format!("({quantity})") } else { quantity.clone() };
            format!("{quantity}*{}", self.price(*instrument))
        };
        sum(basket.0.iter().map(term))
    }

    /// What the run found a quantity of a contract to be worth on the day.
    pub fn worth(&mut self, instrument: InstrumentId, quantity: Num) -> Num {
        quantity * self.universe.unit_value(&mut self.pricer, instrument, self.day)
    }
}
