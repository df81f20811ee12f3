//! `Measured` in `web/js/statistics/measure.ts`: the API's statistics, with its maps as lists.

use crate::format;
use crate::js::{Problems, Raw};
use rollbook::report::Period;
use rollbook::{Date, Num};
use serde::Deserialize;

#[derive(Deserialize)]
pub struct Measured {
    pub offers: Vec<Offer>,
    pub indices: Vec<(String, String)>,
    pub problems: Problems,
    pub measures: Option<Measures>,
    pub whole: Raw,
}

/// A series that can be measured.
#[derive(Deserialize)]
pub struct Offer {
    pub key: String,
    pub name: String,
    pub conversions: Vec<(String, String)>,
}

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct Measures {
    pub period: Option<Period>,
    pub notes: Vec<String>,
    pub series: Vec<Series>,
    pub rebased: Raw,
    pub year_on_year: Raw,
    pub underwater: Raw,
    pub attribution: Option<Attribution>,
    pub no_attribution: String,
    pub frontier: Option<Frontier>,
    pub no_frontier: String,
    /// The keys and names of the series that a mix may hold.
    pub holdable: Vec<(String, String)>,
}

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct Series {
    pub key: String,
    pub name: String,
    /// In the order of [`FIGURES`], each with the reason why there is none.
    pub figures: Vec<(Option<f64>, String)>,
    /// With each series, likewise.
    pub correlation: Vec<(Option<f64>, String)>,
    pub drawdowns: Vec<Drawdown>,
    pub monthly: Vec<PeriodReturn>,
    pub yearly: Vec<PeriodReturn>,
}

/// Each figure's name, and whether it is a share of 1. The last three need a benchmark.
pub const FIGURES: [(&str, bool); 9] = [
    ("Return over the period", true),
    ("Annualised return", true),
    ("Annualised standard deviation", true),
    ("Deepest drawdown", true),
    ("Sharpe ratio, monthly (the publisher's form)", false),
    ("Sharpe ratio, annualised (the usual form)", false),
    ("Tracking difference", true),
    ("Tracking difference a year", true),
    ("Tracking error", true),
];

#[derive(Deserialize)]
pub struct Drawdown {
    pub depth: f64,
    pub peak: Date,
    pub trough: Date,
    pub recovery: Option<Date>,
}

#[derive(Deserialize)]
pub struct PeriodReturn {
    pub period: String,
    #[serde(rename = "return")]
    pub change: f64,
    pub whole: bool,
}

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct Attribution {
    pub period: Period,
    pub spot: f64,
    pub roll: f64,
    pub collateral: f64,
    pub total_return: f64,
}

#[derive(Deserialize)]
pub struct Frontier {
    pub months: u32,
    /// The key of the series that the second curve leaves out.
    pub omitted: String,
    pub points: Vec<Mix>,
    pub without: Vec<Mix>,
    pub assets: Vec<Mix>,
    pub own: Option<Mix>,
    pub best: Option<Mix>,
    #[serde(rename = "bestWithout")]
    pub best_without: Option<Mix>,
}

#[derive(Deserialize)]
pub struct Mix {
    /// In the order of `holdable`.
    pub weights: Vec<f64>,
    #[serde(rename = "return")]
    pub gain: f64,
    pub volatility: f64,
}

pub fn percent(share: f64) -> String {
    format::percent(Num::from_f64(share))
}

pub fn ratio(value: f64) -> String {
    format::number(Num::from_f64(value), 2)
}
