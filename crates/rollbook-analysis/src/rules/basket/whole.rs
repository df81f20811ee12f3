//! The whole grid at once.

use super::contracts::set_holds;
use super::lists::{FUTURES, edit_list, edited, futures_of, items_mut, market_ids};
use super::markets::{code_of, insert, rolled_by_value, set_terms, unknown_market};
use super::*;
use crate::rules::edit::contract_month;
use crate::wire::input;
use crate::{Result, invalid};
use macro_rules_attribute::apply;
use rollbook::Currency;
use serde_json::json;

/// A row of the grid of markets. Weights, caps and floors are in percent.
#[apply(input!)]
#[derive(Default)]
#[serde(default)]
pub struct MarketRow {
    /// Its code, such as `GC`; or the name of a market that Rollbook knows.
    pub id: String,
    /// Its sector.
    pub sector: Option<String>,
    /// Its weight before any cap or floor. If no row has one, typed weights become equal.
    pub weight: Option<Num>,
    /// The most that it gets.
    pub cap: Option<Num>,
    /// The least that it gets.
    pub floor: Option<Num>,
    /// The most that its sector gets. One of the sector's rows is enough.
    pub sector_cap: Option<Num>,
    /// `table`, `nearest`, `annual`, `best roll yield` or `threshold`; or a table's twelve contract months.
    pub contracts: Option<String>,
    /// What it is, as a sentence would have it.
    pub name: Option<String>,
    /// The currency of its prices; by default a known market's own, or else the index's.
    pub currency: Option<Currency>,
    /// What a price is for.
    pub unit: Option<String>,
    /// Units in a lot.
    pub lot_size: Option<Num>,
}

/// `draft` with just these markets, each as its row has it. What no row gives stays as it is.
///
/// ```
/// use rollbook::definition::Definition;
/// use rollbook_analysis::rules::{changes_in_words, read_markets, set_markets};
///
/// let crude = serde_json::from_str(Definition::built_in_json("sp-gsci-crude-oil").unwrap()).unwrap();
/// let basket = set_markets(&crude, &read_markets("CL\t75\nGold\t25").unwrap()).unwrap();
/// assert_eq!(changes_in_words(&crude, &basket)[0], "The index adds gold, at 25%");
/// ```
pub fn set_markets(draft: &Value, rows: &[MarketRow]) -> Result<Value> {
    let ids = codes(draft, rows)?;
    let mut new = rolled_by_value(&with_just(draft, &ids, rows)?, draft);
    let basket = Basket::of(&new).ok_or_else(|| invalid("definition", "expected the rules of a futures index"))?;
    let any = |has: fn(&MarketRow) -> bool| rows.iter().any(has);
    if !basket.has_limits && any(|row| row.cap.or(row.floor).or(row.sector_cap).is_some()) {
        return Err(invalid("markets", "this kind of index has no caps or floors, so leave them out"));
    }
    let is_weighted = any(|row| row.weight.is_some());
    let is_changed = market_ids(value_at(draft, FUTURES)) != ids;
    if is_weighted {
        new = with_method(&new, draft, Method::Typed);
    } else if basket.method == Method::Typed && is_changed {
        new = with_method(&new, draft, Method::Equal);
    }
    let text = |number: Option<Num>| number.map(|number| number.to_string()).unwrap_or_default();
    for (id, row) in ids.iter().zip(rows) {
        let is_by_load = basket.method == Method::Loads && basket.row(id).is_some_and(|own| own.weight.is_none());
        if is_by_load && row.weight.is_some() {
            return Err(invalid("markets", format!("the loads decide the weight of {id}, so leave it out")));
        } else if is_weighted && !is_by_load && row.weight.is_none() {
            return Err(invalid("markets", format!("{id} has no weight. Give one for every market, or for none")));
        }
        let cells = [
            (Column::Sector, any(|row| row.sector.is_some()), row.sector.clone().unwrap_or_default()),
            (Column::Weight, row.weight.is_some(), text(row.weight)),
            (Column::Cap, any(|row| row.cap.is_some()), text(row.cap)),
            (Column::Floor, any(|row| row.floor.is_some()), text(row.floor)),
        ];
        for (column, _, typed) in cells.into_iter().filter(|(_, is_given, _)| *is_given) {
            new = with_cell(&new, draft, id, column, &typed);
        }
    }
    with_their_contracts(with_sector_caps(new, &ids, rows)?, draft, &ids, rows)
}

fn codes(draft: &Value, rows: &[MarketRow]) -> Result<Vec<String>> {
    let (known, mut ids) = (known_markets(), Vec::new());
    for row in rows {
        let id = code_of(draft, &known, &row.id).ok_or_else(|| invalid("markets", unknown_market(&row.id)))?;
        if ids.contains(&id) {
            return Err(invalid("markets", format!("{id} has two rows. Keep one")));
        }
        ids.push(id);
    }
    if ids.is_empty() { Err(invalid("markets", "expected a row for at least one market")) } else { Ok(ids) }
}

/// `draft` with the markets `ids` in their order, and no others.
fn with_just(draft: &Value, ids: &[String], rows: &[MarketRow]) -> Result<Value> {
    let (mut new, known) = (draft.clone(), known_markets());
    let before = market_ids(futures_of(&mut new)?);
    let terms = |(id, row): (&String, &MarketRow)| NewMarket {
        id: id.clone(),
        percent: None,
        name: row.name.clone(),
        currency: row.currency,
        unit: row.unit.clone(),
        lot_size: row.lot_size,
    };
    let markets: Vec<NewMarket> = ids.iter().zip(rows).map(terms).collect();
    for market in markets.iter().filter(|market| !before.contains(&market.id)) {
        insert(&mut new, &known, market, Num::from(10))?;
        new = with_cell(&new, draft, &market.id, Column::Cap, "");
    }
    for id in before.iter().filter(|id| !ids.contains(id)) {
        new = remove_market(&new, id)?;
    }
    Ok(edited(&new, |rules| {
        edit_list(rules, "/markets", |list| list.sort_by_cached_key(|own| ids.iter().position(|id| own["id"] == **id)));
        items_mut(&mut rules["markets"]).iter_mut().zip(&markets).for_each(|(own, given)| set_terms(own, given));
    }))
}

fn with_sector_caps(mut draft: Value, ids: &[String], rows: &[MarketRow]) -> Result<Value> {
    let mut caps = indexmap::IndexMap::new();
    let basket = Basket::of(&draft);
    for (id, cap) in ids.iter().zip(rows).filter_map(|(id, row)| Some((id, row.sector_cap?))) {
        let sector = basket.as_ref().and_then(|basket| basket.row(id)).map(|row| row.sector.as_str());
        let Some(sector) = sector.filter(|sector| !sector.is_empty()) else {
            return Err(invalid("markets", format!("{id} has a sector's cap and no sector")));
        };
        if let Some(other) = caps.insert(sector, cap).filter(|other| *other != cap) {
            return Err(invalid("markets", format!("{sector} is capped at both {other}% and {cap}%. Keep one")));
        }
        draft = with_sector_cap(&draft, sector, &cap.to_string());
    }
    Ok(draft)
}

fn with_their_contracts(mut draft: Value, original: &Value, ids: &[String], rows: &[MarketRow]) -> Result<Value> {
    for (id, text) in ids.iter().zip(rows).filter_map(|(id, row)| Some((id, row.contracts.as_deref()?))) {
        let words = text.split([' ', ',', ';']).filter(|word| !word.is_empty());
        let table: Option<Vec<String>> = words.map(contract_month).collect();
        draft = match (table.filter(|table| table.len() == 12), kind_named(text)) {
            (Some(table), _) => {
                edited(&draft, |rules| set_holds(rules, value_at(original, FUTURES), id, json!({ "table": table })))
            }
            (_, Some(kind)) => with_contracts(&draft, original, std::slice::from_ref(id), kind),
            _ => {
                let kinds = rollbook::words::listed(ContractKind::ALL.map(|kind| format!("“{}”", kind.label())), "or");
                let reason =
                    format!("the contracts of {id} are “{text:.40}”. Expected twelve contract months, {kinds}");
                return Err(invalid("markets", reason));
            }
        };
    }
    Ok(draft)
}

fn kind_named(text: &str) -> Option<ContractKind> {
    let text = text.to_lowercase();
    let kinds: [(ContractKind, &[&str]); 5] = [
        (ContractKind::BestYield, &["yield", "optim"]),
        (ContractKind::Threshold, &["threshold", "steep"]),
        (ContractKind::Nearest, &["near", "front"]),
        (ContractKind::Annual, &["year", "annual"]),
        (ContractKind::Table, &["table"]),
    ];
    kinds.into_iter().find(|(_, words)| words.iter().any(|word| text.contains(word))).map(|(kind, _)| kind)
}
