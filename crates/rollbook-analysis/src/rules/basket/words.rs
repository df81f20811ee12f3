//! Changes to the grid, each told once and by the markets' names.

use super::contracts::holds_of;
use super::lists::{FUTURES, bounds_at, each_list, edit_list, edited, items, items_mut, market_ids, weights_at};
use super::{Basket, ContractKind, Method, Row};
use crate::rules::edit::set;
use crate::rules::place::value_at;
use rollbook::words::listed;
use rollbook::{Num, rising};
use serde_json::{Value, json};

/// More markets than these are counted, and not named.
const MOST_NAMED: usize = 3;

/// How the grid of `after` differs from that of `before`. A change that `is_dated` names no year of its own.
pub(in crate::rules) fn tell_markets(before: &Value, after: &Value, is_dated: bool) -> Vec<String> {
    let Some((was, is)) = Basket::of(before).zip(Basket::of(after)) else { return Vec::new() };
    let pair = Pair { was: &was, is: &is };
    let since = is.from_year.as_ref().filter(|_| !is_dated).map(|year| format!("from {year}, ")).unwrap_or_default();
    let yearly = [pair.weights(), pair.limits("cap", |row| &row.cap), pair.limits("floor", |row| &row.floor)].concat();
    let yearly = yearly.into_iter().map(|sentence| format!("{since}{sentence}")).collect();
    let [had, has] =
        [before, after].map(|draft| value_at(draft, FUTURES)["weighting"]["multipliers"]["otherYears"].is_array());
    let years =
        Vec::from_iter((has && !had).then(|| "the same targets serve every year that no table gives".to_owned()));
    [pair.added(), pair.removed(), pair.method(), yearly, years, pair.sectors(), pair.contracts()].concat()
}

/// The two without all that [`tell_markets`] covers. Each schedule that is left is named after its markets.
pub(in crate::rules) fn without_what_is_told(before: &Value, after: &Value) -> [Value; 2] {
    let Some((was, is)) = Basket::of(before).zip(Basket::of(after)) else { return [before.clone(), after.clone()] };
    let kept: Vec<&Row> = is.rows.iter().filter(|row| was.row(&row.id).is_some()).collect();
    let is_kept = |id: &Value| kept.iter().any(|row| *id == row.id);
    let has_same_markets = kept.len() == was.rows.len() && kept.len() == is.rows.len();
    let of_same_kind = kept.iter().filter(|row| was.row(&row.id).is_some_and(|old| old.contracts == row.contracts));
    let holds = |row: &Row| without_months([before, after].map(|draft| holds_of(value_at(draft, FUTURES), &row.id)));
    let schedules = grouped(of_same_kind.copied(), holds);
    [(before, 0), (after, 1)].map(|(draft, side)| {
        edited(draft, |rules| {
            let told = [weights_at(rules).filter(|_| !is_by_constituent(&was, &is, rules)), bounds_at(rules)];
            told.into_iter().flatten().for_each(|pointer| set(rules, &pointer, Value::Null));
            let mut gone = vec!["targets/groups", "targets/from/equal", "multipliers/targets"];
            gone.extend((was.method != is.method).then_some("targets/from"));
            gone.extend((was.method != is.method || !has_same_markets).then_some("targets/extraordinary"));
            gone.extend((!has_same_markets).then_some(["loads/publishedWeights", "loads/hubs"]).into_iter().flatten());
            gone.into_iter().for_each(|end| set(rules, &format!("/weighting/{end}"), Value::Null));
            if was.rows.len() == 1 && is.rows.len() > 1 {
                set(rules, "/roll/keep", Value::Null);
            }
            let ids = market_ids(rules);
            let is_told = |id: &Value| ids.iter().any(|own| id == own) && !is_kept(id);
            each_list(rules, &mut |_, list| list.retain(|item| !is_told(item) && !is_told(&item["market"])));
            edit_list(rules, "/markets", |markets| {
                markets.retain(|market| is_kept(&market["id"]));
                markets.sort_by_cached_key(|market| market["id"].to_string());
            });
            for market in items_mut(&mut rules["markets"]) {
                ["/schedule", "/group"].into_iter().for_each(|field| set(market, field, Value::Null));
            }
            let schedule = |(holds, rows): &([Value; 2], Vec<&Row>)| json!({ "id": names(rows), "holds": holds[side] });
            rules["schedules"] = schedules.iter().map(schedule).collect();
        })
    })
}

/// Schedules that differ in their contract months alone then tell a change that they share once.
fn without_months(both: [&Value; 2]) -> [Value; 2] {
    let months = "/bestYield/contractMonths";
    both.map(|holds| {
        let mut holds = holds.clone();
        if both[0].pointer(months) == both[1].pointer(months) {
            set(&mut holds, months, Value::Null);
        }
        holds
    })
}

/// Whether no market's weight differs, so that any change lies in how a market's constituents share it.
fn is_by_constituent(was: &Basket, is: &Basket, rules: &Value) -> bool {
    let weights = |basket: &Basket| Vec::from_iter(basket.rows.iter().map(weight));
    weights(was) == weights(is) && !items(&rules["weighting"]["constant"]["constituents"]).is_empty()
}

struct Pair<'a> {
    was: &'a Basket,
    is: &'a Basket,
}

impl<'a> Pair<'a> {
    /// Each market of both: as it was, and as it is.
    fn kept(&self) -> impl Iterator<Item = (&'a Row, &'a Row)> {
        self.is.rows.iter().filter_map(|row| Some((self.was.row(&row.id)?, row)))
    }

    fn added(&self) -> Vec<String> {
        let added: Vec<&Row> = self.is.rows.iter().filter(|row| self.was.row(&row.id).is_none()).collect();
        let equal = (self.is.method == Method::Equal).then(|| Num::HUNDRED / Num::from(self.is.rows.len()));
        let mut weights: Vec<Num> = added.iter().filter_map(|row| weight(row).or(equal)).collect();
        let each =
            listed(added.iter().zip(&weights).map(|(row, own)| format!("{} at {}", row.name, percent(*own))), "and");
        weights.sort_by_cached_key(|weight| rising(*weight));
        weights.dedup();
        let at = match weights.as_slice() {
            [] => String::new(),
            [only] => format!(", at {}{}", percent(*only), if added.len() > 1 { " each" } else { "" }),
            _ if added.len() <= MOST_NAMED => return vec![format!("the index adds {each}")],
            [least, .., most] => format!(", at {} to {}", percent(*least), percent(*most)),
        };
        match added.len() {
            0 => Vec::new(),
            1..=MOST_NAMED => vec![format!("the index adds {}{at}", names(&added))],
            _ => vec![format!("{} are added{at}", names(&added))],
        }
    }

    fn removed(&self) -> Vec<String> {
        let removed: Vec<&Row> = self.was.rows.iter().filter(|row| self.is.row(&row.id).is_none()).collect();
        match removed.len() {
            0 => Vec::new(),
            1..=MOST_NAMED => vec![format!("the index drops {}", names(&removed))],
            _ => vec![format!("{} are dropped", names(&removed))],
        }
    }

    fn method(&self) -> Vec<String> {
        let [was, is] = [self.was, self.is].map(|basket| match basket.method {
            Method::Typed => "by set shares",
            Method::Equal => "equally",
            Method::Traded => "by value traded",
            Method::Loads => "by load",
        });
        match () {
            _ if was == is => Vec::new(),
            _ if self.was.rows.len() == 1 => vec![format!("the markets are weighted {is}")],
            _ => vec![format!("the markets are weighted {is}, not {was}")],
        }
    }

    /// Nothing is said of markets that only make room for new ones, or share out what was dropped.
    fn weights(&self) -> Vec<String> {
        let kept: Vec<_> = self.kept().filter_map(|(was, is)| Some((is, weight(was), weight(is)?))).collect();
        let before: Num = kept.iter().filter_map(|(_, was, _)| *was).sum();
        let after: Num = kept.iter().map(|(.., is)| *is).sum();
        let has_others = kept.len() < self.was.rows.len().max(self.is.rows.len());
        let is_scaled = |(_, was, is): &(_, Option<Num>, Num)| {
            was.is_some_and(|was| (was * after / before - *is).abs() < Num::new(1, 2))
        };
        if has_others && self.is.method == Method::Typed && kept.iter().all(is_scaled) {
            return Vec::new();
        }
        let changed: Vec<_> = kept.iter().filter(|(_, was, is)| *was != Some(*is)).collect();
        let tell = |(row, was, is): &(&Row, Option<Num>, Num)| {
            let was = was.map(|was| format!(", not {}", percent(was))).unwrap_or_default();
            format!("the weight of {} is {}{was}", row.name, percent(*is))
        };
        let size = |(_, was, is): &(_, Option<Num>, Num)| (*is - was.unwrap_or(Num::ZERO)).abs();
        match changed.iter().rev().max_by(|a, b| size(a).total_cmp(&size(b))) {
            Some(most) if changed.len() > MOST_NAMED => {
                vec![format!("{} have new weights; most of all, {}", number_of(changed.len(), "market"), tell(most))]
            }
            _ => changed.into_iter().map(tell).collect(),
        }
    }

    fn limits(&self, noun: &str, limit: fn(&Row) -> &String) -> Vec<String> {
        let both =
            |row: &Row| [self.was.row(&row.id), Some(row)].map(|own| own.map(limit).and_then(|text| shown(text)));
        let changes = grouped(self.is.rows.iter(), both).into_iter().filter(|([was, is], _)| was != is);
        let changes: Vec<_> = changes.collect();
        if changes.len() > MOST_NAMED {
            let count = changes.iter().map(|(_, rows)| rows.len()).sum();
            return vec![format!("{} have new {noun}s", number_of(count, "market"))];
        }
        let tell = |([was, is], rows): ([Option<String>; 2], Vec<&Row>)| {
            let whose = self.whose(&rows);
            match (was, is) {
                (Some(was), Some(is)) => format!("the {noun} on {whose} is {is}, not {was}"),
                (None, Some(is)) => format!("there is a {noun} of {is} on {whose}"),
                (was, None) => format!("the {noun} of {} on {whose} is lifted", was.unwrap_or_default()),
            }
        };
        changes.into_iter().map(tell).collect()
    }

    fn sectors(&self) -> Vec<String> {
        let cap = |basket: &Basket, name: &str| {
            basket.sectors.iter().find(|(own, _)| own == name).and_then(|(_, cap)| shown(cap))
        };
        if self.was.sectors.is_empty() && !self.is.sectors.is_empty() {
            let sector = |(name, cap): &(String, String)| {
                shown(cap).map_or(name.clone(), |cap| format!("{name} (capped at {cap})"))
            };
            let count = number_of(self.is.sectors.len(), "sector");
            return vec![format!("the index has {count}: {}", listed(self.is.sectors.iter().map(sector), "and"))];
        }
        let moved = self.kept().filter(|(was, is)| was.sector != is.sector).map(|(_, is)| is);
        let moved = grouped(moved, |row| row.sector.clone()).into_iter().map(|(sector, rows)| match &*sector {
            "" => format!("no sector has {}", self.whose(&rows)),
            _ => format!("the sector {sector} takes in {}", self.whose(&rows)),
        });
        let caps = self.is.sectors.iter().filter_map(|(name, _)| match (cap(self.was, name), cap(self.is, name)) {
            (was, is) if was == is => None,
            (Some(was), Some(is)) => Some(format!("the cap on {name} is {is}, not {was}")),
            (None, is) => Some(format!("there is a cap of {} on {name}", is?)),
            (was, None) => Some(format!("the cap of {} on {name} is lifted", was?)),
        });
        moved.chain(caps).collect()
    }

    /// A new market's usual contracts go without saying.
    fn contracts(&self) -> Vec<String> {
        let is_news = |row: &&Row| match self.was.row(&row.id) {
            Some(was) => was.contracts != row.contracts,
            None => matches!(row.contracts, Some(ContractKind::BestYield | ContractKind::Threshold)),
        };
        let changes = grouped(self.is.rows.iter().filter(is_news), |row| row.contracts);
        let tell = |(kind, rows): (Option<ContractKind>, Vec<&Row>)| match self.is.rows.len() {
            1 => Some(format!("the index holds {}", kind?.held())),
            _ => Some(format!("in {}, the index holds {}", self.whose(&rows), kind?.held())),
        };
        changes.into_iter().filter_map(tell).collect()
    }

    fn whose(&self, rows: &[&Row]) -> String {
        if rows.len() > 1 && rows.len() == self.is.rows.len() { "every market".to_owned() } else { names(rows) }
    }
}

/// The rows that have the same key, in the order of their first.
fn grouped<'a, K: PartialEq>(rows: impl Iterator<Item = &'a Row>, key: impl Fn(&Row) -> K) -> Vec<(K, Vec<&'a Row>)> {
    let mut groups: Vec<(K, Vec<&Row>)> = Vec::new();
    for (own, row) in rows.map(|row| (key(row), row)) {
        match groups.iter_mut().find(|(other, _)| *other == own) {
            Some((_, rows)) => rows.push(row),
            None => groups.push((own, vec![row])),
        }
    }
    groups
}

fn names(rows: &[&Row]) -> String {
    match rows.len() {
        ..=MOST_NAMED => listed(rows.iter().map(|row| &row.name), "and"),
        count => number_of(count, "market"),
    }
}

/// "seven markets", "25 markets".
fn number_of(count: usize, noun: &str) -> String {
    let word = "no one two three four five six seven eight nine ten eleven twelve".split(' ').nth(count);
    format!("{} {noun}{}", word.map_or(count.to_string(), String::from), if count == 1 { "" } else { "s" })
}

fn weight(row: &Row) -> Option<Num> {
    row.weight.as_ref()?.parse().ok()
}

fn percent(number: Num) -> String {
    format!("{}%", number.round(2))
}

/// A cap or a floor, if there is one.
fn shown(text: &str) -> Option<String> {
    (!text.is_empty()).then(|| format!("{}%", text.parse::<Num>().map_or(text.to_owned(), |own| own.to_string())))
}
