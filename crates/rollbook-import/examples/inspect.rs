//! Prints what files are understood to hold: `cargo run -p rollbook-import --example inspect -- prices.csv`.

use rollbook::Num;
use rollbook_import::{Detail, Hints, read};
use std::process::ExitCode;

fn main() -> std::io::Result<ExitCode> {
    let mut code = ExitCode::SUCCESS;
    for path in std::env::args().skip(1) {
        let name = path.rsplit('/').next().unwrap_or(&path);
        let loaded = read([(name, std::fs::read(&path)?, Hints::default())], Detail::Inspect);
        let file = &loaded.files[0];
        println!("{} rows read", file.rows_read);
        for series in file.series.iter().filter(|series| series.chosen) {
            let sum: Num = series.values.iter().copied().sum();
            let (name, days) = (series.symbol.as_ref().unwrap_or(&series.column), series.first.zip(series.last));
            println!("{name} {}: {} values, {days:?}, sum {sum}", series.kind, series.count);
        }
        let notices = loaded.data.as_ref().map_or_else(|error| &error.problems, |data| &data.notices);
        notices.iter().for_each(|notice| eprintln!("{:?} {:?}: {}", notice.severity, notice.code, notice.message));
        if loaded.data.is_err() {
            code = ExitCode::FAILURE;
        }
    }
    Ok(code)
}
