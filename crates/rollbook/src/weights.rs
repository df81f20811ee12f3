use crate::attempt::Engine;
use crate::bonds::Valued;
use crate::data::Rating;
use crate::desk::Desk;
use crate::report::{CASH, Grouping, OTHERS, WeightsQuery};
use crate::{Code, Notice, Run, order};
use rustc_hash::FxHashMap;
use std::borrow::Cow;

/// A run's weights by day, being added up. A long run has millions, so this goes in steps, and in floats.
#[derive(Debug)]
pub struct Weights {
    query: WeightsQuery,
    desk: Desk,
    valued: Valued,
    next: usize,
    places: FxHashMap<String, usize>,
    columns: Vec<(String, Vec<f64>)>,
    cash: Option<Vec<f64>>,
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
        if query.by == Grouping::Rating && !run.setting.is_bonds() {
            return Err(vec![Notice::error(Code::NotApplicable, "Only a bond index has weights by rating.")]);
        }
        let (valued, places, columns) = Default::default();
        Ok(Weights { query, desk: run.desk(), valued, next: 0, places, columns, cash: None })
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
        let positions = run.positions(&mut self.desk, &mut self.valued, at);
        let lock_out = match &run.engine {
            Engine::Bonds(engine) if self.query.by == Grouping::Rating => Some(engine.lock_out(&run.setting, at)),
            _ => None,
        };
        let (days, worth, mut invested) = (run.dates.len(), positions.worth.to_f64(), 0.0);
        for position in &positions.held {
            let price = position.price.to_f64() + position.accrued.map_or(0.0, |accrued| accrued.to_f64());
            let (item, weight) =
                (run.item(position.item), position.quantity.to_f64() * price * position.fx.to_f64() / worth);
            invested += weight;
            if self.query.market.as_ref().is_some_and(|market| market != item.market) {
                continue;
            }
            let name: Cow<str> = match self.query.by {
                Grouping::Contract => item.name.into(),
                Grouping::Market => item.market.into(),
                Grouping::Currency => item.currency.to_string().into(),
                Grouping::Rating => {
                    let rating = lock_out.and_then(|day| run.setting.bond(position.item).1.rating(&mut self.desk, day));
                    rating.map_or("NR", |rating| rating.written_by(crate::data::Agency::Fitch)).into()
                }
            };
            let place = self.places.get(name.as_ref()).copied().unwrap_or_else(|| {
                self.places.insert(name.to_string(), self.columns.len());
                self.columns.push((name.to_string(), vec![0.0; days]));
                self.columns.len() - 1
            });
            self.columns[place].1[at] += weight;
        }
        if positions.has_cash && self.query.market.as_deref().is_none_or(|market| market == CASH) {
            self.cash.get_or_insert_with(|| vec![0.0; days])[at] = 1.0 - invested;
        }
        positions.held.len()
    }

    /// The columns, in order of first holding (ratings from the best, and the `top` from the largest), with cash last.
    pub fn finish(mut self, run: &Run) -> Vec<(String, Vec<f64>)> {
        while self.step(run) < 1.0 {}
        let mut columns = self.columns;
        if self.query.by == Grouping::Rating {
            let score = |name: &str| name.parse::<Rating>().map_or(u8::MAX, Rating::score);
            order::sort_by(&mut columns, |a, b| score(&a.0).partial_cmp(&score(&b.0)));
        }
        if let Some(top) = self.query.top.filter(|top| *top < columns.len()) {
            let mut ranked: Vec<_> =
                columns.into_iter().map(|column| (column.1.iter().copied().fold(0.0, f64::max), column)).collect();
            order::sort_by(&mut ranked, |a, b| b.0.partial_cmp(&a.0));
            let mut others = vec![0.0; run.dates.len()];
            for (_, (_, column)) in ranked.split_off(top) {
                others.iter_mut().zip(column).for_each(|(sum, weight)| *sum += weight);
            }
            columns = ranked.into_iter().map(|(_, column)| column).chain([(OTHERS.to_owned(), others)]).collect();
        }
        columns.extend(self.cash.map(|cash| (CASH.to_owned(), cash)));
        // Floats would make the whole index 1.0000000000000002.
        columns
            .iter_mut()
            .flat_map(|column| &mut column.1)
            .for_each(|share| *share = (*share * 1e14).round_ties_even() / 1e14);
        columns
    }
}
