//! The things that are saved as CSV by mistake.

/// Whether a file is the few bytes, named `~$book.xlsx`, by which Excel marks a workbook as open.
pub fn is_lock_file(name: &str, bytes: &[u8]) -> bool {
    name.rsplit(['/', '\\']).next().is_some_and(|name| name.starts_with("~$")) && bytes.len() < 1000
}

/// Why `text` can hold no table, if it cannot.
pub fn wrong_format(text: &str) -> Option<&'static str> {
    let text = text.trim_start_matches(|c: char| c.is_whitespace() || c == '\u{feff}');
    let start: String = text.chars().take(1000).map(|c| c.to_ascii_lowercase()).collect();
    let tags = ["<!doctype", "<html", "<?xml", "<head", "<body", "<table", "<svg", "<!--", "</"];
    let is_markup = tags.iter().any(|tag| start.contains(tag));
    let is_list = start.strip_prefix('[').is_some_and(|rest| rest.trim_start().starts_with(['{', '[', '"', ']']));
    let controls = start.bytes().filter(|byte| *byte < b'\t' || (14..26).contains(byte)).count();
    Some(if text.is_empty() {
        "the file is empty. Download or save it again."
    } else if start.starts_with('<') && is_markup {
        "this is an HTML or XML page, not a table: most likely an error or sign-in page saved in place of the \
         download. Open it in a browser to see, and download the data again as CSV."
    } else if start.starts_with("{\\rtf") || start.starts_with("%!ps") {
        "this is a document, not a table. Download the data as CSV or as a workbook."
    } else if start.starts_with('{') || is_list || start.starts_with("[\n") {
        "this is JSON, not a table, and may be a server's error message. Download the data as CSV."
    } else if start.contains("%pdf-") || start.starts_with("%pdf") {
        "this is a PDF, not a table. Download the data as CSV or as a workbook."
    } else if start.starts_with("par1") && controls > 0 {
        "this is a Parquet file, which is not read. Save the table as CSV, as pandas does with to_csv."
    } else if controls * 50 > start.len() {
        "this is not text, or is UTF-16 without a byte-order mark. Save the table as CSV in UTF-8, xlsx, xls or ods."
    } else {
        return None;
    })
}
