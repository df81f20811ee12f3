use crate::wire::{choice, input, output};
use crate::{Currency, Date, Num};
use macro_rules_attribute::apply;

/// The contract and market of cash.
pub const CASH: &str = "CASH";

/// The band into which [`WeightsQuery::top`] gathers the rest.
pub const OTHERS: &str = "(others)";

/// Something held after a day's close.
#[apply(output!)]
pub struct Holding {
    /// The contract, a bond's id, or `CASH`.
    pub contract: String,
    /// The market, a bond's issuer, or `CASH`.
    pub market: String,
    /// The currency of the price.
    pub currency: Currency,
    /// The share of the index's value, out of 1.
    pub weight: Num,
    /// How much a holding worth the headline level has, in `unit`.
    pub quantity: Num,
    /// What a price is for: `t`, `MWh`, `100 face`.
    pub unit: String,
    /// The day's price; a bond's is clean.
    pub price: Num,
    /// A bond's accrued interest per 100.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub accrued: Option<Num>,
    /// The index currency's units for one of `currency`.
    pub fx: Num,
    /// Whether the price is of an earlier day.
    pub carried: bool,
    /// Where the price came from. Cash has none.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub source: Option<Sourced>,
}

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

/// How to group weights.
#[apply(input!)]
#[derive(Default)]
pub struct WeightsQuery {
    /// The grouping; by contract unless given.
    #[serde(default)]
    pub by: Grouping,
    /// Only what this market or issuer holds.
    #[serde(default)]
    pub market: Option<String>,
    /// Only so many groups, those with the greatest weight on any day. The rest, but for cash, become `(others)`.
    #[serde(default)]
    pub top: Option<usize>,
}

/// What weights are summed by. Cash is always a group of its own.
#[apply(choice!)]
#[derive(Default)]
pub enum Grouping {
    /// Contract or bond.
    #[default]
    Contract,
    /// Market or issuer.
    Market,
    /// The currency of the price.
    Currency,
    /// A bond's composite rating at its latest rebalancing.
    Rating,
}
