//! Writing CSV that a spreadsheet opens without running anything in it.

use csv::{Terminator, Writer, WriterBuilder};
use percent_encoding::{AsciiSet, CONTROLS, utf8_percent_encode};
use std::borrow::Cow;

/// What would start another cell or line within a comment.
const BREAKS: &AsciiSet = &CONTROLS.add(b'%').add(b'"').add(b',').add(b';');
const FORMULA_STARTS: [char; 8] = ['=', '+', '-', '@', '＝', '＋', '－', '＠'];
/// What some spreadsheets take for the end of a cell.
const SEPARATORS: [char; 4] = [';', '\t', '\r', '\n'];

/// A CSV file being written. Users' text stays text: what a spreadsheet would run gets an apostrophe.
///
/// ```
/// let mut csv = rollbook::Csv::new();
/// csv.row(["=SUM(A1)", "-1.5", "a, b"]);
/// assert_eq!(csv.finish(), "'=SUM(A1),-1.5,\"a, b\"\n");
/// ```
#[derive(Debug)]
pub struct Csv(Writer<Vec<u8>>);

impl Default for Csv {
    fn default() -> Csv {
        Csv::new()
    }
}

impl Csv {
    /// An empty file whose lines end in LF.
    pub fn new() -> Csv {
        Csv(builder().from_writer(Vec::new()))
    }

    /// A file whose lines end in CRLF, headed by `# ` comments. A comment is never quoted, so that programs can skip
    /// it; what would start another cell is percent-encoded.
    pub fn with_comments(comments: &[String]) -> Csv {
        let mut head = String::new();
        for comment in comments {
            head.push_str("# ");
            for letter in comment.chars() {
                match letter.is_ascii() || letter.is_control() {
                    true => head.extend(utf8_percent_encode(letter.encode_utf8(&mut [0; 4]), BREAKS)),
                    false => head.push(letter),
                }
            }
            head.push_str("\r\n");
        }
        Csv(builder().terminator(Terminator::CRLF).from_writer(head.into_bytes()))
    }

    /// Adds a row.
    pub fn row(&mut self, cells: impl IntoIterator<Item = impl AsRef<str>>) {
        for cell in cells {
            self.0.write_field(inert(cell.as_ref()).as_bytes()).expect("writing to memory cannot fail");
        }
        self.0.write_record(None::<&[u8]>).expect("writing to memory cannot fail");
    }

    /// The file's text.
    pub fn finish(self) -> String {
        let bytes = self.0.into_inner().expect("writing to memory cannot fail");
        String::from_utf8(bytes).expect("only text was written")
    }
}

/// A cell with a `#` is quoted, so that no reader takes its row for a comment.
fn builder() -> WriterBuilder {
    let mut builder = WriterBuilder::new();
    builder.flexible(true).comment(Some(b'#'));
    builder
}

/// `cell` with an apostrophe before whatever could start a formula. A negative number is left as it is.
fn inert(cell: &str) -> Cow<'_, str> {
    let is_formula = |text: &str| text.trim_start_matches([' ', '"']).starts_with(FORMULA_STARTS);
    let is_negative_number = || cell.starts_with('-') && cell.parse::<f64>().is_ok_and(f64::is_finite);
    if !cell.contains(SEPARATORS) && (!is_formula(cell) || is_negative_number()) {
        return cell.into();
    }
    let guard = if cell.starts_with(['\t', '\r']) { "'" } else { "" };
    let parts = cell.split_inclusive(SEPARATORS).flat_map(|part| [if is_formula(part) { "'" } else { "" }, part]);
    [guard].into_iter().chain(parts).collect::<String>().into()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_formula_is_guarded_wherever_a_spreadsheet_could_start_a_cell() {
        for (cell, written) in [
            ("+1", "'+1"),
            (" \"@a", "' \"@a"),
            ("a;=b", "a;'=b"),
            ("\t=b", "'\t'=b"),
            ("＝1", "'＝1"),
            ("-inf", "'-inf"),
        ] {
            assert_eq!(inert(cell), written);
        }
        for cell in ["-0.25", "-1e-7", "a=b", "EUA-2024-12", ""] {
            assert_eq!(inert(cell), cell);
        }
    }

    #[test]
    fn a_name_with_a_hash_is_no_comment() {
        let mut csv = Csv::with_comments(&[]);
        csv.row(["# 1", "99.5"]);
        assert_eq!(csv.finish(), "\"# 1\",99.5\r\n");
    }

    #[test]
    fn a_comment_stays_one_cell_of_one_line() {
        assert_eq!(Csv::with_comments(&["é,=1\n5%".to_owned()]).finish(), "# é%2C=1%0A5%25\r\n");
    }
}
