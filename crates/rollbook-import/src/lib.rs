//! Reads the files that people have into the engine's market data.

#![deny(missing_docs)]
#![forbid(unsafe_code)]

mod hints;
mod report;
mod wire;

pub use hints::{DateOrder, DecimalMark, Hints};
pub use report::{FileReport, Preview, PreviewRow, SeriesReport, SkipReason, SkippedRows, TableKind};
