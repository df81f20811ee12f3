//! What a file's hints, titles, sheet and name say about all of its series.

use crate::Hints;
use crate::diagnostics::{Diagnostics, quoted};
use crate::layout::Layout;
use crate::symbol::{Aliases, ECB_FIXING, Meaning, Symbol, currency, pair};
use crate::words::{Role, among, role, role_of_words, words};
use rollbook::data::Kind;
use rollbook::{Code, Contract, Currency};

/// Words that make a month in a title the time of something, and not a contract.
const OF_A_TIME: &str =
    "of since from until through downloaded updated exported generated created retrieved stand seit bis";

#[derive(Default)]
pub struct NameClues {
    /// The series that the `symbol` hint names.
    pub hinted: Option<Meaning>,
    /// What is said plainly enough to settle a series' name.
    pub said: Meaning,
    /// What is only suggested, for a proposal.
    pub suggested: Meaning,
    /// The currency that columns headed by other currencies are prices of.
    base: Option<(Currency, Option<&'static str>)>,
}

impl NameClues {
    pub fn new(layout: &Layout, hints: &Hints, aliases: &Aliases, diagnostics: &mut Diagnostics) -> NameClues {
        let mut clues = NameClues::default();
        for (hint, is_market) in [(&hints.market, true), (&hints.symbol, false)] {
            if let Some(hint) = hint {
                clues.take_hint(hint.trim(), is_market, aliases, diagnostics);
            }
        }
        let mut titles: Vec<Meaning> = layout.titles.iter().map(|title| aliases.meaning(title)).collect();
        // Titles that name several series describe none of them.
        let differ = |a: &Meaning, b: &Meaning| {
            a.root != b.root || a.symbol != b.symbol || a.year.zip(b.year).is_some_and(|(a, b)| a != b)
        };
        let named: Vec<&Meaning> =
            titles.iter().filter(|title| title.root.is_some() || title.symbol.is_some()).collect();
        if named.iter().any(|title| differ(title, named[0])) {
            titles.clear();
        }
        // A title that is a month alone is as likely to be the month of the report.
        let is_label =
            |title: &String| matches!(role(title.split(':').next().unwrap_or(title)), Role::Id | Role::Expiry);
        let is_labelled = layout.titles.iter().any(is_label);
        for title in titles {
            let stands = title.root.is_some()
                || title.symbol.is_some()
                || title.year.is_none()
                || (is_labelled && title.is_plain());
            clues.take(title, stands);
        }
        if let Some(sheet) = &hints.sheet {
            let meaning = aliases.meaning(sheet);
            let stands = meaning.month.is_some() || meaning.is_plain();
            clues.take(meaning, stands);
        }
        let path = hints
            .sheet
            .as_ref()
            .and_then(|sheet| diagnostics.file.strip_suffix(sheet.as_str()))
            .unwrap_or(&diagnostics.file);
        for (depth, part) in path.rsplit(['/', '\\']).filter(|part| !part.is_empty()).take(4).enumerate() {
            clues.take_name(stem(part), depth == 0, aliases);
        }
        clues.base =
            clues.base.or_else(|| is_ecb(layout, &diagnostics.file).then_some((Currency::EUR, Some(ECB_FIXING))));
        clues
    }

    fn take_hint(&mut self, hint: &str, is_market: bool, aliases: &Aliases, diagnostics: &mut Diagnostics) {
        let meaning = aliases.meaning(hint);
        let is_plain = meaning.is_plain() && !meaning.continuous;
        if let Some(base) = currency(hint) {
            self.base = Some((base, None));
        } else if is_plain && meaning.root.is_some() && meaning.year.is_none() && meaning.month.is_none() {
            self.said.root = meaning.root;
        } else if is_market && Contract::is_root(hint) {
            self.said.root = Some(hint.to_owned());
        } else if !is_market && is_plain && aliases.is_whole(&meaning) {
            self.hinted = Some(meaning);
        } else if is_market || hint.is_empty() || meaning.continuous || aliases.is_near_miss(hint) {
            let expected = if is_market {
                "a market such as EUA"
            } else {
                "one contract such as EUA-2022-12, a pair, a rate or a bond's id"
            };
            diagnostics.error(0, Code::InvalidSymbol, format!("the hint {} is not {expected}.", quoted(hint)));
        } else {
            let is_pair = Currency::pair(hint)
                .is_some_and(|(a, b)| currency(&a.to_string()).or(currency(&b.to_string())).is_some());
            self.hinted = Some(Meaning::of(if is_pair { Symbol::new(Kind::Fx, hint) } else { Symbol::price(hint) }));
        }
    }

    /// Takes what some text says. Its market always counts; the rest only if it `stands`.
    fn take(&mut self, mut meaning: Meaning, stands: bool) {
        if meaning.rest.iter().any(|word| among(OF_A_TIME, word)) && meaning.symbol.is_none() && meaning.month.is_some()
        {
            self.suggested.fill(&meaning);
            (meaning.month, meaning.year) = (None, None);
        }
        self.suggested.fill(&meaning);
        if !stands {
            (meaning.symbol, meaning.month, meaning.year) = (None, None, None);
        }
        if meaning.year.is_none() {
            meaning.month = None;
        }
        meaning.opis = false;
        self.said.fill(&meaning);
    }

    /// A name settles a pair that it spells, a whole contract or a market. A folder's name settles only a market.
    fn take_name(&mut self, name: &str, is_file: bool, aliases: &Aliases) {
        let mut meaning = aliases.meaning(name);
        let words = words(name);
        let stands = match &meaning.symbol {
            Some(symbol) => symbol.kind == Kind::Fx,
            None => meaning.month.is_some() && role_of_words(&meaning.rest) != Role::Other,
        };
        // Investing.com's name for a front-month series.
        meaning.continuous |= !meaning.is_specific() && words.concat().contains("futureshistoricaldata");
        meaning.currency = meaning.currency.filter(|_| is_file);
        let mut stands = stands && is_file;
        if meaning.root.is_none() && meaning.symbol.is_none() {
            // "report 2022-12" is no contract, though "Dec22" is.
            stands &= meaning.rest.is_empty();
        }
        self.take(meaning, stands);
        if is_file && self.suggested.year.is_none() {
            let last = words.last().map_or("", |word| word.trim_start_matches(char::is_alphabetic));
            let is_part_of_date =
                words.iter().filter(|word| word.starts_with(|c: char| c.is_ascii_digit())).count() > 1;
            self.suggested.year = match last.parse() {
                Ok(year @ 5..70) if last.len() == 2 && !is_part_of_date => Some(2000 + year),
                Ok(year @ 2005..2070) if !is_part_of_date => Some(year),
                _ => None,
            };
        }
    }

    pub fn has_base(&self) -> bool {
        self.base.is_some()
    }

    /// The pair that a column or cell means by a currency alone.
    pub fn pair_with(&self, text: &str) -> Option<Symbol> {
        let (base, fixing) = self.base?;
        pair(base, currency(text)?, fixing)
    }
}

/// A name without its extensions, or the " (1)" of a second download.
fn stem(mut name: &str) -> &str {
    while let Some((stem, extension)) = name.rsplit_once('.')
        && among("csv tsv txt dat xlsx xls xlsm xlsb ods gz zip", &extension.to_ascii_lowercase())
    {
        name = stem;
    }
    name.strip_suffix(')')
        .and_then(|name| name.rsplit_once('('))
        .filter(|(_, copy)| copy.parse::<u8>().is_ok())
        .map_or(name, |(stem, _)| stem)
}

/// The ECB's reference file has a column for each currency but the euro, starting with the dollar.
fn is_ecb(layout: &Layout, file: &str) -> bool {
    let names = layout.columns.iter().filter(|column| column.may_hold_values() && !column.labels.is_empty());
    let Some(codes) = names.map(|column| currency(&column.name)).collect::<Option<Vec<_>>>() else { return false };
    let is_named = words(file).iter().any(|word| among("ecb ezb bce eurofxref", word));
    !codes.contains(&Currency::EUR) && (is_named || (codes.len() > 1 && codes.contains(&Currency::USD)))
}
