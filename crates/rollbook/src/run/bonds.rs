//! A bond index, as a run sees it.

use super::ending::Horizon;
use super::index::{Calculated, Index};
use super::unfinished::UnfinishedRun;
use crate::basics::{Currency, Date, DayLevels, Num};
use crate::bonds::{BondIndex, LOT, ValuationCache};
use crate::data::{Kind, Series};
use crate::pricing::{Asset, Inputs, Positions, Pricer};

impl Calculated for BondIndex {
    fn levels(&self) -> &DayLevels {
        &self.levels
    }

    fn advance(&mut self, pricer: &mut Pricer, _: Date, day: Date, _: bool) {
        self.advance(pricer, day)
    }

    fn resumed(&self, _: &Inputs, _: Date) -> Option<Index> {
        Some(Index::Bonds(Box::new(self.clone())))
    }

    /// The place of the last day on which half of the bonds that are held still have prices, and all have FX rates.
    fn data_end(&self, run: &UnfinishedRun) -> Option<(usize, Horizon)> {
        let inputs = &run.pricer.inputs;
        self.compositions.iter().filter(|composition| composition.from < run.dates.len()).find_map(|composition| {
            let month_end = (composition.date + 1).month().last_day();
            let held = composition.held.iter().map(|(number, _)| inputs.data.bond(*number));
            let uncalled = held.clone().filter(|(_, series)| series.call.is_none_or(|call| call > month_end + 1));
            let mut prices: Vec<Horizon> = uncalled.filter_map(|(_, series)| inputs.horizon(series.prices?)).collect();
            prices.sort_unstable();
            let mut currencies: Vec<Currency> = held.map(|(bond, _)| bond.currency).collect();
            currencies.sort_unstable();
            currencies.dedup();
            let rates = currencies.into_iter().filter_map(|currency| inputs.fx_horizon(currency));
            let horizon =
                rates.chain(prices.get(prices.len() / 2).copied()).min().filter(|horizon| horizon.day < month_end)?;
            let covered = run.dates.partition_point(|day| *day <= horizon.day);
            Some((covered.saturating_sub(1).max(composition.from), horizon))
        })
    }

    /// A bond's series do, whether or not it qualified.
    fn counts_as_used(&self, inputs: &Inputs, series: &Series, stopped: bool) -> bool {
        inputs.data.bond_number(&series.name).is_some() || (stopped && series.kind == Kind::Fx)
    }

    fn positions(&self, pricer: &mut Pricer, cache: &mut ValuationCache, at: usize, day: Date) -> Positions {
        self.positions(pricer, cache, at, day)
    }

    fn asset<'a>(&'a self, inputs: &'a Inputs, asset: usize) -> Asset<'a> {
        BondIndex::asset(inputs, asset)
    }

    fn lot(&self, _: usize, _: Date) -> Num {
        LOT.into()
    }

    fn markets<'a>(&'a self, inputs: &'a Inputs) -> Vec<&'a str> {
        inputs.data.bonds.iter().map(|(bond, _)| bond.issuer.as_str()).collect()
    }

    fn market_of<'a>(&'a self, inputs: &'a Inputs, name: &str, _: Date) -> Option<&'a str> {
        Some(BondIndex::asset(inputs, inputs.data.bond_number(name)?).market)
    }

    fn rebalancings(&self, dates: &[Date]) -> Vec<Date> {
        self.compositions
            .iter()
            .filter(|composition| composition.from < dates.len())
            .map(|composition| composition.date)
            .collect()
    }
}
