//! What every other part is written in: numbers, dates, calendars, contracts, currencies and notices.

pub mod limits;
pub mod order;
pub mod words;

mod bill;
mod by_name;
mod calendar;
mod contract;
mod csv;
mod currency;
mod date;
mod dated;
mod day_set;
mod holidays;
mod json;
mod levels;
mod month;
mod notice;
mod num;
mod percent;
mod period;
mod remedy;
mod spelling;
mod wire;
mod work;

pub use self::csv::Csv;
pub(crate) use bill::BillReturns;
pub use bill::daily_bill_return;
pub use by_name::ByName;
pub use calendar::Calendar;
pub use contract::{CASH, Contract};
pub use currency::Currency;
pub use date::{Date, YEAR_DAYS, weekday};
pub(crate) use dated::Dated;
pub(crate) use day_set::DaySet;
pub use holidays::{Holidays, good_friday, peak_hours};
pub use json::{FieldError, read_json};
#[allow(deprecated)]
pub use json::{from_json, to_json};
pub use levels::{DayLevels, Levels, SeriesName};
pub use month::Month;
pub(crate) use month::digits;
pub use notice::{Code, Notice, Severity, counted};
pub use num::Num;
pub use percent::Percent;
pub use period::Period;
pub use remedy::Remedy;
pub(crate) use spelling::nearest;
pub use spelling::slips;
pub use wire::ParseError;
pub(crate) use wire::{as_text, choice, from_text, input, output};
pub use work::{Pace, Work};
