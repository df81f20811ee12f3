//! What one file was understood to hold: in a line, and cell by cell.

use crate::views::prelude::*;
use rollbook_import::{FileReport, SeriesReport};

pub fn chosen(report: &FileReport) -> impl Iterator<Item = &SeriesReport> {
    report.series.iter().filter(|series| series.chosen)
}

/// The contract, rows, and first and last date.
pub fn in_brief(report: &FileReport) -> String {
    let Some(table) = report.table else { return "Nothing was read".to_owned() };
    let mut symbols: Vec<&str> = chosen(report).filter_map(|series| series.symbol.as_deref()).collect();
    symbols.dedup();
    let kind = format::heading(&format::word(&table));
    let mut parts = vec![match symbols.len() {
        0 => kind,
        1..=3 => symbols.join(", "),
        _ => format!("{kind}, {} series", report.series_count),
    }];
    parts.push(format::count(report.rows_read as usize, "row"));
    // Of a file with very many series only the first are listed, and their dates need not be the file's.
    let listed = report.series.iter().filter(|_| report.series.len() >= report.series_count as usize);
    let days: Vec<Date> = listed.flat_map(|series| [series.first, series.last]).flatten().collect();
    if let Some((first, last)) = days.iter().min().zip(days.iter().max()) {
        parts.push(format!("{first} to {last}"));
    }
    parts.join(" · ")
}

/// The shape of the file's longest series.
pub fn sparkline(report: &FileReport) -> Html {
    let longest = report.series.iter().max_by_key(|series| (series.chosen, series.count));
    let Some(values) = longest.map(|series| &series.sparkline).filter(|values| values.len() > 1) else {
        return html! {};
    };
    let (low, high) = values.iter().fold((f64::MAX, f64::MIN), |(low, high), &value| (low.min(value), high.max(value)));
    let height = |value: f64| if high > low { ((high - value) / (high - low) * 100.0) as usize } else { 50 };
    let points: String = values.iter().enumerate().map(|(at, &value)| format!("{at},{} ", height(value))).collect();
    html! {
        <svg class="sparkline" viewBox={format!("0 0 {} 100", values.len() - 1)} preserveAspectRatio="none" aria-hidden="true">
            <polyline {points} />
        </svg>
    }
}

/// The first cells with the chosen columns marked, the series, and an account of every row.
pub fn details(report: &FileReport) -> Html {
    let mut account = format!("{}. {} read.", report.encoding, format::count(report.rows_read as usize, "row"));
    for skipped in &report.skipped {
        let reason = format::word(&skipped.reason).replace('-', " ");
        account += &format!(" {} skipped ({reason}), from line {}.", skipped.count, skipped.first_line);
    }
    html! { if !report.preview.rows.is_empty() { {cells(report)}<p class="muted">{account}</p>{series(report)} } }
}

fn cells(report: &FileReport) -> Html {
    let preview = &report.preview;
    let is_used = |header: &String| {
        preview.date_columns.contains(header)
            || chosen(report).any(|series| series.column == *header || series.volume_column.as_ref() == Some(header))
    };
    let width = preview.rows.iter().map(|row| row.cells.len()).max().unwrap_or_default();
    let used: Vec<bool> = (0..width).map(|column| preview.headers.get(column).is_some_and(is_used)).collect();
    html! {
        <div class="scroll" tabindex="0" role="group"
            aria-label={format!("The first cells of {}, with the columns in use marked", report.name)}>
            <table class="cells">
                for row in &preview.rows {
                    <tr class={(preview.header_row == Some(row.line)).then_some("header")}>
                        <th class="number">{row.line}</th>
                        for (column, is_used) in used.iter().enumerate() {
                            <td class={(*is_used && Some(row.line) >= preview.header_row).then_some("chosen")}>
                                {row.cells.get(column).cloned()}
                            </td>
                        }
                    </tr>
                }
            </table>
        </div>
    }
}

fn series(report: &FileReport) -> Html {
    let rows = report.series.iter().map(|series| {
        vec![
            Cell::text(series.symbol.as_deref().or(series.label.as_deref()).unwrap_or("Not stated")),
            Cell::text(&series.kind),
            Cell::text(&series.column),
            series.volume_column.clone().map_or(Cell::Blank, Cell::Text),
            Cell::Number(series.count.into(), 0),
            series.first.map_or(Cell::Blank, Cell::text),
            series.last.map_or(Cell::Blank, Cell::text),
        ]
    });
    html! {
        if !report.series.is_empty() {
            <Table caption={format!("Series of {}", report.name)} titles="Series|Kind|Column|Volume column|Values|First|Last"
                rows={Rc::new(rows.collect::<Vec<_>>())} />
        }
    }
}
