use super::digits;
use super::{Month, ParseError};
use std::{fmt, str::FromStr};

/// A futures contract: `EUA-2020-12`, or `CCA-2022-12-V2023` where the vintage is not the expiry year.
///
/// ```
/// let contract: rollbook::Contract = "CCA-2022-12-V2022".parse().unwrap();
/// assert_eq!(contract.to_string(), "CCA-2022-12");
/// ```
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Contract {
    /// The product's code, such as `EUA` or `PMI`.
    pub root: String,
    /// The expiry or delivery month.
    pub month: Month,
    /// The year from which the allowances count.
    pub vintage: i32,
}

impl Contract {
    /// Whether `text` can be a product's code: capital letters and digits, starting with a letter.
    pub fn is_root(text: &str) -> bool {
        !text.is_empty() && root_length(text) == text.len()
    }
}

/// How many of the first 12 bytes could be a root.
fn root_length(text: &str) -> usize {
    let mut length = 0;
    while let Some(byte) = text.as_bytes().get(length).filter(|_| length < 12)
        && (byte.is_ascii_uppercase() || (length > 0 && byte.is_ascii_digit()))
    {
        length += 1;
    }
    length
}

impl FromStr for Contract {
    type Err = ParseError;

    fn from_str(text: &str) -> Result<Contract, ParseError> {
        let (bytes, length) = (text.as_bytes(), root_length(text));
        if length == 0 || bytes.get(length) != Some(&b'-') {
            return Err(ParseError);
        }
        let month: Month = text.get(length + 1..length + 8).ok_or(ParseError)?.parse()?;
        let vintage = match text[length + 8..].split_at_checked(2) {
            Some(("-V", year)) if year.len() == 4 => digits(year)? as i32,
            None if text.len() == length + 8 => month.year(),
            _ => return Err(ParseError),
        };
        Ok(Contract { root: text[..length].to_owned(), month, vintage })
    }
}

impl fmt::Display for Contract {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(&self.root)?;
        f.write_str("-")?;
        self.month.fmt(f)?;
        if self.vintage != self.month.year() {
            write!(f, "-V{}", self.vintage)?;
        }
        Ok(())
    }
}

/// The contract and market of cash.
pub const CASH: &str = "CASH";
