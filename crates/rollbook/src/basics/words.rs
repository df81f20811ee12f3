//! Figures and lists as a sentence has them.

use super::{Month, Num};

const MONTHS: [&str; 12] = [
    "January",
    "February",
    "March",
    "April",
    "May",
    "June",
    "July",
    "August",
    "September",
    "October",
    "November",
    "December",
];

/// The name of month `number`, from 1 to 12.
pub fn month_name(number: u32) -> &'static str {
    MONTHS.get((number as usize).wrapping_sub(1)).unwrap_or(&"an unknown month")
}

/// "January 2022".
pub fn month_and_year(month: Month) -> String {
    format!("{} {}", month_name(month.number()), month.year())
}

/// "a, b and c", with `last` in place of "and".
///
/// ```
/// assert_eq!(rollbook::words::listed(["USD", "EUR", "GBP"], "or"), "USD, EUR or GBP");
/// ```
pub fn listed(items: impl IntoIterator<Item = impl ToString>, last: &str) -> String {
    let items: Vec<String> = items.into_iter().map(|item| item.to_string()).collect();
    match items.split_last() {
        Some((end, rest)) if !rest.is_empty() => format!("{} {last} {end}", rest.join(", ")),
        _ => items.concat(),
    }
}

/// "1st", "12th", "23rd".
pub fn ordinal(number: u32) -> String {
    let ending = match (number % 100, number % 10) {
        (11..=13, _) => "th",
        (_, 1) => "st",
        (_, 2) => "nd",
        (_, 3) => "rd",
        _ => "th",
    };
    format!("{number}{ending}")
}

/// "2,204.62", or "250 million" for whole millions.
///
/// ```
/// use rollbook::{Num, words::amount};
/// assert_eq!(amount(Num::new(2204_62, 2)), "2,204.62");
/// assert_eq!(amount(Num::from(250_000_000)), "250 million");
/// ```
pub fn amount(number: Num) -> String {
    let millions = number / Num::from(1_000_000);
    if millions >= Num::ONE && millions == millions.round(0) {
        return format!("{} million", amount(millions));
    }
    let mut text = number.to_string();
    let mut at = text.find('.').unwrap_or(text.len());
    while at > 3 + usize::from(text.starts_with('-')) && number.is_known() {
        at -= 3;
        text.insert(at, ',');
    }
    text
}

/// `text` with a capital first letter.
pub fn capitalized(text: &str) -> String {
    let mut letters = text.chars();
    letters.next().into_iter().flat_map(char::to_uppercase).chain(letters).collect()
}
