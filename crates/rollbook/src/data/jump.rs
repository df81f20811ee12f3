//! Values that move too far to be true.

use super::{Point, Series};

/// Half of a hundredfold leaves room for the day's own move.
const FACTOR: f64 = 50.0;

impl Series {
    /// A point's value as a float, quickly.
    #[inline]
    pub fn rough(&self, point: &Point) -> f64 {
        const TENTHS: [f64; 9] = [1.0, 1e-1, 1e-2, 1e-3, 1e-4, 1e-5, 1e-6, 1e-7, 1e-8];
        match point.digits() {
            Some((digits, scale @ 0..9)) => digits as f64 * TENTHS[scale as usize],
            _ => self.long_as_float(point),
        }
    }

    #[cold]
    fn long_as_float(&self, point: &Point) -> f64 {
        self.value(point).to_f64()
    }

    pub(super) fn largest_step(&self) -> f64 {
        let (mut largest, mut before) = (1.0, f64::NAN);
        for value in self.points.iter().map(|point| self.rough(point)).filter(|value| *value > 0.0) {
            if value > before * largest || before > value * largest {
                largest = f64::max(value / before, before / value);
            }
            before = value;
        }
        largest
    }

    /// The first sorted point that is about a hundred times the one before it, or a hundredth, among the pairs that
    /// `counts`; and a sentence that says so of the series `name`.
    pub fn first_jump(&self, name: &str, counts: &dyn Fn(&Point, &Point) -> bool) -> Option<(&Point, String)> {
        let mut before: Option<(&Point, f64)> = None;
        for point in &self.points {
            let value = self.rough(point);
            if value <= 0.0 {
                continue;
            }
            if let Some((earlier, old)) = before
                && (value > old * FACTOR || old > value * FACTOR)
                && counts(earlier, point)
            {
                let message = format!(
                    "{name} {} from {} on {} to {} on {}, about a hundredfold or more. Check for a lost decimal mark \
                     or a change of unit.",
                    if value > old { "jumps" } else { "falls" },
                    self.value(earlier),
                    earlier.date,
                    self.value(point),
                    point.date
                );
                return Some((point, message));
            }
            before = Some((point, value));
        }
        None
    }
}
