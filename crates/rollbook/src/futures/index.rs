use super::basket::{Basket, RollLegs};
use super::book::Book;
use super::in_force::InForce;
use super::interest::{Accrual, AccrualDay};
use super::roll::{Departure, Fractions, RollSchedule, disruption, never_comes};
use super::universe::{InstrumentId, MarketId, Universe};
use super::weighting::{Baskets, Close};
use crate::basics::{Code, Date, DayLevels, Month, Notice, Num, Percent};
use crate::definition::{Disruptions, Spot, Weighting};
use crate::pricing::Pricer;
use std::sync::Arc;

/// The baskets in force from one close until the next change.
#[derive(Clone, Debug)]
pub(crate) struct Composition {
    /// The place, among the run's days, of the close at which it began.
    pub from: usize,
    pub month: Month,
    /// The business days from the month's strike to that close.
    pub elapsed: u32,
    /// Whether it began with a strike, and not with the run's start, an exception or a change of price source.
    pub struck: bool,
    /// Whether that strike came before the close's step, as a determination of multipliers does.
    pub precedes_step: bool,
    pub fractions: Fractions,
    pub held: RollLegs,
    /// Spot's own baskets, if it has any.
    pub spot: Option<RollLegs>,
    /// How far each market had come in the composition before.
    pub steps_before: Vec<u32>,
}

impl Composition {
    pub fn new(schedule: &RollSchedule, month: Month, elapsed: u32, struck: bool) -> Composition {
        Composition {
            from: 0,
            month,
            elapsed,
            struck,
            precedes_step: struck && schedule.timetable(month).determination_day(month).is_some(),
            fractions: schedule.timetable(month).fractions(month),
            held: RollLegs::default(),
            spot: None,
            steps_before: Vec::new(),
        }
    }

    /// The steps of its roll.
    pub fn length(&self) -> u32 {
        self.fractions.len() as u32 - 1
    }

    /// Each market's w, after so many steps.
    pub fn progress(&self, steps: &[u32]) -> Vec<Num> {
        steps.iter().map(|steps| self.fractions[*steps as usize]).collect()
    }
}

/// A futures run: its state after the latest close, and the working of every day so far.
#[derive(Clone, Debug)]
pub(crate) struct FuturesIndex {
    pub schedule: RollSchedule,
    pub accrual: Accrual,
    pub levels: DayLevels,
    /// The total return level of an index with cash, which is kept even where that series is not shown.
    pub worth: Num,
    pub spot_factor: Num,
    book: Book,
    spot_book: Option<Book>,
    /// Each market's contracts that the current roll trades.
    traded: Vec<Vec<InstrumentId>>,
    /// Each market's steps done.
    pub(super) steps: Vec<u32>,
    /// The days for which each market has stood still, one after another.
    waited: Vec<u32>,
    /// The steps that a roll on schedule would have done, and the business days since the strike.
    scheduled: u32,
    pub(super) elapsed: u32,
    /// The next month with a new basket, and the day on which that is struck.
    next_strike: Option<(Month, Date)>,
    /// V of the holdings at the latest close.
    value: Num,
    pub compositions: Vec<Arc<Composition>>,
    /// `steps` after each close, day after day.
    pub daily_steps: Vec<u32>,
    /// What weights are shares of after each close: the holdings' value, or `worth` in an index with cash.
    pub daily_worth: Vec<Num>,
}

impl FuturesIndex {
    pub fn new(schedule: RollSchedule, accrual: Accrual, levels: DayLevels, worth: Num) -> FuturesIndex {
        FuturesIndex {
            steps: vec![0; schedule.universe.markets.len()],
            waited: vec![0; schedule.universe.markets.len()],
            schedule,
            accrual,
            levels,
            worth,
            spot_factor: Num::ONE,
            book: Book::default(),
            spot_book: None,
            traded: Vec::new(),
            scheduled: 0,
            elapsed: 0,
            next_strike: None,
            value: Num::ZERO,
            compositions: Vec::new(),
            daily_steps: Vec::new(),
            daily_worth: Vec::new(),
        }
    }

    /// A copy that can go on over data with later days.
    pub fn reopened(&self) -> FuturesIndex {
        let mut index = self.clone();
        index.book.forget_gathered_prices();
        index
    }

    /// Takes the index from the close of `previous` through that of `day`.
    pub fn advance(&mut self, pricer: &mut Pricer, previous: Date, day: Date, is_last: bool) {
        // With nothing held, as when every market fails the liquidity test, the levels stand still.
        if !self.book.is_empty() {
            self.earn(pricer, previous, day);
        }
        self.elapsed += self.schedule.days_between(previous, day);
        self.roll(pricer, day);
        if self.schedule.universe.departures.iter().any(|departure| departure.day == Some(day)) {
            self.depart(pricer, day);
        }
        if self.next_strike.is_some_and(|(month, _)| self.schedule.timetable(month).determination_day(month).is_some())
        {
            self.strike_if_due(pricer, day, is_last);
        }
        if self.levels.spot.is_some() {
            self.levels.spot = Some(self.spot_factor * self.spot_value(pricer, day));
        }
        self.close(pricer, day, true, is_last);
    }

    fn earn(&mut self, pricer: &mut Pricer, previous: Date, day: Date) {
        let has_cash = self.schedule.has_cash();
        let market_values = if has_cash { self.book.market_values.clone() } else { Vec::new() };
        let value = self.book.value(&self.schedule.universe, pricer, day);
        let growth = pricer.above_zero(value, "The basket", day) / self.value;
        for level in [&mut self.levels.excess_return, &mut self.levels.price_return].into_iter().flatten() {
            *level = *level * growth;
        }
        if has_cash || self.levels.total_return.is_some() {
            let period =
                AccrualDay { previous, day, r: growth - Num::ONE, market_values: &market_values, level: self.worth };
            let earned = self.accrual.earned(&self.schedule.universe, pricer, &period);
            let futures = if has_cash { period.r * self.value / self.worth } else { period.r };
            self.worth = pricer.above_zero(self.worth * (Num::ONE + futures + earned.interest), "The index", day);
            self.levels.total_return = self.levels.total_return.map(|_| self.worth);
        }
    }

    pub(super) fn progress(&self) -> Vec<Num> {
        self.compositions.last().map_or(Vec::new(), |composition| composition.progress(&self.steps))
    }

    /// Brings each market's w to where the schedule has it, unless the market is disrupted.
    fn roll(&mut self, pricer: &mut Pricer, day: Date) {
        let Some(composition) = self.compositions.last() else { return };
        let universe = &self.schedule.universe;
        let in_force @ InForce { rules, timetable, .. } = &**universe.rules_for(composition.month);
        let due_before = self.scheduled;
        self.scheduled =
            self.scheduled.max(timetable.steps_after(composition.month, self.elapsed, composition.length()));
        if self.steps.iter().all(|steps| *steps == self.scheduled) {
            return;
        }
        let disruptions = rules.disruptions_in(composition.month);
        let is_priced = self.book.is_priced(pricer, day);
        for (market, steps) in self.steps.iter_mut().enumerate().filter(|(_, steps)| **steps < self.scheduled) {
            let doubtful = if is_priced { &[] } else { self.traded[market].as_slice() };
            let may_wait = disruptions != Disruptions::OnSchedule && in_force.has(market, composition.month);
            let Some(reason) = may_wait.then(|| disruption(universe, pricer, doubtful, market, day)).flatten() else {
                let is_late = disruptions == Disruptions::Extend && *steps < due_before;
                *steps = if is_late { *steps + 1 } else { self.scheduled };
                self.waited[market] = 0;
                continue;
            };
            self.waited[market] += 1;
            if let Some(problem) = never_comes(universe, pricer, doubtful, self.waited[market], day) {
                pricer.log.add(problem);
            }
            if composition.held.0.iter().any(|leg| universe.market_of(leg.instrument) == market) {
                let id = &universe.markets[market].id;
                pricer.log.daily(Code::RollDisrupted, market, day, || {
                    let message = format!(
                        "{id} stands still at {steps} of {} steps of its roll on {day}, since {reason}.",
                        composition.length()
                    );
                    Notice::info(Code::RollDisrupted, message).about(id)
                });
            }
        }
        let progress = self.progress();
        self.book.roll_to(&progress);
        self.spot_book.iter_mut().for_each(|book| book.roll_to(&progress));
    }

    pub fn spot_value(&mut self, pricer: &mut Pricer, day: Date) -> Num {
        self.spot_book.as_mut().unwrap_or(&mut self.book).value(&self.schedule.universe, pricer, day)
    }

    /// What follows a day's levels: a change of price source, a strike, and the record of the holdings.
    pub fn close(&mut self, pricer: &mut Pricer, day: Date, may_strike: bool, is_last: bool) {
        if self.schedule.universe.changes_source_on(day) {
            self.move_to_exchange(pricer, day);
        }
        if may_strike {
            self.strike_if_due(pricer, day, is_last);
        }
        self.value = self.book.value(&self.schedule.universe, pricer, day);
        if !self.book.is_empty() {
            self.value = pricer.above_zero(self.value, "The basket", day);
        }
        self.daily_steps.extend(&self.steps);
        self.daily_worth.push(if self.schedule.has_cash() { self.worth } else { self.value });
        if !self.value.is_known() || !self.worth.is_known() {
            // The run stops on an unknown level, and the level must not outlive the holdings that it stands for.
            self.levels.total_return = Some(Num::UNKNOWN);
        }
        self.check_concentration(pricer, day);
    }

    /// A strike on a day that counts and has no level is made at the next close.
    fn strike_if_due(&mut self, pricer: &mut Pricer, day: Date, is_last: bool) {
        if let Some((month, due)) = self.next_strike.filter(|(_, due)| *due <= day && !pricer.log.failed()) {
            self.strike(pricer, day, month, self.schedule.days_between(due, day), is_last);
        }
    }

    fn strike(&mut self, pricer: &mut Pricer, day: Date, month: Month, elapsed: u32, is_last: bool) {
        let (progress, Some(composition)) = (self.progress(), self.compositions.last()) else { return };
        let held = composition.held.blend(&self.schedule.universe, &progress);
        let spot = composition.spot.as_ref().map(|spot| spot.blend(&self.schedule.universe, &progress));
        self.schedule.choose(pricer, month, day);
        let RollSchedule { universe, scheme, .. } = &mut self.schedule;
        let mut baskets = scheme.strike(&mut Close { universe, pricer, day }, month, held.clone(), self.worth);
        let mut spot_old = spot.or((self.schedule.rules(month).spot == Spot::UnitForUnit).then(|| held.clone()));
        // Nothing is needed for days after the end, so there a strike that lacks its data leaves the holdings be.
        if is_last && pricer.log.failed() && elapsed == 0 && !self.schedule.strike_takes_effect(month) {
            pricer.log.excuse();
            baskets = (held.clone(), held);
            spot_old = spot_old.filter(|_| self.schedule.rules(month).spot == Spot::Holdings);
        }
        let composition = Composition::new(&self.schedule, month, elapsed, true);
        let precedes_step = composition.precedes_step;
        self.enter(pricer, day, composition, baskets, spot_old);
        if precedes_step {
            self.roll(pricer, day);
        }
    }

    /// Makes `baskets` the old and the new, with every market on schedule. `spot_old` is what spot rolls out of.
    pub fn enter(
        &mut self,
        pricer: &mut Pricer,
        day: Date,
        composition: Composition,
        (old, new): Baskets,
        spot_old: Option<Basket>,
    ) {
        let month = composition.month;
        let spot = match (self.levels.spot.map(|_| self.schedule.rules(month).spot), spot_old) {
            (Some(Spot::UnitForUnit), Some(spot_old)) => {
                let [before, after] = [&spot_old, &new].map(|basket| self.at_front_prices(pricer, basket, month, day));
                let spot_new = new.times(before / pricer.above_zero(after, "The basket", day));
                Some(RollLegs::new(&self.schedule.universe, &spot_old, &spot_new))
            }
            (Some(Spot::UnitForUnit), None) => Some(RollLegs::new(&self.schedule.universe, &new, &new)),
            // Spot had a basket of its own until an amendment, and follows the holdings on from where that stood.
            (Some(Spot::Holdings), Some(spot_old)) => {
                let [own, held] = [&spot_old, &old].map(|basket| basket.value(&self.schedule.universe, pricer, day));
                let scale = own / pricer.above_zero(held, "The basket", day);
                Some(RollLegs::new(&self.schedule.universe, &old.times(scale), &new.times(scale)))
            }
            _ => None,
        };
        let composition = Composition { steps_before: self.steps.clone(), ..composition };
        self.elapsed = composition.elapsed;
        self.scheduled = if composition.precedes_step { 0 } else { self.schedule.steps(month, composition.elapsed) };
        self.steps.fill(self.scheduled);
        let next = self.schedule.next_after(composition.month);
        self.next_strike = Some((next, self.schedule.strike_day(next)));
        self.push(
            pricer,
            Composition { held: RollLegs::new(&self.schedule.universe, &old, &new), spot, ..composition },
        );
    }

    pub(super) fn push(&mut self, pricer: &Pricer, composition: Composition) {
        let progress = composition.progress(&self.steps);
        self.traded = composition.held.traded(&self.schedule.universe);
        self.book = Book::new(&self.schedule.universe, &composition.held, &progress);
        // Each market's own worth is needed for cash, for limits on markets, and for FX.
        let rules = self.schedule.universe.rules_for(composition.month);
        let is_local = |market: MarketId| rules.markets[market].currency == pricer.inputs.definition.currency;
        if !self.schedule.has_cash() && rules.markets_in(composition.month).all(is_local) {
            self.book.value_in_bulk();
        }
        self.spot_book = composition.spot.as_ref().map(|spot| Book::new(&self.schedule.universe, spot, &progress));
        self.compositions.push(Arc::new(Composition { from: self.daily_worth.len(), ..composition }));
    }

    /// F: a basket's worth with every contract priced as the one that its market rolls out of in `month`.
    fn at_front_prices(&mut self, pricer: &mut Pricer, basket: &Basket, month: Month, day: Date) -> Num {
        let outgoing = self.schedule.outgoing(month, day);
        let mut total = Num::ZERO;
        for (instrument, quantity) in &basket.0 {
            let terms = outgoing(self.schedule.universe.instruments[*instrument].terms);
            let front = self.schedule.universe.intern(&pricer.inputs, terms);
            total += *quantity * self.schedule.universe.unit_value(pricer, front, day);
        }
        total
    }

    /// Moves each market that has an exception dated `day` into its contract, which ends its part in any roll.
    #[cold]
    fn depart(&mut self, pricer: &mut Pricer, day: Date) {
        let due = self.schedule.universe.departures.iter().filter(|departure| departure.day == Some(day));
        for Departure { market, into, .. } in due.cloned().collect::<Vec<_>>() {
            let Some(composition) = self.compositions.last().map(|last| Composition::clone(last)) else { return };
            let keeps_lots = self.schedule.universe.rules_on(day).rules.roll.keeps_lots();
            let w = self.progress()[market];
            let universe = &mut self.schedule.universe;
            let target = universe.intern(&pricer.inputs, Universe::terms(market, into));
            let mut moved = |legs: &RollLegs, keeps_lots: bool| {
                let (mut old, mut new) = Baskets::default();
                let mut own = Basket::default();
                for leg in &legs.0 {
                    if universe.market_of(leg.instrument) == market {
                        own.add(leg.instrument, leg.at(w));
                    } else {
                        old.add(leg.instrument, leg.old);
                        new.add(leg.instrument, leg.new);
                    }
                }
                let mut quantity = own.0.iter().map(|(_, quantity)| *quantity).sum();
                if !keeps_lots && !own.0.is_empty() {
                    let value = own.value(universe, pricer, day);
                    quantity = universe.buy(pricer, target, value, day);
                }
                old.add(target, quantity);
                new.add(target, quantity);
                RollLegs::new(universe, &old, &new)
            };
            let held = moved(&composition.held, keeps_lots);
            let spot = composition.spot.as_ref().map(|spot| moved(spot, true));
            let elapsed = self.elapsed;
            let steps_before = self.steps.clone();
            let composition = Composition { struck: false, precedes_step: false, ..composition };
            self.push(pricer, Composition { held, spot, elapsed, steps_before, ..composition });
        }
    }

    /// markit-carbon-ucits, section 1: the 35/20 rule.
    fn check_concentration(&self, pricer: &mut Pricer, day: Date) {
        let Weighting::Constant(constant) = &self.schedule.universe.rules_on(day).rules.weighting else { return };
        let Some(limits) = &constant.concentration else { return };
        let markets = self.schedule.universe.markets.iter().zip(&self.book.market_values);
        let shares = markets.map(|(market, value)| (&market.id, Percent::of(*value / self.worth)));
        let large: Vec<_> = shares.filter(|(_, share)| *share > limits.others || *share > limits.largest).collect();
        if large.len() > 1 || large.iter().any(|(_, share)| *share > limits.largest) {
            pricer.log.daily(Code::Concentration, 0, day, || {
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
