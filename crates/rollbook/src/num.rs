use crate::wire::{ParseError, as_text};
use rust_decimal::{Decimal, RoundingStrategy};
use std::{cmp::Ordering, fmt, iter::Sum, ops, str::FromStr};

/// A decimal number of 28 digits whose arithmetic never panics.
///
/// Overflow and division by zero give [`Num::UNKNOWN`], which spreads through later operations and compares with
/// nothing. Formulas therefore read as they are printed, and a run checks their results once a day.
///
/// ```
/// use rollbook::Num;
/// assert_eq!((Num::from(1) / Num::from(8)).to_string(), "0.125");
/// assert!(!(Num::ONE / Num::ZERO + Num::ONE).is_known());
/// ```
#[derive(Clone, Copy)]
pub struct Num(Decimal);

as_text!(Num, "a decimal number such as \"12.5\"", r"^-?\d+(\.\d+)?$", if Num::is_known);

impl Num {
    /// Zero.
    pub const ZERO: Num = Num(Decimal::ZERO);
    /// One.
    pub const ONE: Num = Num(Decimal::ONE);
    /// A hundred.
    pub const HUNDRED: Num = Num(Decimal::ONE_HUNDRED);
    /// The result of an operation that has none.
    pub const UNKNOWN: Num = Num(Decimal::MIN);

    #[inline(always)]
    fn of(value: Option<Decimal>) -> Num {
        value.map_or(Num::UNKNOWN, Num)
    }

    /// The least decimal stands for the unknown, which keeps a number to 16 bytes. No price or level comes near it.
    #[inline(always)]
    fn known(self) -> Option<Decimal> {
        (self.0.mantissa() != Decimal::MIN.mantissa()).then_some(self.0)
    }

    /// `digits` × 10<sup>−`scale`</sup>.
    #[inline]
    pub fn new(digits: i64, scale: u32) -> Num {
        let size = digits.unsigned_abs();
        Num::of((scale <= 28).then(|| Decimal::from_parts(size as u32, (size >> 32) as u32, 0, digits < 0, scale)))
    }

    /// The shortest decimal that reads as this float, or the nearest of 18 digits.
    pub fn from_f64(value: f64) -> Num {
        let (mut nearest, mut power) = (Num::UNKNOWN, 1.0);
        for scale in (0..=28).take_while(|_| value.is_finite()) {
            let digits = (value * power).round();
            if digits.abs() >= 1e18 {
                break;
            }
            nearest = Num::new(digits as i64, scale);
            if digits / power == value {
                break;
            }
            power *= 10.0;
        }
        nearest
    }

    /// The digits and scale of [`Num::new`], where the digits fit.
    #[inline]
    pub fn parts(self) -> Option<(i64, u32)> {
        self.known().and_then(|value| Some((value.mantissa().try_into().ok()?, value.scale())))
    }

    /// Whether this is a number.
    pub fn is_known(self) -> bool {
        self.known().is_some()
    }

    /// Whether this is zero.
    #[inline]
    pub fn is_zero(self) -> bool {
        self.known().is_some_and(|value| value.is_zero())
    }

    /// Whether this is above zero.
    #[inline]
    pub fn is_positive(self) -> bool {
        self.known().is_some_and(|value| value.is_sign_positive() && !value.is_zero())
    }

    /// The number without its sign.
    pub fn abs(self) -> Num {
        Num::of(self.known().map(|value| value.abs()))
    }

    /// Rounds to `places` decimals, halves away from zero.
    ///
    /// ```
    /// assert_eq!(rollbook::Num::new(100_00005, 5).round(4).to_string(), "100.0001");
    /// ```
    pub fn round(self, places: u32) -> Num {
        Num::of(self.known().map(|value| value.round_dp_with_strategy(places, RoundingStrategy::MidpointAwayFromZero)))
    }

    /// Raises to a whole power.
    pub fn pow(self, exponent: u32) -> Num {
        (0..exponent).fold(Num::ONE, |product, _| product * self)
    }

    /// The nearest float, for plotting and statistics.
    pub fn to_f64(self) -> f64 {
        self.known().map_or(f64::NAN, |value| value.mantissa() as f64 / 10_u128.pow(value.scale()) as f64)
    }
}

macro_rules! operator {
    ($name:ident, $method:ident, $checked:ident) => {
        impl ops::$name for Num {
            type Output = Num;

            #[inline(never)]
            fn $method(self, other: Num) -> Num {
                Num::of(self.known().zip(other.known()).and_then(|(a, b)| a.$checked(b)))
            }
        }
    };
}
operator!(Add, add, checked_add);
operator!(Sub, sub, checked_sub);
operator!(Mul, mul, checked_mul);
operator!(Div, div, checked_div);

impl ops::AddAssign for Num {
    fn add_assign(&mut self, other: Num) {
        *self = *self + other;
    }
}

impl ops::Neg for Num {
    type Output = Num;

    fn neg(self) -> Num {
        Num::of(self.known().map(|value| -value))
    }
}

impl Sum for Num {
    fn sum<I: Iterator<Item = Num>>(terms: I) -> Num {
        terms.fold(Num::ZERO, ops::Add::add)
    }
}

impl PartialEq for Num {
    fn eq(&self, other: &Num) -> bool {
        // Most numbers that are equal are copies of each other.
        (self.is_known() && self.0.serialize() == other.0.serialize())
            || self.partial_cmp(other) == Some(Ordering::Equal)
    }
}

impl PartialOrd for Num {
    fn partial_cmp(&self, other: &Num) -> Option<Ordering> {
        self.known().zip(other.known()).map(|(a, b)| a.cmp(&b))
    }
}

macro_rules! from_integer {
    ($($type:ty),*) => {$(
        impl From<$type> for Num {
            #[inline]
            fn from(value: $type) -> Num {
                Num(value.into())
            }
        }
    )*};
}
from_integer!(i32, u32, u8, usize);

impl FromStr for Num {
    type Err = ParseError;

    /// Reads plain or exponent notation. Digits beyond the 28th are rounded.
    fn from_str(text: &str) -> Result<Num, ParseError> {
        let (digits, exponent) = text.split_once(['e', 'E']).unwrap_or((text, "0"));
        let exponent: i8 = exponent.parse().map_err(|_| ParseError)?;
        if digits.contains('_') || digits.len() > 100 {
            return Err(ParseError);
        }
        let digits = Num::of(Decimal::from_str(digits).ok());
        let value = match u32::from(exponent.unsigned_abs()) {
            0 => digits,
            power if exponent > 0 => digits * Num::from(10).pow(power),
            power => digits * Num::new(1, 1).pow(power),
        };
        if value.is_known() { Ok(value) } else { Err(ParseError) }
    }
}

impl fmt::Display for Num {
    /// Plain digits without trailing zeros.
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let Some(value) = self.known() else { return f.write_str("unknown") };
        let (digits, scale) = (value.mantissa().unsigned_abs().to_string(), value.scale() as usize);
        let (whole, fraction) = digits.split_at(digits.len().saturating_sub(scale));
        if value.mantissa() < 0 {
            f.write_str("-")?;
        }
        f.write_str(if whole.is_empty() { "0" } else { whole })?;
        let significant = fraction.trim_end_matches('0');
        if !significant.is_empty() {
            f.write_str(&".0000000000000000000000000000"[..=scale - fraction.len()])?;
            f.write_str(significant)?;
        }
        Ok(())
    }
}
