//! Numbers and choices as text.

pub use rollbook_figures::format::*;

/// "1 row", or "16,659 rows".
pub fn count(count: usize, noun: &str) -> String {
    format!("{} {noun}{}", number(count.into(), 0), if count == 1 { "" } else { "s" })
}

/// The name by which JSON knows a choice; empty for none.
pub fn word(choice: &impl serde::Serialize) -> String {
    serde_json::to_value(choice).ok().and_then(|name| name.as_str().map(String::from)).unwrap_or_default()
}

/// The choice that JSON knows by `word`.
pub fn choice<T: serde::de::DeserializeOwned>(word: &str) -> Option<T> {
    serde_json::from_value(word.into()).ok()
}
