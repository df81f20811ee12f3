//! All that the user has chosen. A link, a workspace and the browser's store are each a serialisation of it.

use super::{Files, KEPT, OVERLAY, UserFile, View, files};
use rollbook::{Date, Options};
use rollbook_protocol::{Index, Json};
use serde::{Deserialize, Serialize};
use serde_json::{Value, json};

/// The choice that holds a definition that is being changed, as JSON.
pub const DRAFT: &str = "change.definition";
/// The choices that hold the definition of a new index, and the user's own positions.
pub const NEW_INDEX: &str = "new.definition";
pub const POSITIONS: &str = "trades.positions";
/// The positions that the user confirmed, although they are far from what the notional implies.
pub const ACCEPTED: &str = "trades.positions.accepted";
/// The choices that are the user's work, and not just a way of looking.
pub const MADE: [&str; 6] = [DRAFT, OVERLAY, KEPT, NEW_INDEX, POSITIONS, ACCEPTED];
/// More business days than there are. It stands for no limit on a price's age.
pub const ANY_AGE: u32 = 1_000_000;

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default, rename_all = "camelCase")]
pub struct Settings {
    pub inputs: Inputs,
    /// Files of levels to compare with.
    pub comparisons: Vec<UserFile>,
    /// The chosen day; by default the period's last.
    pub day: Option<Date>,
    pub view: View,
    pub log_scale: bool,
    /// The name of the file whose preview is open.
    pub file: Option<String>,
    /// The id of the bond whose verdict is shown.
    pub bond: Option<String>,
    /// What was chosen within views, by names such as `roll.notional`. The period is among them.
    pub choices: Vec<(String, String)>,
}

/// The settings that the levels depend on.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(default, rename_all = "camelCase")]
pub struct Inputs {
    /// The id of a built-in index.
    pub index: String,
    /// The JSON text of a definition, which takes the place of `index`.
    pub definition: Option<String>,
    /// With none, the index's invented sample serves.
    pub files: Vec<UserFile>,
    /// The index's first day.
    pub start: Option<Date>,
    pub end: Option<Date>,
    /// As typed.
    pub base_level: Option<String>,
    pub max_age: Option<u32>,
    /// What a year to expiry adds to the sample's futures prices.
    pub sample_slope: Option<f64>,
    /// The JSON text of an anchor, which takes the place of `start` and `base_level`.
    pub anchor: Option<String>,
}

impl Default for Inputs {
    fn default() -> Inputs {
        let (definition, files, start, end, base_level, max_age, sample_slope, anchor) = Default::default();
        Inputs { index: "ice-eua".to_owned(), definition, files, start, end, base_level, max_age, sample_slope, anchor }
    }
}

impl Inputs {
    pub fn index(&self) -> Index {
        self.definition
            .as_ref()
            .map_or_else(|| Index::built_in(&self.index), |text| Json::from_text(text.trim().to_owned()))
    }

    /// The run's options. What was typed goes as it is, for the engine to refuse.
    pub fn options(&self) -> Json<Options> {
        let mut options = match &self.anchor {
            Some(text) => {
                json!({ "anchor": serde_json::from_str(text).unwrap_or_else(|_| Value::from(text.as_str())) })
            }
            None => json!({ "start": self.start, "baseLevel": self.base_level }),
        };
        (options["end"], options["maxAge"]) = (json!(self.end), json!(self.max_age));
        options.as_object_mut().into_iter().for_each(|fields| fields.retain(|_, value| !value.is_null()));
        Json::from_text(options.to_string())
    }

    pub fn is_invented(&self) -> bool {
        self.files.is_empty()
    }

    /// The file that a report or notice names.
    pub fn owner(&self, part: &str) -> Option<&UserFile> {
        files::owner(&self.files, part).map(|at| &self.files[at])
    }
}

impl Settings {
    /// What was chosen under `name`; empty if nothing.
    pub fn choice(&self, name: &str) -> &str {
        self.choices.iter().find(|(known, _)| known == name).map_or("", |(_, text)| text)
    }

    /// Empty text is no choice.
    pub fn choose(&mut self, name: &str, text: String) {
        self.choices.retain(|(known, _)| known != name);
        self.choices.extend(Some((name.to_owned(), text)).filter(|(_, text)| !text.is_empty()));
    }

    pub fn list(&self, list: Files) -> &Vec<UserFile> {
        if list == Files::Inputs { &self.inputs.files } else { &self.comparisons }
    }

    pub(super) fn list_mut(&mut self, list: Files) -> &mut Vec<UserFile> {
        if list == Files::Inputs { &mut self.inputs.files } else { &mut self.comparisons }
    }

    /// Whether the user has put something in it that a few clicks would not bring back.
    pub fn is_users_work(&self) -> bool {
        let Inputs { files, definition, anchor, .. } = &self.inputs;
        !(files.is_empty()
            && self.comparisons.is_empty()
            && definition.is_none()
            && anchor.is_none()
            && MADE.iter().all(|name| self.choice(name).is_empty()))
    }

    /// One data set's dates mean nothing in another.
    pub(super) fn forget_dates(&mut self) {
        (self.inputs.start, self.inputs.end, self.inputs.anchor, self.day) = (None, None, None, None);
        self.choices.retain(|(name, _)| !["period.from", "period.to", "intraday.date"].contains(&name.as_str()));
    }

    /// Moves the choices of earlier releases to where they are kept now. A currency was chosen for each series.
    pub fn upgraded(mut self) -> Settings {
        for (name, pair) in
            self.choices.extract_if(.., |(name, _)| name.starts_with("statistics.fx.")).collect::<Vec<_>>()
        {
            let (from, to) = pair.split_at_checked(3).unwrap_or_default();
            self.choose(&name.replacen(".fx.", ".in.", 1), from.to_owned());
            self.choose("statistics.currency", to.to_owned());
        }
        self
    }
}
