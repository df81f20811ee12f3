//! From bytes to rows of cells.

mod encoding;
mod head;
mod rows;

pub use encoding::decode;
pub use head::{Head, HeadRow};
pub use rows::{Row, Rows, next_mark};
