//! The answers that are not one of the engine's own types.

use crate::{Bytes, Floats, Index, Json, message};
use indexmap::IndexMap;
use macro_rules_attribute::apply;
use rollbook::report::{SeriesName, Summary};
use rollbook::{Notice, Options};
use rollbook_analysis::saved::Snapshot;
use rollbook_import::{FileReport, Hints};
use serde_json::Value;
use std::fmt::{Display, Write};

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

/// One text file: a file itself, a member of an archive, or a sheet.
#[apply(message!)]
pub struct Part {
    pub name: String,
    pub bytes: Bytes,
    /// The sheet that it came from, for the hint `sheet`.
    pub sheet: Option<String>,
    /// On the first part, what was left out as empty or no table, for the hint `skipped`.
    pub skipped: Option<Vec<String>>,
}

/// A file to download or keep.
#[apply(message!)]
pub struct BinaryFile {
    pub name: String,
    pub data: Bytes,
}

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
pub struct OpenedFile {
    pub name: String,
    pub data: Bytes,
    pub hints: Json<Hints>,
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

/// A summary whose dates and levels stand apart, each list as one text with spaces between. Ten thousand strings take
/// longer to hand over one by one than to write.
#[apply(message!)]
pub struct SpacedSummary {
    pub summary: Summary,
    pub dates: String,
    pub levels: Vec<(SeriesName, String)>,
}

impl From<Summary> for SpacedSummary {
    fn from(mut summary: Summary) -> SpacedSummary {
        fn spaced(values: &[impl Display]) -> String {
            let mut text = String::with_capacity(32 * values.len());
            values.iter().for_each(|value| _ = write!(text, "{value} "));
            text.pop();
            text
        }
        let (dates, levels) = (std::mem::take(&mut summary.dates), std::mem::take(&mut summary.levels));
        SpacedSummary {
            summary,
            dates: spaced(&dates),
            levels: levels.iter().map(|(name, all)| (name, spaced(all))).collect(),
        }
    }
}
