use crate::basics::{Currency, Date, Notice, Num, Percent, SeriesName, input, output};
use crate::pricing::Formula;
use macro_rules_attribute::apply;

/// What is laid over an index's headline series, in this order: an exposure, another currency, and a fee.
#[apply(input!)]
#[derive(Default)]
#[serde(default)]
pub struct Overlay {
    /// A constant exposure, reset each day: 2 for twice the index, and −1 for its inverse.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub leverage: Option<Num>,
    /// In place of `leverage`, the yearly volatility to aim for, in percent.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub volatility: Option<Percent>,
    /// The most exposure that `volatility` may call for, in percent; 100 by default.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub cap: Option<Percent>,
    /// The currency to convert to.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub currency: Option<Currency>,
    /// Whether the index's own currency is sold forward each month.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub hedged: Option<bool>,
    /// A fee, in percent a year.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub fee: Option<Percent>,
}

/// A run's headline series under an overlay. Each list has one value a date.
#[apply(output!)]
#[non_exhaustive]
pub struct OverlaidSeries {
    /// A few words that name it, such as "15% volatility, EUR hedged".
    pub name: String,
    /// How it is calculated, in sentences.
    pub description: String,
    /// The series that it is laid over.
    pub series: SeriesName,
    /// Its currency.
    pub currency: Currency,
    /// The run's days.
    pub dates: Vec<Date>,
    /// Its levels, from the same first level.
    pub levels: Vec<f64>,
    /// The exposure that earned each day's return, where 1 is the index's own.
    pub exposure: Vec<f64>,
    /// The FX rates that were chosen or carried for it.
    pub notices: Vec<Notice>,
}

/// How an overlaid series' previous level became a day's. The five parts sum to `return`.
#[apply(output!)]
#[non_exhaustive]
pub struct OverlayExplanation {
    /// The day: the latest with a level on or before the one asked about.
    pub date: Date,
    /// The day of the previous level. A run's first day has none, and no return.
    pub previous_date: Option<Date>,
    /// The level at the previous close.
    pub previous_level: f64,
    /// The level at this close.
    pub level: f64,
    /// Its return, as a fraction.
    #[serde(rename = "return")]
    pub day_return: f64,
    /// The exposure that earned it.
    pub exposure: f64,
    /// The part from the exposure to the index.
    pub index: f64,
    /// The part that is interest on cash. With no leverage or volatility target, it stays within `index`.
    pub cash: f64,
    /// The part from the change of the FX rate.
    pub currency: f64,
    /// The part from the hedge.
    pub hedge: f64,
    /// The part that the fee took.
    pub fee: f64,
    /// The formulas in order, with the day's numbers.
    pub formulas: Vec<Formula>,
}
