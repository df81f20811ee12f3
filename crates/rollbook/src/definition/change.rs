use crate::basics::{FieldError, output};
use macro_rules_attribute::apply;
use serde_json::Value;

/// An edit of a definition.
#[apply(output!)]
pub struct Change {
    /// The field, as a JSON Pointer such as `/family/futures/spot`.
    pub pointer: String,
    /// Its new value, as JSON text. `null` removes the field.
    pub json: String,
}

impl Change {
    /// Makes this change in a definition's JSON, which need not be valid.
    pub fn apply(&self, document: &mut Value) -> Result<(), FieldError> {
        let wrong = |field: &str, reason: &str| FieldError { path: field.to_owned(), reason: reason.to_owned() };
        let Some((parent, last)) = self.pointer.rsplit_once('/').filter(|_| self.pointer.starts_with('/')) else {
            return Err(wrong("pointer", "expected a JSON Pointer such as /family/futures/spot"));
        };
        let value: Option<Value> =
            serde_json::from_str(&self.json).map_err(|_| wrong("json", "expected the new value as JSON text"))?;
        let key = last.replace("~1", "/").replace("~0", "~");
        let no_place = || wrong("pointer", &format!("the definition has no place {}", self.pointer));
        match (document.pointer_mut(parent), value) {
            (Some(Value::Array(items)), value) => {
                let count = items.len();
                let at = if key == "-" { Some(count) } else { key.parse().ok().filter(|at| *at <= count) };
                let at = at.ok_or_else(no_place)?;
                items.splice(at..count.min(at + 1), value);
            }
            // JavaScript callers would take this field for the object's prototype.
            _ if key == "__proto__" => return Err(no_place()),
            (Some(Value::Object(fields)), Some(value)) => _ = fields.insert(key, value),
            (Some(Value::Object(fields)), None) => fields.retain(|name, _| *name != key),
            _ => return Err(no_place()),
        }
        Ok(())
    }
}
