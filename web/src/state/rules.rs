//! Definitions, and the little that the views need to know of one.

use rollbook::definition::{Definition, Family, Weighting};
use rollbook::{Num, read_json};
use rollbook_protocol::{Index, Json};
use serde::{Deserialize, Serialize};
use serde_json::Value;
use std::rc::Rc;

/// Rules as their author wrote them, which is what is hashed and downloaded. A draft need not be valid.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(from = "String", into = "String")]
pub struct WrittenRules {
    text: Rc<str>,
    /// There are none while the text does not have a definition's shape.
    typed: Option<Rc<Definition>>,
}

impl PartialEq for WrittenRules {
    fn eq(&self, other: &WrittenRules) -> bool {
        self.text == other.text
    }
}

impl From<String> for WrittenRules {
    fn from(text: String) -> WrittenRules {
        WrittenRules::new(&text)
    }
}

impl From<WrittenRules> for String {
    fn from(definition: WrittenRules) -> String {
        definition.text().to_owned()
    }
}

impl WrittenRules {
    pub fn new(text: &str) -> WrittenRules {
        WrittenRules { text: text.into(), typed: read_json(text).ok().map(Rc::new) }
    }

    pub fn of(document: &Value) -> WrittenRules {
        WrittenRules::new(&document.to_string())
    }

    pub fn text(&self) -> &str {
        &self.text
    }

    pub fn typed(&self) -> Option<&Definition> {
        self.typed.as_deref()
    }

    /// As the forms take it. Text that is no JSON is null.
    pub fn document(&self) -> Value {
        serde_json::from_str(&self.text).unwrap_or_default()
    }

    /// As a request names it.
    pub fn index(&self) -> Index {
        Json::from_text(self.text.trim().to_owned())
    }
}

/// A definition that the engine has accepted.
#[derive(Debug, PartialEq)]
pub struct Rules {
    /// As a request names it.
    pub index: Index,
    /// As its author wrote it.
    pub document: Value,
    pub typed: Rc<Definition>,
}

impl Rules {
    /// `written` is what `index` is or names.
    pub fn new(index: Index, written: &WrittenRules) -> Option<Rules> {
        Some(Rules { index, document: written.document(), typed: written.typed.clone()? })
    }

    fn weighting(&self) -> Option<&Weighting> {
        Some(&self.typed.futures()?.weighting)
    }

    pub fn are_for_bonds(&self) -> bool {
        matches!(self.typed.family, Family::Bonds(_))
    }

    pub fn have_several_markets(&self) -> bool {
        self.typed.all_markets().len() > 1
    }

    /// An index of one market at a fixed target, on a fixed schedule, has nothing to review.
    pub fn have_reviews(&self) -> bool {
        let chooses =
            self.typed.futures().is_some_and(|rules| rules.schedules.iter().any(|each| each.holds.follows_curve()));
        chooses || self.have_several_markets() || matches!(self.weighting(), Some(Weighting::Loads(_)))
    }

    pub fn have_trading_hours(&self) -> bool {
        self.typed.futures().is_some_and(|rules| rules.hours.is_some())
    }

    pub fn document_title(&self) -> Option<&str> {
        Some(&self.typed.document.as_ref()?.title)
    }

    /// The limits in percent on the largest market and on any other, with whose they are.
    pub fn concentration_limits(&self) -> Vec<(Num, &'static str)> {
        let Some(Weighting::Constant(weighting)) = self.weighting() else { return Vec::new() };
        let limits = weighting.concentration.iter();
        limits.flat_map(|limits| [(limits.largest.0, "one market"), (limits.others.0, "any other")]).collect()
    }

    /// The hubs' weights in percent as the publisher printed them.
    pub fn published_weights(&self) -> Vec<(&str, Num)> {
        let Some(Weighting::Loads(weighting)) = self.weighting() else { return Vec::new() };
        weighting.published_weights.iter().map(|each| (each.market.as_str(), each.percent.0)).collect()
    }
}
