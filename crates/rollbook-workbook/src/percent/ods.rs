//! The percentages of an ods workbook, whose cells state their type.

use super::PercentCells;
use crate::xml::{attribute, count};
use quick_xml::Reader;
use quick_xml::events::Event;
use std::error::Error;
use std::io::{BufReader, Cursor};
use zip::ZipArchive;

/// Each sheet's percentages, in the workbook's order.
pub fn find(bytes: &[u8]) -> Result<Vec<PercentCells>, Box<dyn Error>> {
    let mut zip = ZipArchive::new(Cursor::new(bytes))?;
    let mut reader = Reader::from_reader(BufReader::new(zip.by_name("content.xml")?));
    let (mut sheets, mut buffer) = (Vec::new(), Vec::new());
    let (mut rows, mut columns) = (0..0_usize, 0..0_usize);
    loop {
        buffer.clear();
        let element = match reader.read_event_into(&mut buffer)? {
            Event::Start(element) | Event::Empty(element) => element,
            Event::Eof => return Ok(sheets),
            _ => continue,
        };
        match element.local_name().as_ref() {
            "table" => {
                sheets.push(PercentCells::default());
                rows = 0..0;
            }
            "table-row" => {
                rows = rows.end..rows.end.saturating_add(count(&element, "number-rows-repeated").unwrap_or(1));
                columns = 0..0;
            }
            "table-cell" | "covered-table-cell" => {
                let repeats = count(&element, "number-columns-repeated").unwrap_or(1);
                columns = columns.end..columns.end.saturating_add(repeats);
                if let Some(sheet) = sheets.last_mut()
                    && attribute(&element, "value-type").is_some_and(|kind| kind == "percentage")
                {
                    sheet.add(rows.clone(), columns.clone());
                }
            }
            _ => {}
        }
    }
}
