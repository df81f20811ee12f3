//! One file on its way through the steps of reading.

use crate::cell::CellFormats;
use crate::diagnostics::Diagnostics;
use crate::format_detector::FormatDetector;
use crate::head::Head;
use crate::irregular_rows::check_row;
use crate::layout::{self, Layout};
use crate::limits::{SERIES, VALUES};
use crate::series::{Fingerprint, NameCache, RowContext, SeriesOutput, SeriesRows, units};
use crate::symbol::Aliases;
use crate::tables::TableRows;
use crate::text::{Rows, into_text, is_lock_file, without_end_padding, wrong_format};
use crate::{FileReport, Hints, SkipReason, TableKind};
use rollbook::data::{DataBuilder, Kind};
use rollbook::{Code, Notice, limits::exceeded};

/// The work of one slice, each a few milliseconds in WebAssembly, where optimised code takes over only between two calls.
const BYTES_A_SLICE: usize = 1 << 18;
const VALUES_A_SLICE: usize = 200_000;

/// What all the files of a load share.
pub struct LoadState {
    pub aliases: Aliases,
    pub builder: DataBuilder,
    /// The values read from earlier files.
    pub values: usize,
    /// The names that the last file left.
    pub name_cache: Option<NameCache>,
}

enum NextStep {
    FindLayout(Vec<u8>),
    DetectFormats(Box<TableStart>, FormatDetector),
    ReadRows(Box<TableStart>, CellFormats, RowReader),
    StoreSeries(Box<TableStart>, SeriesOutput),
    Done,
}

struct TableStart {
    head: Head,
    layout: Layout,
}

enum RowReader {
    Series(Box<SeriesRows>),
    Table(TableRows),
    /// The rows wait on a question, and are only counted.
    Unread,
}

impl RowReader {
    /// Whether a run would use the values of this column of a series.
    fn is_chosen(&self, column: usize) -> bool {
        matches!(self, RowReader::Series(rows) if rows.chosen_columns().any(|chosen| chosen == column))
    }
}

pub struct File {
    pub hints: Hints,
    pub diagnostics: Diagnostics,
    pub report: FileReport,
    pub fingerprint: Option<Fingerprint>,
    /// Whether it gave the engine anything.
    pub used: bool,
    /// The column that the hints of its workbook or archive name for another part.
    pub lacked_column: Option<String>,
    /// The origin of its line 0.
    pub offset: u32,
    next_step: NextStep,
    /// Its names, while its series are being stored.
    name_cache: Option<NameCache>,
    text: String,
    rows: Rows,
}

impl File {
    pub fn new(diagnostics: Diagnostics, bytes: Vec<u8>, hints: Hints, offset: u32) -> File {
        let report = FileReport { name: diagnostics.file.clone(), ..FileReport::default() };
        let next_step = NextStep::FindLayout(bytes);
        let rows = Rows::new(b',');
        File {
            hints,
            diagnostics,
            report,
            fingerprint: None,
            used: false,
            lacked_column: None,
            next_step,
            name_cache: None,
            text: String::new(),
            rows,
            offset,
        }
    }

    /// Gives up on the file.
    pub fn refuse(&mut self, notice: Notice) {
        self.diagnostics.add(0, notice);
        self.next_step = NextStep::Done;
    }

    pub fn lines(&self) -> u32 {
        self.rows.lines
    }

    /// Does one slice, and gives the progress: exactly 1 when the file is done.
    pub fn step(&mut self, load: &mut LoadState) -> f64 {
        let next = match std::mem::replace(&mut self.next_step, NextStep::Done) {
            NextStep::FindLayout(bytes) => self.find_layout(bytes, &load.aliases),
            NextStep::DetectFormats(start, detector) => self.detect_formats(start, detector, load),
            NextStep::ReadRows(start, formats, row_reader) => self.read_rows(start, formats, row_reader, load),
            NextStep::StoreSeries(start, output) => Ok(self.store_series(start, output, load)),
            NextStep::Done => Ok(NextStep::Done),
        };
        self.next_step = next.unwrap_or_else(|notice| {
            self.diagnostics.add(notice.line.unwrap_or(self.rows.lines), *notice);
            NextStep::Done
        });
        let share = (self.rows.position as f64 / self.text.len().max(1) as f64).min(1.0);
        match self.next_step {
            NextStep::FindLayout(_) | NextStep::DetectFormats(..) => 0.01 + 0.04 * share,
            NextStep::ReadRows(..) => 0.05 + 0.85 * share,
            NextStep::StoreSeries(..) => 0.9,
            NextStep::Done => 1.0,
        }
    }

    fn find_layout(&mut self, bytes: Vec<u8>, aliases: &Aliases) -> Result<NextStep, Box<Notice>> {
        if is_lock_file(&self.diagnostics.file, &bytes) {
            let message = "this only marks a workbook as open in Excel, and is left out.";
            self.diagnostics.info(Code::UnusedFile, message.to_owned());
            return Ok(NextStep::Done);
        }
        let (mut text, encoding) = into_text(bytes);
        text.truncate(without_end_padding(&text).len());
        if let Some(message) = wrong_format(&text) {
            return Err(Notice::error(Code::UnreadableFile, message).into());
        }
        // WebAssembly's memory would otherwise grow by a page at a time, each time at the cost of a garbage collection.
        // The values take about two thirds of the room of their text.
        let mut room = Vec::<u8>::new();
        if room.try_reserve_exact(text.len() / 3 * 2).is_ok() {
            drop(std::hint::black_box(room));
        }
        let head = Head::read(&mut text)?;
        let layout = Layout::find(&head, &self.hints, aliases, &mut self.diagnostics);
        self.report.preview = layout::preview(&head, layout.as_ref());
        self.report.encoding = encoding;
        self.report.delimiter = if head.is_aligned { ' ' } else { char::from(head.delimiter) }.into();
        let Some(layout) = layout else { return Ok(NextStep::Done) };
        let is_part = self.hints.within.is_some() && !self.hints.has_own_column(&self.diagnostics.file);
        if let Some(column) = self.hints.column.take_if(|hint| is_part && !layout.has_column(hint)) {
            // The symbol is that of the hinted column, too.
            self.hints.symbol = None;
            self.lacked_column = Some(column);
        }
        self.report.layout = layout.fingerprint(head.delimiter);
        self.report.table = Some(layout.table.as_ref().map_or(TableKind::Prices, |table| table.kind));
        self.text = text;
        self.rows = Rows::new(head.delimiter);
        let detector = FormatDetector::new(&layout, head.delimiter, &self.hints);
        Ok(NextStep::DetectFormats(Box::new(TableStart { head, layout }), detector))
    }

    fn detect_formats(
        &mut self,
        start: Box<TableStart>,
        mut detector: FormatDetector,
        load: &mut LoadState,
    ) -> Result<NextStep, Box<Notice>> {
        let (TableStart { head, layout }, aliases) = (&*start, &load.aliases);
        let pause = self.rows.position + BYTES_A_SLICE / 4;
        while !detector.is_done(&self.hints) {
            if self.rows.position > pause {
                return Ok(NextStep::DetectFormats(start, detector));
            }
            match self.rows.next(&self.text)? {
                // A cut-off last row could mislead.
                Some(row) if row.line < layout.data_line || (row.unfinished && row.len() < 2) => {}
                Some(row) => detector.look(&row),
                None => break,
            }
        }
        self.rows = Rows::new(head.delimiter);
        let Some((formats, mark)) = detector.conclude(layout, &self.hints, &mut self.diagnostics) else {
            return Ok(NextStep::ReadRows(start, CellFormats::default(), RowReader::Unread));
        };
        (self.report.date_order, self.report.decimal) = (formats.order, mark);
        let row_reader = match &layout.table {
            Some(table) => {
                self.report.missing_columns = table.missing();
                if table.report(&layout.header, &self.hints, &mut self.diagnostics) {
                    RowReader::Table(TableRows::new(table))
                } else {
                    RowReader::Unread
                }
            }
            None => {
                let mut rows = SeriesRows::new(
                    layout,
                    &head.rows[layout.first..],
                    &detector.unfilled,
                    &self.hints,
                    aliases,
                    &mut self.diagnostics,
                );
                self.report.preview.numeric_columns = std::mem::take(&mut rows.numeric_columns);
                let context = RowContext { layout, formats: &formats, aliases, offset: self.offset };
                rows.reuse_names(&mut load.name_cache, &context, &self.hints, &self.diagnostics);
                RowReader::Series(Box::new(rows))
            }
        };
        Ok(NextStep::ReadRows(start, formats, row_reader))
    }

    fn read_rows(
        &mut self,
        start: Box<TableStart>,
        formats: CellFormats,
        mut row_reader: RowReader,
        load: &mut LoadState,
    ) -> Result<NextStep, Box<Notice>> {
        let layout = &start.layout;
        let context = RowContext { layout, formats: &formats, aliases: &load.aliases, offset: self.offset };
        let pause = self.rows.position + if layout.table.is_some() { BYTES_A_SLICE / 8 } else { BYTES_A_SLICE };
        let has_fast_path = matches!(&row_reader, RowReader::Series(rows) if rows.has_fast_path(&context));
        let width = layout.width();
        let mut has_ended = false;
        while self.rows.position < pause {
            if let (true, RowReader::Series(rows)) = (has_fast_path && self.diagnostics.rows_read > 0, &mut row_reader)
            {
                self.diagnostics.rows_read += rows.read_plain_rows(&self.text, &mut self.rows, pause, &context);
            }
            let Some(row) = self.rows.next(&self.text)? else {
                has_ended = true;
                break;
            };
            let diagnostics = &mut self.diagnostics;
            let is_ordinary = row.line >= layout.data_line && row.len() <= width && !row.unfinished && !row.is_blank();
            let checked = if is_ordinary {
                Ok(())
            } else {
                check_row(&row, &start.head, layout, row_reader.is_chosen(row.len().saturating_sub(1)), diagnostics)
            };
            let outcome = checked.and_then(|()| match (&mut row_reader, &layout.table) {
                _ if !layout.admits(&row) => Err(SkipReason::OtherStatistic),
                (RowReader::Series(rows), _) => rows.read(&row, &context, diagnostics),
                (RowReader::Table(rows), Some(table)) => {
                    rows.read(table, &row, &context, &mut load.builder, diagnostics)
                }
                _ => Err(SkipReason::Unreadable),
            });
            diagnostics.count(row.line, outcome);
        }
        match &row_reader {
            RowReader::Series(rows) if rows.series_list.len() - rows.cached_series > SERIES => {
                Err(exceeded("series in a file", SERIES).into())
            }
            RowReader::Table(rows) if rows.series_list.len() > SERIES => {
                Err(exceeded("series in a file", SERIES).into())
            }
            RowReader::Series(rows) if load.values + rows.values > VALUES => Err(exceeded("values", VALUES).into()),
            _ if has_ended => Ok(self.name_series(start, &formats, row_reader, load)),
            _ => Ok(NextStep::ReadRows(start, formats, row_reader)),
        }
    }

    /// After the last row: frees the text, and settles the names.
    fn name_series(
        &mut self,
        start: Box<TableStart>,
        formats: &CellFormats,
        row_reader: RowReader,
        load: &mut LoadState,
    ) -> NextStep {
        self.text = String::new();
        let was_read = match &row_reader {
            RowReader::Series(rows) => rows.chosen_columns().next().is_some(),
            row_reader => matches!(row_reader, RowReader::Table(_)),
        };
        if was_read && self.diagnostics.rows_read == 0 && !self.diagnostics.has_errors() {
            self.diagnostics.warn(
                0,
                Code::UnusedFile,
                "the table has no rows with values. Check the range of the download.".to_owned(),
            );
        }
        let (series_list, date_columns) = match row_reader {
            RowReader::Unread => return NextStep::Done,
            RowReader::Table(rows) => {
                rows.conclude(formats, &mut self.diagnostics);
                self.used = self.diagnostics.rows_read > 0;
                (rows.series_list, vec![])
            }
            RowReader::Series(mut rows) => {
                load.values += rows.values;
                rows.date_columns
                    .iter_mut()
                    .for_each(|date_column| date_column.conclude(self.hints.shift_days, &mut self.diagnostics));
                let context =
                    RowContext { layout: &start.layout, formats, aliases: &load.aliases, offset: self.offset };
                (self.report.proposal, self.name_cache) = rows.name(&context, &self.hints, &mut self.diagnostics);
                let SeriesRows { mut series_list, date_columns, .. } = *rows;
                units::settle(&mut series_list, &context, &self.hints, &mut self.diagnostics);
                let kinds = || {
                    series_list
                        .iter()
                        .filter(|series| series.is_used())
                        .map(|series| series.symbol.as_ref().map(|symbol| symbol.kind))
                };
                self.report.table = Some(match kinds().next() {
                    Some(_) if kinds().all(|kind| kind == Some(Kind::Fx)) => TableKind::Fx,
                    Some(_) if kinds().all(|kind| matches!(kind, Some(Kind::Rate | Kind::StandInRate))) => {
                        TableKind::Rates
                    }
                    _ => TableKind::Prices,
                });
                (series_list, date_columns)
            }
        };
        NextStep::StoreSeries(start, SeriesOutput::new(series_list, date_columns, self.offset))
    }

    fn store_series(&mut self, start: Box<TableStart>, mut output: SeriesOutput, load: &mut LoadState) -> NextStep {
        if !output.step(
            VALUES_A_SLICE,
            &start.layout,
            &load.aliases,
            &mut load.builder,
            &mut self.report,
            &mut self.diagnostics,
        ) {
            return NextStep::StoreSeries(start, output);
        }
        self.used |= output.used;
        self.fingerprint = output.fingerprint;
        if let Some(mut name_cache) = self.name_cache.take() {
            name_cache.series_list = output.series_list;
            load.name_cache = Some(name_cache);
        }
        NextStep::Done
    }
}
