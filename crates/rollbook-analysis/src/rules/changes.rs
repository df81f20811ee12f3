//! The differences between two definitions, as sentences.

use super::basket::{tell_markets, without_what_is_told};
use super::place::{Kind, Place, own_name, text_of};
use rollbook::definition::Amendment;
use rollbook::words::{amount, capitalized, listed, month_name};
use rollbook::{Num, read_value};
use serde_json::Value;

/// Each way in which `changed` differs from `original`, as a sentence without its full stop: "The roll takes 5 days,
/// not 15".
pub fn changes_in_words(original: &Value, changed: &Value) -> Vec<String> {
    let mut sentences = told(original, changed, false);
    compare_amendments(original, changed, &mut sentences);
    sentences.iter().map(|sentence| capitalized(sentence)).collect()
}

/// The same for the rules just before a date and from it on.
pub(crate) fn dated_changes_in_words(before: &Value, after: &Value) -> Vec<String> {
    told(before, after, true).iter().map(|sentence| capitalized(sentence)).collect()
}

/// The markets first, and then the other rules field by field.
fn told(before: &Value, after: &Value, is_dated: bool) -> Vec<String> {
    let mut sentences = tell_markets(before, after, is_dated);
    let [was, is] = without_what_is_told(before, after);
    compare(&Place::default(), &was, &is, &mut sentences);
    // What differs only in a way that the grid does not show, such as a schedule's name, is still a change.
    if sentences.is_empty() {
        compare(&Place::default(), before, after, &mut sentences);
    }
    sentences
}

/// A list with nothing in it means what an absent one does.
fn is_absent(value: &Value) -> bool {
    value.is_null() || value.as_array().is_some_and(Vec::is_empty)
}

fn has_parts(value: &Value) -> bool {
    value.is_object() || value.as_array().is_some_and(|items| items.iter().any(Value::is_object))
}

fn compare(place: &Place, before: &Value, after: &Value, sentences: &mut Vec<String>) {
    if before == after || (is_absent(before) && is_absent(after)) || place.key() == "amendments" {
        return;
    }
    match (before, after) {
        (Value::Object(was), Value::Object(is)) => {
            for key in was.keys().chain(is.keys().filter(|key| !was.contains_key(*key))) {
                compare(&place.field(key), &before[key], &after[key], sentences);
            }
        }
        _ if place.label().is_none() => sentences.push(match place.key() {
            "" => "the rules are not those of an index".to_owned(),
            "*" => format!("{} is written in another way", place.item_name()),
            key => format!("“{key}”, which is no rule that Rollbook knows, differs"),
        }),
        _ if [before, after].iter().all(|side| side.is_array() || side.is_null())
            && (has_parts(before) || has_parts(after)) =>
        {
            compare_items(place, before, after, sentences)
        }
        _ if has_parts(before) || has_parts(after) => {
            let what = if matches!(place.kind(), Kind::Part | Kind::Parts(_)) { place.sentence("") } else { None };
            let what = what.or(place.label()).unwrap_or_default();
            if is_absent(after) {
                return sentences.push(format!("the index no longer has {what}"));
            }
            sentences.push(format!("the index now has {what}"));
            if after.is_object() {
                compare(place, &Value::Object(Default::default()), after, sentences);
            }
        }
        _ => sentences.extend(value_changed(place, &place.or_default(before), &place.or_default(after))),
    }
}

/// A new amendment is told by what it does to the rules of its day.
fn compare_amendments(original: &Value, changed: &Value, sentences: &mut Vec<String>) {
    let [was, mut is] =
        [original, changed].map(|rules| read_value::<Vec<Amendment>>(&rules["amendments"]).unwrap_or_default());
    for gone in was.iter().filter(|amendment| !is.contains(amendment)) {
        sentences.push(format!("the amendment of {} no longer applies", gone.effective));
    }
    is.sort_by_cached_key(|amendment| amendment.effective);
    let mut rules = changed.clone();
    for amendment in is {
        let before = rules.clone();
        let is_made = amendment.changes.iter().all(|change| change.apply(&mut rules).is_ok());
        let mut told = if is_made { told(&before, &rules, true) } else { Vec::new() };
        if told.is_empty() {
            told.push("the rules are amended".to_owned());
        }
        if !was.contains(&amendment) {
            sentences.extend(told.iter().map(|told| format!("from {}, {}", amendment.effective, uncapitalized(told))));
        }
    }
}

/// Items are matched by their names, so that one taken from the middle of a list is one change.
fn compare_items(place: &Place, before: &Value, after: &Value, sentences: &mut Vec<String>) {
    let [was, is] = [before, after].map(|list| list.as_array().into_iter().flatten().map(own_name).collect::<Vec<_>>());
    let all_named_once = |names: &[Option<String>]| {
        names.iter().enumerate().all(|(at, name)| name.is_some() && !names[..at].contains(name))
    };
    let by_name = all_named_once(&was) && all_named_once(&is);
    let partner = |names: &[Option<String>], at: usize, others: &[Option<String>]| match by_name {
        true => others.iter().position(|other| *other == names[at]),
        false => (at < others.len()).then_some(at),
    };
    let list = place.sentence("").unwrap_or_default();
    let gone = (0..was.len()).filter(|at| partner(&was, *at, &is).is_none());
    let gone: Vec<String> = gone.map(|at| place.item(before, at).item_name().to_owned()).collect();
    if !gone.is_empty() {
        let verb = if gone.len() == 1 { "is" } else { "are" };
        sentences.push(format!("{} {verb} no longer among {list}", listed(gone, "and")));
    }
    for at in 0..is.len() {
        let item = place.item(after, at);
        if let Some(earlier) = partner(&is, at, &was) {
            compare(&item, &before[earlier], &after[at], sentences);
            continue;
        }
        sentences.push(format!("{} is now among {list}", item.item_name()));
        // Its name has just been said.
        let fields = after[at].as_object().into_iter().flatten();
        let naming = fields.filter(|(_, value)| Some(text_of(value)) == is[at]).take(1);
        compare(&item, &naming.map(|(key, value)| (key.clone(), value.clone())).collect(), &after[at], sentences);
    }
    if !(0..is.len()).filter_map(|at| partner(&is, at, &was)).is_sorted() {
        sentences.push(format!("{list} are in another order"));
    }
}

/// None if only the way of writing it differs, as with 10 and "10.0".
fn value_changed(place: &Place, before: &Value, after: &Value) -> Option<String> {
    let [was, is] = [before, after].map(|value| in_words(place.kind(), value));
    if was == is {
        return None;
    }
    if matches!(place.kind(), Kind::Part | Kind::Parts(_)) {
        return Some(format!("“{}” is written in a way that Rollbook cannot read", place.label()?));
    }
    if let Some(difference) = few_of_many(before, after).filter(|_| place.kind() == Kind::Words) {
        return place.sentence(&difference);
    }
    Some(match (before.is_null(), after.is_null()) {
        (true, _) => place.sentence(&is)?,
        (_, true) => format!("this no longer applies: {}", uncapitalized(&place.sentence(&was)?)),
        _ => format!("{}, not {was}{}", place.sentence(&is)?, place.sign()),
    })
}

/// "as before, without zero", where a long list keeps more words than it gains or loses.
fn few_of_many(before: &Value, after: &Value) -> Option<String> {
    let (was, is) = (before.as_array()?, after.as_array()?);
    let only =
        |own: &[Value], other: &[Value]| Vec::from_iter(own.iter().filter(|word| !other.contains(word)).map(text_of));
    let (lost, gained) = (only(was, is), only(is, was));
    let count = lost.len() + gained.len();
    let parts = [("with", gained), ("without", lost)].into_iter().filter(|(_, words)| !words.is_empty());
    let parts = parts.map(|(how, words)| format!("{how} {}", listed(words, "and")));
    (count > 0 && is.len() > 2 * count).then(|| format!("as before, {}", listed(parts, "and")))
}

/// A sentence as part of another. One that begins with a code such as EUA keeps it.
fn uncapitalized(sentence: &str) -> String {
    match sentence.split_at_checked(1) {
        Some((first, rest)) if !rest.starts_with(|letter: char| letter.is_uppercase()) => first.to_lowercase() + rest,
        _ => sentence.to_owned(),
    }
}

fn in_words(kind: Kind, value: &Value) -> String {
    let text = text_of(value);
    match (kind, value) {
        (_, Value::Array(items)) if items.is_empty() => "none".to_owned(),
        (_, Value::Array(items)) => listed(items.iter().map(|item| in_words(kind, item)), "and"),
        (Kind::Month | Kind::Months, _) => match text.parse() {
            Ok(number @ 1..=12) => month_name(number).to_owned(),
            _ => text,
        },
        (Kind::Amount, _) => text.parse::<Num>().map_or(text, amount),
        (Kind::Choice(choices), _) => {
            choices.iter().find(|(choice, _)| *choice == text).map_or(text, |(_, words)| (*words).to_owned())
        }
        _ => text,
    }
}
