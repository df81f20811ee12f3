use rollbook::report::{AttributionQuery, Grouping};
use rollbook::{Options, calculate, definition::Definition};
use rollbook_import::{NamedFile, read};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let index = Definition::built_in("ice-eua")?;
    let files = [NamedFile::open("prices.csv")?, NamedFile::open("rates.csv")?];
    let data = read(files, &index).data?;
    let run = calculate(index, data, Options::default())?;
    let query = AttributionQuery { by: Grouping::Contract, ..Default::default() };
    for row in run.attribution(&query).finish()?.rows {
        println!("{}: {:.2}%", row.name, 100.0 * row.total);
    }
    Ok(())
}
