//! The daily valuation of the legs of a roll, which is where a long run spends its time.

use super::basket::{Leg, RollLegs};
use super::fixed_point::{FixedPointBook, LEAST_TRANCHES};
use super::universe::{InstrumentId, MarketId, Universe};
use crate::basics::{Date, Num};
use crate::data::SeriesId;
use crate::pricing::Pricer;
use std::ops::Range;

/// Contracts of one market with the same quantities, such as the middle of a strip. Their prices are added and
/// multiplied once, since a multiplication at 28 digits costs ten additions of prices.
#[derive(Clone, Debug)]
struct Tranche {
    market: MarketId,
    /// The places of its contracts in the book's lists.
    contracts: Range<usize>,
    leg: Leg,
    /// The quantity, and the w that it is for.
    quantity: Option<(Num, Num)>,
    /// The sum of the prices of one day.
    prices: Option<(Date, Num)>,
    /// Those prices × the quantity, until either changes.
    value: Option<Num>,
}

/// Each leg's contract, and the series of its prices.
#[derive(Clone, Debug, Default)]
struct Contracts {
    instruments: Vec<InstrumentId>,
    series: Vec<Option<SeriesId>>,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Book {
    contracts: Contracts,
    tranches: Vec<Tranche>,
    progress: Vec<Num>,
    /// The w of every market, if they are all alike.
    shared: Option<Num>,
    fixed_point: Option<FixedPointBook>,
    /// Each market's worth in the index currency, at the last valuation, unless that was in fixed point.
    pub market_values: Vec<Num>,
}

impl Book {
    pub fn new(universe: &Universe, roll_legs: &RollLegs, progress: &[Num]) -> Book {
        let market = |leg: &Leg| universe.market_of(leg.instrument);
        let alike = roll_legs.0.chunk_by(|a, b| market(a) == market(b) && a.old == b.old && a.new == b.new);
        let mut tranches = Vec::with_capacity(roll_legs.0.len());
        let mut passed = 0;
        for legs in alike {
            let contracts = passed..passed + legs.len();
            let leg = legs[0];
            tranches.push(Tranche { market: market(&leg), contracts, leg, quantity: None, prices: None, value: None });
            passed += legs.len();
        }
        let instruments: Vec<_> = roll_legs.0.iter().map(|leg| leg.instrument).collect();
        let series = instruments.iter().map(|id| universe.instruments[*id].prices).collect();
        Book {
            contracts: Contracts { instruments, series },
            tranches,
            progress: progress.to_vec(),
            shared: shared(progress),
            fixed_point: None,
            market_values: vec![Num::ZERO; progress.len()],
        }
    }

    pub fn is_empty(&self) -> bool {
        self.tranches.is_empty()
    }

    /// Lets a large book be valued as a whole, which gives no `market_values`.
    pub fn value_in_bulk(&mut self) {
        if self.tranches.len() < LEAST_TRANCHES {
            return;
        }
        let tranches: Vec<_> = self.tranches.iter().map(|tranche| (tranche.leg, tranche.contracts.clone())).collect();
        self.fixed_point = FixedPointBook::new(&tranches, &self.contracts.series);
    }

    /// Prices are gathered ahead of their days, so those that were added since would be missed.
    pub fn forget_gathered_prices(&mut self) {
        self.fixed_point.iter_mut().for_each(FixedPointBook::forget_gathered_prices);
    }

    /// Whether every contract is known to have a price dated `day`.
    pub fn is_priced(&mut self, pricer: &mut Pricer, day: Date) -> bool {
        self.fixed_point.as_mut().is_some_and(|fixed_point| fixed_point.is_priced(pricer, day))
    }

    /// Moves the quantities to where each market's roll now is.
    pub fn roll_to(&mut self, progress: &[Num]) {
        self.progress.copy_from_slice(progress);
        self.shared = shared(progress);
    }

    /// V_t. Only what has a quantity needs a price.
    pub fn value(&mut self, universe: &Universe, pricer: &mut Pricer, day: Date) -> Num {
        if let (Some(fixed_point), Some(w)) = (&mut self.fixed_point, self.shared)
            && let Some(value) = fixed_point.value(pricer, day, w)
        {
            return value;
        }
        let mut total = Num::ZERO;
        for tranches in self.tranches.chunk_by_mut(|a, b| a.market == b.market) {
            let market = tranches[0].market;
            let w = self.progress[market];
            let local = tranches
                .iter_mut()
                .filter_map(|tranche| tranche.value(&self.contracts, universe, pricer, day, w))
                .reduce(|a, b| a + b);
            let currency = universe.markets[market].currency;
            self.market_values[market] = match local {
                Some(value) if currency != pricer.inputs.definition.currency => value * pricer.fx(currency, day),
                value => value.unwrap_or(Num::ZERO),
            };
            total += self.market_values[market];
        }
        total
    }
}

fn shared(progress: &[Num]) -> Option<Num> {
    progress.first().copied().filter(|w| progress.iter().all(|other| other.is_copy_of(*w)))
}

impl Tranche {
    /// None while it has no quantity.
    fn value(&mut self, all: &Contracts, universe: &Universe, pricer: &mut Pricer, day: Date, w: Num) -> Option<Num> {
        if self.quantity.is_none_or(|(_, known)| !known.is_copy_of(w)) {
            self.quantity = Some((self.leg.at(w), w));
            self.value = None;
        }
        let (quantity, _) = self.quantity.filter(|(quantity, _)| !quantity.is_zero())?;
        let prices = match self.prices {
            Some((date, prices)) if date == day => prices,
            _ => {
                let (instruments, series) =
                    (&all.instruments[self.contracts.clone()], &all.series[self.contracts.clone()]);
                let each = |pricer: &mut Pricer| instruments.iter().map(|id| universe.price(pricer, *id, day)).sum();
                let prices = pricer.plain_sum(series, day).unwrap_or_else(|| each(pricer));
                self.prices = Some((day, prices));
                self.value = None;
                prices
            }
        };
        Some(*self.value.get_or_insert_with(|| quantity * prices))
    }
}
