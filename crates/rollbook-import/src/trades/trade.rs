use super::Timestamp;
use crate::DecimalMark;
use crate::cell::Magnitude;
use crate::cell::number::{self, NumberError};
use crate::diagnostics::{quoted, shortened};
use crate::symbol::{Aliases, Meaning};
use rollbook::data::Kind;
use rollbook::{Contract, Currency, Date, Num};
use std::sync::LazyLock;

pub static ALIASES: LazyLock<Aliases> = LazyLock::new(|| Aliases::new(&[]));

/// A contract's price at a time.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Trade {
    /// When it traded.
    pub time: Timestamp,
    /// What traded.
    pub contract: Contract,
    /// The price, in the contract's currency.
    pub price: Num,
}

/// An FX rate at a time.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct FxTrade {
    /// When it traded.
    pub time: Timestamp,
    /// The pair, such as `EURUSD`.
    pub pair: String,
    /// The second currency for one of the first. It is above zero.
    pub rate: Num,
}

impl Trade {
    /// The trade in three cells, or what is wrong with them. A ticker with a one-digit year needs a time with a date.
    ///
    /// ```
    /// use rollbook_import::Trade;
    /// assert_eq!(Trade::parse("09:30", "ECFZ23", "84,10").unwrap().contract.to_string(), "EUA-2023-12");
    /// assert!(Trade::parse("09:30", "MOZ3 Comdty", "84.10").is_err());
    /// ```
    pub fn parse(time: &str, contract: &str, price: &str) -> Result<Trade, String> {
        let time: Timestamp = time.parse()?;
        match Instrument::named(contract, time.date) {
            Some(Instrument::Contract(contract)) => {
                Ok(Trade { time, contract, price: read_price(price.trim(), None, Magnitude::Any)? })
            }
            Some(Instrument::Pair(pair)) => {
                Err(format!("expected a contract such as EUA-2023-12, not the pair {pair}"))
            }
            None => Err(unknown_instrument(contract)),
        }
    }
}

impl FxTrade {
    /// The FX trade in three cells, or what is wrong with them.
    ///
    /// ```
    /// use rollbook_import::FxTrade;
    /// assert_eq!(FxTrade::parse("16:00Z", "eur/usd", "0.9885").unwrap().pair, "EURUSD");
    /// assert!(FxTrade::parse("16:00Z", "EURUSD", "0").is_err());
    /// ```
    pub fn parse(time: &str, pair: &str, rate: &str) -> Result<FxTrade, String> {
        let time: Timestamp = time.parse()?;
        match Instrument::named(pair, time.date) {
            Some(Instrument::Pair(pair)) => FxTrade::read(time, pair, rate.trim(), None),
            _ => Err(format!("expected a pair such as EURUSD, not {}", quoted(pair))),
        }
    }

    pub(super) fn read(time: Timestamp, pair: String, cell: &str, mark: Option<DecimalMark>) -> Result<Self, String> {
        match read_price(cell, mark, Magnitude::of_pair(&pair))? {
            rate if rate.is_positive() => Ok(FxTrade { time, pair, rate }),
            rate => Err(format!("expected an FX rate above zero, not {rate}")),
        }
    }
}

/// What a trade is in.
#[derive(Clone)]
pub enum Instrument {
    Contract(Contract),
    Pair(String),
}

impl Instrument {
    /// What a name means on `day`, which settles a one-digit year.
    pub fn named(name: &str, day: Option<Date>) -> Option<Instrument> {
        let name = shortened(name.trim(), 300).to_ascii_uppercase();
        // A canonical name stays as it is, since a definition's own market may have a built-in alias as its root.
        if let Ok(contract) = name.parse() {
            return Some(Instrument::Contract(contract));
        }
        Some(ALIASES.meaning(&name)).filter(Meaning::is_plain).and_then(|said| Instrument::of(&said, day)).or_else(
            || {
                let (base, quote) = Currency::pair(&name.replacen('/', "", 1))?;
                (base != quote).then(|| Instrument::Pair(format!("{base}{quote}")))
            },
        )
    }

    pub fn of(meaning: &Meaning, day: Option<Date>) -> Option<Instrument> {
        match &meaning.symbol {
            Some(symbol) => (symbol.kind == Kind::Fx).then(|| Instrument::Pair(symbol.name.clone())),
            None if ALIASES.is_contradicted(meaning) => None,
            None if meaning.continuous || (day.is_none() && meaning.year < Some(10)) => None,
            None => ALIASES.contract(meaning, day.unwrap_or(Date::EPOCH)).map(Instrument::Contract),
        }
    }
}

pub fn unknown_instrument(name: &str) -> String {
    let expected = "expected a contract such as EUA-2023-12, or a pair such as EURUSD";
    if name.is_empty() { expected.to_owned() } else { format!("{expected}, not {}", quoted(name)) }
}

/// A price with either decimal mark. The column's `mark` settles only what could be read both ways, and without it a
/// point is a decimal point.
pub fn read_price(cell: &str, mark: Option<DecimalMark>, magnitude: Magnitude) -> Result<Num, String> {
    let expected = || format!("expected a price such as 84.10, not {}", quoted(cell));
    match (number::read(cell, None, magnitude), mark) {
        (Ok(price), _) | (Err(NumberError::Ambiguous(price, _)), Some(DecimalMark::Point)) => Ok(price),
        (Err(NumberError::Ambiguous(_, price)), Some(DecimalMark::Comma)) => Ok(price),
        (Err(NumberError::Ambiguous(price, _)), None) if !cell.contains(',') => Ok(price),
        (Err(NumberError::Ambiguous(a, b)), None) => Err(format!("{}, which could be {a} or {b}", expected())),
        (Err(NumberError::Invalid), _) => Err(expected()),
    }
}
