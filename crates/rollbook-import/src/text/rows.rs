//! Splits text into rows. Lines without quotes, which are nearly all, are split in place; the `csv` crate's parser
//! reads the rest. It is driven by field, so that empty lines are counted and reading can stop after any row.

use super::scan::split_unquoted;
use crate::limits::{CELL_BYTES, COLUMNS, ROWS};
use csv_core::{ReadFieldResult, ReaderBuilder};
use rollbook::{Notice, limits::exceeded};

/// One row, whose cells are borrowed.
pub struct Row<'a> {
    /// The line on which it starts, from 1.
    pub line: u32,
    /// The row as written.
    pub raw: &'a str,
    /// Whether the file ends without ending this row.
    pub unfinished: bool,
    /// Whether a quote opens and never closes.
    pub open_quote: bool,
    text: &'a str,
    spans: &'a [(usize, usize)],
}

impl<'a> Row<'a> {
    pub fn len(&self) -> usize {
        self.spans.len()
    }

    /// A cell without its padding. Cells past the row's end are empty.
    #[inline]
    pub fn cell(&self, column: usize) -> &'a str {
        let cell = self.spans.get(column).and_then(|&(start, end)| self.text.get(start..end)).unwrap_or_default();
        match cell.as_bytes() {
            [] | [b'('..=b'9' | b'A'..=b'z', .., b'('..=b'z'] => cell,
            _ => unpadded(cell),
        }
    }

    pub fn cells(&self) -> impl Iterator<Item = &'a str> {
        (0..self.len()).map(|column| self.cell(column))
    }

    #[inline]
    pub fn is_blank(&self) -> bool {
        self.cell(0).is_empty() && self.cells().all(str::is_empty)
    }
}

/// Without spaces, invisible marks, and the quotes by which spreadsheets keep a cell as text.
fn unpadded(cell: &str) -> &str {
    let is_padding =
        |c: char| c.is_whitespace() || matches!(c, '\0' | '\u{feff}' | '\u{200b}' | '\u{200e}' | '\u{200f}');
    let cell = cell.trim_matches(is_padding);
    let inner = cell.strip_prefix('=').unwrap_or(cell).strip_prefix('"').and_then(|rest| rest.strip_suffix('"'));
    let inner = inner.or_else(|| cell.strip_prefix('\'').map(|rest| rest.strip_suffix('\'').unwrap_or(rest)));
    inner.map_or(cell, |inner| inner.trim_matches(is_padding))
}

/// A place in a text. It holds no borrow, so that reading can stop and go on.
pub struct Rows {
    pub position: usize,
    /// The lines passed so far.
    pub lines: u32,
    pub delimiter: u8,
    spans: Vec<(usize, usize)>,
    unquoted: Vec<u8>,
    csv: Option<Box<csv_core::Reader>>,
}

impl Rows {
    pub fn new(delimiter: u8) -> Rows {
        Rows { position: 0, lines: 0, delimiter, spans: vec![], unquoted: vec![], csv: None }
    }

    /// The next row, or the limit that it exceeds.
    #[inline]
    pub fn next<'a>(&'a mut self, text: &'a str) -> Result<Option<Row<'a>>, Box<Notice>> {
        let bytes = text.as_bytes();
        if self.position == 0 {
            self.position = text.len() - text.trim_start_matches('\u{feff}').len();
        }
        let start = self.position;
        if start >= bytes.len() {
            return Ok(None);
        }
        self.lines += 1;
        let line = self.lines;
        let (end, has_quotes, open_quote) = match split_unquoted(bytes, start, self.delimiter, COLUMNS, &mut self.spans)
        {
            Some(end) => (end, false, false),
            None => {
                let (end, open_quote) = self.split_quoted(bytes);
                (end, true, open_quote)
            }
        };
        self.position = end
            + match &bytes[end..] {
                [b'\r', b'\n', ..] => 2,
                [b'\r', b'\r', b'\n', ..] => 3,
                _ => 1,
            };
        if (end - start >= COLUMNS && !open_quote) || line as usize > ROWS {
            self.check_limits()?;
        }
        let raw = text.get(start..end).unwrap_or_default();
        let text = if has_quotes { std::str::from_utf8(&self.unquoted).unwrap_or_default() } else { text };
        Ok(Some(Row { line, raw, unfinished: end == bytes.len(), open_quote, text, spans: &self.spans }))
    }

    #[cold]
    fn check_limits(&self) -> Result<(), Box<Notice>> {
        Err(Box::new(if self.lines as usize > ROWS {
            exceeded("rows in a file", ROWS)
        } else if self.spans.len() > COLUMNS {
            exceeded("columns", COLUMNS)
        } else if self.spans.iter().any(|(start, end)| end - start > CELL_BYTES) {
            exceeded("bytes in a cell", CELL_BYTES)
        } else {
            return Ok(());
        }))
    }

    /// Splits a record with quotes into `unquoted`. Gives its end, and whether a quote was left open.
    fn split_quoted(&mut self, bytes: &[u8]) -> (usize, bool) {
        let csv = self.csv.get_or_insert_with(|| Box::new(ReaderBuilder::new().delimiter(self.delimiter).build()));
        self.spans.clear();
        self.unquoted.clear();
        let mut at = self.position;
        let mut start = 0;
        let mut chunk = [0; 128];
        let mut open_quote = false;
        loop {
            if self.unquoted.len() == start {
                // A quote after a delimiter and a space still opens a cell.
                at += bytes[at..].iter().take_while(|byte| **byte == b' ').count();
            }
            // A last line end tells a finished record from one that is inside a quote.
            let at_end = at == bytes.len();
            let (result, read, written) = csv.read_field(if at_end { b"\n" } else { &bytes[at..] }, &mut chunk);
            self.unquoted.extend_from_slice(&chunk[..written]);
            at += read;
            if let ReadFieldResult::Field { record_end } = result {
                self.spans.push((start, self.unquoted.len()));
                start = self.unquoted.len();
                if record_end || self.spans.len() > COLUMNS {
                    break;
                }
            } else if at_end {
                open_quote = true;
                break;
            }
        }
        let record = &bytes[self.position..at - 1];
        self.lines += record.iter().filter(|byte| **byte == b'\n').count() as u32;
        (at - 1, open_quote)
    }
}
