//! Files that come in, and files that go out.

use rollbook::definition::Market;
use rollbook::{Date, Pace};
use rollbook_import::{Detail, Hints, Loaded, NamedFile, Positions, Reader, read_positions};
use sha2::{Digest, Sha256};

/// How many bytes are hashed or packed in one slice of work.
pub(crate) const PIECE: usize = 1 << 18;

/// Reads files together, taking `column` of each if one is given.
pub(crate) async fn read(
    files: &[&NamedFile],
    markets: &[Market],
    detail: Detail,
    column: Option<&str>,
    pace: &Pace,
) -> Loaded {
    let mut reader = Reader::new(markets, detail);
    for (at, file) in files.iter().enumerate() {
        let column = column.map(String::from).or_else(|| file.hints.column.clone());
        let hints = Hints { column, ..file.hints.clone() };
        pace.part(at, files.len()).run(reader.add((&file.name, &file.data, hints))).await;
    }
    pace.run(reader.work()).await
}

/// The positions in the first of a file's tables that has any. `day` settles one-digit years.
pub fn positions_in(tables: &[NamedFile], day: Date) -> crate::Result<Positions> {
    let mut sheets = tables.iter().map(|table| read_positions(&table.name, &table.data, day, &table.hints));
    let first = sheets.next().unwrap_or(Ok(Positions::default()));
    first.or_else(|problems| sheets.find_map(Result::ok).ok_or(problems))
}

/// A text file to download or keep.
pub type TextFile = NamedFile<String>;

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
