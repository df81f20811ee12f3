//! Seeded randomness, and the price paths that every sample is drawn from.

use rollbook::Date;

/// A stream of numbers that depends on its name alone, so a market looks the same in every index. Released links name
/// the samples, so the stream must never change, as a library's may.
pub(super) struct Random(u32);

impl Random {
    /// Seeded with the name's FNV-1a hash.
    pub fn new(name: &str) -> Random {
        Random(name.bytes().fold(2_166_136_261, |hash, letter| (hash ^ u32::from(letter)).wrapping_mul(16_777_619)))
    }

    /// Between 0 and 1, both excluded (a 32-bit xorshift).
    fn uniform(&mut self) -> f64 {
        self.0 ^= self.0 << 13;
        self.0 ^= self.0 >> 17;
        self.0 ^= self.0 << 5;
        (f64::from(self.0) + 0.5) / 2f64.powi(32)
    }

    pub fn between(&mut self, low: f64, high: f64) -> f64 {
        low + (high - low) * self.uniform()
    }

    /// Close to a standard normal.
    pub fn normal(&mut self) -> f64 {
        (self.uniform() + self.uniform() + self.uniform() - 1.5) * 2.0
    }

    pub fn pick<T: Copy>(&mut self, choices: &[T]) -> T {
        choices[(self.uniform() * choices.len() as f64) as usize]
    }
}

/// A day that the samples name.
pub(super) fn day(year: i32, month: u32, day: u32) -> Date {
    Date::new(year, month, day).expect("the samples name real days")
}

/// A date as a year with a fraction.
pub(super) fn in_years(day: Date) -> f64 {
    1970.0 + f64::from(day - Date::EPOCH) / 365.25
}

/// Years and their values, joined by straight lines and flat beyond the ends.
pub(super) type Trend = &'static [(f64, f64)];

pub(super) const FLAT: Trend = &[(0.0, 1.0)];

pub(super) fn trend_on(trend: Trend, day: Date) -> f64 {
    let year = in_years(day);
    match trend.iter().position(|(at, _)| *at > year) {
        Some(0) => trend[0].1,
        None => trend[trend.len() - 1].1,
        Some(next) => {
            let ((from_year, from), (to_year, to)) = (trend[next - 1], trend[next]);
            from + (to - from) * (year - from_year) / (to_year - from_year)
        }
    }
}

/// A price for each day that wanders around `trend`, with a yearly `volatility` that comes in calm and wild spells.
pub(super) fn wander(name: &str, days: &[Date], trend: Trend, volatility: f64) -> Vec<f64> {
    let mut random = Random::new(name);
    let mut away = 0.0_f64;
    let mut mood = 0.0_f64;
    let price = |day: &Date| {
        mood = 0.97 * mood + 0.07 * random.normal();
        away = 0.992 * away + volatility / 16.0 * mood.exp() * random.normal();
        trend_on(trend, *day) * away.exp()
    };
    days.iter().map(price).collect()
}
