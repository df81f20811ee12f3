//! The search of one series for values in doubt.

use super::{Doubt, Doubted, apart};
use crate::basics::{Code, Notice, Num};
use crate::data::{Kind, MarketData, Point, Series, SeriesId, Suspect, Verdict};

/// How near a value must come to what is usual, for a moved decimal mark to explain it.
const NEAR: f64 = 1.6;

pub(super) struct Scan<'a> {
    pub data: &'a MarketData,
    pub id: SeriesId,
    pub series: &'a Series,
    pub found: Vec<Doubt>,
}

impl<'a> Scan<'a> {
    pub fn new(data: &'a MarketData, id: SeriesId) -> Scan<'a> {
        Scan { data, id, series: &data.series[id], found: Vec::new() }
    }

    /// A value's day, or its year.
    pub fn when(&self, point: &Point) -> String {
        if self.series.kind.is_yearly() { point.date.year().to_string() } else { point.date.to_string() }
    }

    /// Doubts those of `points` that no answer covers. `why` goes on from "the price of the day is 400,". Besides
    /// being left out or accepted, they may be multiplied by `factor`.
    pub fn doubt(&mut self, code: Code, points: &[Point], why: &str, factor: Option<Num>) {
        let points = self.unsettled(code, points.iter());
        let (series, Some(first)) = (self.series, points.first()) else { return };
        let more = match points.as_slice() {
            [_, .., last] => format!(" So it goes on, in {} values to {}.", points.len(), self.when(last)),
            _ => String::new(),
        };
        let noun = series.kind.noun();
        let value = series.value(first);
        let message = format!("the {} {noun} of {} is {value}, {why}.{more}", series.name, self.when(first));
        let notice =
            Notice::warning(code, message).at(self.data.place(first.origin)).on(first.date).about(&series.name);
        let verdicts = factor.map(Verdict::Multiply).into_iter().chain([Verdict::LeaveOut, Verdict::Accept]).collect();
        self.found.push(Doubt { notice, about: Doubted::values(self.id, points), verdicts });
    }

    fn unsettled<'p>(&self, code: Code, points: impl Iterator<Item = &'p Point>) -> Vec<Point> {
        points.filter(|point| !self.data.is_settled(code, self.id, point)).copied().collect()
    }

    /// What a file itself gave reason to doubt, if that is of this series.
    #[cold]
    pub fn suspect(&mut self, suspect: &Suspect) {
        let series = self.series;
        if matches!(series.kind, Kind::Volume(_)) || suspect.name.as_ref().is_some_and(|name| *name != series.name) {
            return;
        }
        let is_meant = |point: &&Point| point.date >= suspect.from && suspect.rows.contains(&point.origin);
        let points = self.unsettled(suspect.notice.code, series.points.iter().filter(is_meant));
        if !points.is_empty() {
            let notice = suspect.notice.clone().about(&series.name);
            let about = Doubted::values(self.id, points);
            self.found.push(Doubt { notice, about, verdicts: suspect.verdicts.clone() });
        }
    }
}

/// The power of ten, other than 1, that brings `value` near to `usual`.
pub(super) fn shift(value: f64, usual: f64) -> Option<Num> {
    let power = (usual / value).log10().round();
    let is_near = apart(value * 10_f64.powf(power), usual) < NEAR;
    (is_near && (1.0..=12.0).contains(&power.abs())).then(|| power_of_ten(power as i32))
}

pub(super) fn power_of_ten(power: i32) -> Num {
    if power < 0 { Num::new(1, power.unsigned_abs()) } else { Num::from(10).pow(power.unsigned_abs()) }
}
