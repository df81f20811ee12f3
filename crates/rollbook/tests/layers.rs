//! Imports run one way through the engine's folders.

use std::{fs, path::Path};

/// A folder may import from those of the rows above its own.
const LAYERS: [&[&str]; 8] =
    [&["basics"], &["data"], &["definition"], &["doubts"], &["pricing"], &["bonds", "futures"], &["run"], &["report"]];

fn imports(folder: &Path) -> Vec<(String, String)> {
    let mut found = Vec::new();
    for path in fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()) {
        if path.is_dir() {
            found.extend(imports(&path));
            continue;
        }
        for rest in fs::read_to_string(&path).unwrap().split("crate::").skip(1) {
            let module = rest.split(|c: char| !c.is_alphanumeric()).next().unwrap();
            found.push((path.display().to_string(), module.to_owned()));
        }
    }
    found
}

#[test]
fn a_folder_imports_only_from_those_above_it() {
    let source = Path::new(env!("CARGO_MANIFEST_DIR")).join("src");
    for (depth, folders) in LAYERS.iter().enumerate() {
        let above = LAYERS[..depth].concat();
        for folder in *folders {
            for (file, module) in imports(&source.join(folder)) {
                assert!(module == *folder || above.contains(&module.as_str()), "{file} imports crate::{module}");
            }
        }
    }
    assert_eq!(fs::read_dir(source).unwrap().count(), LAYERS.concat().len() + 1, "lib.rs is the only loose file");
}
