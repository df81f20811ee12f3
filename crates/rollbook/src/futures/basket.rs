//! Quantities of contracts, and the roll from one basket to the next.

use super::universe::{InstrumentId, Universe};
use crate::basics::{Date, Num};
use crate::pricing::Pricer;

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
    pub fn value(&self, universe: &Universe, pricer: &mut Pricer, day: Date) -> Num {
        self.0.iter().map(|(instrument, quantity)| *quantity * universe.unit_value(pricer, *instrument, day)).sum()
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
        let is_opened_or_closed = self.old.is_zero() || self.new.is_zero();
        self.old != self.new && (is_opened_or_closed || (self.new - self.old).abs() > self.old.abs() * Num::new(1, 8))
    }
}

/// An old and a new basket, side by side in the order of markets and expiries.
#[derive(Clone, Debug, Default)]
pub(crate) struct RollLegs(pub Vec<Leg>);

impl RollLegs {
    pub fn new(universe: &Universe, old: &Basket, new: &Basket) -> RollLegs {
        let instruments = universe.instruments.as_slice();
        let mut legs = Vec::<Leg>::with_capacity(old.0.len() + 16);
        for (basket, is_new) in [(old, false), (new, true)] {
            // A basket is mostly in order, so each place is sought from the last.
            let mut at = 0;
            for &(instrument, quantity) in basket.0.as_slice() {
                let rank = instruments[instrument].rank;
                let known = legs.as_slice();
                while at > 0 && instruments[known[at - 1].instrument].rank >= rank {
                    at -= 1;
                }
                while at < known.len() && instruments[known[at].instrument].rank < rank {
                    at += 1;
                }
                if at == known.len() || known[at].instrument != instrument {
                    legs.insert(at, Leg { instrument, old: Num::ZERO, new: Num::ZERO });
                }
                let leg = &mut legs.as_mut_slice()[at];
                let side = if is_new { &mut leg.new } else { &mut leg.old };
                *side = if side.is_zero() { quantity } else { *side + quantity };
            }
        }
        RollLegs(legs)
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
        let mut basket = Basket(Vec::with_capacity(self.0.len()));
        for leg in &self.0 {
            basket.add(leg.instrument, leg.at(progress[universe.market_of(leg.instrument)]));
        }
        basket
    }
}
