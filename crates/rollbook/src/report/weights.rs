//! A run's weights by day. A long run has millions, so they are floats.

use super::Grouping;
use crate::basics::{CASH, Error, Work, falling, input};
use crate::bonds::ValuationCache;
use crate::data::Rating;
use crate::run::Run;
use macro_rules_attribute::apply;
use rustc_hash::FxHashMap;

const POSITIONS_A_SLICE: usize = 2_000;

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
    /// Each group's share of the index's value after each close: in order of first holding (ratings from the best, and
    /// the `top` from the largest), with cash last.
    pub fn weights(&self, query: WeightsQuery) -> Work<'_, Result<Vec<(String, Shares)>, Error>> {
        Work::new(async move |pace| {
            self.check_grouping(query.by)?;
            let is_wanted = |market: &str| query.market.as_ref().is_none_or(|wanted| wanted == market);
            let mut pricer = self.pricer();
            let mut cache = ValuationCache::default();
            let mut places = FxHashMap::default();
            // Each asset's column, if it is wanted.
            let mut columns_of = FxHashMap::default();
            let mut columns: Vec<(String, Shares)> = Vec::new();
            let mut cash: Option<Shares> = None;
            let mut in_slice = 0;
            for at in 0..self.dates.len() {
                let positions = self.positions(&mut pricer, &mut cache, at);
                let worth = positions.worth.to_f64();
                let mut invested = 0.0;
                // An asset can change its rating, but no other group.
                if query.by == Grouping::Rating {
                    columns_of.clear();
                }
                for position in &positions.held {
                    let price = position.price.to_f64() + position.accrued.map_or(0.0, |accrued| accrued.to_f64());
                    let weight = position.quantity.to_f64() * price * position.fx.to_f64() / worth;
                    invested += weight;
                    let place = columns_of.entry(position.asset).or_insert_with(|| {
                        is_wanted(self.asset(position.asset).market).then(|| {
                            let name = self.group(&mut pricer, query.by, position.asset, at);
                            *places.entry(name).or_insert_with_key(|name| {
                                columns.push((name.to_string(), Shares::default()));
                                columns.len() - 1
                            })
                        })
                    });
                    if let Some(place) = *place {
                        columns[place].1.add(at, weight);
                    }
                }
                if positions.has_cash && is_wanted(CASH) {
                    cash.get_or_insert_default().add(at, 1.0 - invested);
                }
                in_slice += 1 + positions.held.len();
                if in_slice >= POSITIONS_A_SLICE {
                    in_slice = 0;
                    pace.pause(at as f64 / self.dates.len() as f64).await;
                }
            }
            if query.by == Grouping::Rating {
                columns.sort_by_cached_key(|(name, _)| name.parse::<Rating>().map_or(u8::MAX, Rating::score));
            }
            if let Some(top) = query.top.filter(|top| *top < columns.len()) {
                columns = largest(columns, top, self.dates.len());
            }
            columns.extend(cash.map(|cash| (CASH.to_owned(), cash)));
            // Floats would make the whole index 1.0000000000000002.
            for share in columns.iter_mut().flat_map(|(_, shares)| &mut shares.values) {
                *share = (*share * 1e14).round_ties_even() / 1e14;
            }
            Ok(columns)
        })
    }
}

/// The `top` columns with the greatest weight on any of the `days`, and the sum of the others.
fn largest(columns: Vec<(String, Shares)>, top: usize, days: usize) -> Vec<(String, Shares)> {
    let peak = |shares: &Shares| shares.values.iter().copied().fold(0.0, f64::max);
    let mut ranked: Vec<_> = columns.into_iter().map(|column| (peak(&column.1), column)).collect();
    ranked.sort_by_cached_key(|each| falling(each.0));
    let mut others = Shares { first: 0, values: vec![0.0; days] };
    for (_, (_, column)) in ranked.split_off(top) {
        (column.first..).zip(column.values).for_each(|(at, weight)| others.add(at, weight));
    }
    ranked.into_iter().map(|(_, column)| column).chain([(OTHERS.to_owned(), others)]).collect()
}

/// The band into which [`WeightsQuery::top`] gathers the rest.
pub const OTHERS: &str = "(others)";

/// How to group weights.
#[apply(input!)]
#[serde(default)]
pub struct WeightsQuery {
    /// The grouping; by contract unless given.
    pub by: Grouping,
    /// Only what this market or issuer holds.
    pub market: Option<String>,
    /// Only so many groups, those with the greatest weight on any day. The rest, but for cash, become `(others)`.
    pub top: Option<usize>,
}

impl Default for WeightsQuery {
    fn default() -> WeightsQuery {
        WeightsQuery { by: Grouping::Contract, market: None, top: None }
    }
}
