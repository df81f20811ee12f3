//! Where a publisher's document has each rule. What it does not say, or no longer describes, cites nothing.

use super::Definition;
use super::built_in::{BUILT_IN, BuiltIn};

/// The subject of a statement, a reading or a formula.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Topic {
    Markets,
    Lots,
    PriceSource,
    Selection,
    Weights,
    NewYear,
    OneOff,
    BackTest,
    Roll,
    Strike,
    /// When a market is disrupted, and what that does to a roll.
    Disruption,
    Delay,
    Levels,
    Currency,
    Interest,
    Calendar,
    Start,
    /// What no document says.
    Unstated,
}

use Topic::*;

/// The headings of one document, each with the subjects on which it has the rule.
pub(super) type Sections = &'static [(&'static str, &'static [Topic])];

/// ICE's documents leave the formulas of levels and interest to a handbook.
pub(super) const EUA: Sections = &[
    ("General Description", &[Markets, Lots]),
    ("Index Specifications", &[Calendar, Start]),
    ("Definitions, and Contract Production Weight", &[Strike, Weights]),
    ("Rolling Mechanism", &[Roll]),
];

pub(super) const GLOBAL: Sections = &[
    ("General Description", &[Markets, Lots]),
    ("Index Specifications", &[Calendar, Start, Currency]),
    ("Definitions", &[Disruption]),
    ("Percentage Target Weights & Annual Rebalancing Weights", &[Weights]),
    ("Definitions, and Contract Production Weight", &[Strike]),
    ("Rolling & Rebalancing Mechanism", &[Roll]),
    ("Extraordinary Rebalancing for UKA Contract Inclusion", &[OneOff]),
];

pub(super) const POWER: Sections = &[
    ("General Description", &[Markets]),
    ("Annual Rebalancing", &[NewYear]),
    ("Eligible Contracts", &[Selection]),
    ("Contract Weighting", &[Weights]),
    ("Rolling Mechanism", &[Roll]),
    ("Index Specifications", &[Calendar, Start]),
    ("Historical Backtest", &[BackTest]),
];

/// The power index's document names its two parts, and gives no rule for them.
pub(super) const POWER_PART: Sections = &[("Index Construction", &[Markets])];

pub(super) const UCITS: Sections = &[
    ("2.1, Accessibility of Futures Markets", &[Markets]),
    ("2.2 and 3.2, Contract Selection and Rebalancing Process", &[Selection]),
    ("3.1, Pricing Data, and Appendix B", &[PriceSource]),
    ("3.3 and 3.5, Monthly Reset Process and Index Weights", &[Weights]),
    ("3.4, Index Data", &[Currency, Delay]),
    ("3.6.1, Number of Units", &[Strike]),
    ("3.6.2 and 3.6.3, Total and Price Return Calculation", &[Levels]),
    ("3.6.2, 3.6.4 and 3.6.5, Total Return, Cash Yield and Collateral Yield Calculation", &[Interest]),
    ("3.6.6, Rolling Futures", &[Roll]),
    ("3.7, Index History", &[Start]),
    ("3.10, Calendar", &[Calendar]),
];

pub(super) const FALLEN_ANGEL: Sections = &[
    ("First paragraph", &[Selection]),
    ("Second paragraph", &[Weights, Roll, Interest]),
    ("Inception date", &[Start]),
];

impl Definition {
    /// The section that has the rule on a subject, or nothing.
    pub(crate) fn section(&self, topic: Topic) -> &str {
        if let Some(entry) = self.as_built_in() {
            return entry.sections.iter().find(|(_, topics)| topics.contains(&topic)).map_or("", |(name, _)| name);
        }
        let Some(own) = self.document.as_ref().filter(|_| self.original().is_none()) else { return "" };
        match topic {
            Markets | Lots | PriceSource | Selection | Disruption => &own.selection,
            Weights | NewYear | OneOff | BackTest => &own.weights,
            Roll | Strike | Delay => &own.roll,
            Levels | Currency | Calendar | Start => &own.levels,
            Interest => &own.interest,
            Unstated => "",
        }
    }

    /// For changed rules that still name a publisher's document, the built-in index that they were made from.
    pub(super) fn original(&self) -> Option<&'static Definition> {
        let title = &self.document.as_ref().filter(|_| !self.is_built_in())?.title;
        let documented = BUILT_IN.iter().filter(|entry| !entry.sections.is_empty()).map(BuiltIn::rules);
        let same = documented.filter(|rules| rules.document.as_ref().is_some_and(|other| other.title == *title));
        // Several indices may share a document.
        same.min_by_key(|rules| rules.markets() != self.markets())
    }

    /// Whether its first day is one that a document gives, and not merely a default.
    pub(crate) fn has_published_base_date(&self) -> bool {
        self.document.is_some() && self.original().is_none_or(|original| original.base_date == self.base_date)
    }
}
