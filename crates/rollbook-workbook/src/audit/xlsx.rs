//! An xlsx file that is compressed row by row.
//!
//! `rust_xlsxwriter` holds every cell and then writes them all in one call, which for a long run takes seconds and a
//! gigabyte, and cannot be cancelled.

use quick_xml::escape::escape;
use regex_lite::{Captures, Regex};
use rollbook::{Date, Pace};
use std::io::{self, Cursor, Write};
use std::sync::LazyLock;
use zip::{ZipWriter, write::SimpleFileOptions};

/// What Excel allows.
const CELL_LENGTH: usize = 32_767;
const MOST_ROWS: usize = 1 << 20;
const BYTES_A_SLICE: usize = 1 << 17;
/// Excel's number for 1970-01-01.
const EPOCH_DAY: i32 = 25_569;

const MAIN: &str = "http://schemas.openxmlformats.org/spreadsheetml/2006/main";
const RELATIONS: &str = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
const PACKAGE: &str = "http://schemas.openxmlformats.org/package/2006";
const CONTENT: &str = "application/vnd.openxmlformats-officedocument.spreadsheetml";

/// Text is always stored as text, whatever it begins with. Only a formula is ever calculated.
pub(super) enum Cell {
    Empty,
    Heading(String),
    Text(String),
    Number(f64),
    Date(Date),
    /// It has no stored value, so all that a reader sees was calculated by their own program.
    Formula(String),
}

/// Such as `B3`, for a row and a column counted from 0.
pub(super) fn cell_name(row: u32, column: u16) -> String {
    let letter = |place: u16| char::from(b'A' + place as u8);
    match column / 26 {
        0 => format!("{}{}", letter(column), row + 1),
        round => format!("{}{}{}", letter(round - 1), letter(column % 26), row + 1),
    }
}

pub(super) struct Workbook {
    zip: ZipWriter<Cursor<Vec<u8>>>,
    sheets: Vec<&'static str>,
    /// The rows that all its sheets will have, and those that they have.
    rows: usize,
    written: usize,
    pace: Pace,
}

impl Workbook {
    pub fn new(rows: usize, pace: Pace) -> Workbook {
        Workbook { zip: ZipWriter::new(Cursor::default()), sheets: Vec::new(), rows, written: 0, pace }
    }

    /// Adds a sheet whose first row is `headings`, and stays in view.
    pub async fn add(
        &mut self,
        (name, width): (&'static str, u16),
        headings: &[&str],
        rows: &mut dyn Iterator<Item = Vec<Cell>>,
    ) -> io::Result<()> {
        self.sheets.push(name);
        let pane = r#"<pane ySplit="1" topLeftCell="A2" activePane="bottomLeft" state="frozen"/>"#;
        let head = format!(
            r#"<worksheet xmlns="{MAIN}"><sheetViews><sheetView workbookViewId="0">{pane}</sheetView></sheetViews><cols><col min="1" max="26" width="{width}" customWidth="1"/></cols><sheetData>"#
        );
        self.begin(&format!("xl/worksheets/sheet{}.xml", self.sheets.len()), &head)?;
        let headings = headings.iter().map(|heading| Cell::Heading(heading.to_string())).collect();
        let mut xml = Vec::new();
        for (row, cells) in [headings].into_iter().chain(rows).enumerate() {
            if row >= MOST_ROWS {
                return Err(io::Error::other(format!("the sheet {name} would have more rows than Excel allows")));
            }
            write_row(&mut xml, row as u32, cells)?;
            self.written += 1;
            if xml.len() >= BYTES_A_SLICE {
                self.zip.write_all(&xml)?;
                xml.clear();
                self.pace.pause(self.written as f64 / self.rows.max(self.written) as f64).await;
            }
        }
        xml.extend(b"</sheetData></worksheet>");
        self.zip.write_all(&xml)
    }

    /// Begins a part of the package.
    fn begin(&mut self, path: &str, xml: &str) -> io::Result<()> {
        self.zip.start_file(path, SimpleFileOptions::default().compression_level(Some(3)))?;
        write!(self.zip, r#"<?xml version="1.0" encoding="UTF-8" standalone="yes"?>{xml}"#)
    }

    /// Adds the parts that tie the sheets together.
    pub fn finish(mut self) -> io::Result<Vec<u8>> {
        let relation = |id: &str, kind: &str, target: &str| {
            format!(r#"<Relationship Id="{id}" Type="{RELATIONS}/{kind}" Target="{target}"/>"#)
        };
        let relations = |all: &str| format!(r#"<Relationships xmlns="{PACKAGE}/relationships">{all}</Relationships>"#);
        let content =
            |path: &str, kind: &str| format!(r#"<Override PartName="/xl/{path}" ContentType="{CONTENT}.{kind}+xml"/>"#);
        let mut sheets = String::new();
        let mut related = relation("rId0", "styles", "styles.xml");
        let mut types = content("workbook.xml", "sheet.main") + &content("styles.xml", "styles");
        for (number, name) in (1..).zip(&self.sheets) {
            let path = format!("worksheets/sheet{number}.xml");
            sheets += &format!(r#"<sheet name="{name}" sheetId="{number}" r:id="rId{number}"/>"#);
            related += &relation(&format!("rId{number}"), "worksheet", &path);
            types += &content(&path, "worksheet");
        }
        let workbook = format!(
            r#"<workbook xmlns="{MAIN}" xmlns:r="{RELATIONS}"><bookViews><workbookView/></bookViews><sheets>{sheets}</sheets><calcPr fullCalcOnLoad="1"/></workbook>"#
        );
        let types = format!(
            r#"<Types xmlns="{PACKAGE}/content-types"><Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/><Default Extension="xml" ContentType="application/xml"/>{types}</Types>"#
        );
        self.begin("xl/workbook.xml", &workbook)?;
        self.begin("xl/styles.xml", include_str!("styles.xml"))?;
        self.begin("xl/_rels/workbook.xml.rels", &relations(&related))?;
        self.begin("_rels/.rels", &relations(&relation("rId1", "officeDocument", "xl/workbook.xml")))?;
        self.begin("[Content_Types].xml", &types)?;
        Ok(self.zip.finish()?.into_inner())
    }
}

/// A cell's `s` is a place among the `cellXfs` of `styles.xml`.
fn write_row(xml: &mut Vec<u8>, row: u32, cells: Vec<Cell>) -> io::Result<()> {
    write!(xml, r#"<row r="{}">"#, row + 1)?;
    for (column, cell) in (0..).zip(cells) {
        let name = cell_name(row, column);
        match cell {
            Cell::Empty => Ok(()),
            Cell::Heading(text) => write!(xml, r#"<c r="{name}" s="1" t="inlineStr">{}</c>"#, inline(&text)),
            Cell::Text(text) => write!(xml, r#"<c r="{name}" t="inlineStr">{}</c>"#, inline(&text)),
            Cell::Number(number) if number.is_finite() => write!(xml, r#"<c r="{name}"><v>{number}</v></c>"#),
            Cell::Number(_) => write!(xml, r#"<c r="{name}" t="e"><v>#NUM!</v></c>"#),
            Cell::Date(date) => write!(xml, r#"<c r="{name}" s="2"><v>{}</v></c>"#, date - Date::EPOCH + EPOCH_DAY),
            Cell::Formula(formula) => write!(xml, r#"<c r="{name}"><f>{}</f></c>"#, escape(formula)),
        }?;
    }
    write!(xml, "</row>")
}

/// Text as a cell holds it. What XML cannot hold is written as `_x0001_`, and so is the start of anything that looks so.
fn inline(text: &str) -> String {
    static CODED: LazyLock<Regex> = LazyLock::new(|| {
        Regex::new(r"[\x00-\x08\x0B-\x1F\u{FFFE}\u{FFFF}]|_x[[:xdigit:]]{4}").expect("the pattern is valid")
    });
    let code = |found: &Captures| {
        let mut letters = found[0].chars();
        format!("_x{:04X}_{}", letters.next().map_or(0, u32::from), letters.as_str())
    };
    let text = format!("{text:.CELL_LENGTH$}");
    let is_plain = text.bytes().all(|byte| byte != b'_' && (b' '..=b'~').contains(&byte));
    let text = if is_plain { text.as_str().into() } else { CODED.replace_all(&text, code) };
    format!(r#"<is><t xml:space="preserve">{}</t></is>"#, escape(text))
}

#[cfg(test)]
mod tests {
    use super::*;
    use calamine::{Data, Reader, Xlsx};

    #[test]
    fn any_text_is_read_back_as_it_was_given() {
        let texts = ["=1+1", " <a> & \"b\" ", "a\u{1}b\r\nc", "_x0041_", "_x0041\u{2}", "é €"];
        let written = rollbook::Work::new(async |pace| {
            let mut book = Workbook::new(1, pace);
            let row = Vec::from(texts.map(|text| Cell::Text(text.to_owned())));
            book.add(("Texts", 10), &["Heading"], &mut [row].into_iter()).await?;
            book.finish()
        });
        let sheet = Xlsx::new(Cursor::new(written.finish().unwrap())).unwrap().worksheet_range("Texts").unwrap();
        assert_eq!(sheet.rows().nth(1).unwrap(), texts.map(|text| Data::String(text.to_owned())));
    }

    #[test]
    fn cells_are_named_as_the_library_names_them() {
        for column in 0..702 {
            assert_eq!(cell_name(6, column), rust_xlsxwriter::utility::row_col_to_cell(6, column));
        }
    }
}
