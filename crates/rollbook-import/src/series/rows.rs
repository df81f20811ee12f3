//! Reads rows of any shape into tracks. It allocates nothing for a row and seldom hashes.

use super::plan::{Feed, Plan};
use super::roster::Terms;
use super::{Clock, Context, Track, naming};
use crate::cell::{Forms, Scale, date, is_gap, number};
use crate::layout::{Content, Layout};
use crate::log::{Log, Outcome, quoted};
use crate::symbol::Aliases;
use crate::text::{HeadRow, Row};
use crate::words::{RATE, Role, among, role, words};
use crate::{Detail, Hints, SkipReason};
use rollbook::Code;
use rollbook::data::{Kind, Origin};
use rustc_hash::FxHashMap;

const TOTALS: &str = "total totals sum average avg mean median min max minimum maximum highest lowest count summe gesamt \
    mittelwert durchschnitt moyenne somme promedio media suma";
/// The track of a name that is in error.
const INVALID: usize = usize::MAX;

/// One name that a feed has met.
pub struct Key {
    pub text: String,
    /// Whether the text can stand in a row without quotes.
    pub is_bare: bool,
    pub track: usize,
    scale: Scale,
    /// The key that came after it last time. Files repeat their order, so it nearly always comes again.
    pub next: usize,
}

/// A feed, and the names that it has met.
pub struct Source {
    pub feed: Feed,
    pub keys: Vec<Key>,
    pub places: FxHashMap<String, usize>,
    pub last: usize,
}

pub struct SeriesRows {
    pub context: Context,
    pub tracks: Vec<Track>,
    pub clocks: Vec<Clock>,
    pub numeric_columns: Vec<String>,
    /// Values read so far.
    pub values: usize,
    pub(super) sources: Vec<Source>,
    /// How many of the tracks came from the file before.
    pub adopted: usize,
    /// On what terms the next file may take them over.
    pub(super) terms: Option<Terms>,
    joined: String,
    /// Takes the problems of columns that a run would not use.
    unheard: Log,
    /// A note that names a series, and its line.
    pub(super) caption: Option<(String, u32)>,
}

/// What reading a row needs to know of its file.
pub struct Setting<'a> {
    pub layout: &'a Layout,
    pub forms: &'a Forms,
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
        log: &mut Log,
    ) -> SeriesRows {
        let context = Context::new(layout, hints, aliases, log);
        let mut plan = Plan::new(layout, data, hints, &context, aliases);
        let named = plan.feeds.iter().map(|feed| &layout.columns[feed.column]);
        let numeric_columns = named
            .filter(|column| !column.labels.is_empty() || column.content != Content::Empty)
            .map(|column| column.name.clone())
            .collect();
        plan.choose(unfilled, log);
        let time_after = |date: usize| {
            [date + 1, date.wrapping_sub(1)]
                .into_iter()
                .find(|at| layout.columns.get(*at).is_some_and(|column| column.content == Content::Times))
        };
        SeriesRows {
            context,
            tracks: vec![],
            clocks: layout.dates.iter().map(|date| Clock::new(*date, time_after(*date))).collect(),
            numeric_columns,
            values: 0,
            sources: plan
                .feeds
                .into_iter()
                .map(|feed| Source { feed, keys: vec![], places: FxHashMap::default(), last: 0 })
                .collect(),
            adopted: 0,
            terms: None,
            joined: String::new(),
            unheard: Log::new("", Detail::Inspect),
            caption: None,
        }
    }

    /// The columns whose values a run would use.
    pub fn chosen_columns(&self) -> impl Iterator<Item = usize> {
        self.sources.iter().filter(|source| source.feed.chosen).map(|source| source.feed.column)
    }

    #[inline]
    pub fn read(&mut self, row: &Row, setting: &Setting, log: &mut Log) -> Outcome {
        let mut outcome = Err(if self.sources.is_empty() { SkipReason::Unreadable } else { SkipReason::NoValue });
        let mut dated = false;
        for at in 0..self.clocks.len() {
            if self.clocks[at].read(row, setting.forms) {
                dated = true;
            } else {
                let reason = self.undated(row, at, setting, log)?;
                if reason == SkipReason::Note {
                    outcome = Err(reason);
                }
            }
        }
        if !dated {
            return outcome;
        }
        if self.caption.is_some() {
            self.second_table(log);
        }
        let mut failed = false;
        for at in 0..self.sources.len() {
            match self.read_feed(at, row, setting, log) {
                Ok(()) => outcome = Ok(()),
                Err(reason) => failed |= reason == SkipReason::Unreadable,
            }
        }
        if failed { Err(SkipReason::Unreadable) } else { outcome }
    }

    #[inline]
    fn read_feed(&mut self, at: usize, row: &Row, setting: &Setting, log: &mut Log) -> Outcome {
        let Source { feed, keys, last, .. } = &self.sources[at];
        let (column, volume, chosen) = (feed.column, feed.volume, feed.chosen);
        let cell = row.cell(column);
        let Some(day) = self.clocks[feed.clock].day else { return Err(SkipReason::NoValue) };
        if !cell.ends_with(|c: char| c.is_ascii_digit()) && is_gap(cell) {
            return Err(SkipReason::NoValue);
        }
        let text = match feed.keys.as_slice() {
            [] => "",
            [key] => row.cell(*key),
            several => {
                self.joined.clear();
                for key in several {
                    self.joined.push_str(row.cell(*key));
                    self.joined.push('\n');
                }
                &self.joined
            }
        };
        let place = match keys.get(*last).map(|key| key.next).filter(|next| keys[*next].text == text) {
            Some(predicted) => predicted,
            None => match self.sources[at].places.get(text) {
                Some(place) => *place,
                None => self.add_key(at, text.to_owned(), row, setting, log),
            },
        };
        let source = &mut self.sources[at];
        source.keys[source.last].next = place;
        source.last = place;
        let (scale, ignored) =
            (source.keys[place].scale, if chosen { SkipReason::Unreadable } else { SkipReason::NoValue });
        let track = self.tracks.get_mut(source.keys[place].track).ok_or(ignored)?;
        let log = if chosen { log } else { &mut self.unheard };
        let value = setting.forms.number(row, column, scale, log).map_err(|_| ignored)?.ok_or(SkipReason::NoValue)?;
        let origin = Origin(setting.offset + row.line);
        track.values.push(day, value, origin);
        self.values += 1;
        if let [b'$' | b'A'.., ..] | [.., b'$' | b'A'..] = cell.as_bytes() {
            track.sign = track.sign.or_else(|| number::currency_of(cell));
        }
        if let Some(volume) = volume
            && let Some(lots) = setting.forms.number(row, volume, Scale::Whole, log)?
        {
            track.volumes.push(day, lots, origin);
            self.values += 1;
        }
        Ok(())
    }

    #[cold]
    fn add_key(&mut self, at: usize, text: String, row: &Row, setting: &Setting, log: &mut Log) -> usize {
        let source = &mut self.sources[at];
        let feed = &source.feed;
        let log = if feed.chosen { log } else { &mut self.unheard };
        let role = setting.layout.columns[feed.column].role;
        let is_bare = text.bytes().all(|byte| byte.is_ascii_alphanumeric() || b" -".contains(&byte));
        let mut key = Key { text: text.clone(), is_bare, track: INVALID, scale: Scale::Any, next: source.keys.len() };
        if let Some((meaning, label)) = naming::identify(feed, row, &self.context, setting, log) {
            let symbol = [&meaning, self.context.hinted.as_ref().unwrap_or(&self.context.said)]
                .into_iter()
                .find_map(|said| said.symbol.as_ref());
            key.scale = match symbol {
                _ if role == Role::Volume => Scale::Whole,
                Some(symbol) if matches!(symbol.kind, Kind::Rate | Kind::StandInRate) => Scale::Small,
                Some(symbol) if symbol.kind == Kind::Fx => Scale::of_pair(&symbol.name),
                None if role == Role::Value(RATE)
                    && !meaning.names_anything()
                    && row.cell(feed.column).contains('%') =>
                {
                    Scale::Small
                }
                Some(symbol) if matches!(symbol.kind, Kind::Price(_)) => Scale::PerHundred,
                _ => Scale::Any,
            };
            key.track = self.tracks.len();
            let track = Track::new(meaning, feed.column);
            self.tracks.push(Track {
                label,
                clock: feed.clock,
                chosen: feed.chosen,
                volume_column: feed.volume,
                ..track
            });
        }
        source.places.insert(text, source.keys.len());
        source.keys.push(key);
        source.keys.len() - 1
    }

    /// Why a row has no date in one of its date columns: it is a note, or else it is wrong.
    #[cold]
    fn undated(&mut self, row: &Row, clock: usize, setting: &Setting, log: &mut Log) -> Outcome<SkipReason> {
        let column = self.clocks[clock].column;
        let cell = row.cell(column);
        let from = self.sources.partition_point(|source| source.feed.clock < clock);
        let feeds = self.sources[from..].iter().map(|source| &source.feed).take_while(|feed| feed.clock == clock);
        let has_value = feeds.filter(|feed| feed.chosen).any(|feed| number::is_number(row.cell(feed.column)));
        // Tables side by side are seldom equally long.
        if self.clocks.len() > 1 && !has_value && is_gap(cell) {
            return Ok(SkipReason::NoValue);
        }
        let header = &setting.layout.header;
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
            return Err(log.error(row.line, Code::InvalidRow, message.to_owned()));
        }

        let first = row.cells().find(|cell| !cell.is_empty()).unwrap_or_default();
        let is_total = words(first).iter().take(3).any(|word| among(TOTALS, word));
        let is_caption = cell.ends_with(':') && !cell.contains(|c: char| c.is_ascii_digit());
        if has_value && !is_total && !is_caption {
            return Err(setting.forms.bad_date(row, column, log));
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
            return Err(log.error(row.line, Code::InvalidRow, message));
        }

        let said = setting.aliases.meaning(&crate::log::shortened(first, 300));
        if said.is_specific()
            && said.is_plain()
            && self.sources.iter().all(|source| source.feed.keys.is_empty() && !source.feed.meaning.is_specific())
        {
            self.caption = Some((quoted(first), row.line));
        }
        Ok(SkipReason::Note)
    }

    #[cold]
    fn second_table(&mut self, log: &mut Log) {
        if let Some((caption, line)) = self.caption.take() {
            let message = format!(
                "{caption} starts the rows of another series. Save each as a file of its own, or name each row's series in a column."
            );
            log.error(line, Code::InvalidRow, message);
        }
    }
}
