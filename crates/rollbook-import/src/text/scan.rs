//! The loops over bytes that are written by hand. `benches/hot_loops.rs` measures each against the library call that it
//! stands in for, and `tests/scan.rs` holds it to that call's results. Both include this file, so it imports nothing.

/// The place of the next delimiter, quote or line end from `at` on, found eight bytes at a time.
#[inline]
pub fn cell_end(bytes: &[u8], mut at: usize, delimiter: u8) -> usize {
    const ONES: u64 = u64::MAX / 255;
    // The high bit of the first byte below `limit` is set; later bits may be wrong.
    let below = |word: u64, limit: u8| word.wrapping_sub(ONES * u64::from(limit)) & !word & (ONES << 7);
    loop {
        if let Some(word) = bytes.get(at..).and_then(|rest| rest.first_chunk()) {
            let word = u64::from_le_bytes(*word);
            let found = below(word, b'"' + 1) | below(word ^ (ONES * u64::from(delimiter)), 1);
            at += found.trailing_zeros() as usize / 8;
            if found == 0 {
                continue;
            }
        }
        match bytes.get(at) {
            Some(&byte) if byte != delimiter && !matches!(byte, b'"' | b'\n' | b'\r') => at += 1,
            _ => return at,
        }
    }
}

/// Fills `cells` with the start and end of each cell of the line at `start`, and gives the line's end; or none if the
/// line has a quote. It stops once it has more than `most` cells.
#[inline]
pub fn split_unquoted(
    bytes: &[u8],
    mut start: usize,
    delimiter: u8,
    most: usize,
    cells: &mut Vec<(usize, usize)>,
) -> Option<usize> {
    cells.clear();
    loop {
        let end = cell_end(bytes, start, delimiter);
        let next = bytes.get(end).copied();
        if next == Some(b'"') {
            return None;
        }
        cells.push((start, end));
        if next != Some(delimiter) || cells.len() > most {
            return Some(end);
        }
        start = end + 1;
    }
}

/// The unsigned decimal that `bytes` start with, as digits and a scale, and its length. It has at most 17 bytes, and
/// ends in a digit. Without a decimal `mark` it is a whole number.
#[inline(always)]
pub fn leading_decimal(bytes: &[u8], mark: Option<u8>) -> Option<((i64, u32), usize)> {
    let mut digits = 0_i64;
    let mut length = 0;
    let mut fraction_start = None;
    for &byte in bytes {
        if byte.is_ascii_digit() {
            digits = digits.wrapping_mul(10).wrapping_add(i64::from(byte - b'0'));
        } else if Some(byte) == mark && fraction_start.is_none() {
            fraction_start = Some(length + 1);
        } else {
            break;
        }
        length += 1;
    }
    let scale = fraction_start.map_or(0, |start| length - start);
    ((1..=17).contains(&length) && fraction_start != Some(length)).then_some(((digits, scale as u32), length))
}
