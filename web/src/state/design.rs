//! Variants of the index: the one that is being worked on, and those that were kept.

use super::{Action, Calculation, DRAFT, Rules, Settings, UserFile, data_of};
use crate::browser::blob;
use crate::engine::Engine;
use rollbook_protocol::{DataRecipe, Json, Reply, SampleOptions, VariantRecipe, request};
use serde::{Deserialize, Serialize};
use serde_json::{Map, Value};

/// The choices that hold the draft's overlay and name, and the kept variants.
pub const OVERLAY: &str = "change.overlay";
pub const DRAFT_NAME: &str = "change.name";
pub const KEPT: &str = "variants.kept";

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Design {
    pub name: String,
    /// The JSON text of its rules; empty for the original's.
    pub definition: String,
    /// Each field as it was typed.
    pub overlay: Map<String, Value>,
}

impl Settings {
    /// What is being worked on, which may be the original as yet.
    pub fn draft(&self) -> Design {
        let (kept, typed) = (self.kept(), self.choice(DRAFT_NAME).trim());
        let free =
            (1..).map(|number| format!("Variant {number}")).find(|name| kept.iter().all(|other| other.name != *name));
        Design {
            name: if typed.is_empty() { free.unwrap_or_default() } else { typed.to_owned() },
            definition: self.choice(DRAFT).trim().to_owned(),
            overlay: serde_json::from_str(self.choice(OVERLAY)).unwrap_or_default(),
        }
    }

    pub fn kept(&self) -> Vec<Design> {
        serde_json::from_str(self.choice(KEPT)).unwrap_or_default()
    }

    /// The kept variants, and then the draft if it changes anything. It stands in for a kept one of its name.
    pub fn designs(&self) -> Vec<Design> {
        let draft = Some(self.draft()).filter(|draft| !draft.is_original());
        let kept = self.kept().into_iter().filter(|kept| draft.as_ref().is_none_or(|draft| draft.name != kept.name));
        kept.chain(draft.clone()).collect()
    }
}

impl Action {
    pub fn set_kept(designs: &[Design]) -> Action {
        Action::choose(KEPT, if designs.is_empty() { String::new() } else { Json::of(&designs).text })
    }

    pub fn set_overlay(overlay: &Map<String, Value>) -> Action {
        Action::choose(OVERLAY, if overlay.is_empty() { String::new() } else { Json::of(overlay).text })
    }

    pub fn set_draft(Design { name, definition, overlay }: &Design) -> Action {
        Action::All(vec![
            Action::choose(DRAFT, definition),
            Action::set_overlay(overlay),
            Action::choose(DRAFT_NAME, name),
        ])
    }
}

impl Design {
    pub fn is_original(&self) -> bool {
        self.definition.is_empty() && self.overlay.is_empty()
    }

    /// As a request names it. On the sample, a market that it adds gets invented prices.
    pub async fn recipe(&self, engine: &Engine, calculation: &Calculation, data: &DataRecipe) -> Reply<VariantRecipe> {
        let (name, overlay) = (self.name.clone(), Json::from_text(Json::of(&self.overlay).text));
        let Some(original) = calculation.rules.as_ref().filter(|_| !self.definition.is_empty()) else {
            return Ok(VariantRecipe { name, index: calculation.inputs.index(), overlay, data: data.clone() });
        };
        let Rules { index, document } = Rules::checked(engine, &Json::from_text(self.definition.clone())).await?;
        let adds_market =
            Rules::markets_of(&document).iter().any(|id| !Rules::markets_of(&original.document).contains(id));
        if !(calculation.is_invented && adds_market) {
            return Ok(VariantRecipe { name, index, overlay, data: data.clone() });
        }
        let key = ["markets", "schedules"].map(|part| document["family"]["futures"][part].to_string()).concat();
        if !calculation.added_samples.borrow().contains_key(&key) {
            let options =
                SampleOptions { slope: calculation.inputs.sample_slope, original: Some(original.document.clone()) };
            let files = engine.ask(request::Sample { index: index.clone(), options: Json::of(&options) }).await?;
            let files: Vec<_> = files.into_iter().map(|file| UserFile::new(&file.name, blob(file.data))).collect();
            calculation.added_samples.borrow_mut().insert(key.clone(), data_of(&files));
        }
        let data = calculation.added_samples.borrow()[&key].clone();
        Ok(VariantRecipe { name, index, overlay, data })
    }
}
