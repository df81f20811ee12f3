//! Numbers as people type them into a form. One text never stands for two numbers: where it could, it is refused.

use rollbook::Num;

/// What a field asks for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum NumberKind {
    /// A price, a level or a factor.
    Decimal,
    /// A number of percent, which may have its sign.
    Percent,
    /// A sum of money, in which a comma before three digits marks thousands.
    Amount,
    /// The same without a fraction: lots, days or a year.
    Whole,
}

/// The longer of two that end alike comes first.
const MULTIPLES: [(&str, i64); 10] = [
    ("thousand", 1_000),
    ("million", 1_000_000),
    ("billion", 1_000_000_000),
    ("mio", 1_000_000),
    ("mm", 1_000_000),
    ("mn", 1_000_000),
    ("bn", 1_000_000_000),
    ("k", 1_000),
    ("m", 1_000_000),
    ("b", 1_000_000_000),
];

/// The number that `text` stands for, or a sentence on why it stands for none.
///
/// ```
/// use rollbook::Num;
/// use rollbook_analysis::typed::{NumberKind, read_number};
///
/// assert_eq!(read_number("0,79 %", NumberKind::Percent), Ok(Num::new(79, 2)));
/// assert_eq!(read_number("250m", NumberKind::Amount), Ok(Num::from(250_000_000)));
/// // It is 78.125 to some and 78125 to others.
/// assert!(read_number("78,125", NumberKind::Decimal).is_err());
/// ```
pub fn read_number(text: &str, kind: NumberKind) -> Result<Num, String> {
    let typed = text.trim();
    let lower = typed.to_lowercase().replace(['−', '–'], "-");
    let bare = match lower.strip_suffix('%') {
        Some(bare) if kind == NumberKind::Percent => bare,
        Some(_) => return Err("This is not a percentage. Leave out the sign.".to_owned()),
        None => &lower,
    };
    let multiple = MULTIPLES.iter().find_map(|(word, factor)| Some((bare.strip_suffix(word)?, *factor)));
    let (digits, factor) = multiple.filter(|_| kind != NumberKind::Percent).unwrap_or((bare, 1));
    let digits = digits.trim_end();
    let is_counted = matches!(kind, NumberKind::Amount | NumberKind::Whole);
    let scaled = |decimal_mark| {
        let number = with_mark(digits, decimal_mark)?;
        Some(if factor == 1 { number } else { number * Num::new(factor, 0) }).filter(|number| number.is_known())
    };
    let number = match (scaled('.'), scaled(',')) {
        (None, None) => return Err(format!("“{typed:.30}” is not a number.")),
        (Some(number), None) | (None, Some(number)) => number,
        (Some(with_point), Some(with_comma)) if with_point == with_comma => with_point,
        // One mark before three digits. It is read as the page writes numbers, where that is also the likelier reading.
        (Some(number), Some(_)) if digits.contains(',') == (is_counted && factor == 1) => number,
        (Some(one), Some(other)) => return Err(format!("Is it {one} or {other}? Type one of those.")),
    };
    if kind == NumberKind::Whole && number != number.round(0) {
        return Err(format!("{number} is not a whole number."));
    }
    Ok(number)
}

/// The number, if `text` is one with this decimal mark, and with the other mark, spaces or apostrophes between thousands.
fn with_mark(text: &str, decimal_mark: char) -> Option<Num> {
    let (whole, fraction) = text.split_once(decimal_mark).unwrap_or((text, ""));
    let is_separator = |letter: char| letter.is_whitespace() || matches!(letter, '.' | ',' | '\'' | '’');
    let groups: Vec<&str> = whole.split(is_separator).collect();
    if let [first, rest @ ..] = &groups[..]
        && !rest.is_empty()
    {
        let first = first.trim_start_matches(['-', '+']);
        let is_grouped = (1..=3).contains(&first.len()) && rest.iter().all(|group| group.len() == 3);
        if !is_grouped || first.starts_with('0') {
            return None;
        }
    }
    let point = if fraction.is_empty() { "" } else { "." };
    format!("{}{point}{fraction}", groups.concat()).parse().ok()
}

#[cfg(test)]
mod tests {
    use super::NumberKind::*;
    use super::*;

    #[test]
    fn numbers_are_read_as_they_are_meant() {
        for (text, kind, number) in [
            ("40%", Percent, "40"),
            ("0,79", Percent, "0.79"),
            ("0,790", Percent, "0.79"),
            ("12,5", Decimal, "12.5"),
            ("1.125", Decimal, "1.125"),
            ("−1", Decimal, "-1"),
            ("15.", Decimal, "15"),
            (".5", Decimal, "0.5"),
            ("1.234,5", Decimal, "1234.5"),
            ("1,234.5", Decimal, "1234.5"),
            ("250m", Amount, "250000000"),
            ("1.250 bn", Amount, "1250000000"),
            ("2,5 Mio", Amount, "2500000"),
            ("250.000.000", Amount, "250000000"),
            ("250\u{a0}000", Amount, "250000"),
            ("1e7", Amount, "10000000"),
            ("9,731", Whole, "9731"),
            ("-1'200", Whole, "-1200"),
        ] {
            assert_eq!(read_number(text, kind).map(|read| read.to_string()).as_deref(), Ok(number), "{text}");
        }
    }

    #[test]
    fn what_could_be_two_numbers_or_is_none_is_refused() {
        for (text, kind) in [
            ("12OO", Whole),
            ("12,5", Whole),
            ("371.000", Whole),
            ("1,250m", Amount),
            ("78,125", Decimal),
            ("1,23,4", Decimal),
            ("12 5", Decimal),
            ("200%", Decimal),
            ("5k", Percent),
            ("-", Decimal),
            ("m", Amount),
            ("", Decimal),
            ("9e28b", Amount),
        ] {
            assert!(read_number(text, kind).is_err(), "{text}");
        }
    }
}
