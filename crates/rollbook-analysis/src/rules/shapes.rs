//! Choices that change which fields a draft has: the kind of schedule, and what sets a roll's days.

use super::edit::set;
use super::place::{Choices, value_at};
use rollbook::Month;
use rollbook::definition::{ContractMonth, Holds};
use serde_json::{Value, json};

const SCHEDULES: Choices =
    &[("table", "a table, month by month"), ("nearest", "the nearest contracts"), ("annual", "one contract a year")];
const ROLLS: Choices = &[("window", "on set days of the month"), ("expiries", "daily, from one expiry to the next")];
const ROLL: &str = "/family/futures/roll";

/// The choices of the field `id` and the one that `draft` has, if it is such a field.
pub(super) fn shape(draft: &Value, id: &str) -> Option<(Choices, String)> {
    let value = value_at(draft, id);
    if id.strip_prefix(ROLL) == Some("/betweenExpiries") {
        return Some((ROLLS, ROLLS[usize::from(!value.is_null())].0.to_owned()));
    }
    let kind = value.as_object().and_then(|kinds| kinds.keys().next());
    id.ends_with("/holds").then(|| (SCHEDULES, kind.cloned().unwrap_or_default()))
}

/// Gives the field `id` another shape, with the original's values if that has the shape, and else usual ones.
pub(super) fn reshape(draft: &mut Value, original: &Value, id: &str, chosen: &str) {
    let is_original = shape(original, id).is_some_and(|(_, own)| own == chosen);
    let usual = match chosen {
        "table" => json!({ "table": as_table(value_at(draft, id)) }),
        "nearest" => json!({ "nearest": { "contractMonths": Vec::from_iter(1..=12), "monthsAhead": 1, "count": 1 } }),
        "annual" => json!({ "annual": { "contractMonth": 12, "rollMonths": [11] } }),
        "expiries" => json!({ "day": 3, "weekday": "friday" }),
        "window" => Value::Null,
        _ => return,
    };
    set(draft, id, if is_original { value_at(original, id).clone() } else { usual });
    if id.starts_with(ROLL) {
        let days = json!(if chosen == "window" { 5 } else { 0 });
        for (field, usual) in [("days", days), ("firstDay", Value::Null), ("fractions", Value::Null)] {
            let pointer = format!("{ROLL}/{field}");
            set(draft, &pointer, if is_original { value_at(original, &pointer).clone() } else { usual });
        }
    }
}

/// The nearest contract that a schedule holds as each month begins; the next month's, if it cannot be read.
fn as_table(holds: &Value) -> Vec<String> {
    let holds = serde_json::from_value::<Holds>(holds.clone()).ok();
    let entry = |month: Month| {
        let own = holds.as_ref().and_then(|holds| ContractMonth::of(holds.front_after(month - 1), month));
        Some(own.or(ContractMonth::of(month + 1, month))?.to_string())
    };
    Month::new(2001, 1).through(Month::new(2001, 12)).filter_map(entry).collect()
}
