//! Everything that can change the state.

use super::{Files, Hint, Settings, UserFile, View};
use rollbook::Date;
use std::rc::Rc;

#[derive(Clone, Debug, PartialEq)]
pub enum Action {
    // The index.
    ChooseIndex(String),
    /// Calculates this JSON, or with none the built-in index again.
    UseDefinition(Option<String>),
    SetStart(Option<Date>),
    SetEnd(Option<Date>),
    SetBaseLevel(Option<String>),
    SetAnchor(Option<String>),
    ResetStart,
    SetMaxAge(Option<u32>),
    SetSlope(f64),

    // Files.
    /// One of a known name takes its place.
    AddFiles(Files, Vec<UserFile>),
    RemoveFiles(Files, Vec<String>),
    /// Corrects each file, which may be named by one of its sheets or members.
    Correct(Files, Vec<(String, Hint)>),
    SetTrades(Option<UserFile>),
    /// A workspace to hold the present work against.
    CompareWith(Option<UserFile>),

    // What is shown.
    Open(View),
    OpenFile(Option<String>),
    ShowBond(Option<String>),
    ChooseDay(Option<Date>),
    /// Moves so many days along these, from the chosen one or else their last. A view cannot work that out itself,
    /// since a key may be pressed again before it is redrawn.
    StepDay(isize, Vec<Date>),
    SetLogScale(bool),
    Choose(String, String),
    Play(bool),

    // Whole pieces of work.
    /// Other settings for the same work, as when going back.
    Restore(Rc<Settings>),
    /// Other work, with the fingerprint of the files that it was made with, if it came as a link without them.
    OpenWork(Rc<Settings>, Option<String>),
    Undo,
    Retry,

    /// Shows a message in place of the last on its subject.
    Tell(Message),
    Dismiss(&'static str),
    /// Several actions as one step.
    All(Vec<Action>),
}

/// A line across the top, with what can be done about it.
#[derive(Clone, Debug, PartialEq)]
pub struct Message {
    pub subject: &'static str,
    pub text: String,
    pub tone: Tone,
    pub offers: Vec<(String, Action)>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Tone {
    Plain,
    Warning,
    Failure,
}

impl Action {
    pub fn choose(name: &str, text: impl ToString) -> Action {
        Action::Choose(name.to_owned(), text.to_string())
    }

    /// Each end is a date or empty, and `from` may be a preset such as `1Y`.
    pub fn set_period(from: &str, to: &str) -> Action {
        Action::All(vec![Action::choose("period.from", from), Action::choose("period.to", to)])
    }

    pub fn tell(subject: &'static str, tone: Tone, text: impl Into<String>) -> Action {
        Action::Tell(Message { subject, text: text.into(), tone, offers: Vec::new() })
    }

    /// What undoing it takes back, if it is one that can be undone.
    pub(super) fn undo_label(&self) -> Option<&'static str> {
        Some(match self {
            Action::ChooseIndex(_) => "the change of index",
            Action::UseDefinition(_) => "the change of rules",
            Action::Choose(name, _) if name == super::DRAFT => "the changed rule",
            Action::Choose(name, _) if name == super::OVERLAY => "the changed overlay",
            Action::Choose(name, _) if name == super::KEPT => "the change of variants",
            Action::Choose(name, _) if super::MADE.contains(&name.as_str()) => "the last entry",
            Action::SetStart(_)
            | Action::SetEnd(_)
            | Action::SetBaseLevel(_)
            | Action::SetAnchor(_)
            | Action::ResetStart => "the change of start or end",
            Action::SetMaxAge(_) => "the age limit",
            Action::AddFiles(..) => "adding files",
            Action::RemoveFiles(..) => "removing files",
            Action::Correct(..) => "the correction",
            Action::Restore(_) => "the step through the history",
            Action::All(actions) => return actions.iter().find_map(Action::undo_label),
            _ => return None,
        })
    }
}
