//! The answers that are not one of the engine's own types.

use crate::{Bytes, Floats, Index, Json, message};
use indexmap::IndexMap;
use macro_rules_attribute::apply;
use rollbook::{Notice, Options};
use rollbook_analysis::saved::Snapshot;
use rollbook_import::{FileReport, Hints, NamedFile};
use serde_json::Value;

/// Named columns of floats, one value a date.
pub type Columns = IndexMap<String, Floats>;

/// What readable files hold.
#[apply(message!)]
#[derive(PartialEq)]
pub struct FilesRead {
    /// Each file, sheet or member of an archive.
    pub files: Vec<FileReport>,
    /// What reading found.
    pub notices: Vec<Notice>,
}

/// A file to download or keep, or a part of one.
pub type BinaryFile = NamedFile<Bytes>;

/// The same with its hints as they were written.
pub type OpenedFile = NamedFile<Bytes, Option<Json<Hints>>>;

#[apply(message!)]
pub struct DailyAnswer {
    pub report: rollbook_analysis::daily::DailyReport,
    pub workspace: BinaryFile,
}

#[apply(message!)]
pub struct OpenedWorkspace {
    pub name: String,
    pub index: Index,
    pub options: Json<Options>,
    pub view: Json<Value>,
    pub files: Vec<OpenedFile>,
}

#[apply(message!)]
pub struct OpenedSnapshot {
    /// Without its view.
    pub snapshot: Snapshot,
    pub view: Json<Value>,
}

/// An FX pair's or an interest rate's values, oldest first.
#[apply(message!)]
pub struct RateSeries {
    pub name: String,
    pub dates: Vec<rollbook::Date>,
    pub values: Vec<rollbook::Num>,
}
