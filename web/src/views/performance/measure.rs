//! Asks the engine for the statistics that the user's choices describe.

use super::series::{Available, BILLS, Series};
use crate::engine::Engine;
use crate::state::Settings;
use crate::views::prelude::*;
use rollbook::report::Period;
use rollbook_analysis::Number;
use rollbook_analysis::export::Provenance;
use rollbook_analysis::statistics::{
    AttributionSeries, Conversion, FrontierOptions, RiskFree, SeriesStatistics, Statistics, StatisticsOptions,
    StatisticsSeries,
};
use rollbook_protocol::{Marks, Reply};

const MOST_HELD: usize = 16;
pub const HIGHEST_FEE: f64 = 20.0;

pub struct Measured {
    pub statistics: Statistics,
    /// The series that were measured, under names that say what was done to them.
    pub shown: Vec<Series>,
    /// What could not be done as asked.
    pub notes: Vec<String>,
}

impl Measured {
    /// Each series with its statistics.
    pub fn each(&self) -> impl Iterator<Item = (&Series, &SeriesStatistics)> {
        self.shown.iter().filter_map(|series| Some((series, self.statistics.series.get(&series.name)?)))
    }

    /// Those of the frontier.
    pub fn held(&self) -> Vec<&Series> {
        held(&self.shown)
    }

    /// The provenance of each run among the series, and a line on each file of levels.
    pub async fn sources(&self, cx: &Context) -> Reply<(Vec<Provenance>, Vec<String>)> {
        let mut runs: Vec<_> = self.shown.iter().filter_map(|series| series.run.clone()).collect();
        runs.dedup();
        let (mut sources, mut notes) = (Vec::new(), Vec::new());
        for run in runs {
            let query = Json::of(&Marks { sample: Some(cx.calculation.is_invented) });
            sources.push(cx.engine.ask(request::Provenance { run, query }).await?);
        }
        for file in &cx.settings().comparisons {
            let digest = cx.engine.ask(request::Digest { file: file.stored() }).await?;
            notes.push(format!("Other levels: {} SHA-256 {}", file.name, digest.sha256));
        }
        Ok((sources, notes))
    }
}

fn held(shown: &[Series]) -> Vec<&Series> {
    shown.iter().filter(|series| series.is_holdable).take(MOST_HELD).collect()
}

/// A number that the user typed, if it is from 0 to `most`.
pub fn typed_number(text: &str, most: f64) -> Option<f64> {
    if text.is_empty() { Some(0.0) } else { text.parse().ok().filter(|number| (0.0..=most).contains(number)) }
}

/// What can be measured, and the statistics of the chosen series over the period.
#[hook]
pub fn use_measured(cx: &Context) -> (Answer<Available>, Answer<Measured>) {
    let part = |keep: &dyn Fn(&str) -> bool| Settings {
        choices: cx.settings().choices.iter().filter(|(name, _)| keep(name)).cloned().collect(),
        comparisons: cx.settings().comparisons.clone(),
        ..Settings::default()
    };
    let sources = part(&|name| {
        ["statistics.index.", "statistics.in.", "change.", "variants.kept"].iter().any(|start| name.starts_with(start))
    });
    let (question, calculation) = (cx.recipe().map(|run| (run, sources)), cx.calculation.clone());
    let available = use_work(&cx.engine, question.clone(), move |engine, (_, settings)| async move {
        Available::gather(&engine, &calculation, &settings).await.map(Rc::new)
    });
    let ready = available.value.clone().filter(|_| !available.is_pending);
    let question = question.zip(cx.window()).map(|(sources, (_, window))| {
        (sources, ready.is_some(), part(&|name| name.starts_with("statistics.")), window.period)
    });
    let measured = use_work(&cx.engine, question, move |engine, (_, _, settings, period)| async move {
        // Until the series are gathered, the last answer stays.
        let Some(available) = ready else { return std::future::pending().await };
        measure(&engine, &available, &settings, period).await.map(Rc::new)
    });
    (available, measured)
}

async fn measure(engine: &Engine, available: &Available, settings: &Settings, period: Period) -> Reply<Measured> {
    let chosen = |subject: &str, series: &Series| settings.choice(&format!("statistics.{subject}.{}", series.key));
    let (currency, mut options) = (settings.choice("statistics.currency"), StatisticsOptions::default());
    let (mut shown, mut notes) = (Vec::new(), Vec::new());
    for series in available.series.iter().filter(|series| chosen("hide", series).is_empty()) {
        let (mut given, mut name) = (StatisticsSeries::new(&series.dates, &series.levels), series.name.clone());
        if !currency.is_empty() && series.currency.as_deref() != Some(currency) {
            match series.currency.as_ref().and_then(|own| available.conversion(own, currency)) {
                Some((rates, invert)) => {
                    given.fx.insert(Conversion::new(&rates.dates, &rates.values)).invert = Some(invert);
                    name += &format!(", in {currency}");
                }
                None => notes.push(format!(
                    "{name} is not converted to {currency}: its currency, or the FX rates, are not known."
                )),
            }
        }
        if let Some(fee) = typed_number(chosen("fee", series), HIGHEST_FEE).filter(|fee| *fee > 0.0) {
            given.fee = Some(Number(fee / 100.0));
            name += &format!(", less {fee}% a year");
        }
        options.series.insert(name.clone(), given);
        shown.push(Series { name, ..series.clone() });
    }
    let by_key = |choice: &str| {
        shown.iter().find(|series| series.key == settings.choice(choice)).map(|series| series.name.clone())
    };
    (options.start, options.end, options.benchmark) =
        (Some(period.from), Some(period.to), by_key("statistics.benchmark"));
    let bills = available.rates.iter().find(|rates| rates.name == BILLS);
    options.risk_free = bills.map(|rates| RiskFree::discount_rates(&rates.dates, &rates.values));
    if let held @ [first, _, ..] = &held(&shown)[..] {
        let typed: Vec<f64> =
            held.iter().map(|series| typed_number(chosen("mix", series), f64::MAX).unwrap_or(0.0)).collect();
        let total: f64 = typed.iter().sum();
        let share = |typed: &f64| Number(if total > 0.0 { typed / total } else { 1.0 / held.len() as f64 });
        let (names, frontier) =
            (held.iter().map(|series| series.name.clone()), options.frontier.insert(FrontierOptions::default()));
        frontier.without = by_key("statistics.without")
            .filter(|name| names.clone().any(|held| held == *name))
            .or(Some(first.name.clone()));
        (frontier.series, frontier.mix) =
            (Some(names.clone().collect()), Some(names.zip(typed.iter().map(share)).collect()));
    }
    let mut statistics = engine.ask(request::Statistics { options: Json::of(&options) }).await?;
    if let Some(options) = split_of(available, statistics.period.unwrap_or(period)) {
        statistics.attribution = engine.ask(request::Statistics { options: Json::of(&options) }).await?.attribution;
        statistics.reasons.attribution = None;
    }
    Ok(Measured { statistics, shown, notes })
}

/// The question of how the run's own total return splits, whichever series are shown.
fn split_of(available: &Available, period: Period) -> Option<StatisticsOptions> {
    let own = |key: &'static str| {
        let series = available.series.iter().find(|series| series.key == key)?;
        Some((key, StatisticsSeries::new(&series.dates, &series.levels)))
    };
    let mut options = StatisticsOptions::new([own("spot")?, own("excessReturn")?, own("totalReturn")?]);
    (options.start, options.end) = (Some(period.from), Some(period.to));
    options.attribution = Some(AttributionSeries::new("spot", "excessReturn", "totalReturn"));
    Some(options)
}
