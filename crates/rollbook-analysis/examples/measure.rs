//! Measures the EUA index on invented data, and checks it against its own levels rounded to the cent.

use rollbook::{Error, Options, calculate, definition::Definition};
use rollbook_analysis::Number;
use rollbook_analysis::check::{CheckRules, Published, check};
use rollbook_analysis::sample::{USUAL_SLOPE, sample_for};
use rollbook_analysis::statistics::{StatisticsOptions, StatisticsSeries, statistics};
use rollbook_import::read;

fn main() -> Result<(), Error> {
    let index = Definition::built_in("ice-eua")?;
    let data = read(sample_for(&index, USUAL_SLOPE), &index).data?;
    let run = calculate(index, data, Options::default())?;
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
