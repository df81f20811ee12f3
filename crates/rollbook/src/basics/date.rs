//! The only module that knows which date library is used.

use super::digits;
use super::wire::as_text;
use super::{Month, ParseError};
use chrono::{Datelike, NaiveDate};
use std::{fmt, ops, str::FromStr};

/// A calendar day, with no time and no zone.
///
/// ```
/// let day: rollbook::Date = "2024-08-31".parse().unwrap();
/// assert_eq!((day + 1).to_string(), "2024-09-01");
/// assert_eq!(day.add_months(-6).to_string(), "2024-02-29");
/// ```
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Date(i32);

as_text!(Date, "a date as YYYY-MM-DD", r"^\d{4}-\d{2}-\d{2}$");

/// The days of a year, wherever a return is annualised or a yearly rate is spread.
pub const YEAR_DAYS: f64 = 365.25;

/// The days of the week, as [`Date::weekday`] counts them.
#[allow(missing_docs)]
pub mod weekday {
    pub const MONDAY: u32 = 0;
    pub const THURSDAY: u32 = 3;
    pub const FRIDAY: u32 = 4;
    pub const SATURDAY: u32 = 5;
    pub const SUNDAY: u32 = 6;
}

impl Date {
    /// 1900-01-01, the first day that data or a run may have.
    pub const FIRST: Date = Date(-25_567);
    /// 2199-12-31, the last day that data or a run may have. A bond may mature later.
    pub const LAST: Date = Date(84_005);
    /// 1970-01-01.
    pub const EPOCH: Date = Date(0);

    /// The date, if there is one, in the years 1 to 9999.
    pub fn new(year: i32, month: u32, day: u32) -> Option<Date> {
        let date = NaiveDate::from_ymd_opt(year, month, day).filter(|_| (1..=9999).contains(&year))?;
        Some(Date(date.to_epoch_days()))
    }

    /// Year, month and day.
    pub fn ymd(self) -> (i32, u32, u32) {
        let date = NaiveDate::from_epoch_days(self.0).unwrap_or_default();
        (date.year(), date.month(), date.day())
    }

    /// The year.
    pub fn year(self) -> i32 {
        self.ymd().0
    }

    /// The month that this day is in.
    pub fn month(self) -> Month {
        let (year, month, _) = self.ymd();
        Month::new(year, month)
    }

    /// 0 for Monday to 6 for Sunday.
    pub fn weekday(self) -> u32 {
        (self.0 + 3).rem_euclid(7) as u32
    }

    /// The first day from this one on that is a given day of the week.
    pub fn next_on(self, weekday: u32) -> Date {
        self + ((weekday + 7 - self.weekday()) % 7) as i32
    }

    /// Whether this is the last day of its month.
    pub fn is_month_end(self) -> bool {
        (self + 1).ymd().2 == 1
    }

    /// Whether this is from [`Date::FIRST`] to [`Date::LAST`].
    #[inline]
    pub fn is_in_range(self) -> bool {
        (Date::FIRST..=Date::LAST).contains(&self)
    }

    /// The same day of a later or earlier month, or that month's last day where it is shorter.
    pub fn add_months(self, months: i32) -> Date {
        (self.month() + months).day(self.ymd().2)
    }

    /// Every day from this one through `last`.
    pub fn through(self, last: Date) -> impl DoubleEndedIterator<Item = Date> + Clone {
        (self.0..=last.0).map(Date)
    }

    /// The first day of a month. It takes the years just outside 1 to 9999 too, which date arithmetic can reach.
    pub(crate) fn first_of(year: i32, month: u32) -> Date {
        Date(NaiveDate::from_ymd_opt(year, month, 1).unwrap_or_default().to_epoch_days())
    }
}

impl ops::Add<i32> for Date {
    type Output = Date;

    fn add(self, days: i32) -> Date {
        Date(self.0.saturating_add(days))
    }
}

impl ops::Sub<i32> for Date {
    type Output = Date;

    fn sub(self, days: i32) -> Date {
        Date(self.0.saturating_sub(days))
    }
}

impl ops::Sub for Date {
    type Output = i32;

    fn sub(self, earlier: Date) -> i32 {
        self.0.wrapping_sub(earlier.0)
    }
}

impl FromStr for Date {
    type Err = ParseError;

    fn from_str(text: &str) -> Result<Date, ParseError> {
        let (month, day) = text.rsplit_once('-').filter(|(_, day)| day.len() == 2).ok_or(ParseError)?;
        let month: Month = month.parse()?;
        Date::new(month.year(), month.number(), digits(day)?).ok_or(ParseError)
    }
}

impl fmt::Display for Date {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        self.write_to(f)
    }
}

impl Date {
    /// Writes YYYY-MM-DD, as `Display` does. Into a `String` it needs no formatter.
    pub fn write_to(self, out: &mut impl fmt::Write) -> fmt::Result {
        let (year, month, day) = self.ymd();
        let Ok(year @ ..=9999) = u32::try_from(year) else {
            return write!(out, "{}", NaiveDate::from_epoch_days(self.0).unwrap_or_default());
        };
        let digit = |number: u32| b'0' + (number % 10) as u8;
        let [y, m, d] = [year, month, day];
        let text = [
            digit(y / 1000),
            digit(y / 100),
            digit(y / 10),
            digit(y),
            b'-',
            digit(m / 10),
            digit(m),
            b'-',
            digit(d / 10),
            digit(d),
        ];
        out.write_str(str::from_utf8(&text).unwrap_or_default())
    }
}

#[cfg(test)]
proptest::proptest! {
    #[test]
    fn it_is_written_as_the_library_writes_it(days in -800_000..3_000_000) {
        proptest::prop_assert_eq!(Date(days).to_string(), NaiveDate::from_epoch_days(days).unwrap().to_string());
    }
}
