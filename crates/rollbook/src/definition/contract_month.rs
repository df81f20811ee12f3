use crate::basics::{Month, ParseError, as_text};
use std::{fmt, str::FromStr};

const LETTERS: &str = "FGHJKMNQUVXZ";
const MOST_YEARS: usize = 9;

/// A delivery month as a table of contracts has it: its letter, for the next such month, and with each `+` a year on
/// from the current one.
///
/// ```
/// use rollbook::{Month, definition::ContractMonth};
/// let held = |entry: &str, month| entry.parse::<ContractMonth>().unwrap().delivery_from(Month::new(2023, month));
/// assert_eq!(held("Z", 11), Month::new(2023, 12));
/// assert_eq!([held("H", 11), held("H+", 11), held("H+", 1)], [Month::new(2024, 3); 3]);
/// ```
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct ContractMonth {
    number: u32,
    years_on: u8,
}

as_text!(
    ContractMonth,
    "a month's letter, one of F G H J K M N Q U V X Z, with + for the next year",
    r"^[FGHJKMNQUVXZ]\+{0,9}$"
);

impl ContractMonth {
    /// The entry that stands for `delivery` in `month`'s place of a table, if that is not past or ten years off.
    pub fn of(delivery: Month, month: Month) -> Option<ContractMonth> {
        let years_on = u8::try_from(delivery.year() - month.year()).ok()?;
        (delivery >= month && usize::from(years_on) <= MOST_YEARS)
            .then_some(ContractMonth { number: delivery.number(), years_on })
    }

    /// The delivery month that it stands for in `month`'s place of a table.
    pub fn delivery_from(self, month: Month) -> Month {
        let years_on = i32::from(self.years_on).max(i32::from(self.number < month.number()));
        Month::new(month.year() + years_on, self.number)
    }
}

impl FromStr for ContractMonth {
    type Err = ParseError;

    fn from_str(text: &str) -> Result<ContractMonth, ParseError> {
        let letter = text.trim_end_matches('+');
        match (LETTERS.find(letter), letter.len(), text.len() - letter.len()) {
            (Some(at), 1, years @ ..=MOST_YEARS) => Ok(ContractMonth { number: at as u32 + 1, years_on: years as u8 }),
            _ => Err(ParseError),
        }
    }
}

impl fmt::Display for ContractMonth {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "{}{}", &LETTERS[self.number as usize - 1..][..1], "+".repeat(self.years_on.into()))
    }
}
