//! What each holding did over a day, in floats: `explain` without its working, for sums over many days.

use crate::basics::{Date, Num, SeriesName};
use crate::bonds::{FxRates, ValuationCache};
use crate::pricing::Pricer;
use crate::run::{Index, Run};

/// A holding's figures at one close. `income` is a bond's accrued interest and coupons received.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Figures {
    pub price: f64,
    pub income: f64,
    pub fx: f64,
}

impl Figures {
    pub fn new(price: Num, income: Num, fx: Num) -> Figures {
        Figures { price: price.to_f64(), income: income.to_f64(), fx: fx.to_f64() }
    }

    pub fn value(&self) -> f64 {
        (self.price + self.income) * self.fx
    }
}

/// Something held from one close to the next.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Move {
    pub asset: usize,
    /// Its quantity for each point of the previous headline level.
    pub share: f64,
    pub before: Figures,
    pub after: Figures,
}

impl Move {
    /// Its parts of the headline return: from its price, from its currency, and from its interest.
    pub fn parts(&self) -> [f64; 3] {
        let Move { share, before, after, .. } = self;
        [
            share * (after.price - before.price) * before.fx,
            share * (after.price + after.income) * (after.fx - before.fx),
            share * (after.income - before.income) * before.fx,
        ]
    }
}

/// Reads a run's days, fastest in their order.
pub(crate) struct Moves<'a> {
    run: &'a Run,
    pub pricer: Pricer,
    cache: ValuationCache,
    /// The day that was read last.
    list: Vec<Move>,
    at: Option<usize>,
}

impl<'a> Moves<'a> {
    pub fn new(run: &'a Run) -> Moves<'a> {
        Moves { run, pricer: run.pricer(), cache: ValuationCache::default(), list: Vec::new(), at: None }
    }

    /// The moves from the close of day `at - 1` to that of day `at`.
    pub fn of_day(&mut self, at: usize) -> Vec<Move> {
        let (run, previous) = (self.run, at - 1);
        // A bond's figures of yesterday are still at hand, unless it rebalanced then.
        let follows = self.at == Some(previous) && run.inputs.is_bonds() && !run.dates[previous].is_month_end();
        let before = match follows {
            true => self.list.iter().map(|held| (held.asset, held.share, held.after)).collect(),
            false => self.figures(previous, run.dates[previous]),
        };
        let after = self.figures(previous, run.dates[at]);
        let invested = match run.headline().0 {
            // A price return is that of the contracts alone, so there they stand for the whole level.
            SeriesName::PriceReturn => before.iter().map(|(_, share, figures)| share * figures.value()).sum(),
            _ => 1.0,
        };
        let joined = before.into_iter().zip(after);
        self.list = joined
            .map(|((_, _, before), (asset, share, after))| Move { asset, share: share / invested, before, after })
            .collect();
        self.at = Some(at);
        self.list.clone()
    }

    /// What is held after the close of day `at`, with its quantity for each point of the index and its figures on `day`.
    pub fn figures(&mut self, at: usize, day: Date) -> Vec<(usize, f64, Figures)> {
        let (run, pricer, mut rates) = (self.run, &mut self.pricer, FxRates::default());
        match &run.index {
            Index::Futures(index) => {
                let worth = index.daily_worth[at].to_f64();
                let figures = |(asset, quantity): (usize, Num)| {
                    let price = index.schedule.universe.price(pricer, asset, day);
                    let fx = rates.of(pricer, index.asset(asset).currency, day);
                    (asset, quantity.to_f64() / worth, Figures::new(price, Num::ZERO, fx))
                };
                index.held(at).0.into_iter().map(figures).collect()
            }
            Index::Bonds(index) => {
                let composition = &index.compositions[index.composition_number(at)];
                let (level, settlement) = (index.daily_levels[at].to_f64(), (day + 1).into());
                let held = composition.valuations(pricer, &mut self.cache).iter().zip(&composition.held);
                held.map(|(valuation, &(asset, quantity))| {
                    let value = valuation.value(&run.inputs, pricer, day, settlement);
                    let fx = rates.of(pricer, run.inputs.data.bond(asset).0.currency, day);
                    (asset, quantity.to_f64() / level, Figures::new(value.price, value.accrued + value.coupons, fx))
                })
                .collect()
            }
        }
    }
}
