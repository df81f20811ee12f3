//! The worst day, week and month of a run's history, replayed on its last holdings.

use crate::basics::{ByName, Currency, Error, Num, Pace, Period, Work, choice, output};
use crate::pricing::Position;
use crate::report::Scenario;
use crate::report::moves::Moves;
use crate::run::Run;
use macro_rules_attribute::apply;
use std::collections::BTreeMap;

/// The length of a period.
#[apply(choice!)]
#[non_exhaustive]
pub enum Horizon {
    /// One index day.
    Day,
    /// Five index days.
    Week,
    /// 21 index days.
    Month,
}

const HORIZONS: [(Horizon, usize); 3] = [(Horizon::Day, 1), (Horizon::Week, 5), (Horizon::Month, 21)];

/// The period of one length whose moves would cost the last holdings most.
#[apply(output!)]
#[non_exhaustive]
pub struct WorstPeriod {
    /// Its length.
    pub horizon: Horizon,
    /// The days of its first close and its last.
    pub period: Period,
    /// What its moves do to the headline level, as a fraction and without interest.
    #[serde(rename = "return")]
    pub period_return: f64,
    /// Those moves, as the shocks of a scenario: by market or bond, and by currency pair.
    pub shocks: ByName,
    /// The share of the holdings that had prices then, out of 1. The rest is taken not to move.
    pub covered: f64,
}

/// One value for each day of the run, and none where there is no price.
type Path = Vec<Option<f64>>;

fn growth(path: &Path, from: usize, to: usize) -> Option<f64> {
    Some(path[to]? / path[from]?).filter(|growth| growth.is_finite() && *growth > 0.0)
}

/// The past of what is held: each currency's rate, and the prices of each market or bond.
struct Past<'a> {
    run: &'a Run,
    rates: BTreeMap<Currency, Path>,
    /// A market's path follows the contracts that the index held of it, day by day.
    markets: BTreeMap<&'a str, Path>,
}

impl<'a> Past<'a> {
    async fn new(run: &'a Run, held: &[Position], pace: &Pace) -> Past<'a> {
        let mut pricer = run.pricer();
        let days = run.dates.len();
        let mut past = Past { run, rates: BTreeMap::new(), markets: BTreeMap::new() };
        for currency in held.iter().map(|position| run.asset(position.asset).currency) {
            past.rates
                .entry(currency)
                .or_insert_with(|| run.dates.iter().map(|day| Some(pricer.fx(currency, *day).to_f64())).collect());
        }
        let mut moves = Moves::new(run);
        for at in (1..days).filter(|_| !run.inputs.is_bonds()) {
            for market in moves.of_day(at).chunk_by(|a, b| run.asset(a.asset).market == run.asset(b.asset).market) {
                let worth = market.iter().map(|held| (held.share * held.before.price, held.share * held.after.price));
                let (before, after) = worth.fold((0.0, 0.0), |sums, worth| (sums.0 + worth.0, sums.1 + worth.1));
                let path = past.markets.entry(run.asset(market[0].asset).market).or_insert_with(|| vec![None; days]);
                path[at] = Some(*path[at - 1].get_or_insert(1.0) * after / before);
            }
            pace.pause(at as f64 / days as f64).await;
        }
        past
    }

    /// The name by which a holding is shocked, and its path.
    fn of(&self, position: &Position) -> (&'a str, Path) {
        let (asset, dates) = (self.run.asset(position.asset), &self.run.dates);
        match (self.run.inputs.is_bonds(), asset.prices) {
            (true, Some(id)) => {
                let series = &self.run.inputs.data.series[id];
                (asset.name, dates.iter().map(|day| series.latest(*day).map(|point| series.rough(point))).collect())
            }
            _ => (asset.market, self.markets.get(asset.market).cloned().unwrap_or_else(|| vec![None; dates.len()])),
        }
    }
}

impl Run {
    /// The worst day, week and month of this run's history for its last holdings, as far as the run is that long.
    pub fn worst_periods(&self) -> Work<'_, Result<Vec<WorstPeriod>, Error>> {
        Work::new(async |pace| {
            let days = self.dates.len();
            let held = self.positions(&mut self.pricer(), &mut Default::default(), days - 1).held;
            let past = Past::new(self, &held, &pace.between(0.0, 0.5)).await;
            // For each horizon, the gain of the period that starts on each day.
            let mut gains = HORIZONS.map(|(_, length)| vec![0.0; days.saturating_sub(length)]);
            for (at, position) in held.iter().enumerate() {
                let path = past.of(position).1;
                let rates = &past.rates[&self.asset(position.asset).currency];
                let value = position.value().to_f64();
                let clean = (position.quantity * position.price * position.fx).to_f64();
                for ((_, length), gains) in HORIZONS.iter().zip(&mut gains) {
                    for (from, gain) in gains.iter_mut().enumerate() {
                        let [price, fx] = [&path, rates].map(|path| growth(path, from, from + length).unwrap_or(1.0));
                        *gain += (value + clean * (price - 1.0)) * fx - value;
                    }
                }
                pace.between(0.5, 1.0).pause(at as f64 / held.len() as f64).await;
            }
            let worst = HORIZONS.into_iter().zip(gains).filter_map(|((horizon, length), gains)| {
                let from = (0..gains.len()).min_by(|a, b| gains[*a].total_cmp(&gains[*b]))?;
                Some(self.replayed(&past, &held, horizon, (from, from + length)))
            });
            worst.collect()
        })
    }

    fn replayed(
        &self,
        past: &Past,
        held: &[Position],
        horizon: Horizon,
        (from, to): (usize, usize),
    ) -> Result<WorstPeriod, Error> {
        let shock =
            |name: String, path: &Path| Some((name, Num::from_f64((growth(path, from, to)? - 1.0) * 100.0).round(4)));
        let own = self.inputs.definition.currency;
        let mut shocks = Vec::new();
        let mut covered = 0.0;
        let mut whole = 0.0;
        for position in held {
            let (name, path) = past.of(position);
            let value = position.value().to_f64().abs();
            let shock = shock(name.to_owned(), &path);
            covered += if shock.is_some() { value } else { 0.0 };
            whole += value;
            shocks.extend(shock);
        }
        let foreign = past.rates.iter().filter(|(currency, _)| **currency != own);
        shocks.extend(foreign.filter_map(|(currency, path)| shock(format!("{currency}{own}"), path)));
        let mut scenario = Scenario::on(self.next_day());
        scenario.shocks = shocks.into_iter().collect();
        let stress = self.stress(&scenario)?;
        Ok(WorstPeriod {
            horizon,
            period: Period { from: self.dates[from], to: self.dates[to] },
            period_return: stress.day_return - stress.interest,
            shocks: scenario.shocks,
            covered: if whole > 0.0 { covered / whole } else { 1.0 },
        })
    }
}
