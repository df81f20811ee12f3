//! Notices without the API's words.

use super::names::NAMES;
use super::place::{Kind, Place};
use rollbook::words::capitalized;
use rollbook::{Code, Notice, read_value};
use rollbook_import::Hints;
use serde_json::{Value, json};

/// The options and hints that a page does not call by their own names, by the start of their paths. The first that fits serves.
const OPTIONS: &[(&str, &str)] = &[
    ("maxAge", "Age limit"),
    ("closures", "Further closed days"),
    ("anchor.date", "Date of the published levels"),
    ("anchor.levels", "Published levels"),
    ("anchor.weights", "Published weights"),
    ("anchor", "Published levels"),
    ("markets", "Markets"),
    ("notional", "Notional amount"),
    ("riskFree", "Risk-free series"),
    ("frontier", "Mix of series"),
    ("fixing", "FX fixing"),
    ("fx", "Exchange rate"),
    ("prices", "Price"),
    ("shocks", "Price move"),
    ("positions", "Lots held"),
    ("changes", "Changed rule"),
    ("files", "A file's settings"),
    ("shiftDays", "Days to shift"),
    ("decimal", "Decimal mark"),
    ("headersAreIds", "Headers are bond ids"),
    ("volatility", "Target volatility"),
    ("by", "Grouping"),
];

/// A notice's message in a page's words. A field's path becomes its plain name, and advice on options and hints names
/// the page's controls.
///
/// ```
/// use rollbook::{Code, Notice};
/// let problem = Notice::field(Code::InvalidDefinition, "family.futures.roll.days", "expected 1 to 60, found 0");
/// assert_eq!(rollbook_analysis::rules::plain_message(&problem), "Roll days: expected 1 to 60, found 0.");
/// ```
pub fn plain_message(notice: &Notice) -> String {
    let message = notice.path.as_deref().and_then(|path| without_path(notice, path));
    let message = message.unwrap_or_else(|| notice.message.clone());
    let message = without_hints(&message).replace(" (maxAge)", "");
    // What is left in this form is a name such as `priceReturn`. What a user wrote is in quotes, or has other signs.
    let word = |word: &str| match word.trim_end_matches([',', '.', ':', ';', ' ']) {
        name if name.starts_with(char::is_lowercase) && name.chars().all(char::is_alphabetic) => {
            if is_users_own(notice, name) { word.to_owned() } else { spaced(word) }
        }
        _ => word.to_owned(),
    };
    message.split_inclusive(' ').map(word).collect()
}

/// To a page a hint is a control, which is set: "Give the hint dateOrder" becomes "Set “Date order”".
fn without_hints(message: &str) -> String {
    let mut pieces = message.split("he hint");
    let mut text = pieces.next().unwrap_or_default().to_owned();
    for piece in pieces {
        let name = piece.strip_prefix(' ').and_then(|rest| rest.split(|letter: char| !letter.is_alphabetic()).next());
        match name.filter(|name| read_value::<Hints>(&json!({ *name: null })).is_ok()) {
            Some(name) => {
                text.pop();
                if let Some((rest, set)) = [("Give ", "Set "), ("give ", "set ")]
                    .iter()
                    .find_map(|(give, set)| Some((text.strip_suffix(give)?, set)))
                {
                    text = format!("{rest}{set}");
                }
                text += &format!("“{}”{}", option_name(name), &piece[1 + name.len()..]);
            }
            None => text += &format!("he setting{piece}"),
        }
    }
    text
}

fn is_users_own(notice: &Notice, word: &str) -> bool {
    [&notice.file, &notice.contract].into_iter().flatten().any(|name| name.contains(word))
}

/// "base level" for `baseLevel`.
fn spaced(name: &str) -> String {
    let letters = name.chars().flat_map(|letter| letter.is_uppercase().then_some(' ').into_iter().chain([letter]));
    letters.collect::<String>().to_lowercase()
}

/// The message of [`Notice::field`], with a name in place of the path.
fn without_path(notice: &Notice, path: &str) -> Option<String> {
    let is_rule = notice.code == Code::InvalidDefinition;
    let head = Notice::field(notice.code, path, "").message;
    let (before, reason) = notice.message.split_once(head.strip_suffix('.')?)?;
    Some(match is_rule {
        true => format!("{before}{}", about_a_rule(path, reason)),
        false => format!("{before}{}: {reason}", option_name(path)),
    })
}

fn option_name(path: &str) -> String {
    let within = |option: &str| path.strip_prefix(option).filter(|rest| !rest.starts_with(char::is_alphabetic));
    let steps = || path.split(['.', '[', ']']).filter(|step| step.starts_with(char::is_alphabetic));
    // The last step of `fx.EURUSD` or `anchor.levels.spot` says which.
    let which =
        |rest: &str| steps().next_back().filter(|step| rest.contains(step)).map(|step| format!(" ({})", plain(step)));
    match OPTIONS.iter().find_map(|(option, name)| Some((name, within(option)?))) {
        Some((name, rest)) => format!("{name}{}", which(rest).unwrap_or_default()),
        None if path.is_empty() => "Settings".to_owned(),
        None => capitalized(&steps().map(plain).collect::<Vec<_>>().join(", ")),
    }
}

/// A step of a path in words. One that a user named, such as `EUA-2024-12`, stays.
fn plain(step: &str) -> String {
    if step.starts_with(char::is_lowercase) { spaced(step) } else { step.to_owned() }
}

fn about_a_rule(path: &str, reason: &str) -> String {
    let steps = path.split(['.', '[', ']']).filter(|step| !step.is_empty());
    let place = Place::of(&Value::Null, &steps.fold(String::new(), |pointer, step| pointer + "/" + step));
    let named = std::iter::successors(Some(place.clone()), Place::parent).find_map(|place| place.label());
    let mut name = capitalized(&named.unwrap_or_else(|| "The rules".to_owned()));
    if place.key() == "*" {
        name += &format!(", {}", place.item_name());
    }
    if let Some(rest) = reason.strip_prefix("unknown field ") {
        let key = rest.split([',', '.']).next().unwrap_or_default();
        return format!("{name}: “{key}” is no rule that Rollbook knows. Check its spelling.");
    }
    let reason = reason.replace("this field is missing, and a value is expected", "a value is needed");
    let choices = NAMES.iter().flat_map(|name| if let Kind::Choice(choices) = name.1 { choices } else { &[] });
    // A choice that is an everyday word, such as `none`, is replaced only where it is this field's.
    let own = if let Kind::Choice(choices) = place.kind() { choices } else { &[] };
    let in_words = |word: &str| {
        let value = word.trim_end_matches([',', '.', ' ']);
        let mut known = own.iter().chain(choices.clone().filter(|(choice, _)| choice.contains('-')));
        let found = known.find(|(choice, _)| *choice == value && !value.is_empty());
        found.map_or_else(|| word.to_owned(), |(_, words)| word.replacen(value, &format!("“{words}”"), 1))
    };
    format!("{name}: {}", reason.split_inclusive(' ').map(in_words).collect::<String>())
}
