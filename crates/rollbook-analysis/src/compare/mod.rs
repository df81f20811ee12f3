//! One run against another: under other rules or readings, or on other data.

mod alternatives;
mod changes;
pub(crate) mod rerun;
mod restatement;

pub use alternatives::{Move, RankedAlternative, alternatives};
pub use changes::{Difference, apply_changes, changed, differences};
pub use restatement::{Restatement, SeriesRestatement, restatement};
