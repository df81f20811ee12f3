//! What is typed into a field, as an edit of the draft.

use super::names::Kind;
use super::place::{Place, value_at};
use rollbook::report::Reading;
use serde_json::Value;

/// `draft` with the field `id` set to what was typed. Text that fits no value goes in as it is, for the engine to
/// refuse by name. A switch is on with any text, and off it has `original`'s values again.
pub fn with_field(draft: &Value, original: &Value, readings: &[Reading], id: &str, typed: &str) -> Value {
    let mut draft = draft.clone();
    let mut alternatives = readings.iter().flat_map(|reading| &reading.alternatives);
    if let Some(alternative) = alternatives.find(|each| id.strip_prefix("/readings/") == Some(&each.id)) {
        for change in &alternative.changes {
            let value = match typed {
                "" => value_at(original, &change.pointer).clone(),
                _ => serde_json::from_str(&change.json).unwrap_or_default(),
            };
            set(&mut draft, &change.pointer, value);
        }
        return draft;
    }
    // An emptied list stays a list, unless the original does without the field or the field has a default.
    let stays_a_list = value_at(original, id).is_array() && !id.ends_with("/shares");
    let empty = if stays_a_list { Value::Array(Vec::new()) } else { Value::Null };
    let value = value_of(typed, Place::of(&draft, id).kind()).unwrap_or(empty);
    set(&mut draft, id, value);
    draft
}

fn value_of(typed: &str, kind: Kind) -> Option<Value> {
    let whole = |text: &str| text.parse::<i32>().map_or_else(|_| Value::from(text), Value::from);
    let is_separator = |letter: char| letter.is_whitespace() || letter == ',' || letter == ';';
    let words: Vec<&str> = typed.split(is_separator).filter(|word| !word.is_empty()).collect();
    (!words.is_empty()).then(|| match kind {
        Kind::Whole | Kind::Month => whole(typed.trim()),
        Kind::Months => words.into_iter().map(whole).collect(),
        Kind::Words => words.into_iter().collect(),
        _ => typed.trim().into(),
    })
}

/// Sets a field, or with null removes it. A draft that was edited so that the field has no place stays as it is.
pub(super) fn set(draft: &mut Value, pointer: &str, value: Value) {
    let Some((parent, key)) = pointer.rsplit_once('/') else { return };
    let Some(fields) = draft.pointer_mut(parent).and_then(Value::as_object_mut) else { return };
    if value.is_null() {
        fields.shift_remove(key);
    } else {
        fields.insert(key.to_owned(), value);
    }
}
