//! Whether any answer on the page is older than its question.

use std::cell::Cell;
use yew::prelude::*;

thread_local! {
    static OPEN: Cell<u32> = const { Cell::new(0) };
}

/// Counts for as long as it lives.
struct Open;

impl Open {
    fn new() -> Open {
        OPEN.set(OPEN.get() + 1);
        Open
    }
}

impl Drop for Open {
    fn drop(&mut self) {
        OPEN.set(OPEN.get() - 1);
    }
}

/// Says whether this component waits for an answer. It counts from when it is drawn, so every effect sees it.
#[hook]
pub fn use_pending(is_pending: bool) {
    use_mut_ref(|| None).replace(is_pending.then(Open::new));
}

pub fn is_any_pending() -> bool {
    OPEN.get() > 0
}
