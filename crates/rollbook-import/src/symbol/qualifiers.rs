//! What a file says beside a market's name that makes it another product: off-peak, another hub, an option.

use super::{Aliases, Meaning};
use crate::words::{among, words};

/// The most words in a listed phrase.
const LONGEST_PHRASE: usize = 3;

/// Words that may rule a market out. Which market is meant is often known only later, from another cell or a title.
#[derive(Clone, PartialEq)]
pub enum Qualifier {
    /// It rules out every contract.
    Certain(String),
    /// A phrase that `aliases.txt` lists as unlike some markets, and the key under which it does.
    Listed { phrase: String, key: String },
    /// A word that names a hub or a product, and is not understood. It rules out the power markets but its own.
    Unknown(String),
    /// A row's exchange, which rules out the markets that are traded elsewhere.
    Venue(String),
    /// A row's description, which rules out the markets that are called otherwise.
    Description(String),
}

impl Qualifier {
    pub fn text(&self) -> &str {
        let (Qualifier::Certain(text)
        | Qualifier::Listed { phrase: text, .. }
        | Qualifier::Unknown(text)
        | Qualifier::Venue(text)
        | Qualifier::Description(text)) = self;
        text
    }
}

impl Aliases {
    /// The listed phrase of over `least` words that `words` start with. `is_whole` says that no word came before.
    pub(super) fn qualifier(&self, words: &[&str], least: usize, is_whole: bool) -> Option<Qualifier> {
        let alone = (is_whole && words.len() == 1).then(|| (1, format!("={}", words[0])));
        let phrases = (least + 1..=words.len().min(LONGEST_PHRASE)).map(|length| (length, words[..length].concat()));
        let (length, key) = phrases.chain(alone).find(|(_, key)| self.unlike.contains_key(key))?;
        Some(Qualifier::Listed { phrase: words[..length].join(" "), key })
    }

    /// Whether `root` is one of a grid's many products.
    pub fn is_power(&self, root: &str) -> bool {
        self.listed("strict", &root.to_ascii_lowercase()).is_some()
    }

    /// Whether a word may stand in the name of the power market `root`.
    pub(super) fn is_own_word(&self, root: &str, word: &str) -> bool {
        self.lines.iter().any(|line| line.0 == "words" && [root, "power"].contains(&line.1) && among(&line.2, word))
    }

    /// What in `meaning` says that it is no future of the market `root`.
    pub fn contradiction<'a>(&self, meaning: &'a Meaning, root: &str) -> Option<&'a str> {
        let covers = |scope: &&str| {
            *scope == "all" || scope.split(',').any(|own| own == root) || (*scope == "power" && self.is_power(root))
        };
        let rules_out = |qualifier: &&Qualifier| match qualifier {
            Qualifier::Certain(_) => true,
            Qualifier::Listed { key, .. } => self.unlike.get(key).is_some_and(|scopes| scopes.iter().any(covers)),
            Qualifier::Unknown(word) => !meaning.is_canonical && self.is_power(root) && !self.is_own_word(root, word),
            Qualifier::Venue(text) => self.has_none_of("venue", root, text),
            Qualifier::Description(text) => !meaning.is_canonical && self.has_none_of("called", root, text),
        };
        meaning.qualifiers.iter().filter(|_| meaning.symbol.is_none()).find(rules_out).map(Qualifier::text)
    }

    /// Whether `list` has words for the market `root`, and `text` has none of them.
    fn has_none_of(&self, list: &str, root: &str, text: &str) -> bool {
        let line = self.lines.iter().find(|line| line.0 == list && line.1.split(',').any(|own| own == root));
        line.is_some_and(|line| !words(text).iter().any(|word| among(&line.2, word)))
    }

    /// Whether something in `meaning` says that it is an option.
    pub fn is_option(&self, meaning: &Meaning) -> bool {
        meaning
            .qualifiers
            .iter()
            .any(|qualifier| among("option options optionen call calls put puts", qualifier.text()))
    }

    /// Whether something in `meaning` rules out the market that it names.
    pub fn is_contradicted(&self, meaning: &Meaning) -> bool {
        meaning.root.as_ref().is_some_and(|root| self.contradiction(meaning, root).is_some())
    }
}
