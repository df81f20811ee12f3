//! The limits on what a link or a workspace may say of the view.

use crate::state::Settings;
use rollbook::{Code, Notice};

const MOST_CHOICES: usize = 200;
pub const LONGEST_NAME: usize = 1_000;
const LONGEST_CHOICE: usize = 5_000_000;

/// Refuses an `amount` past `limit`. `source` is what has so much, such as "The link".
pub fn check_limit(source: &str, amount: usize, limit: usize, what: &str) -> Result<(), Vec<Notice>> {
    if amount <= limit {
        return Ok(());
    }
    let limit = crate::format::number((limit as u32).into(), 0);
    Err(Notice::error(Code::LimitExceeded, format!("{source} is past the limit of {limit} {what}.")).into())
}

/// Settings that came from `source`, if they are within the limits.
pub fn checked(settings: Settings, source: &str) -> Result<Settings, Vec<Notice>> {
    check_limit(source, settings.choices.len(), MOST_CHOICES, "choices")?;
    for name in settings.file.iter().chain(&settings.bond).chain(settings.choices.iter().map(|(name, _)| name)) {
        check_limit(source, name.len(), LONGEST_NAME, "characters in a name")?;
    }
    for (_, text) in &settings.choices {
        check_limit(source, text.len(), LONGEST_CHOICE, "characters in a choice")?;
    }
    Ok(settings.upgraded())
}
