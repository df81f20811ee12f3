use super::wire::output;
use macro_rules_attribute::apply;
use serde_json::{Map, Value};

/// One answer to a problem, as data: give `file` these `hints`, over those that it has.
#[apply(output!)]
pub struct Remedy {
    /// What it does, as a button would say it.
    pub label: String,
    /// The file as it was given: for a sheet or a member, its workbook or archive. Without one, the hints are further
    /// options of the call.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub file: Option<String>,
    /// The hints. Each replaces the one of its name.
    #[cfg_attr(feature = "schema", schemars(extend("tsType" = "Hints")))]
    pub hints: Map<String, Value>,
}

impl Remedy {
    /// The remedy of giving `file` the one hint `name`.
    pub fn hint(label: impl Into<String>, file: &str, name: &str, value: impl serde::Serialize) -> Remedy {
        Remedy { file: Some(file.to_owned()), ..Remedy::option(label, name, value) }
    }

    /// The remedy of giving the call the one option `name`.
    pub fn option(label: impl Into<String>, name: &str, value: impl serde::Serialize) -> Remedy {
        let hint = (name.to_owned(), serde_json::to_value(value).unwrap_or_default());
        Remedy { label: label.into(), file: None, hints: Map::from_iter([hint]) }
    }
}
