use super::classes::reconcile_classes;
use super::issuers::{alike_issuers, merge_issuers};
use super::outline::Outline;
use super::{Answer, Bond, Candidate, File, Kind, MarketData, Origin, Point, Series, Suspect};
use crate::basics::{Code, Date, Error, Notice, Remedy, counted};
use rustc_hash::FxHashMap;
use std::sync::Arc;

/// Gathers what files hold into [`MarketData`].
///
/// Call [`begin_file`](Self::begin_file) before each file's values and [`end_file`](Self::end_file) after them, then
/// [`settle`](Self::settle) until it is done, and [`finish`](Self::finish).
#[derive(Debug, Default)]
pub struct DataBuilder {
    data: MarketData,
    lines: u32,
    settled: usize,
    is_answered: bool,
    /// Values that a preferred file overrode, by the number of the file that lost them.
    overridden: Vec<usize>,
}

impl DataBuilder {
    /// One that has `data` in it and takes more files. There is none if settling `data` dropped a value that differs,
    /// since a further file could settle it otherwise.
    pub fn after(data: &MarketData) -> Option<DataBuilder> {
        let is_undisputed = data.files.iter().all(|file| !file.prefer && file.answers.is_empty())
            && data.disputed_classes.is_empty()
            && data.every_series().all(|series| series.repeats.is_empty());
        is_undisputed.then(|| DataBuilder {
            data: MarketData { notices: Vec::new(), bond_series: Default::default(), ..data.clone() },
            is_answered: false,
            lines: data.lines,
            settled: 0,
            overridden: vec![0; data.files.len()],
        })
    }

    /// Starts a file. Its line n has the origin `Origin(offset + n)`, with the offset returned here.
    pub fn begin_file(&mut self, name: &str, prefer: bool) -> u32 {
        self.data.files.push(File {
            name: name.to_owned(),
            given_as: name.to_owned(),
            answers: Vec::new(),
            offset: self.lines,
            prefer,
            by_day: false,
        });
        self.overridden.push(0);
        self.lines
    }

    /// Makes the current file win on the days that it has, and leave the other days of FX and rates to other files.
    pub fn prefer_its_days(&mut self) {
        if let Some(file) = self.data.files.last_mut() {
            (file.prefer, file.by_day) = (true, true);
        }
    }

    /// Takes the current file's answers. `given_as` is its name, or that of the archive or workbook that it is a part of,
    /// whose parts all bring the same answers.
    pub fn take_answers(&mut self, given_as: &str, answers: &[Answer]) {
        let [earlier @ .., file] = self.data.files.as_mut_slice() else { return };
        given_as.clone_into(&mut file.given_as);
        if file.name == given_as || earlier.last().is_none_or(|before| before.given_as != given_as) {
            file.answers = answers.to_vec();
        }
    }

    /// Marks values that their file gives reason to doubt.
    pub fn add_suspect(&mut self, suspect: Suspect) {
        self.data.suspects.push(suspect);
    }

    /// How many files have been begun.
    pub fn file_count(&self) -> usize {
        self.data.files.len()
    }

    /// Ends a file of so many lines.
    pub fn end_file(&mut self, lines: u32) {
        self.lines = self.lines.saturating_add(lines).saturating_add(1);
    }

    /// Adds values of the current file, to any that others gave for the same series.
    pub fn add_series(&mut self, mut series: Series) {
        self.take_values(series.kind, &std::mem::take(&mut series.name), &mut series);
    }

    /// The same for the series of this `kind` and `name`. It leaves `values` empty, to be filled again.
    pub fn take_values(&mut self, kind: Kind, name: &str, values: &mut Series) {
        let file = self.data.files.len().saturating_sub(1);
        if values.points.is_empty() {
        } else if let Some(id) = self.data.id(kind, name) {
            let series = Arc::make_mut(&mut self.data.series[id]);
            series.append(values);
            series.files.push(file);
            series.outline = None;
            values.clear();
        } else {
            let mut series = std::mem::replace(values, Series::new(kind, String::new()));
            series.kind = kind;
            series.name = name.to_owned();
            series.files = vec![file];
            self.data.merge(series);
        }
    }

    /// Adds a bond.
    pub fn add_bond(&mut self, bond: Bond, origin: Origin) {
        self.data.bonds.push((bond, origin));
    }

    /// Adds a candidate of an annual review.
    pub fn add_candidate(&mut self, candidate: Candidate, origin: Origin) {
        self.data.candidates.push((candidate, origin));
    }

    /// Sorts about `budget` values and finds their repeats and conflicts. True once all are done.
    pub fn settle(&mut self, budget: usize) -> bool {
        if !std::mem::replace(&mut self.is_answered, true) {
            self.apply_answers();
        }
        let mut done = 0;
        while done < budget && self.settled < self.data.series.len() {
            if self.data.series[self.settled].outline.is_none() {
                self.rework(self.settled, |builder, series| {
                    done += series.points.len();
                    if series.files.len() > 1 || !series.is_in_order() {
                        series.sort();
                        builder.apply_preference(series);
                        drop_repeats(series);
                    }
                    series.points.shrink_to_fit();
                    series.outline = Some(Outline::of(series));
                });
            }
            self.settled += 1;
        }
        self.settled == self.data.series.len()
    }

    /// Takes a series out, so that `change` has both it and the builder.
    fn rework(&mut self, id: usize, change: impl FnOnce(&mut DataBuilder, &mut Series)) {
        let mut series =
            std::mem::replace(Arc::make_mut(&mut self.data.series[id]), Series::new(Kind::Fx, String::new()));
        change(self, &mut series);
        *Arc::make_mut(&mut self.data.series[id]) = series;
    }

    /// Answers are about the values that preferred files leave, and come before repeats are dropped.
    fn apply_answers(&mut self) {
        let answers: Vec<Answer> = self.data.files.iter().flat_map(|file| file.answers.iter().cloned()).collect();
        let mut answered: Vec<usize> = answers.iter().flat_map(|answer| self.data.subjects_of(answer)).collect();
        answered.sort_unstable();
        answered.dedup();
        for id in answered {
            self.rework(id, |builder, series| {
                series.sort();
                builder.apply_preference(series);
                series.outline = None;
            });
        }
        let notices = self.data.apply(answers);
        self.data.notices.extend(notices);
    }

    /// A preferred file wins day by day; for FX and rates it wins the whole series, since two publishers' fixings
    /// must not alternate, unless it is preferred on its days alone.
    fn apply_preference(&mut self, series: &mut Series) {
        let data = &self.data;
        if !series.files.iter().any(|file| data.files[*file].prefer) {
            return;
        }
        // A correction of some days comes before a file that is preferred as a whole, and before an earlier correction.
        let rank = |point: &Point| {
            let number = data.file_number(point.origin);
            if data.files[number].by_day { 2 + number } else { usize::from(data.files[number].prefer) }
        };
        let whole = series.points.iter().find(|point| series.kind.has_one_source() && rank(point) == 1);
        let (mut kept, mut dropped) = (Vec::new(), Vec::new());
        for day in series.points.chunk_by(|a, b| a.date == b.date) {
            let best = day.iter().map(rank).fold(usize::from(whole.is_some()), usize::max);
            let winner = day.iter().find(|point| rank(point) == best);
            for point in day {
                if rank(point) == best {
                    kept.push(*point);
                } else if winner.is_none_or(|winner| series.value(winner) != series.value(point)) {
                    self.overridden[data.file_number(point.origin)] += 1;
                }
            }
            dropped.extend(winner.is_none().then_some(day[0].date));
        }
        let warning = whole.and_then(|first| series_replaced(data, series, first, &kept, &dropped));
        self.data.notices.extend(warning);
        series.points = kept;
    }

    /// The data, with `notices` from reading it; or every problem, if there is one among them or in the data.
    pub fn finish(mut self, mut notices: Vec<Notice>) -> Result<MarketData, Error> {
        self.settle(usize::MAX);
        let mut data = self.data;
        notices.retain(|notice| !data.has_answered(notice));
        notices.extend(std::mem::take(&mut data.notices));
        for (file, count) in data.files.iter().zip(self.overridden).filter(|(_, count)| *count > 0) {
            let message = format!("a preferred file overrides {} of this one.", counted(count, "value"));
            notices.push(Notice::info(Code::Overridden, message).in_file(&file.name));
        }
        settle_bonds(&mut data, &mut notices);
        settle_candidates(&mut data, &mut notices);
        if notices.iter().any(Notice::is_error) {
            notices.retain(Notice::is_error);
            let mut files = FxHashMap::default();
            for (at, name) in data.file_names().enumerate() {
                files.entry(name).or_insert(at);
            }
            let place = |notice: &Notice| files.get(notice.file.as_deref()?).copied();
            let mut placed: Vec<_> = notices.into_iter().map(|notice| (place(&notice), notice)).collect();
            placed.sort_by_cached_key(|(file, value)| (*file, value.line));
            return Err(placed.into_iter().map(|(_, notice)| notice).collect());
        }
        Ok(MarketData { notices, lines: self.lines, ..data })
    }
}

/// The warning that a series which a preferred file replaced, from its `first` point on, has become shorter or thinner.
/// Two publishers' holidays differ a little, which is no loss.
fn series_replaced(
    data: &MarketData,
    series: &Series,
    first: &Point,
    kept: &[Point],
    dropped: &[Date],
) -> Option<Notice> {
    let from = kept.first()?.date;
    let to = kept.last()?.date;
    let lost_from = *dropped.first()?;
    let lost_to = *dropped.last()?;
    (lost_from < from || lost_to > to || dropped.len() * 10 > kept.len()).then(|| {
        let message = format!(
            "as the preferred file it replaces the whole {} series, which is left with {} from {from} to {to}. That \
             drops {} of other files, from {lost_from} to {lost_to}. To correct some days alone, prefer this file on \
             its own days only.",
            series.name,
            counted(kept.len(), "rate"),
            counted(dropped.len(), "day"),
        );
        let file = data.place(first.origin).0;
        let by_day =
            Remedy::hint(format!("Prefer {file} on its own days only"), data.answers_of(file).0, "preferDays", true);
        Notice::warning(Code::SeriesReplaced, message).in_file(file).about(&series.name).with([by_day])
    })
}

/// Keeps each day's first point. If any day's values disagree, all the others are kept as repeats.
fn drop_repeats(series: &mut Series) {
    let disagree = |pair: &[Point]| pair[0].date == pair[1].date && series.value(&pair[0]) != series.value(&pair[1]);
    if series.points.windows(2).any(disagree) {
        let days = series.points.chunk_by(|a, b| a.date == b.date);
        series.repeats = days.flat_map(|day| &day[1..]).copied().collect();
    }
    series.points.dedup_by_key(|point| point.date);
}

/// Sorts `records` by `key` and keeps one for each. A preferred file's record wins; other disagreements are errors.
fn one_each<T>(
    data: &MarketData,
    mut records: Vec<(T, Origin)>,
    key: impl Fn(&T) -> (i32, &str),
    agree: impl Fn(&T, &T) -> bool,
    notices: &mut Vec<Notice>,
) -> Vec<(T, Origin)> {
    let plain = |origin| !data.files[data.file_number(origin)].prefer;
    records.sort_by_cached_key(|(record, origin)| (key(record).0, key(record).1.to_owned(), plain(*origin)));
    records.dedup_by(|repeat, first| {
        let same = key(&repeat.0) == key(&first.0);
        if same && !agree(&repeat.0, &first.0) {
            let ((file, line), name) = (data.place(first.1), key(&first.0).1);
            let notice = if plain(repeat.1) == plain(first.1) {
                let message = format!("{name} has other terms in {file}, line {line}. Keep one of the two rows.");
                let files = [file, data.place(repeat.1).0];
                let prefer = |file| Remedy::hint(format!("Prefer {file}"), data.answers_of(file).0, "prefer", true);
                let is_choice = files[0] != files[1] && plain(first.1);
                Notice::error(Code::ConflictingValues, message)
                    .with(files.into_iter().filter(|_| is_choice).map(prefer))
            } else {
                Notice::info(Code::Overridden, format!("{file}, line {line} overrides the terms of {name}."))
            };
            notices.push(notice.at(data.place(repeat.1)).about(name));
        }
        same
    });
    records
}

fn settle_candidates(data: &mut MarketData, notices: &mut Vec<Notice>) {
    let candidates = std::mem::take(&mut data.candidates);
    data.candidates = one_each(data, candidates, |candidate| (candidate.year, &candidate.root), Candidate::eq, notices);
}

fn settle_bonds(data: &mut MarketData, notices: &mut Vec<Notice>) {
    let mut bonds = std::mem::take(&mut data.bonds);
    notices.extend(merge_issuers(data, &mut bonds));
    reconcile_classes(data, &mut bonds);
    data.bonds = one_each(data, bonds, |bond| (0, &bond.id), Bond::has_terms_of, notices);
    data.alike_issuers = alike_issuers(data);
}
