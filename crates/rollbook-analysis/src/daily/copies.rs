//! A download beside its earlier copies: what it takes over from them, and what becomes of them.

use super::Downloads;
use super::hints::{self, ANSWERS, Hints, PREFER_DAYS, is_correction, merge};
use super::reading::Reading;
use crate::arrival::succession;
use crate::saved::WorkspaceFile;
use crate::wire::document;
use rollbook::data::Answer;
use rollbook::read_value;
use serde_json::Value;
use std::collections::HashSet;

pub(super) fn has_line_end(bytes: &[u8]) -> bool {
    matches!(bytes, [.., b'\n' | b'\r'] | [.., b'\n', 0])
}

/// Whether two names have the same letters, as those of one source's dated or numbered files do.
pub(super) fn are_akin(a: &str, b: &str) -> bool {
    let is_letter = |letter: &char| letter.is_alphabetic();
    a.chars().filter(is_letter).eq(b.chars().filter(is_letter))
}

/// Whether `new` takes the place of `old` outright: it is the same, or the whole of what was cut off in a row.
fn replaces(new: &WorkspaceFile, old: &WorkspaceFile) -> bool {
    let is_piece = || !has_line_end(&old.data) && new.data.starts_with(&old.data);
    old.name.starts_with(&new.name) && (is_piece() || old.data == new.data)
}

/// A file is read as the last of its name was, as far as the two agree. It is no correction unless it is said to be.
pub(super) async fn with_inherited_hints(
    mut file: WorkspaceFile,
    saved: &[WorkspaceFile],
    reading: &Reading<'_, impl Downloads>,
) -> WorkspaceFile {
    let mut inherited = Hints::new();
    if let Some(old) = saved.iter().rfind(|old| replaces(&file, old)) {
        inherited.clone_from(&old.hints);
        let kept = hints::answers(&old.hints).iter().filter(|answer| !hints::is_about(answer, &old.name));
        hints::set_answers(&mut inherited, kept.cloned().collect());
    } else if let Some(old) = saved.iter().find(|old| old.name == file.name)
        && old.hints.keys().any(|name| name != ANSWERS && name != PREFER_DAYS)
        && let (Ok(old), Ok(new)) = (reading.downloads.tables(old).await, reading.downloads.tables(&file).await)
    {
        inherited = document(&succession(&old, &new).hints).as_object().cloned().unwrap_or_default();
        inherited.retain(|name, _| ![ANSWERS, PREFER_DAYS, "sheet", "skipped"].contains(&name.as_str()));
    }
    merge(&mut inherited, &file.hints);
    file.hints = inherited;
    if !is_correction(&file.hints) {
        let again = answers_again(&file, saved, reading).await;
        merge(&mut file.hints, &Hints::from_iter([(ANSWERS.to_owned(), again.into())]));
    }
    file
}

/// A source's next download has the values again that were left out of its last, and they stay out. A file that has
/// little else is not such a download, but somebody going back to them.
async fn answers_again(
    file: &WorkspaceFile,
    saved: &[WorkspaceFile],
    reading: &Reading<'_, impl Downloads>,
) -> Vec<Value> {
    let all: Vec<&Value> = saved.iter().flat_map(|each| hints::answers(&each.hints)).collect();
    let earlier = saved.iter().filter(|old| !all.is_empty() && are_akin(&old.name, &file.name));
    let moved =
        |old: &WorkspaceFile| Vec::from_iter(all.iter().filter_map(|it| hints::moved(it, &old.name, &file.name)));
    let candidates: Vec<Value> = earlier.flat_map(moved).collect();
    if candidates.is_empty() {
        return candidates;
    }
    let mut bare = file.clone();
    bare.hints.remove(ANSWERS);
    let Ok(data) = reading.data(&[bare]).await else { return Vec::new() };
    let values = data.fingerprints().count();
    let applies = |answer: Answer| 2 * answer.count < values && data.has_values_of(&answer);
    candidates.into_iter().filter(|answer| read_value(answer).is_ok_and(applies)).collect()
}

/// Adds a download under its own name. An older copy of that name gets a number.
pub(super) fn add(files: &mut Vec<WorkspaceFile>, file: WorkspaceFile) {
    for replaced in Vec::from_iter(files.extract_if(.., |old| replaces(&file, old))) {
        hints::forget_answers(files, &replaced.name);
    }
    if let Some(at) = files.iter().position(|old| old.name == file.name) {
        let dot = file.name.rfind('.').filter(|dot| !file.name[*dot..].contains(['/', '\\']));
        let (stem, extension) = file.name.split_at(dot.unwrap_or(file.name.len()));
        let taken: HashSet<&String> = files.iter().map(|old| &old.name).collect();
        let mut names = (2..).map(|copy: usize| format!("{stem} ({copy}){extension}"));
        let name = names.find(|name| !taken.contains(name)).unwrap_or_default();
        hints::change_answers(files, |it| hints::moved(it, &file.name, &name).or_else(|| Some(it.clone())));
        files[at].name = name;
    }
    files.push(file);
}
