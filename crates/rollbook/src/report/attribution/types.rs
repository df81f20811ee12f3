use crate::basics::{Date, Month, Period, SeriesName, choice, input, output};
use crate::report::Grouping;
use macro_rules_attribute::apply;

/// Which period to take apart, and by what.
#[apply(input!)]
#[derive(Default)]
#[serde(default)]
pub struct AttributionQuery {
    /// The day whose level the period starts from; the run's first by default.
    pub from: Option<Date>,
    /// Its last day; the run's last by default.
    pub to: Option<Date>,
    /// The rows; by market unless given.
    pub by: Grouping,
}

/// A period's return in parts, as fractions. `interest` and every row's `price` and `fx` sum to `return`.
#[apply(output!)]
#[non_exhaustive]
pub struct PeriodAttribution {
    /// The days of its first level and its last.
    pub period: Period,
    /// The headline series.
    pub series: SeriesName,
    /// Its return.
    #[serde(rename = "return")]
    pub period_return: f64,
    /// The part that is interest.
    pub interest: f64,
    /// The sum of the rows' `fx`.
    pub fx: f64,
    /// Excess return less spot. It is within the rows' figures, and no further part. Null without a spot series.
    pub roll: Option<f64>,
    /// Each group, from the largest gain to the largest loss.
    pub rows: Vec<AttributionRow>,
    /// The bars that lead from 0 to `return`: the ten rows that moved most by price, the others, FX and interest.
    pub waterfall: Vec<WaterfallBar>,
    /// Each calendar month of the period, by itself.
    pub months: Vec<MonthAttribution>,
    /// The five best days, the best first.
    pub best_days: Vec<DayReturn>,
    /// The five worst days, the worst first.
    pub worst_days: Vec<DayReturn>,
    /// The figures in a paragraph.
    pub commentary: String,
}

/// The part of a group, or of one contract or bond within it.
#[apply(output!)]
#[non_exhaustive]
pub struct AttributionRow {
    /// The group, contract or bond.
    pub name: String,
    /// The return from prices.
    pub price: f64,
    /// The return from currencies.
    pub fx: f64,
    /// Bonds' part of the period's `interest`; 0 for futures.
    pub interest: f64,
    /// The three together.
    pub total: f64,
    /// A group's contracts or bonds, from the largest gain to the largest loss. They have none of their own.
    pub holdings: Vec<AttributionRow>,
}

/// One bar of a waterfall.
#[apply(output!)]
#[non_exhaustive]
pub struct WaterfallBar {
    /// A row's name, or a word for the other kinds.
    pub name: String,
    /// What it stands for.
    pub kind: BarKind,
    /// Its part of the return.
    pub value: f64,
    /// The sum of the bars before it.
    pub from: f64,
    /// That sum with it.
    pub to: f64,
}

/// What a bar of a waterfall stands for.
#[apply(choice!)]
#[non_exhaustive]
pub enum BarKind {
    /// One row's prices.
    Row,
    /// The prices of the rows that have no bar.
    Others,
    /// All currencies.
    Fx,
    /// Interest.
    Interest,
}

/// One month's own return in parts.
#[apply(output!)]
#[non_exhaustive]
pub struct MonthAttribution {
    /// The month.
    pub month: Month,
    /// The days of its first level and its last, within the period.
    pub period: Period,
    /// Its return.
    #[serde(rename = "return")]
    pub month_return: f64,
    /// Excess return less spot; null without a spot series.
    pub roll: Option<f64>,
    /// One for each bar of the period's waterfall. They sum to `return`.
    pub parts: Vec<f64>,
}

/// One day's return.
#[apply(output!)]
#[non_exhaustive]
pub struct DayReturn {
    /// The day.
    pub date: Date,
    /// The return of the headline series.
    #[serde(rename = "return")]
    pub day_return: f64,
}
