//! What is worked out from Rollbook's runs and from any series of levels.
//!
//! Whatever may take long gives [`rollbook::Work`]: call `finish` on it, or `step` first to show progress. A refusal
//! is a list of [`Notice`]s, as in the engine.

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

pub use files::{InputFile, TextFile, file_name, positions_in};
pub use readable::{NeedsSoFar, needs_so_far};
pub use wire::Number;

use rollbook::{Code, Notice};

/// Rollbook's version, as exports and saved work give it.
pub const VERSION: &str = env!("CARGO_PKG_VERSION");

/// A value, or every problem that stood in its way.
pub type Result<T> = std::result::Result<T, Vec<Notice>>;

/// The refusal of the option at `path`.
fn invalid(path: &str, reason: impl AsRef<str>) -> Vec<Notice> {
    Notice::field(Code::InvalidOption, path, reason.as_ref()).into()
}
