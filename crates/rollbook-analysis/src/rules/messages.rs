//! Notices without the API's words.

use super::names::{Kind, TABLES};
use super::place::Place;
use rollbook::words::capitalized;
use rollbook::{Code, Notice};
use serde_json::Value;

/// The options, by the start of their paths. The first that fits serves.
const OPTIONS: [(&str, &str); 25] = [
    ("start", "Start"),
    ("end", "End"),
    ("baseLevel", "Base level"),
    ("maxAge", "Age limit"),
    ("closures", "Further closed days"),
    ("anchor.date", "Date of the published levels"),
    ("anchor.levels", "Published levels"),
    ("anchor.weights", "Published weights"),
    ("anchor", "Published levels"),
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
    ("dateOrder", "Date order"),
    ("headerRow", "Header row"),
    ("shiftDays", "Days to shift"),
    ("volatility", "Target volatility"),
    ("by", "Grouping"),
    ("index", "Index"),
];

/// The API's words in a message, and the page's. A longer phrase comes before its own beginning.
const PHRASES: [(&str, &str); 26] = [
    ("answer with one of the remedies", "answer here"),
    ("give the hint shiftDays: 0", "set “Days to shift” to 0"),
    ("Give the hint column to choose one", "Choose one under “Column”"),
    ("give the hint column", "choose it under “Column”"),
    ("add the hint column", "choose a “Column”"),
    ("Give the hint symbol", "Fill in “Symbol”"),
    ("name its header in the hint columns", "say which column has it"),
    ("the hint prefer: true", "“Prefer this file”"),
    ("prefer: true", "“Prefer this file”"),
    ("the hint columns", "the choice of columns"),
    ("the hint column", "“Column”"),
    ("the hint symbol", "“Symbol”"),
    ("the hint market", "“Market”"),
    ("the hint volumeColumn", "“Volume column”"),
    ("the hint dateColumn", "“Date column”"),
    ("the hint dateOrder", "“Date order”"),
    ("the hint headerRow", "“Header row”"),
    ("the hint shiftDays", "“Days to shift”"),
    ("the hint decimal", "“Decimal mark”"),
    ("the hint headersAreIds", "“Headers are bond ids”"),
    ("the hint", "your setting"),
    ("The hint", "Your setting"),
    (" (maxAge)", ""),
    ("maxAge", "the age limit"),
    ("excessReturn", "excess return"),
    ("totalReturn", "total return"),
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
    let message = PHRASES.iter().fold(message, |text, (api, page)| text.replace(api, page));
    // What is left in this form is a name such as `priceReturn`. What a user wrote is in quotes, or has other signs.
    let word = |word: &str| match word.trim_end_matches([',', '.', ':', ';', ' ']) {
        name if name.starts_with(char::is_lowercase) && name.chars().all(char::is_alphabetic) => {
            if is_users_own(notice, name) { word.to_owned() } else { spaced(word) }
        }
        _ => word.to_owned(),
    };
    message.split_inclusive(' ').map(word).collect()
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
    let names = TABLES.iter().flat_map(|(_, names)| *names);
    let choices = names.flat_map(|name| if let Kind::Choice(choices) = name.1 { choices } else { &[] });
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
