//! The mistakes that users make, as they show in one file's sorted series. A run asks before it reads such values.

use super::FileSeries;
use super::pair_direction::{UpsideDown, upside_down};
use crate::diagnostics::Diagnostics;
use crate::symbol::{Aliases, Symbol};
use rollbook::data::{Kind, Point, Series, Verdict};
use rollbook::{Code, Contract, Currency, Date, Notice, Num};
use std::hash::{Hash, Hasher};

pub const CONTINUOUS: &str = " A continuous front-month series cannot give a true roll: it splices one contract to the next, \
    so the gap between them counts as a return, and the index needs both prices on each day of a roll. Download each \
    contract's own prices.";

/// First and last months, as YYYYMM.
pub type MonthRanges = &'static [(i32, i32)];

/// When rates in dollars, euros and pounds were all well above 0.2%; and when the dollar's alone were.
const HIGH_RATES: MonthRanges = &[(195501, 200808), (202211, 999912)];
const HIGH_DOLLAR_RATES: MonthRanges = &[(201701, 202002), (202205, 202210)];
/// When each was at least 0.15% from zero.
const MODEST_RATES: [(&str, MonthRanges); 4] = [
    ("TBILL", &[(201601, 201612), (202202, 202204)]),
    ("EFFR", &[(201601, 201612), (202204, 202204)]),
    ("SONIA", &[(200809, 202002), (202201, 202210)]),
    ("ESTR", &[(201910, 202206)]),
];

const LEAVE_OR_ACCEPT: &[Verdict] = &[Verdict::LeaveOut, Verdict::Accept];

pub fn during(ranges: MonthRanges, day: Date) -> bool {
    let (year, month, _) = day.ymd();
    ranges.iter().any(|(first, last)| (*first..=*last).contains(&(year * 100 + month as i32)))
}

pub struct Check<'a> {
    pub series: &'a FileSeries,
    pub symbol: &'a Symbol,
    pub aliases: &'a Aliases,
    pub offset: u32,
    pub diagnostics: &'a mut Diagnostics,
}

impl Check<'_> {
    pub fn run(&mut self) {
        match self.symbol.kind {
            Kind::Price(_) => self.contract(),
            Kind::Fx => self.direction(),
            Kind::Rate | Kind::StandInRate => self.fractions(),
            _ => {}
        }
    }

    /// Doubts the series, `from` a point on or else throughout.
    fn doubt(&mut self, from: Option<&Point>, code: Code, message: String, verdicts: &[Verdict]) {
        let notice = Notice { date: from.map(|point| point.date), ..Notice::warning(code, message) };
        let line = from.map_or(0, |point| point.origin.0 - self.offset);
        self.diagnostics.doubt(line, notice.about(&self.symbol.name), verdicts);
    }

    fn contract(&mut self) {
        let FileSeries { meaning, values, sign, .. } = self.series;
        let name = &self.symbol.name;
        let contract = name.parse::<Contract>().ok();
        let product = contract.as_ref().and_then(|contract| self.aliases.product(&contract.root));
        if let Some(expected) = product.map(|product| product.currency) {
            let sign = sign.filter(|sign| *sign != Currency::USD || !expected.to_string().ends_with('D'));
            if let Some(stated) = [meaning.currency, sign].into_iter().flatten().find(|stated| *stated != expected) {
                let message = format!(
                    "the prices are stated in {stated}, but {name} trades in {expected}. Download them unconverted."
                );
                self.doubt(None, Code::CurrencyMismatch, message, LEAVE_OR_ACCEPT);
            }
        }
        let (Some(first), Some(last)) = (values.points.first(), values.points.last()) else { return };
        let month = contract.filter(|_| product.is_some()).map(|contract| contract.month);
        // Power settles finally a few days into the next month.
        let grace = if product.is_some_and(|product| product.month.is_some()) { 0 } else { 10 };
        let late = month.map_or(&[][..], |month| values.between(month.last_day() + grace + 1, Date::LAST));
        let still_moves = late.len() > 20 && late.iter().any(|point| values.value(point) != values.value(last));
        let starts_too_early =
            month.is_some_and(|month| month - first.date.month() > if grace == 0 { 126 } else { 240 });
        if meaning.continuous || still_moves || starts_too_early {
            let message = format!(
                "{name} looks like a continuous series, with prices from {} to {}.{CONTINUOUS}",
                first.date, last.date
            );
            self.doubt(None, Code::ContinuousSeries, message, LEAVE_OR_ACCEPT);
        }
        if let Some(point) = late.first() {
            let count = rollbook::counted(late.len(), "price");
            let message = format!(
                "{name} has {count} after its expiry, from {} on. Check that the file is this contract's.",
                point.date
            );
            self.doubt(Some(point), Code::PriceAfterExpiry, message, LEAVE_OR_ACCEPT);
        }
    }

    fn direction(&mut self) {
        let name = &self.symbol.name;
        if let Some(UpsideDown { base, quote, is_usual_order }) = upside_down(name, &self.series.values) {
            let side = if is_usual_order { "below" } else { "above" };
            let inverse = format!("{quote}{base}");
            let message = format!("{name} is {quote} for one {base}, but these rates are {side} 1, as {inverse} is.");
            self.doubt(None, Code::InvertedPair, message, &[Verdict::Invert, Verdict::Accept]);
        }
    }

    fn fractions(&mut self) {
        let values = &self.series.values;
        let name = self.symbol.name.as_str();
        let largest = values.points.iter().map(|point| values.rough(point).abs()).fold(0.0, f64::max);
        if largest == 0.0 || largest >= 0.23 {
            return;
        }
        let is_dollar = matches!(name, "TBILL" | "EFFR" | "SOFR");
        let is_high =
            |point: &Point| during(HIGH_RATES, point.date) || (is_dollar && during(HIGH_DOLLAR_RATES, point.date));
        let is_modest =
            |point: &Point| MODEST_RATES.iter().any(|(own, ranges)| *own == name && during(ranges, point.date));
        // Even near zero, the dollar's rates are published to three decimals and seldom stay under 0.01.
        let is_too_fine = |point: &Point| is_dollar && values.value(point).round(3) != values.value(point);
        let is_far_below = |point: &Point| {
            is_high(point) || (largest < 0.06 && is_modest(point)) || (largest < 0.003 && is_too_fine(point))
        };
        if values.points.iter().any(is_far_below) {
            let message = format!(
                "the {name} rates look like fractions, since real ones were far higher then. They are read as percent, \
                 where 5.25 means 5.25%."
            );
            self.doubt(None, Code::RateAsFraction, message, &[Verdict::Multiply(Num::HUNDRED), Verdict::Accept]);
        }
    }
}

/// "weekly" or "monthly", if nearly all of a series' steps are so long.
pub fn sparseness(values: &Series) -> Option<&'static str> {
    let steps = || values.points.windows(2).map(|pair| pair[1].date - pair[0].date).filter(|days| *days > 0);
    let (mut all, mut weeks, mut months) = (0, 0, 0);
    for days in steps() {
        all += 1;
        weeks += usize::from(days > 4);
        months += usize::from(days > 24);
    }
    (all > 2 && weeks * 5 > all * 4).then_some(if months * 2 > all { "monthly" } else { "weekly" })
}

/// What tells one file's only series from another's.
pub struct Fingerprint {
    pub name: String,
    pub hash: u64,
}

impl Fingerprint {
    /// None for a series so short or flat that another could match it by chance.
    pub fn of(values: &Series, name: &str) -> Option<Fingerprint> {
        let first = values.value(values.points.first()?);
        let mut hasher = rustc_hash::FxHasher::default();
        values.points.iter().for_each(|point| (point.date, values.value(point).to_f64().to_bits()).hash(&mut hasher));
        let is_telling = values.points.len() > 2 && values.points.iter().any(|point| values.value(point) != first);
        is_telling.then(|| Fingerprint { name: name.to_owned(), hash: hasher.finish() })
    }
}
