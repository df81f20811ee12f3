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
        match value {
            Some(value) => Num(value),
            None => Num::UNKNOWN,
        }
    }

    /// The least decimal stands for the unknown, which keeps a number to 16 bytes. No price or level comes near it.
    #[inline(always)]
    fn known(self) -> Option<Decimal> {
        if self.is_known() { Some(self.0) } else { None }
    }

    /// `digits` × 10<sup>−`scale`</sup>.
    #[inline]
    pub fn new(digits: i64, scale: u32) -> Num {
        let size = digits.unsigned_abs();
        if scale > 28 {
            Num::UNKNOWN
        } else {
            Num(Decimal::from_parts(size as u32, (size >> 32) as u32, 0, digits < 0, scale))
        }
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
        let digits = self.0.mantissa();
        if digits == i128::from(digits as i64) { Some((digits as i64, self.0.scale())) } else { None }
    }

    /// Whether this is a number.
    #[inline(always)]
    pub fn is_known(self) -> bool {
        self.0.is_sign_positive() || self.0.mantissa() != Decimal::MIN.mantissa()
    }

    /// Whether this is zero.
    #[inline]
    pub fn is_zero(self) -> bool {
        self.0.is_zero()
    }

    /// Whether this is above zero.
    #[inline]
    pub fn is_positive(self) -> bool {
        self.0.is_sign_positive() && !self.0.is_zero()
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
                if self.is_known() && other.is_known() { Num::of(self.0.$checked(other.0)) } else { Num::UNKNOWN }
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
        let (text, exponent) = text.split_once(['e', 'E']).unwrap_or((text, "0"));
        let exponent: i8 = exponent.parse().map_err(|_| ParseError)?;
        let unsigned = text.strip_prefix(['-', '+']).unwrap_or(text);
        let (whole, fraction) = unsigned.split_once('.').unwrap_or((unsigned, ""));
        let figures = || whole.bytes().chain(fraction.bytes());
        if figures().next().is_none() || !figures().all(|byte| byte.is_ascii_digit()) {
            return Err(ParseError);
        }
        let (mut mantissa, mut scale) = (0_i128, 0);
        for (at, digit) in figures().map(|byte| i128::from(byte - b'0')).enumerate() {
            let is_decimal = at >= whole.len();
            if scale == 28 || mantissa >= Decimal::MAX.mantissa() / 10 {
                mantissa = if is_decimal { mantissa + i128::from(digit >= 5) } else { return Err(ParseError) };
                break;
            }
            (mantissa, scale) = (mantissa * 10 + digit, scale + u32::from(is_decimal));
        }
        let signed = if text.starts_with('-') { -mantissa } else { mantissa };
        let digits = Num::of(Decimal::try_from_i128_with_scale(signed, scale).ok());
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
        // Room for 29 digits, with zeros before them. 128-bit division is slow, so there is just one.
        let (mut digits, size) = ([b'0'; 36], value.mantissa().unsigned_abs());
        let (high, low) = ((size / 10_u128.pow(18)) as u64, (size % 10_u128.pow(18)) as u64);
        for (half, mut rest) in digits.chunks_mut(18).zip([high, low]) {
            let mut at = half.len();
            while rest > 0 {
                at -= 1;
                (half[at], rest) = (b'0' + (rest % 10) as u8, rest / 10);
            }
        }
        let point = digits.len() - value.scale() as usize;
        let first = digits[..point].iter().position(|digit| *digit != b'0').unwrap_or(point - 1);
        let last = digits.iter().rposition(|digit| *digit != b'0').unwrap_or(0);
        let digits = std::str::from_utf8(&digits).unwrap_or_default();
        if value.mantissa() < 0 {
            f.write_str("-")?;
        }
        f.write_str(&digits[first..point])?;
        if last >= point {
            f.write_str(".")?;
            f.write_str(&digits[point..=last])?;
        }
        Ok(())
    }
}
