//! Reading users' JSON, with errors that name the field and say in plain words what was expected.

use super::limits::DEFINITION_NESTING;
use serde::de::DeserializeOwned;
use serde_json::Value;

/// What is wrong with a JSON document.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{path}{}{reason}", if path.is_empty() { "" } else { ": " })]
#[non_exhaustive]
pub struct FieldError {
    /// The field, such as `family.futures.markets[0].id`; empty for the whole document.
    pub path: String,
    /// What was found, and what was expected.
    pub reason: String,
}

/// serde's terms, and what someone who edits a JSON file calls them.
const PLAIN_WORDS: [(&str, &str); 19] = [
    ("invalid type: ", "found "),
    ("invalid value: ", "found "),
    ("unknown variant ", "found "),
    ("found string ", "found "),
    ("found integer ", "found "),
    ("found floating point ", "found "),
    ("found boolean ", "found "),
    ("found sequence", "found a list"),
    ("found map", "found an object"),
    ("found unit variant", "found a name alone"),
    ("expected a sequence", "expected a list"),
    ("expected a map", "expected an object"),
    ("expected a string", "expected text"),
    ("expected a boolean", "expected true or false"),
    ("expected u32", "expected a whole number, 0 or more"),
    ("expected usize", "expected a whole number, 0 or more"),
    ("expected u8", "expected a whole number from 0 to 255"),
    ("expected i32", "expected a whole number"),
    ("expected f64", "expected a number"),
];

/// Reads a JSON document as a `T`.
///
/// ```
/// let wrong = rollbook::read_json::<rollbook::Options>(r#"{ "maxAge": "ten" }"#).unwrap_err();
/// assert_eq!(wrong.to_string(), r#"maxAge: found "ten", expected a whole number, 0 or more"#);
/// ```
pub fn read_json<T: DeserializeOwned>(json: &str) -> Result<T, FieldError> {
    let mut text = serde_json::Deserializer::from_str(json);
    let read = serde_path_to_error::deserialize(&mut text);
    if read.is_err() || text.end().is_err() {
        check_syntax(json).map_err(|reason| FieldError { path: String::new(), reason })?;
    }
    read.map_err(in_plain_words)
}

/// Reads a JSON value as a `T`. It goes by way of text, since a type's reader is compiled again for each source.
pub fn read_value<T: DeserializeOwned>(value: &Value) -> Result<T, FieldError> {
    read_json(&value.to_string())
}

fn check_syntax(json: &str) -> Result<(), String> {
    match serde_json::from_str::<Value>(json) {
        Ok(document) if depth(&document) <= DEFINITION_NESTING => Ok(()),
        Err(error) if !error.to_string().starts_with("recursion limit") => Err(format!("expected JSON ({error})")),
        _ => Err(format!("the limit of {DEFINITION_NESTING} levels of nesting is exceeded")),
    }
}

fn depth(value: &Value) -> usize {
    match value {
        Value::Array(items) => 1 + items.iter().map(depth).max().unwrap_or(0),
        Value::Object(fields) => 1 + fields.values().map(depth).max().unwrap_or(0),
        _ => 0,
    }
}

fn in_plain_words(error: serde_path_to_error::Error<serde_json::Error>) -> FieldError {
    let (path, message) = (error.path().to_string(), error.inner().to_string());
    let path = path.trim_start_matches('.');
    let message = message.rsplit_once(" at line ").map_or(message.as_str(), |(message, _)| message);
    if let Some(field) = message.strip_prefix("missing field ") {
        let path = format!("{path}.{}", field.trim_matches('`')).trim_start_matches('.').to_owned();
        return FieldError { path, reason: "this field is missing, and a value is expected".to_owned() };
    }
    let mut reason =
        PLAIN_WORDS.iter().fold(message.to_owned(), |text, (term, plain)| text.replace(term, plain)).replace('`', "");
    if let Some((found, _)) = reason.split_once("expected struct ") {
        reason = format!("{found}expected an object");
    } else if reason == "expected value" {
        // The text is known to be JSON, so serde_json says this only of a choice that is neither text nor an object.
        reason = "expected one of its choices, by name".to_owned();
    }
    FieldError { path: path.to_owned(), reason }
}
