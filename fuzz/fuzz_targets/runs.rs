//! The engine behind the readers. A short run with edited cells, rules and options gives levels or problems, and every
//! question to it gives an answer or problems.

#![no_main]

use rollbook::definition::Definition;
use rollbook::report::{RollQuery, WeightsQuery};
use rollbook::{Date, Options, Run};
use rollbook_import::{Detail, Hints, read};
use std::sync::{Arc, LazyLock};

/// A case's folder, its index, and the days of it that are kept: a few around a strike.
const CASES: [[&str; 4]; 5] = [
    ["eua-one-roll", "ice-eua", "2020-08-28", "2020-09-03"],
    ["global-2021-2022", "ice-global-carbon", "2022-02-25", "2022-03-02"],
    ["power-into-2021", "ice-carbon-neutral-power", "2020-12-30", "2021-01-04"],
    ["ucits-new-weights", "markit-carbon-ucits", "2023-11-29", "2023-12-04"],
    ["bonds-few-issuers", "ice-fallen-angel", "2023-01-30", "2023-02-02"],
];

#[rustfmt::skip]
const EXTREMES: [&str; 16] = [
    "0", "-1", "1", "12", "100", "", "79228162514264337593543950335", "-79228162514264337593543950335", "4294967295",
    "0.0000000000000000000000000001", "1000000000000000", "395.6044", "1900-01-01", "2199-12-31", "9999-12-31", "2024-02-29",
];

/// Each case's definition and files, as the pieces between their separators.
static TEXTS: LazyLock<Vec<Vec<Vec<String>>>> = LazyLock::new(|| CASES.iter().map(texts).collect());

fn texts([case, index, from, to]: &[&str; 4]) -> Vec<Vec<String>> {
    let mut all = vec![Definition::built_in_json(index).unwrap().to_owned()];
    for name in ["prices", "fx", "rates", "weights", "loads", "bonds", "ratings", "events"] {
        let path = format!("{}/../tests/cases/{case}/{name}.csv", env!("CARGO_MANIFEST_DIR"));
        let Ok(text) = std::fs::read_to_string(path) else { continue };
        let daily = ["prices", "fx"].contains(&name);
        let kept = |line: &&str| !daily || line.starts_with("date") || (*from..=*to).contains(&&line[..10]);
        all.push(text.split_inclusive('\n').filter(kept).collect());
    }
    all.iter().map(|text| text.split_inclusive([',', '\n', '"', ' ', '[']).map(str::to_owned).collect()).collect()
}

/// A file, a piece of it, and one of the extremes or else any text.
type Edit<'a> = (u8, u16, Result<u8, &'a str>);

libfuzzer_sys::fuzz_target!(|input: (u8, Option<i8>, Option<i8>, Option<u32>, Vec<Edit>)| {
    let (case, start, end, max_age, edits) = input;
    let case = usize::from(case) % CASES.len();
    let mut texts = TEXTS[case].clone();
    for (file, piece, text) in edits {
        let pieces = &mut texts[usize::from(file) % TEXTS[case].len()];
        let at = usize::from(piece) % pieces.len();
        let separator = pieces[at].pop().unwrap_or(',');
        pieces[at] = format!("{}{separator}", text.map_or_else(|any| any, |at| EXTREMES[usize::from(at % 16)]));
    }
    let Ok(definition) = Definition::from_json(&texts[0].concat()) else { return };
    let files = texts[1..].iter().map(|pieces| ("file.csv", pieces.concat(), Hints::default()));
    let Ok(data) = read(files, Detail::Load).data.map(Arc::new) else { return };

    let first: Date = CASES[case][2].parse().unwrap();
    let day = |offset: Option<i8>| offset.map(|offset| first + i32::from(offset));
    let options = Options { start: day(start), end: day(end), max_age, ..Options::default() };
    let _ = rollbook::calendar(definition.clone(), first.year());
    let _ = rollbook::needs(
        definition.clone(),
        data.clone(),
        Options { start: Some(first), ..options.clone() },
        &Default::default(),
    );
    match rollbook::calculate(definition, data, options) {
        Ok(run) => question(&run),
        Err(failure) => {
            assert!(!failure.problems.is_empty());
            failure.partial.inspect(|run| question(run));
        }
    }
});

fn question(run: &Run) {
    assert!(
        run.levels().iter().all(|(_, levels)| levels.iter().all(|level| level.is_known())),
        "a level is not a number"
    );
    for day in [run.dates().first(), run.dates().get(1), run.dates().last()].into_iter().flatten() {
        let _ = (run.holdings(*day), run.explain(*day), run.rebalancing(*day), run.bond("B0001", Some(*day)));
    }
    let _ = (run.weights(WeightsQuery::default()).finish(), run.roll(&RollQuery::default()), run.projection(None));
    let _ = (run.roll_progress(), run.reviews());
}
