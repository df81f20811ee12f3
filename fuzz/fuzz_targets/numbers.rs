//! Any text in a price's cell is a number, a gap or an error, and a plain number keeps its value.

#![no_main]

use rollbook::Num;
use rollbook_import::{DecimalMark, Detail, Hints, read};

libfuzzer_sys::fuzz_target!(|cell: &str| {
    let file = format!("sep=;\nDate;Close\n2020-12-14;1\n2020-12-15;\"{}\"\n", cell.replace('"', "\"\""));
    let hints = Hints { decimal: Some(DecimalMark::Point), ..Hints::default() };
    let report = read([("ECFZ22.csv", file, hints)], Detail::Inspect).files.remove(0);
    let value = report.series.first().and_then(|series| series.values.get(1));
    assert!(value.map_or(!report.notices.is_empty(), |value| value.is_known()));
    if let (Some(value), Ok(plain)) = (value, cell.parse::<Num>()) {
        assert!(*value == plain || cell.len() > 25);
    }
});
