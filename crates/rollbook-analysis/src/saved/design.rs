//! A design as one file: its rules, and what is laid over them.

use super::document::check_version;
use crate::Result;
use crate::wire::document;
use rollbook::report::Overlay;
use rollbook::{Code, FieldError, Notice, read_json};
use serde::Deserialize;
use serde_json::{Value, json};

const FORMAT: &str = "rollbook-design";

/// Rules with their overlay.
///
/// ```
/// use rollbook_analysis::saved::Design;
///
/// let overlay = serde_json::from_str(r#"{ "fee": "0.79" }"#).unwrap();
/// let design = Design::new(serde_json::json!({ "id": "mine" }), overlay);
/// assert_eq!(Design::open("mine.json", &design.text()).unwrap(), Some(design));
/// assert_eq!(Design::open("definition.json", r#"{ "formatVersion": 1 }"#).unwrap(), None);
/// ```
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Design {
    /// The definition, as its author wrote it.
    pub index: Value,
    /// What is laid over it.
    pub overlay: Overlay,
}

impl Design {
    /// The definition `index` under `overlay`.
    pub fn new(index: Value, overlay: Overlay) -> Design {
        Design { index, overlay }
    }

    /// Its file. Without an overlay that is the definition alone.
    pub fn text(&self) -> String {
        if self.overlay == Overlay::default() {
            return format!("{:#}\n", self.index);
        }
        let overlay = document(&self.overlay);
        format!("{:#}\n", json!({ "format": FORMAT, "formatVersion": 1, "overlay": overlay, "index": self.index }))
    }

    /// Whether `text` is the file of a design with an overlay.
    pub fn is_in(text: &str) -> bool {
        #[derive(Deserialize)]
        struct Head {
            format: String,
        }
        serde_json::from_str(text).is_ok_and(|head: Head| head.format == FORMAT)
    }

    /// Reads the file called `name`. It gives none for any other kind, such as a definition alone.
    pub fn open(name: &str, text: &str) -> Result<Option<Design>> {
        #[derive(Deserialize)]
        #[serde(rename_all = "camelCase")]
        struct Fields {
            format_version: f64,
            index: Value,
            overlay: Overlay,
        }
        if !Design::is_in(text) {
            return Ok(None);
        }
        let fields: Fields = read_json(text).map_err(|FieldError { path, reason, .. }| {
            Notice::field(Code::InvalidOption, &path, &reason).in_file(name)
        })?;
        check_version(name, "design", fields.format_version)?;
        Ok(Some(Design::new(fields.index, fields.overlay)))
    }
}
