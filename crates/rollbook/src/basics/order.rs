//! One sort for everything that is not hot. Each use of the standard sort is a few kilobytes of WebAssembly.

use std::cmp::Ordering;

/// Sorts `items` stably. Pairs that do not compare keep their order.
pub fn sort_by<T>(items: &mut Vec<T>, compare: impl Fn(&T, &T) -> Option<Ordering>) {
    let order = positions(items.len(), &|a, b| compare(&items[a], &items[b]) == Some(Ordering::Less));
    let mut slots: Vec<Option<T>> = items.drain(..).map(Some).collect();
    items.extend(order.into_iter().filter_map(|at| slots[at].take()));
}

/// The positions `0..len` in order, by merging. Unlike the standard sort, it does not panic on a partial order.
#[inline(never)]
fn positions(len: usize, less: &dyn Fn(usize, usize) -> bool) -> Vec<usize> {
    let (mut from, mut to): (Vec<usize>, _) = ((0..len).collect(), Vec::with_capacity(len));
    let mut width = 1;
    while width < len {
        for run in from.chunks(2 * width) {
            let (mut left, mut right) = run.split_at(width.min(run.len()));
            // Most lists are a few stretches that are in order already.
            let is_in_order = right.first().zip(left.last()).is_none_or(|(&b, &a)| !less(b, a));
            while !is_in_order && let (Some(&a), Some(&b)) = (left.first(), right.first()) {
                let side = if less(b, a) { &mut right } else { &mut left };
                to.push(side[0]);
                *side = &side[1..];
            }
            to.extend_from_slice(left);
            to.extend_from_slice(right);
        }
        std::mem::swap(&mut from, &mut to);
        to.clear();
        width *= 2;
    }
    from
}
