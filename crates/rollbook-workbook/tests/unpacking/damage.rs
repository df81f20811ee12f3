//! Files that must be refused.

use crate::{cells::xlsx, chosen, inspect};
use rollbook::Code;
use std::io::{Cursor, Write};
use zip::write::SimpleFileOptions;
use zip::{CompressionMethod, ZipArchive, ZipWriter};

fn stored_zip(members: impl IntoIterator<Item = (String, String)>) -> Vec<u8> {
    let mut zip = ZipWriter::new(Cursor::new(Vec::new()));
    for (name, text) in members {
        zip.start_file(name, SimpleFileOptions::default().compression_method(CompressionMethod::Stored)).unwrap();
        zip.write_all(text.as_bytes()).unwrap();
    }
    zip.finish().unwrap().into_inner()
}

#[test]
fn a_changed_digit_in_a_workbook() {
    let mut book = ZipArchive::new(Cursor::new(xlsx(45000.0, 4.57, "0.00"))).unwrap();
    let mut bytes = stored_zip((0..book.len()).map(|at| {
        let member = book.by_index(at).unwrap();
        (member.name().to_owned(), std::io::read_to_string(member).unwrap())
    }));
    assert_eq!(chosen("a.xlsx", bytes.clone()), ["EFFR: 2023-03-15=4.57"]);
    let at = bytes.windows(4).position(|text| text == b"4.57").unwrap();
    bytes[at] = b'9';
    assert_eq!(inspect("a.xlsx", bytes).unwrap_err()[0].code, Code::UnreadableFile);
}

#[test]
fn a_document_is_no_workbook() {
    let bytes = stored_zip(["[Content_Types].xml", "word/document.xml"].map(|name| (name.into(), "<a/>".into())));
    let problem = inspect("a.docx", bytes).unwrap_err().remove(0);
    assert!(problem.code == Code::UnreadableFile && problem.message.contains("document"));
}
