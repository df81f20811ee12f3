//! Numbers with either decimal mark, separators, signs and suffixes.

use super::Magnitude;
use crate::DecimalMark;
use crate::symbol::{currency, sign_in};
use crate::text::scan::leading_decimal;
use rollbook::{Currency, Num};

/// Digits with at most one decimal mark, which is nearly every cell.
#[inline]
pub fn plain(cell: &str, mark: Option<DecimalMark>) -> Option<Num> {
    let ((digits, scale), length) = leading_decimal(cell.as_bytes(), mark.map(DecimalMark::byte))?;
    (length == cell.len()).then(|| Num::new(digits, scale))
}

/// Whether a cell is a number with one mark or the other.
pub fn is_number(cell: &str) -> bool {
    // Most cells that are no number are dates and names, and a number has no dash between its digits.
    if let [.., b'0'..=b'9', b'-' | b'/', b'0'..=b'9', b'0'..=b'9'] = cell.as_bytes() {
        return false;
    }
    parse(cell, DecimalMark::Point).or_else(|| parse(cell, DecimalMark::Comma)).or_else(|| in_eighths(cell)).is_some()
}

/// Cents and eighths of one, as grains are quoted: `371'4`, `371-4` and `371 1/2` are all 371.5.
fn in_eighths(cell: &str) -> Option<Num> {
    let (whole, part) = cell.strip_suffix('s').unwrap_or(cell).split_once(['\'', '’', '-', '^', ' '])?;
    let eighths = match part.as_bytes() {
        [count @ b'0'..=b'7'] if !cell.contains(' ') => count - b'0',
        [count @ b'1'..=b'7', b'/', of @ (b'2' | b'4' | b'8')] if count < of => (count - b'0') * (8 / (of - b'0')),
        _ => return None,
    };
    // 2024-3 is a month.
    let cents = whole.parse::<u32>().ok().filter(|cents| *cents >= 100 && (*cents < 1900 || !cell.contains('-')))?;
    Some(Num::from(cents) + Num::from(eighths) / Num::from(8))
}

/// Why a cell gives no number.
pub enum NumberError {
    Invalid,
    /// What it is with a decimal point, and with a decimal comma.
    Ambiguous(Num, Num),
}

/// The number in a cell, by its column's decimal mark if that is known, and otherwise by what it counts.
pub fn read(cell: &str, mark: Option<DecimalMark>, magnitude: Magnitude) -> Result<Num, NumberError> {
    if let Some(cents) = in_eighths(cell).filter(|_| magnitude == Magnitude::Cents) {
        return Ok(cents);
    }
    let readings = match mark {
        Some(mark) if magnitude != Magnitude::Small => (parse(cell, mark), None),
        _ => (parse(cell, DecimalMark::Point), parse(cell, DecimalMark::Comma)),
    };
    let is_per_hundred = |price: Num| price >= Num::from(10) && price < Num::from(200);
    match readings {
        (Some(value), None) | (None, Some(value)) => Ok(value),
        (Some(a), Some(b)) if a == b || matches!(magnitude, Magnitude::Small | Magnitude::Whole) => {
            Ok(if (a.abs() < b.abs()) == (magnitude == Magnitude::Small) { a } else { b })
        }
        (Some(a), Some(b)) if magnitude == Magnitude::PerHundred && (is_per_hundred(a) || is_per_hundred(b)) => {
            Ok(if a < b { a } else { b })
        }
        (Some(a), Some(b)) => Err(NumberError::Ambiguous(a, b)),
        (None, None) => Err(NumberError::Invalid),
    }
}

/// The number in a cell whose decimal mark is `mark`.
pub fn parse(cell: &str, mark: DecimalMark) -> Option<Num> {
    if let Some(value) = plain(cell, Some(mark)) {
        return Some(value);
    }
    let (before, body, after) = parts(cell)?;
    let (mut minuses, mut brackets, mut power) = (0, 0, 0);
    for (affix, is_suffix) in [(before, false), (after, true)] {
        let mut word = String::new();
        for c in affix.chars() {
            match c {
                '-' | '−' | '–' => minuses += 1,
                '(' if !is_suffix => (minuses, brackets) = (minuses + 1, brackets + 1),
                ')' if is_suffix => brackets -= 1,
                '+' | '%' | '$' | '€' | '£' | '¥' => {}
                _ if c.is_whitespace() => {}
                _ => word.push(c),
            }
        }
        match word.as_str() {
            "" => {}
            "US" | "C" | "CA" if affix.contains('$') => {}
            "K" | "k" if is_suffix => power = 3,
            "M" | "m" | "MM" | "mn" | "Mio" | "Mio." if is_suffix => power = 6,
            "B" | "bn" | "Mrd" | "Mrd." if is_suffix => power = 9,
            // Barchart marks a settlement so.
            "s" if is_suffix => {}
            _ => drop(currency(&word)?),
        }
    }
    let value = ungrouped(body, mark)?.parse::<Num>().ok()? * Num::from(10).pow(power);
    (minuses < 2 && brackets == 0 && value.is_known()).then(|| if minuses == 1 { -value } else { value })
}

/// What comes before the digits, the digits with their marks, and what follows.
fn parts(cell: &str) -> Option<(&str, &str, &str)> {
    let start = cell.find(|c: char| c.is_ascii_digit() || c == '.' || c == ',').filter(|_| cell.len() < 80)?;
    let end = cell.rfind(|c: char| c.is_ascii_digit())? + 1;
    let after = &cell[end..];
    Some((&cell[..start], cell.get(start..end)?, after.strip_prefix('.').unwrap_or(after)))
}

/// The digits with a point and no separators, if the separators stand where they should.
fn ungrouped(body: &str, mark: DecimalMark) -> Option<String> {
    let (mark, separator) = if mark == DecimalMark::Point { ('.', ',') } else { (',', '.') };
    let (digits, exponent) = body.split_at(body.find(['e', 'E']).unwrap_or(body.len()));
    let (whole, fraction) = digits.split_once(mark).unwrap_or((digits, ""));
    let groups: Vec<&str> = whole.split([separator, ' ', '\u{a0}', '\u{202f}', '\u{2009}', '\'', '’']).collect();
    if let [first, middle @ .., last] = groups.as_slice() {
        // India groups by twos above the thousands.
        let regular = [3, 2].iter().any(|size| first.len() <= *size && middle.iter().all(|group| group.len() == *size));
        // No program groups the digits before an exponent, so 1.384E+03 has a decimal point.
        if !regular || !exponent.is_empty() || first.is_empty() || first.starts_with('0') || last.len() != 3 {
            return None;
        }
    }
    let whole = groups.concat();
    let all_digits = whole.bytes().chain(fraction.bytes()).all(|byte| byte.is_ascii_digit());
    all_digits.then(|| format!("0{whole}{}{fraction}{exponent}", if fraction.is_empty() { "" } else { "." }))
}

/// The currency that a number's sign or code states. Any dollar is given as the US one.
pub fn currency_of(cell: &str) -> Option<Currency> {
    let (before, _, after) = parts(cell)?;
    [before, after].into_iter().find_map(|affix| sign_in(affix).or_else(|| currency(affix.trim())))
}
