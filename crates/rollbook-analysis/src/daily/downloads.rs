//! Where a job's files come from, and what a workspace remembers of them.

use crate::saved::WorkspaceFile;
use crate::wire::{document, output};
use crate::{NamedFile, Result, invalid};
use macro_rules_attribute::apply;
use serde_json::{Map, Value};

/// A file that is there to be taken. Its content is asked for only if it may be new.
#[derive(Clone, Debug, Default)]
pub struct Offer {
    /// Its name.
    pub name: String,
    /// Any text that changes whenever its content does, such as its size and time. Without one it is always read.
    pub stamp: Option<String>,
    /// Its hints.
    pub hints: Map<String, Value>,
}

/// That a download was taken. It outlasts the file itself, which is dropped once others hold all of it.
#[apply(output!)]
pub struct Receipt {
    /// The download's name.
    pub name: String,
    /// The SHA-256 of the latest content under that name.
    pub sha256: String,
    /// Its stamp.
    pub stamp: Option<String>,
    /// Whether it came as a correction, preferred on its days.
    pub is_correction: bool,
    /// Whether it was absent from the last job's downloads.
    pub is_gone: bool,
}

/// The files that a daily job is given. A `Vec<NamedFile>` of text tables serves.
#[allow(async_fn_in_trait, reason = "work stays on one thread")]
pub trait Downloads {
    /// All of them, oldest first. They may include those that earlier jobs took.
    fn offers(&self) -> Vec<Offer>;

    /// The content of the offer at a place.
    async fn bytes(&self, at: usize) -> Result<Vec<u8>>;

    /// The text tables in a download or in a saved file. By default it is one itself: to read archives and workbooks,
    /// give the parts from `rollbook_workbook::unpack`.
    async fn tables(&self, file: &WorkspaceFile) -> Result<Vec<NamedFile>> {
        let hints = rollbook::read_json(&Value::from(file.hints.clone()).to_string());
        let hints = hints.map_err(|wrong| invalid(&format!("hints.{}", wrong.path), wrong.reason))?;
        Ok(vec![NamedFile::from((&file.name, file.data.clone(), hints))])
    }
}

impl Downloads for Vec<NamedFile> {
    fn offers(&self) -> Vec<Offer> {
        let hints = |file: &NamedFile| document(&file.hints).as_object().cloned().unwrap_or_default();
        self.iter().map(|file| Offer { name: file.name.clone(), stamp: None, hints: hints(file) }).collect()
    }

    async fn bytes(&self, at: usize) -> Result<Vec<u8>> {
        Ok(self[at].data.clone())
    }
}
