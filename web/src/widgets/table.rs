//! The one table, which sorts, filters and downloads, and draws only the rows in view; and the plain grid of figures.

use super::{Button, Cell, Field};
use crate::{browser, format};
use rollbook::Csv;
use std::rc::Rc;
use web_sys::Element;
use yew::prelude::*;

/// In pixels: `--row` in `tokens.css`.
const ROW_HEIGHT: usize = 34;
/// How many rows are drawn at once, and in what steps those move.
const DRAWN: usize = 60;
const STEP: usize = 15;
/// More rows than these do not fit in view, and get a filter.
const IN_VIEW: usize = 13;

#[derive(PartialEq, Properties)]
pub struct TableProps {
    /// Its name, for readers who cannot see it.
    pub caption: AttrValue,
    /// The columns' titles, between bars. Columns that have only blanks are left out.
    pub titles: AttrValue,
    pub rows: Rc<Vec<Vec<Cell>>>,
    /// The name under which it is offered as CSV.
    #[prop_or_default]
    pub download: Option<AttrValue>,
}

#[derive(Clone, Copy, PartialEq)]
struct Sort {
    column: usize,
    is_descending: bool,
}

/// The places of the rows that have every word of `filter`, in the order of `sort`.
fn arrange(rows: &[Vec<Cell>], filter: &str, sort: Option<Sort>) -> Vec<usize> {
    let filter = if rows.len() > IN_VIEW { filter.to_lowercase() } else { String::new() };
    let has = |row: &[Cell], word: &str| row.iter().any(|cell| cell.words().to_lowercase().contains(word));
    let mut order: Vec<usize> =
        (0..rows.len()).filter(|&at| filter.split_whitespace().all(|word| has(&rows[at], word))).collect();
    if let Some(Sort { column, is_descending }) = sort.filter(|sort| rows.iter().all(|row| sort.column < row.len())) {
        order.sort_by(|&a, &b| {
            let ascending = rows[a][column].order(&rows[b][column]);
            if is_descending { ascending.reverse() } else { ascending }
        });
    }
    order
}

/// Numbers are set to the right. Sentences wrap, unless only some rows are drawn, which must then be of one height.
fn class_of(rows: &[Vec<Cell>], column: usize) -> &'static str {
    let any = |test: fn(&Cell) -> bool| rows.iter().take(DRAWN).any(|row| test(&row[column]));
    match () {
        _ if any(|cell| cell.number().is_some()) => "number",
        _ if rows.len() <= DRAWN && any(|cell| cell.words().len() > 50) => "prose",
        _ => "",
    }
}

#[component]
pub fn Table(TableProps { caption, titles, rows, download }: &TableProps) -> Html {
    let (filter, sort, top) = (use_state(String::new), use_state(|| None::<Sort>), use_state_eq(|| 0));
    let order = use_memo((rows.clone(), (*filter).clone(), *sort), |(rows, filter, sort)| arrange(rows, filter, *sort));
    let is_used = |column: usize| rows.is_empty() || rows.iter().any(|row| row[column] != Cell::Blank);
    let columns = titles.split('|').enumerate().filter(|(at, _)| is_used(*at));
    let columns: Vec<_> = columns.map(|(at, title)| (at, title.to_owned(), class_of(rows, at))).collect();
    let bars =
        rows.iter().flatten().filter_map(|cell| if let Cell::Bar(share) = cell { Some(share.to_f64()) } else { None });
    let longest_bar = bars.fold(0.0, f64::max);

    let first = (*top).min(order.len().saturating_sub(DRAWN));
    let end = order.len().min(first + DRAWN);
    let onscroll = Callback::from(move |event: Event| {
        let row = event.target_unchecked_into::<Element>().scroll_top() as usize / ROW_HEIGHT;
        top.set((row / STEP).saturating_sub(1) * STEP);
    });
    let head = |&(column, ref title, class): &(usize, String, &'static str)| {
        let is_descending = sort.filter(|sort| sort.column == column).map(|sort| sort.is_descending);
        // Numbers start with the largest, and text with A.
        let (next, sort) =
            (Sort { column, is_descending: is_descending.map_or(class == "number", |is| !is) }, sort.setter());
        let direction = is_descending.map(|is| if is { "descending" } else { "ascending" });
        html! { <th scope="col" {class} aria-sort={direction}><button onclick={move |_| sort.set(Some(next))}>{title}</button></th> }
    };
    let save = download.clone().map(|name| {
        let (rows, order, columns) = (rows.clone(), order.clone(), columns.clone());
        move |_| {
            let mut csv = Csv::new();
            csv.row(columns.iter().map(|(_, title, _)| title));
            order.iter().for_each(|&at| csv.row(columns.iter().map(|(column, ..)| rows[at][*column].csv())));
            browser::download(&name, &csv.finish().into());
        }
    });
    html! {
        <div class="table">
            if rows.len() > IN_VIEW || save.is_some() {
                <div class="row table-tools">
                    if rows.len() > IN_VIEW {
                        <Field label="Filter" kind="search" value={(*filter).clone()} on={move |text| filter.set(text)} />
                    }
                    <span class="muted">{format::count(order.len(), "row")}</span>
                    if let Some(onclick) = save {
                        <Button {onclick}>{"Download CSV"}</Button>
                    }
                </div>
            }
            <div class="scroll" tabindex="0" role="group" aria-label={caption} {onscroll}>
                <table aria-label={caption} aria-rowcount={(order.len() + 1).to_string()}>
                    <thead><tr aria-rowindex="1">{for columns.iter().map(head)}</tr></thead>
                    <tbody>
                        {spacer(first)}
                        for at in first..end {
                            <tr aria-rowindex={(at + 2).to_string()}>
                                for (column, _, class) in &columns {
                                    <td class={*class}>{rows[order[at]][*column].html(longest_bar)}</td>
                                }
                            </tr>
                        }
                        {spacer(order.len() - end)}
                    </tbody>
                </table>
            </div>
        </div>
    }
}

/// Stands in for rows out of view. The `height` attribute is no inline style, so a strict policy allows it.
fn spacer(rows: usize) -> Html {
    html! {
        if rows > 0 {
            <tr class="spacer" aria-hidden="true"><td height={(rows * ROW_HEIGHT).to_string()} /></tr>
        }
    }
}

#[derive(PartialEq, Properties)]
pub struct GridProps {
    pub caption: AttrValue,
    /// The title of the rows' headings, then those of the columns.
    pub titles: Vec<String>,
    /// Each row's heading, and each cell's text and class.
    pub rows: Vec<(String, Vec<(String, Classes)>)>,
}

/// A table of figures whose rows have headings, and do not sort.
#[component]
pub fn Grid(GridProps { caption, titles, rows }: &GridProps) -> Html {
    html! {
        <div class="scroll grid" tabindex="0" role="group" aria-label={caption}>
            <table aria-label={caption}>
                <thead>
                    <tr>
                        for (at, title) in titles.iter().enumerate() {
                            <th scope="col" class={(at > 0).then_some("number")}>{title}</th>
                        }
                    </tr>
                </thead>
                <tbody>
                    for (heading, cells) in rows {
                        <tr>
                            <th scope="row">{heading}</th>
                            for (text, class) in cells {
                                <td class={classes!("number", class.clone())}>{text}</td>
                            }
                        </tr>
                    }
                </tbody>
            </table>
        </div>
    }
}

/// A row of a [`Grid`] without colours.
pub fn grid_row(heading: &str, cells: impl IntoIterator<Item = String>) -> (String, Vec<(String, Classes)>) {
    (heading.to_owned(), cells.into_iter().map(|text| (text, Classes::new())).collect())
}

/// The titles of a [`Grid`], from text that has them between bars.
pub fn titles(text: &str) -> Vec<String> {
    text.split('|').map(String::from).collect()
}

/// The classes that colour a cell by `strength`, from -1 to 1.
pub fn heat(strength: f64) -> Classes {
    classes!(format!("heat-{:.0}", 4.0 * strength.abs().min(1.0)), if strength < 0.0 { "down" } else { "up" })
}
