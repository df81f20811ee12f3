use crate::wire::{input, output};
use macro_rules_attribute::apply;
use rollbook::definition::Hours;
use rollbook::report::Levels;
use rollbook::{ByName, Date, Notice};

/// A day's closing FX rates. From their time on they replace all FX trades.
#[apply(input!)]
pub struct Fixing {
    /// By pair, such as `EURUSD`.
    pub rates: ByName,
    /// Written as a trade's time is; by default 4 pm in London.
    pub time: Option<String>,
}

impl Fixing {
    /// These rates, from 4 pm in London.
    pub fn new(rates: ByName) -> Fixing {
        Fixing { rates, time: None }
    }
}

/// A day's indicative levels, every 15 seconds.
#[apply(output!)]
pub struct Replay {
    /// The day.
    pub date: Date,
    /// When levels are published.
    pub hours: Hours,
    /// In New York, as `HH:MM:SS`.
    pub times: Vec<String>,
    /// The same in milliseconds from 1970.
    pub instants: Vec<i64>,
    /// One a time.
    pub levels: Levels,
    /// The first of `times` at which the fixing counts.
    pub fixing_from: Option<String>,
    /// The trades that had no effect.
    pub ignored: IgnoredTrades,
    /// What reading a file of trades found, and the first warning about each contract's trades.
    pub notices: Vec<Notice>,
}

/// The trades that had no effect on a replay.
#[apply(output!)]
pub struct IgnoredTrades {
    /// How many were of another day.
    pub other_days: usize,
    /// How many came after the last level.
    pub after_hours: usize,
    /// How many FX trades came after the fixing.
    pub after_fixing: usize,
    /// The contracts that the index does not hold.
    pub not_held: Vec<String>,
}
