use crate::basics::DayLevels;
use crate::bonds::BondIndex;
use crate::futures::index::FuturesIndex;

/// The calculation of one family of indices.
#[derive(Debug)]
pub(crate) enum Index {
    Futures(Box<FuturesIndex>),
    Bonds(Box<BondIndex>),
}

impl Index {
    pub fn levels(&self) -> &DayLevels {
        match self {
            Index::Futures(index) => &index.levels,
            Index::Bonds(index) => &index.levels,
        }
    }
}
