use crate::wire::{choice, input, output};
use macro_rules_attribute::apply;
use rollbook::report::{Period, SeriesName};
use rollbook::{Date, Notice};

/// How published levels are to be taken.
#[apply(input!)]
#[derive(Default)]
pub struct CheckRules {
    /// Which of ours they are; by default the series that they fit best.
    pub series: Option<SeriesName>,
    /// To how many decimals they were rounded; by default each has its own rounding.
    pub decimals: Option<u32>,
}

/// A run against published levels. Where a file has several series, all but `columns` and `otherColumns` is about the
/// first that differs, in its returns or else in its base, or else about the headline.
#[apply(output!)]
pub struct Check {
    /// Which of ours was compared.
    pub series: SeriesName,
    /// The header of its column, if it came from a file.
    pub column: Option<String>,
    /// To how many decimals the published levels are taken to be rounded, at most.
    pub decimals: u32,
    /// From the first shared day to the last.
    pub period: Period,
    /// The days that both have.
    pub dates: Vec<Date>,
    /// Published over ours, less 1, in basis points, with both rebased to the first of `dates`.
    pub differences: Vec<f64>,
    /// Whether one scale takes all our levels to the published ones, to within their rounding.
    pub matches: bool,
    /// Whether that scale is 1, so that the levels themselves agree, and not just their returns.
    pub levels_agree: bool,
    /// Published over ours, on the first of `dates`.
    pub ratio: f64,
    /// The first day on which the returns part by more than the rounding allows.
    pub first_break: Option<Date>,
    /// Every such day.
    pub breaks: Vec<Date>,
    /// The first day by which the levels have parted. Small differences can add up without any break.
    pub first_drift: Option<Date>,
    /// The patterns found, likeliest first; none if it matches.
    pub diagnosis: Vec<Finding>,
    /// Which readings fit.
    pub readings: ReadingsFit,
    /// Days within the period that only the publisher has.
    pub only_published: Vec<Date>,
    /// Days within the period that only the run has.
    pub only_ours: Vec<Date>,
    /// What reading the file found.
    pub notices: Vec<Notice>,
    /// Every column that was checked, in the file's order.
    pub columns: Vec<ColumnCheck>,
    /// The headers of the file's other columns of numbers, which were not checked.
    pub other_columns: Vec<String>,
}

/// The verdict on one column. For its differences day by day, check again with its `series`.
#[apply(output!)]
pub struct ColumnCheck {
    /// Its header, if it came from a file.
    pub column: Option<String>,
    /// Which of ours it was compared with.
    pub series: SeriesName,
    /// Whether one scale takes all our levels to its own, to within their rounding.
    pub matches: bool,
    /// Whether that scale is 1.
    pub levels_agree: bool,
    /// Its level over ours, on the first day that both have.
    pub ratio: f64,
    /// The first day on which the returns part by more than the rounding allows.
    pub first_break: Option<Date>,
    /// The patterns found, likeliest first; none if it matches.
    pub diagnosis: Vec<Finding>,
}

/// A pattern in the differences.
#[apply(output!)]
pub struct Finding {
    /// Which pattern.
    pub kind: FindingKind,
    /// The same in words, with what to look at.
    pub message: String,
    /// The days that show it.
    pub dates: Vec<Date>,
}

/// The patterns that a check knows.
#[apply(choice!)]
#[serde(rename_all = "kebab-case")]
pub enum FindingKind {
    /// The same levels, some days earlier or later.
    DateShift,
    /// Breaks on US holidays and the days after.
    UsHolidays,
    /// One level alone is off.
    BadPrice,
    /// The levels part on one day and stay apart.
    OneStep,
    /// A steady gain or loss.
    Interest,
    /// Breaks while the index rolls.
    RollDays,
    /// None of these.
    Unexplained,
}

/// Which readings give the published levels.
#[apply(output!)]
pub struct ReadingsFit {
    /// Whether the run's own readings fit, only others do, or none does.
    pub verdict: FitVerdict,
    /// The same in words.
    pub message: String,
    /// The alternatives that every fitting combination has.
    pub needed: Vec<String>,
    /// Those that fit both taken and not: this data cannot tell.
    pub tied: Vec<String>,
    /// Every combination, best first.
    pub trials: Vec<Trial>,
}

/// Whose readings fit.
#[apply(choice!)]
#[serde(rename_all = "kebab-case")]
pub enum FitVerdict {
    /// The run's own.
    Ours,
    /// Only others.
    Alternative,
    /// No combination.
    None,
}

/// One combination of alternative readings, tried against the published levels.
#[apply(output!)]
pub struct Trial {
    /// The alternatives' ids; none for the run's own readings.
    pub alternatives: Vec<String>,
    /// The title of the reading that each belongs to.
    pub titles: Vec<String>,
    /// Whether it gives the published levels, to within their rounding.
    pub fits: bool,
    /// The root mean square of the differences in daily return, in basis points. Null if it could not be calculated.
    pub error: Option<f64>,
    /// Why it could not be.
    pub problem: Option<Notice>,
}
