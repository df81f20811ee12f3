use rollbook::{Code, Notice, Severity};
use rollbook_import::{Detail, FileReport, Hints, Loaded, read};

/// Hints from JSON, as they reach the reader.
pub fn hints(json: &str) -> Hints {
    serde_json::from_str(json).unwrap()
}

pub fn load(name: &str, text: impl AsRef<[u8]>, json: &str) -> Loaded {
    read([(name, text, hints(json))], Detail::Load)
}

pub fn inspect(name: &str, text: impl AsRef<[u8]>, json: &str) -> FileReport {
    read([(name, text, hints(json))], Detail::Inspect).files.remove(0)
}

/// Each chosen series as `name: date=value …`, where the name is the symbol, or else the column in quotes.
#[track_caller]
pub fn chosen(report: &FileReport) -> Vec<String> {
    assert!(!report.notices.iter().any(Notice::is_error), "{:#?}", report.notices);
    let describe = |series: &rollbook_import::SeriesReport| {
        let name = series.symbol.clone().unwrap_or(format!("'{}'", series.column));
        let kind = if matches!(series.kind.as_str(), "price" | "rate" | "FX rate") {
            String::new()
        } else {
            format!(" {}", series.kind)
        };
        let values: Vec<String> =
            series.dates.iter().zip(&series.values).map(|(day, value)| format!("{day}={value}")).collect();
        format!("{name}{kind}: {}", values.join(" "))
    };
    report.series.iter().filter(|series| series.chosen).map(describe).collect()
}

/// Asserts what a file holds, and that every row is accounted for.
#[track_caller]
pub fn holds(name: &str, text: &str, json: &str, expected: &[&str]) {
    let report = inspect(name, text, json);
    assert_eq!(chosen(&report), expected, "{text}\n{:#?}", report.notices);
    assert_eq!((report.rows_read + report.rows_skipped) as usize, text.lines().count(), "{text}");
}

/// The first error of a load, which must have this code.
#[track_caller]
pub fn fails(name: &str, text: impl AsRef<[u8]>, json: &str, code: Code) -> Notice {
    let loaded = load(name, text, json);
    let Err(mut errors) = loaded.data else { panic!("no {code:?}: {:#?}", loaded.files) };
    assert_eq!(errors[0].code, code, "{errors:#?}");
    assert!(errors[0].message.starts_with(name));
    errors.remove(0)
}

#[track_caller]
pub fn warnings(loaded: Loaded) -> Vec<Notice> {
    loaded.data.unwrap().notices.into_iter().filter(|notice| notice.severity == Severity::Warning).collect()
}

/// The warning of a load that has this code.
#[track_caller]
pub fn warns(name: &str, text: &str, json: &str, code: Code) -> Notice {
    let found = warnings(load(name, text, json));
    let notice = found.iter().find(|notice| notice.code == code).unwrap_or_else(|| panic!("no {code:?}: {found:#?}"));
    assert!(notice.message.starts_with(name));
    notice.clone()
}

/// A table of `count` weekdays from `first`, each row written by `row`.
pub fn daily(header: &str, first: &str, count: usize, row: impl Fn(rollbook::Date, usize) -> String) -> String {
    let days = first.parse::<rollbook::Date>().unwrap().through(rollbook::Date::LAST).filter(|day| day.weekday() < 5);
    days.take(count).enumerate().fold(format!("{header}\n"), |text, (at, day)| text + &row(day, at) + "\n")
}
