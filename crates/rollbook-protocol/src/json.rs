//! What users wrote crosses as JSON text. `serde_json` then refuses an unknown field and names the wrong one, and
//! `serde-wasm-bindgen` does neither.

use rollbook::definition::Definition;
use rollbook::{Code, Error, FieldError, Notice, read_json};
use rollbook_analysis::saved::Design;
use serde::{Deserialize, Serialize, de::DeserializeOwned};
use serde_json::Value;
use std::marker::PhantomData;

type Result<T> = std::result::Result<T, Error>;

/// JSON text that ought to be a `T`.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema), schemars(inline, bound = ""))]
#[serde(transparent)]
pub struct Json<T> {
    pub text: String,
    #[serde(skip)]
    shape: PhantomData<T>,
}

impl<T> PartialEq for Json<T> {
    fn eq(&self, other: &Json<T>) -> bool {
        self.text == other.text
    }
}

impl<T> Json<T> {
    pub fn from_text(text: String) -> Json<T> {
        Json { text, shape: PhantomData }
    }

    /// A value with an overflowed number has no JSON, and is then refused as empty text.
    pub fn of(value: &T) -> Json<T>
    where
        T: Serialize,
    {
        Json::from_text(serde_json::to_string(value).unwrap_or_default())
    }

    pub fn read(&self) -> Result<T>
    where
        T: DeserializeOwned,
    {
        self.read_as("")
    }

    /// Reads it as a `U`. `owner` is the path of the option that it is, if it is not the options themselves.
    pub fn read_as<U: DeserializeOwned>(&self, owner: &str) -> Result<U> {
        read_json(&self.text).map_err(|FieldError { path, reason, .. }| {
            let path = format!("{owner}.{path}").replace(".[", "[");
            let path = Some(path.trim_matches('.')).filter(|path| !path.is_empty()).unwrap_or("options");
            Notice::field(Code::InvalidOption, path, &reason).into()
        })
    }
}

/// The id of a built-in index, or a definition.
pub type Index = Json<Definition>;

impl Index {
    pub fn built_in(id: &str) -> Index {
        Json::from_text(Value::from(id).to_string())
    }

    /// The definition that this is or names, checked.
    pub fn definition(&self) -> Result<Definition> {
        match self.text.as_bytes().first() {
            Some(b'"') => Definition::built_in(&self.read_as::<String>("index")?),
            Some(b'{') => Definition::from_json(&self.text).map_err(|problems| {
                let reason = "this is a design, which is rules and an overlay. Calculate its `index`, and lay its \
                              `overlay` on the result, or drop the file on the page";
                match Design::is_in(&self.text) {
                    true => Notice::field(Code::InvalidOption, "index", reason).into(),
                    false => problems,
                }
            }),
            _ => {
                let reason = "expected the id of a built-in index, or a definition";
                Err(Notice::field(Code::InvalidOption, "index", reason).into())
            }
        }
    }

    /// The same as its author wrote it.
    pub fn written_out(&self) -> Result<Index> {
        let id = self.definition()?.id;
        Ok(if self.text.starts_with('"') {
            Json::from_text(Definition::built_in_json(&id)?.into())
        } else {
            self.clone()
        })
    }
}
