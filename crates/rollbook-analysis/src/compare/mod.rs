//! What if a rule were different: edits of definitions, and the same data under each alternative reading.

mod alternatives;
mod changes;
pub(crate) mod variant;

pub use alternatives::{Move, RankedAlternative, alternatives};
pub use changes::{Difference, apply_changes, changed, differences};
