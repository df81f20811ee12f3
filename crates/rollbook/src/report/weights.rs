use crate::basics::{CASH, Code, Notice, choice, input};
use crate::bonds::ValuationCache;
use crate::data::{Agency, Rating};
use crate::pricing::Pricer;
use crate::run::{Index, Run};
use macro_rules_attribute::apply;

use rustc_hash::FxHashMap;
use std::borrow::Cow;

/// A run's weights by day, being added up. A long run has millions, so this goes in steps, and in floats.
#[derive(Debug)]
pub struct Weights {
    query: WeightsQuery,
    pricer: Pricer,
    cache: ValuationCache,
    next: usize,
    places: FxHashMap<String, usize>,
    columns: Vec<(String, Shares)>,
    cash: Option<Shares>,
}

/// One group's weights from the first day on which it is held through the last. On all other days it has none.
#[derive(Clone, Debug, Default, PartialEq, serde::Serialize)]
#[non_exhaustive]
pub struct Shares {
    /// The place of that first day among the run's.
    pub first: usize,
    /// One for each day from it.
    pub values: Vec<f64>,
}

impl Shares {
    /// The weight on the day at `at`.
    pub fn on(&self, at: usize) -> f64 {
        at.checked_sub(self.first).and_then(|at| self.values.get(at)).copied().unwrap_or(0.0)
    }

    /// `at` is not before `first`, unless there are no values yet.
    fn add(&mut self, at: usize, weight: f64) {
        self.first = if self.values.is_empty() { at } else { self.first };
        self.values.resize(self.values.len().max(at - self.first + 1), 0.0);
        self.values[at - self.first] += weight;
    }
}

impl Run {
    /// Each group's share of the index's value after each close.
    pub fn weights(&self, query: WeightsQuery) -> Result<Vec<(String, Vec<f64>)>, Vec<Notice>> {
        Ok(Weights::new(self, query)?.finish(self))
    }
}

impl Weights {
    /// Begins. Every later call takes the same run.
    pub fn new(run: &Run, query: WeightsQuery) -> Result<Weights, Vec<Notice>> {
        if query.by == Grouping::Rating && !run.inputs.is_bonds() {
            return Err(vec![Notice::error(Code::NotApplicable, "Only a bond index has weights by rating.")]);
        }
        let (cache, places, columns) = Default::default();
        Ok(Weights { query, pricer: run.pricer(), cache, next: 0, places, columns, cash: None })
    }

    /// Adds some days, and gives the share that is done: exactly 1 at the end.
    pub fn step(&mut self, run: &Run) -> f64 {
        let (days, mut work) = (run.dates.len(), 0);
        while self.next < days && work < 2_000 {
            work += 1 + self.add_day(run, self.next);
            self.next += 1;
        }
        self.next as f64 / days as f64
    }

    fn add_day(&mut self, run: &Run, at: usize) -> usize {
        let positions = run.positions(&mut self.pricer, &mut self.cache, at);
        let lock_out = match &run.index {
            Index::Bonds(index) if self.query.by == Grouping::Rating => Some(index.lock_out(&run.inputs, at)),
            _ => None,
        };
        let (worth, mut invested) = (positions.worth.to_f64(), 0.0);
        for position in &positions.held {
            let price = position.price.to_f64() + position.accrued.map_or(0.0, |accrued| accrued.to_f64());
            let (asset, weight) =
                (run.asset(position.asset), position.quantity.to_f64() * price * position.fx.to_f64() / worth);
            invested += weight;
            if self.query.market.as_ref().is_some_and(|market| market != asset.market) {
                continue;
            }
            let name: Cow<str> = match self.query.by {
                Grouping::Contract => asset.name.into(),
                Grouping::Market => asset.market.into(),
                Grouping::Currency => asset.currency.to_string().into(),
                Grouping::Rating => {
                    let rating =
                        lock_out.and_then(|day| run.inputs.data.bond(position.asset).1.rating(&mut self.pricer, day));
                    rating.map_or("NR", |rating| rating.written_by(Agency::Fitch)).into()
                }
            };
            let place = self.places.get(name.as_ref()).copied().unwrap_or_else(|| {
                self.places.insert(name.to_string(), self.columns.len());
                self.columns.push((name.to_string(), Shares::default()));
                self.columns.len() - 1
            });
            self.columns[place].1.add(at, weight);
        }
        if positions.has_cash && self.query.market.as_deref().is_none_or(|market| market == CASH) {
            self.cash.get_or_insert_default().add(at, 1.0 - invested);
        }
        positions.held.len()
    }

    /// The columns, in order of first holding (ratings from the best, and the `top` from the largest), with cash last.
    pub fn finish(self, run: &Run) -> Vec<(String, Vec<f64>)> {
        let whole = |(name, shares): (String, Shares)| (name, (0..run.dates.len()).map(|at| shares.on(at)).collect());
        self.finish_held(run).into_iter().map(whole).collect()
    }

    /// The same without the days before and after each group is held, which in a long run are nearly all.
    pub fn finish_held(mut self, run: &Run) -> Vec<(String, Shares)> {
        while self.step(run) < 1.0 {}
        let mut columns = self.columns;
        if self.query.by == Grouping::Rating {
            let score = |name: &str| name.parse::<Rating>().map_or(u8::MAX, Rating::score);
            columns.sort_by_key(|(name, _)| score(name));
        }
        if let Some(top) = self.query.top.filter(|top| *top < columns.len()) {
            let mut ranked: Vec<_> = columns
                .into_iter()
                .map(|column| (column.1.values.iter().copied().fold(0.0, f64::max), column))
                .collect();
            ranked.sort_by(|a, b| b.0.total_cmp(&a.0));
            let mut others = Shares { first: 0, values: vec![0.0; run.dates.len()] };
            for (_, (_, column)) in ranked.split_off(top) {
                (column.first..).zip(column.values).for_each(|(at, weight)| others.add(at, weight));
            }
            columns = ranked.into_iter().map(|(_, column)| column).chain([(OTHERS.to_owned(), others)]).collect();
        }
        columns.extend(self.cash.map(|cash| (CASH.to_owned(), cash)));
        // Floats would make the whole index 1.0000000000000002.
        columns
            .iter_mut()
            .flat_map(|column| &mut column.1.values)
            .for_each(|share| *share = (*share * 1e14).round_ties_even() / 1e14);
        columns
    }
}

/// The band into which [`WeightsQuery::top`] gathers the rest.
pub const OTHERS: &str = "(others)";

/// How to group weights.
#[apply(input!)]
#[derive(Default)]
pub struct WeightsQuery {
    /// The grouping; by contract unless given.
    #[serde(default)]
    pub by: Grouping,
    /// Only what this market or issuer holds.
    #[serde(default)]
    pub market: Option<String>,
    /// Only so many groups, those with the greatest weight on any day. The rest, but for cash, become `(others)`.
    #[serde(default)]
    pub top: Option<usize>,
}

/// What weights are summed by. Cash is always a group of its own.
#[apply(choice!)]
#[derive(Default)]
pub enum Grouping {
    /// Contract or bond.
    #[default]
    Contract,
    /// Market or issuer.
    Market,
    /// The currency of the price.
    Currency,
    /// A bond's composite rating at its latest rebalancing.
    Rating,
}
