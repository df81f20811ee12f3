use crate::basics::Date;
use crate::futures::weighting::Reviews;
use crate::run::{Index, Run};

impl Run {
    /// The yearly decisions behind a futures index.
    pub fn reviews(&self) -> Reviews {
        match &self.index {
            Index::Futures(index) => index.reviews(),
            Index::Bonds(_) => Reviews::default(),
        }
    }

    /// The days on which a bond index rebalanced, or a futures index struck a new basket.
    pub fn rebalancings(&self) -> Vec<Date> {
        match &self.index {
            Index::Futures(index) => index.strike_days(&self.dates),
            Index::Bonds(index) => index.rebalancing_days(self.dates.len()),
        }
    }
}
