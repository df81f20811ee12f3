use super::Notice;
use std::fmt;
use std::ops::{Deref, DerefMut};

/// Every problem that stood in the way of a call. It prints their messages, one to a line, and can be used as their list.
#[derive(Clone, Default, PartialEq, serde::Serialize, serde::Deserialize)]
#[serde(transparent)]
pub struct Error {
    /// The problems.
    pub problems: Vec<Notice>,
}

impl std::error::Error for Error {}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(&Vec::from_iter(self.iter().map(|problem| problem.message.as_str())).join("\n"))
    }
}

/// As `Display`, since this is what `main` and `unwrap` print.
impl fmt::Debug for Error {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

impl From<Notice> for Error {
    fn from(problem: Notice) -> Error {
        Error { problems: vec![problem] }
    }
}

impl From<Vec<Notice>> for Error {
    fn from(problems: Vec<Notice>) -> Error {
        Error { problems }
    }
}

impl From<Error> for Vec<Notice> {
    fn from(error: Error) -> Vec<Notice> {
        error.problems
    }
}

impl Deref for Error {
    type Target = Vec<Notice>;

    fn deref(&self) -> &Vec<Notice> {
        &self.problems
    }
}

impl DerefMut for Error {
    fn deref_mut(&mut self) -> &mut Vec<Notice> {
        &mut self.problems
    }
}

impl IntoIterator for Error {
    type Item = Notice;
    type IntoIter = std::vec::IntoIter<Notice>;

    fn into_iter(self) -> Self::IntoIter {
        self.problems.into_iter()
    }
}

impl FromIterator<Notice> for Error {
    fn from_iter<I: IntoIterator<Item = Notice>>(problems: I) -> Error {
        Error { problems: problems.into_iter().collect() }
    }
}
