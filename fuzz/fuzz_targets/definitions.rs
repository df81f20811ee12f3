//! Any text, alone or spliced into a built-in definition, is a definition or a list of problems.

#![no_main]

use rollbook::definition::Definition;
use rollbook_import::{Detail, Reader};

libfuzzer_sys::fuzz_target!(|input: (u8, u16, u8, &str)| {
    let (index, at, length, text) = input;
    let id = Definition::built_in_ids().nth(usize::from(index % 24));
    let json = id.and_then(|id| Definition::built_in_json(id).ok()).unwrap_or_default();
    let at = usize::from(at) % (json.len() + 1);
    let (before, after) = (json.get(..at), json.get(at + usize::from(length)..));
    match Definition::from_json(&[before.unwrap_or_default(), text, after.unwrap_or_default()].concat()) {
        Ok(definition) => {
            assert!(Reader::new(definition.markets(), Detail::Load).finish().data.is_ok());
        }
        Err(problems) => assert!(!problems.is_empty()),
    }
});
