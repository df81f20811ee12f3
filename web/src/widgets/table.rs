//! The one table, which sorts, filters and downloads, and draws only the rows in view.

use super::{Action, Cell, block, button, group, live_field, nothing, set_text, tag, text, to_csv, when};
use crate::js;
use rollbook::counted;
use std::rc::Rc;
use yew::prelude::*;

/// In pixels: `--row` in `tokens.css`.
const ROW_HEIGHT: usize = 34;
/// How many rows are drawn at once, and in what steps that window moves.
const WINDOW: usize = 60;
const STEP: usize = 15;

/// A table to draw.
pub struct Table {
    caption: String,
    titles: Vec<Cell>,
    rows: Vec<Vec<Cell>>,
    file_name: Option<String>,
    filter: bool,
    longest_bar: f64,
}

impl Table {
    /// A table with a caption for readers who cannot see it. Columns that have only blanks are left out.
    pub fn new(caption: &str, titles: &[&str], mut rows: Vec<Vec<Cell>>) -> Table {
        let mut titles: Vec<Cell> = titles.iter().map(|title| Cell::text(title)).collect();
        for column in (0..titles.len()).rev() {
            if !rows.is_empty() && rows.iter().all(|row| matches!(row[column], Cell::Blank)) {
                titles.remove(column);
                rows.iter_mut().for_each(|row| drop(row.remove(column)));
            }
        }
        let bars = rows.iter().flatten().map(|cell| if let Cell::Bar(share) = cell { share.to_f64() } else { 0.0 });
        let longest_bar = bars.fold(0.0, f64::max);
        Table { caption: caption.to_owned(), titles, rows, longest_bar, file_name: None, filter: false }
    }

    /// Offers the rows as a CSV file of this name, which has no extension yet.
    pub fn download(self, file_name: String) -> Table {
        Table { file_name: Some(file_name + ".csv"), ..self }
    }

    /// Offers a filter on the rows' text, if they are too many to see at once.
    pub fn filter(self) -> Table {
        Table { filter: self.rows.len() > 13, ..self }
    }

    /// Draws the table.
    pub fn html(self) -> Html {
        html! { <Grid table={Shared(Rc::new(self))} /> }
    }

    /// The positions of the rows that have every word of `filter`, in the order of `sort`.
    fn arrange(&self, filter: &str, sort: Option<Sort>) -> Vec<usize> {
        let filter = if self.filter { filter.to_ascii_lowercase() } else { String::new() };
        let has = |row: &[Cell], word: &str| row.iter().any(|cell| cell.words().to_ascii_lowercase().contains(word));
        let matches = |&at: &usize| filter.split(' ').all(|word| word.is_empty() || has(&self.rows[at], word));
        let mut order: Vec<usize> = (0..self.rows.len()).filter(matches).collect();
        if let Some(Sort { column, descending }) = sort.filter(|sort| sort.column < self.titles.len()) {
            order.sort_unstable_by(|&a, &b| {
                let ascending = self.rows[a][column].order(&self.rows[b][column]);
                if descending { ascending.reverse() } else { ascending }.then(a.cmp(&b))
            });
        }
        order
    }

    /// Numbers are set to the right. Sentences wrap, unless rows are windowed and so must be of one height.
    fn class(&self, column: usize) -> &'static str {
        let any = |test: fn(&Cell) -> bool| self.rows.iter().take(WINDOW).any(|row| test(&row[column]));
        if any(|cell| cell.number().is_some()) {
            "number"
        } else if self.rows.len() <= WINDOW && any(|cell| cell.words().len() > 50) {
            "prose"
        } else {
            ""
        }
    }
}

#[derive(Clone)]
struct Shared(Rc<Table>);

impl PartialEq for Shared {
    fn eq(&self, other: &Shared) -> bool {
        Rc::ptr_eq(&self.0, &other.0)
    }
}

#[derive(Clone, Copy, PartialEq)]
struct Sort {
    column: usize,
    descending: bool,
}

/// How the user has turned a table.
#[derive(Clone, Copy, Default, PartialEq)]
struct Pose {
    sort: Option<Sort>,
    first_row: usize,
}

#[derive(PartialEq, Properties)]
struct GridProps {
    table: Shared,
}

#[component]
fn Grid(GridProps { table }: &GridProps) -> Html {
    let filter = use_state(String::new);
    let pose = use_state_eq(Pose::default);
    let order =
        use_memo((table.clone(), (*filter).clone(), pose.sort), |(table, filter, sort)| table.0.arrange(filter, *sort));
    let table = &table.0;

    let first = pose.first_row.min(order.len().saturating_sub(WINDOW));
    let end = order.len().min(first + WINDOW);
    let onscroll = {
        let pose = pose.clone();
        Callback::from(move |event: Event| {
            let top = js::at(&event, "target.scrollTop").as_f64().unwrap_or_default() as usize / ROW_HEIGHT;
            pose.set(Pose { first_row: (top / STEP).saturating_sub(1) * STEP, ..*pose });
        })
    };
    let classes: Vec<_> = (0..table.titles.len()).map(|column| table.class(column)).collect();
    let head = |column: usize| {
        let current = pose.sort.filter(|sort| sort.column == column).map(|sort| sort.descending);
        // Numbers start with the largest, and text with A.
        let sort =
            Some(Sort { column, descending: current.map_or(classes[column] == "number", |descending| !descending) });
        let pose = pose.clone();
        let action = Action::from(move |_| pose.set(Pose { sort, ..*pose }));
        let direction = current.map(|descending| if descending { "descending" } else { "ascending" });
        html! { <th scope="col" class={classes[column]} aria-sort={direction}>{button(table.titles[column].words(), "", action)}</th> }
    };
    let row = |at: usize| {
        let cells = table.rows[order[at]]
            .iter()
            .zip(&classes)
            .map(|(cell, &class)| tag("td", class, vec![cell.html(table.longest_bar)]));
        html! { <tr aria-rowindex={(at + 2).to_string()}>{group(cells.collect())}</tr> }
    };

    let tools = vec![
        when(table.filter, live_field("Filter", "search", &filter, "", set_text(&filter))),
        text("span", "muted", &counted(order.len(), "row")),
        download(table, &order),
    ];
    let head = html! { <tr aria-rowindex="1">{group((0..table.titles.len()).map(head).collect())}</tr> };
    let body = vec![spacer(first), group((first..end).map(row).collect()), spacer(order.len() - end)];
    let grid = html! {
        <div class="scroll" tabindex="0" role="group" aria-label={table.caption.clone()} {onscroll}>
            <table aria-label={table.caption.clone()} aria-rowcount={(order.len() + 1).to_string()}>
                {group(vec![tag("thead", "", vec![head]), tag("tbody", "", body)])}
            </table>
        </div>
    };
    block("table", vec![when(table.filter || table.file_name.is_some(), block("row table-tools", tools)), grid])
}

/// Stands in for rows out of view. The `height` attribute is no inline style, so a strict policy allows it.
fn spacer(rows: usize) -> Html {
    html! { if rows > 0 { <tr class="spacer" aria-hidden="true"><td height={(rows * ROW_HEIGHT).to_string()} /></tr> } }
}

fn download(table: &Rc<Table>, order: &Rc<Vec<usize>>) -> Html {
    let Some(name) = table.file_name.clone() else { return nothing() };
    let (table, order) = (table.clone(), order.clone());
    let save = move |_| {
        let mut rows = std::iter::once(&table.titles).chain(order.iter().map(|&at| &table.rows[at]));
        js::download(&name, &to_csv(&mut rows).into());
    };
    button("Download CSV", "small", Action::from(save))
}
