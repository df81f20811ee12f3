//! Long work that can be done a slice at a time, since a browser's busy thread can only be killed.

use std::cell::Cell;
use std::pin::Pin;
use std::rc::Rc;
use std::task::{Context, Poll, Waker};

/// Work that has not been done yet. Call [`Work::finish`]; or [`Work::step`] first, to show progress or to give up.
///
/// ```
/// let mut work = rollbook::Work::new(async |pace| {
///     pace.pause(0.5).await;
///     "done"
/// });
/// assert_eq!(work.step(), 0.5);
/// assert_eq!(work.finish(), "done");
/// ```
#[must_use = "work does nothing until it is finished"]
pub struct Work<'a, T> {
    task: Pin<Box<dyn Future<Output = T> + 'a>>,
    done: Rc<Cell<f64>>,
    output: Option<T>,
}

impl<'a, T> Work<'a, T> {
    /// Work that does `task`, a slice ending wherever that pauses. It may await nothing but its [`Pace`].
    pub fn new(task: impl AsyncFnOnce(Pace) -> T + 'a) -> Work<'a, T> {
        let done = Rc::new(Cell::new(0.0));
        let pace = Pace { done: done.clone(), from: 0.0, to: 1.0 };
        Work { task: Box::pin(async move { task(pace).await }), done, output: None }
    }

    /// Does a slice, and gives the share that is done: exactly 1 at the end, and never before.
    pub fn step(&mut self) -> f64 {
        if self.output.is_none()
            && let Poll::Ready(output) = self.task.as_mut().poll(&mut Context::from_waker(Waker::noop()))
        {
            self.output = Some(output);
        }
        if self.output.is_some() { 1.0 } else { self.done.get().min(0.999) }
    }

    /// Does whatever is left.
    pub fn finish(mut self) -> T {
        loop {
            self.step();
            if let Some(output) = self.output.take() {
                return output;
            }
        }
    }
}

/// How a task within [`Work`] ends a slice and tells how far it is.
#[derive(Clone, Debug)]
pub struct Pace {
    done: Rc<Cell<f64>>,
    from: f64,
    to: f64,
}

impl Pace {
    /// The pace of the stretch of this task from one share of it to another.
    pub fn between(&self, from: f64, to: f64) -> Pace {
        Pace { done: self.done.clone(), from: self.of_whole(from), to: self.of_whole(to) }
    }

    /// The pace of part `at` of `count` equal parts.
    pub fn part(&self, at: usize, count: usize) -> Pace {
        self.between(at as f64 / count as f64, (at + 1) as f64 / count as f64)
    }

    fn of_whole(&self, share: f64) -> f64 {
        self.from + (self.to - self.from) * share
    }

    /// Ends a slice, with `share` of this task done.
    pub async fn pause(&self, share: f64) {
        self.done.set(self.done.get().max(self.of_whole(share)));
        let mut has_paused = false;
        std::future::poll_fn(|_| if std::mem::replace(&mut has_paused, true) { Poll::Ready(()) } else { Poll::Pending })
            .await
    }

    /// Calls `step`, which gives the share done, until that is 1. Each call is a slice.
    pub async fn repeat(&self, mut step: impl FnMut() -> f64) {
        let mut share = 0.0;
        while share < 1.0 {
            share = step();
            self.pause(share).await;
        }
    }

    /// Does other work as this task.
    pub async fn run<T>(&self, mut work: Work<'_, T>) -> T {
        self.repeat(|| work.step()).await;
        work.finish()
    }
}
