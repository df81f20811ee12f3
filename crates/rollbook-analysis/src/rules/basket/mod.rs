//! The markets of a futures index as a grid: a row each, with its sector, weight, cap, floor and contracts.

mod cells;
mod contracts;
mod lists;
mod markets;
mod pasted;
mod weights;
mod whole;
mod words;

pub use cells::{Column, with_cell, with_sector_cap};
pub use contracts::{ContractKind, with_contracts};
pub use markets::{NewMarket, add_market, add_markets, known_markets, remove_market};
pub use pasted::read_markets;
pub use weights::{scaled_to_hundred, with_method};
pub use whole::{MarketRow, set_markets};
pub(super) use words::{tell_markets, without_what_is_told};

use super::place::{text_of, value_at};
use lists::{FUTURES, bounds_at, entries, items, share, weights_at};
use rollbook::definition::Market;
use rollbook::{Num, read_value};
use serde_json::Value;

/// How a basket's markets get their weights.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Method {
    /// As they are typed.
    Typed,
    /// All the same.
    Equal,
    /// In proportion to value traded.
    Traded,
    /// From the loads of power hubs.
    Loads,
}

/// The grid of a draft, as texts.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Basket {
    /// How the weights are set.
    pub method: Method,
    /// The methods that it could have instead, and its own.
    pub methods: Vec<Method>,
    /// Whether markets and sectors can have caps and floors.
    pub has_limits: bool,
    /// The year from which the weights or limits that are shown hold, where earlier years have others.
    pub from_year: Option<String>,
    /// One for each market.
    pub rows: Vec<Row>,
    /// Each sector's name and its cap.
    pub sectors: Vec<(String, String)>,
}

/// A market in a [`Basket`]. Its numbers are in percent.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Row {
    /// Its code.
    pub id: String,
    /// Its name as a sentence has it.
    pub name: String,
    /// Its sector, or nothing.
    pub sector: String,
    /// None where a rule decides it.
    pub weight: Option<String>,
    /// The most that it gets, or nothing.
    pub cap: String,
    /// The least, or nothing.
    pub floor: String,
    /// How its contracts are chosen.
    pub contracts: Option<ContractKind>,
}

impl Basket {
    /// That of `draft`, if it has markets.
    pub fn of(draft: &Value) -> Option<Basket> {
        let rules = value_at(draft, FUTURES);
        let weighting = &rules["weighting"];
        let has_limits = weighting["targets"].is_object();
        let source = &weighting["targets"]["from"];
        let method = match () {
            _ if weighting["loads"].is_object() => Method::Loads,
            _ if source["volume"].is_object() => Method::Traded,
            _ if source["equal"].is_array() => Method::Equal,
            _ => Method::Typed,
        };
        let methods = match method {
            Method::Loads => vec![Method::Loads],
            _ if has_limits => vec![Method::Typed, Method::Equal, Method::Traded],
            _ => vec![Method::Typed, Method::Equal],
        };
        let markets = rules["markets"].as_array().filter(|markets| markets.iter().all(Value::is_object))?;
        let rows: Vec<Row> = markets.iter().map(|market| Row::of(rules, market, method)).collect();
        let names: indexmap::IndexSet<_> = rows.iter().map(|row| &row.sector).filter(|name| !name.is_empty()).collect();
        let with_cap = |name: &String| {
            let group = items(&weighting["targets"]["groups"]).iter().find(|group| group["name"] == **name);
            (name.clone(), group.map(|group| text_of(&group["cap"])).unwrap_or_default())
        };
        let sectors = names.into_iter().map(with_cap).collect();
        let dated = [(&source["volume"]["eras"], "fromYear"), (&source["yearly"], "year")];
        let from_year = dated.into_iter().find_map(|(list, key)| Some(text_of(&items(list).get(1..)?.last()?[key])));
        Some(Basket { method, methods, has_limits, from_year, rows, sectors })
    }

    /// The sum of the weights that are typed.
    pub fn total(&self) -> Num {
        self.rows.iter().filter_map(|row| row.weight.as_ref()?.parse::<Num>().ok()).sum()
    }

    /// That of the market `id`.
    pub fn row(&self, id: &str) -> Option<&Row> {
        self.rows.iter().find(|row| row.id == id)
    }
}

impl Row {
    fn of(rules: &Value, market: &Value, method: Method) -> Row {
        let id = text_of(&market["id"]);
        let weight = match entries(rules, weights_at(rules), &id).as_slice() {
            [] => (method == Method::Typed).then(|| "0".to_owned()),
            [only] => Some(text_of(&only["percent"])),
            several => Some(several.iter().map(|entry| share(entry)).sum::<Num>().to_string()),
        };
        let bounds = entries(rules, bounds_at(rules), &id).first().copied().unwrap_or(&Value::Null);
        Row {
            name: read_value::<Market>(market).map_or_else(|_| id.clone(), |market| market.label().to_owned()),
            sector: text_of(&market["group"]),
            weight,
            cap: text_of(&bounds["cap"]),
            floor: text_of(&bounds["floor"]),
            contracts: ContractKind::of(contracts::holds_of(rules, &id)),
            id,
        }
    }
}
