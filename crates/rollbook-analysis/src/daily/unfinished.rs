//! Downloads that are not whole yet. They are left for the next job.

use super::Downloads;
use super::copies::{are_akin, has_line_end};
use super::reading::Reading;
use crate::saved::WorkspaceFile;
use rollbook::{Code, Notice, Severity};
use rollbook_import::SkipReason;

/// What browsers and transfer programs call a file until it is whole.
const SUFFIXES: [&str; 7] = ["crdownload", "download", "filepart", "opdownload", "part", "partial", "tmp"];

fn left(name: &str, why: &str) -> Notice {
    Notice::warning(Code::TruncatedFile, format!("{why} It is left for the next run.")).in_file(name)
}

fn left_for(problem: Notice) -> Notice {
    Notice { severity: Severity::Warning, message: problem.message + " The file is left for the next run.", ..problem }
}

/// Safari gives the suffix to a folder.
pub(super) fn by_name(name: &str) -> Option<Notice> {
    let has_suffix =
        |part: &str| part.rsplit_once('.').is_some_and(|(_, end)| SUFFIXES.contains(&&*end.to_lowercase()));
    let mut parts = name.rsplit(['/', '\\']);
    let is_unfinished =
        parts.next().is_some_and(has_suffix) || parts.next().is_some_and(|folder| folder.ends_with(".download"));
    is_unfinished.then(|| left(name, "by its name, it is still being downloaded."))
}

/// A file that changes while it is read cannot be opened.
pub(super) fn unopened(problems: Vec<Notice>) -> Vec<Notice> {
    problems.into_iter().map(left_for).collect()
}

/// Why `file` is taken to be unfinished; nothing if it is whole. Other faults are for the job itself to meet.
pub(super) async fn by_content(
    file: &WorkspaceFile,
    saved: &[WorkspaceFile],
    reading: &Reading<'_, impl Downloads>,
) -> Vec<Notice> {
    let tables = match reading.downloads.tables(file).await {
        Ok(tables) => tables,
        Err(problems) => {
            return unopened(problems.into_iter().filter(|each| each.code == Code::UnreadableFile).collect());
        }
    };
    // What an archive or a workbook holds is whole, if that could be opened.
    if !matches!(&tables[..], [only] if only.data == file.data) {
        return Vec::new();
    }
    let is_one_line = !file.data.trim_ascii_end().contains(&b'\n');
    if is_one_line && reading.alone(&tables).await.files.iter().all(|it| it.rows_read == 0 && it.series.is_empty()) {
        return vec![left(&file.name, "it has no rows yet.")];
    } else if has_line_end(&file.data) {
        return Vec::new();
    }
    if saved.iter().rfind(|old| are_akin(&old.name, &file.name)).is_some_and(|old| has_line_end(&old.data)) {
        return vec![left(
            &file.name,
            "its last row has no line end, as the file before it had. If it is whole, add one.",
        )];
    }
    let last = rollbook_import::decode(&file.data).lines().count() as u32;
    let Some(report) = reading.alone(&tables).await.files.pop() else { return Vec::new() };
    if report.skipped.iter().any(|rows| rows.reason == SkipReason::CutOff) {
        return vec![left(&file.name, "it is cut off in the middle of its last row.")];
    }
    let is_cut = |notice: &Notice| notice.is_error() && notice.line == Some(last) && notice.remedies.is_empty();
    report.notices.into_iter().filter(is_cut).map(left_for).collect()
}
