use crate::basics::Num;

/// A power contract put forward at an annual review.
#[derive(Clone, Debug, PartialEq)]
pub struct Candidate {
    /// The index year that the review decides.
    pub year: i32,
    /// The hub that it would stand for.
    pub hub: String,
    /// Its code, the root of its contracts' names.
    pub root: String,
    /// Where it is listed.
    pub exchange: String,
    /// Whether it is for peak hours.
    pub peak: bool,
    /// Whether it expires monthly.
    pub monthly: bool,
    /// Whether it settles in cash on the hub's published prices.
    pub cash_settled: bool,
    /// Its average lots a day in the year to 30 June before `year`.
    pub volume: Num,
}
