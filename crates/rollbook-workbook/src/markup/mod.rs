//! The text that vendors serve under the name `.xls`: Excel 2003's XML, and HTML tables.

mod excel_xml;
mod html;

use crate::Failure;

/// Each sheet's name and text, of at most `limit` bytes in all. A page without data has none.
pub fn sheets(bytes: &[u8], limit: usize) -> Result<Vec<(String, String)>, Failure> {
    let text = rollbook_import::decode(bytes);
    let text = text.trim_start_matches(|c: char| c.is_whitespace() || c == '\u{feff}');
    if excel_xml::is_workbook(text) { excel_xml::sheets(text, limit) } else { html::sheets(text, limit) }
}
