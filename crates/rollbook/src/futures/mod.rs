//! The one mechanism of all futures indices: each market glides from an old basket to a new one.
//!
//! The indices differ in how the new basket is set ([`weighting`]), when it glides ([`plan`]) and how interest accrues
//! ([`interest`]).

mod basket;
mod book;
mod bulk;
mod disruption;
mod events;
mod explain;
mod interest;
mod plan;
mod present;
mod schedule;
mod start;
mod universe;
mod views;
mod weighting;

pub(crate) use interest::{FRESH_DAYS, rate_series};
pub(crate) use plan::Plan;

use crate::data::Source;
use crate::definition::{Disruptions, Market, Spot, Weighting};
use crate::desk::Desk;
use crate::report::DayLevels;
use crate::{Code, Date, Month, Notice, Num, Percent};
use basket::{Basket, Glide};
use book::Book;
use interest::{Accrual, Period};
use universe::{InstrumentId, Terms, Universe};
use weighting::{Baskets, Close};

/// The baskets in force from one close until the next change.
#[derive(Clone, Debug)]
struct Stage {
    /// The place, among the run's days, of the close at which it began.
    from: usize,
    month: Month,
    /// The business days from the month's strike to that close.
    elapsed: u32,
    /// Whether it began with a strike, and not with the run's start or a change of price source.
    struck: bool,
    held: Glide,
    /// Spot's own baskets, if it has any.
    spot: Option<Glide>,
    /// How far each market had come in the stage before.
    steps_before: Vec<u8>,
}

impl Stage {
    fn new(month: Month, elapsed: u32, struck: bool) -> Stage {
        Stage { from: 0, month, elapsed, struck, held: Glide::default(), spot: None, steps_before: Vec::new() }
    }
}

/// A futures run: its state after the latest close, and the working of every day so far.
#[derive(Debug)]
pub(crate) struct Engine {
    pub plan: Plan,
    accrual: Accrual,
    /// w for each number of steps.
    fractions: Vec<Num>,
    pub levels: DayLevels,
    /// The total return level of an index with cash, which is kept even where that series is not shown.
    worth: Num,
    spot_factor: Num,
    book: Book,
    spot_book: Option<Book>,
    /// Each market's contracts that the current roll trades.
    traded: Vec<Vec<InstrumentId>>,
    /// Each market's steps done.
    steps: Vec<u8>,
    /// The steps that a roll on schedule would have done, and the business days since the strike.
    scheduled: u8,
    elapsed: u32,
    /// V of the holdings at the latest close.
    value: Num,
    stages: Vec<Stage>,
    /// `steps` after each close, day after day.
    daily_steps: Vec<u8>,
    /// What weights are shares of after each close: the holdings' value, or `worth` in an index with cash.
    daily_worth: Vec<Num>,
}

impl Engine {
    fn new(plan: Plan, accrual: Accrual, levels: DayLevels, worth: Num) -> Engine {
        let days = plan.rules.roll.days;
        Engine {
            fractions: (0..=days).map(|step| Num::from(step) / Num::from(days)).collect(),
            steps: vec![0; plan.universe.markets.len()],
            plan,
            accrual,
            levels,
            worth,
            spot_factor: Num::ONE,
            book: Book::default(),
            spot_book: None,
            traded: Vec::new(),
            scheduled: 0,
            elapsed: 0,
            value: Num::ZERO,
            stages: Vec::new(),
            daily_steps: Vec::new(),
            daily_worth: Vec::new(),
        }
    }

    /// Takes the index from the close of `previous` through that of `day`.
    pub fn advance(&mut self, desk: &mut Desk, previous: Date, day: Date, is_last: bool) {
        // With nothing held, as when every market fails the liquidity test, the levels stand still.
        if !self.book.is_empty() {
            self.earn(desk, previous, day);
        }
        self.roll(desk, day);
        if self.levels.spot.is_some() {
            self.levels.spot = Some(self.spot_factor * self.spot_value(desk, day));
        }
        self.close(desk, day, true, is_last);
    }

    fn earn(&mut self, desk: &mut Desk, previous: Date, day: Date) {
        let has_cash = self.plan.has_cash();
        let market_values = if has_cash { self.book.market_values.clone() } else { Vec::new() };
        let value = self.book.value(&self.plan.universe, desk, day);
        let growth = desk.above_zero(value, "The basket", day) / self.value;
        for level in [&mut self.levels.excess_return, &mut self.levels.price_return].into_iter().flatten() {
            *level = *level * growth;
        }
        if has_cash || self.levels.total_return.is_some() {
            let period =
                Period { previous, day, r: growth - Num::ONE, market_values: &market_values, level: self.worth };
            let earned = self.accrual.earned(&self.plan.universe, desk, &period);
            let futures = if has_cash { period.r * self.value / self.worth } else { period.r };
            self.worth = desk.above_zero(self.worth * (Num::ONE + futures + earned.interest), "The index", day);
            self.levels.total_return = self.levels.total_return.map(|_| self.worth);
        }
    }

    fn progress(&self) -> Vec<Num> {
        self.steps.iter().map(|steps| self.fractions[*steps as usize]).collect()
    }

    /// Brings each market's w to where the schedule has it, unless the market is disrupted.
    fn roll(&mut self, desk: &mut Desk, day: Date) {
        let (Plan { rules, universe, .. }, Some(stage)) = (&self.plan, self.stages.last()) else { return };
        self.elapsed += 1;
        self.scheduled = self.scheduled.max(rules.roll.steps_after(self.elapsed) as u8);
        if self.steps.iter().all(|steps| *steps == self.scheduled) {
            return;
        }
        let (catches_up, is_priced) = (rules.roll.disruptions == Disruptions::CatchUp, self.book.is_priced(desk, day));
        for (market, steps) in self.steps.iter_mut().enumerate().filter(|(_, steps)| **steps < self.scheduled) {
            let doubtful = if is_priced { &[] } else { self.traded[market].as_slice() };
            let Some(reason) =
                catches_up.then(|| disruption::disruption(universe, desk, doubtful, market, day)).flatten()
            else {
                *steps = self.scheduled;
                continue;
            };
            if stage.held.0.iter().any(|leg| universe.market_of(leg.instrument) == market) {
                let id = &universe.markets[market].id;
                desk.log.daily(Code::RollDisrupted, market, day, &|| {
                    let message = format!(
                        "{id} stands still at {steps} of {} steps of its roll on {day}, since {reason}.",
                        rules.roll.days
                    );
                    Notice::info(Code::RollDisrupted, message).about(id)
                });
            }
        }
        let progress = self.progress();
        self.book.roll_to(&progress);
        self.spot_book.iter_mut().for_each(|book| book.roll_to(&progress));
    }

    fn spot_value(&mut self, desk: &mut Desk, day: Date) -> Num {
        self.spot_book.as_mut().unwrap_or(&mut self.book).value(&self.plan.universe, desk, day)
    }

    /// What follows a day's levels: a change of price source, a strike, and the record of the holdings.
    fn close(&mut self, desk: &mut Desk, day: Date, may_strike: bool, is_last: bool) {
        if self.plan.universe.opis.as_ref().is_some_and(|(_, last)| *last == day) {
            self.leave_opis(desk, day);
        }
        if let Some(month) =
            self.plan.struck_for(&desk.setting.calendar, day).filter(|_| may_strike && !desk.log.failed())
        {
            self.strike(desk, day, month, is_last);
        }
        self.value = self.book.value(&self.plan.universe, desk, day);
        if !self.book.is_empty() {
            self.value = desk.above_zero(self.value, "The basket", day);
        }
        self.daily_steps.extend(&self.steps);
        self.daily_worth.push(if self.plan.has_cash() { self.worth } else { self.value });
        if !self.value.is_known() || !self.worth.is_known() {
            // The run stops on an unknown level, and the level must not outlive the holdings that it stands for.
            self.levels.total_return = Some(Num::UNKNOWN);
        }
        self.check_concentration(desk, day);
    }

    fn strike(&mut self, desk: &mut Desk, day: Date, month: Month, is_last: bool) {
        let (progress, Some(stage)) = (self.progress(), self.stages.last()) else { return };
        let held = stage.held.blend(&self.plan.universe, &progress);
        let spot = stage.spot.as_ref().map(|spot| spot.blend(&self.plan.universe, &progress));
        let Plan { universe, weigher, .. } = &mut self.plan;
        let mut baskets = weigher.strike(&mut Close { universe, desk, day }, month, held.clone(), self.worth);
        let mut spot_old = spot;
        // Nothing is needed for days after the end, so there a strike that lacks its data leaves the holdings be.
        if is_last && desk.log.failed() && !self.plan.strike_takes_effect(month) {
            desk.log.problems.clear();
            baskets = (held.clone(), held);
            spot_old = None;
        }
        self.enter(desk, day, Stage::new(month, 0, true), baskets, spot_old);
    }

    /// Makes `baskets` the old and the new, with every market on schedule. `spot_old` is what spot rolls out of.
    fn enter(&mut self, desk: &mut Desk, day: Date, stage: Stage, (old, new): Baskets, spot_old: Option<Basket>) {
        let spot = (self.plan.rules.spot == Spot::UnitForUnit && self.levels.spot.is_some()).then(|| match spot_old {
            Some(spot_old) => {
                let [before, after] =
                    [&spot_old, &new].map(|basket| self.at_front_prices(desk, basket, stage.month, day));
                let spot_new = new.times(before / desk.above_zero(after, "The basket", day));
                Glide::new(&self.plan.universe, &spot_old, &spot_new)
            }
            None => Glide::new(&self.plan.universe, &new, &new),
        });
        let stage = Stage { steps_before: self.steps.clone(), ..stage };
        (self.elapsed, self.scheduled) = (stage.elapsed, self.plan.steps(stage.month, stage.elapsed) as u8);
        self.steps.fill(self.scheduled);
        self.push(desk, Stage { held: Glide::new(&self.plan.universe, &old, &new), spot, ..stage });
    }

    fn push(&mut self, desk: &Desk, stage: Stage) {
        let progress = self.progress();
        self.traded = stage.held.traded(&self.plan.universe);
        self.book = Book::new(&self.plan.universe, &stage.held, &progress);
        // Each market's own worth is needed for cash, for limits on markets, and for FX.
        let is_local = |market: &Market| market.currency == desk.setting.definition.currency;
        let has_limits = matches!(self.plan.rules.weighting, Weighting::Constant(_));
        if !self.plan.has_cash() && !has_limits && self.plan.universe.markets.iter().all(is_local) {
            self.book.value_in_bulk();
        }
        self.spot_book = stage.spot.as_ref().map(|spot| Book::new(&self.plan.universe, spot, &progress));
        self.stages.push(Stage { from: self.daily_worth.len(), ..stage });
    }

    /// F: a basket's worth with every contract priced as the one that its market rolls out of in `month`.
    fn at_front_prices(&mut self, desk: &mut Desk, basket: &Basket, month: Month, day: Date) -> Num {
        let universe = &mut self.plan.universe;
        let mut total = Num::ZERO;
        for (instrument, quantity) in &basket.0 {
            let Terms { market, root, .. } = universe.instruments[*instrument].terms;
            let terms = Terms { root, ..Universe::terms(market, universe.holds[market].front_after(month - 1)) };
            let front = universe.intern(&desk.setting, terms);
            total += *quantity * universe.unit_value(desk, front, day);
        }
        total
    }

    /// markit-carbon-ucits, Appendix B: each OPIS holding moves to the exchange's contract of its vintage at equal value.
    fn leave_opis(&mut self, desk: &mut Desk, day: Date) {
        let Some(stage) = self.stages.last().cloned() else { return };
        let (progress, universe) = (self.progress(), &mut self.plan.universe);
        let (mut old, mut new) = Baskets::default();
        for leg in &stage.held.0 {
            let terms = universe.instruments[leg.instrument].terms;
            let done = progress[terms.market] == Num::ONE;
            if done && leg.new.is_zero() {
                continue;
            }
            let (mut instrument, mut ratio) = (leg.instrument, Num::ONE);
            if terms.source == Source::Opis {
                instrument = universe.intern(
                    &desk.setting,
                    Universe::terms(terms.market, Month::new(terms.vintage, terms.month.number())),
                );
                let value = universe.unit_value(desk, leg.instrument, day);
                ratio = universe.buy(desk, instrument, value, day);
            }
            old.add(instrument, if done { leg.new } else { leg.old } * ratio);
            new.add(instrument, leg.new * ratio);
        }
        let held = Glide::new(universe, &old, &new);
        self.push(
            desk,
            Stage { held, elapsed: self.elapsed, struck: false, steps_before: self.steps.clone(), ..stage },
        );
    }

    /// markit-carbon-ucits, section 1: the 35/20 rule.
    fn check_concentration(&self, desk: &mut Desk, day: Date) {
        let Weighting::Constant(constant) = &self.plan.rules.weighting else { return };
        let Some(limits) = &constant.concentration else { return };
        let markets = self.plan.universe.markets.iter().zip(&self.book.market_values);
        let shares = markets.map(|(market, value)| (&market.id, Percent::of(*value / self.worth)));
        let large: Vec<_> = shares.filter(|(_, share)| *share > limits.others || *share > limits.largest).collect();
        if large.len() > 1 || large.iter().any(|(_, share)| *share > limits.largest) {
            desk.log.daily(Code::Concentration, 0, day, &|| {
                let listed: Vec<String> =
                    large.iter().map(|(id, share)| format!("{id} is {}%", share.0.round(2))).collect();
                let (largest, others) = (limits.largest, limits.others);
                let message = format!(
                    "On {day} {}. One market may have up to {largest}, and each other {others}.",
                    listed.join(" and ")
                );
                Notice::warning(Code::Concentration, message)
            });
        }
    }
}
