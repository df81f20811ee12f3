/// `text` in lower case, for the Latin, Greek and Cyrillic letters that names are written in. The standard library's
/// tables for every script would add a thirtieth to the engine's download.
pub(crate) fn lower(text: &str) -> String {
    let fold = |c: char| match c as u32 {
        code @ (0x41..=0x5A | 0xC0..=0xD6 | 0xD8..=0xDE | 0x391..=0x3AB | 0x410..=0x42F) => code + 0x20,
        code @ (0x100..=0x137 | 0x14A..=0x177) => code | 1,
        code @ (0x139..=0x148 | 0x179..=0x17E) => code + code % 2,
        code @ 0x400..=0x40F => code + 0x50,
        code => code,
    };
    text.chars().filter_map(|c| char::from_u32(fold(c))).collect()
}

#[test]
fn lowers_as_the_standard_library_does() {
    let name = "SOCIÉTÉ Ærø ŁÓDŹ ČEZ ΔΕΗ ЁЛКА 7×";
    assert_eq!(lower(name), name.to_lowercase());
}
