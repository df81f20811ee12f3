//! A change of attributes, laid over what the reader has changed.

use crate::state::{Files, Saved};
use rollbook::read_value;
use serde::{Serialize, de::DeserializeOwned};
use serde_json::{Value, json};
use strum::IntoEnumIterator;

/// The reader's `own` work and view, with whatever the author has changed from `before` to `after`.
pub fn keeping_own(own: &Saved, before: &Saved, after: &Saved) -> Saved {
    let (mut merged, id) = (own.clone(), &after.viewing.index);
    merged.viewing = changed(&own.viewing, &before.viewing, &after.viewing);
    merged.work.edit(id, |work| *work = changed(work, &before.work.of(id), &after.work.of(id)));
    merged.work.answered.clone_from(&after.work.answered);
    for list in Files::iter().filter(|list| before.work.files.list(*list) != after.work.files.list(*list)) {
        merged.work.files.list_mut(list).clone_from(after.work.files.list(list));
    }
    merged
}

/// `own` with each field in which `after` differs from `before`.
fn changed<T: Clone + Serialize + DeserializeOwned>(own: &T, before: &T, after: &T) -> T {
    fn merge(own: &mut Value, before: &Value, after: &Value) {
        match (own, before, after) {
            _ if before == after => {}
            (Value::Object(own), Value::Object(before), Value::Object(after)) => {
                own.retain(|name, _| after.contains_key(name) || !before.contains_key(name));
                for (name, value) in after.iter().filter(|(name, value)| before.get(*name) != Some(value)) {
                    merge(own.entry(name).or_insert(Value::Null), before.get(name).unwrap_or(&Value::Null), value);
                }
            }
            (own, ..) => own.clone_from(after),
        }
    }
    let mut merged = json!(own);
    merge(&mut merged, &json!(before), &json!(after));
    read_value(&merged).unwrap_or_else(|_| after.clone())
}
