//! Refusals name their limit, and large files are read in slices.

use crate::support::*;
use rollbook::Code;
use rollbook_import::{Detail, Hints, Reader, limits, read};

#[track_caller]
fn refused(bytes: impl AsRef<[u8]>, limit: usize, what: &str) {
    assert!(fails("a.csv", bytes, "{}", Code::LimitExceeded).message.contains(&format!("{limit} {what}")));
}

#[test]
fn columns_cells_and_rows() {
    let start = "date,contract,price\n2022-03-14,B1,99\n";
    for cell in [",", "1,", "\"1\","] {
        refused(format!("{start}{}", cell.repeat(limits::COLUMNS + 1)), limits::COLUMNS, "columns");
    }
    for quote in ["", "\""] {
        refused(
            format!("{start}{quote}{}{quote}\n", "x".repeat(limits::CELL_BYTES + 1)),
            limits::CELL_BYTES,
            "bytes in a cell",
        );
    }
    refused(format!("{start}{}", "\n".repeat(limits::ROWS)), limits::ROWS, "rows");
}

#[test]
fn series() {
    let rows: String = (0..limits::SERIES + 50_000).map(|id| format!("2022-03-14,B{id},default\n")).collect();
    refused(format!("date,id,event\n{rows}"), limits::SERIES, "series");
}

#[test]
fn bytes() {
    let mut reader = Reader::new(&[], Detail::Load);
    for size in [limits::FILE_BYTES + 1, limits::FILE_BYTES + 1, limits::FILE_BYTES] {
        reader.add(rollbook_import::NamedFile::new("a.csv", vec![0_u8; size])).finish();
    }
    let errors = reader.finish().data.unwrap_err();
    assert!(errors[0].message.contains("bytes in a file") && errors[2].message.contains("bytes in all files"));
}

#[test]
fn files() {
    let loaded = read((0..limits::FILES + 5).map(|_| ("a.csv", "", Hints::default())), Detail::Load);
    assert_eq!(loaded.files.len(), limits::FILES + 1);
    assert!(loaded.files[limits::FILES].notices[0].message.contains("20000 files"));
}

#[test]
fn a_large_file_takes_many_slices_and_lists_few_series() {
    let text = daily("date,contract,price", "2020-01-01", 400, |day, _| {
        (0..500).map(|bond| format!("{day},B{bond:04},99.5\n")).collect()
    });
    let mut reader = Reader::new(&[], Detail::Load);
    let mut work = reader.add(("a.csv", text, Hints::default()));
    let mut steps = vec![work.step()];
    while steps[steps.len() - 1] < 1.0 {
        steps.push(work.step());
    }
    assert!(steps.len() > 6 && steps.is_sorted(), "{steps:?}");
    work.finish();
    let report = &reader.finish().files[0];
    assert_eq!(
        (report.rows_read, report.series_count, report.series.len(), report.series[0].sparkline.len()),
        (200_000, 500, 200, 40)
    );
}
