//! Everything that can change the state.

use super::{Files, Hint, IndexId, IndexWork, Saved, UserFile, View, Viewing, Work};
use rollbook::Date;
use std::rc::Rc;

#[derive(Clone, Debug, PartialEq)]
pub enum Action {
    // The work. Each of these is one step of undo.
    /// One whose name is taken gets a free one.
    AddFiles(Files, Vec<UserFile>),
    /// Each takes the place of its namesake.
    ReplaceFiles(Files, Vec<UserFile>),
    RemoveFiles(Files, Vec<String>),
    /// Corrects each file, which may be named by one of its sheets or members.
    Correct(Files, Vec<(String, Hint)>),
    /// Adds an index of the user's own, and opens it.
    AddIndex(Box<IndexWork>),
    /// Removes the open index, if it is the user's own.
    RemoveIndex,
    /// Changes the open index's work, under the name by which that is undone.
    Edit(&'static str, Change<IndexWork>),
    /// The same for what belongs to no index.
    EditWork(&'static str, Change<Work>),
    /// Ends an act that went on from key to key.
    Pause,
    Undo,
    Redo,

    // The view.
    ChooseIndex(IndexId),
    Open(View),
    OpenFile(Option<String>),
    ShowBond(Option<String>),
    ChooseDay(Option<Date>),
    /// Moves so many days along these, from the chosen one or else their last. A view cannot work that out itself,
    /// since a key may be pressed again before it is redrawn.
    StepDay(isize, Vec<Date>),
    Look(Change<Viewing>),
    Play(bool),
    /// A workspace to hold the present work against.
    CompareWith(Option<Box<UserFile>>),

    /// Other work, in place of all that is open.
    OpenWork(Rc<Saved>),
    /// Work that is not opened, since the present work could not be stored first.
    Hold(Option<Rc<Saved>>),
    Retry,
    /// Shows a message in place of the last on its subject.
    Tell(Message),
    Dismiss(Subject),
    /// Several actions as one step.
    All(Vec<Action>),
}

/// A change of a `T`, which can reach nothing else.
pub struct Change<T>(pub(super) Rc<dyn Fn(&mut T)>);

impl<T> Clone for Change<T> {
    fn clone(&self) -> Change<T> {
        Change(self.0.clone())
    }
}

impl<T> PartialEq for Change<T> {
    fn eq(&self, other: &Change<T>) -> bool {
        Rc::ptr_eq(&self.0, &other.0)
    }
}

impl<T> std::fmt::Debug for Change<T> {
    fn fmt(&self, f: &mut std::fmt::Formatter) -> std::fmt::Result {
        f.write_str("Change")
    }
}

/// A line across the top, with what can be done about it.
#[derive(Clone, Debug, PartialEq)]
pub struct Message {
    pub subject: Subject,
    pub text: String,
    pub tone: Tone,
    pub offers: Vec<(String, Action)>,
}

/// What a message speaks of, which decides how long it stands.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Subject {
    /// What a button did. It goes with the next act or view.
    Task,
    // These go with the next act.
    Link,
    File,
    Namesakes,
    Aside,
    /// A question on a file of positions, which stands until it is answered or its index is left.
    Positions,
    // These stand for as long as they are so.
    Store,
    Saving,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Tone {
    Plain,
    Warning,
    Failure,
}

impl Action {
    pub fn look(change: impl Fn(&mut Viewing) + 'static) -> Action {
        Action::Look(Change(Rc::new(change)))
    }

    pub fn edit(label: &'static str, change: impl Fn(&mut IndexWork) + 'static) -> Action {
        Action::Edit(label, Change(Rc::new(change)))
    }

    pub fn edit_work(label: &'static str, change: impl Fn(&mut Work) + 'static) -> Action {
        Action::EditWork(label, Change(Rc::new(change)))
    }

    pub fn tell(subject: Subject, tone: Tone, text: impl Into<String>) -> Action {
        Action::Tell(Message { subject, text: text.into(), tone, offers: Vec::new() })
    }

    /// What undoing it takes back, if it is an act on the work.
    pub(super) fn label(&self) -> Option<&'static str> {
        Some(match self {
            Action::AddFiles(_, files) | Action::ReplaceFiles(_, files) if !files.is_empty() => "adding files",
            Action::RemoveFiles(..) => "removing files",
            Action::Correct(..) => "the correction",
            Action::AddIndex(_) => "adding the index",
            Action::RemoveIndex => "removing the index",
            Action::Edit(label, _) | Action::EditWork(label, _) => label,
            Action::All(actions) => return actions.iter().find_map(Action::label),
            _ => return None,
        })
    }
}
