//! The percentages of an xls workbook, from its records ([MS-XLS] section 2.4).

use super::{PercentCells, is_percent_format};
use std::collections::BTreeMap;
use std::io::{Cursor, Read};

const FORMULA: usize = 0x0006;
const END: usize = 0x000A;
const SHEET: usize = 0x0085;
const SHORT_NUMBERS: usize = 0x00BD;
const STYLE: usize = 0x00E0;
const NUMBER: usize = 0x0203;
const SHORT_NUMBER: usize = 0x027E;
const FORMAT: usize = 0x041E;
const BEGINNING: usize = 0x0809;
/// The version of Excel 97 and later.
const BIFF8: usize = 0x0600;

/// Each sheet's percentages, in the workbook's order.
pub fn find(bytes: &[u8]) -> std::io::Result<Vec<PercentCells>> {
    let mut file = cfb::CompoundFile::open(Cursor::new(bytes))?;
    let mut stream = Vec::new();
    let mut workbook = file.open_stream("Workbook").or_else(|_| file.open_stream("Book"))?;
    workbook.by_ref().take(bytes.len() as u64).read_to_end(&mut stream)?;

    let mut formats = BTreeMap::from([(9, true), (10, true)]);
    let mut styles = Vec::new();
    let mut starts = Vec::new();
    let mut version = BIFF8;
    for (kind, data) in records(&stream) {
        match kind {
            BEGINNING => version = word(data, 0),
            FORMAT => drop(formats.insert(word(data, 0), is_percent_format(&format_code(data, version)))),
            STYLE => styles.push(word(data, 2)),
            SHEET => starts.push(word(data, 0) + (word(data, 2) << 16)),
            _ => {}
        }
    }
    let is_percent = |style: usize| styles.get(style).and_then(|format| formats.get(format)) == Some(&true);
    Ok(starts.into_iter().map(|start| in_sheet(stream.get(start..).unwrap_or_default(), is_percent)).collect())
}

fn in_sheet(stream: &[u8], is_percent: impl Fn(usize) -> bool) -> PercentCells {
    let mut cells = PercentCells::default();
    for (kind, data) in records(stream) {
        // A row and a column, and then six bytes for each cell, which begin with its style.
        let count = match kind {
            NUMBER | SHORT_NUMBER | FORMULA => 1,
            SHORT_NUMBERS => data.len().saturating_sub(6) / 6,
            _ => 0,
        };
        let (row, first) = (word(data, 0), word(data, 2));
        for at in (0..count).filter(|at| is_percent(word(data, 4 + 6 * at))) {
            cells.add(row..row + 1, first + at..first + at + 1);
        }
    }
    cells
}

/// Each record's kind and data, up to the first end. A chart within a sheet comes after its cells.
fn records(mut stream: &[u8]) -> impl Iterator<Item = (usize, &[u8])> {
    std::iter::from_fn(move || {
        let kind = word(stream, 0);
        let (data, rest) = stream.get(4..)?.split_at_checked(word(stream, 2))?;
        stream = rest;
        (kind != END).then_some((kind, data))
    })
}

/// The code in a format's record. Only its ASCII matters, so a wide character's zero byte is dropped.
fn format_code(data: &[u8], version: usize) -> String {
    let text = data.get(if version == BIFF8 { 5 } else { 3 }..).unwrap_or_default();
    text.iter().filter(|byte| **byte > 0).map(|byte| char::from(*byte)).collect()
}

/// The 16-bit number at `at`, or zero past the end.
fn word(data: &[u8], at: usize) -> usize {
    data.get(at..).and_then(<[u8]>::first_chunk).map_or(0, |bytes| u16::from_le_bytes(*bytes).into())
}
