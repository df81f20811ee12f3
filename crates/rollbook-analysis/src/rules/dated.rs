//! A draft whose changes hold from a date. It is the original with one more amendment, and a form shows what that makes.

use crate::compare::{apply_changes, differences};
use rollbook::definition::{Amendment, Change};
use rollbook::{Date, read_value};
use serde_json::{Value, json};

/// The last amendment of a draft, as a plain change of the rules of its day.
#[derive(Clone, Debug, PartialEq)]
pub struct DatedChange {
    /// The amendment.
    pub amendment: Amendment,
    /// The rules that it changes, without amendments.
    pub before: Value,
    /// What it makes of them.
    pub after: Value,
}

fn amendments_of(rules: &Value) -> &[Value] {
    rules["amendments"].as_array().map_or(&[], Vec::as_slice)
}

fn with_amendments(rules: &Value, amendments: &[Value]) -> Value {
    let mut rules = rules.clone();
    match rules.as_object_mut() {
        Some(fields) if amendments.is_empty() => _ = fields.shift_remove("amendments"),
        Some(fields) => _ = fields.insert("amendments".to_owned(), amendments.into()),
        None => {}
    }
    rules
}

fn changes_between(before: &Value, after: &Value) -> Vec<Change> {
    let found = differences(before, after).unwrap_or_default();
    found.into_iter().map(|each| Change { pointer: each.pointer, json: each.json }).collect()
}

/// `rules` without their last amendment, and that amendment.
fn split_last(rules: &Value) -> Option<(Value, DatedChange)> {
    let (last, earlier) = amendments_of(rules).split_last()?;
    let amendment: Amendment = read_value(last).ok()?;
    let mut made: Vec<Amendment> = read_value(&earlier.into()).ok()?;
    made.retain(|each| each.effective <= amendment.effective);
    made.sort_by_cached_key(|each| each.effective);
    let changes: Vec<Change> = made.into_iter().flat_map(|each| each.changes).collect();
    let before = apply_changes(with_amendments(rules, &[]), &changes).ok()?;
    let after = apply_changes(before.clone(), &amendment.changes).ok()?;
    Some((with_amendments(rules, earlier), DatedChange { amendment, before, after }))
}

/// `rules` as their last amendment leaves them, with no amendments of their own.
pub fn with_amendments_made(rules: &Value) -> Value {
    let mut all: Vec<Amendment> = read_value(&amendments_of(rules).into()).unwrap_or_default();
    all.sort_by_cached_key(|each| each.effective);
    let mut made = with_amendments(rules, &[]);
    // A change of a part that the draft no longer has falls away with it.
    all.iter().flat_map(|each| &each.changes).for_each(|change| _ = change.apply(&mut made));
    made
}

/// The one amendment in which `draft` differs from `original`, if it differs in nothing else.
pub fn dated_change(draft: &Value, original: &Value) -> Option<DatedChange> {
    let (rest, change) = split_last(draft)?;
    (rest == with_amendments(original, amendments_of(original))).then_some(change)
}

/// The changes of `draft`, holding from `effective`; or with no date, always.
pub fn with_date(draft: &Value, original: &Value, effective: Option<Date>, note: &str) -> Value {
    let changes = match dated_change(draft, original) {
        Some(dated) => dated.amendment.changes,
        None => changes_between(original, draft),
    };
    let Some(effective) = effective else {
        return apply_changes(original.clone(), &changes).unwrap_or_else(|_| draft.clone());
    };
    let amendment = Amendment { effective, changes, note: (!note.is_empty()).then(|| note.to_owned()) };
    with_amendments(original, &[amendments_of(original), &[json!(amendment)]].concat())
}

/// The draft after a form has made `edited` of what its dated change makes.
pub fn with_edit(draft: &Value, edited: &Value) -> Value {
    let Some((rest, DatedChange { amendment, before, .. })) = split_last(draft) else { return edited.clone() };
    let amendment = Amendment { changes: changes_between(&before, edited), ..amendment };
    with_amendments(&rest, &[amendments_of(&rest), &[json!(amendment)]].concat())
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::rules::changes_in_words;
    use rollbook::definition::Definition;

    fn with_days(rules: &Value, days: u32) -> Value {
        let mut rules = rules.clone();
        rules["family"]["futures"]["roll"]["days"] = days.into();
        rules
    }

    #[test]
    fn a_draft_is_dated_edited_and_made_plain_again() {
        let original = json!(Definition::built_in("ice-eua").unwrap());
        let dated = with_date(&with_days(&original, 5), &original, "2023-06-01".parse().ok(), "Quicker.");
        assert_eq!(dated["family"], original["family"]);
        let edited = with_edit(&dated, &with_days(&dated_change(&dated, &original).unwrap().after, 7));
        assert_eq!(changes_in_words(&original, &edited), ["From 2023-06-01, the roll takes 7 days, not 15"]);
        assert_eq!(edited["amendments"][0]["note"], "Quicker.");
        assert_eq!(with_date(&edited, &original, None, ""), with_days(&original, 7));

        let again = with_date(&edited, &edited, "2024-06-01".parse().ok(), "");
        let again = with_edit(&again, &with_days(&dated_change(&again, &edited).unwrap().after, 3));
        assert_eq!(changes_in_words(&edited, &again), ["From 2024-06-01, the roll takes 3 days, not 7"]);
        assert_eq!(with_amendments_made(&again), with_days(&original, 3));
        assert_eq!(changes_in_words(&edited, &original), ["The amendment of 2023-06-01 no longer applies"]);
    }
}
