use super::outline::Outline;
use crate::basics::{Date, Num};

/// Where a value was read: a line, counted through all the files of one [`MarketData`](super::MarketData).
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Origin(pub u32);

/// What a series measures. With a name, it is the series' key.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Kind {
    /// A contract's settlement, or a bond's clean price.
    Price(Source),
    /// A contract's lots traded.
    Volume(Source),
    /// A currency pair.
    Fx,
    /// An interest rate, in percent.
    Rate,
    /// A rate that serves only where the real one is absent, as the bill market's does for the auction's.
    StandInRate,
    /// A constituent's target, in percent, dated 1 January of its year.
    Weight,
    /// A market's multiplier, in units priced in whole currency, dated 1 January of its year.
    Multiplier,
    /// A hub's load in MWh, dated 1 January of its year.
    Load,
    /// A hub's pounds of carbon dioxide per MWh, dated 1 January of its year.
    Intensity,
    /// The days on which a market is disrupted.
    Disruption,
    /// A bond's [`Rating`](super::Rating) scores from one agency; 0 withdraws.
    Rating(super::Agency),
    /// A bond's new amount outstanding.
    Amount,
    /// A bond's new coupon rate.
    Coupon,
    /// A bond's call, with its price.
    Call,
    /// A bond's default.
    Default,
}

impl Kind {
    /// The word for it in a message.
    pub fn noun(self) -> &'static str {
        match self {
            Kind::Price(Source::Opis) => "OPIS price",
            _ => self.subject().noun(),
        }
    }

    /// Whether a series must not alternate between publishers, whose figures differ almost every day.
    pub(crate) fn has_one_source(self) -> bool {
        matches!(self, Kind::Fx | Kind::Rate | Kind::StandInRate)
    }

    /// Whether values belong to years rather than days.
    pub fn is_yearly(self) -> bool {
        matches!(self, Kind::Weight | Kind::Multiplier | Kind::Load | Kind::Intensity)
    }
}

/// Who priced a contract.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Source {
    /// The exchange, or any vendor of its prices.
    Exchange,
    /// The Oil Price Information Service.
    Opis,
}

impl Source {
    /// Every source.
    pub const ALL: [Source; 2] = [Source::Exchange, Source::Opis];

    /// What files call it. The exchange goes without saying.
    pub fn name(self) -> Option<&'static str> {
        (self == Source::Opis).then_some("OPIS")
    }

    /// The one that a word of a file names.
    pub fn named(word: &str) -> Option<Source> {
        Source::ALL.into_iter().find(|source| source.name().is_some_and(|name| name.eq_ignore_ascii_case(word)))
    }
}

/// One value of a series in 16 bytes. [`Series::value`] gives the number.
#[derive(Clone, Copy, Debug)]
pub struct Point {
    /// The day.
    pub date: Date,
    /// The line that it came from.
    pub origin: Origin,
    /// Digits above and scale in the low five bits; or, with the scale [`WIDE`], a place in the list of long numbers.
    packed: i64,
}

const WIDE: i64 = 31;

impl Point {
    /// The digits and scale of its number, unless that is a long one.
    #[inline]
    pub fn digits(self) -> Option<(i64, u32)> {
        if self.packed & WIDE == WIDE { None } else { Some((self.packed >> 5, (self.packed & WIDE) as u32)) }
    }
}

/// Dated values. In [`MarketData`](super::MarketData) they are sorted, with one a day.
#[derive(Clone, Debug)]
pub struct Series {
    /// What is measured.
    pub kind: Kind,
    /// The canonical contract, pair, rate, market or bond.
    pub name: String,
    /// The values.
    pub points: Vec<Point>,
    /// Who fixed an FX rate, where that is known and is not the 4 pm London fixing.
    pub fixing: Option<&'static str>,
    /// If any day has values that disagree, every value but each day's first, sorted by date.
    pub(crate) repeats: Vec<Point>,
    /// The files that gave values, by number.
    pub(crate) files: Vec<usize>,
    /// There is one once it is settled.
    pub(crate) outline: Option<Outline>,
    wide: Vec<Num>,
}

impl Series {
    /// A series with no values yet.
    pub fn new(kind: Kind, name: String) -> Series {
        Series {
            kind,
            name,
            points: Vec::new(),
            fixing: None,
            repeats: Vec::new(),
            files: Vec::new(),
            outline: None,
            wide: Vec::new(),
        }
    }

    /// Adds a value, in any order.
    pub fn push(&mut self, date: Date, value: Num, origin: Origin) {
        let packed = match value.parts() {
            Some((digits, scale)) if digits.unsigned_abs() < 1 << 58 => digits << 5 | i64::from(scale),
            _ => {
                self.wide.push(value);
                (self.wide.len() as i64 - 1) << 5 | WIDE
            }
        };
        self.push_packed(date, packed, origin);
    }

    /// Adds the value [`Num::new`] of up to 17 `digits` and a `scale` of up to 28, without making it first.
    #[inline(always)]
    pub fn push_digits(&mut self, date: Date, (digits, scale): (i64, u32), origin: Origin) {
        self.push_packed(date, digits << 5 | i64::from(scale), origin);
    }

    #[inline(always)]
    fn push_packed(&mut self, date: Date, packed: i64, origin: Origin) {
        if self.points.len() == self.points.capacity() {
            self.grow();
        }
        self.points.push(Point { date, origin, packed });
    }

    /// Thousands of series grow side by side, and doubling each would waste as much as they hold.
    #[cold]
    fn grow(&mut self) {
        let count = self.points.len();
        self.points.reserve_exact(if count < 400 { count + 8 } else { count / 5 });
    }

    /// Adds the values of another series.
    pub fn append(&mut self, other: &Series) {
        for point in &other.points {
            match point.digits() {
                Some(_) => self.push_packed(point.date, point.packed, point.origin),
                None => self.push(point.date, other.value(point), point.origin),
            }
        }
        self.fixing = self.fixing.or(other.fixing);
    }

    /// Drops the values, and keeps their room.
    pub(crate) fn clear(&mut self) {
        self.points.clear();
        self.wide.clear();
    }

    /// The number of one of this series' points.
    #[inline]
    pub fn value(&self, point: &Point) -> Num {
        match point.packed & WIDE {
            WIDE => self.wide.get((point.packed >> 5) as usize).copied().unwrap_or(Num::UNKNOWN),
            scale => Num::new(point.packed >> 5, scale as u32),
        }
    }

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

    /// A point's value as a table has it.
    pub(crate) fn written(&self, point: &Point) -> String {
        match (self.kind, self.value(point)) {
            (Kind::Rating(agency), score) => {
                let rating = score.parts().and_then(|(score, _)| super::Rating::from_score(score));
                rating.map_or("withdrawn", |rating| rating.written_by(agency)).to_owned()
            }
            (_, value) => value.to_string(),
        }
    }

    /// Puts the points in order of date, and of line within a date.
    pub fn sort(&mut self) {
        if !self.is_in_order() {
            self.points.sort_unstable_by_key(|point| (point.date, point.origin.0));
        }
    }

    /// Whether the points are in order, with one a day.
    pub(crate) fn is_in_order(&self) -> bool {
        self.points.is_sorted_by(|a, b| a.date < b.date)
    }

    /// Whether its first values are all those of `other`, from the same lines.
    pub(super) fn starts_with(&self, other: &Series) -> bool {
        let is_same = |(a, b): (&Point, &Point)| (a.date, a.origin, a.packed) == (b.date, b.origin, b.packed);
        self.points.len() >= other.points.len()
            && self.points.iter().zip(&other.points).all(is_same)
            && self.wide.starts_with(&other.wide)
    }

    /// The latest point dated on or before `day`.
    pub fn latest(&self, day: Date) -> Option<&Point> {
        self.between(Date::FIRST, day).last()
    }

    /// The point dated `day`.
    pub fn on(&self, day: Date) -> Option<&Point> {
        self.latest(day).filter(|point| point.date == day)
    }

    /// The points dated from `first` through `last`.
    pub fn between(&self, first: Date, last: Date) -> &[Point] {
        let points = &self.points[..count_before(&self.points, last + 1)];
        if first <= Date::FIRST { points } else { points.get(count_before(&self.points, first)..).unwrap_or_default() }
    }

    /// The point dated `day`, and then that day's repeats.
    pub(crate) fn rows_on(&self, day: Date) -> impl Iterator<Item = Point> {
        let repeats = &self.repeats[count_before(&self.repeats, day)..count_before(&self.repeats, day + 1)];
        self.on(day).into_iter().chain(repeats).copied()
    }

    /// A value that disagrees with the point dated `day`.
    pub(crate) fn conflicting(&self, day: Date) -> Option<Point> {
        let first = self.value(self.on(day)?);
        self.rows_on(day).find(|row| self.value(row) != first)
    }
}

/// How many of the sorted `points` are dated before `day`.
pub(crate) fn count_before(points: &[Point], day: Date) -> usize {
    points.partition_point(|point| point.date < day)
}
