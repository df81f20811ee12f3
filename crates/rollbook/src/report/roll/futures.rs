//! The facts of a futures roll's days, and the next strike ahead of time.

use super::{CurvePoint, Line, MarketDay, Projection, RollDay};
use crate::basics::words::{listed, month_and_year};
use crate::basics::{Contract, Date, Num, Percent, Period};
use crate::data::Kind;
use crate::futures::basket::Leg;
use crate::futures::basket::{Basket, RollLegs};
use crate::futures::index::{Composition, FuturesIndex};
use crate::futures::roll::disruption;
use crate::futures::universe::{InstrumentId, MarketId};
use crate::futures::weighting::{Close, RebalancingKind};
use crate::pricing::{LotPosition, Pricer};
use crate::run::Run;

fn weight_of<'a>(lines: impl Iterator<Item = &'a Line>) -> Num {
    lines.filter_map(|line| line.weight).sum()
}

/// What the contracts being left and those being bought weigh, as the day's lines have it.
fn weights_in_words(leaving: &[&Line], entering: &[&Line]) -> Option<String> {
    let in_words = |(lines, side): (&[&Line], &str)| {
        let weight = Percent::of(weight_of(lines.iter().copied()).round(3));
        match lines {
            [] => None,
            [only] => Some(format!("{weight} in {}", only.contract)),
            _ => Some(format!("{weight} in the {} contracts being {side}", lines.len())),
        }
    };
    let sides = listed([(leaving, "sold"), (entering, "bought")].into_iter().filter_map(in_words), "and");
    (!sides.is_empty()).then(|| format!("The index has {sides}."))
}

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
        let month = month_and_year(composition.month);
        let mut sentences = vec![match self.schedule.rebalancing_in(composition.month) {
            RebalancingKind::Reset => format!("The weights are reset at this close, for {month}."),
            _ if struck && scheduled == 0 => {
                format!("Strike day. The basket for {month} is set at this close, and nothing moves yet.")
            }
            _ if struck => {
                format!(
                    "Strike day. The basket for {month} is set at this close, and {share} of the move to it is made."
                )
            }
            _ if k > days => format!("Day {k}, past the {days} of the schedule."),
            _ => format!("Day {k} of {days}. On schedule, {share} of this month's move is made by the close."),
        }];
        let [leaving, entering] = self.rolled(composition, &day.lines);
        sentences.extend(weights_in_words(&leaving, &entering));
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
            let own = |line: &&Line| line.market == rules.id;
            let share = weight_of(entering.iter().copied().filter(own)) / weight_of(day.lines.iter().filter(own));
            day.markets.push(MarketDay {
                market: rules.id.clone(),
                progress: progress[market],
                moved: if share.is_known() { share } else { Num::ZERO },
                curve: self.curve(run, market, day),
            });
        }
        day.sentence = sentences.join(" ");
    }

    /// Those of `lines` that a roll leaves, and those that it enters.
    fn rolled<'a>(&self, composition: &Composition, lines: &'a [Line]) -> [Vec<&'a Line>; 2] {
        let (universe, mut sides) = (&self.schedule.universe, [Vec::new(), Vec::new()]);
        for leg in &composition.held.0 {
            let instrument = &universe.instruments[leg.instrument];
            // Quantities alone would not tell a roll from a rebalancing, which changes them too.
            let [before, after] = [composition.month - 1, composition.month].map(|month| {
                let held = universe.holds[instrument.terms.market].after(month);
                held.iter().find(|(delivery, _)| *delivery == instrument.terms.month).map_or(Num::ZERO, |held| held.1)
            });
            let enters = leg.old.is_zero() || after > before;
            if enters || leg.new.is_zero() || after < before {
                sides[usize::from(enters)].extend(lines.iter().find(|line| line.contract == instrument.name));
            }
        }
        sides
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
