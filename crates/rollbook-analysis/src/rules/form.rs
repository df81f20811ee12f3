//! The fields of a form over a draft.

use super::place::{Kind, Place, text_of, value_at};
use super::shapes::shape;
use crate::wire::output;
use macro_rules_attribute::apply;
use rollbook::report::{Change, Reading};
use rollbook::words::capitalized;
use serde_json::Value;

/// One field of a form over a definition.
#[apply(output!)]
pub struct RuleField {
    /// A JSON Pointer into the definition, or `/readings/` and an alternative's id.
    pub id: String,
    /// The heading that it stands under.
    pub group: String,
    /// Its name.
    pub label: String,
    /// How it is filled in.
    pub kind: FieldKind,
    /// Its text. A switch has `on`, or is empty.
    pub value: String,
    /// For a choice, each value with its words.
    pub choices: Vec<(String, String)>,
    /// Whether it differs from the original's.
    pub changed: bool,
}

/// How a field is filled in.
#[derive(Clone, Copy, Debug, PartialEq, Eq, serde::Serialize, serde::Deserialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
#[serde(rename_all = "kebab-case")]
pub enum FieldKind {
    /// With a word or a number.
    Text,
    /// With several, separated by commas or spaces.
    List,
    /// With one of its choices.
    Choice,
    /// On or off.
    Switch,
}

impl RuleField {
    /// Whether `only`, a list of paths such as `family.futures.roll` or `roll.days`, lets this field be changed. An
    /// empty list lets every field be.
    pub fn is_allowed(&self, only: &str) -> bool {
        let steps = |path: &str| {
            let steps = path.split(['.', '[', ']', '/']).filter(|step| !step.is_empty());
            steps.fold("/".to_owned(), |text, step| text + step + "/")
        };
        let own = steps(&self.id);
        only.trim().is_empty() || only.split_whitespace().any(|path| own.contains(&steps(path)))
    }
}

/// A heading, with the pointers of its fields.
pub(super) type Group = (String, Vec<String>);

/// The rules of `draft` that are worth trying otherwise, and a switch for each alternative of `readings`. A draft that
/// has neither futures nor bonds has no fields.
///
/// ```
/// use rollbook::definition::Definition;
/// use rollbook_analysis::rules::{changes_in_words, fields, with_field};
///
/// let original = serde_json::from_str(Definition::built_in_json("ice-eua").unwrap()).unwrap();
/// let days = &fields(&original, &original, &[])[0];
/// assert_eq!((days.label.as_str(), days.value.as_str()), ("Roll days", "15"));
/// let draft = with_field(&original, &original, &[], &days.id, "5");
/// assert_eq!(changes_in_words(&original, &draft), ["The roll takes 5 days, not 15"]);
/// ```
pub fn fields(draft: &Value, original: &Value, readings: &[Reading]) -> Vec<RuleField> {
    let mut groups = match &draft["family"] {
        family if family["bonds"].is_object() => bonds(draft),
        family if family["futures"].is_object() => [vec![roll(draft)], weights(draft)].concat(),
        _ => return Vec::new(),
    };
    groups.push(group("Calendar and currency", "", ["calendar/holidays", "currency", "calendar/closures"]));
    let switches = readings.iter().flat_map(|reading| {
        reading.alternatives.iter().map(|alternative| {
            let changed = alternative.changes.iter().all(|change| is_made(draft, change));
            RuleField {
                id: format!("/readings/{}", alternative.id),
                group: "Alternative readings".to_owned(),
                label: format!("{}: {}", reading.title, alternative.text),
                kind: FieldKind::Switch,
                value: if changed { "on" } else { "" }.to_owned(),
                choices: Vec::new(),
                changed,
            }
        })
    });
    fields_of(groups, draft, original).chain(switches).collect()
}

fn is_made(draft: &Value, change: &Change) -> bool {
    text_of(value_at(draft, &change.pointer)) == text_of(&serde_json::from_str(&change.json).unwrap_or_default())
}

pub(super) fn fields_of(groups: Vec<Group>, draft: &Value, original: &Value) -> impl Iterator<Item = RuleField> {
    let ids = groups.into_iter().flat_map(|(group, ids)| ids.into_iter().map(move |id| (group.clone(), id)));
    ids.map(move |(group, id)| {
        let place = Place::of(draft, &id);
        let (kind, choices) = match shape(draft, &id).map_or(place.kind(), |(choices, _)| Kind::Choice(choices)) {
            Kind::Choice(choices) => (FieldKind::Choice, choices),
            Kind::Words | Kind::Months | Kind::Contracts => (FieldKind::List, &[][..]),
            _ => (FieldKind::Text, &[][..]),
        };
        let [value, before] = [draft, original].map(|rules| {
            shape(rules, &id).map_or_else(|| text_of(&place.or_default(value_at(rules, &id))), |(_, own)| own)
        });
        RuleField {
            label: capitalized(&place.label().unwrap_or_default()),
            choices: choices.iter().map(|(value, words)| ((*value).to_owned(), capitalized(words))).collect(),
            changed: value != before,
            id,
            group,
            kind,
            value,
        }
    })
}

pub(super) fn group<const N: usize>(name: &str, base: &str, ends: [&str; N]) -> Group {
    (name.to_owned(), under(base, &ends))
}

pub(super) fn under(base: &str, ends: &[&str]) -> Vec<String> {
    ends.iter().map(|end| format!("{base}/{end}")).collect()
}

/// The pointer of each item of the list at `pointer`.
pub(super) fn items(draft: &Value, pointer: &str) -> Vec<String> {
    (0..value_at(draft, pointer).as_array().map_or(0, Vec::len)).map(|at| format!("{pointer}/{at}")).collect()
}

/// The fields `ends` of each item of the list at `pointer`.
pub(super) fn of_each(draft: &Value, pointer: &str, ends: &[&str]) -> Vec<String> {
    items(draft, pointer).iter().flat_map(|item| under(item, ends)).collect()
}

fn roll(draft: &Value) -> Group {
    let (roll, rules) = ("/family/futures/roll", &draft["family"]["futures"]);
    let mut ids = under(roll, if rules["roll"]["betweenExpiries"].is_object() { &[] } else { &["days", "firstDay"] });
    for schedule in items(draft, "/family/futures/schedules") {
        ids.extend(contracts(draft, &format!("{schedule}/holds")));
    }
    ids.extend(rules["weighting"]["targets"].is_object().then(|| format!("{roll}/keep")));
    ("Roll".to_owned(), ids)
}

/// The main fields of the schedule at `holds`.
pub(super) fn contracts(draft: &Value, holds: &str) -> Vec<String> {
    let ends: &[&str] = match value_at(draft, holds) {
        kinds if kinds["annual"].is_object() => &["annual/rollMonths", "annual/contractMonth", "annual/shares"],
        kinds if kinds["nearest"].is_object() => &["nearest/count", "nearest/monthsAhead"],
        kinds if kinds["table"].is_array() => &["table"],
        _ => &[],
    };
    under(holds, ends)
}

pub(super) fn weights(draft: &Value) -> Vec<Group> {
    let [loads, constant, fixed, volume, yearly] =
        ["loads", "constant", "targets/from/fixed", "targets/from/volume", "targets/from/yearly"]
            .map(|end| format!("/family/futures/weighting/{end}"));
    let has = |pointer: &str| !value_at(draft, pointer).is_null();
    if has(&loads) {
        let offsets = of_each(draft, &format!("{loads}/offsets"), &["share", "poundsPerTon", "divisor"]);
        vec![(
            "Loads and offsets".to_owned(),
            [under(&loads, &["averageYears", "lagYears", "intensityLagYears"]), offsets].concat(),
        )]
    } else if has(&constant) {
        let mut ids = of_each(draft, &format!("{constant}/constituents"), &["percent"]);
        ids.extend(has(&format!("{constant}/liquidity")).then(|| format!("{constant}/liquidity/monthlyValue")));
        vec![("Weights".to_owned(), ids)]
    } else if has(&volume) {
        let era = |era: String| {
            let name = format!("Caps and floors from {}", text_of(&value_at(draft, &era)["fromYear"]));
            (name, ["cap", "floor"].map(|end| of_each(draft, &format!("{era}/markets"), &[end])).concat())
        };
        let eras = items(draft, &format!("{volume}/eras")).into_iter().rev().map(era);
        [group("Targets", &volume, ["windowMonths", "lagDays"])].into_iter().chain(eras).collect()
    } else if has(&yearly) {
        let of_year = |year: &String| of_each(draft, &format!("{year}/weights"), &["percent"]);
        vec![("Targets".to_owned(), items(draft, &yearly).iter().flat_map(of_year).collect())]
    } else {
        let shares = of_each(draft, &fixed, &["percent"]);
        Vec::from_iter((shares.len() > 1).then(|| ("Targets".to_owned(), shares)))
    }
}

pub(super) fn bonds(draft: &Value) -> Vec<Group> {
    let base = "/family/bonds";
    let mut eligibility = vec!["ratingNow/best", "ratingNow/worst"];
    eligibility.extend(value_at(draft, base)["ratingAtIssue"].is_object().then_some("ratingAtIssue/worst"));
    eligibility.extend(["monthsAtIssue", "monthsRemaining", "types", "excludedFeatures"]);
    vec![
        group("Rebalancing", base, ["issuerCap", "lockOutDays"]),
        ("Eligibility".to_owned(), under(base, &eligibility)),
        ("Amounts outstanding".to_owned(), of_each(draft, &format!("{base}/currencies"), &["minimum"])),
    ]
}
