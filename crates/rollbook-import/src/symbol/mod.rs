//! What a piece of text names: a contract or part of one, a pair, a rate or a bond.

mod contracts;
mod qualifiers;
mod quotes;
mod tickers;

use crate::words::{self, among};
use rollbook::data::{Kind, Source};
use rollbook::definition::{Market, PriceRange, QuotedIn};
use rollbook::{Contract, Currency, Date, Month, Num};
use rustc_hash::FxHashMap;

pub use qualifiers::Qualifier;
pub use quotes::{ECB_FIXING, currency, pair, sign_in};
pub use tickers::PublishedSeries;

/// A series' kind and canonical name.
#[derive(Clone, PartialEq)]
pub struct Symbol {
    pub kind: Kind,
    pub name: String,
    /// Who fixes an FX rate, where the name shows it.
    pub fixing: Option<&'static str>,
}

impl Symbol {
    pub fn new(kind: Kind, name: &str) -> Symbol {
        Symbol { kind, name: name.to_owned(), fixing: None }
    }

    pub fn price(name: &str) -> Symbol {
        Symbol::new(Kind::Price(Source::Exchange), name)
    }
}

/// What some text says of a series. The parts of a contract may come from several places.
#[derive(Clone, Default, PartialEq)]
pub struct Meaning {
    /// A whole name that has no parts.
    pub symbol: Option<Symbol>,
    pub root: Option<String>,
    pub month: Option<u32>,
    /// Below 10, it is the year's last digit.
    pub year: Option<i32>,
    pub vintage: Option<i32>,
    /// Whether it speaks of a front-month or continuous series.
    pub continuous: bool,
    pub currency: Option<Currency>,
    pub quoted_in: Option<QuotedIn>,
    /// The last trading day, until the market is known and settles what that says.
    pub expiry: Option<Date>,
    /// Who priced it, if not the exchange.
    pub source: Option<Source>,
    /// Whether it is a contract in Rollbook's own form, which no title or file name can alter.
    pub is_canonical: bool,
    /// Whether it is a pair such as `USD/EUR`, which some write for dollars per euro and others for its inverse.
    pub is_loose_pair: bool,
    /// A publisher's ticker for an index's levels.
    pub ticker: Option<&'static str>,
    /// What may make it another product than the one that it names.
    pub qualifiers: Vec<Qualifier>,
    /// The words that are no part of the name.
    pub rest: Vec<String>,
}

impl Meaning {
    pub fn of(symbol: Symbol) -> Meaning {
        Meaning { symbol: Some(symbol), ..Meaning::default() }
    }

    /// Whether it picks out one series, at least within a market.
    pub fn is_specific(&self) -> bool {
        self.symbol.is_some() || self.year.is_some()
    }

    pub fn is_complete(&self) -> bool {
        self.symbol.is_some() || (self.root.is_some() && self.year.is_some())
    }

    pub fn names_anything(&self) -> bool {
        self.is_specific() || self.root.is_some()
    }

    /// Whether its market's contracts differ by vintage.
    pub fn has_vintages(&self) -> bool {
        matches!(self.root.as_deref(), Some("CCA" | "RGGI"))
    }

    /// Whether the text was a name and nothing else.
    pub fn is_plain(&self) -> bool {
        self.rest.iter().all(|word| words::says_nothing(word))
    }

    /// Adds those that it does not have.
    pub fn qualify(&mut self, qualifiers: &[Qualifier]) {
        for qualifier in qualifiers {
            if !self.qualifiers.contains(qualifier) {
                self.qualifiers.push(qualifier.clone());
            }
        }
    }

    /// The same with further qualifiers.
    pub fn with(&self, qualifiers: &[Qualifier]) -> Meaning {
        let mut meaning = self.clone();
        meaning.qualify(qualifiers);
        meaning
    }

    /// Takes the pair of `other`, if that states the direction of the pair that this leaves open.
    pub fn orient(&mut self, other: &Meaning) {
        let currencies = |meaning: &Meaning| Currency::pair(&meaning.symbol.as_ref()?.name);
        if self.is_loose_pair
            && !other.is_loose_pair
            && currencies(self)
                .zip(currencies(other))
                .is_some_and(|((a, b), stated)| [(a, b), (b, a)].contains(&stated))
        {
            self.symbol = other.symbol.clone();
            self.is_loose_pair = false;
        }
    }

    /// Takes from `other` what this does not say.
    pub fn fill(&mut self, other: &Meaning) {
        if !self.names_anything() {
            self.symbol = other.symbol.clone();
            self.is_loose_pair = other.is_loose_pair;
        }
        self.orient(other);
        self.qualify(&other.qualifiers);
        self.ticker = self.ticker.or(other.ticker);
        self.is_canonical |= other.is_canonical;
        if self.year.is_none() {
            self.continuous |= other.continuous;
        }
        if self.symbol.is_none() {
            self.root = self.root.take().or_else(|| other.root.clone());
            if self.year.is_none() || other.year.is_none() || self.year == other.year {
                self.month = self.month.or(other.month);
                self.vintage = self.vintage.or(other.vintage);
            }
            self.year = self.year.or(other.year);
        }
        self.currency = self.currency.or(other.currency);
        self.quoted_in = self.quoted_in.or(other.quoted_in);
        self.source = self.source.or(other.source);
    }
}

/// A market that files may name.
#[derive(Clone)]
pub struct Product {
    pub root: String,
    pub currency: Currency,
    /// The month of a contract that is named by its year alone.
    pub month: Option<u32>,
    /// The vintage that its code stands for.
    vintage: Option<i32>,
    pub quoted_in: QuotedIn,
    pub is_power: bool,
    /// The day before which it was quoted tenfold, and the price over which one of then is still on that scale.
    pub tenfold: Option<(Date, f64)>,
}

impl Product {
    fn new(root: &str, currency: Currency, month: Option<u32>) -> Product {
        let root = root.to_owned();
        Product { root, currency, month, vintage: None, quoted_in: QuotedIn::Units, is_power: false, tenfold: None }
    }
}

/// The built-in aliases, with those of a definition.
#[derive(Default)]
pub struct Aliases {
    products: Vec<Product>,
    /// The roots of the index in hand, each with its plausible prices.
    in_hand: Vec<(String, Option<PriceRange>)>,
    /// Products by their codes, in lower case.
    codes: FxHashMap<String, usize>,
    /// Products by the codes that count only with a month, each with whether it needs a further sign.
    dated: FxHashMap<String, (usize, bool)>,
    /// The phrases that name other products, each with the markets that it rules out.
    unlike: FxHashMap<String, Vec<&'static str>>,
    /// The other lines of the built-in list: what is listed, its name, and its codes in lower case.
    lines: Vec<(&'static str, &'static str, String)>,
}

impl Aliases {
    pub fn new(markets: &[Market]) -> Aliases {
        let mut aliases = Aliases::default();
        for line in include_str!("aliases.txt").lines().filter(|line| !line.starts_with('#')) {
            match line.split(' ').collect::<Vec<_>>().as_slice() {
                ["market", root, currency, month, codes @ ..] => {
                    let month = month.parse().ok().filter(|month| *month > 0);
                    aliases.add(Product::new(root, currency.parse().unwrap_or(Currency::USD), month), codes);
                }
                ["dated", root, codes @ ..] => {
                    aliases.add_dated(root, codes, markets.iter().any(|market| market.root() == *root))
                }
                ["vintage", root, year, code] => aliases.add_vintage(root, year.parse().ok(), code),
                ["cents", "own", roots @ ..] => aliases.each(roots, |product| product.quoted_in = QuotedIn::Cents),
                ["tenfold", root, until, least] => {
                    aliases.each(&[root], |product| product.tenfold = until.parse().ok().zip(least.parse().ok()));
                }
                ["unlike", scope, phrases @ ..] => {
                    for phrase in phrases {
                        aliases.unlike.entry(phrase.to_ascii_lowercase()).or_default().push(scope);
                    }
                }
                [list, name, codes @ ..] => aliases.lines.push((list, name, codes.join(" ").to_ascii_lowercase())),
                _ => {}
            }
        }
        for at in 0..aliases.products.len() {
            aliases.products[at].is_power = aliases.is_power(&aliases.products[at].root);
        }
        for market in markets {
            let codes: Vec<&str> = market.aliases.iter().chain([&market.id]).map(String::as_str).collect();
            let built_in = aliases.product(market.root()).cloned();
            let product = Product {
                currency: market.currency,
                vintage: None,
                quoted_in: market.quoted_in.unwrap_or(QuotedIn::Units),
                is_power: market.is_power(),
                ..built_in.unwrap_or_else(|| Product::new(market.root(), market.currency, None))
            };
            aliases.add(product, &codes);
            aliases.in_hand.push((market.root().to_owned(), market.plausible_prices()));
        }
        aliases
    }

    fn add(&mut self, product: Product, codes: &[&str]) {
        for code in codes.iter().chain([&product.root.as_str()]) {
            self.codes.insert(words::words(code).concat(), self.products.len());
        }
        self.products.push(product);
    }

    fn each(&mut self, roots: &[&str], change: impl Fn(&mut Product)) {
        self.products.iter_mut().filter(|product| roots.contains(&product.root.as_str())).for_each(change);
    }

    /// The first market of the index in hand that could have this price. With no index in hand, it is the first listed.
    pub fn likeliest_market(&self, price: Num) -> Option<&str> {
        let fits = |range: &Option<PriceRange>| range.is_none_or(|range| range.from <= price && price <= range.to);
        match self.in_hand.as_slice() {
            [] => self.products.first().map(|product| product.root.as_str()),
            markets => markets.iter().find(|(_, range)| fits(range)).map(|(root, _)| root.as_str()),
        }
    }

    /// How many months after its last trading day a contract of `root` delivers, where that is known.
    pub fn months_to_delivery(&self, root: &str) -> Option<u32> {
        self.listed("expires", &root.to_ascii_lowercase())?.parse().ok()
    }

    pub fn has_weeklies(&self, root: &str) -> bool {
        self.listed("weeklies", &root.to_ascii_lowercase()).is_some()
    }

    /// The market that a word of a file's name stands for, although it needs a month anywhere else.
    pub fn market_in_name(&self, word: &str) -> Option<&str> {
        self.by_dated_code(word, false).filter(|_| word.len() > 2).map(|product| product.root.as_str())
    }

    fn add_dated(&mut self, root: &str, codes: &[&str], is_in_index: bool) {
        for code in codes {
            let needs_sign = code.starts_with('?') && !is_in_index;
            self.dated.insert(code.trim_start_matches('?').to_ascii_lowercase(), (self.products.len(), needs_sign));
        }
        self.products.push(Product::new(root, Currency::USD, None));
    }

    /// The market of a code that stands before a contract's month. `is_signed` admits the shortest codes.
    fn by_dated_code(&self, code: &str, is_signed: bool) -> Option<&Product> {
        self.dated.get(code).filter(|(_, needs_sign)| is_signed || !needs_sign).map(|(at, _)| &self.products[*at])
    }

    /// Whether the prices of `root` may be written in eighths.
    pub fn has_eighths(&self, root: &str) -> bool {
        self.listed("eighths", &root.to_ascii_lowercase()).is_some()
    }

    fn add_vintage(&mut self, root: &str, vintage: Option<i32>, code: &str) {
        if let Some(product) = self.product(root).cloned() {
            self.codes.insert(code.to_ascii_lowercase(), self.products.len());
            self.products.push(Product { vintage, ..product });
        }
    }

    /// The market of a code that means it only among other signs, such as ICE's `C`.
    pub fn terse(&self, code: &str) -> Option<&'static str> {
        (code.len() == 1).then(|| self.listed("terse", &code.to_ascii_lowercase()))?
    }

    fn by_code(&self, code: &str) -> Option<&Product> {
        self.codes.get(code).map(|at| &self.products[*at])
    }

    /// The market whose code or name is the most of `words` from the first on, and how many they are.
    fn by_name(&self, words: &[&str]) -> Option<(&Product, usize)> {
        let mut name = String::new();
        let mut found = None;
        // Single letters run together into codes by chance.
        for (at, word) in words.iter().take(if words.first()?.len() > 1 { 8 } else { 1 }).enumerate() {
            name += word;
            found = self.by_code(&name).map(|product| (product, at + 1)).or(found);
        }
        found
    }

    /// The market whose contracts begin with `root`.
    pub fn product(&self, root: &str) -> Option<&Product> {
        self.products.iter().rfind(|product| product.root == root)
    }

    /// The name that `code` has in one of the built-in lists.
    fn listed(&self, list: &str, code: &str) -> Option<&'static str> {
        self.lines.iter().find(|line| line.0 == list && among(&line.2, code)).map(|line| line.1)
    }

    /// What `text` says, if it is a contract in Rollbook's own form.
    pub fn canonical(&self, text: &str) -> Option<Meaning> {
        let in_capitals =
            || text.to_ascii_uppercase().parse().ok().filter(|own: &Contract| self.product(&own.root).is_some());
        let Contract { root, month, vintage } = text.parse().ok().or_else(in_capitals)?;
        let product = self.by_code(&root.to_ascii_lowercase());
        let vintage = product.and_then(|product| product.vintage).filter(|_| vintage == month.year()).or(Some(vintage));
        let root = Some(product.map_or(root, |product| product.root.clone()));
        let (year, month) = (Some(month.year()), Some(month.number()));
        Some(Meaning { root, month, year, vintage, is_canonical: true, ..Meaning::default() })
    }

    /// What a cell, header, title or name says.
    pub fn meaning(&self, text: &str) -> Meaning {
        if let Some(meaning) = self.canonical(text) {
            return meaning;
        }
        let words = words::words(&text.replace("€ST", "EST"));
        let mut meaning = contracts::read(self, text, &words);
        if !meaning.is_complete() {
            quotes::read(self, text, &words, &mut meaning);
        }
        if meaning.symbol.as_ref().is_none_or(|symbol| symbol.kind != Kind::Fx) {
            meaning.currency = quotes::stated(text, &words);
        }
        let is_bloomberg = words.iter().any(|word| word == "comdty" || word.starts_with("xb"));
        let is_in_cents = |root: &String| self.listed("cents", &root.to_ascii_lowercase()).is_some();
        let of_vendor = (is_bloomberg && meaning.root.as_ref().is_some_and(is_in_cents)).then_some(QuotedIn::Cents);
        meaning.quoted_in = quotes::quoted_in(text, &words).or(of_vendor);
        meaning.source = words.iter().find_map(|word| Source::named(word));
        meaning.ticker = PublishedSeries::among(&words).map(|published| published.ticker);
        meaning.qualifiers.extend(meaning.ticker.map(|ticker| Qualifier::Certain(ticker.to_owned())));
        meaning
    }

    /// Whether `meaning` has all that a name needs.
    pub fn is_whole(&self, meaning: &Meaning) -> bool {
        meaning.symbol.is_some() || self.contract(meaning, Date::EPOCH).is_some()
    }

    /// Whether `text`, which is no contract, starts like a canonical one of a known market: `EUA-2020-13`.
    pub fn is_near_miss(&self, text: &str) -> bool {
        text.split_once('-').is_some_and(|(root, rest)| {
            self.product(&root.to_ascii_uppercase()).is_some() && rest.starts_with(|c: char| c.is_ascii_digit())
        })
    }

    /// The contract that `meaning` names, in a series that has a price on `day`.
    pub fn contract(&self, meaning: &Meaning, day: Date) -> Option<Contract> {
        let root = meaning.root.clone()?;
        let mut year = meaning.year?;
        let number = meaning.month.or_else(|| self.product(&root)?.month)?;
        if year < 10 {
            // The first such contract that has not expired; a last settlement can come just after the month's end.
            let from = (day - 7).month();
            year += from.year() / 10 * 10;
            year += if Month::new(year, number) < from { 10 } else { 0 };
        }
        Some(Contract { root, month: Month::new(year, number), vintage: meaning.vintage.unwrap_or(year) })
    }
}
