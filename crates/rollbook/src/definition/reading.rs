use super::Change;
use crate::basics::output;
use macro_rules_attribute::apply;

/// A choice made where the publisher's document is silent or unclear.
#[apply(output!)]
pub struct Reading {
    /// A stable name.
    pub id: String,
    /// The subject.
    pub title: String,
    /// What this index does.
    pub text: String,
    /// The section of the publisher's document that it concerns; empty if none does, as for a changed rule.
    pub section: String,
    /// Whether this index's published levels are reproduced with it, and not without it. No publisher has said so.
    #[serde(default)]
    pub confirmed: bool,
    /// The other ways to read it that a definition can select.
    pub alternatives: Vec<Alternative>,
}

/// Another way to read a rule.
#[apply(output!)]
pub struct Alternative {
    /// A stable name.
    pub id: String,
    /// What the index would do.
    pub text: String,
    /// The edits of the definition that select it.
    pub changes: Vec<Change>,
}
