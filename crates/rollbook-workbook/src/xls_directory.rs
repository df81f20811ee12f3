//! The directory of an xls file ([MS-CFB] section 2.6).
//!
//! It should be a tree in order of names, and `cfb`, which calamine uses too, refuses any other. Some programs write it
//! out of order, and spreadsheets read their files all the same.

const ENTRY: usize = 128;
/// Where the header has the size of a sector, as a power of two, and the directory's first sector.
const SECTOR_SHIFT: usize = 30;
const FIRST_SECTOR: usize = 48;
/// Where an entry has its name's length, its kind, its two siblings and its child.
const NAME_LENGTH: usize = 64;
const KIND: usize = 66;
const SIBLINGS: std::ops::Range<usize> = 68..76;
const CHILD: std::ops::Range<usize> = 76..80;
const STREAM: u8 = 2;

/// A copy whose directory has only the workbook under its root, and so is in order. Without one, it is unchanged.
pub fn with_workbook_alone(bytes: &[u8]) -> Vec<u8> {
    let mut copy = bytes.to_vec();
    let first_two = root(bytes).and_then(|at| copy.get_mut(at..)?.get_mut(..2 * ENTRY));
    if let Some((entries, workbook)) = first_two.zip(entry(bytes, "Workbook").or_else(|| entry(bytes, "Book"))) {
        let (root, child) = entries.split_at_mut(ENTRY);
        root[CHILD].copy_from_slice(&1_u32.to_le_bytes());
        child.copy_from_slice(workbook);
        child[SIBLINGS].fill(0xff);
    }
    copy
}

/// The place of the directory's first entry.
fn root(bytes: &[u8]) -> Option<usize> {
    let sector = u32::from_le_bytes(*bytes.get(FIRST_SECTOR..)?.first_chunk()?) as usize;
    let size = 1_usize.checked_shl((*bytes.get(SECTOR_SHIFT)?).into())?;
    sector.checked_add(1)?.checked_mul(size)
}

/// The first entry for a stream of this name, from the root on. A directory may go on in an earlier sector.
fn entry<'a>(bytes: &'a [u8], name: &str) -> Option<&'a [u8]> {
    let name: Vec<u8> = name.encode_utf16().chain([0]).flat_map(u16::to_le_bytes).collect();
    let (before, after) = bytes.split_at_checked(root(bytes)?)?;
    let mut entries = after.chunks_exact(ENTRY).chain(before.chunks_exact(ENTRY));
    entries.find(|entry| {
        entry.starts_with(&name) && usize::from(entry[NAME_LENGTH]) == name.len() && entry[KIND] == STREAM
    })
}
