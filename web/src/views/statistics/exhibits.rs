//! The table of figures, the correlations, the split of the return, and the drawdowns.

use super::Sheet;
use super::model::{FIGURES, Series, percent, ratio};
use super::returns::{grid, heat};
use crate::format;
use crate::widgets::{Cell, Chart, Table, card, group, muted, nothing, stretch, tag, text, track, words};
use rollbook::Num;
use yew::prelude::*;

/// Each different reason once.
fn reasons<'a>(figures: impl Iterator<Item = &'a (Option<f64>, String)>) -> Html {
    let mut all: Vec<&str> = figures.filter(|figure| figure.0.is_none()).map(|figure| figure.1.as_str()).collect();
    all.sort_unstable();
    all.dedup();
    group(all.iter().map(|reason| muted(&format!("–: {reason}"))).collect())
}

impl Sheet<'_> {
    pub fn summary(&self) -> Html {
        let series = &self.measures.series;
        let has_benchmark = series.iter().any(|each| each.key == self.cx.choice("statistics.benchmark"));
        let count = if has_benchmark { FIGURES.len() } else { FIGURES.len() - 3 };
        let row = |(at, (name, is_share)): (usize, &(&str, bool))| {
            let shown = |value| if *is_share { percent(value) } else { ratio(value) };
            let cell = |each: &Series| text("td", "number", &each.figures[at].0.map_or("–".to_owned(), shown));
            ((*name).to_owned(), series.iter().map(cell).collect())
        };
        let titles: Vec<&str> = series.iter().map(|each| each.name.as_str()).collect();
        let table = grid("Figures", "Figure", &titles, FIGURES.iter().take(count).enumerate().map(row).collect());
        let notes = group(self.measures.notes.iter().map(|note| muted(note)).collect());
        let note =
            self.measures.period.map(|period| format!("Over the period that all have, {}.", format::period(period)));
        let body = group(vec![table, reasons(series.iter().flat_map(|each| &each.figures[..count])), notes]);
        let files = group(vec![self.export("CSV", "summary"), self.export("Everything as JSON", "json")]);
        card("Return and risk", &note.unwrap_or_default(), files, body)
    }

    pub fn correlation(&self) -> Html {
        let series = &self.measures.series;
        let cell = |figure: &(Option<f64>, String)| {
            figure.0.map_or(text("td", "number", "–"), |value| heat(value, &ratio(value)))
        };
        let row = |(at, each): (usize, &Series)| {
            (format!("{}. {}", at + 1, each.name), each.correlation.iter().map(cell).collect())
        };
        let numbers: Vec<String> = (1..=series.len()).map(|number| number.to_string()).collect();
        let titles: Vec<&str> = numbers.iter().map(String::as_str).collect();
        let table = grid("Correlations", "Series", &titles, series.iter().enumerate().map(row).collect());
        let body = group(vec![table, reasons(series.iter().flat_map(|each| &each.correlation))]);
        card("Correlation of monthly returns", "", self.export("CSV", "correlation"), body)
    }

    pub fn attribution(&self) -> Html {
        let title = "Where the total return came from";
        let Some(parts) = &self.measures.attribution else {
            return card(title, "", nothing(), muted(&self.measures.no_attribution));
        };
        let steps = [
            ("Spot", 0.0, parts.spot),
            ("Roll", parts.spot, parts.roll),
            ("Collateral", parts.spot + parts.roll, parts.collateral),
            ("Total return", 0.0, parts.total_return),
        ];
        let ends = steps.map(|step| step.1 + step.2);
        let (low, high) = (ends.into_iter().fold(0.0, f64::min), ends.into_iter().fold(1e-9, f64::max));
        let row = |(name, from, size): (&str, f64, f64)| {
            let class = if name == "Total return" {
                "before"
            } else if size < 0.0 {
                "missing"
            } else {
                "covered"
            };
            let bar =
                stretch(class, (from.min(from + size) - low) / (high - low), (size.abs() / (high - low)).max(0.002));
            track(vec![words(name)], &percent(size), vec![bar], vec![words(&percent(size))])
        };
        let note = format!("{}, before any fee. Roll is excess return less spot.", format::period(parts.period));
        card(title, &note, self.export("CSV", "attribution"), tag("ul", "tracks", steps.map(row).to_vec()))
    }

    pub fn drawdowns(&self) -> Html {
        let falls =
            self.measures.series.iter().flat_map(|each| each.drawdowns.iter().take(5).map(move |fall| (each, fall)));
        let rows = falls.map(|(each, fall)| {
            let recovery = fall.recovery.map_or(Cell::text(&"Not yet"), |day| Cell::text(&day));
            let depth = Cell::Percent(Num::from_f64(fall.depth));
            vec![Cell::text(&each.name), depth, Cell::text(&fall.peak), Cell::text(&fall.trough), recovery]
        });
        let table =
            Table::new("The deepest drawdowns", &["Series", "Depth", "Peak", "Trough", "Recovered"], rows.collect());
        let chart = Chart { percent: true, ..Chart::of("Drawdowns", &self.measures.underwater, self.cx.watermark()) };
        let note = "How far each is below its highest level so far.";
        let falls = card("The deepest drawdowns", "", nothing(), table.html());
        group(vec![self.chart("Drawdowns", note, "drawdowns", chart, nothing()), falls])
    }
}
