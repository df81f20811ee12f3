use crate::js::Raw;
use rollbook::Date;
use rollbook_import::Hints;
use serde::{Deserialize, Serialize};
use std::rc::Rc;
use yew::Reducible;

/// All that the user has chosen. Everything on the page follows from it.
#[derive(Clone, Default, PartialEq, Serialize, Deserialize)]
#[serde(default, rename_all = "camelCase")]
pub struct Settings {
    /// What the levels depend on.
    pub inputs: Inputs,
    /// The chosen day; by default the last.
    pub day: Option<Date>,
    /// The id of the open view; by default the first.
    pub view: String,
    /// Whether levels are drawn on a logarithmic scale.
    pub log_scale: bool,
    /// The name of the file whose preview is open.
    pub file: Option<String>,
    /// The id of the bond whose verdict is shown.
    pub bond: Option<String>,
    /// What the user chose within views, as names and texts. Links and workspaces carry these.
    pub choices: Vec<(String, String)>,
}

/// The settings that call for a new calculation when they change.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
#[serde(default, rename_all = "camelCase")]
pub struct Inputs {
    /// The id of a built-in index.
    pub index: String,
    /// The JSON text of a definition, which takes the place of `index`.
    pub definition: Option<String>,
    /// The user's files. With none, the index's invented sample serves.
    pub files: Vec<UserFile>,
    /// The first day.
    pub start: Option<Date>,
    /// The last day.
    pub end: Option<Date>,
    /// The base level, as typed.
    pub base_level: Option<String>,
    /// For how many business days a price or an FX rate may be carried.
    pub max_age: Option<u32>,
    /// What a year to expiry adds to the sample's futures prices.
    pub sample_slope: Option<f64>,
    /// The JSON text of the API's `anchor`, which takes the place of `start` and `base_level`.
    pub anchor: Option<String>,
}

/// A file that the user gave.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct UserFile {
    /// Its name, which no other file has.
    pub name: String,
    /// A Blob of its bytes as they were when it arrived.
    pub data: Raw,
    /// The user's corrections.
    #[serde(default)]
    pub hints: Hints,
}

/// A change to the settings.
pub type Edit = Box<dyn FnOnce(&mut Settings)>;

impl Default for Inputs {
    fn default() -> Inputs {
        let (definition, files, start, end, base_level, max_age, sample_slope, anchor) = Default::default();
        Inputs { index: "ice-eua".to_owned(), definition, files, start, end, base_level, max_age, sample_slope, anchor }
    }
}

impl Inputs {
    /// Adds a file. One of the same name is replaced, and its corrections are kept.
    pub fn add(&mut self, file: UserFile) {
        match self.files.iter_mut().find(|known| known.name == file.name) {
            Some(known) => known.data = file.data,
            None => self.files.push(file),
        }
    }

    /// The position of the file that a report or notice names. A sheet's or member's name begins with its file's.
    pub fn owner(&self, part: &str) -> Option<usize> {
        (0..self.files.len())
            .filter(|&at| part.starts_with(&self.files[at].name))
            .max_by_key(|&at| self.files[at].name.len())
    }

    /// Changes the hints of the file that `part` names.
    pub fn correct(&mut self, part: &str, change: &dyn Fn(&mut Hints)) {
        if let Some(at) = self.owner(part) {
            change(&mut self.files[at].hints);
        }
    }
}

impl Settings {
    /// Keeps `text` as the choice `name`. Empty text is no choice.
    pub fn choose(&mut self, name: &str, text: String) {
        self.choices.retain(|choice| choice.0 != name);
        if !text.is_empty() {
            self.choices.push((name.to_owned(), text));
        }
    }

    /// Switches to a built-in index. The user's files and dates stay, but one sample's dates mean nothing in another.
    pub fn choose_index(&mut self, id: String) {
        (self.inputs.index, self.inputs.definition, self.bond) = (id, None, None);
        self.inputs.anchor = None;
        self.choices.retain(|(name, _)| !name.starts_with("change.") && name != "check.series");
        if self.inputs.files.is_empty() {
            (self.inputs.start, self.inputs.end, self.day) = (None, None, None);
        }
    }
}

impl Reducible for Settings {
    type Action = Edit;

    fn reduce(self: Rc<Settings>, edit: Edit) -> Rc<Settings> {
        let mut edited = Settings::clone(&self);
        edit(&mut edited);
        Rc::new(edited)
    }
}
