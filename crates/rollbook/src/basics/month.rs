use super::wire::as_text;
use super::{Date, ParseError};
use std::{fmt, ops, str::FromStr};

/// A month of a year, such as a contract's delivery month.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Month(i32);

as_text!(Month, "a month as YYYY-MM", r"^\d{4}-\d{2}$");

impl Month {
    /// Month `number`, 1 to 12, of `year`.
    pub fn new(year: i32, number: u32) -> Month {
        Month(year * 12 + number as i32 - 1)
    }

    /// The year.
    pub fn year(self) -> i32 {
        self.0.div_euclid(12)
    }

    /// 1 for January to 12 for December.
    pub fn number(self) -> u32 {
        self.0.rem_euclid(12) as u32 + 1
    }

    /// The first calendar day.
    pub fn first_day(self) -> Date {
        Date::first_of(self.year(), self.number())
    }

    /// The latest month numbered `number` that is not after this one.
    pub(crate) fn latest_numbered(self, number: u32) -> Month {
        Month::new(self.year() - i32::from(self.number() < number), number)
    }

    /// The last calendar day.
    pub fn last_day(self) -> Date {
        (self + 1).first_day() - 1
    }

    /// That day of the month, or the last one where the month is shorter.
    pub fn day(self, day: u32) -> Date {
        (self.first_day() + (day as i32 - 1)).min(self.last_day())
    }

    /// Every month from this one through `last`.
    pub fn through(self, last: Month) -> impl DoubleEndedIterator<Item = Month> {
        (self.0..=last.0).map(Month)
    }
}

impl ops::Add<i32> for Month {
    type Output = Month;

    fn add(self, months: i32) -> Month {
        Month(self.0 + months)
    }
}

impl ops::Sub<i32> for Month {
    type Output = Month;

    fn sub(self, months: i32) -> Month {
        Month(self.0 - months)
    }
}

impl ops::Sub for Month {
    type Output = i32;

    fn sub(self, earlier: Month) -> i32 {
        self.0 - earlier.0
    }
}

/// The number that `text` makes if it is all digits: `parse` alone would take a sign too.
pub(crate) fn digits(text: &str) -> Result<u32, ParseError> {
    text.parse().ok().filter(|_| !text.starts_with('+')).ok_or(ParseError)
}

impl FromStr for Month {
    type Err = ParseError;

    fn from_str(text: &str) -> Result<Month, ParseError> {
        let (year, number) = text.split_once('-').filter(|(y, m)| y.len() == 4 && m.len() == 2).ok_or(ParseError)?;
        match digits(number)? {
            number @ 1..=12 => Ok(Month::new(digits(year)? as i32, number)),
            _ => Err(ParseError),
        }
    }
}

impl fmt::Display for Month {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "{:04}-{:02}", self.year(), self.number())
    }
}
