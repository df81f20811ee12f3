//! The first rows of a file, on which its delimiter and layout are decided.

mod aligned;

use crate::cell::date;
use crate::limits;
use crate::text::Rows;
use crate::words::{Role, role};
use rollbook::{Code, Notice, limits::exceeded};

const ROWS: usize = 150;
const CELLS: usize = 100_000;
/// In order of preference: a comma is as likely to be a decimal mark.
const DELIMITERS: &[u8] = b"\t;|,";

#[derive(Default)]
pub struct HeadRow {
    pub line: u32,
    pub cells: Vec<String>,
}

impl HeadRow {
    pub fn cell(&self, column: usize) -> &str {
        self.cells.get(column).map_or("", String::as_str)
    }

    pub fn filled(&self) -> usize {
        self.cells.iter().filter(|cell| !cell.is_empty()).count()
    }

    /// Whether one of its first cells is a date or a known header.
    fn has_known_cell(&self) -> bool {
        let is_header =
            |cell: &str| cell.contains(char::is_alphabetic) && matches!(role(cell), Role::Date(_) | Role::Id);
        self.cells.iter().take(4).any(|cell| date::is_written(cell) || is_header(cell))
    }
}

/// The first rows that are not empty.
pub struct Head {
    pub delimiter: u8,
    /// Whether the file has spaces where the text that is read has tabs.
    pub is_aligned: bool,
    pub rows: Vec<HeadRow>,
}

/// Refuses early what reading would take seconds to reach. Lines are counted only if the first suggest that many.
fn has_too_many_rows(bytes: &[u8]) -> bool {
    const SAMPLE: usize = 1 << 14;
    let lines = |bytes: &[u8]| bytes.iter().filter(|byte| **byte == b'\n').count();
    bytes.len() > limits::ROWS
        && lines(&bytes[..SAMPLE]) * (bytes.len() / SAMPLE) > limits::ROWS / 2
        && lines(bytes) > limits::ROWS
}

impl Head {
    /// The head of `text`. If spaces part its cells, they are replaced by tabs.
    pub fn read(text: &mut String) -> Result<Head, Box<Notice>> {
        let head = Head::delimited(text)?;
        if head.rows.iter().any(|row| row.cells.len() > 1 && row.has_known_cell()) {
            return Ok(head);
        }
        let misfit = |line| {
            let message = "the columns are lined up with spaces, but this row's cells do not stand under them. Line \
                them up, or save the table as CSV.";
            Notice { line: Some(line), ..Notice::error(Code::InvalidRow, message) }
        };
        let Some(tabbed) = aligned::with_tabs(text).map_err(misfit)? else { return Ok(head) };
        *text = tabbed;
        Ok(Head { is_aligned: true, ..Head::split(text, b'\t', ROWS)? })
    }

    /// The head, split by the delimiter that a `sep=` line names or that makes the best table of it.
    fn delimited(text: &str) -> Result<Head, Box<Notice>> {
        if has_too_many_rows(text.as_bytes()) {
            return Err(exceeded("rows in a file", limits::ROWS).into());
        }
        let start = text.trim_start_matches(['\u{feff}', '"']).as_bytes();
        if let [b's' | b'S', b'e' | b'E', b'p' | b'P', b'=', delimiter, ..] = start
            && (delimiter.is_ascii_punctuation() || *delimiter == b'\t')
            && *delimiter != b'"'
        {
            let mut head = Head::split(text, *delimiter, ROWS)?;
            head.rows.retain(|row| row.line > 1);
            return Ok(head);
        }
        let sample = &start[..start.len().min(1 << 16)];
        let present: Vec<u8> = DELIMITERS.iter().copied().filter(|delimiter| sample.contains(delimiter)).collect();
        let mut best = (0, present.first().copied().unwrap_or(b','));
        for &delimiter in present.iter().filter(|_| present.len() > 1) {
            let score = Head::split(text, delimiter, 60).map_or(0, |head| head.score());
            if score > best.0 {
                best = (score, delimiter);
            }
        }
        Head::split(text, best.1, ROWS)
    }

    fn split(text: &str, delimiter: u8, wanted: usize) -> Result<Head, Box<Notice>> {
        let mut reader = Rows::new(delimiter);
        let mut rows = Vec::new();
        let mut cells = 0;
        while rows.len() < wanted && (cells < CELLS || rows.len() < 12) {
            let Some(row) = reader.next(text)? else { break };
            if !row.is_blank() {
                cells += row.len();
                // No header, date or number is this long, and the layout's work grows with a cell's length.
                rows.push(HeadRow {
                    line: row.line,
                    cells: row.cells().map(|cell| crate::diagnostics::shortened(cell, 300)).collect(),
                });
            }
        }
        Ok(Head { delimiter, is_aligned: false, rows })
    }

    /// A row that splits counts once, and twice more if that frees a date or a known header.
    fn score(&self) -> usize {
        let score = |row: &HeadRow| 1 + 2 * usize::from(row.has_known_cell());
        self.rows.iter().filter(|row| row.cells.len() > 1).map(score).sum()
    }
}
