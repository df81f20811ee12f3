//! The one interface behind which a run has futures or bonds.

use super::ending::Horizon;
use super::unfinished::UnfinishedRun;
use crate::basics::{Date, DayLevels, Num, Period};
use crate::bonds::{BondIndex, ValuationCache};
use crate::data::Series;
use crate::futures::index::FuturesIndex;
use crate::futures::weighting::Reviews;
use crate::pricing::{Asset, Inputs, Positions, Pricer};
use std::ops::{Deref, DerefMut};

/// The calculation of one family of indices. It is used as a [`Calculated`].
#[derive(Debug)]
pub(crate) enum Index {
    Futures(Box<FuturesIndex>),
    Bonds(Box<BondIndex>),
}

/// What a run asks of either family. `at` is a day's place among the run's `dates`.
pub(crate) trait Calculated {
    /// Those of the latest day.
    fn levels(&self) -> &DayLevels;

    /// Goes from the close of `previous` to that of `day`.
    fn advance(&mut self, pricer: &mut Pricer, previous: Date, day: Date, is_last: bool);

    /// Itself as it stood after its `last` close, unless later values in `inputs` could have changed that.
    fn resumed(&self, inputs: &Inputs, last: Date) -> Option<Index>;

    /// The place of the last day of `run` for which its holdings have their data, and the series that ends next.
    fn data_end(&self, run: &UnfinishedRun) -> Option<(usize, Horizon)>;

    /// Whether a series that was not read counts as used. A run that `stopped` may not have come to its days.
    fn counts_as_used(&self, inputs: &Inputs, series: &Series, stopped: bool) -> bool;

    fn positions(&self, pricer: &mut Pricer, cache: &mut ValuationCache, at: usize, day: Date) -> Positions;

    fn asset<'a>(&'a self, inputs: &'a Inputs, asset: usize) -> Asset<'a>;

    /// The quantity of an asset that is traded as one.
    fn lot(&self, asset: usize, day: Date) -> Num;

    /// Its markets, or the issuers.
    fn markets<'a>(&'a self, inputs: &'a Inputs) -> Vec<&'a str>;

    /// The market of a contract, or the issuer of a bond, written as `holdings` writes it.
    fn market_of<'a>(&'a self, inputs: &'a Inputs, name: &str, day: Date) -> Option<&'a str>;

    /// The days on which it set a new basket.
    fn rebalancings(&self, dates: &[Date]) -> Vec<Date>;

    fn rolls(&self, _dates: &[Date]) -> Vec<Period> {
        Vec::new()
    }

    fn reviews(&self) -> Reviews {
        Reviews::default()
    }
}

impl Index {
    /// For what only futures have.
    pub fn futures(&self) -> Option<&FuturesIndex> {
        match self {
            Index::Futures(index) => Some(index),
            Index::Bonds(_) => None,
        }
    }
}

impl Deref for Index {
    type Target = dyn Calculated;

    fn deref(&self) -> &Self::Target {
        match self {
            Index::Futures(index) => &**index,
            Index::Bonds(index) => &**index,
        }
    }
}

impl DerefMut for Index {
    fn deref_mut(&mut self) -> &mut Self::Target {
        match self {
            Index::Futures(index) => &mut **index,
            Index::Bonds(index) => &mut **index,
        }
    }
}
