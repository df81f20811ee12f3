use crate::Month;
use crate::wire::ParseError;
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
        text.len() <= 12
            && text.starts_with(|c: char| c.is_ascii_uppercase())
            && text.bytes().all(|byte| byte.is_ascii_uppercase() || byte.is_ascii_digit())
    }
}

impl FromStr for Contract {
    type Err = ParseError;

    fn from_str(text: &str) -> Result<Contract, ParseError> {
        let (root, rest) = text.split_once('-').filter(|(root, _)| Contract::is_root(root)).ok_or(ParseError)?;
        let (month, vintage) = rest.split_at_checked(7).ok_or(ParseError)?;
        let month: Month = month.parse()?;
        let vintage = match vintage.strip_prefix("-V") {
            Some(year) if year.len() == 4 => crate::month::digits(year)? as i32,
            None if vintage.is_empty() => month.year(),
            _ => return Err(ParseError),
        };
        Ok(Contract { root: root.to_owned(), month, vintage })
    }
}

impl fmt::Display for Contract {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "{}-{}", self.root, self.month)?;
        if self.vintage != self.month.year() {
            write!(f, "-V{}", self.vintage)?;
        }
        Ok(())
    }
}
