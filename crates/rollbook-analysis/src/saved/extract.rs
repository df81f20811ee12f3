//! Only the values that a run read, as canonical tables. They may be published where the files they came from may not.

use super::tables::{Selection, write};
use crate::files::read;
use crate::variants::Variant;
use crate::wire::document;
use crate::{NamedFile, Result, calculate};
use rollbook::data::{Kind, MarketData, Series, Source, Verdict};
use rollbook::definition::{Definition, Family, Market, Weighting};
use rollbook::report::{Need, NeedKind, Period, TradesQuery, WeightsQuery};
use rollbook::{Code, Currency, Date, Notice, Options, Pace, Run, Work, read_value};
use rollbook_import::{Detail, Hints};
use serde_json::Value;
use std::sync::Arc;

/// What it takes to repeat a run, and nothing else of its files.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Extract {
    /// Canonical tables, under names that say only what kind they are.
    pub files: Vec<NamedFile>,
    /// The run's options, with its first and last day.
    pub options: Options,
}

/// The values that `run` and its `variants` read, and the FX and interest `rates` of these names over its days. It is
/// calculated again from them, and refused unless that gives the same digits.
pub fn extract<'a>(run: &'a Run, variants: &'a [Variant], rates: &'a [String]) -> Work<'a, Result<Extract>> {
    Work::new(async move |pace| {
        let days = Period { from: run.dates()[0], to: run.dates()[run.dates().len() - 1] };
        let start = run.options().anchor.is_none().then_some(days.from);
        let options = Options { start, end: Some(days.to), ..run.options().clone() };
        let data = run.data();
        let mut selection = Selection::until(days.to);
        let mut markets = Vec::new();
        for variant in [&Variant::default()].into_iter().chain(variants) {
            let rules = variant.rules.as_ref().unwrap_or(run.definition());
            let needs = rollbook::needs(
                rules.clone(),
                data.clone(),
                Options { start: Some(days.from), anchor: None, ..options.clone() },
                &variant.overlay,
            )?;
            select_needs(&mut selection, data, needs.items);
            rules.every_version().iter().for_each(|version| select_tables(&mut selection, data, version));
            markets.extend(rules.all_markets());
            if variant.rules.is_some()
                && matches!(rules.family, Family::Bonds(_))
                && let Ok(own) = calculate(rules, data, options.clone(), &pace.between(0.0, 0.0)).await
            {
                select_held(&mut selection, &own)?;
            }
        }
        select_held(&mut selection, run)?;
        let is_rate = |series: &&Series| matches!(series.kind, Kind::Fx | Kind::Rate) && rates.contains(&series.name);
        data.every_series().filter(is_rate).for_each(|series| selection.add(series, days));
        // What is next to be bought is priced at the last close.
        if let Ok(next) = pace.between(0.0, 0.2).run(run.trades(&TradesQuery::default())).await {
            let rows = next.rows.iter().chain(next.later.iter().flat_map(|day| &day.rows));
            for series in rows.flat_map(|row| prices_of(data, &row.contract)) {
                selection.add(series, Period { from: days.to, to: days.to });
            }
        }

        let mut files = write(data, &selection);
        // What only a variant reads may have been accepted too. One that cannot be calculated stays so.
        for rules in variants.iter().filter_map(|variant| variant.rules.as_ref()).filter(|_| !run.answers().is_empty())
        {
            let _ = repeat(&mut files, rules, &markets, &options, &pace.between(0.2, 0.2)).await;
        }
        let again = repeat(&mut files, run.definition(), &markets, &options, &pace.between(0.2, 1.0)).await?;
        if (again.dates(), again.levels()) != (run.dates(), run.levels()) {
            let message = "The values that the run read do not give its levels by themselves. Publish a snapshot.";
            return Err(Notice::error(Code::NotApplicable, message).into());
        }
        Ok(Extract { files, options })
    })
}

/// The run of `rules` on `files`. Their values are those of a run already, so any that is doubted again is accepted.
async fn repeat(
    files: &mut [NamedFile],
    rules: &Definition,
    markets: &[Market],
    options: &Options,
    pace: &Pace,
) -> Result<Run> {
    loop {
        let outcome = match read(&Vec::from_iter(&*files), markets, Detail::Load, None, &pace.part(0, 2)).await.data {
            Ok(data) => calculate(rules, &Arc::new(data), options.clone(), &pace.part(1, 2)).await,
            Err(problems) => Err(problems),
        };
        match outcome {
            Err(problems) if accept(files, &problems) => {}
            outcome => return outcome,
        }
    }
}

/// Gives `files` the answers to `problems` that leave values as they are, and tells whether any was new.
fn accept(files: &mut [NamedFile], problems: &[Notice]) -> bool {
    let mut has_new = false;
    for remedy in problems.iter().flat_map(|problem| &problem.remedies) {
        let Some(file) = files.iter_mut().find(|file| Some(&file.name) == remedy.file.as_ref()) else { continue };
        let hints: Hints = read_value(&remedy.hints.clone().into()).unwrap_or_default();
        for answer in hints.answers.into_iter().flatten().filter(|answer| answer.verdict == Verdict::Accept) {
            let given = file.hints.answers.get_or_insert_default();
            if !given.contains(&answer) {
                given.push(answer);
                has_new = true;
            }
        }
    }
    has_new
}

fn prices_of<'a>(data: &'a MarketData, name: &'a str) -> impl Iterator<Item = &'a Series> {
    Source::ALL.into_iter().filter_map(|source| data.find(Kind::Price(source), name))
}

/// What was traded is valued in the index's currency, so FX rates reach as far back as volumes do.
fn select_needs(selection: &mut Selection, data: &MarketData, needs: Vec<Need>) {
    let measured_from = needs.iter().filter(|need| need.kind == NeedKind::Volume).map(|need| need.period.from).min();
    for mut need in needs {
        if need.kind == NeedKind::Fx {
            need.period.from = need.period.from.min(measured_from.unwrap_or(Date::LAST));
        }
        select_need(selection, data, &need);
    }
}

fn select_need(selection: &mut Selection, data: &MarketData, need: &Need) {
    let symbol = need.symbol.to_uppercase();
    let serving: Vec<&Series> = match need.kind {
        NeedKind::Price => prices_of(data, &need.symbol).collect(),
        NeedKind::Fx => Currency::pair(&symbol).into_iter().flat_map(|(from, to)| data.fx_series(from, to)).collect(),
        NeedKind::Rate => Vec::from_iter(data.find(Kind::Rate, &symbol).or(data.find(Kind::StandInRate, &symbol))),
        // What was traded is worth its lots at their prices.
        NeedKind::Volume => {
            let volumes = Source::ALL.into_iter().filter_map(|source| data.find(Kind::Volume(source), &need.symbol));
            volumes.chain(prices_of(data, &need.symbol)).collect()
        }
        _ => Vec::new(),
    };
    serving.into_iter().for_each(|series| selection.add(series, need.period));
}

/// The tables that are looked through whole: those of the bonds, and yearly figures and disruptions of what `rules` name.
fn select_tables(selection: &mut Selection, data: &MarketData, rules: &Definition) {
    fn names(value: &Value, name: &str) -> bool {
        match value {
            Value::String(text) => text.eq_ignore_ascii_case(name),
            Value::Array(items) => items.iter().any(|item| names(item, name)),
            Value::Object(fields) => fields.values().any(|field| names(field, name)),
            _ => false,
        }
    }
    let is_of_bonds = matches!(rules.family, Family::Bonds(_));
    let written = document(&rules.family);
    selection.has_bonds |= is_of_bonds;
    selection.has_candidates |= rules.futures().is_some_and(|rules| matches!(rules.weighting, Weighting::Loads(_)));
    for series in data.every_series() {
        let is_read = match series.kind {
            Kind::Weight | Kind::Multiplier | Kind::Load | Kind::Intensity | Kind::Disruption => {
                names(&written, &series.name)
            }
            Kind::Rating(_) | Kind::Amount | Kind::Coupon | Kind::Call | Kind::Default => is_of_bonds,
            _ => false,
        };
        if is_read {
            selection.add(series, Period { from: Date::FIRST, to: Date::LAST });
        }
    }
}

/// The prices of what was held, from each purchase to its sale.
fn select_held(selection: &mut Selection, run: &Run) -> Result<()> {
    let (dates, last) = (run.dates(), run.dates().len() - 1);
    for (name, shares) in run.weights(WeightsQuery::default()).finish()? {
        let mut from = shares.first;
        for spell in shares.values.chunk_by(|a, b| (*a == 0.0) == (*b == 0.0)) {
            let days = Period { from: dates[from], to: dates[last.min(from + spell.len())] };
            from += spell.len();
            if spell[0] != 0.0 {
                prices_of(run.data(), &name).for_each(|series| selection.add(series, days));
            }
        }
    }
    Ok(())
}
