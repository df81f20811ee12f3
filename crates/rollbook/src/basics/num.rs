use super::ParseError;
use super::wire::as_text;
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

    /// How many digits stand before the point, or one more; below zero for a small fraction, and for zero.
    pub(crate) fn whole_digits(self) -> i32 {
        let bits = 128 - self.0.mantissa().unsigned_abs().leading_zeros();
        if bits == 0 { -28 } else { (bits * 30_103).div_ceil(100_000) as i32 - self.0.scale() as i32 }
    }

    /// This number × 10<sup>`scale`</sup>, to the nearest whole, where that fits. The scale is at most 36.
    pub(crate) fn digits_at(self, scale: u32) -> Option<i128> {
        let (digits, own) = (self.known()?.mantissa(), self.0.scale());
        if scale >= own {
            digits.checked_mul(power_of_ten(scale - own) as i128)
        } else {
            Some(shortened(digits, own - scale))
        }
    }

    /// The nearest number to `digits` × 10<sup>−`scale`</sup>, for a scale of at most 38.
    pub(crate) fn nearest(digits: i128, scale: u32) -> Num {
        // A decimal has 96 bits, and each digit dropped frees more than 3.3 of them.
        let excess = 32_u32.saturating_sub(digits.unsigned_abs().leading_zeros());
        let dropped = (excess * 10).div_ceil(33).max(scale.saturating_sub(28));
        let scale = scale.checked_sub(dropped);
        Num::of(scale.and_then(|scale| Decimal::try_from_i128_with_scale(shortened(digits, dropped), scale).ok()))
    }

    /// Whether this is a number.
    #[inline(always)]
    pub fn is_known(self) -> bool {
        self.0.is_sign_positive() || self.0.mantissa() != Decimal::MIN.mantissa()
    }

    /// Whether two numbers are the same bit for bit, which is quickly told. Equal ones may differ in their scale.
    #[inline(always)]
    pub(crate) fn is_copy_of(self, other: Num) -> bool {
        u128::from_le_bytes(self.0.serialize()) == u128::from_le_bytes(other.0.serialize())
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
        self.known().map_or(f64::NAN, |value| value.mantissa() as f64 / power_of_ten(value.scale()) as f64)
    }
}

/// For an exponent of at most 36, with one long multiplication.
#[inline(never)]
fn power_of_ten(exponent: u32) -> u128 {
    u128::from(10_u64.pow(exponent / 2)) * u128::from(10_u64.pow(exponent - exponent / 2))
}

/// `digits` without its last `count`, rounded half away from zero.
#[inline(never)]
fn shortened(digits: i128, count: u32) -> i128 {
    let divisor = power_of_ten(count);
    digits.signum() * ((digits.unsigned_abs() + divisor / 2) / divisor) as i128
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
        (self.is_known() && self.is_copy_of(*other)) || self.partial_cmp(other) == Some(Ordering::Equal)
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
        const BILLION: u64 = 1_000_000_000;
        // Room for a sign, 36 digits and a point. Division is slow in WebAssembly, so there is little of it.
        let (mut text, size) = ([b'0'; 38], value.mantissa().unsigned_abs());
        let high = (size / u128::from(BILLION * BILLION)) as u64;
        let low = (size as u64).wrapping_sub(high.wrapping_mul(BILLION * BILLION));
        let (point, mut at) = (37 - value.scale() as usize, 38);
        for mut rest in [low % BILLION, low / BILLION, high % BILLION, high / BILLION] {
            for _ in 0..9 {
                at -= 1 + usize::from(at - 1 == point);
                let tens = (rest * 0xCCCC_CCCD) >> 35;
                (text[at], rest) = (b'0' + (rest - 10 * tens) as u8, tens);
            }
        }
        text[point] = b'.';
        let (mut first, mut end) = (1, 38);
        while first < point - 1 && text[first] == b'0' {
            first += 1;
        }
        while end > point && text[end - 1] <= b'0' {
            end -= 1;
        }
        if value.mantissa() < 0 {
            first -= 1;
            text[first] = b'-';
        }
        f.write_str(std::str::from_utf8(&text[first..end]).unwrap_or_default())
    }
}
