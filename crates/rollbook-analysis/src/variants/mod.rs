//! Designs of an index beside the original: a few named variants, or a sweep of one or two rules over a range.

mod added;
mod consultation;
mod design;
mod idle;
mod rebased;
mod sweep;
mod types;

pub use consultation::*;
pub use sweep::*;
pub use types::*;

use crate::Result;
use crate::rules::changes_in_words;
use crate::wire::document;
use design::{levels_under, run_beside, span, tracking_error};
use indexmap::IndexMap;
use rollbook::report::{AttributionQuery, Overlay, Period};
use rollbook::{Code, Date, Notice, Pace, Run, Severity, Work, falling};

/// Parts that are smaller than this are in the last digits of a sum.
const NOISE: f64 = 1e-12;

/// `original` and its `variants` over the days from `from` to `to` that all have. One that fails says why, and the
/// others stand.
pub fn compare<'a>(
    original: &'a Run,
    variants: &'a [Variant],
    from: Option<Date>,
    to: Option<Date>,
) -> Work<'a, Result<Comparison>> {
    Work::new(async move |pace| {
        let (first, last) = original.window(from, to)?;
        let mut dates = original.dates()[first..=last].to_vec();
        let mut notes = Vec::new();
        let mut runs = Vec::new();
        for (at, variant) in variants.iter().enumerate() {
            let own = calculate(original, variant, &pace.between(0.0, 0.5).part(at, variants.len())).await;
            runs.push(own.and_then(|own| {
                notes.extend(narrow(&mut dates, own.as_ref().unwrap_or(original), &variant.name)?);
                Ok(own)
            }));
        }
        let period = Period { from: dates[0], to: dates[dates.len() - 1] };
        let pace = pace.between(0.5, 1.0);
        let plain = Overlay::default();
        let count = variants.len() + 1;
        let measures = Measures::of(original, &plain, &dates, &pace.part(0, count)).await?;
        let own_parts = parts_of(original, period, &pace.part(0, count)).await;
        let mut compared = Vec::new();
        for (at, (variant, run)) in variants.iter().zip(runs).enumerate() {
            let pace = pace.part(at + 1, count);
            let mut entry = ComparedVariant::unmeasured(original, variant);
            match run {
                Err(problems) => entry.notices = problems.into(),
                Ok(own) => {
                    let run = own.as_ref().unwrap_or(original);
                    let mut its = Measures::of(run, &variant.overlay, &dates, &pace).await?;
                    its.difference = its.figures.period_return - measures.figures.period_return;
                    its.tracking_error = tracking_error(&its.levels, &measures.levels);
                    let overlaid = levels_under(run, &variant.overlay)?.1;
                    let parts = if own.is_some() { parts_of(run, period, &pace).await } else { own_parts.clone() };
                    entry.parts = difference(&own_parts, parts, its.difference, overlaid.is_some());
                    entry.notes = if entry.changes.is_empty() { Vec::new() } else { idle::reasons(original, run) };
                    let notices = run.notices().iter().chain(overlaid.iter().flat_map(|series| &series.notices));
                    entry.notices = notices.filter(|notice| is_news(notice, original)).cloned().collect();
                    (entry.overlay_name, entry.overlay) =
                        overlaid.map(|series| (series.name, series.description)).unzip();
                    entry.measures = Some(its);
                }
            }
            compared.push(entry);
        }
        Ok(Comparison { period, dates, original: measures, variants: compared, notes })
    })
}

impl ComparedVariant {
    fn unmeasured(original: &Run, variant: &Variant) -> ComparedVariant {
        let before = document(original.definition());
        let changes = |rules| changes_in_words(&before, &document(rules));
        let name = variant.name.clone();
        let changes = variant.rules.as_ref().map(changes).unwrap_or_default();
        ComparedVariant {
            name,
            changes,
            overlay_name: None,
            overlay: Default::default(),
            measures: Default::default(),
            parts: Default::default(),
            notes: Vec::new(),
            notices: Vec::new(),
        }
    }
}

/// A variant's own run, or none where the original's serves. Its overlay is known to have its data.
async fn calculate(original: &Run, variant: &Variant, pace: &Pace) -> Result<Option<Run>> {
    let (rules, data) =
        (variant.rules.as_ref().unwrap_or(original.definition()), variant.data.as_ref().unwrap_or(original.data()));
    let is_original = rules == original.definition() && std::sync::Arc::ptr_eq(data, original.data());
    let own = if is_original { None } else { Some(run_beside(original, rules, data, pace).await?) };
    levels_under(own.as_ref().unwrap_or(original), &variant.overlay)?;
    Ok(own)
}

/// Keeps those of `dates` that `run` has, and says so if that shortens their period.
fn narrow(dates: &mut Vec<Date>, run: &Run, name: &str) -> Result<Option<String>> {
    let Period { from, to } = span(run);
    let shared = dates.iter().copied().filter(|day| run.dates().binary_search(day).is_ok());
    let shared: Vec<Date> = shared.collect();
    let reach = format!("The data lets “{name}” run only from {from} to {to}");
    if shared.is_empty() {
        return Err(Notice::error(Code::OutsideRun, format!("{reach}. Choose a period within those days.")).into());
    }
    let is_shorter = from > dates[0] || to < dates[dates.len() - 1];
    *dates = shared;
    Ok(is_shorter.then(|| format!("{reach}, so the comparison has only the days that all cover.")))
}

/// The headline's return by market or issuer, then FX and interest. A run of spot alone has no parts.
async fn parts_of(run: &Run, period: Period, pace: &Pace) -> IndexMap<String, f64> {
    let query = AttributionQuery { from: Some(period.from), to: Some(period.to), ..AttributionQuery::default() };
    let Ok(found) = pace.run(run.attribution(&query)).await else { return IndexMap::new() };
    let rows = found.rows.into_iter().map(|row| (row.name, row.price));
    rows.chain([("FX".to_owned(), found.fx), ("Interest".to_owned(), found.interest)]).collect()
}

/// The largest first. What the headlines' parts leave of the `whole` difference is the overlay's.
fn difference(
    original: &IndexMap<String, f64>,
    mut parts: IndexMap<String, f64>,
    whole: f64,
    is_overlaid: bool,
) -> Vec<DifferencePart> {
    original.iter().for_each(|(name, value)| *parts.entry(name.clone()).or_default() -= value);
    parts.sort_by_cached_key(|_, each| falling(each.abs()));
    let rest = (if is_overlaid { "Overlay" } else { "Other" }.to_owned(), whole - parts.values().sum::<f64>());
    let parts = parts.into_iter().chain([rest]).filter(|(_, value)| value.abs() > NOISE);
    parts.map(|(name, value)| DifferencePart { name, value }).collect()
}

fn is_news(notice: &Notice, original: &Run) -> bool {
    let is_told = matches!(notice.code, Code::HistoryPassedOver | Code::EndsEarly);
    notice.severity != Severity::Info && !is_told && !original.notices().contains(notice)
}
