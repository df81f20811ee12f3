//! The prices of loaded data, as one table.

use super::{Kind, MarketData, Point, Series};
use crate::basics::{Date, Num, output};
use macro_rules_attribute::apply;

/// One price as it was understood. Its first fields are the columns of the canonical table.
#[apply(output!)]
#[non_exhaustive]
pub struct PriceRow {
    /// The day.
    pub date: Date,
    /// The canonical contract, or a bond's id.
    pub contract: String,
    /// The price.
    pub price: Num,
    /// The lots traded, if a file gave them.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub volume: Option<Num>,
    /// Who priced it, unless the exchange did.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub source: Option<String>,
}

impl MarketData {
    /// Every price, by date and then contract. A repeated row counts once, and rows that disagree are all listed.
    pub fn prices(&self) -> Vec<PriceRow> {
        let mut all: Vec<&Series> = self.every_series().collect();
        all.sort_unstable_by_key(|series| (&series.name, series.kind));
        let mut rows = Vec::new();
        for series in all {
            let Kind::Price(source) = series.kind else { continue };
            let volumes = self.find(Kind::Volume(source), &series.name);
            let row = |point: &Point| PriceRow {
                date: point.date,
                contract: series.name.clone(),
                price: series.value(point),
                volume: volumes.and_then(|volumes| Some(volumes.value(volumes.on(point.date)?))),
                source: source.name().map(String::from),
            };
            let differs = |repeat: &&Point| {
                series.on(repeat.date).is_some_and(|first| series.value(first) != series.value(repeat))
            };
            rows.extend(series.points.iter().chain(series.repeats.iter().filter(differs)).map(row));
        }
        rows.sort_by_cached_key(|row| row.date);
        rows
    }
}
