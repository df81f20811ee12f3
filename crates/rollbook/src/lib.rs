//! Rollbook's engine: calendars, market data, index definitions and their calculation.

#![deny(missing_docs)]
#![forbid(unsafe_code)]

pub mod data;
pub mod definition;
pub mod limits;
pub mod order;
pub mod report;

mod calendar;
mod contract;
mod currency;
mod date;
mod holidays;
mod month;
mod notice;
mod num;
mod options;
mod percent;
mod wire;

pub use calendar::Calendar;
pub use contract::Contract;
pub use currency::Currency;
pub use date::{Date, weekday};
pub use holidays::{Holidays, peak_hours};
pub use month::Month;
pub use notice::{Code, Notice, Severity, counted};
pub use num::Num;
pub use options::{Anchor, Options};
pub use percent::Percent;
pub use wire::{ParseError, from_json};
