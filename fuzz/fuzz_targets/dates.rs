//! Any text in a date's cell is a day within range, or a notice.

#![no_main]

use rollbook_import::{Detail, Hints, read};

libfuzzer_sys::fuzz_target!(|cell: &str| {
    let file = format!("sep=;\nDate;Close\n2020-12-14;1.5\n\"{}\";2.5\n", cell.replace('"', "\"\""));
    let report = read([("ECFZ22.csv", file, Hints::default())], Detail::Inspect).files.remove(0);
    assert!(report.series.iter().flat_map(|series| &series.dates).all(|day| day.is_in_range()));
    assert!(report.rows_read == 2 || !report.notices.is_empty());
});
