//! Reads rows of any shape into series. It allocates nothing for a row and seldom hashes.

use super::column_choice::{ColumnChoice, ValueColumn};
use super::name_cache::CacheKey;
use super::{DateColumn, FileSeries, NameClues, row_name};
use crate::cell::{CellFormats, Magnitude, date, is_gap, number};
use crate::diagnostics::{Diagnostics, Outcome, quoted};
use crate::head::HeadRow;
use crate::irregular_rows::is_note;
use crate::layout::{Content, Dating, Layout};
use crate::symbol::Aliases;
use crate::text::Row;
use crate::words::{RATE, Role, among, role, words};
use crate::{Detail, Hints, SkipReason};
use rollbook::Code;
use rollbook::data::{Kind, Origin};
use rustc_hash::FxHashMap;

const TOTALS: &str = "total totals sum average avg mean median min max minimum maximum highest lowest count summe gesamt \
    mittelwert durchschnitt moyenne somme promedio media suma";
/// The series of a name that is in error.
const INVALID: usize = usize::MAX;

/// One name that a value column has met.
pub struct Key {
    pub text: String,
    /// Whether the text can stand in a row without quotes.
    pub is_bare: bool,
    pub series: usize,
    magnitude: Magnitude,
    /// The key that came after it last time. Files repeat their order, so it nearly always comes again.
    pub next: usize,
}

/// A column of values, and the names that it has met.
pub struct ColumnReader {
    pub value_column: ValueColumn,
    pub keys: Vec<Key>,
    pub places: FxHashMap<String, usize>,
    pub last: usize,
    /// The latest series of each label, which keys that differ only in their details share.
    labelled: FxHashMap<String, usize>,
}

pub struct SeriesRows {
    pub clues: NameClues,
    pub series_list: Vec<FileSeries>,
    pub date_columns: Vec<DateColumn>,
    pub numeric_columns: Vec<String>,
    /// Values read so far.
    pub values: usize,
    pub(super) readers: Vec<ColumnReader>,
    /// How many of the series came from the file before.
    pub cached_series: usize,
    /// What the next file must match to reuse their names.
    pub(super) cache_key: Option<CacheKey>,
    /// The keys that are written only on the first row of each series, and what each last said.
    pub(super) written_once: Vec<(usize, String)>,
    joined: String,
    /// Takes the problems of columns that a run would not use.
    discarded: Diagnostics,
    /// A note that names a series, and its line.
    pub(super) caption: Option<(String, u32)>,
}

/// What reading a row needs to know of its file.
pub struct RowContext<'a> {
    pub layout: &'a Layout,
    pub formats: &'a CellFormats,
    pub aliases: &'a Aliases,
    /// The origin of line 0.
    pub offset: u32,
}

impl SeriesRows {
    pub fn new(
        layout: &Layout,
        data: &[HeadRow],
        unfilled: &[usize],
        hints: &Hints,
        aliases: &Aliases,
        diagnostics: &mut Diagnostics,
    ) -> SeriesRows {
        let clues = NameClues::new(layout, hints, aliases, diagnostics);
        let mut column_choice = ColumnChoice::new(layout, data, hints, &clues, aliases);
        let named = column_choice.value_columns.iter().map(|value_column| &layout.columns[value_column.column]);
        let numeric_columns = named
            .filter(|column| !column.labels.is_empty() || column.content != Content::Empty)
            .map(|column| column.name.clone())
            .collect();
        column_choice.choose(unfilled, diagnostics);
        for key in &column_choice.written_once {
            let name = quoted(&layout.columns[*key].name);
            diagnostics.info(Code::ColumnChosen, format!("each name in {name} holds for the rows below it, too."));
        }
        let time_after = |date: usize| {
            [date + 1, date.wrapping_sub(1)]
                .into_iter()
                .find(|at| layout.columns.get(*at).is_some_and(|column| column.content == Content::Times))
        };
        SeriesRows {
            clues,
            series_list: vec![],
            date_columns: layout.dates.iter().map(|date| DateColumn::new(*date, layout, time_after(*date))).collect(),
            numeric_columns,
            values: 0,
            readers: column_choice
                .value_columns
                .into_iter()
                .map(|value_column| ColumnReader {
                    value_column,
                    keys: vec![],
                    places: FxHashMap::default(),
                    last: 0,
                    labelled: FxHashMap::default(),
                })
                .collect(),
            cached_series: 0,
            cache_key: None,
            written_once: column_choice.written_once.into_iter().map(|key| (key, String::new())).collect(),
            joined: String::new(),
            discarded: Diagnostics::new("", Detail::Inspect),
            caption: None,
        }
    }

    /// The columns whose values a run would use.
    pub fn chosen_columns(&self) -> impl Iterator<Item = usize> {
        self.readers.iter().filter(|reader| reader.value_column.chosen).map(|reader| reader.value_column.column)
    }

    #[inline]
    pub fn read(&mut self, row: &Row, context: &RowContext, diagnostics: &mut Diagnostics) -> Outcome {
        let mut outcome = Err(if self.readers.is_empty() { SkipReason::Unreadable } else { SkipReason::NoValue });
        if matches!(context.layout.dating, Dating::Title { .. }) && is_note(row, 1, true) {
            return Err(SkipReason::Note);
        }
        for (key, name) in self.written_once.iter_mut().filter(|(key, _)| !row.cell(*key).is_empty()) {
            row.cell(*key).clone_into(name);
        }
        let mut dated = false;
        for at in 0..self.date_columns.len() {
            if self.date_columns[at].read(row, context.formats) {
                dated = true;
            } else {
                let reason = self.undated(row, at, context, diagnostics)?;
                if reason == SkipReason::Note {
                    outcome = Err(reason);
                }
            }
        }
        if !dated {
            return outcome;
        }
        if self.caption.is_some() {
            self.second_table(diagnostics);
        }
        let mut failed = false;
        for at in 0..self.readers.len() {
            match self.read_value(at, row, context, diagnostics) {
                Ok(()) => outcome = Ok(()),
                Err(reason) => failed |= reason == SkipReason::Unreadable,
            }
        }
        if failed { Err(SkipReason::Unreadable) } else { outcome }
    }

    #[inline]
    fn read_value(&mut self, at: usize, row: &Row, context: &RowContext, diagnostics: &mut Diagnostics) -> Outcome {
        let ColumnReader { value_column, keys, last, .. } = &self.readers[at];
        let column = value_column.column;
        let volume = value_column.volume;
        let chosen = value_column.chosen;
        let cell = row.cell(column);
        let Some(day) = self.date_columns[value_column.date_column].day else { return Err(SkipReason::NoValue) };
        if !cell.ends_with(|c: char| c.is_ascii_digit()) && is_gap(cell) {
            return Err(SkipReason::NoValue);
        }
        let text = match value_column.keys.as_slice() {
            [] => "",
            [key] => key_cell(row, *key, &self.written_once),
            several => {
                self.joined.clear();
                for key in several {
                    self.joined.push_str(key_cell(row, *key, &self.written_once));
                    self.joined.push('\n');
                }
                &self.joined
            }
        };
        let place = match keys.get(*last).map(|key| key.next).filter(|next| keys[*next].text == text) {
            Some(predicted) => predicted,
            None => match self.readers[at].places.get(text) {
                Some(place) => *place,
                None => self.add_key(at, text.to_owned(), row, context, diagnostics),
            },
        };
        let reader = &mut self.readers[at];
        reader.keys[reader.last].next = place;
        reader.last = place;
        let magnitude = reader.keys[place].magnitude;
        let ignored = if chosen { SkipReason::Unreadable } else { SkipReason::NoValue };
        let series = self.series_list.get_mut(reader.keys[place].series).ok_or(ignored)?;
        let diagnostics = if chosen { diagnostics } else { &mut self.discarded };
        let value = context
            .formats
            .number(row, column, magnitude, diagnostics)
            .map_err(|_| ignored)?
            .ok_or(SkipReason::NoValue)?;
        let origin = Origin(context.offset + row.line);
        series.values.push(day, value, origin);
        self.values += 1;
        if let [b'$' | b'A'.., ..] | [.., b'$' | b'A'..] = cell.as_bytes() {
            series.sign = series.sign.or_else(|| number::currency_of(cell));
        }
        if let Some(volume) = volume
            && let Some(lots) = context.formats.number(row, volume, Magnitude::Whole, diagnostics)?
        {
            series.volumes.push(day, lots, origin);
            self.values += 1;
        }
        Ok(())
    }

    #[cold]
    fn add_key(
        &mut self,
        at: usize,
        text: String,
        row: &Row,
        context: &RowContext,
        diagnostics: &mut Diagnostics,
    ) -> usize {
        let reader = &mut self.readers[at];
        let value_column = &reader.value_column;
        let diagnostics = if value_column.chosen { diagnostics } else { &mut self.discarded };
        let role = context.layout.columns[value_column.column].role;
        let is_bare = text.bytes().all(|byte| byte.is_ascii_alphanumeric() || b" -".contains(&byte));
        let mut key =
            Key { text: text.clone(), is_bare, series: INVALID, magnitude: Magnitude::Any, next: reader.keys.len() };
        let cells: Vec<&str> = value_column.keys.iter().map(|key| key_cell(row, *key, &self.written_once)).collect();
        let name = row_name::canonical(value_column, &cells, context)
            .or_else(|| row_name::identify(value_column, &cells, row.line, &self.clues, context, diagnostics));
        if let Some((meaning, label)) = name {
            let symbol = [&meaning, self.clues.hinted.as_ref().unwrap_or(&self.clues.said)]
                .into_iter()
                .find_map(|said| said.symbol.as_ref());
            let root = self.clues.hinted.iter().chain([&meaning, &self.clues.said]).find_map(|said| said.root.as_ref());
            key.magnitude = match symbol {
                _ if role == Role::Volume => Magnitude::Whole,
                Some(symbol) if matches!(symbol.kind, Kind::Rate | Kind::StandInRate) => Magnitude::Small,
                Some(symbol) if symbol.kind == Kind::Fx => Magnitude::of_pair(&symbol.name),
                None if role == Role::Value(RATE)
                    && !meaning.names_anything()
                    && row.cell(value_column.column).contains('%') =>
                {
                    Magnitude::Small
                }
                Some(symbol) if matches!(symbol.kind, Kind::Price(_)) => Magnitude::PerHundred,
                None if root.is_some_and(|root| context.aliases.has_eighths(root)) => Magnitude::Cents,
                _ => Magnitude::Any,
            };
            key.series = self.series_list.len();
            if value_column.keys.iter().any(|key| context.layout.columns[*key].role == Role::Detail) {
                let alike = reader.labelled.get(&label).filter(|at| self.series_list[**at].meaning == meaning);
                key.series = alike.copied().unwrap_or(key.series);
                reader.labelled.insert(label.clone(), key.series);
            }
            if key.series == self.series_list.len() {
                let series = FileSeries::new(meaning, value_column.column);
                self.series_list.push(FileSeries {
                    label,
                    date_column: value_column.date_column,
                    chosen: value_column.chosen,
                    volume_column: value_column.volume,
                    ..series
                });
            }
        }
        reader.places.insert(text, reader.keys.len());
        reader.keys.push(key);
        reader.keys.len() - 1
    }

    /// Why a row has no date in one of its date columns: it is a note, or else it is wrong.
    #[cold]
    fn undated(
        &mut self,
        row: &Row,
        date_column: usize,
        context: &RowContext,
        diagnostics: &mut Diagnostics,
    ) -> Outcome<SkipReason> {
        let column = self.date_columns[date_column].column;
        let cell = row.cell(column);
        let from = self.readers.partition_point(|reader| reader.value_column.date_column < date_column);
        let value_columns = self.readers[from..]
            .iter()
            .map(|reader| &reader.value_column)
            .take_while(|value_column| value_column.date_column == date_column);
        let has_value = value_columns
            .filter(|value_column| value_column.chosen)
            .any(|value_column| number::is_number(row.cell(value_column.column)));
        // Tables side by side are seldom equally long.
        if self.date_columns.len() > 1 && !has_value && is_gap(cell) {
            return Ok(SkipReason::NoValue);
        }
        let header = &context.layout.header;
        if header.line > 0
            && row.cells().enumerate().all(|(at, cell)| cell == header.cell(at) || (at == 0 && at != column))
        {
            return Err(SkipReason::Header);
        }
        if row.cells().filter(|cell| !cell.is_empty()).count() > 1
            && row.cells().take(20).any(|cell| matches!(role(cell), Role::Date(0)))
            && !row.cells().any(date::is_written)
        {
            let message =
                "a second table with other headers starts here. Save each table as a file or sheet of its own.";
            return Err(diagnostics.error(row.line, Code::InvalidRow, message.to_owned()));
        }

        let first = row.cells().find(|cell| !cell.is_empty()).unwrap_or_default();
        let is_total = words(first).iter().take(3).any(|word| among(TOTALS, word));
        let is_caption = cell.ends_with(':') && !cell.contains(|c: char| c.is_ascii_digit());
        if has_value && !is_total && !is_caption {
            return Err(context.formats.bad_date(self.date_columns[date_column].cell(), row.line, column, diagnostics));
        }
        // A row in another delimiter would otherwise pass for a note.
        if cell.split([',', ';', '\t', '|', ' ']).next().is_some_and(date::is_written)
            && cell.ends_with(|c: char| c.is_ascii_digit())
            && !date::is_written(cell)
        {
            let message = format!(
                "{} looks like data, but is not split into cells as the header is. Use one delimiter throughout.",
                quoted(cell)
            );
            return Err(diagnostics.error(row.line, Code::InvalidRow, message));
        }

        let said = context.aliases.meaning(&crate::diagnostics::shortened(first, 300));
        if said.is_specific()
            && said.is_plain()
            && self
                .readers
                .iter()
                .all(|reader| reader.value_column.keys.is_empty() && !reader.value_column.meaning.is_specific())
        {
            self.caption = Some((quoted(first), row.line));
        }
        Ok(SkipReason::Note)
    }

    #[cold]
    fn second_table(&mut self, diagnostics: &mut Diagnostics) {
        if let Some((caption, line)) = self.caption.take() {
            let message = format!(
                "{caption} starts the rows of another series. Save each as a file of its own, or name each row's series in a column."
            );
            diagnostics.error(line, Code::InvalidRow, message);
        }
    }
}

#[inline]
fn key_cell<'a>(row: &Row<'a>, key: usize, written_once: &'a [(usize, String)]) -> &'a str {
    written_once.iter().find(|(column, _)| *column == key).map_or_else(|| row.cell(key), |(_, name)| name)
}
