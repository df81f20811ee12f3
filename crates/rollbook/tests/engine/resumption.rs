//! A run that goes on into added days gives what one calculation of all the data does, digit for digit.

use crate::support::cases::{case, cases};
use crate::support::files::{File, table};
use crate::support::{Setup, date};
use rollbook::data::MarketData;
use rollbook::{Calculation, Date, Failure, Options, Run};
use rollbook_import::{Detail, FileReport, Hints, ReadSoFar, Reader};
use std::ops::RangeInclusive;
use std::sync::Arc;

/// Data to which files can be added.
struct Store {
    data: Arc<MarketData>,
    reports: Vec<FileReport>,
    read: ReadSoFar,
}

impl Store {
    fn new(files: &[File]) -> Store {
        Store::read(Reader::new(&[], Detail::Load), files)
    }

    fn with(&self, files: &[File]) -> Store {
        Store::read(Reader::after(&[], &self.data, &self.reports, &self.read).unwrap(), files)
    }

    fn read(mut reader: Reader, files: &[File]) -> Store {
        files.iter().for_each(|file| reader.add((&file.name, &file.text, Hints::default())).finish());
        let (read, loaded) = (reader.so_far(), reader.finish());
        Store { data: Arc::new(loaded.data.unwrap()), reports: loaded.files, read }
    }
}

fn is_daily(file: &&File) -> bool {
    ["date,contract,", "date,pair,", "date,series,"].iter().any(|header| file.header().starts_with(header))
}

/// The prices and rates of some days, a file for each table that has any.
fn of_days(setup: &Setup, days: RangeInclusive<Date>) -> Vec<File> {
    let part = |file: &File| {
        let rows = file.rows().filter(|row| days.contains(&date(row[0]))).map(|row| row.join(","));
        table(&format!("{} {}", days.end(), file.name), file.header(), rows)
    };
    setup.files.iter().filter(is_daily).map(part).filter(|file| file.rows().next().is_some()).collect()
}

fn through(setup: &Setup, day: Date) -> Store {
    let tables = setup.files.iter().filter(|file| !is_daily(file)).cloned();
    Store::new(&tables.chain(of_days(setup, Date::FIRST..=day)).collect::<Vec<_>>())
}

/// The outcome, and the steps that it took.
fn finished(calculation: Calculation) -> (Result<Run, Failure>, usize) {
    let mut calculation = calculation.work();
    let steps = std::iter::repeat_with(|| calculation.step()).take_while(|done| *done < 1.0).count();
    (calculation.finish(), steps)
}

fn told(outcome: &Result<Run, Failure>) -> String {
    let of_run = |run: &Run| {
        let last = *run.dates().last().unwrap();
        format!("{:#?}", (run.summary(), run.holdings(last), run.explain(last).ok(), run.reviews()))
    };
    match outcome {
        Ok(run) => of_run(run),
        Err(Failure { problems, partial }) => format!("{problems:?} {:?}", partial.as_deref().map(of_run)),
    }
}

/// Goes on from `earlier` over `store`, which must give the same as from the start. Tells whether that was shorter.
fn go_on(earlier: &Run, store: &Store) -> (Result<Run, Failure>, bool) {
    let (rules, options) = (earlier.definition().clone(), earlier.options().clone());
    let (whole, all_steps) = finished(Calculation::new(rules, store.data.clone(), options).unwrap());
    let (resumed, steps) = finished(Calculation::after(earlier, store.data.clone()).unwrap());
    assert_eq!(told(&resumed), told(&whole));
    (resumed, steps < all_steps)
}

#[test]
fn each_case_fed_a_few_days_at_a_time_is_as_if_calculated_at_once() {
    let mut shortened = Vec::new();
    for case in cases() {
        let (setup, options) = (&case.setup, Options { end: None, ..case.setup.options.clone() });
        let (mut day, end) = (setup.options.start.unwrap(), setup.options.end.unwrap());
        let mut store = through(setup, day);
        let mut latest = rollbook::calculate(setup.definition.clone(), store.data.clone(), options.clone()).ok();
        // Strides of several lengths end on strikes, in rolls and over weekends.
        for stride in [1, 2, 9, 1, 17, 3].into_iter().cycle() {
            store = store.with(&of_days(setup, day + 1..=day + stride));
            latest = match latest {
                Some(earlier) => {
                    let (outcome, is_shorter) = go_on(&earlier, &store);
                    shortened.extend(is_shorter.then(|| case.name.clone()));
                    outcome.ok().or(Some(earlier))
                }
                None => rollbook::calculate(setup.definition.clone(), store.data.clone(), options.clone()).ok(),
            };
            day = day + stride;
            if day > end {
                break;
            }
        }
    }
    for name in ["bonds-capped", "eua-disrupted", "global-2021-2022", "power-into-2021"] {
        assert!(shortened.iter().filter(|each| *each == name).count() > 3, "{name} is calculated again each time");
    }
}

#[test]
fn whatever_changes_the_past_has_history_calculated_again() {
    let mut setup = case("eua-one-roll").setup;
    let end = setup.options.end.take().unwrap();
    let gap = setup.run().dates()[40];
    let tables = setup.files.iter().filter(|file| !is_daily(file)).cloned().collect();
    let store =
        Store::new(&[tables, of_days(&setup, Date::FIRST..=gap - 1), of_days(&setup, gap + 1..=end - 10)].concat());
    let earlier = rollbook::calculate(setup.definition.clone(), store.data.clone(), setup.options.clone()).unwrap();
    let later = of_days(&setup, end - 9..=end);
    assert!(go_on(&earlier, &store.with(&later)).1);

    let disrupted = table("disruptions.csv", "date,market", [format!("{},EUA", gap - 7)]);
    for past in [of_days(&setup, gap..=gap), vec![disrupted]] {
        assert!(!go_on(&earlier, &store.with(&[later.clone(), past].concat())).1);
    }
    // Nor is data taken for the same because it is as long.
    setup.files.iter_mut().filter(|file| is_daily(&&**file)).for_each(|file| file.revalue(|_, _, _| "2".into()));
    assert!(!go_on(&earlier, &through(&setup, end)).1);
}
