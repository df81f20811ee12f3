//! The files of `tests/faults`, against their `readings.json`.

use crate::inspect_with;
use serde_json::{Value, json};
use std::fs;
use std::path::Path;

fn check(folder: &Path, want: &Value) {
    let name = want["file"].as_str().unwrap();
    let hints = serde_json::from_value(want.get("hints").cloned().unwrap_or(json!({}))).unwrap();
    let found = inspect_with(name, fs::read(folder.join(name)).unwrap(), &hints);
    if want["refused"] == true {
        return assert_eq!(found.expect_err(name)[0].code, rollbook::Code::UnreadableFile);
    }
    // None needs the leave to fail that `orError` and `never` give.
    let files = found.unwrap();
    let is_by_column = want["column"].is_string();
    let mut chosen = files.iter().flat_map(|file| &file.series).filter(|series| series.chosen || is_by_column);
    if let Some(never) = want["never"].as_str() {
        assert!(chosen.all(|series| !series.symbol.as_ref().is_some_and(|symbol| symbol.starts_with(never))), "{name}");
        let asks = |notice: &rollbook::Notice| notice.severity == rollbook::Severity::Warning;
        return assert!(files[0].notices.iter().any(asks), "{name} draws no question");
    }
    let series = chosen
        .find(|series| {
            series.symbol.as_deref().is_some_and(|own| want["symbol"] == own) || want["column"] == series.column
        })
        .unwrap_or_else(|| panic!("{name}: {files:#?}"));
    assert_eq!(want["count"], series.dates.len(), "{name}");
    for (end, at) in [("first", 0), ("last", series.dates.len() - 1)] {
        let found = json!([series.dates[at], series.values[at].to_f64()]);
        assert_eq!(found, json!([want[end][0], want[end][1].as_f64()]), "{name}");
    }
    assert_eq!(Some(series.values.iter().copied().sum::<rollbook::Num>().to_f64()), want["sum"].as_f64(), "{name}");
}

#[test]
fn each_file_is_read_rightly_or_not_at_all() {
    let mut count = 0;
    for folder in fs::read_dir("../../tests/faults").unwrap() {
        let folder = folder.unwrap().path();
        let Ok(readings) = fs::read(folder.join("readings.json")) else { continue };
        for want in serde_json::from_slice::<Vec<Value>>(&readings).unwrap() {
            check(&folder, &want);
            count += 1;
        }
    }
    assert!(count >= 41);
}
