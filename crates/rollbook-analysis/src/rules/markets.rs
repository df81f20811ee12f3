//! Adding a market to a draft and taking one out, with every rule that names it.

use crate::wire::{document, input};
use crate::{Result, invalid};
use indexmap::IndexMap;
use macro_rules_attribute::apply;
use rollbook::definition::{Definition, Market, Schedule, Weighting};
use rollbook::{Currency, Num};
use serde_json::{Value, json};

/// A market to add. One of a built-in index brings its own terms and contracts, and needs only its `id`.
#[apply(input!)]
#[derive(Default)]
pub struct NewMarket {
    /// The first part of its contracts' names, such as `GC`.
    pub id: String,
    /// Its share in percent, for which the others make room; where targets follow trading, its cap. 10 by default.
    pub percent: Option<Num>,
    /// What it is, as a sentence would have it.
    pub name: Option<String>,
    /// The currency of its prices; by default the index's.
    pub currency: Option<Currency>,
    /// What a price is for.
    pub unit: Option<String>,
    /// Units in a lot.
    pub lot_size: Option<Num>,
}

/// The markets of the built-in indices that any index with targets or constant weights could hold, with their schedules.
pub fn known_markets() -> Vec<(Market, Schedule)> {
    let mut known = IndexMap::new();
    for index in Definition::built_in_ids().filter_map(|id| Definition::built_in(id).ok()) {
        let has_window = |rules: &&rollbook::definition::FuturesRules| rules.roll.between_expiries.is_none();
        let Some(rules) =
            index.futures().filter(has_window).filter(|rules| matches!(rules.weighting, Weighting::Targets(_)))
        else {
            continue;
        };
        for market in &rules.markets {
            let schedule = rules.schedules.iter().find(|schedule| schedule.id == market.schedule);
            schedule.map(|schedule| known.entry(market.id.clone()).or_insert((market.clone(), schedule.clone())));
        }
    }
    known.into_values().collect()
}

/// `draft` with one more market. One that Rollbook does not know holds the contracts of the draft's first schedule.
pub fn add_market(draft: &Value, new: &NewMarket) -> Result<Value> {
    let id = new.id.trim().to_uppercase();
    let percent = new.percent.unwrap_or(Num::from(10));
    let mut draft = draft.clone();
    let currency = draft["currency"].clone();
    let rules = futures_of(&mut draft)?;
    if rules["weighting"]["loads"].is_object() {
        return Err(invalid(
            "market",
            "this index weights power hubs by their loads, so a market cannot be added by its share",
        ));
    } else if id.is_empty() || items(&mut rules["markets"]).any(|market| market["id"] == id) {
        return Err(invalid("id", "expected the code of a market that the index does not have yet"));
    } else if !percent.is_positive() || percent >= Num::HUNDRED {
        return Err(invalid("percent", format!("found {percent}, expected a share above 0 and below 100")));
    }
    let mut market = json!({ "id": id, "currency": currency, "unit": "unit", "lotSize": "1000", "schedule": rules["schedules"][0]["id"] });
    if let Some((known, schedule)) = known_markets().into_iter().find(|(market, _)| market.id == id) {
        let holds = document(&schedule.holds);
        let alike = items(&mut rules["schedules"]).find(|own| own["holds"] == holds).map(|own| own["id"].clone());
        market = document(&known);
        market["schedule"] = alike.unwrap_or_else(|| {
            push(&mut rules["schedules"], json!({ "id": id.to_lowercase(), "holds": holds }));
            id.to_lowercase().into()
        });
    }
    let given = json!({ "name": new.name, "currency": new.currency, "unit": new.unit, "lotSize": new.lot_size });
    for (key, value) in given.as_object().into_iter().flatten().filter(|(_, value)| !value.is_null()) {
        market[key] = value.clone();
    }
    push(&mut rules["markets"], market);

    let entry = |more: Value| {
        let mut entry = more;
        entry["market"] = id.as_str().into();
        entry["percent"] = percent.to_string().into();
        entry
    };
    each_list(&mut rules["weighting"], &mut |key, list| match key {
        "fixed" | "weights" => {
            rescale(list, Num::HUNDRED - percent);
            list.push(entry(json!({})));
        }
        "constituents" => {
            let rest = total(list) * (Num::HUNDRED - percent) / Num::HUNDRED;
            rescale(list, rest);
            list.push(entry(json!({ "id": id, "yearsOut": 0 })));
        }
        "markets" if list.iter().all(Value::is_object) => {
            list.push(json!({ "market": id, "cap": percent.to_string() }))
        }
        _ => {}
    });
    Ok(draft)
}

/// `changed`, with each market that `original` lacks reduced to its code, and without the schedules that came with them.
pub(crate) fn with_new_markets_named_only(original: &Value, changed: &Value) -> Value {
    let mut changed = changed.clone();
    let is_old = |list: &str, item: &Value| {
        original["family"]["futures"][list].as_array().into_iter().flatten().any(|old| old["id"] == item["id"])
    };
    if let Ok(rules) = futures_of(&mut changed) {
        for market in items(&mut rules["markets"]).filter(|market| !is_old("markets", market)) {
            *market = json!({ "id": market["id"] });
        }
        let used: Vec<Value> = items(&mut rules["markets"]).map(|market| market["schedule"].clone()).collect();
        if let Some(schedules) = rules["schedules"].as_array_mut() {
            schedules.retain(|schedule| is_old("schedules", schedule) || used.contains(&schedule["id"]));
        }
    }
    changed
}

/// `draft` without the market `id`, whose share goes to the others in proportion.
pub fn remove_market(draft: &Value, id: &str) -> Result<Value> {
    let mut draft = draft.clone();
    let rules = futures_of(&mut draft)?;
    let (gone, kept): (Vec<Value>, Vec<Value>) =
        items(&mut rules["markets"]).map(Value::take).partition(|market| market["id"] == id);
    if gone.is_empty() || kept.is_empty() {
        return Err(invalid(
            "id",
            format!("found \"{id}\", expected one of the index's markets, and not its only one"),
        ));
    }
    let is_used = |schedule: &&mut Value| kept.iter().any(|market| market["schedule"] == schedule["id"]);
    rules["schedules"] = items(&mut rules["schedules"]).filter(is_used).map(Value::take).collect();
    rules["markets"] = kept.into();
    each_list(rules, &mut |key, list| {
        let whole = total(list);
        list.retain(|item| item["market"] != id && *item != id);
        if ["fixed", "weights", "constituents", "publishedWeights"].contains(&key) {
            rescale(list, whole);
        }
    });
    Ok(draft)
}

fn futures_of(draft: &mut Value) -> Result<&mut Value> {
    let has_parts = |rules: &&mut Value| {
        rules["markets"].is_array() && rules["schedules"].is_array() && rules["weighting"].is_object()
    };
    draft
        .pointer_mut("/family/futures")
        .filter(has_parts)
        .ok_or_else(|| invalid("definition", "expected the rules of a futures index"))
}

fn items(list: &mut Value) -> impl Iterator<Item = &mut Value> {
    list.as_array_mut().into_iter().flatten()
}

fn push(list: &mut Value, item: Value) {
    if let Some(list) = list.as_array_mut() {
        list.push(item);
    }
}

/// Edits every list within `value`, the innermost first, by the name of its field.
fn each_list(value: &mut Value, edit: &mut impl FnMut(&str, &mut Vec<Value>)) {
    for (key, field) in value.as_object_mut().into_iter().flatten() {
        each_list(field, edit);
        if let Some(list) = field.as_array_mut() {
            list.iter_mut().for_each(|item| each_list(item, edit));
            edit(key, list);
        }
    }
}

fn share(item: &Value) -> Num {
    serde_json::from_value(item["percent"].clone()).unwrap_or(Num::ZERO)
}

fn total(list: &[Value]) -> Num {
    list.iter().map(share).sum()
}

/// Scales the shares to sum to `whole`, to four decimals. The last takes up the rounding.
fn rescale(list: &mut [Value], whole: Num) {
    let before = total(list);
    let mut left = whole;
    if before.is_positive() && before != whole {
        let count = list.len();
        for (at, item) in list.iter_mut().enumerate().filter(|(_, item)| item.is_object()) {
            let scaled = if at + 1 == count { left } else { (share(item) * whole / before).round(4) };
            left = left - scaled;
            item["percent"] = scaled.to_string().into();
        }
    }
}
