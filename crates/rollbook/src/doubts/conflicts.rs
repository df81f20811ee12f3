//! Days on which the files give a series more than one value.

use super::{Doubt, Doubted, Scan, remedy};
use crate::basics::{Code, Notice, Remedy};
use crate::data::{Answer, MarketData, Point, Series, SeriesId, Verdict};

/// The most files that a question offers to choose.
const MOST_FILES: usize = 8;

impl Scan<'_> {
    pub(super) fn conflicts(&mut self) {
        if !self.series.repeats.is_empty() {
            self.find_conflicts();
        }
    }

    /// One doubt for each unbroken stretch of such days.
    #[cold]
    fn find_conflicts(&mut self) {
        let series = self.series;
        let is_disputed = |point: &Point| series.conflicting(point.date).is_some();
        for stretch in series.points.chunk_by(|a, b| is_disputed(a) == is_disputed(b)) {
            let first = &stretch[0];
            let Some(other) = series.conflicting(first.date) else { continue };
            let (file, line) = self.data.place(first.origin);
            let more = match stretch {
                [_, .., last] => format!(" They also differ on each day to {}.", last.date),
                _ => String::new(),
            };
            let message = format!(
                "the {} {} for {} is {} here but {} in {file}, line {line}.{more}",
                series.name,
                series.kind.noun(),
                self.when(first),
                series.written(&other),
                series.written(first),
            );
            let notice = Notice::warning(Code::ConflictingValues, message).at(self.data.place(other.origin));
            self.found.push(Doubt {
                notice: notice.on(first.date).about(&series.name),
                about: Doubted::values(self.id, stretch.to_vec()),
                verdicts: Vec::new(),
            });
        }
    }
}

/// The rows of one disputed day.
struct Dispute<'a> {
    doubt: &'a Doubt,
    id: SeriesId,
    series: &'a Series,
    rows: Vec<Point>,
}

/// To choose a value is to leave out its rivals. So a later correction is one more rival, and is asked about.
pub(super) fn remedies(data: &MarketData, doubts: &[&Doubt]) -> Vec<Remedy> {
    let mut disputes = Vec::new();
    for doubt in doubts {
        let Doubted::Values { id, points, .. } = &doubt.about else { continue };
        let series = &data.series[*id];
        let dispute = |point: &Point| Dispute { doubt, id: *id, series, rows: series.rows_on(point.date).collect() };
        disputes.extend(points.iter().map(dispute));
    }
    let file_of = |point: &Point| data.place(point.origin).0;
    let mut files: Vec<&str> = Vec::new();
    for file in disputes.iter().flat_map(|dispute| &dispute.rows).map(file_of) {
        if files.len() < MOST_FILES && !files.contains(&file) {
            files.push(file);
        }
    }
    let offer = |label: String, answers: Vec<Answer>| remedy(data, label, &doubts[0].notice, answers);
    if files.len() == 1 {
        let earlier = losers(data, &disputes, |rows| rows.first().copied());
        let later = losers(data, &disputes, |rows| rows.last().copied());
        return vec![offer("Use the earlier row".to_owned(), earlier), offer("Use the later row".to_owned(), later)];
    }
    let mut remedies = Vec::new();
    for file in &files {
        let own = |rows: &[Point]| rows.iter().find(|row| file_of(row) == *file).copied();
        remedies.push(offer(format!("Use {file}"), losers(data, &disputes, own)));
    }
    // Two publishers' fixings differ almost every day, and must not alternate.
    if disputes[0].series.kind.has_one_source() {
        let whole = |file: &&str| offer(format!("Use {file} for the whole series"), other_files(data, &disputes, file));
        remedies.extend(files.iter().map(whole));
    }
    remedies
}

/// What leaves out, on each day, the rows that differ from the one that `choose` takes.
fn losers(data: &MarketData, disputes: &[Dispute], choose: impl Fn(&[Point]) -> Option<Point>) -> Vec<Answer> {
    let mut answers = Vec::new();
    for of_series in disputes.chunk_by(|a, b| a.id == b.id) {
        let series = of_series[0].series;
        let mut rows = Vec::new();
        for dispute in of_series {
            let Some(winner) = choose(&dispute.rows) else { continue };
            rows.extend(dispute.rows.iter().filter(|row| series.value(row) != series.value(&winner)));
        }
        answers.extend(leave_out(data, &of_series[0], rows));
    }
    answers
}

/// What leaves out all that files other than `file` have of the series which it disputes with them.
fn other_files(data: &MarketData, disputes: &[Dispute], file: &str) -> Vec<Answer> {
    let is_own = |row: &Point| data.place(row.origin).0 == file;
    let mut answers = Vec::new();
    for of_series in disputes.chunk_by(|a, b| a.id == b.id) {
        let all = of_series[0].series.points.iter().chain(&of_series[0].series.repeats).copied();
        if all.clone().any(|row| is_own(&row)) {
            answers.extend(leave_out(data, &of_series[0], all.filter(|row| !is_own(row)).collect()));
        }
    }
    answers
}

fn leave_out(data: &MarketData, Dispute { doubt, id, series, .. }: &Dispute, mut rows: Vec<Point>) -> Vec<Answer> {
    let file_number = |row: &Point| data.file_number(row.origin);
    rows.sort_by_cached_key(|row| (file_number(row), row.date, row.origin));
    rows.dedup_by(|a, b| (file_number(a), a.date) == (file_number(b), b.date) && series.value(a) == series.value(b));
    // An answer knows a stretch by each day's first row in its file, so a day's further rows are answered one by one.
    let is_first = |row: &Point| {
        series.rows_on(row.date).find(|other| file_number(other) == file_number(row)).map(|first| first.origin)
            == Some(row.origin)
    };
    let mut answers = Vec::new();
    for stretch in rows.chunk_by(|a, b| file_number(a) == file_number(b) && is_first(a) && is_first(b)) {
        let file = Some(data.place(stretch[0].origin).0.to_owned());
        let of_file = doubt.answers_about(data, *id, stretch, &Verdict::LeaveOut);
        answers.extend(of_file.into_iter().map(|answer| Answer { file: file.clone(), ..answer }));
    }
    answers
}
