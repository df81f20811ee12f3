//! Reads the files that people have into the engine's market data.
//!
//! A file passes through these steps, each in slices:
//!
//! 1. `text` decodes it and splits rows, at a delimiter or at spaces.
//! 2. `head` has its first rows, among which `layout` finds the header and what each column is for.
//! 3. `format_detector` looks down whole columns until the date order and decimal mark are plain.
//! 4. `series` or `tables` reads the rows, with `cell` for dates and numbers and `symbol` for names.
//! 5. `series` names what was read, checks it for common mistakes, and hands it to the engine.
//!
//! [`read_trades`] takes a file of timed trades through the first three at once, and gives its rows.
//!
//! ```
//! use rollbook_import::{Detail, Hints, read};
//! let text = "Datum;Schlusskurs\n14.12.2020;30,81\n15.12.2020;32,02\n";
//! let loaded = read([("ECFZ21.csv", text, Hints::default())], Detail::Load);
//! assert_eq!(loaded.files[0].series[0].symbol.as_deref(), Some("EUA-2021-12"));
//! assert!(loaded.data.is_ok());
//! ```

#![deny(missing_docs)]
#![forbid(unsafe_code)]

pub mod limits;

mod cell;
mod diagnostics;
mod file;
mod format_detector;
mod head;
mod hints;
mod irregular_rows;
mod layout;
mod named_file;
mod parts;
mod positions;
mod reader;
mod report;
mod series;
mod symbol;
mod tables;
mod text;
mod trades;
mod wire;
mod words;

pub use hints::{DateOrder, DecimalMark, Detail, Hints};
pub use named_file::{LITTER, NamedFile, Packing};
pub use positions::{Positions, read_positions};
pub use reader::{Loaded, Purpose, ReadSoFar, Reader, read};
pub use report::{FileReport, Preview, PreviewRow, SeriesReport, SkipReason, SkippedRows, TableKind};
pub use symbol::PublishedSeries;
pub use text::decode;
pub use trades::{FxTrade, Timestamp, Trade, Trades, read_trades};
