//! Adding a market to a draft and taking one out, with every rule that names it.

use super::cells::drop_empty_sectors;
use super::contracts::{drop_unused_schedules, set_holds};
use super::lists::{each_list, edit_list, edited, futures_of, items, market_ids, rescale, total};
use super::weights::{edit_weights, set_weight};
use super::{Basket, Method};
use crate::rules::edit::set;
use crate::wire::{document, input};
use crate::{Result, invalid};
use indexmap::IndexMap;
use macro_rules_attribute::apply;
use rollbook::definition::{Definition, Market, Schedule, Weighting};
use rollbook::{Contract, Currency, Num, read_value};
use serde_json::{Value, json};

/// A new market's share in percent, or its cap where targets follow trading, unless one is given.
const USUAL_SHARE: i32 = 10;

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

/// The markets of the built-in indices that roll on set days towards targets, with their schedules and sectors.
pub fn known_markets() -> Vec<(Market, Schedule)> {
    let mut known = IndexMap::<String, (Market, Schedule)>::new();
    for index in Definition::built_in_ids().filter_map(|id| Definition::built_in(id).ok()) {
        let Some(rules) = index.futures().filter(|rules| rules.roll.between_expiries.is_none()) else { continue };
        if !matches!(rules.weighting, Weighting::Targets(_) | Weighting::Multipliers(_)) {
            continue;
        }
        for market in &rules.markets {
            let Some(holds) = rules.holds(market).filter(|holds| !holds.follows_curve()) else { continue };
            let schedule = rules.schedules.iter().find(|schedule| schedule.holds == *holds).cloned();
            known.extend(
                schedule
                    .filter(|_| !known.contains_key(&market.id))
                    .map(|own| (market.id.clone(), (market.clone(), own))),
            );
        }
    }
    known.into_values().collect()
}

/// The code of the market that `text` names: by its code, its name or an alias, among the draft's and then the `known`.
/// Any other text that could be a code is one.
pub(super) fn code_of(draft: &Value, known: &[(Market, Schedule)], text: &str) -> Option<String> {
    let letters = |text: &str| String::from_iter(text.to_uppercase().chars().filter(|each| each.is_alphanumeric()));
    let own: Vec<Market> = read_value(&draft["family"]["futures"]["markets"]).unwrap_or_default();
    let all = || own.iter().chain(known.iter().map(|(market, _)| market));
    let wanted = letters(text);
    let by_code = all().find(|market| letters(&market.id) == wanted);
    let is_named = |market: &&Market| {
        market.aliases.iter().map(String::as_str).chain([market.label()]).any(|name| letters(name) == wanted)
    };
    let typed = Some(text.trim().to_uppercase()).filter(|code| Contract::is_root(code));
    by_code.or_else(|| all().find(is_named)).map(|market| market.id.clone()).or(typed)
}

/// `draft` with one more market, for which the others make room. One that Rollbook does not know holds the contracts of
/// the draft's first schedule.
pub fn add_market(draft: &Value, new: &NewMarket) -> Result<Value> {
    let percent = new.percent.unwrap_or(Num::from(USUAL_SHARE));
    if !percent.is_positive() || percent >= Num::HUNDRED {
        return Err(invalid("percent", format!("found {percent}, expected a share above 0 and below 100")));
    }
    let mut draft = draft.clone();
    let rest = (Num::HUNDRED - percent) / Num::HUNDRED;
    let rules = futures_of(&mut draft)?;
    if !rules["weighting"]["loads"].is_object() {
        edit_weights(rules, |list| {
            let whole = total(list) * rest;
            rescale(list, whole);
        });
    }
    insert(&mut draft, &known_markets(), new, percent)?;
    Ok(draft)
}

/// `draft` with the markets that `text` lists by code or name, between commas. The others' weights stay as they are, and
/// where weights are typed the new have none yet.
pub fn add_markets(draft: &Value, text: &str) -> Result<Value> {
    let (mut draft, known) = (draft.clone(), known_markets());
    let is_typed = Basket::of(&draft).is_some_and(|basket| basket.method == Method::Typed);
    let percent = Num::from(if is_typed { 0 } else { USUAL_SHARE });
    let before = draft.clone();
    for name in text.split([',', ';', '\n']).map(str::trim).filter(|name| !name.is_empty()) {
        let id = code_of(&draft, &known, name).ok_or_else(|| invalid("market", unknown_market(name)))?;
        insert(&mut draft, &known, &NewMarket { id, ..NewMarket::default() }, percent)?;
    }
    Ok(rolled_by_value(&draft, &before))
}

/// Once an index of one market has more, its rolls keep their value. Lots that are kept would miss the typed weights.
pub(super) fn rolled_by_value(draft: &Value, before: &Value) -> Value {
    let was_single = Basket::of(before).is_some_and(|basket| basket.has_limits && basket.rows.len() == 1);
    edited(draft, |rules| {
        if was_single && market_ids(rules).len() > 1 {
            set(rules, "/roll/keep", Value::Null);
        }
    })
}

pub(super) fn unknown_market(name: &str) -> String {
    format!(
        "“{name:.40}” is no market that Rollbook knows. Give the code that its contracts have in your files, such as NZU"
    )
}

/// Adds the market to every list that must name it, with `percent` as its weight or cap.
pub(super) fn insert(draft: &mut Value, known: &[(Market, Schedule)], new: &NewMarket, percent: Num) -> Result<()> {
    let id = new.id.trim().to_uppercase();
    let currency = draft["currency"].clone();
    let is_weighted = Basket::of(draft).is_some_and(|basket| matches!(basket.method, Method::Typed | Method::Loads));
    let rules = futures_of(draft)?;
    if id.is_empty() || market_ids(rules).contains(&id) {
        return Err(invalid("id", format!("found \"{id}\", expected a market that the index does not have yet")));
    }
    let built_in = known.iter().find(|(market, _)| market.id == id);
    let schedule = &rules["schedules"][0]["id"];
    let plain = json!({ "id": id, "currency": currency, "unit": "unit", "lotSize": "1000", "schedule": schedule });
    let mut market = built_in.map_or(plain, |(market, _)| document(market));
    if items(&rules["markets"]).iter().all(|own| own["group"].is_null()) {
        set(&mut market, "/group", Value::Null);
    }
    set_terms(&mut market, new);
    edit_list(rules, "/markets", |markets| markets.push(market));
    if let Some((_, schedule)) = built_in {
        set_holds(rules, &Value::Null, &id, document(&schedule.holds));
    }

    let share = percent.to_string();
    if is_weighted {
        set_weight(rules, &Value::Null, &id, &share);
    }
    let lacks_it = |list: &[Value]| list.iter().all(|entry| entry["market"] != id);
    each_list(&mut rules["weighting"], &mut |key, list| match key {
        "equal" => list.push(id.as_str().into()),
        "weights" if lacks_it(list) && percent.is_positive() => {
            rescale(list, Num::HUNDRED - percent);
            list.push(json!({ "market": id, "percent": share }));
        }
        "markets" if list.iter().all(Value::is_object) => list.push(json!({ "market": id, "cap": share })),
        _ => {}
    });
    if !items(&rules["part"]).is_empty() {
        edit_list(rules, "/part", |part| part.push(id.into()));
    }
    Ok(())
}

pub(super) fn set_terms(market: &mut Value, new: &NewMarket) {
    let given = json!({ "name": new.name, "currency": new.currency, "unit": new.unit, "lotSize": new.lot_size });
    for (key, value) in given.as_object().into_iter().flatten().filter(|(_, value)| !value.is_null()) {
        market[key] = value.clone();
    }
}

/// `draft` without the market `id`, whose share goes to the others in proportion.
pub fn remove_market(draft: &Value, id: &str) -> Result<Value> {
    let mut draft = draft.clone();
    let rules = futures_of(&mut draft)?;
    let ids = market_ids(rules);
    if ids.len() == 1 || ids.iter().all(|own| own != id) {
        let reason = format!("found \"{id}\", expected one of the index's markets, and not its only one");
        return Err(invalid("id", reason));
    }
    edit_list(rules, "/markets", |markets| markets.retain(|market| market["id"] != id));
    each_list(rules, &mut |key, list| {
        // Weights that are still being typed are not yet shares of a whole.
        let whole = total(list);
        let is_whole = key == "constituents" || (whole - Num::HUNDRED).abs() < Num::new(1, 2);
        let has_codes = ["equal", "part", "hubs", "markets"].contains(&key);
        list.retain(|item| item["market"] != id && !(has_codes && *item == id));
        if is_whole && ["fixed", "weights", "otherYears", "constituents", "publishedWeights"].contains(&key) {
            if total(list).is_zero() {
                list.iter_mut().filter(|item| item.is_object()).for_each(|item| item["percent"] = "1".into());
            }
            rescale(list, whole);
        }
    });
    for optional in ["/exceptions", "/weighting/targets/limits", "/weighting/loads/others"] {
        edit_list(rules, optional, |_| {});
    }
    drop_unused_schedules(rules);
    drop_empty_sectors(rules);
    Ok(draft)
}
