use crate::basics::{Date, Notice, Num};
use crate::data::{Answer, MarketData, Point, SeriesId, Subject, Verdict};

/// One reason to doubt some values, and what a user may answer.
#[derive(Clone, Debug)]
pub(crate) struct Doubt {
    /// The warning that gives the reason.
    pub notice: Notice,
    pub about: Doubted,
    pub verdicts: Vec<Verdict>,
}

#[derive(Clone, Debug)]
pub(crate) enum Doubted {
    /// Sorted values of a series, and how many of the first it takes a question to read.
    Values { id: SeriesId, points: Vec<Point>, asked: usize },
    /// A term of the bond at this place.
    Term { bond: usize, what: Subject },
}

impl Doubted {
    pub fn values(id: SeriesId, points: Vec<Point>) -> Doubted {
        Doubted::Values { id, asked: points.len(), points }
    }
}

impl Doubt {
    /// Whether it takes a question to read the value dated `date`.
    pub fn covers(&self, date: Date) -> bool {
        match &self.about {
            Doubted::Values { points, asked, .. } => points[..*asked].binary_search_by_key(&date, |p| p.date).is_ok(),
            Doubted::Term { .. } => false,
        }
    }

    pub fn subject(&self, data: &MarketData) -> Subject {
        match &self.about {
            Doubted::Values { id, .. } => data.series[*id].kind.subject(),
            Doubted::Term { what, .. } => *what,
        }
    }

    pub fn count(&self) -> usize {
        match &self.about {
            Doubted::Values { points, .. } => points.len(),
            Doubted::Term { .. } => 1,
        }
    }

    /// What says `verdict` of just these values.
    pub fn answers(&self, data: &MarketData, verdict: &Verdict) -> Vec<Answer> {
        match &self.about {
            Doubted::Values { id, points, .. } => self.answers_about(data, *id, points, verdict),
            Doubted::Term { bond, what } => {
                let bond = &data.bonds[*bond].0;
                vec![Answer {
                    question: self.notice.code,
                    verdict: verdict.clone(),
                    name: bond.id.clone(),
                    what: *what,
                    file: None,
                    from: None,
                    to: None,
                    count: 1,
                    value: what.term(bond).unwrap_or_default(),
                }]
            }
        }
    }

    /// One answer for each unbroken stretch of sorted `points`.
    pub(super) fn answers_about(
        &self,
        data: &MarketData,
        id: SeriesId,
        points: &[Point],
        verdict: &Verdict,
    ) -> Vec<Answer> {
        let series = &data.series[id];
        let answer = |stretch: &[Point]| Answer {
            question: self.notice.code,
            verdict: verdict.clone(),
            name: series.name.clone(),
            what: series.kind.subject(),
            file: None,
            from: stretch.first().map(|point| point.date),
            to: stretch.last().map(|point| point.date),
            count: stretch.len(),
            value: stretch.iter().map(|point| series.value(point)).sum::<Num>().to_string(),
        };
        points.chunk_by(|a, b| series.between(a.date, b.date).len() == 2).map(answer).collect()
    }
}
