//! Takes the EUA index into its roll, on invented prices held in memory: `cargo run --example roll`.

use rollbook::data::{DataBuilder, Kind, MarketData, Origin, Series, Source};
use rollbook::definition::Definition;
use rollbook::{Error, Options, Run, calculate};
use std::process::ExitCode;

const DAYS: [&str; 4] = ["2020-08-28", "2020-08-31", "2020-09-01", "2020-09-02"];
const PRICES: [(&str, [&str; 4]); 2] =
    [("EUA-2020-12", ["25.00", "25.50", "26.00", "25.00"]), ("EUA-2021-12", ["25.40", "25.90", "26.50", "25.60"])];

fn market_data() -> Result<MarketData, Error> {
    let mut builder = DataBuilder::default();
    // Every value has a file and a line, which notices and holdings cite. Any name and numbering will do.
    let offset = builder.begin_file("invented prices", false);
    let mut line = 0;
    for (contract, prices) in PRICES {
        let mut series = Series::new(Kind::Price(Source::Exchange), contract.to_owned());
        for (day, price) in DAYS.iter().zip(prices) {
            line += 1;
            series.push(day.parse().expect("a date"), price.parse().expect("a number"), Origin(offset + line));
        }
        builder.add_series(series);
    }
    builder.end_file(line);
    builder.finish(Vec::new())
}

fn run() -> Result<Run, Error> {
    Ok(calculate(Definition::built_in("ice-eua")?, market_data()?, Options::default())?)
}

fn print(run: &Run) -> Result<(), Error> {
    let (series, levels) = run.headline();
    println!("{}, unofficial, on invented prices", series.label());
    for (day, level) in run.dates().iter().zip(levels) {
        let holdings = run.holdings(*day)?;
        let held: Vec<_> = holdings.iter().map(|each| format!("{} {}", each.contract, each.weight.round(4))).collect();
        println!("{day}  {:>8}  {}", level.round(4).to_string(), held.join(", "));
    }
    run.notices().iter().for_each(|notice| eprintln!("{}", notice.message));
    Ok(())
}

fn main() -> ExitCode {
    let Err(problems) = run().and_then(|run| print(&run)) else { return ExitCode::SUCCESS };
    problems.iter().for_each(|problem| eprintln!("{}", problem.message));
    ExitCode::FAILURE
}

#[test]
fn follows_the_near_contract_until_the_first_roll_day_has_closed() {
    let run = run().unwrap();
    let levels: Vec<String> = run.headline().1.iter().map(|level| level.round(4).to_string()).collect();
    // A fifteenth of a third has then moved: 104 · (44/25.5 · 25 + 25.6/25.9) / (44/25.5 · 26 + 26.5/25.9).
    assert_eq!(levels, ["100", "102", "104", "100.0104"]);
}
