//! Limits far above real use, past which a file is refused by name.

use rollbook::{Notice, limits::exceeded};

/// Bytes in one file.
pub const FILE_BYTES: usize = 400_000_000;
/// Bytes in all the files of one load.
pub const TOTAL_BYTES: usize = 1_000_000_000;
/// Bytes in a file of trades.
pub const TRADES_BYTES: usize = 20_000_000;
/// Files in one load, counting each sheet and each member of an archive.
pub const FILES: usize = 20_000;
/// Rows in one file.
pub const ROWS: usize = 10_000_000;
/// Columns in one row.
pub const COLUMNS: usize = 20_000;
/// Bytes in one cell.
pub const CELL_BYTES: usize = 50_000;
/// Series in one file.
pub const SERIES: usize = 100_000;
/// Values in one load. Each takes 16 bytes, and WebAssembly has 4 GB in all.
pub const VALUES: usize = 50_000_000;

/// The refusal of a file of `size` bytes, if a load may not have it after `earlier` files, which with it have `total`.
pub fn excess(earlier: usize, size: u64, total: u64) -> Option<Notice> {
    if earlier >= FILES {
        Some(exceeded("files", FILES))
    } else if size > FILE_BYTES as u64 {
        Some(exceeded("bytes in a file", FILE_BYTES))
    } else {
        (total > TOTAL_BYTES as u64).then(|| exceeded("bytes in all files", TOTAL_BYTES))
    }
}
