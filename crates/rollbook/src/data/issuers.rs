//! Issuers whose names are so alike that they may be one, which a cap would count as two.

use super::{MarketData, Origin};
use crate::basics::{Code, Notice, slips};
use std::collections::BTreeMap;

/// Shorter words, and words with digits, tell issuers apart by one letter on purpose.
const SHORTEST_WORD: usize = 5;

struct Issuer<'a> {
    name: &'a str,
    /// Its name in small letters, without spaces.
    plain: String,
    /// Its first bond's id and row, and how many it has.
    first: (&'a str, Origin),
    bonds: usize,
}

pub(super) fn similar_issuers(data: &MarketData) -> Vec<Notice> {
    let (mut places, mut issuers) = (BTreeMap::new(), Vec::<Issuer>::new());
    for (bond, origin) in &data.bonds {
        let at = *places.entry(bond.issuer.as_str()).or_insert(issuers.len());
        if at == issuers.len() {
            let plain = bond.issuer.to_lowercase().split_whitespace().collect();
            issuers.push(Issuer { name: &bond.issuer, plain, first: (&bond.id, *origin), bonds: 0 });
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
    let warning = |issuer: &'_ Issuer, first_spelling: &str| {
        let (other, how) = if first_spelling != issuer.name {
            (first_spelling, "only in case or spacing")
        } else {
            let ends = ends(issuer).into_iter().filter(|_| issuer.bonds == 1);
            let mut alike = ends.filter_map(|end| of_several.get(&end)).flatten();
            (alike.find(|other| is_slip(issuer.name, other.name))?.name, "by one letter")
        };
        let message = format!(
            "the issuers \"{}\" and \"{other}\" differ {how}, and the cap counts them as two. Spell them alike if they \
             are one.",
            issuer.name
        );
        Some(Notice::warning(Code::SimilarIssuers, message).at(data.place(issuer.first.1)).about(issuer.first.0))
    };
    issuers.iter().filter_map(|issuer| warning(issuer, spellings.entry(&issuer.plain).or_insert(issuer.name))).collect()
}

fn is_slip(a: &str, b: &str) -> bool {
    if a.len().abs_diff(b.len()) > 1 {
        return false;
    }
    let mut unlike = a.split_whitespace().zip(b.split_whitespace()).filter(|(a, b)| a != b);
    let is_word = |word: &str| word.len() >= SHORTEST_WORD && !word.contains(|c: char| c.is_ascii_digit());
    matches!((unlike.next(), unlike.next()), (Some((_, word)), None) if is_word(word)) && slips(a, b) == 1
}
