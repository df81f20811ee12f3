//! The facts of a futures roll's days, and the next strike ahead of time.

use super::{CurvePoint, MarketDay, Projection, RollDay};
use crate::basics::{Contract, Date, Num, Percent, Period};
use crate::data::Kind;
use crate::futures::basket::Leg;
use crate::futures::basket::{Basket, RollLegs};
use crate::futures::index::FuturesIndex;
use crate::futures::roll::disruption;
use crate::futures::universe::{InstrumentId, MarketId};
use crate::futures::weighting::{Close, RebalancingKind};
use crate::pricing::{LotPosition, Pricer};
use crate::run::Run;

impl FuturesIndex {
    pub fn lot(&self, instrument: InstrumentId) -> Num {
        let terms = self.schedule.universe.instruments[instrument].terms;
        self.schedule.universe.markets[terms.market].lot(terms.month)
    }

    /// The rolls, and the strike days on which weights are only reset.
    pub fn changes(&self, dates: &[Date]) -> Vec<Period> {
        let mut periods = self.rolls(dates);
        let resets = self.compositions.iter().filter(|composition| {
            composition.struck && self.schedule.rebalancing_in(composition.month) == RebalancingKind::Reset
        });
        periods.extend(
            resets.filter_map(|composition| dates.get(composition.from)).map(|day| Period { from: *day, to: *day }),
        );
        periods.sort_by_key(|period| period.from);
        periods
    }

    pub fn narrate(&self, run: &Run, at: usize, day: &mut RollDay) {
        let (universe, mut pricer, days) = (&self.schedule.universe, run.pricer(), self.schedule.rules.roll.days);
        let (composition, progress, previous) = (self.composition(at), self.progress_on(at), at.saturating_sub(1));
        let (k, struck) =
            (composition.elapsed + (at - composition.from) as u32, composition.struck && composition.from == at);
        let (scheduled, date) = (self.schedule.steps(composition.month, k), day.date);
        let share = Percent::of(self.fractions[scheduled as usize].round(3));
        let mut sentences = vec![match self.schedule.rebalancing_in(composition.month) {
            RebalancingKind::Reset => format!("The weights are reset at this close, for {}.", composition.month),
            _ if struck && scheduled == 0 => {
                format!("Strike day. The basket for {} is set at this close, and nothing moves yet.", composition.month)
            }
            _ if struck => {
                format!(
                    "Strike day. The basket for {} is set at this close, and {share} of it is held.",
                    composition.month
                )
            }
            _ if k > days => format!("Day {k}, past the {days} of the schedule."),
            _ => format!("Day {k} of {days}. On schedule, {share} of the new basket is held after the close."),
        }];
        for (market, rules) in universe.markets.iter().enumerate() {
            if composition.held.0.iter().all(|leg| universe.market_of(leg.instrument) != market) {
                continue;
            }
            let steps = u32::from(self.steps_on(at)[market]);
            let moved = if composition.from == at {
                steps
            } else {
                steps.saturating_sub(self.steps_on(previous)[market].into())
            };
            if steps < scheduled {
                let reason =
                    disruption(universe, &mut pricer, &composition.held.traded(universe)[market], market, date)
                        .unwrap_or_default();
                sentences.push(format!("{} stands still, since {reason}.", rules.id));
            } else if moved > 1 && composition.from < at {
                sentences.push(format!("{} catches up, with {moved} steps at once.", rules.id));
            }
            if (struck || composition.from < at) && moved > 0 {
                day.earned += self.roll_yield(&mut pricer, &composition.held, market, date)
                    * self.fractions[moved as usize]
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
    fn roll_yield(&self, pricer: &mut Pricer, roll_legs: &RollLegs, market: MarketId, day: Date) -> Num {
        let universe = &self.schedule.universe;
        let (mut sold, mut bought) = (Basket::default(), Basket::default());
        for leg in roll_legs.0.iter().filter(|leg| universe.market_of(leg.instrument) == market && leg.trades()) {
            if leg.new < leg.old { &mut sold } else { &mut bought }.add(leg.instrument, (leg.new - leg.old).abs());
        }
        let [(units_sold, price_sold), (units_bought, price_bought)] = [sold, bought].map(|basket| {
            let units: Num = basket.0.iter().map(|(_, quantity)| *quantity).sum();
            (units, basket.value(universe, pricer, day) / units)
        });
        let earned = (price_sold - price_bought) * if units_sold < units_bought { units_sold } else { units_bought };
        // A market that only buys or only sells rolls nothing.
        if earned.is_known() { earned } else { Num::ZERO }
    }

    fn curve(&self, run: &Run, market: MarketId, day: &RollDay) -> Vec<CurvePoint> {
        let universe = &self.schedule.universe;
        let mut curve = Vec::new();
        for (_, series) in run.inputs.data.all(Kind::Price(universe.source(market, day.date))) {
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
        curve.sort_by(|a, b| (a.month, &a.contract).cmp(&(b.month, &b.contract)));
        curve
    }

    /// Strikes the next basket at the prices of day `at`, from the holdings that the current roll ends with.
    pub fn project(&self, pricer: &mut Pricer, at: usize, projection: &mut Projection) -> Vec<LotPosition> {
        let (mut universe, mut scheme) = (self.schedule.universe.clone(), self.schedule.scheme.duplicate());
        let (day, composition, worth) = (projection.as_of, self.composition(at), self.daily_worth[at]);
        let after = day.month().max(composition.month);
        let month = (after + 1)
            .through(after + 12)
            .find(|month| self.schedule.rebalancing_in(*month) != RebalancingKind::None)
            .unwrap_or(after + 1);
        projection.date = pricer.inputs.calendar.last_in(month - 1);
        let held = composition.held.blend(&universe, &vec![Num::ONE; universe.markets.len()]);
        let (_, new) = scheme.strike(&mut Close { universe: &mut universe, pricer, day }, month, held, worth);
        projection.reviews = scheme.reviews();
        let reviews = &mut projection.reviews;
        reviews.targets.drain(..reviews.targets.len().saturating_sub(1));
        reviews.loads.drain(..reviews.loads.len().saturating_sub(1));
        reviews.constituents.drain(..reviews.constituents.len().saturating_sub(1));

        // A basket set by count can be projected before its last contract has a price.
        let mut scratch = Pricer::new(&pricer.inputs);
        let lot_position = |leg: Leg| {
            let instrument = &universe.instruments[leg.instrument];
            let market = &universe.markets[instrument.terms.market];
            let weight = leg.new * universe.unit_value(&mut scratch, leg.instrument, day) / worth;
            let lots = leg.new * (projection.notional / worth) / market.lot(instrument.terms.month);
            LotPosition {
                contract: instrument.name.clone(),
                market: market.id.clone(),
                weight: weight.is_known().then_some(weight),
                lots,
            }
        };
        RollLegs::new(&universe, &Basket::default(), &new).0.into_iter().map(lot_position).collect()
    }
}
