//! The indices that come with Rollbook, each with what is known of it beyond its rules.

use super::{Evidence, EvidenceLevel, Methodology};
use crate::basics::{Code, Notice};
use std::sync::OnceLock;

pub(super) struct BuiltIn {
    pub id: &'static str,
    pub json: &'static str,
    rules: OnceLock<Methodology>,
    /// Its heading in a list of indices.
    pub group: &'static str,
    support: Support,
    /// The readings with which its published levels are reproduced, and without which they are not.
    pub confirmed: &'static [&'static str],
}

/// What bears an index out.
enum Support {
    /// So many published levels of excess return, of these years, with this worst error.
    Levels(u32, &'static str, &'static str),
    /// So many levels with this worst error, which leave something open.
    SomeLevels(u32, &'static str, &'static str),
    /// Published levels that the project does not have, which confirm its table of contract months.
    Table,
    Document,
}

macro_rules! built_in {
    ($id:literal, $group:expr, $support:expr, $confirmed:expr) => {
        BuiltIn {
            id: $id,
            json: include_str!(concat!("../../definitions/", $id, ".json")),
            rules: OnceLock::new(),
            group: $group,
            support: $support,
            confirmed: $confirmed,
        }
    };
}

const MAIN: &str = "Carbon, power and bonds";
const COMPANIONS: &str = "Parts of the power index";
const ENERGY: &str = "S&P GSCI energy and carbon";
const METALS: &str = "S&P GSCI metals";
const CROPS: &str = "S&P GSCI agriculture";
const VIX: &str = "VIX futures";

const DAYS: &[&str] = &["scheduled-days"];
const TABLE_AND_DAYS: &[&str] = &["contract-table", "scheduled-days"];

pub(super) static BUILT_IN: [BuiltIn; 23] = [
    built_in!(
        "ice-eua",
        MAIN,
        Support::Levels(40, "2021 and 2022", "0.0053 points"),
        &["no-rounding", "base-level", "roll-timing"]
    ),
    built_in!(
        "ice-global-carbon",
        MAIN,
        Support::SomeLevels(
            15,
            "7.3 bp",
            "on stand-in prices, which leaves its autumn roll and its targets unconfirmed"
        ),
        &[]
    ),
    built_in!("ice-carbon-neutral-power", MAIN, Support::Document, &[]),
    built_in!("ice-us-power", COMPANIONS, Support::Document, &[]),
    built_in!("ice-us-carbon", COMPANIONS, Support::Document, &[]),
    built_in!("markit-carbon-ucits", MAIN, Support::Document, &[]),
    built_in!("ice-fallen-angel", MAIN, Support::Document, &[]),
    built_in!("sp-gsci-crude-oil", ENERGY, Support::Levels(4262, "2007 to 2023", "0.17 bp"), TABLE_AND_DAYS),
    built_in!("sp-gsci-brent", ENERGY, Support::Document, DAYS),
    built_in!("sp-gsci-natural-gas", ENERGY, Support::Table, TABLE_AND_DAYS),
    built_in!("sp-gsci-heating-oil", ENERGY, Support::Table, TABLE_AND_DAYS),
    built_in!("sp-gsci-gasoline", ENERGY, Support::Table, TABLE_AND_DAYS),
    built_in!("sp-gsci-carbon-eua", ENERGY, Support::Levels(34, "2021 and 2022", "0.28 bp"), TABLE_AND_DAYS),
    built_in!("sp-gsci-gold", METALS, Support::Document, DAYS),
    built_in!("sp-gsci-silver", METALS, Support::Document, DAYS),
    built_in!("sp-gsci-corn", CROPS, Support::Levels(1447, "2006 to 2012", "0.15 bp"), TABLE_AND_DAYS),
    built_in!("sp-gsci-wheat", CROPS, Support::Document, DAYS),
    built_in!("sp-gsci-soybeans", CROPS, Support::Document, DAYS),
    built_in!("sp-gsci-sugar", CROPS, Support::Document, DAYS),
    built_in!("sp-gsci-coffee", CROPS, Support::Document, DAYS),
    built_in!("sp-gsci-cocoa", CROPS, Support::Document, DAYS),
    built_in!("sp-vix-short-term", VIX, Support::Levels(1706, "2006 to 2013", "0.03 bp"), DAYS),
    built_in!("sp-vix-mid-term", VIX, Support::Document, DAYS),
];

impl BuiltIn {
    pub fn find(id: &str) -> Option<&'static BuiltIn> {
        BUILT_IN.iter().find(|entry| entry.id == id)
    }

    pub fn named(id: &str) -> Result<&'static BuiltIn, Vec<Notice>> {
        BuiltIn::find(id).ok_or_else(|| {
            let ids = Methodology::built_in_ids().collect::<Vec<_>>().join(", ");
            Notice::error(
                Code::UnknownIndex,
                format!("There is no index \"{id}\". Give a definition, or one of {ids}."),
            )
            .into()
        })
    }

    /// Its rules, read once.
    pub fn rules(&self) -> &Methodology {
        self.rules.get_or_init(|| Methodology::from_json(self.json).expect("a built-in definition is valid"))
    }

    pub fn evidence(&self) -> Evidence {
        let measured = |level, days, worst: &str, text| Evidence { level, text, days, worst_error: Some(worst.into()) };
        let shown = |days: u32| crate::basics::words::amount(days.into());
        match self.support {
            Support::Levels(days, years, worst) => {
                let text = format!(
                    "Excess return matches {} published levels of {years}, with a worst error of {worst}; spot and \
                     total return are not confirmed.",
                    shown(days)
                );
                measured(EvidenceLevel::Matched, days, worst, text)
            }
            Support::SomeLevels(days, worst, rest) => {
                let text = format!("Excess return is within {worst} of {} published levels {rest}.", shown(days));
                measured(EvidenceLevel::Partial, days, worst, text)
            }
            Support::Table => Evidence::without_levels(
                EvidenceLevel::Partial,
                "Published levels confirm its contract months, but Rollbook's own levels have not been compared with them.",
            ),
            Support::Document => Evidence::without_levels(
                EvidenceLevel::Document,
                "It follows the publisher's rules as we read them, and has not been compared with published levels.",
            ),
        }
    }
}
