//! The sums of a period's daily parts, by holding and by month. All are shares of the period's first level.

use super::{AttributionRow, BarKind, MonthAttribution, WaterfallBar};
use crate::basics::{Period, SeriesName, falling};
use crate::report::Grouping;
use crate::report::moves::Moves;
use crate::run::{Index, Run};
use rustc_hash::FxHashMap;

/// The rows that have a bar of their own.
const MOST_BARS: usize = 10;

#[derive(Clone, Copy, Default)]
pub(super) struct Totals {
    pub fx: f64,
    pub interest: f64,
    pub roll: f64,
}

struct MonthSums {
    /// The places of its first level and its last.
    from: usize,
    to: usize,
    /// The part from prices, by group.
    prices: FxHashMap<usize, f64>,
    totals: Totals,
}

pub(super) struct Ledger<'a> {
    run: &'a Run,
    by: Grouping,
    first: usize,
    moves: Moves<'a>,
    names: Vec<String>,
    places: FxHashMap<String, usize>,
    /// Each holding's group, until the month ends.
    group_of: FxHashMap<usize, usize>,
    /// The parts from price, FX and interest, by group and holding.
    parts: FxHashMap<(usize, usize), [f64; 3]>,
    months: Vec<MonthSums>,
}

impl<'a> Ledger<'a> {
    pub fn new(run: &'a Run, by: Grouping, first: usize) -> Ledger<'a> {
        Ledger {
            run,
            by,
            first,
            moves: Moves::new(run),
            names: Default::default(),
            places: Default::default(),
            group_of: Default::default(),
            parts: Default::default(),
            months: Default::default(),
        }
    }

    /// The headline level of day `at`, over that of the period's first.
    fn scale(&self, at: usize) -> f64 {
        let levels = self.run.headline().1;
        levels[at].to_f64() / levels[self.first].to_f64()
    }

    fn group(&mut self, asset: usize, at: usize) -> usize {
        *self.group_of.entry(asset).or_insert_with(|| {
            let name = self.run.group(&mut self.moves.pricer, self.by, asset, at).into_owned();
            *self.places.entry(name).or_insert_with_key(|name| {
                self.names.push(name.clone());
                self.names.len() - 1
            })
        })
    }

    pub fn add_day(&mut self, at: usize) {
        let run = self.run;
        let previous = at - 1;
        let scale = self.scale(at - 1);
        let is_same_month = |month: &mut MonthSums| run.dates[month.to].month() == run.dates[at].month();
        let mut month = self.months.pop_if(is_same_month).unwrap_or_else(|| {
            self.group_of.clear();
            MonthSums { from: previous, to: at, prices: FxHashMap::default(), totals: Totals::default() }
        });
        month.to = at;
        for held in self.moves.of_day(at) {
            let group = self.group(held.asset, previous);
            let parts = held.parts().map(|part| part * scale);
            let sums = self.parts.entry((group, held.asset)).or_default();
            sums.iter_mut().zip(parts).for_each(|(sum, part)| *sum += part);
            *month.prices.entry(group).or_default() += parts[0];
            month.totals.fx += parts[1];
            month.totals.interest += parts[2];
        }
        let growth = |series: SeriesName| run.levels.get(series).map(|levels| levels[at] / levels[previous]);
        if let Some((excess, spot)) = growth(SeriesName::ExcessReturn).zip(growth(SeriesName::Spot)) {
            month.totals.roll += (excess - spot).to_f64() * scale;
        }
        if let Index::Futures(index) = &run.index {
            month.totals.interest += index.interest_of(run, &mut self.moves.pricer, at).to_f64() * scale;
        }
        self.months.push(month);
    }

    pub fn total(&self) -> Totals {
        let sum = |part: fn(&Totals) -> f64| self.months.iter().fold(0.0, |sum, month| sum + part(&month.totals));
        Totals { fx: sum(|totals| totals.fx), interest: sum(|totals| totals.interest), roll: sum(|totals| totals.roll) }
    }

    pub fn rows(&self) -> Vec<AttributionRow> {
        let named = |(&(group, asset), parts): (&(usize, usize), &[f64; 3])| {
            (self.names[group].as_str(), self.run.asset(asset).name, *parts)
        };
        AttributionRow::grouped(self.parts.iter().map(named))
    }

    /// The period's waterfall, and each month in the same parts.
    pub fn bars(&self) -> (Vec<WaterfallBar>, Vec<MonthAttribution>) {
        let price_in = |month: &MonthSums, group: &usize| month.prices.get(group).copied().unwrap_or(0.0);
        let prices: Vec<f64> =
            (0..self.names.len()).map(|group| self.months.iter().map(|month| price_in(month, &group)).sum()).collect();
        let mut shown: Vec<usize> = (0..prices.len()).collect();
        shown.sort_by_cached_key(|each| falling(prices[*each].abs()));
        let others = shown.split_off(MOST_BARS.min(shown.len()));
        shown.sort_by_cached_key(|each| falling(prices[*each]));

        let mut bars: Vec<_> =
            shown.iter().map(|group| (self.names[*group].as_str(), BarKind::Row, vec![*group])).collect();
        bars.extend((!others.is_empty()).then_some(("Others", BarKind::Others, others)));
        bars.extend(self.months.iter().any(|month| month.totals.fx != 0.0).then_some(("FX", BarKind::Fx, Vec::new())));
        bars.extend(self.run.levels.total_return.as_ref().map(|_| ("Interest", BarKind::Interest, Vec::new())));
        let part = |month: &MonthSums, (_, kind, groups): &(&str, BarKind, Vec<usize>)| match kind {
            BarKind::Fx => month.totals.fx,
            BarKind::Interest => month.totals.interest,
            _ => groups.iter().map(|group| price_in(month, group)).sum(),
        };

        let waterfall = bars.iter().scan(0.0, |to, bar| {
            let from = *to;
            let value = self.months.iter().fold(0.0, |sum, month| sum + part(month, bar));
            *to += value;
            Some(WaterfallBar { name: bar.0.to_owned(), kind: bar.1, value, from, to: *to })
        });
        let months = self.months.iter().map(|month| {
            let dates = &self.run.dates;
            let scale = self.scale(month.from);
            MonthAttribution {
                month: dates[month.to].month(),
                period: Period { from: dates[month.from], to: dates[month.to] },
                month_return: self.scale(month.to) / scale - 1.0,
                roll: self.run.has_roll_yield().then_some(month.totals.roll / scale),
                parts: bars.iter().map(|bar| part(month, bar) / scale).collect(),
            }
        });
        (waterfall.collect(), months.collect())
    }
}
