//! The text that vendors serve under the name `.xls`: Excel 2003's XML, and HTML tables.

mod excel_xml;
mod html;

use crate::Failure;

/// Each sheet's name and text, of at most `limit` bytes in all. Anything else has none, and so has a page without data.
pub fn sheets(bytes: &[u8], limit: usize) -> Result<Vec<(String, String)>, Failure> {
    // As `isMarkup` in the package's errands.ts: byte-order marks and UTF-16's zeros may come first.
    if bytes.iter().find(|byte| byte.is_ascii_graphic()) != Some(&b'<') {
        return Ok(Vec::new());
    }
    let text = rollbook_import::decode(bytes);
    let text = text.trim_start_matches(|c: char| c.is_whitespace() || c == '\u{feff}');
    if excel_xml::is_workbook(text) { excel_xml::sheets(text, limit) } else { html::sheets(text, limit) }
}
