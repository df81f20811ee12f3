//! Daily values that move too far to be true.

use super::{Findings, apart, median, times};
use crate::basics::{Code, Contract, Date, Notice};
use crate::data::{Kind, MarketData, Point, Series, Source};
use crate::run::unfinished::UnfinishedRun;

/// The factor by which a price must move for a warning: if the move is undone or its curve stays behind, and otherwise.
const REVERSED_JUMP: f64 = 2.0;
pub(crate) const JUMP: f64 = 5.0;
/// The same for an FX rate.
const REVERSED_FX_JUMP: f64 = 1.15;
pub(crate) const FX_JUMP: f64 = 1.5;
/// The most values that can lie between a jump and its reversal.
const LONGEST_SPIKE: usize = 3;
/// Two values further apart than so many days may differ by any factor.
const LONGEST_STEP: i32 = 45;
/// How many days before the start a price or a volume can set weights.
const LOOK_BACK: i32 = 550;
/// A day's volume may be this many times that of the contract's next busiest day.
const BUSIEST: f64 = 20.0;

pub(super) fn jumps(run: &UnfinishedRun, found: &mut Findings) {
    let (Some(&first), Some(&last)) = (run.dates.first(), run.dates.last()) else { return };
    let data = &run.pricer.inputs.data;
    let traded_from = if data.all(Kind::Volume(Source::Exchange)).any(|(id, _)| run.pricer.used[id]) {
        first - LOOK_BACK
    } else {
        first
    };
    for (series, _) in data.series.iter().zip(&run.pricer.used).filter(|(_, used)| **used) {
        let mut scan = Scan { series, found, from: traded_from, to: last };
        match series.kind {
            Kind::Price(_) => scan.levels(data, (REVERSED_JUMP, JUMP)),
            Kind::Fx => scan.levels(data, (REVERSED_FX_JUMP, FX_JUMP)),
            Kind::Rate | Kind::StandInRate => Scan { from: first, ..scan }.rates(),
            Kind::Volume(_) => scan.volumes(),
            _ => {}
        }
    }
}

/// One series, and the days on which the run may have read it.
struct Scan<'a, 'b> {
    series: &'a Series,
    found: &'a mut Findings<'b>,
    from: Date,
    to: Date,
}

impl<'a> Scan<'a, '_> {
    /// The points that may have been read, and a few on either side.
    fn points(&self) -> &'a [Point] {
        let points = self.series.points.as_slice();
        let [from, to] = [self.from, self.to].map(|day| points.partition_point(|point| point.date <= day));
        &points[from.saturating_sub(1 + LONGEST_SPIKE)..points.len().min(to + LONGEST_SPIKE)]
    }

    fn warn(&mut self, code: Code, point: &Point, why: String) {
        let series = self.series;
        if point.date <= self.to && series.latest(self.from).is_none_or(|first| first.date <= point.date) {
            let (name, noun, value) = (&series.name, series.kind.noun(), series.value(point));
            let message = format!(
                "the {name} {noun} of {} is {value}, {why}. It is used as it stands: check that row.",
                point.date
            );
            let notice = Notice::warning(code, message).at(self.found.data.place(point.origin));
            self.found.add(notice.on(point.date).about(name), &[]);
        }
    }

    /// "about 10 times the 25.1 of 2021-03-04".
    fn against(&self, point: &Point, other: &Point) -> String {
        let series = self.series;
        format!("{} the {} of {}", times(series.rough(point), series.rough(other)), series.value(other), other.date)
    }

    fn levels(&mut self, data: &MarketData, (reversed, alone): (f64, f64)) {
        let series = self.series;
        if series.points.len() > 1 && series.outline.as_ref().is_some_and(|outline| outline.largest_step < reversed) {
            return;
        }
        let points = self.points();
        if let [only] = points {
            let usual = median(curve(data, series).filter_map(|other| level_on(other, only.date)));
            let value = series.rough(only);
            if let Some(usual) = usual.filter(|usual| value > 0.0 && apart(value, *usual) > alone) {
                self.warn(Code::PriceJump, only, format!("{} its market's other contracts", times(value, usual)));
            }
        }
        let (mut at, mut before) = (0, None::<(usize, f64)>);
        while at < points.len() {
            // A value of zero or less has its own warning.
            let (here, value) = (at, series.rough(&points[at]));
            at += 1;
            if value <= 0.0 {
                continue;
            }
            let Some((earlier, old)) = before.replace((here, value)) else { continue };
            let (previous, point) = (&points[earlier], &points[here]);
            if (value <= old * reversed && old <= value * reversed) || point.date - previous.date > LONGEST_STEP {
                continue;
            }
            let is_back = |later: &Point| {
                let later = series.rough(later);
                later > 0.0 && apart(later, value) > reversed && apart(later, old) < apart(later, value)
            };
            if let Some(more) = points[at..].iter().take(LONGEST_SPIKE).position(is_back) {
                for wrong in &points[here..at + more] {
                    let why = format!(
                        "{}, and the move is undone on {}",
                        self.against(wrong, previous),
                        points[at + more].date
                    );
                    self.warn(Code::PriceJump, wrong, why);
                }
                (at, before) = (at + more, Some((earlier, old)));
                continue;
            }
            // A first value that the following ones do not bear out is the one in doubt.
            let (wrong, right) = if earlier == 0 && at < points.len() { (previous, point) } else { (point, previous) };
            let moves = curve(data, series)
                .filter_map(|other| Some(level_on(other, point.date)? / level_on(other, previous.date)?));
            if median(moves).is_some_and(|usual| apart(value / old, usual) > reversed) {
                let why =
                    format!("{}, and its market's other contracts do not move with it", self.against(wrong, right));
                self.warn(Code::PriceJump, wrong, why);
            } else if apart(value, old) > alone {
                self.warn(Code::PriceJump, wrong, self.against(wrong, right));
            }
        }
    }

    /// Rates pass through zero, so a jump is one of over a percentage point that also halves or doubles the rate.
    fn rates(&mut self) {
        let (series, points) = (self.series, self.points());
        let is_far = |a: &Point, b: &Point| {
            let (x, y) = (series.rough(a), series.rough(b));
            (x - y).abs() > 1.0
                && (x * y <= 0.0 || apart(x.abs(), y.abs()) > REVERSED_JUMP)
                && (a.date - b.date).abs() <= LONGEST_STEP
        };
        for (at, point) in points.iter().enumerate().filter(|_| points.len() > 2) {
            // At either end, the two nearest values stand for the neighbours.
            let three = &points[at.saturating_sub(1).min(points.len() - 3)..][..3];
            let mut others = three.iter().filter(|other| other.date != point.date);
            if let (Some(a), Some(b)) = (others.next(), others.next())
                && is_far(point, a)
                && is_far(point, b)
                && !is_far(a, b)
            {
                let why =
                    format!("where it is {} on {} and {} on {}", series.value(a), a.date, series.value(b), b.date);
                self.warn(Code::OutlyingValue, point, why);
            }
        }
    }

    fn volumes(&mut self) {
        let series = self.series;
        let mut busy: Vec<&Point> = series.points.iter().filter(|point| series.rough(point) > 0.0).collect();
        // In a contract that seldom trades, any day may be far the busiest.
        if busy.len() >= 20 {
            let (busiest, next, _) = busy.select_nth_unstable_by(1, |a, b| series.rough(b).total_cmp(&series.rough(a)));
            if series.rough(busiest[0]) > BUSIEST * series.rough(next) {
                self.warn(
                    Code::OutlyingValue,
                    busiest[0],
                    format!("{}, the next busiest day", self.against(busiest[0], next)),
                );
            }
        }
    }
}

/// The prices of the other contracts of a contract's market.
fn curve<'a>(data: &'a MarketData, series: &'a Series) -> impl Iterator<Item = &'a Series> {
    let root = series.name.parse::<Contract>().ok().map(|contract| contract.root + "-");
    let all = if root.is_some() { data.series.as_slice() } else { &[] };
    all.iter().filter(move |other| {
        other.kind == series.kind
            && other.name != series.name
            && root.as_ref().is_some_and(|root| other.name.starts_with(root))
    })
}

fn level_on(series: &Series, day: Date) -> Option<f64> {
    series.on(day).map(|point| series.rough(point)).filter(|value| *value > 0.0)
}
