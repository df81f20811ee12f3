//! Trailing returns, and a period's return in parts, as CSV.

use super::{Provenance, cell};
use crate::performance::{Performance, TrailingReturns};
use crate::{TextFile, file_name};
use rollbook::Csv;
use rollbook::report::{PeriodAttribution, SeriesName};

fn named(table: &str, provenance: &Provenance, csv: Csv) -> TextFile {
    let stem = format!("{} {table} {}", provenance.index.file_id(), if provenance.sample { "sample" } else { "" });
    TextFile::new(file_name(&stem, "csv"), csv.finish())
}

/// One row for each series. A return that would start before the run is empty.
pub fn export_performance(performance: &Performance, provenance: &Provenance) -> TextFile {
    let mut csv = Csv::with_comments(&provenance.head());
    let horizons = "day monthToDate yearToDate threeMonths oneYear threeYears fiveYears sinceStart";
    csv.row(["series", "date"].into_iter().chain(horizons.split(' ')).chain(["sinceStartAnnualized"]));
    for (name, returns) in [
        (SeriesName::Spot.key(), &performance.spot),
        (SeriesName::ExcessReturn.key(), &performance.excess_return),
        (SeriesName::PriceReturn.key(), &performance.price_return),
        (SeriesName::TotalReturn.key(), &performance.total_return),
        ("overlay", &performance.overlay),
    ] {
        let Some(returns) = returns else { continue };
        let &TrailingReturns {
            day,
            month_to_date,
            year_to_date,
            three_months,
            one_year,
            three_years,
            five_years,
            since_start,
        } = returns;
        let figures =
            [day, month_to_date, year_to_date, three_months, one_year, three_years, five_years, Some(since_start)];
        let cells = [name.to_owned(), performance.date.to_string()].into_iter().chain(figures.map(cell));
        csv.row(cells.chain([performance.since_start_annualized.to_string()]));
    }
    named("performance", provenance, csv)
}

/// One row for each group, and one for the interest that is no group's. So `total` sums to the period's return.
pub fn export_attribution(attribution: &PeriodAttribution, provenance: &Provenance) -> TextFile {
    let mut csv = Csv::with_comments(&provenance.head());
    csv.row(["name", "from", "to", "price", "fx", "interest", "total"]);
    let period = [attribution.period.from, attribution.period.to].map(|day| day.to_string());
    let mut write = |name: &str, figures: [f64; 4]| {
        csv.row([name.to_owned()].into_iter().chain(period.clone()).chain(figures.map(|figure| figure.to_string())))
    };
    for row in &attribution.rows {
        write(&row.name, [row.price, row.fx, row.interest, row.total]);
    }
    if attribution.rows.iter().all(|row| row.interest == 0.0) {
        write("Interest", [0.0, 0.0, attribution.interest, attribution.interest]);
    }
    named("attribution", provenance, csv)
}
