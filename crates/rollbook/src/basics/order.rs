//! Kept for programs that call it. The engine uses the standard library's sorts.

use std::cmp::Ordering;

/// Sorts `items` stably. Pairs that do not compare count as equal.
#[deprecated(note = "use `slice::sort_by`")]
#[allow(clippy::ptr_arg, reason = "the signature is public")]
pub fn sort_by<T>(items: &mut Vec<T>, compare: impl Fn(&T, &T) -> Option<Ordering>) {
    items.sort_by(|a, b| compare(a, b).unwrap_or(Ordering::Equal));
}
