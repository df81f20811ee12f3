//! Currency pairs, interest rates and securities, by their names and their publishers' codes.

use super::{Aliases, Meaning, Symbol};
use crate::words::{among, says_nothing};
use rollbook::Currency;
use rollbook::data::Kind;
use rollbook::definition::QuotedIn;

pub const ECB_FIXING: &str = "the ECB's reference rate";

const CURRENCIES: &str = "usd eur gbp cad jpy chf aud nzd sek nok dkk pln czk huf ron bgn isk hrk rub try brl cny cnh hkd \
    idr ils inr krw mxn myr php sgd thb zar twd cyp eek ltl lvl mtl rol sit skk trl aed sar clp cop ars";

/// The currency that a word is the code of, in any case.
pub fn currency(word: &str) -> Option<Currency> {
    (word.len() == 3 && among(CURRENCIES, &word.to_ascii_lowercase()))
        .then(|| word.to_ascii_uppercase().parse().ok())?
}

pub fn pair(base: Currency, quote: Currency, fixing: Option<&'static str>) -> Option<Symbol> {
    (base != quote).then(|| Symbol { kind: Kind::Fx, name: format!("{base}{quote}"), fixing })
}

/// Finds a pair, a rate or a security in text that names no contract, and otherwise any currency that it states.
pub fn read(aliases: &Aliases, text: &str, words: &[String], meaning: &mut Meaning) {
    let words: Vec<&str> = words.iter().map(String::as_str).collect();
    if let Some(symbol) = published(aliases, &words) {
        // The Bundesbank heads its remarks with the series' code and one more word.
        let rest = words.last().filter(|word| **word == "flags").map(|word| word.to_string()).into_iter().collect();
        *meaning = Meaning { rest, ..Meaning::of(symbol) };
        return;
    }
    for at in (0..words.len()).filter(|_| meaning.root.is_none()) {
        let found = spelled_pair(text, &words[at..]).or_else(|| Some((security(words[at])?, 1)));
        if let Some((symbol, length)) = found {
            let rest = words[..at].iter().chain(&words[at + length..]).map(|word| word.to_string()).collect();
            let is_loose_pair = length == 2 && currency(words[at + 1]).is_some() && !text.contains('=');
            *meaning = Meaning { rest, is_loose_pair, ..Meaning::of(symbol) };
            return;
        }
    }
    // A rate's name must stand alone: the SONIA compounded index is not SONIA.
    let is_telling =
        |(at, word): &(usize, &&str)| **word == "index" || !says_nothing(word) || (*at == 0 && **word == "t");
    let name: String = words.iter().enumerate().filter(is_telling).map(|(_, word)| *word).collect();
    if let Some(symbol) = rate(aliases, &name) {
        meaning.symbol = Some(symbol);
        meaning.rest.retain(|word| says_nothing(word));
        (meaning.month, meaning.year) = (None, None);
    }
}

/// The currency that a header or title states, if it states just one.
pub fn stated(text: &str, words: &[String]) -> Option<Currency> {
    let mut codes = words.iter().filter(|word| among("usd eur gbp cad", word)).filter_map(|word| currency(word));
    codes.next().map_or_else(|| sign_in(text), |first| codes.all(|other| other == first).then_some(first))
}

/// The unit that a header or title states. A currency alone states none, since vendors write `USD` above cents.
pub fn quoted_in(text: &str, words: &[String]) -> Option<QuotedIn> {
    let has = |list: &str| words.iter().any(|word| among(list, word));
    let is_per_cent = words.windows(2).any(|pair| pair[0] == "per" && pair[1] == "cent");
    let has_sign = ["¢", "USd", "GBp", "EUc"].iter().any(|sign| text.contains(sign));
    let is_c_per = words.windows(2).any(|pair| pair[0] == "c" && among("lb bu gal", &pair[1]));
    if (has("cent cents usc usx gbx pence") && !is_per_cent) || has_sign || is_c_per {
        return Some(QuotedIn::Cents);
    }
    let has_currency = has("usd dollar dollars") || text.contains('$');
    let is_in_dollars =
        words.windows(2).any(|pair| pair[0] == "in" && pair[1] == "dollars") || text.contains("(dollars)");
    ((has_currency && has("bushel bu pound lb gallon gal")) || is_in_dollars).then_some(QuotedIn::Units)
}

fn rate(aliases: &Aliases, code: &str) -> Option<Symbol> {
    let real = aliases.listed("rate", code).map(|name| Symbol::new(Kind::Rate, name));
    real.or_else(|| Some(Symbol::new(Kind::StandInRate, aliases.listed("stand-in", code)?)))
}

/// A publisher's code, which means one series whatever words surround it.
fn published(aliases: &Aliases, words: &[&str]) -> Option<Symbol> {
    let of = |country| currency(aliases.listed("fred", country)?);
    let at_noon = |base, quote| pair(of(base)?, of(quote)?, Some("the Federal Reserve's noon rate in New York"));
    (0..words.len()).find_map(|at| match words[at..] {
        ["rxi", "us", "n", "b", base] => at_noon(base, "us"),
        ["rxi", "n", "b", quote] if at == 0 => at_noon("us", quote),
        ["exr", _, quote, base, ..] => pair(currency(base)?, currency(quote)?, Some(ECB_FIXING)),
        ["bbex3", _, quote, base, ref source @ ..] => {
            pair(currency(base)?, currency(quote)?, source.starts_with(&["bb", "ac"]).then_some(ECB_FIXING))
        }
        ["eu000a2x2a25", "wt", ..] => Some(Symbol::new(Kind::Rate, "ESTR")),
        [code, ..] if among("iudsoia dff dtb3 wtb3ms tb3ms", code) && code == words[words.len() - 1] => {
            rate(aliases, code)
        }
        [code, ..] if code.starts_with("xudl") => {
            let fixing = Some("the Bank of England's spot rate");
            Some(Symbol { fixing, ..Symbol::new(Kind::Fx, aliases.listed("boe", code)?) })
        }
        [code, ..] if code.starts_with("fx") => {
            let (base, quote) = code[2..].split_at_checked(3)?;
            // It quotes more currencies than are safe to know by three letters alone.
            let base = if quote == "cad" { base.to_ascii_uppercase().parse().ok()? } else { currency(base)? };
            pair(base, currency(quote)?, Some("the Bank of Canada's daily average"))
        }
        [code, ..] => {
            let (quote, base) = code.strip_prefix("dex").or(code.strip_prefix("ex"))?.split_at_checked(2)?;
            at_noon(base, quote)
        }
        [] => None,
    })
}

/// `EURUSD`, `EUR/USD`, `USD per EUR`, Yahoo's `CAD=X`, Refinitiv's `EUR=` or Bloomberg's `EUR Curncy`, with the
/// number of its words.
fn spelled_pair(text: &str, words: &[&str]) -> Option<(Symbol, usize)> {
    let first = currency(words[0].get(..3)?)?;
    let (base, quote, length) = match *words {
        [both, "x", ..] if both.len() == 6 => (first, currency(&both[3..])?, 2),
        [both, ..] if both.len() > 3 => (first, currency(&both[3..])?, 1),
        [_, "per" | "pro" | "je" | "par" | "por" | "for" | "to", "1" | "one", base, ..] => (currency(base)?, first, 4),
        [_, "per" | "pro" | "je" | "par" | "por", base, ..] => (currency(base)?, first, 3),
        [_, "to" | "in", quote, ..] => (first, currency(quote)?, 3),
        [_, "x"] if text.contains('=') => (Currency::USD, first, 2),
        [code] | [code, "curncy"] | [code, "bgn" | "wmco" | "cmpl" | "cmpn", "curncy"]
            if words.len() > 1 || text.ends_with('=') =>
        {
            let is_base = among("eur gbp aud nzd", code);
            if is_base { (first, Currency::USD, words.len()) } else { (Currency::USD, first, words.len()) }
        }
        [_, quote, ..] => (first, currency(quote)?, 2),
        _ => return None,
    };
    Some((pair(base, quote, None)?, length))
}

/// An ISIN, by its shape: two letters, nine letters or digits, and a digit.
fn security(word: &str) -> Option<Symbol> {
    let bytes = word.as_bytes();
    let is_isin = bytes.len() == 12
        && bytes[..2].iter().all(u8::is_ascii_alphabetic)
        && bytes[11].is_ascii_digit()
        && bytes.iter().filter(|byte| byte.is_ascii_digit()).count() >= 4
        && bytes[2..5].iter().any(u8::is_ascii_digit)
        && !among("eu000a2x2a25 eu000a2qqf08", word);
    is_isin.then(|| Symbol::price(&word.to_ascii_uppercase()))
}

/// The currency of the first sign in `text`.
pub fn sign_in(text: &str) -> Option<Currency> {
    text.chars().find_map(|c| match c {
        '€' => Some(Currency::EUR),
        '£' => Some(Currency::GBP),
        '$' => Some(Currency::USD),
        _ => None,
    })
}
