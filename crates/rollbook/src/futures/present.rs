//! The facts of a futures roll's days, and the next strike ahead of time.

use super::Engine;
use super::basket::{Basket, Glide};
use super::disruption::disruption;
use super::universe::{InstrumentId, MarketId};
use super::weighting::{Close, Turn};
use crate::data::Kind;
use crate::desk::Desk;
use crate::present::Stake;
use crate::report::{CurvePoint, MarketDay, Period, Projection, RollDay};
use crate::{Contract, Date, Num, Percent, Run, order};

impl Engine {
    pub fn lot(&self, instrument: InstrumentId) -> Num {
        let terms = self.plan.universe.instruments[instrument].terms;
        self.plan.universe.markets[terms.market].lot(terms.month)
    }

    /// The rolls, and the strike days on which weights are only reset.
    pub fn changes(&self, dates: &[Date]) -> Vec<Period> {
        let mut periods = self.rolls(dates);
        let resets = self.stages.iter().filter(|stage| stage.struck && self.plan.turn(stage.month) == Turn::Reset);
        periods.extend(resets.filter_map(|stage| dates.get(stage.from)).map(|day| Period { from: *day, to: *day }));
        order::sort_by(&mut periods, |a, b| a.from.partial_cmp(&b.from));
        periods
    }

    pub fn narrate(&self, run: &Run, at: usize, day: &mut RollDay) {
        let (universe, mut desk, days) = (&self.plan.universe, run.desk(), self.plan.rules.roll.days);
        let (stage, progress, previous) = (self.stage(at), self.progress_on(at), at.saturating_sub(1));
        let (k, struck) = (stage.elapsed + (at - stage.from) as u32, stage.struck && stage.from == at);
        let (scheduled, date) = (self.plan.steps(stage.month, k), day.date);
        let share = Percent::of(self.fractions[scheduled as usize].round(3));
        let mut sentences = vec![match self.plan.turn(stage.month) {
            Turn::Reset => format!("The weights are reset at this close, for {}.", stage.month),
            _ if struck && scheduled == 0 => {
                format!("Strike day. The basket for {} is set at this close, and nothing moves yet.", stage.month)
            }
            _ if struck => {
                format!("Strike day. The basket for {} is set at this close, and {share} of it is held.", stage.month)
            }
            _ if k > days => format!("Day {k}, past the {days} of the schedule."),
            _ => format!("Day {k} of {days}. On schedule, {share} of the new basket is held after the close."),
        }];
        for (market, rules) in universe.markets.iter().enumerate() {
            if stage.held.0.iter().all(|leg| universe.market_of(leg.instrument) != market) {
                continue;
            }
            let steps = u32::from(self.steps_on(at)[market]);
            let moved =
                if stage.from == at { steps } else { steps.saturating_sub(self.steps_on(previous)[market].into()) };
            if steps < scheduled {
                let reason = disruption(universe, &mut desk, &stage.held.traded(universe)[market], market, date)
                    .unwrap_or_default();
                sentences.push(format!("{} stands still, since {reason}.", rules.id));
            } else if moved > 1 && stage.from < at {
                sentences.push(format!("{} catches up, with {moved} steps at once.", rules.id));
            }
            if (struck || stage.from < at) && moved > 0 {
                day.earned += self.roll_yield(&mut desk, &stage.held, market, date) * self.fractions[moved as usize]
                    / self.daily_worth[at];
            }
            day.markets.push(MarketDay {
                market: rules.id.clone(),
                progress: progress[market],
                curve: self.curve(run, market, day),
            });
        }
        day.sentence = sentences.join(" ");
    }

    /// Units rolled × (price sold − price bought) in the index currency, for a market's whole roll at one day's prices.
    fn roll_yield(&self, desk: &mut Desk, glide: &Glide, market: MarketId, day: Date) -> Num {
        let universe = &self.plan.universe;
        let (mut sold, mut bought) = (Basket::default(), Basket::default());
        for leg in glide.0.iter().filter(|leg| universe.market_of(leg.instrument) == market && leg.trades()) {
            if leg.new < leg.old { &mut sold } else { &mut bought }.add(leg.instrument, (leg.new - leg.old).abs());
        }
        let [(units_sold, price_sold), (units_bought, price_bought)] = [sold, bought].map(|basket| {
            let units: Num = basket.0.iter().map(|(_, quantity)| *quantity).sum();
            (units, basket.value(universe, desk, day) / units)
        });
        let earned = (price_sold - price_bought) * if units_sold < units_bought { units_sold } else { units_bought };
        // A market that only buys or only sells rolls nothing.
        if earned.is_known() { earned } else { Num::ZERO }
    }

    fn curve(&self, run: &Run, market: MarketId, day: &RollDay) -> Vec<CurvePoint> {
        let universe = &self.plan.universe;
        let mut curve = Vec::new();
        for (_, series) in run.setting.data.all(Kind::Price(universe.source(market, day.date))) {
            let own =
                |contract: &Contract| universe.terms_of(contract, day.date).is_some_and(|terms| terms.market == market);
            let Some((point, contract)) = series.latest(day.date).zip(series.name.parse().ok().filter(own)) else {
                continue;
            };
            let weight = day
                .lines
                .iter()
                .find(|line| line.contract == series.name)
                .and_then(|line| line.weight)
                .unwrap_or(Num::ZERO);
            if point.date == day.date || !weight.is_zero() {
                curve.push(CurvePoint {
                    contract: series.name.clone(),
                    month: contract.month,
                    price: series.value(point),
                    weight,
                });
            }
        }
        order::sort_by(&mut curve, |a, b| (a.month, &a.contract).partial_cmp(&(b.month, &b.contract)));
        curve
    }

    /// Strikes the next basket at the prices of day `at`, from the holdings that the current roll ends with.
    pub fn project(&self, desk: &mut Desk, at: usize, projection: &mut Projection) -> Vec<Stake> {
        let (mut universe, mut weigher) = (self.plan.universe.clone(), self.plan.weigher.duplicate());
        let (day, stage, worth) = (projection.as_of, self.stage(at), self.daily_worth[at]);
        let after = day.month().max(stage.month);
        let month =
            (after + 1).through(after + 12).find(|month| self.plan.turn(*month) != Turn::Hold).unwrap_or(after + 1);
        projection.date = desk.setting.calendar.last_in(month - 1);
        let held = stage.held.blend(&universe, &vec![Num::ONE; universe.markets.len()]);
        let (_, new) = weigher.strike(&mut Close { universe: &mut universe, desk, day }, month, held, worth);
        projection.reviews = weigher.reviews();
        let reviews = &mut projection.reviews;
        reviews.targets.drain(..reviews.targets.len().saturating_sub(1));
        reviews.loads.drain(..reviews.loads.len().saturating_sub(1));
        reviews.constituents.drain(..reviews.constituents.len().saturating_sub(1));

        // A basket set by count can be projected before its last contract has a price.
        let mut scratch = Desk::new(&desk.setting);
        let stake = |leg: super::basket::Leg| {
            let instrument = &universe.instruments[leg.instrument];
            let market = &universe.markets[instrument.terms.market];
            let weight = leg.new * universe.unit_value(&mut scratch, leg.instrument, day) / worth;
            let lots = leg.new * (projection.notional / worth) / market.lot(instrument.terms.month);
            Stake {
                contract: instrument.name.clone(),
                market: market.id.clone(),
                weight: weight.is_known().then_some(weight),
                lots,
            }
        };
        Glide::new(&universe, &Basket::default(), &new).0.into_iter().map(stake).collect()
    }
}
