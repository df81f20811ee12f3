use crate::basics::{Date, Num, output};
use macro_rules_attribute::apply;

/// A value of the input, with the place where it was read.
#[apply(output!)]
pub struct Sourced {
    /// The contract, pair or rate.
    pub name: String,
    /// The value as read.
    pub value: Num,
    /// Its own date.
    pub date: Date,
    /// Whether it stands in for a later day.
    pub carried: bool,
    /// The file.
    pub file: String,
    /// The line, from 1.
    pub line: u32,
}
