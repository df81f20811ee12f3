//! The one way in which a run reads market data. The pricer carries values forward, keeps the age limit, notes what was
//! used, and turns what is absent into a problem and [`Num::UNKNOWN`], so that a day's formulas run to their end and
//! every problem of that day is found.

use super::fx::{FxRoute, Pair};
use super::inputs::Inputs;
use super::log::NoticeLog;
use super::options::Anchor;
use crate::basics::{Code, Date, DayLevels, Month, Notice, Num, SeriesName};
use crate::data::{Kind, Origin, Point, SeriesId, Sourced, count_before};
use crate::doubts::questions;
use rustc_hash::FxHashMap;
use std::sync::Arc;

#[derive(Debug)]
pub(crate) struct Pricer {
    pub inputs: Arc<Inputs>,
    pub log: NoticeLog,
    /// For a projection, the last day whose data is known.
    pub as_of: Option<Date>,
    /// For each series, whether anything was read from it.
    pub used: Vec<bool>,
    /// For each series, where it was last read. Days mostly come in order, so the next point is tried first.
    cursors: Vec<usize>,
    pub routes: Vec<(Pair, Option<FxRoute>)>,
    /// A calculation goes on past a doubt, to find all that it has to ask. These are those that it has met, by their
    /// series and their place among its doubts, each with its day. Any other reader fails at a doubt.
    pub met: Option<FxHashMap<(SeriesId, usize), Date>>,
    /// The day that is being calculated.
    pub today: Date,
    trace: Option<Vec<Sourced>>,
}

impl Pricer {
    pub fn new(inputs: &Arc<Inputs>) -> Pricer {
        let count = inputs.data.series.len();
        Pricer {
            inputs: inputs.clone(),
            log: NoticeLog::default(),
            as_of: inputs.as_of,
            used: vec![false; count],
            cursors: vec![0; count],
            routes: Vec::new(),
            met: None,
            today: Date::FIRST,
            trace: None,
        }
    }

    /// One for a calculation, which has [`Pricer::met`].
    pub fn gathering_doubts(inputs: &Arc<Inputs>) -> Pricer {
        Pricer { met: Some(FxHashMap::default()), ..Pricer::new(inputs) }
    }

    /// Calls `read`, and gives with its answer the place of every value that it read.
    pub fn traced<T>(&mut self, read: impl FnOnce(&mut Pricer) -> T) -> (T, Vec<Sourced>) {
        self.trace = Some(Vec::new());
        (read(self), self.trace.take().unwrap_or_default())
    }

    /// Calls `read`, and leaves what it reads out of any trace.
    pub fn untraced<T>(&mut self, read: impl FnOnce(&mut Pricer) -> T) -> T {
        let trace = self.trace.take();
        let answer = read(self);
        self.trace = trace;
        answer
    }

    /// The latest point on or before `day`, for a look that no level depends on.
    #[inline]
    pub fn peek(&mut self, id: SeriesId, day: Date) -> Option<Point> {
        let points = self.inputs.data.series[id].points.as_slice();
        let cursor = self.cursors[id];
        if cursor + 1 < points.len() && points[cursor + 1].date == day {
            self.cursors[id] = cursor + 1;
            Some(points[cursor + 1])
        } else if cursor < points.len() && points[cursor].date == day {
            Some(points[cursor])
        } else {
            self.seek(id, day)
        }
    }

    fn seek(&mut self, id: SeriesId, day: Date) -> Option<Point> {
        let series = &self.inputs.data.series[id];
        // With one point a day at most, another day is no more points away than it is days away.
        let points = series.points.as_slice();
        let cursor = self.cursors[id];
        let near = match points.get(cursor).map(|point| day - point.date) {
            Some(days @ 0..) => cursor..points.len().min(cursor + days as usize + 1),
            Some(days) => cursor.saturating_sub(days.unsigned_abs() as usize)..cursor,
            None => 0..points.len(),
        };
        self.cursors[id] = (near.start + count_before(&points[near], day + 1)).checked_sub(1)?;
        Some(series.points[self.cursors[id]])
    }

    /// The points from `first` through `last`; none if anything in the series is in doubt.
    pub fn undisputed(&mut self, id: SeriesId, first: Date, last: Date) -> &[Point] {
        let start = self.peek(id, first - 1).map_or(0, |_| self.cursors[id] + 1);
        let rest = &self.inputs.data.series[id].points[start..];
        // Walking through them fetches them from memory sooner than a search would.
        let count = rest.iter().position(|point| point.date > last).unwrap_or(rest.len());
        self.cursors[id] = (start + count).saturating_sub(1);
        if self.inputs.doubts.of(id).is_empty() { &rest[..count] } else { &[] }
    }

    /// The sum of the prices dated `day`, if each is there, above zero and beyond doubt. Whole digits add exactly,
    /// and many times faster than decimals; anything odd is left to [`Pricer::price`].
    pub fn plain_sum(&mut self, ids: &[Option<SeriesId>], day: Date) -> Option<Num> {
        let mut total = 0_i64;
        let mut scale = 0;
        for id in ids {
            let id = (*id)?;
            let point = self.peek(id, day)?;
            let (mut digits, places) = point.digits()?;
            if point.date != day || digits <= 0 || !self.inputs.doubts.of(id).is_empty() {
                return None;
            }
            if places > scale {
                total = total.checked_mul(10_i64.checked_pow(places - scale)?)?;
                scale = places;
            } else if places < scale {
                digits = digits.checked_mul(10_i64.checked_pow(scale - places)?)?;
            }
            total = total.checked_add(digits)?;
            self.used[id] = true;
        }
        Some(Num::new(total, scale))
    }

    /// The latest value on or before `day`, with its date. A value in doubt is a question.
    #[inline]
    pub fn read(&mut self, id: SeriesId, day: Date) -> Option<(Date, Num)> {
        let point = self.peek(id, day)?;
        self.used[id] = true;
        if self.trace.is_some() || !self.inputs.doubts.of(id).is_empty() {
            self.examine(id, &point, day);
        }
        Some((point.date, self.inputs.data.series[id].value(&point)))
    }

    #[cold]
    fn examine(&mut self, id: SeriesId, point: &Point, day: Date) {
        let doubts = &self.inputs.doubts;
        // A projection repeats the last known value, and so whatever is doubtful in it.
        let known = self.as_of.and_then(|as_of| doubts.data.series[id].latest(as_of.min(point.date)));
        for (at, doubt) in
            doubts.of(id).iter().enumerate().filter(|(_, doubt)| doubt.covers(known.unwrap_or(point).date))
        {
            match &mut self.met {
                Some(met) => _ = met.entry((id, at)).or_insert(self.today),
                None => questions(&doubts.data, &[doubt]).into_iter().for_each(|question| self.log.add(question)),
            }
        }
        if self.trace.is_some()
            && let Some((source, trace)) = self.sourced(id, day).zip(self.trace.as_mut())
            && !trace.contains(&source)
        {
            trace.push(source);
        }
    }

    /// The latest value on or before `day`, with the place where it was read.
    pub fn sourced(&mut self, id: SeriesId, day: Date) -> Option<Sourced> {
        let point = self.peek(id, day)?;
        let (series, (file, line)) = (&self.inputs.data.series[id], self.inputs.data.place(point.origin));
        let name = series.name.clone();
        let value = series.value(&point);
        let date = point.date;
        Some(Sourced { name, value, date, carried: date != day, file: file.to_owned(), line })
    }

    /// The value dated `day` itself.
    pub fn exact(&mut self, id: SeriesId, day: Date) -> Option<Num> {
        self.peek(id, day).filter(|point| point.date == day)?;
        self.read(id, day).map(|(_, value)| value)
    }

    /// The figure of `year` in a yearly table.
    pub fn yearly(&mut self, kind: Kind, name: &str, year: i32) -> Option<Num> {
        self.exact(self.inputs.data.id(kind, &name.to_ascii_uppercase())?, Month::new(year, 1).first_day())
    }

    /// The price of `day`, carried from an earlier day if need be: without limit unless `limited`.
    #[inline]
    pub fn price(&mut self, name: &str, id: Option<SeriesId>, day: Date, limited: bool) -> Num {
        match id.and_then(|id| self.read(id, day)) {
            Some((date, price)) if date == day && price.is_positive() => price,
            found => self.odd_price(name, id.zip(found), day, limited),
        }
    }

    #[cold]
    fn odd_price(&mut self, name: &str, found: Option<(SeriesId, (Date, Num))>, day: Date, limited: bool) -> Num {
        let Some((id, (date, price))) = found else {
            let message = format!("{name} has no price on or before {day}. Add its prices, or choose other dates.");
            return self.fail(Notice::error(Code::MissingPrice, message).on(day).about(name));
        };
        if limited && self.inputs.is_too_old(date, day) {
            return self.too_old(Code::MissingPrice, id, date, day);
        }
        // On a closed day, such as a bond index's month end on a Sunday, every price is carried and one notice serves.
        if date != day && self.inputs.calendar.is_open(day) {
            self.carried(Code::CarriedPrice, id, date, day);
        }
        if !price.is_positive() {
            let place = place_of(&self.inputs, id, date);
            self.log.daily(Code::NonPositivePrice, id, date, || {
                let message = format!("{name} is priced at {price} on {date}, and is used as it stands.");
                Notice::warning(Code::NonPositivePrice, message).at(place).about(name)
            });
        }
        price
    }

    pub fn carried(&mut self, code: Code, id: SeriesId, date: Date, day: Date) {
        let inputs = &self.inputs;
        let series = &inputs.data.series[id];
        self.log.daily(code, id, day, || {
            let (file, line) = place_of(inputs, id, date);
            let message =
                format!("{} has no {} on {day}, so that of {date} is carried.", series.name, series.kind.noun());
            Notice { file: Some(file.to_owned()), line: Some(line), ..Notice::info(code, message).about(&series.name) }
        });
    }

    pub fn too_old(&mut self, code: Code, id: SeriesId, date: Date, day: Date) -> Num {
        let inputs = self.inputs.clone();
        let (series, (file, line)) = (&inputs.data.series[id], place_of(&inputs, id, date));
        let lacking = match series.between(day, Date::LAST).first() {
            Some(next) => {
                let (from, to) = (inputs.calendar.shift(date, 1), inputs.calendar.shift(next.date, -1));
                format!("those from {from} to {}", to.max(day))
            }
            None => "later ones".to_owned(),
        };
        let message = format!(
            "{} has no {} for {day}. Its last is of {date} ({file}, line {line}), over {} business days before. Add \
             {lacking}, end the run earlier, or raise the age limit (maxAge).",
            series.name,
            series.kind.noun(),
            inputs.options.age_limit(),
        );
        self.fail(Notice::error(code, message).on(day).about(&series.name))
    }

    /// The first level of each of an index's `series`: the base level, or an anchor's where it gives one.
    pub fn first_levels(&mut self, series: &[SeriesName]) -> DayLevels {
        let options = &self.inputs.options;
        let mut levels = DayLevels::default();
        for name in series {
            *levels.slot(*name) = match &options.anchor {
                Some(anchor) => anchor.levels.get(*name).copied(),
                None => Some(options.base_level.unwrap_or(Num::HUNDRED)),
            };
            if levels.get(*name).is_none() {
                let message = format!("{} is left out, since the anchor gives no level for it.", name.label());
                self.log.add(Notice::info(Code::SeriesLeftOut, message));
            }
        }
        for (name, _) in options.anchor.iter().flat_map(|anchor| anchor.levels.iter()) {
            // A total return that the data cannot give has its own notice, and the other series can go on.
            if !series.contains(&name) && (name != SeriesName::TotalReturn || levels.iter().next().is_none()) {
                let keys: Vec<&str> = series.iter().map(|name| name.key()).collect();
                let reason = format!("this index and data have no such series, only {}", keys.join(", "));
                self.log.add(Anchor::wrong(&format!("levels.{}", name.key()), &reason));
            }
        }
        levels
    }

    /// Records a problem, and gives the number that a formula goes on with.
    pub fn fail(&mut self, problem: Notice) -> Num {
        self.log.add(problem);
        Num::UNKNOWN
    }

    /// `value`, which a formula is about to divide by. `what` names it for the error.
    pub fn above_zero(&mut self, value: Num, what: &str, day: Date) -> Num {
        if value.is_positive() || !value.is_known() { value } else { self.not_above_zero(value, what, day) }
    }

    #[cold]
    fn not_above_zero(&mut self, value: Num, what: &str, day: Date) -> Num {
        let message = format!(
            "{what} is worth {} on {day}, and the formulas need a value above zero. Check that day's prices.",
            value.round(6)
        );
        let problem = Notice::error(Code::NonPositiveValue, message).on(day).about(what);
        let problem = match self.lowest_read(what, day) {
            Some(origin) => problem.at(self.inputs.data.place(origin)),
            None => problem,
        };
        self.fail(problem)
    }

    /// The row of a price or FX rate of zero or less in force on `day`: that of the series `name`, or else the latest.
    fn lowest_read(&self, name: &str, day: Date) -> Option<Origin> {
        let read = self.inputs.data.every_series().zip(&self.used).filter(|(_, used)| **used).map(|(series, _)| series);
        let low = read.filter(|series| matches!(series.kind, Kind::Price(_) | Kind::Fx)).filter_map(|series| {
            let point = series.latest(day).filter(|point| !series.value(point).is_positive())?;
            Some((series.name == name, point.date, point.origin))
        });
        low.max().map(|(.., origin)| origin)
    }
}

fn place_of(inputs: &Inputs, id: SeriesId, date: Date) -> (&str, u32) {
    inputs.data.series[id].on(date).map_or(("", 0), |point| inputs.data.place(point.origin))
}
