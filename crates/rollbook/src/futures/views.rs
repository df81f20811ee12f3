//! What the kept working of a futures run tells.

use super::basket::Basket;
use super::index::{Composition, FuturesIndex};
use super::weighting::Reviews;
use crate::basics::{Date, Num};
use crate::pricing::{Asset, Position, Positions, Pricer};

impl FuturesIndex {
    /// The place of the composition in force after the close of day `at`.
    pub(crate) fn composition_number(&self, at: usize) -> usize {
        self.compositions.partition_point(|composition| composition.from <= at).saturating_sub(1)
    }

    pub(crate) fn composition(&self, at: usize) -> &Composition {
        &self.compositions[self.composition_number(at)]
    }

    /// The composition at the close of the day after day `previous`, before any strike.
    pub(crate) fn composition_closing(&self, previous: usize) -> &Composition {
        &self.compositions[self.composition_number_closing(previous)]
    }

    pub(crate) fn composition_number_closing(&self, previous: usize) -> usize {
        let number = self.composition_number(previous + 1);
        let Composition { struck, precedes_step, from, .. } = *self.compositions[number];
        number - usize::from(struck && !precedes_step && from == previous + 1)
    }

    pub(crate) fn steps_on(&self, at: usize) -> &[u32] {
        let markets = self.schedule.universe.markets.len();
        &self.daily_steps[at * markets..][..markets]
    }

    /// Each market's steps at the close of day `at`, which is not the first, before any strike.
    pub(crate) fn steps_at_close(&self, at: usize) -> &[u32] {
        let next =
            self.compositions.get(self.composition_number(at - 1) + 1).filter(|composition| composition.from == at);
        let next = next.filter(|_| !self.composition(at).precedes_step);
        next.map_or(self.steps_on(at), |composition| &composition.steps_before)
    }

    /// Each market's w after the close of day `at`.
    pub fn progress_on(&self, at: usize) -> Vec<Num> {
        self.composition(at).progress(self.steps_on(at))
    }

    pub(crate) fn held(&self, at: usize) -> Basket {
        self.composition(at).held.blend(&self.schedule.universe, &self.progress_on(at))
    }

    pub fn positions(&self, pricer: &mut Pricer, at: usize, day: Date) -> Positions {
        let universe = &self.schedule.universe;
        let position = |(asset, quantity): (usize, Num)| Position {
            asset,
            quantity,
            price: universe.price(pricer, asset, day),
            accrued: None,
            fx: pricer.fx(universe.markets[universe.market_of(asset)].currency, day),
        };
        let held = self.held(at).0.into_iter().map(position).collect();
        Positions { held, worth: self.daily_worth[at], has_cash: self.schedule.has_cash() }
    }

    pub fn asset(&self, instrument: usize) -> Asset<'_> {
        let instrument = &self.schedule.universe.instruments[instrument];
        let market = &self.schedule.universe.markets[instrument.terms.market];
        Asset {
            name: &instrument.name,
            market: &market.id,
            currency: market.currency,
            unit: &market.unit,
            prices: instrument.prices,
        }
    }

    pub fn market_names(&self) -> Vec<String> {
        self.schedule.universe.markets.iter().map(|market| market.id.clone()).collect()
    }

    pub fn reviews(&self) -> Reviews {
        let mut choices = self.schedule.universe.choices.concat();
        choices.sort_by_cached_key(|choice| choice.month);
        Reviews { choices, ..self.schedule.scheme.reviews() }
    }

    /// The names that the index takes from a weights table and from a disruptions table.
    pub fn known_names(&self) -> Vec<String> {
        let markets =
            self.schedule.universe.markets.iter().flat_map(|market| [market.id.clone(), market.root().to_owned()]);
        self.schedule.scheme.constituents().into_iter().chain(markets).collect()
    }
}
