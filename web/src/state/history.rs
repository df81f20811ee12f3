//! The user's acts, which can be undone and redone.

use super::{IndexId, Work};
use std::rc::Rc;

/// How many acts can be undone.
const MOST_STEPS: usize = 200;

/// The work on the other side of one act.
#[derive(Clone, Debug, PartialEq)]
pub struct Step {
    /// The act's name, as it follows "Undo".
    pub label: &'static str,
    pub work: Rc<Work>,
    /// For an act on an index, the one that was open before it and the one after.
    pub indices: Option<(IndexId, IndexId)>,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct History {
    pub done: Vec<Step>,
    pub undone: Vec<Step>,
    /// Whether the last act goes on, as it does from key to key in one field.
    pub is_open: bool,
}

impl History {
    /// Notes the act that led from the work of `step` to `now`. One that `goes_on` joins an open one of its name.
    pub fn record(&mut self, step: Step, now: &Work, goes_on: bool) {
        let open = self.done.last().filter(|last| goes_on && self.is_open && last.label == step.label);
        self.is_open = goes_on;
        match open {
            None => self.done.push(step),
            Some(last) if *last.work == *now => {
                self.done.pop();
                self.is_open = false;
            }
            Some(_) => {}
        }
        self.done.drain(..self.done.len().saturating_sub(MOST_STEPS));
        self.undone.clear();
    }

    /// Takes a step back from `now`, or else forward.
    pub fn step(&mut self, now: Rc<Work>, is_back: bool) -> Option<Step> {
        let (from, to) = if is_back { (&mut self.done, &mut self.undone) } else { (&mut self.undone, &mut self.done) };
        let step = from.pop()?;
        to.push(Step { work: now, ..step.clone() });
        self.is_open = false;
        Some(step)
    }
}
