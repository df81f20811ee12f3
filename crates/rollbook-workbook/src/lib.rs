//! Archives and workbooks in, and the audit workbook out.
//!
//! These need large libraries, so in the package they are a WebAssembly module of their own, fetched when first used.

#![deny(missing_docs)]
#![forbid(unsafe_code)]

mod audit;
mod markup;
mod percent;
mod sheet_text;
mod sheets;
mod unpack;
mod xls_directory;
mod xml;

pub use audit::audit_workbook;
pub use sheets::{Failure, sheets};
pub use unpack::unpack;
