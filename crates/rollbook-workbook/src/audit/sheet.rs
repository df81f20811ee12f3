//! A worksheet that is filled row by row.

use rollbook::Date;
use rust_xlsxwriter::{ExcelDateTime, Format, FormatAlign, Worksheet, XlsxError};

/// The most characters that a cell holds.
const CELL_LENGTH: usize = 32_767;

/// Text is always stored as text, whatever it begins with. Only a formula is ever calculated.
pub(super) enum Cell {
    Empty,
    Text(String),
    Number(f64),
    Date(Date),
    Formula(String),
}

pub(super) struct Sheet {
    pub worksheet: Worksheet,
    /// How many rows it has.
    pub rows: u32,
    date_format: Format,
}

impl Sheet {
    /// A sheet whose first row is `headings`, and stays in view.
    pub fn new<'a>(name: &str, width: u16, headings: impl IntoIterator<Item = &'a str>) -> Result<Sheet, XlsxError> {
        let mut worksheet = Worksheet::new();
        // Formulas carry no stored values, so all that a reader sees was calculated by their own program.
        worksheet.set_name(name)?.set_formula_result_default("").set_freeze_panes(1, 0)?;
        worksheet.set_column_range_width(0, 25, width)?;
        let bold = Format::new().set_bold().set_text_wrap().set_align(FormatAlign::Top);
        worksheet.write_row_with_format(0, 0, headings, &bold)?;
        Ok(Sheet { worksheet, rows: 1, date_format: Format::new().set_num_format("yyyy-mm-dd") })
    }

    pub fn add(&mut self, cells: impl IntoIterator<Item = Cell>) -> Result<(), XlsxError> {
        let sheet = &mut self.worksheet;
        let row = self.rows;
        for (column, cell) in (0..).zip(cells) {
            match cell {
                Cell::Empty => continue,
                Cell::Text(text) => sheet.write_string(row, column, format!("{text:.CELL_LENGTH$}"))?,
                Cell::Number(number) => sheet.write_number(row, column, number)?,
                Cell::Formula(formula) => sheet.write_formula(row, column, formula.as_str())?,
                Cell::Date(date) => {
                    let (year, month, day) = date.ymd();
                    let date = ExcelDateTime::from_ymd(year as u16, month as u8, day as u8)?;
                    sheet.write_datetime_with_format(row, column, date, &self.date_format)?
                }
            };
        }
        self.rows += 1;
        Ok(())
    }

    /// The sum of `column` over the last `count` rows, for another sheet to hold.
    pub fn sum_of_last(&self, count: usize, column: char) -> Cell {
        let (first, last) = (self.rows + 1 - count as u32, self.rows);
        match count {
            0 => Cell::Number(0.0),
            _ => Cell::Formula(format!("SUM({}!{column}{first}:{column}{last})", self.worksheet.name())),
        }
    }
}
