//! Numbers as people read them. They are rounded as decimals, halves away from zero, and never pass through a float.

use rollbook::Num;
use rollbook::report::Period;

/// `value` with exactly `places` decimals, and with commas between the thousands of whole numbers, and of others from 10,000 on.
pub fn number(value: Num, places: u32) -> String {
    let mut text = value.to_fixed(places);
    let first = usize::from(text.starts_with('-'));
    let mut at = text.find('.').unwrap_or(text.len());
    if value.is_known() && (places == 0 || at - first > 4) {
        while at > first + 3 {
            at -= 3;
            text.insert(at, ',');
        }
    }
    text
}

/// A share of 1 as a percentage.
pub fn percent(share: Num) -> String {
    number(share * Num::HUNDRED, 2) + "%"
}

/// As [`number`], with a plus sign above zero.
pub fn signed(value: Num, places: u32) -> String {
    let sign = if value.round(places).is_positive() { "+" } else { "" };
    format!("{sign}{}", number(value, places))
}

/// A share of 1 in basis points.
pub fn basis_points(share: Num) -> String {
    signed(share * Num::from(10_000), 2) + " bp"
}

/// A share of 1 as a percentage with its sign.
pub fn change(share: Num) -> String {
    signed(share * Num::HUNDRED, 2) + "%"
}

/// A float that is a share of 1, as a percentage; or a dash for none.
pub fn share(share: impl Into<Option<f64>>) -> String {
    share.into().map_or("–".to_owned(), |share| percent(Num::from_f64(share)))
}

/// The same with its sign.
pub fn gain(share: impl Into<Option<f64>>) -> String {
    share.into().map_or("–".to_owned(), |share| change(Num::from_f64(share)))
}

/// A part of a return, in percentage points.
pub fn points(share: f64) -> String {
    signed(Num::from_f64(100.0 * share), 2)
}

/// The name by which JSON knows a choice; empty for none.
pub fn word(choice: &impl serde::Serialize) -> String {
    serde_json::to_value(choice).ok().and_then(|name| name.as_str().map(String::from)).unwrap_or_default()
}

/// The choice that JSON knows by `word`.
pub fn choice<T: serde::de::DeserializeOwned>(word: &str) -> Option<T> {
    serde_json::from_value(word.into()).ok()
}

pub const MONTHS: [&str; 12] = ["Jan", "Feb", "Mar", "Apr", "May", "Jun", "Jul", "Aug", "Sep", "Oct", "Nov", "Dec"];

/// A period in words.
pub fn period(period: Period) -> String {
    format!("{} to {}", period.from, period.to)
}

/// A stable name such as `carried-price` as a heading: "Carried price".
pub fn heading(name: &str) -> String {
    let mut text = name.replace('-', " ").replace("fx", "FX");
    if let Some(first) = text.get_mut(..1) {
        first.make_ascii_uppercase();
    }
    text
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn long_numbers_are_grouped() {
        assert_eq!(number(Num::new(1510_5975, 4), 4), "1510.5975");
        assert_eq!(number(Num::new(-1_234_567_891, 1), 1), "-123,456,789.1");
        assert_eq!(number(Num::from(1510), 0), "1,510");
        assert_eq!(percent(Num::new(33335, 5)), "33.34%");
    }
}
