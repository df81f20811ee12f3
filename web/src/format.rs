//! Numbers as people read them. They are rounded as decimals, halves away from zero, and never pass through a float.

use rollbook::Num;
use rollbook::report::Period;

/// `value` with exactly `places` decimals and no separators, as levels are shown.
pub fn fixed(value: Num, places: u32) -> String {
    let mut text = value.round(places).to_string();
    if places > 0 && value.is_known() {
        let written = text.split_once('.').map_or(0, |(_, fraction)| fraction.len());
        if written == 0 {
            text.push('.');
        }
        text.extend((written..places as usize).map(|_| '0'));
    }
    if text.trim_matches(['0', '.']) == "-" { text[1..].to_owned() } else { text }
}

/// As [`fixed`], with commas between the thousands of whole numbers, and of others from 10,000 on.
pub fn number(value: Num, places: u32) -> String {
    let mut text = fixed(value, places);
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
    fn halves_round_away_from_zero_and_decimals_are_padded() {
        assert_eq!(fixed(Num::new(100_00005, 5), 4), "100.0001");
        assert_eq!(fixed(Num::new(-25, 1), 0), "-3");
        assert_eq!(fixed(Num::HUNDRED, 4), "100.0000");
        assert_eq!(fixed(Num::new(-1, 9), 2), "0.00");
    }

    #[test]
    fn long_numbers_are_grouped() {
        assert_eq!(number(Num::new(1510_5975, 4), 4), "1510.5975");
        assert_eq!(number(Num::new(-1_234_567_891, 1), 1), "-123,456,789.1");
        assert_eq!(number(Num::from(1510), 0), "1,510");
        assert_eq!(percent(Num::new(33335, 5)), "33.34%");
    }
}
