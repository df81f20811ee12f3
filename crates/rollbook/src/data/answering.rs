//! Finds the values that each answer is about, and does with them what it says.

use super::{Answer, Answered, Bond, MarketData, Origin, Point, Series, SeriesId, Subject, Verdict};
use crate::basics::{Code, Date, Notice, Num, counted};

/// The most answers of one kind that a notice spells out.
const MOST_NAMED: usize = 5;
use std::sync::Arc;

impl MarketData {
    /// Whether it has the dated values that an answer is about.
    pub fn has_values_of(&self, answer: &Answer) -> bool {
        self.subjects_of(answer).into_iter().any(|id| self.covered(id, answer).is_some())
    }

    /// The series that an answer may be about.
    pub(super) fn subjects_of(&self, answer: &Answer) -> Vec<SeriesId> {
        let named = self.by_name.get(&answer.name).into_iter().flatten().copied();
        named.filter(|id| answer.from.is_some() && self.series[*id].kind.subject() == answer.what).collect()
    }

    /// Applies `answers` to series that are sorted and still have their repeats, and gives the notices of that.
    pub(super) fn apply(&mut self, mut answers: Vec<Answer>) -> Vec<Notice> {
        let mut applied = Vec::new();
        // An answer may be about values as another left them, and that one may be another file's.
        loop {
            let before = answers.len();
            answers.retain(|answer| {
                let first_row = self.apply_to_values(answer).or_else(|| self.apply_to_terms(answer));
                applied.extend(first_row.map(|origin| (answer.clone(), origin)));
                first_row.is_none()
            });
            if answers.len() == before {
                break;
            }
        }
        applied.sort_by_cached_key(|(answer, _)| (answer.question, answer.verdict.kind(), answer.from));
        let mut notices = Vec::new();
        for alike in applied.chunk_by(|(a, _), (b, _)| (a.question, a.verdict.kind()) == (b.question, b.verdict.kind()))
        {
            let (first, origin) = &alike[0];
            self.answered.push(Answered {
                question: first.question,
                verdict: first.verdict.kind(),
                date: alike.iter().filter_map(|(answer, _)| answer.from).min(),
                count: alike.iter().map(|(answer, _)| answer.count).sum(),
            });
            let message = format!("As you answered, {}.", some_of(alike.iter().map(|(answer, _)| answer.to_string())));
            let (file, line) = self.place(*origin);
            let notice = Notice::info(Code::Answered, message).about(&first.name);
            notices.push(Notice { file: Some(file.to_owned()), line: Some(line), date: first.from, ..notice });
        }
        if !answers.is_empty() {
            let message = format!(
                "An answer has lapsed, since the values that it was about have changed or gone: {}.",
                some_of(answers.iter().map(Answer::values))
            );
            notices.push(Notice::info(Code::AnswerLapsed, message));
        }
        notices
    }

    /// Gives the row of the first value, if the answer is about values that are there.
    fn apply_to_values(&mut self, answer: &Answer) -> Option<Origin> {
        let (id, covered) =
            self.subjects_of(answer).into_iter().find_map(|id| Some((id, self.covered(id, answer)?)))?;
        self.settled_rows.extend(covered.iter().map(|point| (answer.question, id, point.origin.0)));
        let series = Arc::make_mut(&mut self.series[id]);
        let mut changed = Series::new(series.kind, series.name.clone());
        for point in &covered {
            let value = series.value(point);
            match &answer.verdict {
                Verdict::Accept => return Some(point.origin),
                Verdict::LeaveOut => {}
                Verdict::Multiply(factor) => changed.push(point.date, value * *factor, point.origin),
                Verdict::Invert => changed.push(point.date, Num::ONE / value, point.origin),
                Verdict::Rename(_) => changed.push(point.date, value, point.origin),
            }
        }
        let key = |point: &Point| (point.date, point.origin);
        series.points.retain(|point| covered.binary_search_by_key(&key(point), key).is_err());
        if let Verdict::Rename(name) = &answer.verdict {
            changed.name.clone_from(name);
        }
        changed.files.clone_from(&series.files);
        let target = self.merge(changed);
        Arc::make_mut(&mut self.series[target]).sort();
        for id in [id, target].into_iter().filter(|id| self.series[*id].points.is_empty()) {
            Arc::make_mut(&mut self.by_name)
                .entry(self.series[id].name.clone())
                .or_default()
                .retain(|known| *known != id);
        }
        Some(covered[0].origin)
    }

    /// The points that have the values which were asked about, repeats included.
    fn covered(&self, id: SeriesId, answer: &Answer) -> Option<Vec<Point>> {
        let series = &self.series[id];
        let is_meant = |point: &&Point| answer.file.as_ref().is_none_or(|file| self.place(point.origin).0 == file);
        let within: Vec<Point> = series.between(answer.from?, answer.to?).iter().filter(is_meant).copied().collect();
        let mut by_file = within.clone();
        by_file.sort_by_cached_key(|point| self.file_number(point.origin));
        // What was asked about was the day's first value in all files or in one, or one row among a day's several.
        let files = by_file.chunk_by(|a, b| self.file_number(a.origin) == self.file_number(b.origin));
        let rows = within.chunks(1).filter(|_| answer.from == answer.to);
        let daily = |points: &[Point]| -> Vec<(Date, Num)> {
            points.chunk_by(|a, b| a.date == b.date).map(|day| (day[0].date, series.value(&day[0]))).collect()
        };
        let asked = [within.as_slice()].into_iter().chain(files).chain(rows).map(daily).find(|values| {
            let sum: Num = values.iter().map(|(_, value)| *value).sum();
            !values.is_empty() && values.len() == answer.count && sum.to_string() == answer.value
        })?;
        let was_asked = |point: &&Point| {
            asked.binary_search_by_key(&point.date, |(day, _)| *day).is_ok_and(|at| asked[at].1 == series.value(point))
        };
        Some(within.iter().filter(was_asked).copied().collect())
    }

    /// Gives the bond's row, if the answer is about a term that it has.
    fn apply_to_terms(&mut self, answer: &Answer) -> Option<Origin> {
        let is_meant = |bond: &Bond| {
            answer.from.is_none() && bond.id == answer.name && answer.what.term(bond).as_ref() == Some(&answer.value)
        };
        let first = self.bonds.iter().find(|(bond, _)| is_meant(bond))?.1;
        self.bonds.retain(|(bond, _)| answer.verdict != Verdict::LeaveOut || !is_meant(bond));
        for (bond, origin) in self.bonds.iter_mut().filter(|(bond, _)| is_meant(bond)) {
            self.settled_terms.insert((answer.what, origin.0));
            match (&answer.verdict, answer.what) {
                (Verdict::Multiply(factor), Subject::Amount) => bond.amount = bond.amount * *factor,
                (Verdict::Multiply(factor), Subject::Coupon) => bond.coupon = bond.coupon * *factor,
                (Verdict::Rename(name), Subject::Issuer) => bond.issuer.clone_from(name),
                (Verdict::Rename(name), Subject::Currency) => bond.currency = name.parse().unwrap_or(bond.currency),
                _ => {}
            }
        }
        Some(first)
    }

    /// Whether an answer to `question` covers this value of a series.
    pub(crate) fn is_settled(&self, question: Code, id: SeriesId, point: &Point) -> bool {
        !self.settled_rows.is_empty() && self.settled_rows.contains(&(question, id, point.origin.0))
    }

    /// Whether an answer has settled what a warning from reading a file says.
    pub fn has_answered(&self, warning: &Notice) -> bool {
        let is_told =
            |told: &Notice| (told.code, &told.file, &told.contract) == (warning.code, &warning.file, &warning.contract);
        self.suspects.iter().filter(|suspect| !self.settled_rows.is_empty() && is_told(&suspect.notice)).any(
            |suspect| {
                self.settled_rows.iter().any(|(question, id, row)| {
                    let is_named = suspect.name.as_ref().is_none_or(|name| *name == self.series[*id].name);
                    *question == warning.code && is_named && suspect.rows.contains(&Origin(*row))
                })
            },
        )
    }

    /// Whether an answer covers this term of the bond at a place.
    pub(crate) fn is_term_settled(&self, what: Subject, bond: usize) -> bool {
        self.settled_terms.contains(&(what, self.bonds[bond].1.0))
    }
}

impl std::fmt::Display for Answer {
    /// "the EUA-2021-12 price 400 of 2021-03-03: left out".
    fn fmt(&self, f: &mut std::fmt::Formatter) -> std::fmt::Result {
        write!(f, "{}: {}", self.values(), self.verdict.done())
    }
}

impl Answer {
    /// "the EUA-2021-12 price 400 of 2021-03-03".
    fn values(&self) -> String {
        let Answer { name, value, .. } = self;
        let noun = self.what.noun();
        let values = match self.from.zip(self.to) {
            None => format!("the {noun} {value} of {name}"),
            Some((day, _)) if self.count == 1 => format!("the {name} {noun} {value} of {day}"),
            Some((from, to)) => format!("{} of {name} from {from} to {to}", counted(self.count, noun)),
        };
        self.file.iter().fold(values, |values, file| format!("{values} in {file}"))
    }
}

fn some_of(items: impl ExactSizeIterator<Item = String>) -> String {
    let more = items.len().saturating_sub(MOST_NAMED);
    let named = items.take(MOST_NAMED).chain((more > 0).then(|| format!("and {more} more like these")));
    named.collect::<Vec<_>>().join("; ")
}
