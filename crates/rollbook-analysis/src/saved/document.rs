//! What workspaces and snapshots share: a JSON document that names its format and version.

use crate::Result;
use crate::wire::{choice, word};
use indexmap::IndexMap;
use macro_rules_attribute::apply;
use rollbook::{Code, Error, Notice};
use serde::{Deserialize, Serialize};
use serde_json::value::RawValue;
use thousands::Separable;

const FORMAT_VERSION: u32 = 1;

/// The size of the largest saved work that is written or read.
pub const MOST_BYTES: u64 = 300_000_000;

/// The kinds of saved work.
#[apply(choice!)]
#[serde(rename_all = "camelCase")]
pub enum SavedKind {
    /// Files, rules and options.
    Workspace,
    /// Levels and weights.
    Snapshot,
}

impl SavedKind {
    /// Which kind a file is, if any, by its name and its first 200 bytes.
    ///
    /// ```
    /// use rollbook_analysis::saved::SavedKind;
    /// assert_eq!(SavedKind::of("a.json", br#"{ "format": "rollbook-snapshot", "#), Some(SavedKind::Snapshot));
    /// assert_eq!(SavedKind::of("a.ROLLBOOK", b""), Some(SavedKind::Workspace));
    /// assert_eq!(SavedKind::of("a.csv", b"date,price"), None);
    /// ```
    pub fn of(name: &str, head: &[u8]) -> Option<SavedKind> {
        let head: String = String::from_utf8_lossy(&head[..head.len().min(200)])
            .trim_start_matches('\u{feff}')
            .split_whitespace()
            .collect();
        let names =
            |kind: &SavedKind| head.starts_with('{') && head.contains(&format!(r#""format":"{}""#, kind.format()));
        let by_name = name.to_lowercase().ends_with(".rollbook").then_some(SavedKind::Workspace);
        [SavedKind::Snapshot, SavedKind::Workspace].into_iter().find(names).or(by_name)
    }

    /// Refuses the file called `name` if its `size` is more than [`MOST_BYTES`].
    pub fn check_size(name: &str, size: u64) -> Result<()> {
        check_limit(name, size, MOST_BYTES, "bytes of saved work")
    }

    fn format(self) -> String {
        format!("rollbook-{}", word(self))
    }

    /// The text of a document of this kind with these `fields`.
    pub(super) fn write(self, fields: impl Serialize) -> Result<String> {
        #[derive(Serialize)]
        #[serde(rename_all = "camelCase")]
        struct Headed<T> {
            format: String,
            format_version: u32,
            #[serde(flatten)]
            fields: T,
        }
        Ok(crate::wire::json(&Headed { format: self.format(), format_version: FORMAT_VERSION, fields })? + "\n")
    }
}

/// Refuses a document of the `kind` that a later release wrote.
pub(super) fn check_version(file: &str, kind: &str, version: f64) -> Result<()> {
    if version <= f64::from(FORMAT_VERSION) {
        return Ok(());
    }
    let message = format!(
        "{file}: it is a {kind} of format version {version}, and this Rollbook reads up to version {FORMAT_VERSION}. \
         Open it with a newer Rollbook."
    );
    Err(Notice::error(Code::LaterVersion, message).in_file(file).into())
}

pub(super) fn check_limit(file: &str, amount: u64, limit: u64, what: &str) -> Result<()> {
    if amount <= limit {
        return Ok(());
    }
    let message =
        format!("{file}: it is past the limit of {} {what}. Use fewer or smaller files.", limit.separate_with_commas());
    Err(Notice::error(Code::LimitExceeded, message).in_file(file).into())
}

/// Saved work of the right kind and version, whose fields are still to be read.
pub(super) struct Document<'a> {
    file: &'a str,
    kind: SavedKind,
    fields: IndexMap<String, &'a RawValue>,
}

impl<'a> Document<'a> {
    pub fn read(file: &'a str, text: &'a str, kind: SavedKind) -> Result<Document<'a>> {
        let mut document = Document { file, kind, fields: IndexMap::new() };
        let name = word(kind);
        match serde_json::from_str(text) {
            Ok(fields) => document.fields = fields,
            Err(error) if error.is_data() => {}
            Err(_) => {
                let reason = format!("it is not a Rollbook {name}, or it was cut short. Save or copy it again.");
                return Err(document.refusal(&reason));
            }
        }
        let format: String = document.field("format", "").unwrap_or_default();
        if format != kind.format() {
            return Err(document.refusal(&match format == SavedKind::Snapshot.format() {
                true => "it is a snapshot, which has no prices to calculate from. Open it as a snapshot.".to_owned(),
                false => format!("it is not a Rollbook {name}. Expected a file that Rollbook saved as one."),
            }));
        }
        let version: f64 = document.field("formatVersion", "its format version")?;
        check_version(file, &name, version)?;
        document.expect(version == f64::from(FORMAT_VERSION), "its format version")?;
        Ok(document)
    }

    /// The field `name`, which people know as `part`. One that is absent reads as null.
    pub fn field<T: Deserialize<'a>>(&self, name: &str, part: &str) -> Result<T> {
        serde_json::from_str(self.fields.get(name).map_or("null", |raw| raw.get())).map_err(|_| self.damaged(part))
    }

    /// The same for a field that must also pass `test`.
    pub fn field_if<T: Deserialize<'a>>(&self, name: &str, part: &str, test: impl Fn(&T) -> bool) -> Result<T> {
        let value = self.field(name, part)?;
        self.expect(test(&value), part).map(|()| value)
    }

    fn expect(&self, is_whole: bool, part: &str) -> Result<()> {
        if is_whole { Ok(()) } else { Err(self.damaged(part)) }
    }

    /// The refusal of a part that is not as it was saved.
    pub fn damaged(&self, part: &str) -> Error {
        self.refusal(&format!("{part} is damaged. Save or copy the {} again.", word(self.kind)))
    }

    fn refusal(&self, reason: &str) -> Error {
        let code = if self.kind == SavedKind::Workspace { Code::InvalidWorkspace } else { Code::InvalidSnapshot };
        Notice::error(code, format!("{}: {reason}", self.file)).in_file(self.file).into()
    }
}
