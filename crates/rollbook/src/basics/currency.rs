use super::ParseError;
use super::wire::as_text;
use std::{fmt, str::FromStr};

/// A currency's three-letter code.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Currency([u8; 3]);

as_text!(Currency, "a currency code such as \"USD\"", "^[A-Z]{3}$");

impl Currency {
    /// The US dollar.
    pub const USD: Currency = Currency(*b"USD");
    /// The euro.
    pub const EUR: Currency = Currency(*b"EUR");
    /// The pound sterling.
    pub const GBP: Currency = Currency(*b"GBP");
    /// The Canadian dollar.
    pub const CAD: Currency = Currency(*b"CAD");

    /// Whether this is the code of a currency in which bonds are commonly issued.
    pub(crate) fn is_common(self) -> bool {
        const CODES: &str = "AED ARS AUD BRL CAD CHF CLP CNH CNY COP CZK DKK EGP EUR GBP HKD HUF IDR ILS INR ISK JPY KRW \
                             KZT MXN MYR NGN NOK NZD PEN PHP PLN RON RUB SAR SEK SGD THB TRY TWD USD UYU ZAR";
        CODES.split(' ').any(|code| code.as_bytes() == self.0)
    }

    /// The two currencies of a pair such as `EURUSD`: the one priced, and the one it is priced in.
    pub fn pair(name: &str) -> Option<(Currency, Currency)> {
        let (base, quote) = name.split_at_checked(3)?;
        base.parse().ok().zip(quote.parse().ok())
    }
}

impl FromStr for Currency {
    type Err = ParseError;

    fn from_str(text: &str) -> Result<Currency, ParseError> {
        let code: [u8; 3] = text.as_bytes().try_into().map_err(|_| ParseError)?;
        code.iter().all(u8::is_ascii_uppercase).then_some(Currency(code)).ok_or(ParseError)
    }
}

impl fmt::Display for Currency {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(std::str::from_utf8(&self.0).unwrap_or_default())
    }
}
