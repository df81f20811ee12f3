//! Issuers with several spellings, which a cap would count as several issuers.

use super::{Bond, MarketData, Origin};
use crate::basics::{Code, Notice, slips};
use std::collections::{BTreeMap, BTreeSet};
use unicode_normalization::UnicodeNormalization;

/// Shorter words, and words with digits, tell issuers apart by one letter on purpose.
const SHORTEST_WORD: usize = 5;

struct Issuer<'a> {
    name: &'a str,
    /// The letters and digits of its name, in capitals.
    plain: String,
    bonds: usize,
}

/// A name without its case, spacing, accents and full stops.
pub(crate) fn plain_name(name: &str) -> String {
    let is_kept = |letter: &char| !letter.is_whitespace() && !matches!(letter, '.' | '\u{300}'..='\u{36f}');
    // Unicode takes no stroke for an accent.
    let unstruck = |letter| match letter {
        'Ø' => 'O',
        'Ł' => 'L',
        'Đ' => 'D',
        other => other,
    };
    name.to_uppercase().nfd().filter(is_kept).map(unstruck).collect()
}

/// Gives the names that are alike when plain the one spelling that the bond with the first id has.
pub(super) fn merge_issuers(data: &MarketData, bonds: &mut [(Bond, Origin)]) -> Vec<Notice> {
    bonds.sort_by_cached_key(|(bond, _)| bond.id.clone());
    let mut spellings = BTreeMap::new();
    let mut told = BTreeSet::new();
    let mut notices = Vec::new();
    for (bond, origin) in bonds {
        let spelling = spellings.entry(plain_name(&bond.issuer)).or_insert_with(|| bond.issuer.clone());
        let written = std::mem::replace(&mut bond.issuer, spelling.clone());
        if written != *spelling && told.insert(written.clone()) {
            let message = format!("the issuer \"{written}\" is taken to be \"{spelling}\", and they share one cap.");
            notices.push(Notice::info(Code::IssuersMerged, message).at(data.place(*origin)).about(&bond.id));
        }
    }
    notices
}

/// Each issuer that differs from another only in punctuation, or has one bond and is one letter from an issuer of
/// several; and that other.
pub(super) fn alike_issuers(data: &MarketData) -> Vec<(String, String)> {
    let mut places = BTreeMap::new();
    let mut issuers = Vec::<Issuer>::new();
    for (bond, _) in &data.bonds {
        let at = *places.entry(bond.issuer.as_str()).or_insert(issuers.len());
        if at == issuers.len() {
            let plain = plain_name(&bond.issuer).chars().filter(|letter| !is_punctuation(*letter)).collect();
            issuers.push(Issuer { name: &bond.issuer, plain, bonds: 0 });
        }
        issuers[at].bonds += 1;
    }
    // One slip leaves one end of a name as it was, so only names that share an end are compared.
    let ends = |issuer: &Issuer| {
        let letters = || issuer.plain.chars();
        [(true, letters().take(2).collect::<String>()), (false, letters().rev().take(2).collect())]
    };
    let mut of_several: BTreeMap<_, Vec<&Issuer>> = BTreeMap::new();
    for issuer in issuers.iter().filter(|issuer| issuer.bonds > 1) {
        ends(issuer).into_iter().for_each(|end| of_several.entry(end).or_default().push(issuer));
    }
    let mut spellings = BTreeMap::new();
    let mut alike = Vec::new();
    for issuer in &issuers {
        let first_spelling = *spellings.entry(&issuer.plain).or_insert(issuer.name);
        let ends = ends(issuer).into_iter().filter(|_| issuer.bonds == 1);
        let mut near = ends.filter_map(|end| of_several.get(&end)).flatten().map(|other| other.name);
        let other = (first_spelling != issuer.name)
            .then_some(first_spelling)
            .or_else(|| near.find(|other| is_slip(issuer.name, other)));
        alike.extend(other.map(|other| (issuer.name.to_owned(), other.to_owned())));
    }
    alike
}

fn is_punctuation(letter: char) -> bool {
    letter.is_ascii_punctuation() || "‘’–—".contains(letter)
}

fn is_slip(a: &str, b: &str) -> bool {
    if a.len().abs_diff(b.len()) > 1 {
        return false;
    }
    let mut unlike = a.split_whitespace().zip(b.split_whitespace()).filter(|(a, b)| a != b);
    let is_word = |word: &str| word.len() >= SHORTEST_WORD && !word.contains(|c: char| c.is_ascii_digit());
    matches!((unlike.next(), unlike.next()), (Some((_, word)), None) if is_word(word)) && slips(a, b) == 1
}
