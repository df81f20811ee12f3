//! A checked definition, and the little that the views need to know of it.

use rollbook::Num;
use rollbook_protocol::Index;
use serde_json::Value;

#[derive(Debug, PartialEq)]
pub struct Rules {
    /// As a request names it.
    pub index: Index,
    /// As its author wrote it.
    pub document: Value,
}

impl Rules {
    fn part(&self, pointer: &str) -> Option<&Value> {
        self.document.pointer(pointer).filter(|part| !part.is_null())
    }

    fn number(part: &Value) -> Option<Num> {
        serde_json::from_value(part.clone()).ok()
    }

    /// The ids of the markets in a document, which need not be valid.
    pub fn markets_of(document: &Value) -> Vec<&str> {
        let markets = document["family"]["futures"]["markets"].as_array().into_iter().flatten();
        markets.filter_map(|market| market["id"].as_str()).collect()
    }

    pub fn are_for_bonds(&self) -> bool {
        self.part("/family/bonds").is_some()
    }

    pub fn have_several_markets(&self) -> bool {
        self.part("/family/futures/markets/1").is_some()
    }

    /// An index of one market at a fixed target has nothing to review.
    pub fn have_reviews(&self) -> bool {
        self.have_several_markets() || self.part("/family/futures/weighting/loads").is_some()
    }

    pub fn have_trading_hours(&self) -> bool {
        self.part("/family/futures/hours").is_some()
    }

    pub fn document_title(&self) -> Option<&str> {
        self.part("/document/title")?.as_str()
    }

    /// The limits in percent on the largest market and on any other, with whose they are.
    pub fn concentration_limits(&self) -> Vec<(Num, &'static str)> {
        let limits = self.part("/family/futures/weighting/constant/concentration");
        let limit = |(field, whose)| Some((Rules::number(limits?.get(field)?)?, whose));
        [("largest", "one market"), ("others", "any other")].into_iter().filter_map(limit).collect()
    }

    /// The hubs' weights in percent as the publisher printed them.
    pub fn published_weights(&self) -> Vec<(&str, Num)> {
        let all = self.part("/family/futures/weighting/loads/publishedWeights").and_then(Value::as_array);
        all.into_iter()
            .flatten()
            .filter_map(|each| Some((each["market"].as_str()?, Rules::number(&each["percent"])?)))
            .collect()
    }
}
