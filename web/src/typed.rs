//! Numbers that the user types. They are kept as they were typed, and read by `rollbook_analysis::typed` alone.

use rollbook::Num;
pub use rollbook_analysis::typed::NumberKind;
use rollbook_analysis::typed::read_number;
use serde::{Deserialize, Serialize};

/// The text of a field that asks for a number.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(transparent)]
pub struct Typed(pub String);

/// The numbers that a field takes.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Expected {
    Any(NumberKind),
    AboveZero(NumberKind),
    /// From the first through the second.
    Within(NumberKind, i32, i32),
}

impl Typed {
    pub fn of(number: impl ToString) -> Typed {
        Typed(number.to_string())
    }

    pub fn is_empty(&self) -> bool {
        self.0.trim().is_empty()
    }

    /// The number, none for an empty field, or a sentence on what is wrong.
    pub fn read(&self, expected: Expected) -> Result<Option<Num>, String> {
        if self.is_empty() {
            return Ok(None);
        }
        let (Expected::Any(kind) | Expected::AboveZero(kind) | Expected::Within(kind, ..)) = expected;
        let number = read_number(&self.0, kind)?;
        match expected {
            Expected::AboveZero(_) if !number.is_positive() => Err("Give a number above zero.".to_owned()),
            Expected::Within(_, least, most) if number < least.into() || number > most.into() => {
                Err(format!("Give a number from {least} to {most}."))
            }
            _ => Ok(Some(number)),
        }
    }

    /// The same of a whole number that an `i32` holds.
    pub fn whole(&self, expected: Expected) -> Result<Option<i32>, String> {
        Ok(self.read(expected)?.map(|number| number.to_f64() as i32))
    }

    /// As a request has it. What is no number goes as it was typed, so that the engine refuses the request.
    pub fn for_engine(&self, expected: Expected) -> Option<String> {
        self.read(expected).map_or_else(|_| Some(self.0.clone()), |number| Some(number?.to_string()))
    }
}
