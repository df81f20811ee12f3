//! Any text serves as a file's name, a sheet's, a hint, a title, a header or a key.

#![no_main]

use rollbook_import::{Detail, Hints, read};

libfuzzer_sys::fuzz_target!(|text: &str| {
    let cell = format!("\"{}\"", text.replace('"', "\"\""));
    let plain = "Date,Close\n2020-12-14,1.5\n";
    let files = [
        (text, plain.to_owned(), Hints::default()),
        ("a", plain.to_owned(), Hints { sheet: Some(text.into()), ..Hints::default() }),
        ("b", plain.to_owned(), Hints { symbol: Some(text.into()), ..Hints::default() }),
        ("c", format!("{cell}\n{plain}"), Hints::default()),
        ("d", plain.replace("Close", &cell), Hints::default()),
        ("e", format!("Date,Contract,Close\n2020-12-14,{cell},1.5\n"), Hints::default()),
        ("f", format!("Date,Expiry,Pair,Rate\n2020-12-14,{cell},{cell},1.5\n"), Hints::default()),
    ];
    for report in read(files, Detail::Load).files {
        assert!(report.series.iter().any(|series| series.symbol.is_some()) || !report.notices.is_empty());
    }
});
