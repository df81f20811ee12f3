//! Limits far above real use, past which input is refused by name.

use super::{Code, Notice};

/// Bytes in a definition.
pub const DEFINITION_BYTES: usize = 256 * 1024;
/// Levels of nesting in a definition.
pub const DEFINITION_NESTING: usize = 32;
/// Markets, schedules, constituents or hubs in one index.
pub const MARKETS: usize = 200;
/// Amendments of one index.
pub const AMENDMENTS: usize = 100;
/// Notices of one code in a result. One more counts the rest.
pub const NOTICES_OF_A_KIND: usize = 5_000;

/// The error for more than `limit` of `what`.
pub fn exceeded(what: &str, limit: usize) -> Notice {
    Notice::error(
        Code::LimitExceeded,
        format!("The limit of {limit} {what} is exceeded. Leave out what the index does not need."),
    )
}
