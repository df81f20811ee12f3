//! UTF-8, UTF-16 and Windows-1252, and the things that are saved as CSV by mistake.

use rollbook::{Code, Notice};

/// The characters of the bytes 0x80 to 0x9F, where Windows-1252 differs from Latin-1.
const WINDOWS_1252: &str = "€\u{81}‚ƒ„…†‡ˆ‰Š‹Œ\u{8d}Ž\u{8f}\u{90}‘’“”•–—˜™š›œ\u{9d}žŸ";

/// The text of a file and the name of its encoding, or why it is no table.
pub fn decode(bytes: Vec<u8>) -> Result<(String, &'static str), Box<Notice>> {
    let (mut text, encoding) = match utf16_is_big_endian(&bytes) {
        Some(big) => (from_utf16(&bytes, big), "UTF-16"),
        None => match String::from_utf8(bytes) {
            Ok(text) => (text, "UTF-8"),
            Err(error) => from_other(error.as_bytes(), error.utf8_error()),
        },
    };
    // Old DOS tools end a file with 0x1A, and an interrupted copy leaves zeros.
    text.truncate(text.trim_end_matches(['\u{1a}', '\0']).len());
    match mistake(&text) {
        Some(message) => Err(Notice::error(Code::UnreadableFile, message).into()),
        None => Ok((text, encoding)),
    }
}

fn utf16_is_big_endian(bytes: &[u8]) -> Option<bool> {
    let start = &bytes[..bytes.len().min(400)];
    let mostly_zero = |from| start.iter().skip(from).step_by(2).filter(|byte| **byte == 0).count() * 3 > start.len();
    match (bytes, mostly_zero(0), mostly_zero(1)) {
        ([0xFF, 0xFE, ..], ..) => Some(false),
        ([0xFE, 0xFF, ..], ..) => Some(true),
        (_, even, odd) => (even != odd).then_some(even),
    }
}

fn from_utf16(bytes: &[u8], big: bool) -> String {
    let units = bytes.chunks_exact(2).map(|pair| u16::from_le_bytes([pair[big as usize], pair[!big as usize]]));
    char::decode_utf16(units).map(|c| c.unwrap_or(char::REPLACEMENT_CHARACTER)).collect()
}

fn from_other(bytes: &[u8], error: std::str::Utf8Error) -> (String, &'static str) {
    let valid = &bytes[..error.valid_up_to()];
    let cut_in_a_character = error.error_len().is_none() && !valid.is_ascii();
    if cut_in_a_character || bytes.starts_with(b"\xEF\xBB\xBF") {
        return (String::from_utf8_lossy(bytes).into_owned(), "UTF-8");
    }
    let character = |&byte: &u8| match byte {
        0x80..=0x9F => WINDOWS_1252.chars().nth(usize::from(byte - 0x80)).unwrap_or(' '),
        _ => char::from(byte),
    };
    (bytes.iter().map(character).collect(), "Windows-1252")
}

fn mistake(text: &str) -> Option<&'static str> {
    let text = text.trim_start_matches(|c: char| c.is_whitespace() || c == '\u{feff}');
    let start: String = text.chars().take(1000).map(|c| c.to_ascii_lowercase()).collect();
    let is_markup =
        ["<!doctype", "<html", "<?xml", "<head", "<body", "<table", "<!--"].iter().any(|tag| start.contains(tag));
    let controls = start.bytes().filter(|byte| *byte < b'\t' || (14..26).contains(byte)).count();
    Some(if text.is_empty() {
        "the file is empty. Download or save it again."
    } else if start.starts_with('<') && is_markup {
        "this is an HTML or XML page, not a table: most likely an error or sign-in page saved in place of the \
         download. Open it in a browser to see, and download the data again as CSV."
    } else if start.starts_with('{') || start.starts_with("[{") || start.starts_with("[\n") {
        "this is JSON, not a table, and may be a server's error message. Download the data as CSV."
    } else if start.starts_with("%pdf") {
        "this is a PDF, not a table. Download the data as CSV or as a workbook."
    } else if controls * 50 > start.len() {
        "this is not text. Save the table as CSV, xlsx, xls or ods."
    } else {
        return None;
    })
}
