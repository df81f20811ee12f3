//! One file on its way through the stages of reading.

use crate::cell::Forms;
use crate::layout::{self, Layout};
use crate::limits::{SERIES, VALUES};
use crate::log::Log;
use crate::series::{Fingerprint, Finish, Roster, SeriesRows, Setting};
use crate::survey::Survey;
use crate::symbol::Aliases;
use crate::tables::TableRows;
use crate::text::{Head, Rows, into_text, without_end_padding, wrong_format};
use crate::vet::vet;
use crate::{FileReport, Hints, SkipReason, TableKind};
use rollbook::data::{DataBuilder, Kind};
use rollbook::{Code, Notice, limits::exceeded};

/// The work of one slice, each about 5 ms in WebAssembly.
const BYTES_A_SLICE: usize = 1 << 20;
const VALUES_A_SLICE: usize = 200_000;

/// What all the files of a load share.
pub struct Shared {
    pub aliases: Aliases,
    pub builder: DataBuilder,
    /// The values read from earlier files.
    pub values: usize,
    /// The names that the last file left.
    pub roster: Option<Roster>,
}

enum Stage {
    Start(Vec<u8>),
    Survey(Box<Found>, Survey),
    Rows(Box<Found>, Forms, Body),
    Finish(Box<Found>, Finish),
    Done,
}

/// What the head showed.
struct Found {
    head: Head,
    layout: Layout,
}

enum Body {
    Series(Box<SeriesRows>),
    Table(TableRows),
    /// The rows wait on a question, and are only counted.
    Unread,
}

impl Body {
    /// Whether a run would use the values of this column of a series.
    fn is_chosen(&self, column: usize) -> bool {
        matches!(self, Body::Series(rows) if rows.chosen_columns().any(|chosen| chosen == column))
    }
}

pub struct File {
    pub hints: Hints,
    pub log: Log,
    pub report: FileReport,
    pub fingerprint: Option<Fingerprint>,
    /// Whether it gave the engine anything.
    pub used: bool,
    stage: Stage,
    /// Its names, while its tracks are being finished.
    roster: Option<Roster>,
    text: String,
    rows: Rows,
    offset: u32,
}

impl File {
    pub fn new(log: Log, bytes: Vec<u8>, hints: Hints, offset: u32) -> File {
        let report = FileReport { name: log.file.clone(), ..FileReport::default() };
        let (stage, rows) = (Stage::Start(bytes), Rows::new(b','));
        File {
            hints,
            log,
            report,
            fingerprint: None,
            used: false,
            stage,
            roster: None,
            text: String::new(),
            rows,
            offset,
        }
    }

    /// Gives up on the file.
    pub fn refuse(&mut self, notice: Notice) {
        self.log.add(0, notice);
        self.stage = Stage::Done;
    }

    pub fn lines(&self) -> u32 {
        self.rows.lines
    }

    /// Does one slice, and gives the progress: exactly 1 when the file is done.
    pub fn step(&mut self, shared: &mut Shared) -> f64 {
        let next = match std::mem::replace(&mut self.stage, Stage::Done) {
            Stage::Start(bytes) => self.start(bytes, &shared.aliases),
            Stage::Survey(found, survey) => self.survey(found, survey, shared),
            Stage::Rows(found, forms, body) => self.read(found, forms, body, shared),
            Stage::Finish(found, finish) => Ok(self.finish(found, finish, shared)),
            Stage::Done => Ok(Stage::Done),
        };
        self.stage = next.unwrap_or_else(|notice| {
            self.log.add(self.rows.lines, *notice);
            Stage::Done
        });
        let share = (self.rows.position as f64 / self.text.len().max(1) as f64).min(1.0);
        match self.stage {
            Stage::Start(_) | Stage::Survey(..) => 0.01 + 0.04 * share,
            Stage::Rows(..) => 0.05 + 0.85 * share,
            Stage::Finish(..) => 0.9,
            Stage::Done => 1.0,
        }
    }

    fn start(&mut self, bytes: Vec<u8>, aliases: &Aliases) -> Result<Stage, Box<Notice>> {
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
        let head = Head::read(&text)?;
        let layout = Layout::find(&head, &self.hints, aliases, &mut self.log);
        self.report.preview = layout::preview(&head, layout.as_ref());
        (self.report.encoding, self.report.delimiter) = (encoding, char::from(head.delimiter).into());
        let Some(layout) = layout else { return Ok(Stage::Done) };
        self.report.layout = layout.fingerprint(head.delimiter);
        self.report.table = Some(layout.table.as_ref().map_or(TableKind::Prices, |table| table.kind));
        (self.text, self.rows) = (text, Rows::new(head.delimiter));
        let survey = Survey::new(&layout, head.delimiter, &self.hints);
        Ok(Stage::Survey(Box::new(Found { head, layout }), survey))
    }

    fn survey(&mut self, found: Box<Found>, mut survey: Survey, shared: &mut Shared) -> Result<Stage, Box<Notice>> {
        let (Found { head, layout }, aliases) = (&*found, &shared.aliases);
        let pause = self.rows.position + BYTES_A_SLICE / 4;
        while !survey.is_done(&self.hints) {
            if self.rows.position > pause {
                return Ok(Stage::Survey(found, survey));
            }
            match self.rows.next(&self.text)? {
                // A cut-off last row could mislead.
                Some(row) if row.line < layout.data_line || (row.unfinished && row.len() < 2) => {}
                Some(row) => survey.look(&row),
                None => break,
            }
        }
        self.rows = Rows::new(head.delimiter);
        let Some((forms, mark)) = survey.conclude(layout, &self.hints, &mut self.log) else {
            return Ok(Stage::Rows(found, Forms::default(), Body::Unread));
        };
        (self.report.date_order, self.report.decimal) = (forms.order, mark);
        let body = match &layout.table {
            Some(table) => {
                self.report.missing_columns = table.missing();
                if table.report(&layout.header, &self.hints, &mut self.log) {
                    Body::Table(TableRows::default())
                } else {
                    Body::Unread
                }
            }
            None => {
                let mut rows = SeriesRows::new(
                    layout,
                    &head.rows[layout.first..],
                    &survey.unfilled,
                    &self.hints,
                    aliases,
                    &mut self.log,
                );
                self.report.preview.numeric_columns = std::mem::take(&mut rows.numeric_columns);
                let setting = Setting { layout, forms: &forms, aliases, offset: self.offset };
                rows.adopt(&mut shared.roster, &setting, &self.hints, &self.log);
                Body::Series(Box::new(rows))
            }
        };
        Ok(Stage::Rows(found, forms, body))
    }

    fn read(
        &mut self,
        found: Box<Found>,
        forms: Forms,
        mut body: Body,
        shared: &mut Shared,
    ) -> Result<Stage, Box<Notice>> {
        let layout = &found.layout;
        let setting = Setting { layout, forms: &forms, aliases: &shared.aliases, offset: self.offset };
        let pause = self.rows.position + if layout.table.is_some() { BYTES_A_SLICE / 8 } else { BYTES_A_SLICE };
        let has_lane = matches!(&body, Body::Series(rows) if rows.has_lane(&setting));
        let mut has_ended = false;
        while self.rows.position < pause {
            if let (true, Body::Series(rows)) = (has_lane && self.log.rows_read > 0, &mut body) {
                self.log.rows_read += rows.run_lane(&self.text, &mut self.rows, pause, &setting);
            }
            let Some(row) = self.rows.next(&self.text)? else {
                has_ended = true;
                break;
            };
            let log = &mut self.log;
            let is_ordinary =
                row.line >= layout.data_line && row.len() <= layout.columns.len() && !row.unfinished && !row.is_blank();
            let vetted = if is_ordinary {
                Ok(())
            } else {
                vet(&row, &found.head, layout, body.is_chosen(row.len().saturating_sub(1)), log)
            };
            let outcome = vetted.and_then(|()| match (&mut body, &layout.table) {
                (Body::Series(rows), _) => rows.read(&row, &setting, log),
                (Body::Table(rows), Some(table)) => rows.read(table, &row, &setting, &mut shared.builder, log),
                _ => Err(SkipReason::Unreadable),
            });
            log.count(row.line, outcome);
        }
        match &body {
            Body::Series(rows) if rows.tracks.len() - rows.adopted > SERIES => {
                Err(exceeded("series in a file", SERIES).into())
            }
            Body::Table(rows) if rows.tracks.len() > SERIES => Err(exceeded("series in a file", SERIES).into()),
            Body::Series(rows) if shared.values + rows.values > VALUES => Err(exceeded("values", VALUES).into()),
            _ if has_ended => Ok(self.name(found, &forms, body, shared)),
            _ => Ok(Stage::Rows(found, forms, body)),
        }
    }

    /// After the last row: frees the text, and settles the names.
    fn name(&mut self, found: Box<Found>, forms: &Forms, body: Body, shared: &mut Shared) -> Stage {
        self.text = String::new();
        let was_read = match &body {
            Body::Series(rows) => rows.chosen_columns().next().is_some(),
            body => matches!(body, Body::Table(_)),
        };
        if was_read && self.log.rows_read == 0 && !self.log.has_errors() {
            self.log.warn(
                0,
                Code::UnusedFile,
                "the table has no rows with values. Check the range of the download.".to_owned(),
            );
        }
        let (tracks, clocks) = match body {
            Body::Unread => return Stage::Done,
            Body::Table(rows) => {
                rows.conclude(&mut self.log);
                self.used = self.log.rows_read > 0;
                (rows.tracks, vec![])
            }
            Body::Series(mut rows) => {
                shared.values += rows.values;
                rows.clocks.iter_mut().for_each(|clock| clock.conclude(self.hints.shift_days, &mut self.log));
                let setting = Setting { layout: &found.layout, forms, aliases: &shared.aliases, offset: self.offset };
                (self.report.proposal, self.roster) = rows.name(&setting, &self.hints, &mut self.log);
                let SeriesRows { tracks, clocks, .. } = *rows;
                let kinds = || {
                    tracks
                        .iter()
                        .filter(|track| track.is_used())
                        .map(|track| track.symbol.as_ref().map(|symbol| symbol.kind))
                };
                self.report.table = Some(match kinds().next() {
                    Some(_) if kinds().all(|kind| kind == Some(Kind::Fx)) => TableKind::Fx,
                    Some(_) if kinds().all(|kind| matches!(kind, Some(Kind::Rate | Kind::StandInRate))) => {
                        TableKind::Rates
                    }
                    _ => TableKind::Prices,
                });
                (tracks, clocks)
            }
        };
        Stage::Finish(found, Finish::new(tracks, clocks, self.offset))
    }

    fn finish(&mut self, found: Box<Found>, mut finish: Finish, shared: &mut Shared) -> Stage {
        if !finish.step(
            VALUES_A_SLICE,
            &found.layout,
            &shared.aliases,
            &mut shared.builder,
            &mut self.report,
            &mut self.log,
        ) {
            return Stage::Finish(found, finish);
        }
        self.used |= finish.used;
        self.fingerprint = finish.fingerprint;
        if let Some(mut roster) = self.roster.take() {
            roster.tracks = finish.tracks;
            shared.roster = Some(roster);
        }
        Stage::Done
    }
}
