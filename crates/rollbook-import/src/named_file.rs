//! A file with its name, and what its first bytes say of it.

use crate::Hints;
use std::path::Path;

/// The paths of hidden files, Excel's lock files, and what operating systems leave in folders and archives: a regular
/// expression, to be matched in any case.
pub const LITTER: &str = r"(^|/)(\.[^./]|~\$|__MACOSX(/|$)|Thumbs\.db$|desktop\.ini$)";

/// A file with its name.
#[derive(Clone, Debug, PartialEq, serde::Serialize, serde::Deserialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema))]
pub struct NamedFile<Data = Vec<u8>, H: Default + PartialEq = Hints> {
    /// Its name, as notices give it.
    pub name: String,
    /// Its content.
    pub data: Data,
    /// How to read it.
    #[serde(default, skip_serializing_if = "is_default")]
    pub hints: H,
}

fn is_default<T: Default + PartialEq>(value: &T) -> bool {
    *value == T::default()
}

impl<Data, H: Default + PartialEq> NamedFile<Data, H> {
    /// One without hints.
    pub fn new(name: impl Into<String>, data: Data) -> Self {
        NamedFile { name: name.into(), data, hints: H::default() }
    }

    /// The same with its content in another form.
    pub fn map<T>(self, convert: impl FnOnce(Data) -> T) -> NamedFile<T, H> {
        NamedFile { name: self.name, data: convert(self.data), hints: self.hints }
    }
}

impl NamedFile {
    /// The file at `path`, which an error names.
    pub fn open(path: impl AsRef<Path>) -> std::io::Result<NamedFile> {
        let name = path.as_ref().display().to_string();
        let data = std::fs::read(path).map_err(|why| std::io::Error::new(why.kind(), format!("{name}: {why}")))?;
        Ok(NamedFile::new(name, data))
    }

    /// This part of the file `name`, with the hints that were `given` for that file.
    pub fn within(self, name: &str, given: &Hints) -> NamedFile {
        let given = given.for_part(name, &self.name);
        let sheet = self.hints.sheet.or(given.sheet);
        let skipped = self.hints.skipped.or(given.skipped);
        NamedFile { hints: Hints { sheet, skipped, ..given }, ..self }
    }
}

impl From<NamedFile<String>> for NamedFile {
    fn from(file: NamedFile<String>) -> NamedFile {
        file.map(String::into_bytes)
    }
}

impl<Name: Into<String>, Data: AsRef<[u8]>> From<(Name, Data, Hints)> for NamedFile {
    fn from((name, data, hints): (Name, Data, Hints)) -> NamedFile {
        NamedFile { name: name.into(), data: data.as_ref().to_vec(), hints }
    }
}

/// What must be unpacked, by `rollbook-workbook`, before it is text with a table in it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Packing {
    /// An archive, or an xlsx or ods workbook.
    Zip,
    /// One compressed file.
    Gzip,
    /// A workbook of Excel up to 2003.
    Xls,
    /// The XML and HTML that vendors serve as `.xls`.
    Markup,
}

impl Packing {
    /// That of a file, which its first bytes tell and its name does not.
    pub fn of(bytes: &[u8]) -> Option<Packing> {
        match bytes {
            // After "PK" a zip has a control character, where a header such as PKN has not.
            [b'P', b'K', 0..8, ..] => Some(Packing::Zip),
            [0x1f, 0x8b, ..] => Some(Packing::Gzip),
            [0xd0, 0xcf, 0x11, 0xe0, ..] => Some(Packing::Xls),
            // Byte-order marks and UTF-16's zeros may come first.
            _ => (bytes.iter().find(|byte| byte.is_ascii_graphic()) == Some(&b'<')).then_some(Packing::Markup),
        }
    }
}
