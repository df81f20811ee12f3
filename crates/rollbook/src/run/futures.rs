//! A futures index, as a run sees it.

use super::ending::Horizon;
use super::index::{Calculated, Index};
use super::unfinished::UnfinishedRun;
use crate::basics::{Contract, Date, DayLevels, Num, Period};
use crate::bonds::ValuationCache;
use crate::data::{Kind, Series};
use crate::futures::index::FuturesIndex;
use crate::futures::universe::Instrument;
use crate::futures::weighting::{RebalancingKind, Reviews};
use crate::pricing::{Asset, Inputs, Positions, Pricer};

impl Calculated for FuturesIndex {
    fn levels(&self) -> &DayLevels {
        &self.levels
    }

    fn advance(&mut self, pricer: &mut Pricer, previous: Date, day: Date, is_last: bool) {
        self.advance(pricer, previous, day, is_last)
    }

    fn resumed(&self, inputs: &Inputs, last: Date) -> Option<Index> {
        (!has_looked_ahead(self, inputs, last)).then(|| Index::Futures(Box::new(self.reopened())))
    }

    /// The place of the last day that has the data of what is held before its close and after, and what ends next.
    fn data_end(&self, run: &UnfinishedRun) -> Option<(usize, Horizon)> {
        let inputs = &run.pricer.inputs;
        let last = run.dates.len().checked_sub(1)?;
        let horizon = |at: usize| {
            let held: Vec<_> = self.held(at).0.into_iter().map(|(instrument, _)| self.asset(instrument)).collect();
            let prices = held.iter().filter_map(|asset| inputs.horizon(asset.prices?));
            prices.chain(held.iter().filter_map(|asset| inputs.fx_horizon(asset.currency))).min()
        };
        let mut next = horizon(last)?;
        for at in (1..=last).rev() {
            let nearest = horizon(at).into_iter().chain(horizon(at - 1)).min()?;
            if nearest.day >= run.dates[at] {
                return Some((at, next));
            }
            next = nearest;
        }
        Some((0, next))
    }

    /// A table in which a market was looked up does.
    fn counts_as_used(&self, inputs: &Inputs, series: &Series, stopped: bool) -> bool {
        (stopped || matches!(series.kind, Kind::Disruption | Kind::Rate)) && could_serve(self, inputs, series)
    }

    fn positions(&self, pricer: &mut Pricer, _: &mut ValuationCache, at: usize, day: Date) -> Positions {
        self.positions(pricer, at, day)
    }

    fn asset<'a>(&'a self, _: &'a Inputs, asset: usize) -> Asset<'a> {
        self.asset(asset)
    }

    fn lot(&self, instrument: usize, day: Date) -> Num {
        let terms = self.schedule.universe.instruments[instrument].terms;
        self.schedule.universe.rules_on(day).markets[terms.market].lot(terms.month)
    }

    fn markets<'a>(&'a self, _: &'a Inputs) -> Vec<&'a str> {
        self.schedule.universe.markets.iter().map(|market| market.id.as_str()).collect()
    }

    fn market_of<'a>(&'a self, _: &'a Inputs, name: &str, day: Date) -> Option<&'a str> {
        let universe = &self.schedule.universe;
        let contract = name.parse::<Contract>().ok().filter(|contract| contract.to_string() == name)?;
        Some(&universe.markets[universe.terms_of(&contract, day)?.market].id)
    }

    fn rebalancings(&self, dates: &[Date]) -> Vec<Date> {
        self.compositions
            .iter()
            .filter(|composition| composition.struck)
            .filter_map(|composition| dates.get(composition.from).copied())
            .collect()
    }

    /// Each roll, from its strike day to the day on which its last market finished.
    fn rolls(&self, dates: &[Date]) -> Vec<Period> {
        let mut rolls: Vec<Period> = Vec::new();
        for (at, day) in dates.iter().enumerate() {
            let composition = self.composition(at);
            if self.steps_on(at).iter().all(|steps| *steps >= composition.length()) {
                continue;
            }
            let to = *dates.get(at + 1).unwrap_or(day);
            match rolls.last_mut() {
                Some(roll) if roll.to == *day && !(composition.struck && composition.from == at) => roll.to = to,
                _ if self.schedule.rebalancing_in(composition.month) == RebalancingKind::Roll => {
                    rolls.push(Period { from: *day, to })
                }
                _ => {}
            }
        }
        rolls
    }

    fn reviews(&self) -> Reviews {
        self.reviews()
    }
}

/// Whether values dated after `last` could have changed something that the index did by then.
fn has_looked_ahead(index: &FuturesIndex, inputs: &Inputs, last: Date) -> bool {
    let gains_prices = |Instrument { prices, terms, name, .. }: &Instrument| {
        prices.is_none() && inputs.data.id(Kind::Price(terms.source), name).is_some()
    };
    let reviews = index.reviews();
    index.schedule.universe.instruments.iter().any(gains_prices)
        || reviews.targets.iter().any(|review| review.window.is_some_and(|window| window.to > last))
        // A market is tested only if its volumes go on to the window's end or past it.
        || reviews.constituents.iter().any(|review| !review.liquidity.is_empty())
}

/// Whether the index would read a series on some day or other.
fn could_serve(index: &FuturesIndex, inputs: &Inputs, series: &Series) -> bool {
    let schedule = &index.schedule;
    let is_named = |name: &String| name.eq_ignore_ascii_case(&series.name);
    match series.kind {
        Kind::Price(_) | Kind::Volume(_) => schedule.owns(&series.name),
        Kind::Fx => schedule.universe.markets.iter().any(|market| market.currency != inputs.definition.currency),
        Kind::Rate | Kind::StandInRate => inputs.futures_rules().map(|rules| &rules.interest).any(|interest| {
            is_named(&interest.series) || interest.collateral.iter().any(|rate| is_named(&rate.series))
        }),
        Kind::Weight | Kind::Multiplier | Kind::Load | Kind::Intensity | Kind::Disruption => {
            index.known_names().iter().any(is_named)
        }
        _ => false,
    }
}
