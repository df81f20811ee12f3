//! Native code gives the digits of `tests/digits.txt`, to which the tests also hold Node, Chromium and Firefox.

use rollbook::definition::Definition;
use rollbook::{Options, calculate};
use rollbook_import::{Detail, Hints, read};
use std::{fmt::Write, fs, sync::Arc};

const TESTS: &str = "../../tests";
const CASES: [&str; 5] = ["eua-disrupted", "global-2021-2022", "power-into-2021", "ucits-from-base", "bonds-capped"];

/// 32-bit FNV-1a.
fn hash(text: &str) -> u32 {
    text.bytes().fold(0x811c_9dc5, |hash, byte| (hash ^ u32::from(byte)).wrapping_mul(0x0100_0193))
}

#[test]
fn native_digits_are_those_recorded() {
    let mut lines = String::new();
    for name in CASES {
        let bytes = |file: &str| fs::read(format!("{TESTS}/cases/{name}/{file}")).unwrap();
        let case: serde_json::Value = serde_json::from_slice(&bytes("case.json")).unwrap();
        let names = case["files"].as_array().unwrap().iter().map(|file| file.as_str().unwrap());
        let data = read(names.map(|file| (file, bytes(file), Hints::default())), Detail::Load).data.unwrap();
        let day = |key: &str| case[key].as_str().and_then(|day| day.parse().ok());
        let options = Options { start: day("start"), end: day("end"), ..Options::default() };
        let definition = Definition::built_in(case["index"].as_str().unwrap()).unwrap();
        let run = calculate(definition, Arc::new(data), options).unwrap();
        for (series, levels) in run.levels().iter() {
            let levels: Vec<String> = levels.iter().map(ToString::to_string).collect();
            writeln!(lines, "{name} {} {} {}", series.key(), levels.last().unwrap(), hash(&levels.join(" "))).unwrap();
        }
    }
    if std::env::var_os("ROLLBOOK_RECORD").is_some() {
        fs::write(format!("{TESTS}/digits.txt"), &lines).unwrap();
    }
    let recorded = fs::read_to_string(format!("{TESTS}/digits.txt")).unwrap();
    assert_eq!(lines, recorded, "if the arithmetic was changed on purpose, run this with ROLLBOOK_RECORD=1");
}
