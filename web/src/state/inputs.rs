//! The part of the state that the levels depend on.

use super::{IndexId, Start, TypedOverlay, UserFile, Viewing, Work, WrittenRules, files};
use crate::typed::{Expected, NumberKind};
use rollbook::Options;
use rollbook_protocol::{Index, Json};
use serde_json::{Value, json};

/// More business days than there are. It stands for no limit on a price's age.
pub const ANY_AGE: i32 = 1_000_000;
pub const AGE: Expected = Expected::Within(NumberKind::Whole, 0, ANY_AGE);
pub const BASE_LEVEL: Expected = Expected::AboveZero(NumberKind::Decimal);

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Inputs {
    pub id: IndexId,
    pub rules: Option<WrittenRules>,
    pub overlay: TypedOverlay,
    /// With none, the index's invented sample serves.
    pub files: Vec<UserFile>,
    pub start: Start,
    pub sample_slope: Option<f64>,
}

impl Inputs {
    pub fn of(work: &Work, viewing: &Viewing) -> Inputs {
        let own = work.of(&viewing.index);
        Inputs {
            id: viewing.index.clone(),
            rules: own.rules,
            overlay: own.overlay,
            files: work.files.inputs.clone(),
            start: own.start,
            sample_slope: viewing.slope,
        }
    }

    pub fn index(&self) -> Index {
        self.rules.as_ref().map_or_else(|| Index::built_in(&self.id.text()), WrittenRules::index)
    }

    pub fn options(&self) -> Json<Options> {
        self.start.options()
    }

    pub fn is_invented(&self) -> bool {
        self.files.is_empty()
    }

    /// The file that a report or notice names.
    pub fn owner(&self, part: &str) -> Option<&UserFile> {
        files::owner(&self.files, part).map(|at| &self.files[at])
    }
}

impl Start {
    /// What was typed and is no number goes as it is, for the engine to refuse.
    pub fn options(&self) -> Json<Options> {
        let mut options = match &self.anchor {
            Some(anchor) => json!({ "anchor": anchor }),
            None => json!({ "start": self.first_day, "baseLevel": self.base_level.for_engine(BASE_LEVEL) }),
        };
        options["end"] = json!(self.last_day);
        options["maxAge"] = self.max_age.whole(AGE).map_or_else(|_| Value::from(&*self.max_age.0), Value::from);
        options.as_object_mut().into_iter().for_each(|fields| fields.retain(|_, value| !value.is_null()));
        Json::from_text(options.to_string())
    }
}
