//! The sheets of an xlsx, xls or ods workbook as CSV text, in which line n is row n.

use crate::percent::{self, PercentCells, is_percent_format};
use crate::sheet_text::SheetText;
use crate::xls_directory::with_workbook_alone;
use calamine::{Data, Ods, Reader, Xls, Xlsx};
use std::io::Cursor;

/// Why a workbook gave no text.
#[derive(Debug, PartialEq, Eq)]
pub enum Failure {
    /// It is damaged, protected or no workbook, with the reason.
    Unreadable(String),
    /// Its text would be longer than was allowed.
    TooLarge,
}

pub(crate) fn unreadable(error: impl ToString) -> Failure {
    Failure::Unreadable(error.to_string())
}

/// Each sheet's name and text, of at most `limit` bytes in all. `format` is `xlsx`, `xls` or `ods`.
pub fn sheets(bytes: &[u8], format: &str, limit: usize) -> Result<Vec<(String, String)>, Failure> {
    let source = Cursor::new(bytes);
    match format {
        "xls" => {
            let bytes = with_workbook_alone(bytes);
            let book = Xls::new(Cursor::new(bytes.as_slice())).map_err(unreadable)?;
            ranges(book, &percent::xls::find(&bytes).map_err(unreadable)?, limit)
        }
        "ods" => ranges(Ods::new(source).map_err(unreadable)?, &percent::ods::find(bytes).map_err(unreadable)?, limit),
        _ => each_sheet(Xlsx::new(source).map_err(unreadable)?, limit, |book, _, name, text| stream(book, name, text)),
    }
}

type Source<'a> = Cursor<&'a [u8]>;

fn each_sheet<'a, Book: Reader<Source<'a>>>(
    mut book: Book,
    mut limit: usize,
    write: impl Fn(&mut Book, usize, &str, &mut SheetText) -> Result<(), Failure>,
) -> Result<Vec<(String, String)>, Failure> {
    let mut sheets = Vec::new();
    for (at, sheet) in book.sheets_metadata().to_vec().into_iter().enumerate() {
        let mut text = SheetText::new(limit);
        if sheet.typ == calamine::SheetType::WorkSheet {
            write(&mut book, at, &sheet.name, &mut text)?;
        }
        let text = text.finish()?;
        limit = limit.saturating_sub(text.len());
        sheets.push((sheet.name, text));
    }
    Ok(sheets)
}

/// The sheets of a workbook that is read whole. `percents` has an entry for each.
fn ranges<'a, Book: Reader<Source<'a>>>(
    book: Book,
    percents: &[PercentCells],
    limit: usize,
) -> Result<Vec<(String, String)>, Failure>
where
    Book::Error: ToString,
{
    each_sheet(book, limit, |book, at, name, text| {
        let range = book.worksheet_range(name).map_err(unreadable)?;
        let (top, left) = range.start().unwrap_or_default();
        range.used_cells().try_for_each(|(row, column, cell)| {
            let (row, column) = (top as usize + row, left as usize + column);
            text.cell(row, column, cell, percents.get(at).is_some_and(|cells| cells.contains(row, column)))
        })
    })
}

/// Cell by cell, since one stray cell in a far corner would make a whole range too large for memory.
fn stream(book: &mut Xlsx<Source>, name: &str, text: &mut SheetText) -> Result<(), Failure> {
    let mut cells = book.worksheet_cells_reader(name).map_err(unreadable)?;
    let formats = cells.styles().iter().map(|style| style.number_format.as_ref());
    let percents: Vec<bool> =
        formats.map(|format| format.is_some_and(|format| is_percent_format(&format.format_code))).collect();
    while let Some((cell, style)) = cells.next_cell_with_style_id().map_err(unreadable)? {
        let (row, column) = cell.get_position();
        let value = Data::from(cell.get_value().clone());
        text.cell(row as usize, column as usize, &value, percents.get(style) == Some(&true))?;
    }
    Ok(())
}
