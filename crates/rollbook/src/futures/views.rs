//! What the kept working of a futures run tells.

use super::basket::Basket;
use super::weighting::Turn;
use super::{Engine, Stage};
use crate::desk::Desk;
use crate::report::{Period, Reviews};
use crate::run::{Item, Position, Positions};
use crate::{Date, Num};

impl Engine {
    /// The place of the stage in force after the close of day `at`.
    pub(super) fn stage_number(&self, at: usize) -> usize {
        self.stages.partition_point(|stage| stage.from <= at).saturating_sub(1)
    }

    pub(super) fn stage(&self, at: usize) -> &Stage {
        &self.stages[self.stage_number(at)]
    }

    pub(super) fn steps_on(&self, at: usize) -> &[u8] {
        let markets = self.plan.universe.markets.len();
        &self.daily_steps[at * markets..][..markets]
    }

    /// Each market's steps at the close of day `at`, which is not the first, before any strike.
    pub(super) fn steps_at_close(&self, at: usize) -> &[u8] {
        let next = self.stages.get(self.stage_number(at - 1) + 1).filter(|stage| stage.from == at);
        next.map_or(self.steps_on(at), |stage| &stage.steps_before)
    }

    /// Each market's w after the close of day `at`.
    pub fn progress_on(&self, at: usize) -> Vec<Num> {
        self.steps_on(at).iter().map(|steps| self.fractions[usize::from(*steps)]).collect()
    }

    pub(super) fn held(&self, at: usize) -> Basket {
        self.stage(at).held.blend(&self.plan.universe, &self.progress_on(at))
    }

    pub fn positions(&self, desk: &mut Desk, at: usize, day: Date) -> Positions {
        let universe = &self.plan.universe;
        let position = |(item, quantity): (usize, Num)| Position {
            item,
            quantity,
            price: universe.price(desk, item, day),
            accrued: None,
            fx: desk.fx(universe.markets[universe.market_of(item)].currency, day),
        };
        let held = self.held(at).0.into_iter().map(position).collect();
        Positions { held, worth: self.daily_worth[at], has_cash: self.plan.has_cash() }
    }

    pub fn item(&self, instrument: usize) -> Item<'_> {
        let instrument = &self.plan.universe.instruments[instrument];
        let market = &self.plan.universe.markets[instrument.terms.market];
        Item {
            name: &instrument.name,
            market: &market.id,
            currency: market.currency,
            unit: &market.unit,
            prices: instrument.prices,
        }
    }

    pub fn market_names(&self) -> Vec<String> {
        self.plan.universe.markets.iter().map(|market| market.id.clone()).collect()
    }

    pub fn strike_days(&self, dates: &[Date]) -> Vec<Date> {
        self.stages.iter().filter(|stage| stage.struck).filter_map(|stage| dates.get(stage.from).copied()).collect()
    }

    /// Each roll, from its strike day to the day on which its last market finished.
    pub fn rolls(&self, dates: &[Date]) -> Vec<Period> {
        let mut rolls: Vec<Period> = Vec::new();
        let is_rolling =
            |at: usize| self.steps_on(at).iter().any(|steps| u32::from(*steps) < self.plan.rules.roll.days);
        for (at, day) in dates.iter().enumerate().filter(|(at, _)| is_rolling(*at)) {
            let (stage, to) = (self.stage(at), *dates.get(at + 1).unwrap_or(day));
            match rolls.last_mut() {
                Some(roll) if roll.to == *day && !(stage.struck && stage.from == at) => roll.to = to,
                _ if self.plan.turn(stage.month) == Turn::Roll => rolls.push(Period { from: *day, to }),
                _ => {}
            }
        }
        rolls
    }

    pub fn reviews(&self) -> Reviews {
        self.plan.weigher.reviews()
    }

    /// The names that the index takes from a weights table and from a disruptions table.
    pub fn known_names(&self) -> Vec<String> {
        let markets =
            self.plan.universe.markets.iter().flat_map(|market| [market.id.clone(), market.root().to_owned()]);
        self.plan.weigher.constituents(&self.plan.universe).into_iter().chain(markets).collect()
    }
}
