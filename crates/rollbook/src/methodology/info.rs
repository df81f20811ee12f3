use super::Evidence;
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
    /// The first day of its history.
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

/// What an index holds.
#[apply(choice!)]
pub enum FamilyName {
    /// Futures contracts.
    Futures,
    /// Bonds.
    Bonds,
}
