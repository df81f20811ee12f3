//! What reports ask of either family. `at` and `previous` are places among a run's days.

use super::{Explanation, Projection, RollDay, Scenario};
use crate::basics::{DayLevels, Period};
use crate::pricing::{LotPosition, Pricer};
use crate::run::{Index, Run};

/// The working of a day.
pub(super) trait Explain {
    /// Fills in the parts and formulas of day `at`.
    fn explain(&self, run: &Run, at: usize, explanation: &mut Explanation);

    /// The levels on `quotes`, from the holdings of the close `previous`.
    fn indicative(&self, run: &Run, pricer: &mut Pricer, previous: usize, quotes: &Scenario) -> DayLevels;
}

/// The changes of the holdings, past and next.
pub(super) trait Narrate {
    /// The days of each.
    fn changes(&self, run: &Run) -> Vec<Period>;

    /// Tells what happened on day `at`, which `begins` its story or not.
    fn narrate(&self, run: &Run, at: usize, begins: bool, day: &mut RollDay);

    /// The next, on what is known at the close of day `at`, and what is held after it.
    fn project(&self, pricer: &mut Pricer, at: usize, projection: &mut Projection) -> Vec<LotPosition>;
}

pub(super) trait Reported: Explain + Narrate {}

impl<T: Explain + Narrate> Reported for T {}

impl Run {
    pub(super) fn family(&self) -> &dyn Reported {
        match &self.index {
            Index::Futures(index) => &**index,
            Index::Bonds(index) => &**index,
        }
    }
}
