use crate::basics::{Date, choice, output};
use macro_rules_attribute::apply;

/// An index's rules in plain English.
#[apply(output!)]
#[non_exhaustive]
pub struct Description {
    /// What the index is, in one sentence.
    pub summary: String,
    /// One for each subject, in the order of their ids.
    pub sections: Vec<Section>,
    /// The market's words that it uses, with their meanings.
    pub terms: Vec<Term>,
    /// Every change of the rules, oldest first, whichever day is described.
    #[serde(default)]
    pub history: Vec<RuleChange>,
}

/// A change of an index's rules.
#[apply(output!)]
#[non_exhaustive]
pub struct RuleChange {
    /// The first day at whose close it holds.
    pub effective: Date,
    /// Why it was made, if that is known.
    pub reason: Option<String>,
    /// The statements that it ends.
    pub before: Vec<String>,
    /// Those that it brings.
    pub after: Vec<String>,
}

/// What a description says of one subject.
#[apply(output!)]
#[non_exhaustive]
pub struct Section {
    /// The subject.
    pub id: SectionId,
    /// Its heading.
    pub title: String,
    /// Its statements, joined.
    pub text: String,
    /// Its statements.
    pub statements: Vec<Statement>,
}

/// A subject of a description.
#[apply(choice!)]
pub enum SectionId {
    /// What is held; for bonds, which are eligible.
    Holdings,
    /// How much of each.
    Weighting,
    /// When and how it rolls; for bonds, how it rebalances.
    Roll,
    /// How each series is calculated.
    Series,
    /// The days that have a level.
    Calendar,
    /// What happens when a price is missing or a market cannot trade.
    Disruptions,
}

/// One rule, in a sentence or two.
#[apply(output!)]
#[non_exhaustive]
pub struct Statement {
    /// The rule, with its figures.
    pub text: String,
    /// The section of the publisher's document that has it. Empty if none does, as for a changed rule.
    pub source: String,
    /// The id of the reading that it rests on.
    pub reading: Option<String>,
}

/// A word of the market.
#[apply(output!)]
#[non_exhaustive]
pub struct Term {
    /// The word in lower case, as the statements have it.
    pub term: String,
    /// What it means.
    pub meaning: String,
}
