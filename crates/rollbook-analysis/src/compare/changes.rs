//! Edits of definitions, and the edits between two. They work on JSON, so a draft need not be valid.

use crate::wire::{document, output};
use crate::{Result, invalid};
use indexmap::IndexSet;
use macro_rules_attribute::apply;
use rollbook::definition::Definition;
use rollbook::report::Change;
use serde_json::Value;

/// A field in which two definitions differ. It serves as a `Change` that takes the first to the second.
#[apply(output!)]
pub struct Difference {
    /// The field, as a JSON Pointer.
    pub pointer: String,
    /// The same as notices name it, such as `family.futures.roll.days`.
    pub path: String,
    /// The first's value; null where the field is absent.
    pub before: Value,
    /// The second's.
    pub after: Value,
    /// `after` as JSON text.
    pub json: String,
}

/// `definition` with `changes` made, and checked.
pub fn changed(definition: &Definition, changes: &[Change]) -> Result<Definition> {
    Definition::from_json(&apply_changes(document(definition), changes)?.to_string())
}

/// Makes `changes` in turn. A value of null removes its field or item.
pub fn apply_changes(mut definition: Value, changes: &[Change]) -> Result<Value> {
    expect_definition(&definition, "definition")?;
    for (at, change) in changes.iter().enumerate() {
        change
            .apply(&mut definition)
            .map_err(|wrong| invalid(&format!("changes[{at}].{}", wrong.path), wrong.reason))?;
    }
    Ok(definition)
}

/// The fields in which `b` differs from `a`.
pub fn differences(a: &Value, b: &Value) -> Result<Vec<Difference>> {
    expect_definition(a, "a")?;
    expect_definition(b, "b")?;
    Ok(between(a, b, "", ""))
}

fn expect_definition(definition: &Value, path: &str) -> Result<()> {
    match definition.is_object() {
        true => Ok(()),
        false => Err(invalid(path, "expected a definition, such as definition(id) gives")),
    }
}

fn between(before: &Value, after: &Value, pointer: &str, path: &str) -> Vec<Difference> {
    match (before, after) {
        // A list of plain values, or one whose length changed, reads better as one change than item by item.
        (Value::Array(was), Value::Array(is)) if was.len() == is.len() && was.iter().all(Value::is_object) => (0..)
            .zip(was.iter().zip(is))
            .flat_map(|(at, (was, is))| between(was, is, &format!("{pointer}/{at}"), &format!("{path}[{at}]")))
            .collect(),
        (Value::Object(was), Value::Object(is)) => IndexSet::<&String>::from_iter(was.keys().chain(is.keys()))
            .into_iter()
            .flat_map(|key| {
                let pointer = format!("{pointer}/{}", key.replace('~', "~0").replace('/', "~1"));
                let path = if path.is_empty() { key.clone() } else { format!("{path}.{key}") };
                between(&before[key], &after[key], &pointer, &path)
            })
            .collect(),
        _ if before == after => Vec::new(),
        _ => vec![Difference {
            pointer: pointer.into(),
            path: path.into(),
            before: before.clone(),
            after: after.clone(),
            json: after.to_string(),
        }],
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use serde_json::json;

    fn change(pointer: &str, json: &str) -> Change {
        Change { pointer: pointer.into(), json: json.into() }
    }

    #[test]
    fn a_change_sets_appends_and_removes() {
        let changes = [change("/a/-", "3"), change("/a/0", "null"), change("/b~1c", "true"), change("/d", "null")];
        assert_eq!(apply_changes(json!({ "a": [1, 2], "d": 0 }), &changes), Ok(json!({ "a": [2, 3], "b/c": true })));
    }

    #[test]
    fn a_place_past_a_list_or_within_a_number_is_refused() {
        for pointer in ["/a/2", "/a/0/b", "/b/c", "a"] {
            let problems = apply_changes(json!({ "a": [1] }), &[change(pointer, "1")]).unwrap_err();
            assert_eq!(problems[0].path.as_deref(), Some("changes[0].pointer"));
        }
    }

    #[test]
    fn the_differences_take_one_to_the_other() {
        let (a, b) =
            (json!({ "m": [{ "x": 1 }], "days": [1, 2], "gone": 1 }), json!({ "m": [{ "x": 2 }], "days": [1] }));
        let found = differences(&a, &b).unwrap();
        assert_eq!(found.iter().map(|each| each.path.as_str()).collect::<Vec<_>>(), ["m[0].x", "days", "gone"]);
        let changes: Vec<_> = found.iter().map(|each| change(&each.pointer, &each.json)).collect();
        assert_eq!(apply_changes(a, &changes), Ok(b));
    }
}
