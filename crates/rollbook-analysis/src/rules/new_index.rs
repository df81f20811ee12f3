//! The short form that makes an index of one's own from any other.

use super::form::{RuleField, bonds, contracts, fields_of, group, items, under, weights};
use super::place::value_at;
use serde_json::Value;

/// A draft with the rules of `from`, under a name of its own and without the publisher's document and exceptions.
/// Nor does it keep the base date, so it starts with its data.
pub fn new_index(from: &Value) -> Value {
    let mut draft = from.clone();
    for (pointer, value) in [
        ("/id", "my-index".into()),
        ("/name", "My index".into()),
        ("/baseDate", Value::Null),
        ("/document", Value::Null),
        ("/family/futures/exceptions", Value::Null),
    ] {
        super::edit::set(&mut draft, pointer, value);
    }
    draft
}

/// The fields that make a new index of `draft`, for [`with_field`](super::with_field). Which there are follows from
/// the choices made so far. `original` is what [`new_index`] gave.
pub fn new_index_fields(draft: &Value, original: &Value) -> Vec<RuleField> {
    let mut groups = vec![group("The index", "", ["name", "currency", "baseDate", "calendar/holidays"])];
    if draft["family"]["bonds"].is_object() {
        groups.extend(bonds(draft));
        return fields_of(groups, draft, original).collect();
    }
    groups[0].1.push("/calendar/specialClosures".to_owned());
    if let [only] = items(draft, "/family/futures/markets").as_slice() {
        groups.push(group("The market", only, ["id", "name", "currency", "quotedIn", "unit", "lotSize", "aliases"]));
    }
    let schedule = |schedule: &String| {
        let holds = format!("{schedule}/holds");
        let listing =
            value_at(draft, &holds)["nearest"].is_object().then_some(["nearest/position", "nearest/contractMonths"]);
        [vec![holds.clone()], contracts(draft, &holds), under(&holds, listing.as_ref().map_or(&[], |ends| ends))]
            .concat()
    };
    groups.push((
        "The contracts".to_owned(),
        items(draft, "/family/futures/schedules").iter().flat_map(schedule).collect(),
    ));

    let (roll, rules) = ("/family/futures/roll", &draft["family"]["futures"]);
    let has_targets = rules["weighting"]["targets"].is_object();
    let mut ids = under(roll, if has_targets { &["keep", "betweenExpiries"] } else { &[] });
    ids.extend(match rules["roll"]["betweenExpiries"].is_object() {
        true => {
            let ends = ["monthsAfter", "day", "weekday", "calendarDaysBefore", "businessDaysBefore"];
            under(&format!("{roll}/betweenExpiries"), &ends)
        }
        false => under(roll, &["firstDay", "days", "fractions"]),
    });
    ids.extend(under(roll, &["disruptions"]));
    groups.push(("The roll".to_owned(), ids));
    groups.extend(weights(draft));
    groups.push(group("Interest", "/family/futures/interest", ["series", "method"]));
    fields_of(groups, draft, original).collect()
}
