//! From bytes to text.

use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::Encoding;
use std::borrow::Cow;

/// How much the detector sees, from the first byte that is not UTF-8. It is made for prose: shown more of a table, it
/// takes the no-break space and `€` of a French price for Cyrillic, and a column of `£` for Japanese.
const SAMPLE_BYTES: usize = 2;
/// The detector takes its default, Windows-1252, from a country's domain.
const WESTERN_DOMAIN: &[u8] = b"uk";

/// The text of a file in UTF-8, in UTF-16 with a byte-order mark, or in Windows-1252. The mark is left out.
///
/// ```
/// use rollbook_import::decode;
/// assert_eq!(decode("30,81 €".as_bytes()), "30,81 €");
/// assert_eq!(decode(b"30,81 \x80"), "30,81 €");
/// assert_eq!(decode(b"\xFF\xFE3\0\xAC\x20"), "3€");
/// ```
pub fn decode(bytes: &[u8]) -> Cow<'_, str> {
    decode_with_encoding(bytes).0
}

fn decode_with_encoding(bytes: &[u8]) -> (Cow<'_, str>, &'static Encoding) {
    let rest = &bytes[Encoding::utf8_valid_up_to(bytes)..];
    let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
    detector.feed(&rest[..rest.len().min(SAMPLE_BYTES)], false);
    let (text, encoding, _) = detector.guess(Some(WESTERN_DOMAIN), Utf8Detection::Allow).decode(bytes);
    (text, encoding)
}

/// The text and the name of its encoding. UTF-8 stays in its buffer, since a file may fill much of the memory.
pub fn into_text(mut bytes: Vec<u8>) -> (String, String) {
    let (text, encoding) = decode_with_encoding(&bytes);
    let text = match text {
        Cow::Owned(text) => text,
        Cow::Borrowed(text) => {
            let byte_order_mark = bytes.len() - text.len();
            bytes.drain(..byte_order_mark);
            String::from_utf8(bytes).expect("the decoder borrows only valid UTF-8")
        }
    };
    (text, encoding.name().trim_end_matches("LE").trim_end_matches("BE").replace("windows", "Windows"))
}
