//! Which way round a major pair is, going by the side of 1 that its rates are on.

use super::FileSeries;
use super::checks::{MonthRanges, during};
use crate::diagnostics::Diagnostics;
use rollbook::data::Series;
use rollbook::{Code, Currency, Notice};

/// Pairs that have been above 1 throughout their history, but for these spells.
const ABOVE_ONE: &[(&str, MonthRanges)] = &[
    ("EURUSD", &[(0, 199812), (200001, 200212), (202207, 202211)]),
    ("GBPUSD", &[]),
    ("GBPEUR", &[]),
    ("USDCAD", &[(0, 197612), (200709, 200807), (201004, 201302)]),
    ("EURCAD", &[]),
    ("GBPCAD", &[]),
    ("USDJPY", &[]),
    ("EURJPY", &[]),
];

/// A pair whose rates are its inverse's.
pub struct UpsideDown {
    pub base: Currency,
    pub quote: Currency,
    /// Whether it is named as the market quotes it.
    pub is_usual_order: bool,
}

pub fn upside_down(name: &str, values: &Series) -> Option<UpsideDown> {
    let (base, quote) = Currency::pair(name)?;
    let inverse = format!("{quote}{base}");
    let (usual, ranges) = ABOVE_ONE.iter().find(|(pair, _)| *pair == name || *pair == inverse)?;
    let is_usual_order = *usual == name;
    let mut telling = 0;
    let mut wrong = 0;
    for point in values.points.iter().filter(|point| !during(ranges, point.date)) {
        telling += 1;
        let value = values.rough(point);
        wrong += usize::from(if is_usual_order { value < 0.97 } else { value > 1.03 });
    }
    (wrong * 5 > telling * 4).then_some(UpsideDown { base, quote, is_usual_order })
}

/// Central banks write `USD/EUR` for dollars per euro. Reads it so, where the rates are those of `EURUSD`.
pub fn settle(series: &mut FileSeries, diagnostics: &mut Diagnostics) {
    let Some(symbol) = series.symbol.as_mut().filter(|_| series.meaning.is_loose_pair) else { return };
    if let Some(UpsideDown { base, quote, is_usual_order: false }) = upside_down(&symbol.name, &series.values) {
        symbol.name = format!("{quote}{base}");
        let message = format!(
            "{base}/{quote} is read as {base} for one {quote}, which is {}, since its rates are above 1. If it is \
             {quote} for one {base}, name it {base}{quote}.",
            symbol.name
        );
        if series.chosen {
            diagnostics.add(0, Notice::warning(Code::InvertedPair, message).about(&symbol.name));
        }
    }
}
