//! The workspace file: a run's inputs byte for byte, with its rules and options.

use super::document::{Document, SavedKind, check_limit};
use crate::daily::Receipt;
use crate::files::{PIECE, sha256};
use crate::wire::document;
use crate::{NamedFile, Result, TextFile, VERSION, file_name};
use base64::engine::general_purpose::STANDARD;
use base64::{read::DecoderReader, write::EncoderStringWriter};
use flate2::{Compression, read::GzDecoder, write::GzEncoder};
use rollbook::definition::Definition;
use rollbook::{Code, FieldError, Notice, Options, Pace, Work, read_json};
use rollbook_import::limits::{FILES, TOTAL_BYTES};
use serde::{Deserialize, Serialize, de::DeserializeOwned};
use serde_json::{Map, Value};
use std::borrow::Cow;
use std::io::{self, Read, Write};

const OPTIONS: [&str; 6] = ["start", "end", "maxAge", "closures", "baseLevel", "anchor"];

/// All that it takes to repeat a run. Rules, options and hints stay as they were written.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Workspace {
    /// What its user calls it.
    pub name: String,
    /// The id of a built-in index, or a definition.
    pub index: Value,
    /// The run's options.
    pub options: Map<String, Value>,
    /// Anything of the saver's. It comes back as it was.
    pub view: Value,
    /// The inputs.
    pub files: Vec<WorkspaceFile>,
    /// The downloads that daily jobs have taken, oldest first.
    pub received: Vec<Receipt>,
}

/// One input of a workspace, with its hints as they were written.
pub type WorkspaceFile = NamedFile<Vec<u8>, Map<String, Value>>;

/// A file as it is stored.
#[derive(Serialize, Deserialize)]
struct Packed<'a> {
    name: String,
    hints: Map<String, Value>,
    bytes: u64,
    sha256: String,
    /// In base64.
    #[serde(borrow)]
    gzip: Cow<'a, str>,
}

impl Workspace {
    /// The workspace of a run of `definition` on `files`.
    pub fn new(name: &str, definition: &Definition, options: &Options, files: Vec<NamedFile>) -> Workspace {
        Workspace {
            name: name.to_owned(),
            index: if definition.is_built_in() { definition.id.as_str().into() } else { document(definition) },
            options: fields(options),
            view: Value::Null,
            received: Vec::new(),
            files: files
                .into_iter()
                .map(|NamedFile { name, data, hints }| NamedFile { name, data, hints: fields(&hints) })
                .collect(),
        }
    }

    /// The rules.
    pub fn definition(&self) -> Result<Definition> {
        match &self.index {
            Value::String(id) => Definition::built_in(id),
            rules => Definition::from_json(&rules.to_string()),
        }
    }

    /// The options.
    pub fn run_options(&self) -> Result<Options> {
        typed(&self.options)
    }

    /// The files, as the importer takes them.
    pub fn into_inputs(self) -> Result<Vec<NamedFile>> {
        self.files
            .into_iter()
            .map(|NamedFile { name, data, hints }| Ok(NamedFile { name, data, hints: typed(&hints)? }))
            .collect()
    }

    /// Refuses inputs of these `sizes` if a workspace of this name could not hold them.
    pub fn check_inputs(&self, sizes: impl IntoIterator<Item = u64>) -> Result<()> {
        check_inputs(&self.file_name(), sizes)
    }

    fn file_name(&self) -> String {
        file_name(if self.name.is_empty() { "workspace" } else { &self.name }, "rollbook")
    }

    /// Its file.
    pub fn save(&self) -> Work<'_, Result<TextFile>> {
        #[derive(Serialize)]
        #[serde(rename_all = "camelCase")]
        struct Fields<'a> {
            saved_by: &'a str,
            name: &'a str,
            index: &'a Value,
            options: &'a Map<String, Value>,
            view: &'a Value,
            files: Vec<Packed<'a>>,
            #[serde(skip_serializing_if = "<[_]>::is_empty")]
            received: &'a [Receipt],
        }
        Work::new(async move |pace| {
            self.check_inputs(self.files.iter().map(|file| file.data.len() as u64))?;
            let mut files = Vec::new();
            for (at, WorkspaceFile { name, hints, data: bytes }) in self.files.iter().enumerate() {
                let pace = pace.part(at, self.files.len());
                files.push(Packed {
                    name: name.clone(),
                    hints: hints.clone(),
                    bytes: bytes.len() as u64,
                    sha256: sha256(bytes, &pace.part(0, 2)).await,
                    gzip: pack(bytes, &pace.part(1, 2)).await.expect("writing to memory cannot fail").into(),
                });
            }
            let Workspace { name, index, options, view, received, .. } = self;
            let data = SavedKind::Workspace.write(Fields {
                saved_by: VERSION,
                name,
                index,
                options,
                view,
                files,
                received,
            })?;
            SavedKind::check_size(&self.file_name(), data.len() as u64)?;
            Ok(TextFile::new(self.file_name(), data))
        })
    }

    /// Reads the file called `name`, and checks each input against its hash.
    pub fn open<'a>(name: &'a str, bytes: &'a [u8]) -> Work<'a, Result<Workspace>> {
        Work::new(async move |pace| {
            SavedKind::check_size(name, bytes.len() as u64)?;
            let text = rollbook_import::decode(bytes);
            let saved = Document::read(name, &text, SavedKind::Workspace)?;
            let mut workspace = Workspace {
                name: saved.field("name", "its name")?,
                index: saved.field_if("index", "its index", |index: &Value| index.is_string() || index.is_object())?,
                options: saved.field_if("options", "its set of options", |options: &Map<String, Value>| {
                    options.keys().all(|key| OPTIONS.contains(&key.as_str()))
                })?,
                view: saved.field("view", "its view")?,
                files: Vec::new(),
                received: saved.field::<Option<_>>("received", "its list of downloads")?.unwrap_or_default(),
            };
            let files: Vec<Packed> = saved.field("files", "its list of files")?;
            check_inputs(name, files.iter().map(|file| file.bytes))?;
            for (at, file) in files.iter().enumerate() {
                let bytes = unpack(file, &pace.part(at, files.len())).await;
                let bytes = bytes.ok_or_else(|| saved.damaged(&format!("its copy of {}", file.name)))?;
                workspace.files.push(WorkspaceFile { name: file.name.clone(), hints: file.hints.clone(), data: bytes });
            }
            Ok(workspace)
        })
    }
}

fn check_inputs(name: &str, sizes: impl IntoIterator<Item = u64>) -> Result<()> {
    let (count, total) = sizes.into_iter().fold((0, 0), |(count, total), size| (count + 1, size.saturating_add(total)));
    check_limit(name, count, FILES as u64, "files in a workspace")?;
    check_limit(name, total, TOTAL_BYTES as u64, "bytes of inputs in a workspace")
}

async fn pack(bytes: &[u8], pace: &Pace) -> io::Result<String> {
    let mut gzip = GzEncoder::new(EncoderStringWriter::new(&STANDARD), Compression::new(4));
    for (at, piece) in bytes.chunks(PIECE).enumerate() {
        gzip.write_all(piece)?;
        pace.pause((at * PIECE) as f64 / bytes.len() as f64).await;
    }
    Ok(gzip.finish()?.into_inner())
}

/// The bytes, unless they are not those that were saved. No more is unpacked than was declared.
async fn unpack(file: &Packed<'_>, pace: &Pace) -> Option<Vec<u8>> {
    let mut gzip = GzDecoder::new(DecoderReader::new(file.gzip.as_bytes(), &STANDARD)).take(file.bytes + 1);
    let mut bytes = Vec::new();
    while gzip.by_ref().take(PIECE as u64).read_to_end(&mut bytes).ok()? > 0 {
        pace.pause(0.5 * bytes.len() as f64 / (file.bytes + 1) as f64).await;
    }
    (bytes.len() as u64 == file.bytes && sha256(&bytes, &pace.part(1, 2)).await == file.sha256).then_some(bytes)
}

fn fields(value: &impl Serialize) -> Map<String, Value> {
    document(value).as_object().cloned().unwrap_or_default()
}

fn typed<T: DeserializeOwned>(fields: &Map<String, Value>) -> Result<T> {
    read_json(&crate::wire::json(fields)?)
        .map_err(|FieldError { path, reason, .. }| Notice::field(Code::InvalidOption, &path, &reason).into())
}
