mod checks;
mod exports;
mod readable;
mod samples;
mod saved;

use rollbook::definition::Definition;
use rollbook::{Options, Run, calculate};
use rollbook_analysis::InputFile;
use rollbook_analysis::sample::{USUAL_SLOPE, sample};
use rollbook_import::{Detail, Hints, read};
use std::sync::Arc;

fn sample_files(id: &str) -> Vec<InputFile> {
    sample(id, USUAL_SLOPE).into_iter().map(|file| InputFile::new(file.name, file.data, Hints::default())).collect()
}

fn run_on(files: &[InputFile], definition: Definition, options: Options) -> Run {
    let files = files.iter().map(|file| (file.name.as_str(), &file.bytes, file.hints.clone()));
    calculate(definition, Arc::new(read(files, Detail::Load).data.unwrap()), options).unwrap()
}

fn from_2024() -> Options {
    Options { start: "2024-01-02".parse().ok(), ..Options::default() }
}

/// The EUA index on its sample, through 2024.
fn eua() -> Run {
    run_on(&sample_files("ice-eua"), Definition::built_in("ice-eua").unwrap(), from_2024())
}
