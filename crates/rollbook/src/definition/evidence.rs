use crate::basics::{choice, output};
use macro_rules_attribute::apply;

/// How far published levels confirm an index. `docs/evidence.md` has the method and sources.
#[apply(output!)]
#[non_exhaustive]
pub struct Evidence {
    /// In a word.
    pub level: EvidenceLevel,
    /// In a few sentences, with the figures.
    pub text: String,
    /// How many published levels of excess return were compared.
    pub days: u32,
    /// The largest difference from one, with its unit; none if no level was compared.
    pub worst_error: Option<String>,
}

/// How far an index is confirmed.
#[apply(choice!)]
#[non_exhaustive]
pub enum EvidenceLevel {
    /// Its excess return matches published levels.
    Matched,
    /// Published levels confirm some of its rules.
    Partial,
    /// It rests on the publisher's account of the rules alone.
    Document,
    /// Nothing is claimed, as for rules of your own.
    None,
}

impl Evidence {
    pub(super) fn without_levels(level: EvidenceLevel, text: &str) -> Evidence {
        Evidence { level, text: text.to_owned(), days: 0, worst_error: None }
    }
}

/// That of a saved file which does not say.
impl Default for Evidence {
    fn default() -> Evidence {
        Evidence::without_levels(EvidenceLevel::None, "This file does not say how far the index is confirmed.")
    }
}
