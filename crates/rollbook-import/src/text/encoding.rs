//! From bytes to text.

use encoding_rs::{Encoding, UTF_8, WINDOWS_1252};
use std::borrow::Cow;

/// The text of a file in UTF-8, in UTF-16 with a byte-order mark, or in Windows-1252. The mark is left out.
///
/// ```
/// use rollbook_import::decode;
/// assert_eq!(decode("30,81 €".as_bytes()), "30,81 €");
/// assert_eq!(decode(b"March\xE9\xA0: 30,81 \x80"), "Marché\u{a0}: 30,81 €");
/// assert_eq!(decode(b"\xFF\xFE3\0\xAC\x20"), "3€");
/// ```
pub fn decode(bytes: &[u8]) -> Cow<'_, str> {
    decode_with_encoding(bytes).0
}

/// A detector is made for prose, and takes a French price's no-break space and `€` for Cyrillic.
fn decode_with_encoding(bytes: &[u8]) -> (Cow<'_, str>, &'static Encoding) {
    let is_other = str::from_utf8(bytes).is_err_and(|error| error.error_len().is_some());
    let (text, encoding, _) = if is_other { WINDOWS_1252 } else { UTF_8 }.decode(bytes);
    (text, encoding)
}

/// The text and the name of its encoding. UTF-8 stays in its buffer, since a file may fill much of the memory.
pub fn into_text(bytes: Vec<u8>) -> (String, String) {
    let (mut text, encoding) = match String::from_utf8(bytes) {
        Ok(text) => (text, UTF_8),
        Err(other) => {
            let (text, encoding) = decode_with_encoding(other.as_bytes());
            (text.into_owned(), encoding)
        }
    };
    if text.starts_with('\u{feff}') {
        text.remove(0);
    }
    (text, encoding.name().trim_end_matches("LE").trim_end_matches("BE").replace("windows", "Windows"))
}
