//! Keys for sorting by a number.
//!
//! Lists are sorted with `sort_by_cached_key`, whose code is shared by all lists with the same type of key. `sort_by` is
//! compiled again for every call, and each copy is downloaded. A decimal is compared as a float, to about 16 digits, so
//! an order that decides a level takes [`Num::total_cmp`] instead.

use super::Num;
use ordered_float::OrderedFloat;

/// The key that puts the least first.
pub fn rising(number: impl Into<f64>) -> OrderedFloat<f64> {
    OrderedFloat(number.into())
}

/// The key that puts the greatest first.
///
/// ```
/// let mut weights = [0.2, 0.5, 0.3];
/// weights.sort_by_cached_key(|weight| rollbook::falling(*weight));
/// assert_eq!(weights, [0.5, 0.3, 0.2]);
/// ```
pub fn falling(number: impl Into<f64>) -> OrderedFloat<f64> {
    -rising(number)
}

impl From<Num> for f64 {
    fn from(number: Num) -> f64 {
        number.to_f64()
    }
}
