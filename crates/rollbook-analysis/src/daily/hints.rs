//! Hints as they were written, and the files that they are for.

use crate::saved::WorkspaceFile;
use crate::wire::input;
use macro_rules_attribute::apply;
use serde_json::{Map, Value};

pub(super) type Hints = Map<String, Value>;

pub(super) const PREFER_DAYS: &str = "preferDays";
pub(super) const ANSWERS: &str = "answers";

/// Hints for one file, or for every download that is new. A problem's remedy is one, less its label.
#[apply(input!)]
pub struct FileHints {
    /// The name of a download or of a saved file, with or without its folders.
    pub file: Option<String>,
    /// The hints. Answers are added to the file's own, and any other replaces the one of its name.
    #[cfg_attr(feature = "schema", schemars(extend("tsType" = "Hints")))]
    pub hints: Map<String, Value>,
}

impl FileHints {
    /// These hints for `file`, or for every new download.
    pub fn new(file: Option<&str>, hints: Map<String, Value>) -> FileHints {
        FileHints { file: file.map(str::to_owned), hints }
    }
}

/// Whether `target` is the end of the path `name`.
pub(super) fn is_short_for(target: &str, name: &str) -> bool {
    name.strip_suffix(target).is_some_and(|folders| folders.ends_with(['/', '\\']))
}

pub(super) fn is_correction(hints: &Hints) -> bool {
    hints.get(PREFER_DAYS) == Some(&Value::Bool(true))
}

pub(super) fn answers(hints: &Hints) -> &[Value] {
    hints.get(ANSWERS).and_then(Value::as_array).map_or(&[], Vec::as_slice)
}

pub(super) fn set_answers(hints: &mut Hints, answers: Vec<Value>) {
    hints.remove(ANSWERS);
    hints.extend((!answers.is_empty()).then(|| (ANSWERS.to_owned(), answers.into())));
}

pub(super) fn merge(hints: &mut Hints, given: &Hints) {
    for (name, value) in given {
        match (name.as_str(), value) {
            (ANSWERS, Value::Array(more)) => set_answers(hints, [answers(hints), more].concat()),
            _ => drop(hints.insert(name.clone(), value.clone())),
        }
    }
}

/// Whether an answer is about the values of one file alone, and that is this one or a part of it.
pub(super) fn is_about(answer: &Value, file: &str) -> bool {
    moved(answer, file, file).is_some()
}

/// An answer about the file `from`, as one about the file `to`.
pub(super) fn moved(answer: &Value, from: &str, to: &str) -> Option<Value> {
    let part = answer["file"].as_str()?.strip_prefix(from).filter(|part| part.is_empty() || part.starts_with('/'))?;
    let mut moved = answer.clone();
    moved["file"] = format!("{to}{part}").into();
    Some(moved)
}

/// Puts what `change` gives in the place of each answer of each file.
pub(super) fn change_answers(files: &mut [WorkspaceFile], change: impl Fn(&Value) -> Option<Value>) {
    for file in files.iter_mut().filter(|file| !answers(&file.hints).is_empty()) {
        let changed = answers(&file.hints).iter().filter_map(&change).collect();
        set_answers(&mut file.hints, changed);
    }
}

/// Drops the answers that leave out values of the file called `name` in favour of another's.
pub(super) fn forget_answers(files: &mut [WorkspaceFile], name: &str) {
    change_answers(files, |answer| (!is_about(answer, name)).then(|| answer.clone()));
}

/// Leaves each answer with the last file that has it. An answer holds for the data, whichever file has it.
pub(super) fn keep_answers_once(files: &mut [WorkspaceFile]) {
    let mut seen: Vec<Value> = Vec::new();
    for file in files.iter_mut().rev().filter(|file| !answers(&file.hints).is_empty()) {
        let known = seen.len();
        for answer in answers(&file.hints) {
            if !seen.contains(answer) {
                seen.push(answer.clone());
            }
        }
        set_answers(&mut file.hints, seen[known..].to_vec());
    }
}
