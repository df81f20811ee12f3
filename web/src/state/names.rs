//! How the state names an index and a series. The text of each is stored data.

use crate::format;
use rollbook::report::SeriesName;
use serde::{Deserialize, Serialize};

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(from = "String", into = "String")]
pub enum IndexId {
    BuiltIn(String),
    /// The user's own, by a number that says nothing of it.
    Own(u32),
}

impl Default for IndexId {
    fn default() -> IndexId {
        IndexId::BuiltIn(IndexId::FIRST.to_owned())
    }
}

impl IndexId {
    /// The index that the page opens on.
    pub const FIRST: &str = "ice-eua";

    pub fn built_in(&self) -> Option<&str> {
        if let IndexId::BuiltIn(id) = self { Some(id) } else { None }
    }

    pub fn text(&self) -> String {
        self.clone().into()
    }
}

impl From<String> for IndexId {
    fn from(text: String) -> IndexId {
        let number = text.strip_prefix("own-").and_then(|number| number.parse().ok());
        number.map_or(IndexId::BuiltIn(text), IndexId::Own)
    }
}

impl From<IndexId> for String {
    fn from(id: IndexId) -> String {
        match id {
            IndexId::BuiltIn(id) => id,
            IndexId::Own(number) => format!("own-{number}"),
        }
    }
}

/// A series that statistics can be of.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(from = "String", into = "String")]
pub enum SeriesKey {
    Own(SeriesName),
    /// The headline under the index's own overlay.
    Overlaid,
    /// Another built-in index.
    Index(String),
    Variant(String),
    /// A file of levels, or one of its columns.
    File(String),
}

impl From<String> for SeriesKey {
    fn from(text: String) -> SeriesKey {
        match text.split_once(' ') {
            Some(("variant", name)) => SeriesKey::Variant(name.to_owned()),
            Some(("file", name)) => SeriesKey::File(name.to_owned()),
            _ if text == "overlaid" => SeriesKey::Overlaid,
            _ => format::choice(&text).map_or(SeriesKey::Index(text), SeriesKey::Own),
        }
    }
}

impl From<SeriesKey> for String {
    fn from(key: SeriesKey) -> String {
        match key {
            SeriesKey::Own(series) => series.key().to_owned(),
            SeriesKey::Overlaid => "overlaid".to_owned(),
            SeriesKey::Index(id) => id,
            SeriesKey::Variant(name) => format!("variant {name}"),
            SeriesKey::File(name) => format!("file {name}"),
        }
    }
}
