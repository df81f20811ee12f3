//! The choices within views as named texts: the keys with a dot in a link, and an element's `choices`. Earlier releases
//! stored their choices so too. A text that cannot be read is no choice.

use super::new_index::NewIndex;
use crate::format;
use crate::state::{
    Design, DocumentOf, Draft, IndexWork, Picks, Saved, SeriesKey, TypedOverlay, Viewing, WrittenRules,
};
use crate::typed::Typed;
use indexmap::IndexMap;
use rollbook::read_json;
use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};

pub type Fields = IndexMap<String, String>;

/// What stands for the index itself among its variants. No variant's name has a line break.
const THE_INDEX: &str = "\n";
const SWEPT: [&str; 2] = ["sweep.first", "sweep.second"];
const RANGE: [&str; 3] = ["from", "to", "step"];

/// A kept variant as `variants.kept` has it.
#[derive(Default, Serialize, Deserialize)]
#[serde(default)]
struct Kept {
    name: String,
    definition: String,
    overlay: TypedOverlay,
}

pub(super) fn text(value: Option<impl ToString>) -> String {
    value.map(|value| value.to_string()).unwrap_or_default()
}

fn switch(is_on: bool) -> String {
    text(is_on.then_some("on"))
}

/// Its JSON, or nothing for its default.
pub(super) fn json<T: Default + PartialEq + Serialize>(value: &T) -> String {
    if *value == T::default() { String::new() } else { serde_json::to_string(value).unwrap_or_default() }
}

fn word<T: Default + PartialEq + Serialize>(value: &T) -> String {
    if *value == T::default() { String::new() } else { format::word(value) }
}

fn key(series: &SeriesKey) -> String {
    series.clone().into()
}

/// Every choice that is made in `saved`. What is private must have been left out of it before.
pub fn write_choices(Saved { work, viewing }: &Saved) -> Fields {
    let all = of_viewing(viewing).into_iter().chain(of_picks(&viewing.picks)).chain(of_index(&work.of(&viewing.index)));
    all.filter(|(_, text)| !text.is_empty()).collect()
}

fn named<const N: usize>(fields: [(&str, String); N]) -> Vec<(String, String)> {
    fields.into_iter().map(|(name, text)| (name.to_owned(), text)).collect()
}

fn of_viewing(viewing: &Viewing) -> Vec<(String, String)> {
    let mut fields = named([
        ("period.from", viewing.period.from.into()),
        ("period.to", text(viewing.period.to)),
        ("period.rebase", switch(viewing.period.is_rebased)),
        ("levels.series", viewing.series.iter().map(|series| series.key()).collect::<Vec<_>>().join(" ")),
        ("weights.by", word(&viewing.weights_by)),
        ("weights.of", text(viewing.weights_of.as_ref())),
        ("characteristics.by", word(&viewing.bond_trait)),
        ("attribution.by", word(&viewing.attribution_by)),
        ("calendar.year", viewing.year.0.clone()),
        ("change.series", word(&viewing.changed_series)),
        ("restatement.series", word(&viewing.restated_series)),
        ("sweep.outcome", word(&viewing.sweep_outcome)),
        ("check.series", word(&viewing.checked_series)),
        ("check.decimals", viewing.checked_decimals.0.clone()),
        ("statistics.currency", text(viewing.currency)),
    ]);
    fields.extend(viewing.other_indices.iter().map(|id| (format!("statistics.index.{id}"), switch(true))));
    fields
}

/// Those that name a file are left out, since no file goes with them.
fn of_picks(picks: &Picks) -> Vec<(String, String)> {
    let mut fields = named([
        ("sweep.of", text(picks.sweep_of.as_ref())),
        ("needs.of", text(picks.needs_of.as_ref())),
        ("statistics.benchmark", text(picks.benchmark.as_ref().map(key))),
        ("statistics.table", text(picks.tabled.as_ref().map(key))),
        ("statistics.without", text(picks.omitted.as_ref().map(key))),
    ]);
    fields.extend(picks.hidden.iter().map(|series| (format!("statistics.hide.{}", key(series)), switch(true))));
    fields
}

fn of_index(own: &IndexWork) -> Vec<(String, String)> {
    let definition = |design: &Design| text(design.rules.as_ref().map(WrittenRules::text));
    let kept = own.variants.iter().map(|design| Kept {
        name: design.name.clone(),
        definition: definition(design),
        overlay: design.overlay.clone(),
    });
    let kept = Some(kept.collect::<Vec<_>>()).filter(|kept| !kept.is_empty());
    let draft = own.draft.as_ref().map(|draft| &draft.design);
    let mut fields = named([
        ("change.name", text(draft.map(|draft| &draft.name))),
        ("change.definition", text(draft.map(definition))),
        ("change.overlay", text(draft.filter(|draft| draft.overlay != own.overlay).map(|draft| draft.overlay.text()))),
        ("variants.kept", text(kept.and_then(|kept| serde_json::to_string(&kept).ok()))),
        ("consultation.words", json(&own.consultation)),
        ("shocks.moves", json(&own.shocks)),
        ("trades.notional", own.notional.0.clone()),
        ("trades.positions", json(&own.positions)),
        ("trades.accepted", json(&own.accepted)),
        ("roll.notional", own.roll_notional.0.clone()),
        ("intraday.date", text(own.intraday.day)),
        ("intraday.quotes", json(&own.intraday.quotes)),
        ("intraday.fixing", json(&own.intraday.fixing)),
        ("presentation.slides", json(&own.presentation)),
        ("figures.titles", json(&own.titles)),
        ("figures.names", json(&own.names)),
        ("document.name", own.document.name.clone()),
        ("document.logo", text(own.document.logo.as_ref())),
        ("document.methodology", switch(own.document.has_methodology)),
        (
            "document.of",
            match &own.document.of {
                DocumentOf::Latest => String::new(),
                DocumentOf::Index => THE_INDEX.to_owned(),
                DocumentOf::Variant(name) => name.clone(),
            },
        ),
    ]);
    for (name, rule) in SWEPT.into_iter().zip(&own.sweep) {
        fields.push((name.to_owned(), text(rule.field.as_ref())));
        fields.extend(RANGE.iter().zip(&rule.range).map(|(end, typed)| (format!("{name}.{end}"), typed.0.clone())));
    }
    for (series, terms) in &own.series {
        let terms = [("fee", terms.fee.0.clone()), ("mix", terms.share.0.clone()), ("in", text(terms.currency))];
        fields.extend(terms.map(|(term, text)| (format!("statistics.{term}.{}", key(series)), text)));
    }
    fields
}

impl TypedOverlay {
    /// Its JSON as it was typed, with only the fields that are filled in.
    pub(super) fn text(&self) -> String {
        let mut fields = serde_json::to_value(self).unwrap_or_default();
        if let Some(fields) = fields.as_object_mut() {
            fields.retain(|_, value| !value.is_null() && *value != "" && *value != false);
        }
        fields.to_string()
    }
}

/// Makes the choices of `fields` in `saved`, for the index that it is open on.
pub fn read_choices(saved: &mut Saved, fields: &Fields) {
    let Saved { work, viewing } = saved;
    let fields = || fields.iter().filter(|(_, text)| !text.is_empty());
    fields().for_each(|(name, text)| read_viewing(viewing, name, text));
    work.edit(&viewing.index, |own| {
        fields().for_each(|(name, text)| read_index(own, name, text));
        // A draft of a kept variant's name is that variant being edited.
        if let Some(Draft { design, replaces }) = &mut own.draft {
            *replaces = own.variants.iter().map(|kept| kept.name.clone()).find(|name| name == design.name.trim());
        }
    });
    let text = |name: &str| fields().find(|(own, _)| *own == name).map(|(_, text)| text.clone());
    NewIndex { from: text("new.from"), rules: text("new.definition").map(WrittenRules::from) }.open_in(saved);
}

fn from_json<T: Default + DeserializeOwned>(text: &str) -> T {
    read_json(text).unwrap_or_default()
}

/// The term and the series of a name such as `statistics.fee.totalReturn`.
fn of_series(name: &str) -> Option<(&str, SeriesKey)> {
    let (term, series) = name.strip_prefix("statistics.")?.split_once('.')?;
    Some((term, series.to_owned().into()))
}

fn read_viewing(viewing: &mut Viewing, name: &str, text: &str) {
    let (own, picks) = (Some(text.to_owned()), &mut viewing.picks);
    match name {
        "period.from" => viewing.period.from = text.to_owned().into(),
        "period.to" => viewing.period.to = text.parse().ok(),
        "period.rebase" => viewing.period.is_rebased = true,
        "levels.series" => viewing.series = text.split_whitespace().filter_map(format::choice).collect(),
        "weights.by" => viewing.weights_by = format::choice(text),
        "weights.of" => viewing.weights_of = own,
        "characteristics.by" => viewing.bond_trait = format::choice(text).unwrap_or_default(),
        "attribution.by" => viewing.attribution_by = format::choice(text).unwrap_or_default(),
        "calendar.year" => viewing.year = Typed::of(text),
        "change.series" => viewing.changed_series = format::choice(text),
        "restatement.series" => viewing.restated_series = format::choice(text),
        "sweep.outcome" => viewing.sweep_outcome = format::choice(text).unwrap_or_default(),
        "check.series" => viewing.checked_series = format::choice(text),
        "check.decimals" => viewing.checked_decimals = Typed::of(text),
        "statistics.currency" => viewing.currency = text.parse().ok(),
        "check.file" => picks.checked_file = own,
        "sweep.of" => picks.sweep_of = own.filter(|name| name != THE_INDEX),
        "needs.of" => picks.needs_of = own.filter(|name| name != THE_INDEX),
        "statistics.benchmark" => picks.benchmark = own.map(SeriesKey::from),
        "statistics.table" => picks.tabled = own.map(SeriesKey::from),
        "statistics.without" => picks.omitted = own.map(SeriesKey::from),
        _ => match of_series(name) {
            Some(("hide", series)) => _ = picks.hidden.insert(series),
            Some(("index", SeriesKey::Index(id))) if !viewing.other_indices.contains(&id) => {
                viewing.other_indices.push(id)
            }
            // The first release had a pair for each series.
            Some(("fx", _)) => viewing.currency = text.get(3..).and_then(|code| code.parse().ok()),
            _ => {}
        },
    }
}

fn read_index(own: &mut IndexWork, name: &str, text: &str) {
    let (typed, definition) =
        (Typed::of(text), |text: &str| (!text.trim().is_empty()).then(|| WrittenRules::new(text)));
    match name {
        "change.name" => own.draft_mut().name = text.to_owned(),
        "change.definition" => own.draft_mut().rules = definition(text),
        "change.overlay" => own.draft_mut().overlay = from_json(text),
        "variants.kept" => {
            let design =
                |kept: Kept| Design { rules: definition(&kept.definition), name: kept.name, overlay: kept.overlay };
            own.variants = from_json::<Vec<Kept>>(text).into_iter().map(design).collect();
        }
        "consultation.words" => own.consultation = from_json(text),
        "shocks.moves" => own.shocks = from_json(text),
        "trades.notional" => own.notional = typed,
        "trades.positions" => own.positions = from_json(text),
        "trades.accepted" => own.accepted = from_json(text),
        "roll.notional" => own.roll_notional = typed,
        "intraday.date" => own.intraday.day = text.parse().ok(),
        "intraday.quotes" => own.intraday.quotes = from_json(text),
        "intraday.fixing" => own.intraday.fixing = from_json(text),
        "presentation.slides" => own.presentation = from_json(text),
        "figures.titles" => own.titles = from_json(text),
        "figures.names" => own.names = from_json(text),
        "document.name" => own.document.name = text.to_owned(),
        "document.logo" => own.document.logo = Some(text.to_owned()),
        "document.methodology" => own.document.has_methodology = true,
        "document.beside" => own.document.beside = Some(text.to_owned()),
        "document.of" if text == THE_INDEX => own.document.of = DocumentOf::Index,
        "document.of" => own.document.of = DocumentOf::Variant(text.to_owned()),
        "anchor.date" => own.published.day = text.parse().ok(),
        "anchor.weights" => own.published.weights = text.to_owned(),
        _ => read_keyed(own, name, typed),
    }
}

/// The choices whose names have a series or a rule in them.
fn read_keyed(own: &mut IndexWork, name: &str, typed: Typed) {
    if let Some(series) = name.strip_prefix("anchor.").and_then(format::choice) {
        own.published.levels.insert(series, typed);
    } else if let Some((term, series)) = of_series(name) {
        let terms = own.series.entry(series).or_default();
        match term {
            "fee" => terms.fee = typed,
            "mix" => terms.share = typed,
            "in" | "fx" => terms.currency = typed.0.get(..3).and_then(|code| code.parse().ok()),
            _ => {}
        }
    } else if let Some((rule, rest)) =
        own.sweep.iter_mut().zip(SWEPT).find_map(|(rule, own)| Some((rule, name.strip_prefix(own)?)))
    {
        match RANGE.iter().position(|end| rest.strip_prefix('.') == Some(end)) {
            Some(at) => rule.range[at] = typed,
            None => rule.field = Some(typed.0),
        }
    }
}
