//! Definitions as types that a program can build with literals and match in full.
//!
//! They cover the ICE and IHS Markit indices and any like them. A [`Methodology`] can say more, such as a table of
//! contract months or a roll lot for lot, and is what the engine calculates. A [`Definition`] converts into one.

mod convert;
mod types;

pub use types::*;

pub use crate::methodology::{
    Alternative, Annual, BondRules, Bounds, Change, CollateralRate, Concentration, ConstantWeighting, Constituent,
    Description, Disruptions, Document, Era, Evidence, EvidenceLevel, Extraordinary, FORMAT_VERSION, FamilyName, Hours,
    IndexInfo, Interest, InterestMethod, Liquidity, LoadWeighting, MarketWeight, Methodology, MinimumAmount, NewYear,
    Offset, OpisPeriod, RatingRange, Reading, ReviewRules, Section, SectionId, Spot, Statement, Term, Timing,
    VolumeTargets,
};

use crate::basics::{Month, Notice, Num};
use crate::methodology::{self, read_document};

impl Definition {
    /// The ids of the built-in indices that a `Definition` can hold. [`Methodology::built_in_ids`] has them all.
    pub fn built_in_ids() -> impl Iterator<Item = &'static str> {
        Methodology::built_in_ids().filter(|id| Definition::built_in(id).is_ok())
    }

    /// The JSON document of a built-in index.
    pub fn built_in_json(id: &str) -> Result<&'static str, Vec<Notice>> {
        Methodology::built_in_json(id)
    }

    /// A built-in index.
    pub fn built_in(id: &str) -> Result<Definition, Vec<Notice>> {
        Definition::from_json(Definition::built_in_json(id)?)
    }

    /// Reads and checks a definition. Each problem has the path of its field.
    ///
    /// ```
    /// use rollbook::definition::Definition;
    /// let problems = Definition::built_in("sp-gsci-corn").unwrap_err();
    /// assert!(problems[0].message.ends_with("Read this definition as a Methodology."));
    /// ```
    pub fn from_json(json: &str) -> Result<Definition, Vec<Notice>> {
        Methodology::from_json(json)?;
        read_document(json).map_err(|mut problems| {
            problems.iter_mut().for_each(|each| each.message += " Read this definition as a Methodology.");
            problems
        })
    }

    /// Whether the fields make sense together.
    pub fn check(&self) -> Result<(), Vec<Notice>> {
        self.methodology().check()
    }

    /// Whether this is a built-in index, unchanged.
    pub fn is_built_in(&self) -> bool {
        self.methodology().is_built_in()
    }

    /// The index in brief. Changed rules never go under a publisher's name.
    pub fn info(&self) -> IndexInfo {
        self.methodology().info()
    }

    /// The choices that this index makes where its publisher's document is silent, each with its alternatives.
    pub fn readings(&self) -> Vec<Reading> {
        self.methodology().readings()
    }

    /// The rules in plain English.
    pub fn describe(&self) -> Description {
        self.methodology().describe()
    }

    /// The markets of a futures index; none for bonds.
    pub fn markets(&self) -> &[Market] {
        match &self.family {
            Family::Futures(rules) => &rules.markets,
            Family::Bonds(_) => &[],
        }
    }

    fn methodology(&self) -> Methodology {
        self.clone().into()
    }
}

impl Market {
    /// The first part of its contracts' names.
    pub fn root(&self) -> &str {
        self.root.as_deref().unwrap_or(&self.id)
    }

    /// Units in a lot of the contract for `month`.
    pub fn lot(&self, month: Month) -> Num {
        methodology::Market::from(self.clone()).lot(month)
    }
}

impl Holds {
    /// The delivery months held once `month`'s roll is done, nearest first, with shares that sum to 1.
    pub fn after(&self, month: Month) -> Vec<(Month, Num)> {
        methodology::Holds::from(self.clone()).after(month)
    }

    /// The nearest of them.
    pub fn front_after(&self, month: Month) -> Month {
        methodology::Holds::from(self.clone()).front_after(month)
    }
}
