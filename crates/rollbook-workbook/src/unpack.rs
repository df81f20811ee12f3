//! Opens zips, gzips and workbooks, which are known by their first bytes and not by their names.

use crate::{Failure, markup, sheets};
use flate2::read::MultiGzDecoder;
use regex_lite::Regex;
use rollbook::{Code, Notice, limits};
use std::io::{Cursor, Read, Write};
use std::sync::LazyLock;
use zip::ZipArchive;

const UNPACKED_BYTES: usize = 400_000_000;
const MEMBERS: usize = 20_000;
const DEPTH: usize = 4;

/// Folders, and what operating systems and spreadsheets leave in them.
static LITTER: LazyLock<Regex> =
    LazyLock::new(|| pattern(r"/$|(^|/)(__MACOSX/|\.[^./]|~\$|Thumbs\.db$|desktop\.ini$)"));
static NO_TABLE: LazyLock<Regex> = LazyLock::new(|| {
    pattern(r"(?i)\.(md|pdf|docx?|rtf|html?|xml|json|png|jpe?g|gif|svg|py|r|ipynb)$|(^|/)(read_?me|licen[cs]e)[^/]*$")
});

fn pattern(pattern: &str) -> Regex {
    Regex::new(pattern).expect("a valid pattern")
}

type Result<T> = std::result::Result<T, Vec<Notice>>;

/// One text file: a file itself, a member of an archive, or a sheet.
#[derive(Clone, Debug, PartialEq, serde::Serialize)]
#[non_exhaustive]
pub struct Part {
    /// The file's name, then after a slash the member's path, or the sheet's name if there are several.
    pub name: String,
    /// Its text.
    #[serde(with = "serde_bytes")]
    pub bytes: Vec<u8>,
    /// The sheet that it came from, for the hint `sheet`.
    pub sheet: Option<String>,
    /// On the first part, what was left out as empty or no table, for the hint `skipped`.
    pub skipped: Option<Vec<String>>,
}

/// The text files in the file called `name`. Plain text comes back as it is.
///
/// ```
/// let parts = rollbook_workbook::unpack("a.csv", b"date,price".to_vec()).unwrap();
/// assert_eq!(parts[0].bytes, b"date,price");
/// assert!(rollbook_workbook::unpack("cut.zip", b"PK\x03\x04".to_vec()).is_err());
/// ```
pub fn unpack(name: &str, bytes: Vec<u8>) -> Result<Vec<Part>> {
    let mut found =
        Unpacked { parts: Vec::new(), skipped: Vec::new(), bytes_left: UNPACKED_BYTES, members_left: MEMBERS };
    found
        .open(name, bytes, 0)
        .map_err(|problems| problems.into_iter().map(|each| each.in_file(name)).collect::<Vec<_>>())?;
    let Unpacked { mut parts, skipped, .. } = found;
    let Some(first) = parts.first_mut() else {
        let only = if skipped.is_empty() {
            String::new()
        } else {
            format!(", only {}", skipped[..skipped.len().min(8)].join(", "))
        };
        let message = format!("{name}: it holds no table{only}. Expected CSV files or sheets with data.");
        return Err(Notice::error(Code::UnreadableFile, message).in_file(name).into());
    };
    first.skipped = Some(skipped).filter(|skipped| !skipped.is_empty());
    Ok(parts)
}

/// What one file has given so far, and what it may still unpack to through all the archives within it.
struct Unpacked {
    parts: Vec<Part>,
    skipped: Vec<String>,
    bytes_left: usize,
    members_left: usize,
}

impl Unpacked {
    fn open(&mut self, name: &str, bytes: Vec<u8>, depth: usize) -> Result<()> {
        match bytes[..] {
            [0xd0, 0xcf, 0x11, 0xe0, ..] => self.add_sheets(name, sheets(&bytes, "xls", self.bytes_left)),
            // After "PK" a zip has a control character, where a header such as PKN has not.
            [b'P', b'K', 0..8, ..] | [0x1f, 0x8b, ..] if depth == DEPTH => {
                Err(exceeded(name, "archives within one another", DEPTH))
            }
            [b'P', b'K', 0..8, ..] => self.open_zip(name, &bytes, depth),
            [0x1f, 0x8b, ..] => {
                let content = self.gunzip(name, &bytes)?;
                self.open(name, content, depth + 1)
            }
            _ => match markup::sheets(&bytes, self.bytes_left) {
                Ok(sheets) if sheets.is_empty() => {
                    self.parts.push(Part { name: name.to_owned(), bytes, sheet: None, skipped: None });
                    Ok(())
                }
                sheets => self.add_sheets(name, sheets),
            },
        }
    }

    fn gunzip(&mut self, name: &str, bytes: &[u8]) -> Result<Vec<u8>> {
        // A first pass keeps nothing, so that a small file cannot fill the memory before it is refused.
        let mut counted = MultiGzDecoder::new(bytes).take(self.bytes_left as u64 + 1);
        let size = std::io::copy(&mut counted, &mut std::io::sink()).map_err(|why| unreadable(name, "archive", why))?;
        self.spend(name, size, 0)?;
        read(name, MultiGzDecoder::new(bytes), size)
    }

    /// Stated sizes are checked before anything is inflated.
    fn open_zip(&mut self, name: &str, bytes: &[u8], depth: usize) -> Result<()> {
        let damaged = |why| unreadable(name, "archive", why);
        let mut zip = ZipArchive::new(Cursor::new(bytes)).map_err(damaged)?;
        let mut members = Vec::new();
        for at in 0..zip.len() {
            let member = zip.by_index_raw(at).map_err(damaged)?;
            self.spend(name, member.size(), 1)?;
            members.push((member.name().to_owned(), member.size()));
        }
        let has = |wanted: &str| members.iter().any(|(path, _)| path == wanted);
        let refusal = |reason| Err(Notice::error(Code::UnreadableFile, format!("{name}: {reason}")).into());
        let is_ods = has("mimetype") && has("content.xml");
        if has("xl/workbook.bin") {
            return refusal("xlsb workbooks are not read. Save it as xlsx.");
        } else if has("word/document.xml") || has("ppt/presentation.xml") {
            return refusal("this is a document, not a table. Download the data as CSV or as a workbook.");
        } else if has("[Content_Types].xml") || is_ods {
            // calamine stops at a sheet's last cell, which is before its checksum.
            for (at, (_, size)) in members.iter().enumerate() {
                copy(name, zip.by_index(at).map_err(damaged)?, *size, &mut std::io::sink())?;
            }
            return self.add_sheets(name, sheets(bytes, if is_ods { "ods" } else { "xlsx" }, self.bytes_left));
        }
        for (at, (path, size)) in members.into_iter().enumerate().filter(|(_, (path, _))| !LITTER.is_match(path)) {
            if size == 0 || NO_TABLE.is_match(&path) {
                self.skipped.push(path);
            } else {
                let content = read(name, zip.by_index(at).map_err(damaged)?, size)?;
                self.open(&format!("{name}/{path}"), content, depth + 1)?;
            }
        }
        Ok(())
    }

    fn add_sheets(&mut self, name: &str, sheets: std::result::Result<Vec<(String, String)>, Failure>) -> Result<()> {
        let all = sheets.map_err(|failure| match failure {
            Failure::Unreadable(why) => unreadable(name, "workbook", why),
            Failure::TooLarge => too_large(name),
        })?;
        let has_several = all.iter().filter(|(_, text)| !text.is_empty()).count() > 1;
        for (sheet, text) in all {
            self.spend(name, text.len() as u64, 1)?;
            if text.is_empty() {
                self.skipped.push(format!("sheet {sheet}"));
            } else {
                let name = if has_several { format!("{name}/{sheet}") } else { name.to_owned() };
                self.parts.push(Part { name, bytes: text.into_bytes(), sheet: Some(sheet), skipped: None });
            }
        }
        Ok(())
    }

    fn spend(&mut self, name: &str, bytes: u64, members: usize) -> Result<()> {
        self.bytes_left = (self.bytes_left as u64).checked_sub(bytes).ok_or_else(|| too_large(name))? as usize;
        self.members_left =
            self.members_left.checked_sub(members).ok_or_else(|| exceeded(name, "files in an archive", MEMBERS))?;
        Ok(())
    }
}

fn read(name: &str, source: impl Read, size: u64) -> Result<Vec<u8>> {
    let mut bytes = Vec::with_capacity(size as usize);
    copy(name, source, size, &mut bytes).map(|()| bytes)
}

/// Copies all of `source`, which must have `size` bytes. Reading on to its end checks its checksum.
fn copy(name: &str, source: impl Read, size: u64, to: &mut impl Write) -> Result<()> {
    let copied = std::io::copy(&mut source.take(size + 1), to).map_err(|why| unreadable(name, "archive", why))?;
    if copied == size { Ok(()) } else { Err(unreadable(name, "archive", "a size in it is wrong")) }
}

fn unreadable(name: &str, what: &str, why: impl std::fmt::Display) -> Vec<Notice> {
    let message = format!(
        "{name}: the {what} cannot be read ({why}). It may be damaged, cut off or protected by a password. Download or save it again."
    );
    Notice::error(Code::UnreadableFile, message).into()
}

fn too_large(name: &str) -> Vec<Notice> {
    exceeded(name, "bytes unpacked from one file", UNPACKED_BYTES)
}

fn exceeded(name: &str, what: &str, limit: usize) -> Vec<Notice> {
    Notice::error(Code::LimitExceeded, format!("{name}: {}", limits::exceeded(what, limit).message)).into()
}
