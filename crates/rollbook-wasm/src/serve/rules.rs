use crate::session::BUILT_INS;
use rollbook::{Error, Notice, Options};
use rollbook_analysis::compare::{apply_changes, differences};
use rollbook_analysis::export::CalendarFile;
use rollbook_analysis::rules::{add_market, read_markets, remove_market, set_markets};
use rollbook_import::Hints;
use rollbook_protocol::{Index, Json, StoredFile, request};
use serde_json::{Map, Value, json};

serve! { session;
    Indices {} => BUILT_INS.iter().map(|definition| definition.info()).collect(),
    Definition { index } => index.written_out()?,
    Describe { index, date } => match date {
        Some(date) => index.definition()?.describe_on(date.read_as("date")?),
        None => index.definition()?.describe(),
    },
    Amend { index, amendment } => {
        Json::from_text(json!(index.definition()?.amend(amendment.read_as("amendment")?)?).to_string())
    },
    FirstGoverned { index } => rollbook::report::first_governed(index.definition()?)?,
    Strikes { index, from, to } => rollbook::report::strikes(index.definition()?, from, to)?,
    Readings { index } => index.definition()?.readings(),
    Targets { index, year } => rollbook::report::targets(&index.definition()?, year)?,
    Calendar { index, year } => rollbook::calendar(index.definition()?, year)?,
    CalendarCsv { index, year } => CalendarFile::new(index.definition()?, year)?.csv(),
    CalendarIcs { index, year, now } => CalendarFile::new(index.definition()?, year)?.ics(now),
    ApplyChanges { definition, changes } => {
        Json::of(&apply_changes(editable(&definition, "definition")?, &changes.read_as::<Vec<_>>("changes")?)?)
    },
    AddMarket { definition, market } => Json::of(&add_market(&editable(&definition, "definition")?, &market.read()?)?),
    SetMarkets { definition, rows } => {
        Json::of(&set_markets(&editable(&definition, "definition")?, &rows.read_as::<Vec<_>>("markets")?)?)
    },
    ReadMarkets { text } => Json::of(&read_markets(&text)?),
    RemoveMarket { definition, id } => Json::of(&remove_market(&editable(&definition, "definition")?, &id)?),
    Differences { a, b } => differences(&editable(&a, "a")?, &editable(&b, "b")?)?,
    Problems { index, options, files } => {
        let of_index = index.and_then(|index| index.definition().err()).unwrap_or_default();
        [of_index.problems, option_problems(&options), hint_problems(&files)].concat()
    },
}

/// The rules that an id names, or those given as they are. Rules that are being edited need not be sound yet.
fn editable(rules: &Json<Value>, path: &str) -> Result<Value, Error> {
    let index = Index::from_text(rules.text.clone());
    if rules.text.starts_with('"') { index.written_out()? } else { index }.read_as(path)
}

fn option_problems(options: &Json<Options>) -> Vec<Notice> {
    // Reading them together stops at the first that is wrong, so each is then read by itself.
    let alone =
        |(name, value): (String, Value)| Json::<Options>::from_text(json!({ name: value }).to_string()).read().err();
    match (options.read(), options.read_as::<Map<String, Value>>("")) {
        (Ok(options), _) => options.problems(),
        (Err(_), Ok(each)) => each.into_iter().filter_map(alone).flatten().collect(),
        (Err(problems), Err(_)) => problems.into(),
    }
}

fn hint_problems(files: &[StoredFile]) -> Vec<Notice> {
    let of_file = |(at, file): (usize, &StoredFile)| {
        Some(file.hints.read_as::<Hints>(&format!("files[{at}]")).err()?.pop()?.in_file(&file.name))
    };
    files.iter().enumerate().filter_map(of_file).collect()
}
