use crate::wire::{Number, choice, input};
use indexmap::IndexMap;
use macro_rules_attribute::apply;
use rollbook::Date;

/// The series to measure, and how.
#[apply(input!)]
#[derive(Default)]
pub struct StatisticsOptions {
    /// From 1 to 100 series, by name.
    pub series: IndexMap<String, StatisticsSeries>,
    /// Measures from the latest level on or before this day.
    pub start: Option<Date>,
    /// Measures through this day.
    pub end: Option<Date>,
    /// Whether each series is measured over the period common to all, which is the default, or over its own.
    pub period: Option<PeriodChoice>,
    /// For Sharpe ratios.
    pub risk_free: Option<RiskFree>,
    /// The series against which the others' tracking is measured.
    pub benchmark: Option<String>,
    /// The day on which `rebased` is 100; by default each series' first in the period.
    pub rebase: Option<Date>,
    /// The names of one index's series, to split its total return.
    pub attribution: Option<AttributionSeries>,
    /// Asks for the efficient frontier.
    pub frontier: Option<FrontierOptions>,
}

impl StatisticsOptions {
    /// These series, with every other option at its default.
    pub fn new(series: impl IntoIterator<Item = (impl Into<String>, StatisticsSeries)>) -> StatisticsOptions {
        let series = series.into_iter().map(|(name, series)| (name.into(), series)).collect();
        StatisticsOptions { series, ..Default::default() }
    }
}

/// Over which period each series is measured.
#[apply(choice!)]
#[serde(rename_all = "camelCase")]
pub enum PeriodChoice {
    /// The one common to all.
    Common,
    /// Its own.
    Own,
}

fn numbers(values: &[impl Into<Number> + Copy]) -> Vec<Number> {
    values.iter().map(|value| (*value).into()).collect()
}

/// Levels above zero, in any order of dates. They may end in zeros, if the series was wiped out.
#[apply(input!)]
pub struct StatisticsSeries {
    /// The days.
    pub dates: Vec<Date>,
    /// One a date.
    pub levels: Vec<Number>,
    /// A yearly fee to take off, as a fraction: 0.0079 for 0.79%.
    pub fee: Option<Number>,
    /// Converts the levels to another currency.
    pub fx: Option<Conversion>,
}

impl StatisticsSeries {
    /// Levels as floats, or as a run gives them.
    pub fn new(dates: &[Date], levels: &[impl Into<Number> + Copy]) -> StatisticsSeries {
        StatisticsSeries { dates: dates.to_vec(), levels: numbers(levels), fee: None, fx: None }
    }
}

/// FX rates by date.
#[apply(input!)]
pub struct Conversion {
    /// The days.
    pub dates: Vec<Date>,
    /// The new currency's units for one of the old.
    pub rates: Vec<Number>,
    /// Whether the rates are the other way round.
    pub invert: Option<bool>,
}

impl Conversion {
    /// Rates in the new currency's units for one of the old.
    pub fn new(dates: &[Date], rates: &[impl Into<Number> + Copy]) -> Conversion {
        Conversion { dates: dates.to_vec(), rates: numbers(rates), invert: None }
    }
}

/// What T-bills earned: either `levels` or `percent`.
#[apply(input!)]
pub struct RiskFree {
    /// The days.
    pub dates: Vec<Date>,
    /// A T-bill index's levels.
    pub levels: Option<Vec<Number>>,
    /// 13-week discount rates in percent.
    pub percent: Option<Vec<Number>>,
    /// A yearly fee to take off the levels.
    pub fee: Option<Number>,
    /// Converts the levels to another currency.
    pub fx: Option<Conversion>,
}

impl RiskFree {
    /// From a T-bill index's levels.
    pub fn index(dates: &[Date], levels: &[impl Into<Number> + Copy]) -> RiskFree {
        RiskFree { dates: dates.to_vec(), levels: Some(numbers(levels)), percent: None, fee: None, fx: None }
    }

    /// From 13-week discount rates in percent.
    pub fn discount_rates(dates: &[Date], percent: &[impl Into<Number> + Copy]) -> RiskFree {
        RiskFree { dates: dates.to_vec(), levels: None, percent: Some(numbers(percent)), fee: None, fx: None }
    }
}

/// Which series are one index's three.
#[apply(input!)]
pub struct AttributionSeries {
    /// The name of its spot series.
    pub spot: String,
    /// The name of its excess return series.
    pub excess_return: String,
    /// The name of its total return series.
    pub total_return: String,
}

impl AttributionSeries {
    /// The three names.
    pub fn new(spot: &str, excess_return: &str, total_return: &str) -> AttributionSeries {
        AttributionSeries { spot: spot.into(), excess_return: excess_return.into(), total_return: total_return.into() }
    }
}

/// Which frontier to find.
#[apply(input!)]
#[derive(Default)]
pub struct FrontierOptions {
    /// The series that may be held; all by default, and at most 16.
    pub series: Option<Vec<String>>,
    /// A series to leave out of a second frontier.
    pub without: Option<String>,
    /// A mix to mark, as shares that sum to 1.
    pub mix: Option<IndexMap<String, Number>>,
    /// How many evenly spaced points to give besides the corners; 50 by default.
    pub points: Option<usize>,
}
