//! Contracts as exchanges, vendors and people write them: `ECFZ22`, `MOZ2 Comdty`, `EUA Dec-22`, `eua22`, `20221200`.

use super::{Aliases, Meaning, Product, Qualifier};
use crate::words::{Role, among, month, role_of_words, says_nothing};
use rollbook::Contract;

const MONTH_LETTERS: &str = "fghjkmnquvxz";
const CONTINUOUS: &str = "front continuous continuation cont nearby nearest rolling generic chris c1 c2 frontmonth";

fn is_number(word: &str, lengths: &[usize]) -> bool {
    lengths.contains(&word.len()) && word.bytes().all(|byte| byte.is_ascii_digit())
}

/// A year of one, two or four digits.
fn year(digits: &str) -> Option<i32> {
    let number: i32 = digits.parse().ok()?;
    match digits.len() {
        1 => Some(number),
        2 => Some(number + if number < 70 { 2000 } else { 1900 }),
        4 => (1950..2200).contains(&number).then_some(number),
        _ => None,
    }
}

fn month_number(digits: &str) -> Option<u32> {
    digits.parse().ok().filter(|number| digits.len() == 2 && (1..=12).contains(number))
}

fn month_letter(letter: &str) -> Option<u32> {
    MONTH_LETTERS.find(letter).filter(|_| letter.len() == 1).map(|at| at as u32 + 1)
}

/// The month and year in the second word of ICE's own symbol for a monthly future, `ECF FMZ0023!`.
fn ice_month(word: &str) -> Option<(u32, i32)> {
    let (letter, digits) = word.strip_prefix("fm")?.split_once("00")?;
    month_letter(letter).zip(year(digits).filter(|_| digits.len() == 2))
}

/// Whether a word is a month by name, as `dec` and `dec23` are, or ICE's form of one.
fn is_month(word: &str) -> bool {
    month(word.trim_end_matches(|c: char| c.is_ascii_digit())).is_some() || ice_month(word).is_some()
}

/// Whether a word is a month's letter with a year, as `z3` is.
fn is_month_code(word: &str) -> bool {
    word.split_at_checked(1)
        .is_some_and(|(letter, digits)| month_letter(letter).is_some() && is_number(digits, &[1, 2, 4]))
}

/// What else in a text admits the shortest codes.
#[derive(Clone, Copy)]
struct Signs {
    is_at_ice: bool,
    is_commodity: bool,
}

/// The parts found so far. Two different values for one part mean that the text names no single contract.
#[derive(Default)]
struct Parts {
    meaning: Meaning,
    several_roots: bool,
    several_dates: bool,
}

impl Parts {
    fn root(&mut self, root: &str) {
        self.several_roots |= self.meaning.root.replace(root.to_owned()).is_some_and(|old| old != root);
    }

    fn product(&mut self, product: &Product) {
        self.root(&product.root);
        product.vintage.into_iter().for_each(|year| self.vintage(year));
    }

    fn vintage(&mut self, year: i32) {
        self.several_dates |= self.meaning.vintage.replace(year).is_some_and(|old| old != year);
    }

    fn date(&mut self, month: Option<u32>, year: Option<i32>) {
        let Meaning { month: old_month, year: old_year, .. } = self.meaning;
        self.several_dates |= month.zip(old_month).is_some_and(|(a, b)| a != b);
        self.several_dates |= year.zip(old_year).is_some_and(|(a, b)| a != b);
        self.meaning.month = month.or(old_month);
        self.meaning.year = year.or(old_year);
    }

    /// Reads a word that ends in digits, such as `cfi2z2`, `euadec22` or `mo1`.
    fn code(&mut self, aliases: &Aliases, word: &str, Signs { is_at_ice, is_commodity }: Signs) -> Option<()> {
        if let Some((month, year)) = ice_month(word) {
            self.date(Some(month), Some(year));
            return Some(());
        }
        let stem = word.trim_end_matches(|c: char| c.is_ascii_digit());
        let digits = Some(&word[stem.len()..]).filter(|digits| !digits.is_empty() && !stem.is_empty())?;
        for split in 0..=stem.len().min(12) {
            let Some((code, middle)) = stem.split_at_checked(split) else { continue };
            let terse = || aliases.product(aliases.terse(code).filter(|_| is_at_ice && !middle.is_empty())?);
            let named_month = month_letter(middle).or_else(|| month(middle));
            let dated = || aliases.by_dated_code(code, is_commodity).filter(|_| named_month.is_some());
            let product = aliases.by_code(code).or_else(terse).or_else(dated);
            match (product, named_month) {
                (None, _) if split > 0 => continue,
                (_, Some(month)) => self.date(Some(month), Some(year(digits)?)),
                (Some(_), None) if digits.len() == 1 && matches!(middle, "" | "c" | "zc") => {
                    self.meaning.continuous = true
                }
                (Some(_), None) if middle.is_empty() && digits.len() == 6 => {
                    self.date(Some(month_number(&digits[4..])?), Some(year(&digits[..4])?));
                }
                // Only after the market's own name: CK22 is a corn contract.
                (Some(product), None) if middle.is_empty() && product.root.eq_ignore_ascii_case(code) => {
                    self.date(None, Some(year(digits)?));
                }
                _ => continue,
            }
            if let Some(product) = product {
                self.product(product);
            }
            return Some(());
        }
        None
    }
}

/// How many words at the start are a whole date, which is a download's or a price's and not a contract's.
fn date_length(words: &[&str]) -> usize {
    let (short, long) = (|word| is_number(word, &[1, 2]), |word| is_number(word, &[4]));
    match *words {
        [a, b, c, ..] if long(a) && short(b) && short(c) => 3,
        [a, b, c, ..] if short(a) && (short(b) || month(b).is_some()) && (long(c) || is_number(c, &[2])) => 3,
        [a, b, c, ..] if month(a).is_some() && short(b) && long(c) => 3,
        [a, ..] if is_number(a, &[8]) && !a.ends_with("00") => 1,
        _ => 0,
    }
}

pub fn read(aliases: &Aliases, text: &str, words: &[String]) -> Meaning {
    let words: Vec<&str> = words.iter().map(String::as_str).collect();
    let mut parts = Parts::default();
    let mut vintage_or_october = None;
    let mut is_strict = false;
    let is_at_ice = words.iter().any(|word| among("ice ifeu iceeur ndex endex iceendex ecx", word));
    let is_commodity = words.iter().any(|word| among("comdty cbot cbt", word));
    let mut rest = words.as_slice();
    while let [word, after @ ..] = rest {
        let word = *word;
        let next = after.first().copied().unwrap_or_default();
        let long_year = |word| year(word).filter(|year| *year >= 10);
        let mut used = 1;
        let name = aliases.by_name(rest);
        // A phrase within a market's own name is not against it.
        let qualifier = aliases.qualifier(rest, name.map_or(0, |(_, length)| length), rest.len() == words.len());
        parts.meaning.qualifiers.extend(qualifier);
        if date_length(rest) > 0 {
            used = date_length(rest);
            parts.meaning.rest.push(rest[..used].concat());
        } else if let Some((product, length)) = name {
            parts.product(product);
            is_strict |= !product.root.eq_ignore_ascii_case(word) && aliases.is_power(&product.root);
            // "CCAs" is a plural, but "CCAS V23" is ICE's contract that delivers one vintage and no earlier.
            if word == "ccas" && product.root == "CCA" && !text.contains("CCAs") && next.starts_with('v') {
                parts.meaning.qualifiers.push(Qualifier::Certain("CCAS".to_owned()));
            }
            used = length;
        } else if let Some(product) = aliases
            .by_dated_code(word, is_commodity)
            .filter(|_| parts.meaning.root.is_none() && (is_month(next) || is_month_code(next)))
            .filter(|_| !is_at_ice || aliases.terse(word).is_none())
        {
            parts.product(product);
        } else if month_letter(word).is_some() && month_letter(word) == month(next) {
            // Cboe writes a month twice: "F (Jan 2024)".
        } else if word.strip_prefix("vx").is_some_and(|week| is_number(week, &[2])) && is_month_code(next) {
            // VX03/F4 is Cboe's contract of a year's third week.
            parts.meaning.qualifiers.push(Qualifier::Certain(word.to_ascii_uppercase()));
        } else if let Some(root) =
            aliases.terse(word).filter(|_| parts.meaning.root.is_none() && parts.meaning.year.is_none())
            && (is_month(next)
                || (is_at_ice && next.ends_with(|c: char| c.is_ascii_digit()) && !is_number(next, &[1, 2, 3])))
        {
            parts.root(root);
        } else if among(CONTINUOUS, word) {
            parts.meaning.continuous = true;
        } else if let Some(year) = word.strip_prefix('v').and_then(long_year) {
            parts.several_dates |= vintage_or_october.replace((year, word.len() == 3)).is_some_and(|old| old.0 != year);
        } else if let Some(year) = long_year(next).filter(|_| among("v vintage vint", word)) {
            parts.vintage(year);
            used = 2;
        } else if let Some(year) = long_year(word).filter(|_| next == "vintage" && after.len() == 1) {
            parts.vintage(year);
            used = 2;
        } else if let Some(month) = month(word) {
            let year = long_year(next);
            parts.date(Some(month), year);
            used += usize::from(year.is_some());
        } else if let Some((year, month)) = year_and_month(word, next) {
            parts.date(Some(month), Some(year));
            used = 2;
        } else if is_number(word, &[6, 8])
            && let Some((year, month)) = year(&word[..4]).zip(month_number(&word[4..6]))
        {
            parts.date(Some(month), Some(year));
        } else if is_number(word, &[2, 4]) && year(word).is_some() && parts.meaning.year.is_none() {
            parts.date(None, year(word));
        } else if parts.code(aliases, word, Signs { is_at_ice, is_commodity }).is_some() {
            // The month of EUA2022-12.
            if let Some(month) = month_number(next)
                .filter(|_| parts.meaning.month.is_none() && date_length(after) == 0 && after.len() == 1)
            {
                parts.date(Some(month), None);
                used = 2;
            }
        } else if is_own_root(text, word, after) {
            parts.root(&word.to_ascii_uppercase());
        } else {
            parts.meaning.rest.push(word.to_owned());
        }
        rest = &rest[used..];
    }
    // `CCA V23` is a vintage, where `PMI V23` is October.
    match vintage_or_october {
        Some((year, true)) if parts.meaning.year.is_none() && !parts.meaning.has_vintages() => {
            parts.date(Some(10), Some(year))
        }
        Some((year, _)) => parts.vintage(year),
        None => {}
    }
    if parts.several_roots {
        parts.meaning.qualifiers.clear();
    } else if let Some(root) = parts.meaning.root.as_ref().filter(|root| aliases.is_power(root)) {
        parts.meaning.rest.retain(|word| !aliases.is_own_word(root, word));
    }
    // "PJM Off-Peak" and "ERCOT Houston" are not the index's contracts. A number is a download's date or copy.
    let is_foreign = |word: &String| {
        word.starts_with(char::is_alphabetic)
            && !says_nothing(word)
            && role_of_words(std::slice::from_ref(word)) == Role::Unknown
    };
    parts.several_roots |= is_strict && parts.meaning.rest.iter().any(is_foreign);
    finish(parts, text)
}

/// `2022-12`, `12/2022` or `22-Dec`.
fn year_and_month(word: &str, next: &str) -> Option<(i32, u32)> {
    match (word.len(), next.len()) {
        (4, 2) => year(word).zip(month_number(next)),
        (2, 4) if is_number(next, &[4]) => year(next).zip(month_number(word)),
        (2 | 4, _) => year(word).zip(month(next)),
        _ => None,
    }
}

/// Whether `word` begins a canonical name in a market of the user's own, such as `CL-2024-03`.
fn is_own_root(text: &str, word: &str, after: &[&str]) -> bool {
    let [year, month, ..] = after else { return false };
    let name = format!("{}-{year}-{month}", word.to_ascii_uppercase());
    date_length(after) == 0 && !says_nothing(word) && text.contains(&name) && name.parse::<Contract>().is_ok()
}

fn finish(parts: Parts, text: &str) -> Meaning {
    let mut meaning = parts.meaning;
    // Refinitiv writes an expired contract's decade after a caret: CFI2Z2^2.
    if let (Some(digit @ 0..10), Some((_, decade))) = (meaning.year, text.split_once('^'))
        && let Some(decade @ 0..10) = decade.get(..1).and_then(year)
    {
        meaning.year = Some(if decade < 7 { 2000 } else { 1900 } + decade * 10 + digit);
        meaning.rest.retain(|word| !is_number(word, &[1]));
    }
    meaning.continuous |= (text.contains("1!") && !text.contains("FM")) || text.contains("=F");
    // A number or a year with no market and no month may be anything.
    let is_bare_year = meaning.root.is_none() && meaning.month.is_none() && meaning.year.is_some();
    if parts.several_dates || parts.several_roots || is_bare_year {
        meaning.rest.extend(meaning.year.map(|year| year.to_string()));
        (meaning.month, meaning.year, meaning.vintage) = (None, None, None);
    }
    if parts.several_roots {
        meaning.root = None;
    }
    meaning
}
