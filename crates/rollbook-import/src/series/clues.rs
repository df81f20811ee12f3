//! What a file's hints, titles, sheet and name say about all of its series.

use crate::Hints;
use crate::cell::date;
use crate::diagnostics::{Diagnostics, quoted};
use crate::layout::{Layout, in_name};
use crate::symbol::{Aliases, ECB_FIXING, Meaning, Qualifier, Symbol, currency, pair};
use crate::words::{Role, among, role, role_of_words, words};
use rollbook::data::Kind;
use rollbook::{Code, Contract, Currency, Date};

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
    /// The date in the file's name.
    pub named_day: Option<Date>,
    /// What may make the file's series other products, each with the market that it is said of, if one is named.
    qualifiers: Vec<(Qualifier, Option<String>)>,
    /// The same, but only for series that take their market from the file's name.
    name_qualifiers: Vec<Qualifier>,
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
        let has_market_hint = clues.said.root.is_some();
        let mut titles: Vec<Meaning> = layout.titles.iter().map(|title| heading(title, aliases)).collect();
        let vintages = layout.titles.windows(2).filter(|pair| role(&pair[0]) == Role::Vintage);
        titles.extend(vintages.map(|pair| super::key_meaning(&pair[1], Role::Vintage, None, aliases)));
        // Titles that name several series describe none of them.
        let differ = |a: &Meaning, b: &Meaning| {
            (&a.root, &a.symbol, a.ticker) != (&b.root, &b.symbol, b.ticker)
                || a.year.zip(b.year).is_some_and(|(a, b)| a != b)
        };
        let named: Vec<&Meaning> = titles
            .iter()
            .filter(|title| title.root.is_some() || title.symbol.is_some() || title.ticker.is_some())
            .collect();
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
            let meaning = heading(sheet, aliases);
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
        clues.named_day = in_name(path).and_then(|text| date::parse(&text)?.day(None));
        if has_market_hint {
            (clues.qualifiers, clues.name_qualifiers) = (vec![], vec![]);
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
        // A title may name the index that the prices are for.
        let qualifiers = std::mem::take(&mut meaning.qualifiers).into_iter().filter(|_| meaning.ticker.is_none());
        self.qualifiers.extend(qualifiers.map(|qualifier| (qualifier, meaning.root.clone())));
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
        meaning.source = None;
        meaning.is_canonical = false;
        self.said.fill(&meaning);
    }

    /// A name settles a pair that it spells, a whole contract or a market. A folder's name settles only a market.
    fn take_name(&mut self, name: &str, is_file: bool, aliases: &Aliases) {
        let mut meaning = heading(name, aliases);
        let words = words(name);
        if meaning.root.is_none() && meaning.symbol.is_none() {
            let mut markets = words.iter().filter_map(|word| aliases.market_in_name(word));
            meaning.root = markets.next().filter(|first| markets.all(|other| other == *first)).map(str::to_owned);
        }
        let stands = match &meaning.symbol {
            Some(symbol) => symbol.kind == Kind::Fx,
            None => meaning.month.is_some() && role_of_words(&meaning.rest) != Role::Other,
        };
        // Investing.com's name for a front-month series.
        meaning.continuous |= !meaning.is_specific() && words.concat().contains("futureshistoricaldata");
        meaning.currency = meaning.currency.filter(|_| is_file);
        meaning.quoted_in = meaning.quoted_in.filter(|_| is_file);
        if !is_file && meaning.root.is_none() {
            meaning.qualifiers.clear();
        }
        (meaning.vintage, meaning.ticker) =
            (meaning.vintage.filter(|_| is_file || meaning.root.is_some()), meaning.ticker.filter(|_| is_file));
        // eua_2.csv may be the second of two files, and a folder may hold many things.
        let is_weak = |qualifier: &mut Qualifier| !is_file || qualifier.text().ends_with(" 2");
        self.name_qualifiers.extend(meaning.qualifiers.extract_if(.., is_weak));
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

    /// Adds to a series' meaning what the titles and names say against it.
    pub fn qualify(&self, meaning: &mut Meaning) {
        if meaning.root.is_none() {
            meaning.qualify(&self.name_qualifiers);
        }
        for (qualifier, root) in self.qualifiers.iter() {
            if !meaning.is_canonical && (root.is_none() || meaning.root.is_none() || *root == meaning.root) {
                meaning.qualify(std::slice::from_ref(qualifier));
            }
        }
    }

    pub fn has_qualifiers(&self) -> bool {
        !self.qualifiers.is_empty() || !self.name_qualifiers.is_empty()
    }

    /// The vintage of all the file's contracts. One that is given with an expiry is only that contract's.
    pub fn vintage(&self) -> Option<i32> {
        self.said.vintage.filter(|_| self.said.year.is_none())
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

/// What a title or a name says. One that lists several things, or runs on as prose, rules nothing out.
fn heading(text: &str, aliases: &Aliases) -> Meaning {
    let mut meaning = aliases.meaning(text);
    let words = words(text);
    if words.len() > 14 || text.contains('&') || words.iter().any(|word| among("and und et", word)) {
        meaning.qualifiers.clear();
    }
    meaning
}

/// A name without its extensions, or the " (1)" of a second download.
fn stem(mut name: &str) -> &str {
    while let Some((stem, extension)) = name.rsplit_once('.')
        && among("csv tsv txt dat prn htm html xml xlsx xls xlsm xlsb ods gz zip", &extension.to_ascii_lowercase())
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
