//! Files that come in, and files that go out.

use crate::wire::output;
use macro_rules_attribute::apply;
use rollbook::definition::Market;
use rollbook::{Date, Pace};
use rollbook_import::{Detail, Hints, Loaded, Positions, Reader, read_positions};
use sha2::{Digest, Sha256};

/// How many bytes are hashed or packed in one slice of work.
pub(crate) const PIECE: usize = 1 << 18;

/// A file of the user's, with what they said of it.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct InputFile {
    /// Its name.
    pub name: String,
    /// Its content.
    pub bytes: Vec<u8>,
    /// How to read it.
    pub hints: Hints,
}

impl InputFile {
    /// A file with these hints; `Hints::default()` for none.
    pub fn new(name: impl Into<String>, bytes: impl Into<Vec<u8>>, hints: Hints) -> InputFile {
        InputFile { name: name.into(), bytes: bytes.into(), hints }
    }
}

/// Reads files together, taking `column` of each if one is given.
pub(crate) async fn read(
    files: &[&InputFile],
    markets: &[Market],
    detail: Detail,
    column: Option<&str>,
    pace: &Pace,
) -> Loaded {
    let mut reader = Reader::new(markets, detail);
    for (at, file) in files.iter().enumerate() {
        let column = column.map(String::from).or_else(|| file.hints.column.clone());
        reader.open(&file.name, file.bytes.clone(), Hints { column, ..file.hints.clone() });
        pace.part(at, files.len()).repeat(|| reader.step()).await;
    }
    pace.repeat(|| f64::from(reader.settle())).await;
    reader.finish()
}

/// The positions in the first of a file's tables that has any. `day` settles one-digit years.
pub fn positions_in(tables: &[InputFile], day: Date) -> crate::Result<Positions> {
    let mut sheets = tables.iter().map(|table| read_positions(&table.name, &table.bytes, day, &table.hints));
    let first = sheets.next().unwrap_or(Ok(Positions::default()));
    first.or_else(|problems| sheets.find_map(Result::ok).ok_or(problems))
}

/// A text file to download or keep.
#[apply(output!)]
pub struct TextFile {
    /// A name that any file system takes.
    pub name: String,
    /// Its text.
    pub data: String,
}

/// A name that any file system takes.
///
/// ```
/// assert_eq!(rollbook_analysis::file_name("../My index: 2024", "csv"), "My-index-2024.csv");
/// assert_eq!(rollbook_analysis::file_name("??", "csv"), "rollbook.csv");
/// ```
pub fn file_name(stem: &str, extension: &str) -> String {
    let words: Vec<&str> =
        stem.split(|letter: char| !letter.is_alphanumeric()).filter(|word| !word.is_empty()).collect();
    match format!("{:.80}", words.join("-")).trim_end_matches('-') {
        "" => format!("rollbook.{extension}"),
        stem => format!("{stem}.{extension}"),
    }
}

/// SHA-256 in hexadecimal.
pub(crate) async fn sha256(bytes: &[u8], pace: &Pace) -> String {
    let mut hash = Sha256::new();
    for (at, piece) in bytes.chunks(PIECE).enumerate() {
        hash.update(piece);
        pace.pause((at * PIECE) as f64 / bytes.len() as f64).await;
    }
    format!("{:x}", hash.finalize())
}
