//! The sheets of an xlsx, xls or ods workbook as CSV text, in which line n is row n.

use crate::sheet_text::SheetText;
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

fn unreadable(error: impl ToString) -> Failure {
    Failure::Unreadable(error.to_string())
}

/// Each sheet's name and text, of at most `limit` bytes in all. `format` is `xlsx`, `xls` or `ods`.
pub fn sheets(bytes: &[u8], format: &str, limit: usize) -> Result<Vec<(String, String)>, Failure> {
    let source = Cursor::new(bytes);
    match format {
        "xls" => each_sheet(Xls::new(source).map_err(unreadable)?, limit, write_range),
        "ods" => each_sheet(Ods::new(source).map_err(unreadable)?, limit, write_range),
        _ => each_sheet(Xlsx::new(source).map_err(unreadable)?, limit, write_stream),
    }
}

type Source<'a> = Cursor<&'a [u8]>;

fn each_sheet<'a, Book: Reader<Source<'a>>>(
    mut book: Book,
    mut limit: usize,
    write: fn(&mut Book, &str, &mut SheetText) -> Result<(), Failure>,
) -> Result<Vec<(String, String)>, Failure> {
    let mut sheets = Vec::new();
    for sheet in book.sheets_metadata().to_vec() {
        let mut text = SheetText::new(limit);
        if sheet.typ == calamine::SheetType::WorkSheet {
            write(&mut book, &sheet.name, &mut text)?;
        }
        let text = text.finish()?;
        limit = limit.saturating_sub(text.len());
        sheets.push((sheet.name, text));
    }
    Ok(sheets)
}

fn write_range<'a, Book: Reader<Source<'a>>>(book: &mut Book, name: &str, text: &mut SheetText) -> Result<(), Failure>
where
    Book::Error: ToString,
{
    let range = book.worksheet_range(name).map_err(unreadable)?;
    let (top, left) = range.start().unwrap_or_default();
    range.used_cells().try_for_each(|(row, column, cell)| text.cell(top as usize + row, left as usize + column, cell))
}

/// Cell by cell, since one stray cell in a far corner would make a whole range too large for memory.
fn write_stream(book: &mut Xlsx<Source>, name: &str, text: &mut SheetText) -> Result<(), Failure> {
    let mut cells = book.worksheet_cells_reader(name).map_err(unreadable)?;
    while let Some(cell) = cells.next_cell().map_err(unreadable)? {
        let (row, column) = cell.get_position();
        text.cell(row as usize, column as usize, &Data::from(cell.get_value().clone()))?;
    }
    Ok(())
}
