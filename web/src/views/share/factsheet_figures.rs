//! The two figures of the client's document.

use super::factsheet_parts::{Contents, Named};
use crate::views::prelude::*;
use rollbook::falling;
use rollbook_figures::{Chart, Figure, Marks, Series, Tone, Unit, of_levels::span};

/// More names beside the weights than these would take the room of what follows them.
const MOST_BANDS: usize = 8;

/// The document's series beside the benchmark, which joins it on their first shared day; or else beside the original.
pub fn growth(contents: &Contents, series: &[Named]) -> Figure {
    let (comparison, (name, own)) = (&contents.compared.comparison, &series[0]);
    let beside = match &contents.benchmark {
        Some((name, file)) => {
            let level = |day: &Date| file.dates.binary_search(day).map_or(f64::NAN, |at| file.values[at].to_f64());
            let levels: Vec<f64> = comparison.dates.iter().map(level).collect();
            let mut scales = levels.iter().zip(&own.rebased).map(|(level, own)| own / level);
            let scale = scales.find(|scale| scale.is_finite()).unwrap_or(f64::NAN);
            Some(Series::new(name, Tone::Quiet, levels.iter().map(|level| level * scale)))
        }
        None => series.get(1).map(|(name, other)| Series::new(name, Tone::Quiet, other.rebased.iter().copied())),
    };
    let last = |line: &Series| Some(Unit::Level.write(*line.values.iter().flatten().next_back()?));
    let own_line = Series::new(name, Tone::Series(0), own.rebased.iter().copied());
    let mut title = format!("{} 100 became {}", own.currency, last(&own_line).unwrap_or_default());
    title.extend(beside.as_ref().and_then(|line| Some(format!(", against {} for {}", last(line)?, line.name))));
    let series = [own_line].into_iter().chain(beside).collect();
    let chart = Chart { dates: comparison.dates.clone(), series, ..Chart::default() };
    Figure::new(title, format!("Growth of 100 {}.", span(comparison.period)), chart)
}

/// The run's `weights` in little room: past the largest markets, the rest are one band.
pub fn low_weights(mut weights: Figure) -> Figure {
    let Marks::Chart(chart) = &mut weights.marks else { return weights };
    chart.short = true;
    let are_markets = chart.series.iter().all(|band| band.short_name.is_empty());
    if are_markets && chart.series.len() > MOST_BANDS + 1 {
        let last = |band: &Series| band.at(chart.dates.len() - 1).unwrap_or(0.0);
        chart.series.sort_by_cached_key(|each| falling(last(each)));
        let rest = chart.series.split_off(MOST_BANDS);
        let sums = (0..chart.dates.len()).map(|at| rest.iter().filter_map(|band| band.at(at)).sum());
        chart.series.push(Series { pale: true, ..Series::new("All others", Tone::Quiet, sums) });
    }
    weights
}
