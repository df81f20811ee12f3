//! The facts of a futures roll's days, and the next strike ahead of time.

use super::{CurvePoint, Line, MarketDay, Projection, RollDay};
use crate::basics::words::{listed, month_and_year};
use crate::basics::{Contract, Date, Month, Num, Percent, Period};
use crate::data::Kind;
use crate::futures::basket::Leg;
use crate::futures::basket::{Basket, RollLegs};
use crate::futures::index::{Composition, FuturesIndex};
use crate::futures::roll::{RollSchedule, disruption};
use crate::futures::universe::{Instrument, MarketId};
use crate::futures::weighting::{Close, RebalancingKind};
use crate::pricing::{LotPosition, Pricer};
use crate::report::family::Narrate;
use crate::run::{Calculated, Run};

/// The most choices that a day's sentence explains.
const MOST_REASONS: usize = 2;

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

impl Narrate for FuturesIndex {
    /// The rolls, the strike days on which weights are only reset, and exceptions outside a roll.
    fn changes(&self, run: &Run) -> Vec<Period> {
        let dates = &run.dates;
        let mut periods = self.rolls(dates);
        let resets = self.compositions.iter().filter(|composition| {
            composition.struck && self.schedule.rebalancing_in(composition.month) == RebalancingKind::Reset
        });
        periods.extend(
            resets.filter_map(|composition| dates.get(composition.from)).map(|day| Period { from: *day, to: *day }),
        );
        for day in self.schedule.universe.departures.iter().filter_map(|departure| departure.day) {
            if dates[1..].contains(&day) && periods.iter().all(|period| day < period.from || period.to < day) {
                periods.push(Period { from: day, to: day });
            }
        }
        periods.sort_by_cached_key(|period| period.from);
        periods
    }

    /// `begins` says that day `at` is the first of its story. On another, a strike belongs to the next story.
    fn narrate(&self, run: &Run, at: usize, begins: bool, day: &mut RollDay) {
        let universe = &self.schedule.universe;
        let mut pricer = run.pricer();
        let date = day.date;
        let (composition, steps) = match begins {
            true => (self.composition(at), self.steps_on(at)),
            false => (self.composition_closing(at - 1), self.steps_at_close(at)),
        };
        let struck = composition.struck && composition.from == at;
        let k = composition.elapsed + self.schedule.days_between(run.dates[composition.from], date);
        let scheduled = self.schedule.steps(composition.month, k);
        let progress = composition.progress(steps);
        let departures = universe.departures.iter().filter(|departure| departure.day == Some(date));
        let mut sentences: Vec<_> = departures.map(|each| self.schedule.departure_in_words(each) + ".").collect();
        if sentences.is_empty() || struck || !begins {
            sentences.insert(0, self.day_in_words(composition, at, k));
        }
        if struck {
            sentences.extend(self.choices_in_words(composition.month));
        }
        let [leaving, entering] = self.rolled(composition, day);
        sentences.extend(weights_in_words(&leaving, &entering));
        let mut earned = Num::ZERO;
        let mut markets = Vec::new();
        for (market, rules) in universe.markets.iter().enumerate() {
            if composition.held.0.iter().all(|leg| universe.market_of(leg.instrument) != market) {
                continue;
            }
            let before = match at.checked_sub(1) {
                _ if struck => 0,
                Some(previous) => self.steps_on(previous)[market],
                None => steps[market],
            };
            let moved = steps[market].saturating_sub(before);
            let due = scheduled.min(self.steps_due(run, at));
            if steps[market] < scheduled && moved > 0 {
                sentences.push(format!("{} takes one step, and is {} behind.", rules.id, scheduled - steps[market]));
            } else if steps[market] < scheduled {
                let reason =
                    disruption(universe, &mut pricer, &composition.held.traded(universe)[market], market, date)
                        .unwrap_or_default();
                sentences.push(format!("{} stands still, since {reason}.", rules.id));
            } else if moved > due && !struck {
                sentences.push(format!("{} catches up, with {moved} steps at once.", rules.id));
            }
            if moved > 0 {
                earned += self.roll_yield(&mut pricer, &composition.held, market, date)
                    * (progress[market] - composition.fractions[before as usize])
                    / self.daily_worth[at];
            }
            let own = |line: &&Line| line.market == rules.id;
            let share = weight_of(entering.iter().copied().filter(own)) / weight_of(day.lines.iter().filter(own));
            markets.push(MarketDay {
                market: rules.id.clone(),
                progress: progress[market],
                moved: if share.is_known() { share } else { Num::ZERO },
                curve: self.curve(run, market, day),
                choice: universe.choice(market, composition.month).cloned(),
            });
        }
        day.sentence = sentences.join(" ");
        day.earned = earned;
        day.markets = markets;
    }

    /// Strikes the next basket at the prices of day `at`, from the holdings that the current roll ends with.
    fn project(&self, pricer: &mut Pricer, at: usize, projection: &mut Projection) -> Vec<LotPosition> {
        let day = projection.as_of;
        let composition = self.composition(at);
        let worth = self.daily_worth[at];
        let month = self.schedule.next_after(composition.month);
        projection.date = pricer.inputs.calendar.shift(self.schedule.strike_day(month) - 1, 1);
        let mut schedule = self.schedule.clone();
        schedule.choose(pricer, month, day);
        let RollSchedule { mut universe, mut scheme, .. } = schedule;
        let held = composition.held.blend(&universe, &vec![Num::ONE; universe.markets.len()]);
        let (_, new) = scheme.strike(&mut Close { universe: &mut universe, pricer, day }, month, held, worth);
        projection.reviews = scheme.reviews();
        let reviews = &mut projection.reviews;
        reviews
            .choices
            .extend((0..universe.markets.len()).filter_map(|market| universe.choice(market, month)).cloned());
        reviews.targets.drain(..reviews.targets.len().saturating_sub(1));
        reviews.loads.drain(..reviews.loads.len().saturating_sub(1));
        reviews.constituents.drain(..reviews.constituents.len().saturating_sub(1));

        // A basket set by count can be projected before its last contract has a price.
        let mut scratch = Pricer::new(&pricer.inputs);
        let lot_position = |leg: Leg| {
            let instrument = &universe.instruments[leg.instrument];
            let market = &universe.rules_for(month).markets[instrument.terms.market];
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

impl FuturesIndex {
    /// Why prices chose as they did for `month`'s roll, or for many markets only what.
    fn choices_in_words(&self, month: Month) -> Vec<String> {
        let universe = &self.schedule.universe;
        let choices: Vec<_> = (0..universe.markets.len()).filter_map(|market| universe.choice(market, month)).collect();
        if choices.len() > MOST_REASONS {
            return vec![format!("Prices chose {}.", listed(choices.iter().map(|choice| &choice.chosen), "and"))];
        }
        choices.into_iter().map(|choice| choice.reason.clone()).collect()
    }

    /// The days of a roll that the close of day `at` brings: more than one after a closure that counts.
    fn steps_due(&self, run: &Run, at: usize) -> u32 {
        self.schedule.days_between(run.dates[at.saturating_sub(1)], run.dates[at])
    }

    /// Where the schedule stands at the close of day `at`, which is day `k` from the strike of `composition`.
    fn day_in_words(&self, composition: &Composition, at: usize, k: u32) -> String {
        let scheduled = self.schedule.steps(composition.month, k);
        let days = composition.length();
        let share = Percent::of(composition.fractions[scheduled as usize].round(3));
        let month = month_and_year(composition.month);
        let wait = self.schedule.rules(composition.month).roll.wait();
        let struck = composition.struck && composition.from == at;
        let ends_another = struck && at > 0 && composition.steps_before != self.steps_on(at - 1);
        let strike = format!("Strike day. The basket for {month} is set at this close");
        let day = self.schedule.timetable(composition.month).since_eve(composition.month, k).saturating_sub(wait);
        match (self.schedule.rebalancing_in(composition.month), day) {
            (RebalancingKind::Reset, _) => format!("The weights are reset at this close, for {month}."),
            _ if struck && composition.precedes_step => {
                let moved =
                    if scheduled > 0 { format!("{share} of the move is made") } else { "nothing moves yet".into() };
                format!("Determination day. The multipliers that the roll of {month} brings in are set, and {moved}.")
            }
            _ if struck && scheduled > 0 => format!("{strike}, and {share} of the move to it is made."),
            _ if ends_another => format!("{strike}, after the last step of the roll before."),
            _ if struck => format!("{strike}, and nothing moves yet."),
            (_, 0) if scheduled == 0 => format!("Nothing moves yet: the roll begins on business day {}.", wait + 1),
            (_, 0) => format!("The roll begins tomorrow, so {share} of the move is made at this close."),
            (_, day) if day > days => format!("Day {day}, past the {days} of the schedule."),
            (_, day) => format!("Day {day} of {days}. On schedule, {share} of this month's move is made by the close."),
        }
    }

    /// Those of a day's lines that a roll leaves, and those that it enters.
    fn rolled<'a>(&self, composition: &Composition, day: &'a RollDay) -> [Vec<&'a Line>; 2] {
        let universe = &self.schedule.universe;
        let mut sides = [Vec::new(), Vec::new()];
        for leg in &composition.held.0 {
            let Instrument { name, terms, .. } = &universe.instruments[leg.instrument];
            // Quantities alone would not tell a roll from a rebalancing, which changes them too.
            let [before, _] = universe.roll_in(terms.market, composition.month);
            let [before, after] = [before, universe.wanted(terms.market, composition.month, day.date)].map(|held| {
                held.iter().find(|(delivery, _)| *delivery == terms.month).map_or(Num::ZERO, |(_, share)| *share)
            });
            let enters = leg.old.is_zero() || after > before;
            if enters || leg.new.is_zero() || after < before {
                sides[usize::from(enters)].extend(day.lines.iter().find(|line| line.contract == *name));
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
        let roots = universe.roots.iter().filter(|(_, own)| *own == market);
        let prefixes: Vec<String> = roots.map(|(root, _)| format!("{root}-")).collect();
        let prices = run.inputs.data.all(Kind::Price(universe.source(market, day.date)));
        for (_, series) in prices.filter(|(_, series)| prefixes.iter().any(|prefix| series.name.starts_with(prefix))) {
            let Some((point, contract)) = series.latest(day.date).zip(series.name.parse::<Contract>().ok()) else {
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
        curve.sort_by_cached_key(|point| (point.month, point.contract.clone()));
        curve
    }
}
