//! How each market's contracts are chosen. Markets that hold alike share a schedule.

use super::known_markets;
use super::lists::{FUTURES, edit_list, edited, items, items_mut};
use crate::rules::place::value_at;
use crate::wire::document;
use rollbook::definition::{ContractMonth, Holds};
use rollbook::{Month, read_value};
use serde_json::{Value, json};

/// A kind of schedule.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ContractKind {
    /// A table, month by month.
    Table,
    /// The nearest contracts.
    Nearest,
    /// One contract a year.
    Annual,
    /// The contract with the best roll yield.
    BestYield,
    /// A far contract when the curve is steep.
    Threshold,
}

impl ContractKind {
    /// Every kind.
    pub const ALL: [ContractKind; 5] = [Self::Table, Self::Nearest, Self::Annual, Self::BestYield, Self::Threshold];

    /// Its field in a definition, its name in a list, and what a market then holds.
    fn entry(self) -> [&'static str; 3] {
        match self {
            Self::Table => ["table", "Monthly table", "the contracts of a monthly table"],
            Self::Nearest => ["nearest", "Nearest", "the nearest contracts"],
            Self::Annual => ["annual", "One a year", "one contract a year"],
            Self::BestYield => ["bestYield", "Best roll yield", "the contract with the best roll yield"],
            Self::Threshold => ["threshold", "Far when steep", "a far contract when the curve is steep"],
        }
    }

    /// Its name in a list.
    pub fn label(self) -> &'static str {
        self.entry()[1]
    }

    pub(in crate::rules) fn key(self) -> &'static str {
        self.entry()[0]
    }

    pub(super) fn held(self) -> &'static str {
        self.entry()[2]
    }

    pub(in crate::rules) fn of(holds: &Value) -> Option<ContractKind> {
        Self::ALL.into_iter().find(|kind| !holds[kind.key()].is_null())
    }

    /// A usual schedule of this kind, among the contract months that `holds` uses.
    fn like(self, holds: &Value) -> Value {
        let holds = read_value::<Holds>(holds).ok();
        let months = holds.as_ref().map_or_else(|| Vec::from_iter(1..=12), |holds| holds.contract_months().to_vec());
        let last = months.last().copied().unwrap_or(12);
        let table = |ahead: i32| {
            let entry = |month: Month| {
                let mut later = (month + ahead).through(month + ahead + 11);
                Some(ContractMonth::of(later.find(|each| months.contains(&each.number()))?, month)?.to_string())
            };
            Vec::from_iter(Month::new(2001, 1).through(Month::new(2001, 12)).filter_map(entry))
        };
        // Where there is one contract a year, two must be in reach.
        let farthest = if months.len() == 1 { 25 } else { 13 };
        let fields = match self {
            Self::Table => json!(table(1)),
            Self::Nearest => json!({ "contractMonths": months, "monthsAhead": 2, "count": 1 }),
            Self::Annual => json!({ "contractMonth": last, "rollMonths": [(last + 9) % 12 + 1] }),
            Self::BestYield => {
                json!({ "contractMonths": months, "daysBefore": 3, "within": 1, "nearest": 2, "farthest": farthest })
            }
            Self::Threshold => {
                json!({ "contractMonths": months, "daysBefore": 3, "monthsAhead": 2, "percent": "0.5", "far": table(6) })
            }
        };
        json!({ self.key(): fields })
    }
}

/// What the schedule of the market `id` holds, or null.
pub(super) fn holds_of<'a>(rules: &'a Value, id: &str) -> &'a Value {
    let market = items(&rules["markets"]).iter().find(|market| market["id"] == id);
    let schedule =
        items(&rules["schedules"]).iter().find(|own| market.is_some_and(|market| market["schedule"] == own["id"]));
    schedule.map_or(&Value::Null, |schedule| &schedule["holds"])
}

/// `draft` with the markets `ids` holding contracts of this kind: those of the `original` or of a built-in index, if they
/// are of it, and else usual ones.
pub fn with_contracts(draft: &Value, original: &Value, ids: &[String], kind: ContractKind) -> Value {
    let (known, original) = (known_markets(), value_at(original, FUTURES));
    edited(draft, |rules| {
        for id in ids {
            let built_in = known.iter().find(|(market, _)| market.id == *id).map(|(_, own)| document(&own.holds));
            let present = holds_of(rules, id).clone();
            let models = [&present, holds_of(original, id), built_in.as_ref().unwrap_or(&Value::Null)];
            let model = models.into_iter().find(|holds| ContractKind::of(holds) == Some(kind));
            let holds = model.cloned().unwrap_or_else(|| kind.like(built_in.as_ref().unwrap_or(&present)));
            set_holds(rules, original, id, holds);
        }
    })
}

/// Gives the market `id` the schedule that has `holds`, which is made if there is none.
pub(super) fn set_holds(rules: &mut Value, original: &Value, id: &str, holds: Value) {
    let alike = |rules: &Value| items(&rules["schedules"]).iter().find(|own| own["holds"] == holds).cloned();
    let is_free = |name: &Value| items(&rules["schedules"]).iter().all(|own| own["id"] != *name);
    let schedule = alike(rules).or(alike(original).filter(|own| is_free(&own["id"]))).unwrap_or_else(|| {
        let numbered = (2..).map(|number| format!("{id}-{number}"));
        let names = [id.to_owned()].into_iter().chain(numbered).map(|name| Value::from(name.to_lowercase()));
        json!({ "id": names.into_iter().find(is_free), "holds": holds })
    });
    for market in items_mut(&mut rules["markets"]).iter_mut().filter(|market| market["id"] == id) {
        market["schedule"] = schedule["id"].clone();
    }
    let place = |own: &Value| items(&original["schedules"]).iter().position(|old| old == own).unwrap_or(usize::MAX);
    edit_list(rules, "/schedules", |schedules| {
        if !schedules.contains(&schedule) {
            schedules.push(schedule);
            schedules.sort_by_cached_key(place);
        }
    });
    drop_unused_schedules(rules);
}

pub(super) fn drop_unused_schedules(rules: &mut Value) {
    let used: Vec<Value> = items(&rules["markets"]).iter().map(|market| market["schedule"].clone()).collect();
    edit_list(rules, "/schedules", |schedules| schedules.retain(|schedule| used.contains(&schedule["id"])));
}
