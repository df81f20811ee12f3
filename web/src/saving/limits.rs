//! The limits on what a link or a workspace may hold.

use rollbook::{Code, Notice};

/// Refuses an `amount` past `limit`. `source` is what has so much, such as "The link".
pub fn check_limit(source: &str, amount: usize, limit: usize, what: &str) -> Result<(), Vec<Notice>> {
    if amount <= limit {
        return Ok(());
    }
    let limit = crate::format::number((limit as u32).into(), 0);
    Err(Notice::error(Code::LimitExceeded, format!("{source} is past the limit of {limit} {what}.")).into())
}
