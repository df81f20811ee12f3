//! Daily values that move too far to be true.

use super::scan::shift;
use super::{Doubted, Scan, apart, median, times};
use crate::basics::{Code, Date};
use crate::data::Point;
use std::ops::RangeInclusive;

/// The factor by which a price, or an FX rate, may move at most.
pub(crate) const JUMP: f64 = 5.0;
pub(crate) const FX_JUMP: f64 = 1.5;
/// The most values that can lie between a jump and its reversal.
const LONGEST_SPIKE: usize = 3;
/// Two values further apart than so many days may differ by any factor.
const LONGEST_STEP: i32 = 45;
/// A lasting move of this factor may be a change of unit, which puts all that follows it in doubt.
const ANOTHER_UNIT: f64 = 8.0;
/// The contracts on each side that say how a market moved.
const NEIGHBOURS: usize = 3;
/// A bond below this price is in distress, and can do anything. From so many days before its default, it can
/// swing, and collapse on its last day.
const DISTRESSED: f64 = 20.0;
const BEFORE_DEFAULT: i32 = 45;
/// A bond's lasting fall is believed up to this factor.
const COLLAPSE: f64 = 50.0;

/// How far a kind of value may move from one to the next.
#[derive(Clone, Copy)]
pub(super) struct Limits {
    /// The factor of a move that is undone, or that its market's other contracts do not share.
    pub reversed: f64,
    /// The factor of any move.
    pub lasting: f64,
    /// A difference that is never too much.
    pub slack: f64,
    /// For a bond, the day of its default.
    pub distress: Option<Date>,
}

pub(super) const FUTURES: Limits = Limits { reversed: 2.0, lasting: JUMP, slack: 0.0, distress: None };
pub(super) const MAJOR_PAIRS: Limits = Limits { reversed: 1.15, lasting: 1.15, ..FUTURES };
pub(super) const OTHER_PAIRS: Limits = Limits { lasting: FX_JUMP, ..MAJOR_PAIRS };
/// Rates come near zero, where any factor is a small move.
pub(super) const RATES: Limits = Limits { reversed: 5.0, slack: 1.0, ..FUTURES };

impl Scan<'_> {
    /// Looks at the values within `range` but zero.
    pub(super) fn jumps(&mut self, range: &RangeInclusive<f64>, limits: Limits) {
        if self.series.outline.as_ref().is_none_or(|outline| outline.largest_step > limits.reversed) {
            self.find_jumps(range, limits);
        }
    }

    #[cold]
    fn find_jumps(&mut self, range: &RangeInclusive<f64>, limits: Limits) {
        let series = self.series;
        let size = |point: &Point| series.rough(point).abs();
        let is_sound = |point: &&Point| range.contains(&series.rough(point)) && size(point) > 0.0;
        let points: Vec<Point> = series.points.iter().filter(is_sound).copied().collect();
        let is_step = |a: &Point, b: &Point| {
            apart(size(a), size(b)) > limits.reversed && (size(a) - size(b)).abs() > limits.slack
        };
        // The value before an accepted jump, to which the series may come back unasked.
        let mut left: Option<&Point> = None;
        let mut at = 1;
        while let Some(point) = points.get(at) {
            let previous = &points[at - 1];
            let is_near_default = limits.distress.is_some_and(|default| point.date >= default - BEFORE_DEFAULT);
            let is_distressed = (limits.distress.is_some() && size(previous).max(size(point)) < DISTRESSED)
                || (is_near_default && apart(size(previous), size(point)) <= limits.lasting);
            let is_opening_accepted = at <= LONGEST_SPIKE && left.is_none() && self.is_accepted(previous);
            if !is_step(previous, point)
                || point.date - previous.date > LONGEST_STEP
                || is_distressed
                || is_opening_accepted
                || left.take().is_some_and(|left| !is_step(left, point))
            {
                at += 1;
                continue;
            }
            if self.is_accepted(point) {
                left = Some(previous);
                at += 1;
                continue;
            }
            let is_back = |later: &usize| {
                let value = size(&points[*later]);
                is_step(&points[later - 1], &points[*later]) && apart(value, size(previous)) < apart(value, size(point))
            };
            let back = (at + 1..points.len()).find(is_back);
            let stretch = &points[at..back.unwrap_or(points.len())];
            let factor = apart(size(previous), size(point));
            let is_collapse = limits.distress.is_some()
                && size(point) < size(previous)
                && (stretch.len() > 1 || is_near_default)
                && factor < COLLAPSE;
            let reason = match back {
                Some(back) if stretch.len() <= LONGEST_SPIKE => {
                    format!(", and the move is undone on {}", points[back].date)
                }
                _ if self.moves_alone(previous, point, limits) => {
                    ", and its market's other contracts do not move with it".to_owned()
                }
                _ if factor > limits.lasting && !is_collapse => String::new(),
                _ => {
                    at += 1;
                    continue;
                }
            };
            // A few first values that all the later ones do not bear out are the ones in doubt.
            if back.is_none() && at <= LONGEST_SPIKE && stretch.len() > at {
                self.doubt_jump(&points[..at], point, &reason, at);
                at += 1;
            } else {
                let is_all_asked = stretch.len() <= LONGEST_SPIKE || factor >= ANOTHER_UNIT;
                self.doubt_jump(stretch, previous, &reason, if is_all_asked { stretch.len() } else { 1 });
                at += stretch.len() + 1;
            }
        }
    }

    fn is_accepted(&self, point: &Point) -> bool {
        self.data.is_settled(Code::PriceJump, self.id, point)
    }

    /// Doubts `wrong` for being far from `right`. A run is asked if it reads one of the first `count`.
    fn doubt_jump(&mut self, wrong: &[Point], right: &Point, reason: &str, count: usize) {
        let series = self.series;
        let (value, usual) = (series.rough(&wrong[0]).abs(), series.rough(right).abs());
        let why = format!("{} the {} of {}{reason}", times(value, usual), series.value(right), right.date);
        let known = self.found.len();
        self.doubt(Code::PriceJump, wrong, &why, shift(value, usual));
        if let Some(Doubted::Values { asked, .. }) = self.found.get_mut(known).map(|doubt| &mut doubt.about) {
            *asked = count.min(*asked);
        }
    }

    fn moves_alone(&self, from: &Point, to: &Point, limits: Limits) -> bool {
        let moves = self.data.neighbours(self.id, NEIGHBOURS).filter_map(|id| {
            let other = &self.data.series[id];
            let level = |point: &Point| other.on(point.date).map(|own| other.rough(own)).filter(|value| *value > 0.0);
            Some(level(to)? / level(from)?)
        });
        let own = self.series.rough(to) / self.series.rough(from);
        median(moves).is_some_and(|usual| apart(own, usual) > limits.reversed)
    }
}
