//! What loaded data holds, for those who write it out again.

use crate::basics::Currency;
use crate::data::{Bond, Candidate, MarketData, Series};
use crate::pricing::FxRoute;

impl MarketData {
    /// Every bond, in order of id.
    pub fn every_bond(&self) -> impl Iterator<Item = &Bond> {
        self.bonds.iter().map(|(bond, _)| bond)
    }

    /// Every candidate of the yearly reviews.
    pub fn every_candidate(&self) -> impl Iterator<Item = &Candidate> {
        self.candidates.iter().map(|(candidate, _)| candidate)
    }

    /// The quote, or the two of a cross, by which a run turns one currency into another.
    pub fn fx_series(&self, from: Currency, to: Currency) -> impl Iterator<Item = &Series> {
        FxRoute::find(self, from, to).into_iter().flat_map(FxRoute::series).map(|id| &*self.series[id])
    }
}
