//! Names and describes each column, from the rows of the header and the first cells below.

use super::header::{DEPTH, HeaderPosition};
use super::{Column, Content, Dating, Layout, details, legend};
use crate::cell::{date, is_gap, number::is_number};
use crate::head::HeadRow;
use crate::symbol::{Aliases, Meaning};
use crate::words::{Role, among, role, role_of_words, squashed, words};
use rollbook::Month;
use rustc_hash::FxHashMap;

/// The month of a date that is the first of one, which is what a spreadsheet makes of `Dec-22`.
pub fn month_start(cell: &str) -> Option<Month> {
    let day = date::parse(cell).filter(|_| !date::is_count(cell))?.day(None)?;
    (day.ymd().2 == 1).then(|| day.month())
}

pub fn describe(rows: &[HeadRow], position: &HeaderPosition, aliases: &Aliases) -> Layout {
    let data = &rows[position.first..];
    let header = position
        .header
        .map_or_else(HeadRow::default, |at| HeadRow { line: rows[at].line, cells: rows[at].cells.clone() });
    let top = position.header.unwrap_or(position.first);
    let is_series = position.date != usize::MAX;
    let explained = |at: usize| legend::column_of(&rows[at], &header).filter(|_| is_series && at < top);
    let above: Vec<usize> = (top.saturating_sub(DEPTH)..top)
        .rev()
        .filter(|at| explained(*at).is_none() && !matches!(position.dating, Dating::Title { .. }))
        .filter(|at| is_series && labels_columns(&rows[*at], &header, position.date, aliases))
        .collect();
    // A title alone on its row is no header.
    let is_title = is_series && header.cells.len() == 1;
    let label_rows = || position.labels.iter().filter(|_| !is_title).chain(&above);
    let width = label_rows()
        .map(|at| rows[*at].cells.len())
        .max()
        .filter(|_| header.filled() > 1 || !above.is_empty() || !is_series);
    let width = width.or_else(|| data.iter().map(|row| row.cells.len()).max()).unwrap_or(0);
    let mut columns: Vec<Column> = Vec::new();
    let mut spans = vec![""; above.len()];
    for at in 0..if is_series { width.max(position.date + 1) } else { width } {
        let mut labels: Vec<String> =
            position.labels.iter().filter(|_| !is_title).map(|row| rows[*row].cell(at).to_owned()).collect();
        for (row, span) in above.iter().zip(&mut spans) {
            // A merged cell is saved in the first of its columns.
            *span =
                Some(rows[*row].cell(at)).filter(|cell| !cell.is_empty() || header.cell(at).is_empty()).unwrap_or(span);
            labels.push(span.to_string());
        }
        labels.retain(|label| !label.is_empty() && !label.starts_with("Unnamed: "));
        columns.push(column(labels, content(data, at), aliases));
    }
    for (at, column) in (0..top).filter_map(|at| Some((at, explained(at)?))) {
        columns.get_mut(column).into_iter().for_each(|column| legend::explain(column, &rows[at], aliases));
    }
    match position.dating {
        Dating::Cell => {}
        Dating::Parts { year, month } => [year, month].into_iter().for_each(|at| columns[at].role = Role::Date(0)),
        Dating::Title { .. } => columns[position.date].name = "Date in the title".to_owned(),
    }
    name(&mut columns);
    let dates = if is_series { date_columns(&mut columns, position, data) } else { vec![] };
    if is_series {
        name_from_the_left(&mut columns, &dates);
        find_periods(&mut columns, data);
        details::classify(&mut columns, data, aliases);
        name_from_the_first_row(&mut columns, &dates, data);
    }
    let statistic = columns.iter().position(|column| column.name == "stat_type");
    // The quantity of a settlement is no volume.
    for column in columns.iter_mut().filter(|column| statistic.is_some() && column.role == Role::Volume) {
        column.role = Role::Other;
    }
    let is_title_row =
        |at: &usize| !above.contains(at) && explained(*at).is_none() && (is_title || !position.labels.contains(at));
    let titles = (0..position.first).filter(is_title_row).flat_map(|at| rows[at].cells.iter().take(8));
    Layout {
        table: None,
        first: position.first,
        data_line: position.first.checked_sub(1).map_or(rows.first().map_or(1, |row| row.line), |at| rows[at].line + 1),
        dates,
        dating: position.dating.clone(),
        titles: titles.filter(|cell| !cell.is_empty()).cloned().collect(),
        statistic,
        columns,
        header,
    }
}

/// Whether a row above the header describes single columns, as against the whole file.
fn labels_columns(row: &HeadRow, header: &HeadRow, date: usize, aliases: &Aliases) -> bool {
    let cells = || row.cells.iter().enumerate().take(200).filter(|(_, cell)| !cell.is_empty());
    if cells().any(|(_, cell)| date::is_written(cell) && month_start(cell).is_none()) {
        return false;
    }
    let repeats =
        |cell: &String| !cell.is_empty() && header.cells.iter().take(200).filter(|other| *other == cell).count() > 1;
    let names = |said: Meaning| said.names_anything() || said.ticker.is_some();
    let describes = |cell: &str| names(aliases.meaning(cell)) || matches!(role(cell), Role::Value(_) | Role::Volume);
    (header.filled() == 1 && cells().any(|(at, _)| at != date))
        || (cells().filter(|(_, cell)| describes(cell)).count() > 1
            && (row.filled() > 2 || cells().any(|(at, _)| at > 1)))
        || (cells().any(|(at, _)| at > 1) && row.filled() > 1 && header.cells.iter().take(200).any(repeats))
}

fn content(data: &[HeadRow], at: usize) -> Content {
    const KINDS: [Content; 4] = [Content::Text, Content::Times, Content::Dates, Content::Numbers];
    let mut counts = [0; 4];
    let cells = data.iter().filter(|row| row.filled() > 1).map(|row| row.cell(at));
    for cell in cells.filter(|cell| !is_gap(cell)).take(24) {
        counts[if is_number(cell) {
            3
        } else if date::parse(cell).is_some() {
            2
        } else {
            usize::from(date::time(cell).is_some())
        }] += 1;
    }
    (0..4).filter(|kind| counts[*kind] > 0).max_by_key(|kind| counts[*kind]).map_or(Content::Empty, |kind| KINDS[kind])
}

fn column(mut labels: Vec<String>, content: Content, aliases: &Aliases) -> Column {
    let mut meaning = Meaning::default();
    let mut found = Role::Unknown;
    let mut name = 0;
    for (at, label) in labels.iter().enumerate() {
        let mut said = aliases.meaning(label);
        if let Some(month) = month_start(label) {
            said = Meaning { month: Some(month.number()), year: Some(month.year()), ..Meaning::default() };
        }
        // "Sales Dec 22" and the moving average "M20" are no contracts.
        let is_terse = label.len() < 3;
        let is_other = said.root.is_none()
            && said.symbol.is_none()
            && !said.is_plain()
            && role_of_words(&said.rest) == Role::Unknown;
        if is_terse || is_other {
            (said.month, said.year) = (None, None);
        }
        let role = match role_of_words(&said.rest) {
            _ if !said.names_anything() => role(label),
            Role::Unknown if said.is_plain() => Role::Unknown,
            role => role,
        };
        if found == Role::Unknown && role != Role::Unknown {
            (found, name) = (role, at);
        }
        meaning.fill(&said);
        meaning.rest.append(&mut said.rest);
    }
    // A column of numbers headed "Quote" or "Market" names nothing.
    if content == Content::Numbers
        && matches!(found, Role::Ticker | Role::Pair | Role::RateName | Role::Currency | Role::Base)
    {
        found = Role::Unknown;
    }
    if name > 0 {
        labels.swap(0, name);
    }
    Column { name: labels.first().cloned().unwrap_or_default(), labels, role: found, content, meaning }
}

/// Makes the names distinct, by their other labels and then by number.
fn name(columns: &mut [Column]) {
    let mut uses: FxHashMap<String, usize> = FxHashMap::default();
    for column in columns.iter() {
        *uses.entry(column.name.clone()).or_default() += 1;
    }
    let mut seen: FxHashMap<String, usize> = FxHashMap::default();
    for (at, column) in columns.iter_mut().enumerate() {
        if column.name.is_empty() {
            column.name = format!("Column {}", at + 1);
        } else if uses.get(&column.name) > Some(&1) {
            column.name = column.labels.join(" ");
        }
        let count = seen.entry(column.name.clone()).or_default();
        *count += 1;
        if *count > 1 {
            column.name = format!("{} ({count})", column.name);
        }
    }
}

/// The main column of dates, and each later one that starts another table.
fn date_columns(columns: &mut [Column], position: &HeaderPosition, data: &[HeadRow]) -> Vec<usize> {
    let main = position.date;
    let stem =
        |column: &Column| column.labels.first().map(|label| words(&label.replace(|c: char| c.is_ascii_digit(), "")));
    let mut dates = vec![main];
    for at in (main + 1..columns.len()).filter(|_| position.dating == Dating::Cell) {
        let column = &columns[at];
        let is_like_main = match (column.role, columns[main].role) {
            (Role::Date(_), _) if squashed(&column.name) == "effectivedate" => stem(column) == stem(&columns[main]),
            (Role::Date(rank), Role::Date(main_rank)) => rank == main_rank || stem(column) == stem(&columns[main]),
            (Role::Date(_), _) => true,
            (Role::Unknown, main_role) => {
                column.content == Content::Dates && (main_role == Role::Unknown || column.labels.is_empty())
            }
            _ => false,
        };
        let has_dates =
            || column.content == Content::Empty || data.iter().any(|row| date::parse(row.cell(at)).is_some());
        let since = dates[dates.len() - 1] + 1;
        if is_like_main && has_dates() && columns[since..at].iter().any(Column::may_hold_values) {
            dates.push(at);
        }
    }
    for at in &dates {
        columns[*at].role = Role::Date(0);
    }
    dates
}

/// A column of periods that does not date the rows may hold their contracts' months, unless it has other numbers.
fn find_periods(columns: &mut [Column], data: &[HeadRow]) {
    for (at, column) in columns.iter_mut().enumerate() {
        let is_year_first =
            |row: &HeadRow| matches!(row.cell(at).as_bytes(), [b'2', b'0', _, _] | [b'2', b'0', _, _, _, _]);
        if matches!(column.role, Role::Date(2) | Role::Unknown)
            && among("period periode periodo tenor term prompt laufzeit", &squashed(&column.name))
            && (matches!(column.content, Content::Text | Content::Dates) || data.first().is_some_and(is_year_first))
        {
            column.role = Role::Period;
        }
    }
}

/// Where each table's name heads an empty column before its dates, hands the name to the dates, which pass it on.
fn name_from_the_left(columns: &mut [Column], dates: &[usize]) {
    for &date in dates {
        let Some([left, dates, ..]) = date.checked_sub(1).map(|at| &mut columns[at..]) else { return };
        if left.content != Content::Empty || !left.meaning.is_specific() {
            return;
        }
        dates.meaning.fill(&std::mem::take(&mut left.meaning));
    }
}

/// Where a name that means nothing stands before a table's first date, and nothing heads its values, it heads them.
fn name_from_the_first_row(columns: &mut [Column], dates: &[usize], data: &[HeadRow]) {
    for (left, values) in dates.iter().filter_map(|date| Some((date.checked_sub(1)?, date + 1))) {
        let [first, rest @ ..] = data else { return };
        let is_name = columns[left].content == Content::Text && columns[left].role == Role::Unknown;
        if let Some(column) = columns.get_mut(values).filter(|column| is_name && column.labels.is_empty())
            && rest.iter().all(|row| row.cell(left).is_empty())
        {
            column.name = first.cell(left).to_owned();
        }
    }
}
