//! The cases in `tests/cases` at the top of the repository.

use super::Setup;
use super::files::File;
use rollbook::{Code, Run};
use serde::Deserialize;
use std::fs;
use std::path::Path;

const FOLDER: &str = "../../tests/cases";

pub struct Case {
    pub name: String,
    pub setup: Setup,
    /// What stops the run, if anything should.
    pub error: Option<ExpectedError>,
}

#[derive(Deserialize)]
pub struct ExpectedError {
    pub code: Code,
    pub mentions: String,
}

#[derive(Deserialize)]
struct Description {
    index: String,
    start: String,
    end: String,
    files: Vec<String>,
    error: Option<ExpectedError>,
}

impl Case {
    pub fn file(&self, name: &str) -> File {
        read(&self.name, name)
    }

    /// The run as far as it gets, if it has a first day.
    pub fn run_so_far(&self) -> Option<Run> {
        match self.error {
            Some(_) => self.setup.failure().partial.map(|run| *run),
            None => Some(self.setup.run()),
        }
    }
}

fn read(case: &str, name: &str) -> File {
    let text = fs::read_to_string(Path::new(FOLDER).join(case).join(name)).unwrap();
    File { name: name.to_owned(), text, hints: Default::default() }
}

pub fn case(name: &str) -> Case {
    let Description { index, start, end, files, error } = serde_json::from_str(&read(name, "case.json").text).unwrap();
    let files: Vec<File> = files.iter().map(|file| read(name, file)).collect();
    Case { name: name.to_owned(), setup: Setup::new(&index, files).start(&start).end(&end), error }
}

/// Every case. Each name is printed in its turn, so a failing test's output ends with the case at fault.
pub fn cases() -> impl Iterator<Item = Case> {
    let folders = fs::read_dir(FOLDER).unwrap().map(Result::unwrap);
    let mut names: Vec<String> = folders
        .filter(|folder| folder.path().join("case.json").exists())
        .map(|folder| folder.file_name().into_string().unwrap())
        .collect();
    assert!(!names.is_empty(), "{FOLDER} has no cases");
    names.sort();
    names.into_iter().map(|name| {
        println!("case {name}");
        case(&name)
    })
}
