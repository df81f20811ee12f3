//! What each holding did over a day, in floats: `explain` without its working, for sums over many days.

use crate::basics::{Date, Num, SeriesName};
use crate::bonds::{FxRates, ValuationCache};
use crate::pricing::Pricer;
use crate::report::Scenario;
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

/// Something held, its quantity for each point of the index, and its figures.
pub(crate) type Held = (usize, f64, Figures);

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
        let run = self.run;
        let previous = at - 1;
        // A bond's figures of yesterday are still at hand, unless it rebalanced then.
        let follows = self.at == Some(previous) && run.inputs.is_bonds() && !run.dates[previous].is_month_end();
        let before = match follows {
            true => self.list.iter().map(|held| (held.asset, held.share, held.after)).collect(),
            false => self.figures(previous, run.dates[previous], None),
        };
        let after = self.figures(previous, run.dates[at], None);
        self.list = self.joined(before, after);
        self.at = Some(at);
        self.list.clone()
    }

    /// The moves from the close of day `previous` to the prices of `scenario`.
    pub fn under(&mut self, previous: usize, scenario: &Scenario) -> Vec<Move> {
        let [before, after] =
            [None, Some(scenario)].map(|scenario| self.figures(previous, self.run.dates[previous], scenario));
        self.joined(before, after)
    }

    fn joined(&self, before: Vec<Held>, after: Vec<Held>) -> Vec<Move> {
        let invested = match self.run.headline().0 {
            // A price return is that of the contracts alone, so there they stand for the whole level.
            SeriesName::PriceReturn => before.iter().map(|(_, share, figures)| share * figures.value()).sum(),
            _ => 1.0,
        };
        let joined = before.into_iter().zip(after);
        joined
            .map(|((_, _, before), (asset, share, after))| Move { asset, share: share / invested, before, after })
            .collect()
    }

    /// What is held after the close of day `at`, at the prices of `day` or at those that a `scenario` makes of them.
    pub fn figures(&mut self, at: usize, day: Date, scenario: Option<&Scenario>) -> Vec<Held> {
        let run = self.run;
        let pricer = &mut self.pricer;
        let mut rates = FxRates::default();
        let mut fx = |pricer: &mut Pricer, asset: usize| match (scenario, run.asset(asset).currency) {
            (Some(scenario), currency) => pricer.quoted_fx(currency, day, &scenario.fx),
            (None, currency) => rates.of(pricer, currency, day),
        };
        let price = |pricer: &mut Pricer, asset: usize| {
            let asset = run.asset(asset);
            let close = |pricer: &mut Pricer| pricer.price(asset.name, asset.prices, day, false);
            match scenario {
                Some(scenario) => scenario.price(pricer, &asset, close),
                None => close(pricer),
            }
        };
        match &run.index {
            Index::Futures(index) => {
                let worth = index.daily_worth[at].to_f64();
                let figures = |(asset, quantity): (usize, Num)| {
                    (asset, quantity.to_f64() / worth, Figures::new(price(pricer, asset), Num::ZERO, fx(pricer, asset)))
                };
                index.held(at).0.into_iter().map(figures).collect()
            }
            Index::Bonds(index) => {
                let composition = &index.compositions[index.composition_number(at)];
                let level = index.daily_levels[at].to_f64();
                let valued_on = scenario.map_or(day, |scenario| scenario.date);
                let settlement = (valued_on + 1).into();
                let held = composition.valuations(pricer, &mut self.cache).iter().zip(&composition.held);
                held.map(|(valuation, &(asset, quantity))| {
                    let value = valuation.priced(pricer, valued_on, settlement, |pricer| price(pricer, asset));
                    (
                        asset,
                        quantity.to_f64() / level,
                        Figures::new(value.price, value.accrued + value.coupons, fx(pricer, asset)),
                    )
                })
                .collect()
            }
        }
    }
}
