//! Opens zips, gzips and workbooks, which are known by their first bytes and not by their names.

use crate::{Failure, markup, sheets};
use flate2::read::MultiGzDecoder;
use regex_lite::Regex;
use rollbook::{Code, Error, Notice, limits};
use rollbook_import::limits::{FILE_BYTES, FILES};
use rollbook_import::{Hints, NamedFile, Packing};
use std::io::{Cursor, Read, Write};
use std::sync::LazyLock;
use zip::ZipArchive;

const DEPTH: usize = 4;

/// Folders too.
static LITTER: LazyLock<Regex> = LazyLock::new(|| pattern(&format!("(?i)/$|{}", rollbook_import::LITTER)));
static NO_TABLE: LazyLock<Regex> = LazyLock::new(|| {
    pattern(r"(?i)\.(md|pdf|docx?|rtf|html?|xml|json|png|jpe?g|gif|svg|py|r|ipynb)$|(^|/)(read_?me|licen[cs]e)[^/]*$")
});

fn pattern(pattern: &str) -> Regex {
    Regex::new(pattern).expect("a valid pattern")
}

type Result<T> = std::result::Result<T, Error>;

/// The text files in the file called `name`. Plain text comes back as it is. A part has that name, and after a
/// slash the member's path, or the sheet's name if there are several. [`NamedFile::within`] gives it the file's hints.
///
/// ```
/// let parts = rollbook_workbook::unpack("a.csv", b"date,price".to_vec()).unwrap();
/// assert_eq!(parts[0].data, b"date,price");
/// assert!(rollbook_workbook::unpack("cut.zip", b"PK\x03\x04".to_vec()).is_err());
/// ```
pub fn unpack(name: &str, bytes: Vec<u8>) -> Result<Vec<NamedFile>> {
    let mut found = Unpacked { parts: Vec::new(), skipped: Vec::new(), bytes_left: FILE_BYTES, members_left: FILES };
    found.open(name, bytes, 0).map_err(|problems| {
        problems.into_iter().map(|each| Notice { file: Some(name.to_owned()), ..each }).collect::<Error>()
    })?;
    let Unpacked { mut parts, skipped, .. } = found;
    let Some(first) = parts.first_mut() else {
        let only = if skipped.is_empty() {
            String::new()
        } else {
            format!(", only {}", skipped[..skipped.len().min(8)].join(", "))
        };
        let message = format!("it holds no table{only}. Expected CSV files or sheets with data.");
        return Err(Notice::error(Code::UnreadableFile, message).in_file(name).into());
    };
    first.hints.skipped = Some(skipped).filter(|skipped| !skipped.is_empty());
    Ok(parts)
}

/// What one file has given so far, and what it may still unpack to through all the archives within it.
struct Unpacked {
    parts: Vec<NamedFile>,
    skipped: Vec<String>,
    bytes_left: usize,
    members_left: usize,
}

impl Unpacked {
    fn open(&mut self, name: &str, bytes: Vec<u8>, depth: usize) -> Result<()> {
        let sheets = match Packing::of(&bytes) {
            Some(Packing::Zip | Packing::Gzip) if depth == DEPTH => {
                return Err(exceeded(name, "archives within one another", DEPTH));
            }
            Some(Packing::Zip) => return self.open_zip(name, &bytes, depth),
            Some(Packing::Gzip) => {
                let content = self.gunzip(name, &bytes)?;
                return self.open(name, content, depth + 1);
            }
            Some(Packing::Xls) => return self.add_sheets(name, sheets(&bytes, "xls", self.bytes_left)),
            Some(Packing::Markup) => markup::sheets(&bytes, self.bytes_left),
            None => Ok(Vec::new()),
        };
        if sheets.as_ref().is_ok_and(Vec::is_empty) {
            self.parts.push(NamedFile::new(name, bytes));
        }
        self.add_sheets(name, sheets)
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
                let hints = Hints { sheet: Some(sheet), ..Hints::default() };
                self.parts.push(NamedFile { name, data: text.into_bytes(), hints });
            }
        }
        Ok(())
    }

    fn spend(&mut self, name: &str, bytes: u64, members: usize) -> Result<()> {
        self.bytes_left = (self.bytes_left as u64).checked_sub(bytes).ok_or_else(|| too_large(name))? as usize;
        self.members_left =
            self.members_left.checked_sub(members).ok_or_else(|| exceeded(name, "files in an archive", FILES))?;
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

fn unreadable(name: &str, what: &str, why: impl std::fmt::Display) -> Error {
    let message = format!(
        "{name}: the {what} cannot be read ({why}). It may be damaged, cut off or protected by a password. Download or save it again."
    );
    Notice::error(Code::UnreadableFile, message).into()
}

fn too_large(name: &str) -> Error {
    exceeded(name, "bytes unpacked from one file", FILE_BYTES)
}

fn exceeded(name: &str, what: &str, limit: usize) -> Error {
    Notice::error(Code::LimitExceeded, format!("{name}: {}", limits::exceeded(what, limit).message)).into()
}
