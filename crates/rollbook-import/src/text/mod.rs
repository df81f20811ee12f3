//! From bytes to rows of cells.

pub mod scan;

mod encoding;
mod rows;
mod wrong_format;

pub use encoding::{decode, into_text};
pub use rows::{Row, Rows};
pub use wrong_format::{is_lock_file, wrong_format};

/// `text` without the 0x1A by which old DOS tools end a file, or the zeros that an interrupted copy leaves.
pub fn without_end_padding(text: &str) -> &str {
    text.trim_end_matches(['\u{1a}', '\0'])
}
