//! Quantities of contracts, and the glide from one basket to the next.

use super::universe::{InstrumentId, Universe};
use crate::desk::Desk;
use crate::{Date, Num, order};

/// Quantities, none of them zero. A contract may stand more than once.
#[derive(Clone, Debug, Default)]
pub(crate) struct Basket(pub Vec<(InstrumentId, Num)>);

impl Basket {
    pub fn add(&mut self, instrument: InstrumentId, quantity: Num) {
        if !quantity.is_zero() {
            self.0.push((instrument, quantity));
        }
    }

    pub fn times(&self, factor: Num) -> Basket {
        Basket(self.0.iter().map(|(instrument, quantity)| (*instrument, *quantity * factor)).collect())
    }

    /// V_t: the worth at one day's prices, in the index currency.
    pub fn value(&self, universe: &Universe, desk: &mut Desk, day: Date) -> Num {
        self.0.iter().map(|(instrument, quantity)| *quantity * universe.unit_value(desk, *instrument, day)).sum()
    }
}

/// One contract's quantity in the old basket and in the new.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Leg {
    pub instrument: InstrumentId,
    pub old: Num,
    pub new: Num,
}

impl Leg {
    /// (1 − w)·old + w·new, exact at both ends and where the two are the same.
    pub fn at(&self, w: Num) -> Num {
        if w.is_zero() {
            self.old
        } else if w == Num::ONE || self.old == self.new {
            self.new
        } else {
            self.old + (self.new - self.old) * w
        }
    }

    /// Whether the roll trades this contract. The last digits of an anchor's printed weights do not count.
    pub fn trades(&self) -> bool {
        self.old != self.new && (self.new - self.old).abs() > self.old.abs() * Num::new(1, 8)
    }
}

/// An old and a new basket, side by side in the order of markets and expiries.
#[derive(Clone, Debug, Default)]
pub(crate) struct Glide(pub Vec<Leg>);

impl Glide {
    pub fn new(universe: &Universe, old: &Basket, new: &Basket) -> Glide {
        let old = old.0.iter().map(|&(instrument, old)| Leg { instrument, old, new: Num::ZERO });
        let mut legs: Vec<Leg> =
            old.chain(new.0.iter().map(|&(instrument, new)| Leg { instrument, old: Num::ZERO, new })).collect();
        let terms = |leg: &Leg| &universe.instruments[leg.instrument].terms;
        order::sort_by(&mut legs, |a, b| terms(a).partial_cmp(terms(b)));
        legs.dedup_by(|next, leg| {
            let same = next.instrument == leg.instrument;
            if same {
                let add = |a: Num, b: Num| {
                    if a.is_zero() {
                        b
                    } else if b.is_zero() {
                        a
                    } else {
                        a + b
                    }
                };
                (leg.old, leg.new) = (add(leg.old, next.old), add(leg.new, next.new));
            }
            same
        });
        Glide(legs)
    }

    /// Each market's contracts that the roll trades.
    pub fn traded(&self, universe: &Universe) -> Vec<Vec<InstrumentId>> {
        let mut traded = vec![Vec::new(); universe.markets.len()];
        for leg in self.0.iter().filter(|leg| leg.trades()) {
            traded[universe.market_of(leg.instrument)].push(leg.instrument);
        }
        traded
    }

    /// What is held with each market's roll as far as `progress` says.
    pub fn blend(&self, universe: &Universe, progress: &[Num]) -> Basket {
        let mut basket = Basket::default();
        for leg in &self.0 {
            basket.add(leg.instrument, leg.at(progress[universe.market_of(leg.instrument)]));
        }
        basket
    }
}
