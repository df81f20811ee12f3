//! Why did it move?

mod chooser;
mod exhibits;
mod explain;
mod frontier;
mod levels;
mod measure;
mod series;
mod sources;
mod statistics;

pub use exhibits::{by_month, figures};
pub use explain::{Explain, use_explanation};
pub use levels::LevelsTable;
pub use measure::use_measured;
pub use statistics::Statistics;
