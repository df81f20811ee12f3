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

    #[inline]
    fn of(value: Option<Decimal>) -> Num {
        match value {
            Some(value) => Num(value),
            None => Num::UNKNOWN,
        }
    }

    /// The least decimal stands for the unknown, which keeps a number to 16 bytes. No price or level comes near it.
    #[inline]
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

    /// The shortest decimal that reads as this float, to at most 28 places.
    pub fn from_f64(value: f64) -> Num {
        value.to_string().parse().unwrap_or(Num::UNKNOWN)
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
        let digits = self.known()?.mantissa();
        let own = self.0.scale();
        if scale >= own {
            digits.checked_mul(POWERS_OF_TEN[(scale - own) as usize])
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
    #[inline]
    pub fn is_known(self) -> bool {
        self.0.is_sign_positive() || self.0.mantissa() != Decimal::MIN.mantissa()
    }

    /// Whether two numbers are the same bit for bit, which is quickly told. Equal ones may differ in their scale.
    #[inline]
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

    /// Exactly `places` decimals, rounded as [`Num::round`] does.
    ///
    /// ```
    /// assert_eq!(rollbook::Num::new(1005, 1).to_fixed(4), "100.5000");
    /// assert_eq!(rollbook::Num::new(-4, 5).to_fixed(4), "0.0000");
    /// ```
    pub fn to_fixed(self, places: u32) -> String {
        let text = self.round(places).to_string();
        let (whole, fraction) = text.split_once('.').unwrap_or((&text, ""));
        if places == 0 || !self.is_known() { text } else { format!("{whole}.{fraction:0<0$}", places as usize) }
    }

    /// An order for sorting, in which the unknown comes first.
    pub fn total_cmp(&self, other: &Num) -> Ordering {
        self.0.cmp(&other.0)
    }

    /// Raises to a whole power.
    pub fn pow(self, exponent: u32) -> Num {
        (0..exponent).fold(Num::ONE, |product, _| product * self)
    }

    /// The nearest float, for plotting and statistics.
    pub fn to_f64(self) -> f64 {
        match self.parts() {
            // WebAssembly converts 64 bits in one instruction, and 128 in a long routine.
            Some((digits, scale @ ..=19)) => digits as f64 / 10_u64.pow(scale) as f64,
            _ => self
                .known()
                .map_or(f64::NAN, |value| value.mantissa() as f64 / POWERS_OF_TEN[value.scale() as usize] as f64),
        }
    }
}

/// From 10<sup>0</sup> to 10<sup>38</sup>.
static POWERS_OF_TEN: [i128; 39] = {
    let mut powers = [1; 39];
    let mut exponent = 1;
    while exponent < powers.len() {
        powers[exponent] = 10 * powers[exponent - 1];
        exponent += 1;
    }
    powers
};

/// `digits` without its last `count`, rounded half away from zero.
fn shortened(digits: i128, count: u32) -> i128 {
    let divisor = POWERS_OF_TEN[count as usize].unsigned_abs();
    let size = ((digits.unsigned_abs() + divisor / 2) / divisor) as i128;
    if digits < 0 { -size } else { size }
}

macro_rules! operator {
    ($name:ident, $method:ident, $checked:ident) => {
        impl ops::$name for Num {
            type Output = Num;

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
        let (digits, exponent) = text.split_once(['e', 'E']).unwrap_or((text, "0"));
        let exponent: i8 = exponent.parse().map_err(|_| ParseError)?;
        // `Decimal` would take Rust's own digit separator, and whatever follows the digits that it rounds away.
        let unsigned = digits.strip_prefix(['-', '+']).unwrap_or(digits);
        if !unsigned.replacen('.', "", 1).bytes().all(|byte| byte.is_ascii_digit()) {
            return Err(ParseError);
        }
        let digits = Num::of(digits.parse().ok());
        let value = match u32::from(exponent.unsigned_abs()) {
            0 => digits,
            power if exponent > 0 => digits * Num::from(10).pow(power),
            power => digits * Num::new(1, 1).pow(power),
        };
        if value.is_known() { Ok(value) } else { Err(ParseError) }
    }
}

impl fmt::Display for Num {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        self.write_to(f)
    }
}

impl Num {
    /// Writes plain digits without trailing zeros, as `Display` does. Into a `String` it needs no formatter.
    pub fn write_to(self, f: &mut impl fmt::Write) -> fmt::Result {
        // The library's own way divides by ten for each digit, which was a tenth of a long run's time.
        let Some(value) = self.known() else { return f.write_str("unknown") };
        let mut buffer = itoa::Buffer::new();
        let scale = value.scale() as usize;
        let digits = buffer.format(value.mantissa().unsigned_abs());
        let (whole, fraction) = digits.split_at(digits.len().saturating_sub(scale));
        if value.mantissa() < 0 {
            f.write_str("-")?;
        }
        f.write_str(if whole.is_empty() { "0" } else { whole })?;
        match fraction.trim_end_matches('0') {
            "" => Ok(()),
            significant => {
                f.write_str(&".0000000000000000000000000000"[..=scale - fraction.len()])?;
                f.write_str(significant)
            }
        }
    }
}
