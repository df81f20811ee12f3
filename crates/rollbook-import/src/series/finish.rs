//! Sorts, checks and reports named tracks, and hands them to the engine.

use super::checks::{Check, Fingerprint, sparseness};
use super::{Clock, Track};
use crate::layout::Layout;
use crate::log::Log;
use crate::symbol::Aliases;
use crate::words::Role;
use crate::{Detail, FileReport, SeriesReport};
use rollbook::data::{DataBuilder, Kind, Point, Series};
use rollbook::{Code, Notice, counted};

/// How many series a load lists for a file, and for each file once it has many.
const LISTED: usize = 200;
const LISTED_OF_MANY: usize = 10;
const MANY_FILES: usize = 20;
const SPARKLINE: usize = 40;

#[derive(Default)]
pub struct Finish {
    /// Those before `next` have given up their values.
    pub tracks: Vec<Track>,
    next: usize,
    clocks: Vec<Clock>,
    offset: u32,
    is_single: bool,
    intraday: usize,
    /// The first price series that is not daily, and whether any is.
    sparse: Option<(String, &'static str)>,
    has_daily_prices: bool,
    /// The columns whose volumes a run would use.
    volume_columns: Vec<usize>,
    pub fingerprint: Option<Fingerprint>,
    /// Whether anything went to the engine.
    pub used: bool,
}

impl Finish {
    pub fn new(mut tracks: Vec<Track>, clocks: Vec<Clock>, offset: u32) -> Finish {
        let mut volume_columns = Vec::new();
        for track in tracks.iter_mut().filter(|track| !track.values.points.is_empty()) {
            if track.symbol.as_ref().is_some_and(|symbol| !matches!(symbol.kind, Kind::Price(_))) {
                (track.volume_column, track.volumes) = (None, super::unnamed());
            }
            volume_columns.extend(track.volume_column.filter(|column| volume_columns.last() != Some(column)));
        }
        let is_single = tracks.iter().filter(|track| track.is_used()).count() == 1;
        // What a run would use comes first.
        let others: Vec<Track> = tracks.extract_if(.., |track| !track.chosen).collect();
        tracks.extend(others);
        Finish { tracks, clocks, offset, is_single, volume_columns, ..Finish::default() }
    }

    /// Finishes tracks of about `budget` values in all. True once none is left.
    pub fn step(
        &mut self,
        budget: usize,
        layout: &Layout,
        aliases: &Aliases,
        builder: &mut DataBuilder,
        report: &mut FileReport,
        log: &mut Log,
    ) -> bool {
        let (mut done, listed) = (0, if builder.file_count() > MANY_FILES { LISTED_OF_MANY } else { LISTED });
        let mut tracks = std::mem::take(&mut self.tracks);
        while let Some(track) = tracks.get_mut(self.next).filter(|_| done < budget) {
            self.next += 1;
            if track.values.points.is_empty() {
                continue;
            }
            done += track.values.points.len() + track.volumes.points.len() + 50;
            let is_volume =
                layout.table.is_none() && !track.chosen && layout.columns[track.column].role == Role::Volume;
            self.tidy(track, is_volume);
            report.series_count += 1;
            if log.detail == Detail::Inspect || report.series.len() < listed {
                let mut series = describe(track, layout, log.detail);
                if !track.chosen && (is_volume || self.volume_columns.contains(&track.column)) {
                    (series.kind, series.chosen) = ("volume".to_owned(), self.volume_columns.contains(&track.column));
                }
                report.series.push(series);
            }
            if track.chosen {
                self.check(track, aliases, log);
                self.hand_over(track, builder);
            }
        }
        self.tracks = tracks;
        if self.next == self.tracks.len() {
            self.conclude(log);
        }
        self.next == self.tracks.len()
    }

    fn tidy(&mut self, track: &mut Track, is_volume: bool) {
        for (series, add_up) in [(&mut track.values, is_volume), (&mut track.volumes, true)] {
            let clock = self.clocks.get(track.clock);
            clock.inspect(|clock| clock.shift(series, self.offset));
            series.sort();
            let dropped = clock.map_or(0, |clock| clock.close_days(series, add_up, self.offset));
            self.intraday += if track.chosen && !add_up { dropped } else { 0 };
        }
    }

    fn check(&mut self, track: &Track, aliases: &Aliases, log: &mut Log) {
        if log.detail == Detail::Inspect {
            self.disagreements(&track.values, log);
        }
        let Some(symbol) = &track.symbol else { return };
        Check { track, symbol, aliases, offset: self.offset, log }.run();
        let is_price = matches!(symbol.kind, Kind::Price(_));
        if self.is_single && (is_price || matches!(symbol.kind, Kind::Fx | Kind::Rate)) {
            self.fingerprint = Fingerprint::of(&track.values, &symbol.name);
        }
        if is_price && self.has_daily_prices {
            return;
        }
        match (symbol.kind, sparseness(&track.values)) {
            // Far contracts trade seldom, so prices count as sparse only if all in the file are.
            (Kind::Price(_), Some(how)) => drop(self.sparse.get_or_insert((symbol.name.clone(), how))),
            (Kind::Price(_), None) => self.has_daily_prices = track.values.points.len() > 3,
            (Kind::Rate | Kind::StandInRate, Some("weekly")) if symbol.name == "TBILL" => {}
            (Kind::Fx | Kind::Rate | Kind::StandInRate, Some(how)) => warn_sparse(&symbol.name, how, log),
            _ => {}
        }
    }

    /// A run reports conflicts itself, by whether it needs the value. A look at one file must show them too.
    fn disagreements(&self, series: &Series, log: &mut Log) {
        for pair in series.points.windows(2).filter(|pair| pair[0].date == pair[1].date) {
            let [first, second] = [0, 1].map(|at| (series.value(&pair[at]), pair[at].origin.0 - self.offset));
            if first.0 != second.0 {
                let message = format!(
                    "the value for {} is {} here but {} on line {}. Remove one.",
                    pair[0].date, second.0, first.0, first.1
                );
                log.add(second.1, Notice::warning(Code::ConflictingValues, message).on(pair[0].date));
            }
        }
    }

    fn hand_over(&mut self, track: &mut Track, builder: &mut DataBuilder) {
        let Track { symbol: Some(symbol), values, volumes, sign, .. } = track else { return };
        (values.fixing, *sign) = (symbol.fixing, None);
        builder.take_values(symbol.kind, &symbol.name, values);
        if let Kind::Price(source) = symbol.kind {
            builder.take_values(Kind::Volume(source), &symbol.name, volumes);
        }
        self.used = true;
    }

    fn conclude(&mut self, log: &mut Log) {
        if self.intraday > 0 {
            let earlier = counted(self.intraday, "earlier value");
            log.info(Code::IntradayRows, format!("some days have several times. Each day's last value is used in place of {earlier}, and any volumes are added up."));
        }
        if let Some((name, how)) = self.sparse.take().filter(|_| !self.has_daily_prices) {
            warn_sparse(&name, how, log);
        }
    }
}

fn warn_sparse(name: &str, how: &str, log: &mut Log) {
    let message = format!(
        "{name} looks like {how} data. The index needs daily values and would carry old ones between them. Download it again by day."
    );
    log.add(0, Notice::warning(Code::SparseDates, message).about(name));
}

fn describe(track: &Track, layout: &Layout, detail: Detail) -> SeriesReport {
    let series = &track.values;
    let days: Vec<&Point> = series.points.chunk_by(|a, b| a.date == b.date).map(|day| &day[0]).collect();
    let shown = days.len().min(SPARKLINE);
    let listed = if detail == Detail::Inspect { days.as_slice() } else { &[] };
    let name = |column: usize| layout.columns.get(column).map(|column| column.name.clone());
    let kind = track
        .symbol
        .as_ref()
        .map_or("price", |symbol| if symbol.kind == Kind::Fx { "FX rate" } else { symbol.kind.noun() });
    SeriesReport {
        symbol: track.symbol.as_ref().map(|symbol| symbol.name.clone()),
        column: name(track.column).unwrap_or_default(),
        label: Some(track.label.clone()).filter(|label| !label.is_empty()),
        chosen: track.chosen,
        kind: kind.to_owned(),
        count: days.len() as u32,
        first: days.first().map(|point| point.date),
        last: days.last().map(|point| point.date),
        sparkline: (0..shown)
            .map(|at| series.value(days[at * (days.len() - 1) / (shown - 1).max(1)]).to_f64())
            .collect(),
        volume_column: track.volume_column.and_then(name),
        dates: listed.iter().map(|point| point.date).collect(),
        values: listed.iter().map(|point| series.value(point)).collect(),
    }
}
