use crate::basics::{Period, choice, output};
use crate::pricing::NeedKind;
use macro_rules_attribute::apply;

/// The data that an index needs over a period, and how much of it is loaded.
#[apply(output!)]
pub struct Needs {
    /// The period, moved to days that have a level.
    pub period: Period,
    /// Each series or table.
    pub items: Vec<Need>,
    /// Canonical tables with just the rows needed and no values. With data loaded, just the rows that it lacks.
    pub templates: Vec<Template>,
    /// The loaded files that hold nothing of this.
    pub unused_files: Vec<String>,
}

/// One series or table that a run reads.
#[apply(output!)]
pub struct Need {
    /// What sort of data it is.
    pub kind: NeedKind,
    /// The contract, pair, rate, hub or table.
    pub symbol: String,
    /// The days over which it is read. For yearly figures, whole years.
    pub period: Period,
    /// Whether a run stops without it.
    pub required: bool,
    /// What it is for.
    pub purpose: String,
    /// How much of it is loaded.
    pub coverage: Coverage,
    /// The stretches without data.
    pub gaps: Vec<Gap>,
}

/// How much of what is needed is loaded.
#[apply(choice!)]
pub enum Coverage {
    /// All of it, or with gaps that a run bridges.
    Covered,
    /// Some, with a gap too long to bridge.
    Partial,
    /// None.
    Missing,
}

/// A stretch without data.
#[apply(output!)]
pub struct Gap {
    /// The days.
    pub period: Period,
    /// Whether a run gets across it, by carrying or estimating.
    pub bridged: bool,
}

/// A file to fill in.
#[apply(output!)]
pub struct Template {
    /// A name for it.
    pub name: String,
    /// Its text.
    pub csv: String,
}
