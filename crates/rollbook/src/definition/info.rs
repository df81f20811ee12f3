use super::{Definition, Evidence};
use crate::basics::{Currency, Date, choice, output};
use macro_rules_attribute::apply;

/// An index, in brief.
#[apply(output!)]
pub struct IndexInfo {
    /// The definition's id.
    pub id: String,
    /// The name to show. Changed rules never have a publisher's name.
    pub name: String,
    /// The currency of the levels.
    pub currency: Currency,
    /// Its default start. For S&P's indices that is Rollbook's choice, and not the publisher's base date.
    pub base_date: Date,
    /// What it holds.
    pub family: FamilyName,
    /// Whether it is a built-in index, unchanged.
    pub built_in: bool,
    /// Its heading in a list of indices.
    #[serde(default)]
    pub group: String,
    /// How far published levels confirm it.
    #[serde(default)]
    pub evidence: Evidence,
}

impl IndexInfo {
    /// The id that names its files. Changed rules never go under a built-in index's.
    pub fn file_id(&self) -> &str {
        let is_borrowed = !self.built_in && Definition::built_in_ids().any(|id| id == self.id);
        if is_borrowed { "custom-index" } else { &self.id }
    }
}

/// What an index holds.
#[apply(choice!)]
pub enum FamilyName {
    /// Futures contracts.
    Futures,
    /// Bonds.
    Bonds,
}
