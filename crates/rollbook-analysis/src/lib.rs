//! What is worked out from Rollbook's runs and from any series of levels.
//!
//! Whatever may take long gives [`rollbook::Work`]: call `finish` on it, or `step` first to show progress. A refusal
//! is an [`Error`], as in the engine.

#![deny(missing_docs)]
#![forbid(unsafe_code)]

pub mod arrival;
pub mod check;
pub mod compare;
pub mod daily;
pub mod export;
pub mod performance;
pub mod period;
pub mod replay;
pub mod rules;
pub mod sample;
pub mod saved;
pub mod statistics;
pub mod typed;
pub mod variants;

mod dated;
mod files;
mod readable;
mod wire;

pub use files::{TextFile, file_name, positions_in};
pub use readable::{NeedsSoFar, needs_so_far};
pub use rollbook_import::NamedFile;
pub use wire::Number;

use rollbook::data::MarketData;
use rollbook::definition::Definition;
use rollbook::{Calculation, Code, Error, Notice, Options, Pace, Run};
use std::sync::Arc;

/// Rollbook's version, as exports and saved work give it.
pub const VERSION: &str = env!("CARGO_PKG_VERSION");

/// A value, or every problem that stood in its way.
pub type Result<T> = std::result::Result<T, Error>;

/// The refusal of the option at `path`.
fn invalid(path: &str, reason: impl AsRef<str>) -> Error {
    Notice::field(Code::InvalidOption, path, reason.as_ref()).into()
}

/// Calculates a run as part of other work.
async fn calculate(rules: &Definition, data: &Arc<MarketData>, options: Options, pace: &Pace) -> Result<Run> {
    let calculation = Calculation::new(rules.clone(), data.clone(), options)?;
    Ok(pace.run(calculation.work()).await?)
}
