//! Measures the EUA index on invented data, and checks it against its own levels rounded to the cent.

use rollbook::{Notice, Options, calculate, definition::Definition};
use rollbook_analysis::Number;
use rollbook_analysis::check::{CheckRules, Published, check};
use rollbook_analysis::sample::{USUAL_SLOPE, sample};
use rollbook_analysis::statistics::{StatisticsOptions, StatisticsSeries, statistics};
use rollbook_import::{Detail, Hints, read};
use std::sync::Arc;

fn main() -> Result<(), Vec<Notice>> {
    let files = sample("ice-eua", USUAL_SLOPE);
    let data = read(files.iter().map(|file| (file.name.as_str(), &file.data, Hints::default())), Detail::Load).data?;
    let run = calculate(Definition::built_in("ice-eua")?, Arc::new(data), Options::default())
        .map_err(|failure| failure.problems)?;
    println!("On invented data:");

    let (_, levels) = run.headline();
    let series = StatisticsSeries::new(run.dates(), levels);
    let measured = statistics(&StatisticsOptions::new([("EUA", series)])).finish()?;
    println!("{:?} a year", measured.series["EUA"].annualized_return);

    let rounded: Vec<Number> = levels.iter().map(|level| level.round(2).into()).collect();
    let found = check(&run, &Published::new(run.dates(), &rounded)?, &CheckRules::default()).finish()?;
    println!("{}", found.readings.message);
    Ok(())
}
