//! Rollbook's engine: calendars, market data, index definitions and their calculation.

#![deny(missing_docs)]
#![forbid(unsafe_code)]

// Each module imports only from those above it.
mod basics;

pub mod data;

pub mod definition;

mod doubts;

mod pricing;

mod bonds;
mod futures;

mod run;

pub mod report;

pub use basics::{
    ByName, Calendar, Code, Contract, Csv, Currency, Date, Error, FieldError, Holidays, Month, Notice, Num, Pace,
    ParseError, Percent, Remedy, Severity, Work, counted, daily_bill_return, falling, good_friday, limits, peak_hours,
    read_json, read_value, rising, slips, weekday, words,
};
pub use pricing::{Anchor, Options};
pub use report::{calendar, needs};
pub use run::{Calculation, Failure, Run, calculate};
