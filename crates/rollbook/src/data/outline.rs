//! What every run asks of a whole series, worked out once.

use super::Series;
use crate::basics::DaySet;

#[derive(Clone, Debug)]
pub(crate) struct Outline {
    /// The largest factor between one value other than zero and the next, signs aside.
    pub largest_step: f64,
    pub lowest: f64,
    pub highest: f64,
    /// The days that have a value.
    pub days: DaySet,
}

impl Outline {
    /// That of a sorted series.
    pub(super) fn of(series: &Series) -> Outline {
        let days = DaySet::of_sorted(series.points.iter().map(|point| point.date));
        let mut outline = Outline { largest_step: 1.0, lowest: f64::INFINITY, highest: f64::NEG_INFINITY, days };
        let mut before = f64::NAN;
        for value in series.points.iter().map(|point| series.rough(point)) {
            // Plain comparisons are quicker in WebAssembly than `min` and `max`, which look out for NaN.
            if value < outline.lowest {
                outline.lowest = value;
            }
            if value > outline.highest {
                outline.highest = value;
            }
            let size = value.abs();
            if size > 0.0 {
                if size > before * outline.largest_step || before > size * outline.largest_step {
                    outline.largest_step = f64::max(size / before, before / size);
                }
                before = size;
            }
        }
        outline
    }
}
