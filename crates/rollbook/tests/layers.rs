//! Imports run one way through the modules of the engine and of the importer.

use std::{fs, path::Path};

/// The modules that the file or folder at `path` imports from. A type at the crate's root is looked up in `lib.rs`.
fn imports(path: &Path, lib: &str) -> Vec<String> {
    if path.is_dir() {
        return fs::read_dir(path).unwrap().flat_map(|entry| imports(&entry.unwrap().path(), lib)).collect();
    }
    let words = |text: &str| Vec::from_iter(text.split(|c: char| !c.is_alphanumeric() && c != '_').map(String::from));
    let module_of = |name: String| {
        let mut exports = lib.split("pub use ").skip(1).map(|export| words(export.split(';').next().unwrap()));
        exports.find(|export| export.contains(&name)).map_or(name, |export| export[0].clone())
    };
    let text = fs::read_to_string(path).unwrap();
    let code: String = text.lines().filter(|line| !line.trim_start().starts_with("//")).collect();
    let names = code.split("crate::").skip(1).flat_map(|rest| match rest.strip_prefix('{') {
        Some(list) => words(list.split('}').next().unwrap()),
        None => words(rest)[..1].to_vec(),
    });
    names.filter(|name| !name.is_empty()).map(module_of).collect()
}

/// `order` names every module of the crate. Each may import from those before it.
fn assert_one_way(name: &str, order: &str) {
    let source = Path::new("..").join(name).join("src");
    let lib = fs::read_to_string(source.join("lib.rs")).unwrap();
    let place = |module: &str| order.split_whitespace().position(|listed| listed == module).expect(module);
    for path in fs::read_dir(source).unwrap().map(|entry| entry.unwrap().path()) {
        let module = path.file_stem().unwrap().to_str().unwrap();
        for imported in imports(&path, &lib).iter().filter(|_| module != "lib") {
            assert!(place(imported) <= place(module), "{module} imports from {imported}");
        }
    }
}

#[test]
fn the_engine_has_no_circle() {
    assert_one_way("rollbook", "basics data definition doubts pricing bonds futures run report");
}

#[test]
fn the_importer_has_no_circle() {
    let order = "wire limits hints named_file report words diagnostics text symbol cell head layout format_detector \
                 irregular_rows series tables file parts reader trades positions";
    assert_one_way("rollbook-import", order);
}
