use super::{Origin, Verdict};
use crate::basics::{Date, Notice};
use std::ops::RangeInclusive;

/// Values that their file gives reason to doubt. A run that reads one stops and asks.
#[derive(Clone, Debug)]
pub struct Suspect {
    /// The warning that gives the reason.
    pub notice: Notice,
    /// The series that they are of; by default, any. Volumes are never meant.
    pub name: Option<String>,
    /// Their rows.
    pub rows: RangeInclusive<Origin>,
    /// The day of the first.
    pub from: Date,
    /// What a user may answer.
    pub verdicts: Vec<Verdict>,
}
