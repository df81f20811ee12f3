//! Rollbook's engine: calendars, market data, index definitions and their calculation.

#![deny(missing_docs)]
#![forbid(unsafe_code)]

pub mod data;
pub mod definition;
pub mod limits;
pub mod order;
pub mod report;

mod attempt;
mod bonds;
mod calculation;
mod calendar;
mod contract;
mod currency;
mod date;
mod desk;
mod events;
mod explain;
mod futures;
mod holidays;
mod json;
mod month;
mod named;
mod needs;
mod notice;
mod num;
mod options;
mod percent;
mod present;
mod remarks;
mod run;
mod setting;
mod text;
mod weights;
mod wire;

pub use calculation::{Calculation, Failure, calculate};
pub use calendar::Calendar;
pub use contract::Contract;
pub use currency::Currency;
pub use date::{Date, weekday};
pub use events::calendar;
pub use holidays::{Holidays, peak_hours};
pub use json::{from_json, to_json};
pub use month::Month;
pub use named::ByName;
pub use needs::needs;
pub use notice::{Code, Notice, Severity, counted};
pub use num::Num;
pub use options::{Anchor, Options};
pub use percent::Percent;
pub use run::Run;
pub use weights::Weights;
pub use wire::ParseError;
