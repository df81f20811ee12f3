use super::Date;
use super::wire::output;
use macro_rules_attribute::apply;

/// The days from one through another.
#[apply(output!)]
#[derive(Copy)]
pub struct Period {
    /// The first.
    pub from: Date,
    /// The last.
    pub to: Date,
}
