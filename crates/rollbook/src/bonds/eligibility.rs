//! Which bonds qualify at a rebalancing, and why.

use super::criteria::{Criterion, criteria};
use super::rule::{Rule, RuleVerdict};
use crate::basics::{Calendar, Date, Dated};
use crate::data::{Bond, BondSeries};
use crate::definition::BondRules;
use crate::pricing::Pricer;

/// The rules as they apply at one rebalancing.
pub(crate) struct Screen<'a> {
    pub rules: &'a BondRules,
    pub date: Date,
    pub lock_out: Date,
    /// The day whose prices count: the rebalancing, but for a projection.
    pub priced_on: Date,
    pub(super) month_start: Date,
    pub(super) next_month_end: Date,
    pub(super) criteria: Vec<Criterion<'a>>,
}

impl<'a> Screen<'a> {
    pub fn new(versions: &'a Dated<Date, BondRules>, calendar: &Calendar, date: Date) -> Screen<'a> {
        let rules = versions.at(date);
        let month = date.month();
        Screen {
            rules,
            date,
            lock_out: calendar.shift(calendar.last_in(month), -(rules.lock_out_days as i32)),
            priced_on: date,
            month_start: month.first_day(),
            next_month_end: (month + 1).last_day(),
            criteria: criteria(rules, date),
        }
    }

    /// The same rules on what is known at the close of an earlier day.
    pub fn known_by(self, day: Date) -> Screen<'a> {
        Screen { lock_out: self.lock_out.min(day), priced_on: day, month_start: day.month().first_day(), ..self }
    }

    pub fn qualifies(&self, pricer: &mut Pricer, bond: &Bond, series: &BondSeries) -> bool {
        self.criteria.iter().all(|criterion| criterion.passes(self, pricer, bond, series))
    }

    /// Its criteria, in the order of the document.
    pub fn in_order(&self) -> Vec<&Criterion<'a>> {
        let mut criteria: Vec<_> = self.criteria.iter().collect();
        criteria.sort_by_cached_key(|criterion| criterion.named().0);
        criteria
    }

    /// Every criterion's verdict, in that order.
    pub fn verdicts(&self, pricer: &mut Pricer, bond: &Bond, series: &BondSeries) -> Vec<RuleVerdict> {
        let verdict = |criterion: &Criterion| {
            let (rule, title) = criterion.named();
            let passed = criterion.passes(self, pricer, bond, series);
            RuleVerdict { rule, title: title.to_owned(), passed, detail: criterion.detail(self, pricer, bond, series) }
        };
        self.in_order().into_iter().map(verdict).collect()
    }

    /// The names of the rules that a bond fails.
    pub fn failures(&self, pricer: &mut Pricer, bond: &Bond, series: &BondSeries) -> Vec<&'static str> {
        let failed = self.criteria.iter().filter(|criterion| !criterion.passes(self, pricer, bond, series));
        failed.map(|criterion| criterion.named().1).collect()
    }

    /// Whether a bond passes `rule`, as it does any that the index lacks.
    pub fn passes(&self, pricer: &mut Pricer, rule: Rule, bond: &Bond, series: &BondSeries) -> bool {
        let own = self.criteria.iter().find(|criterion| criterion.named().0 == rule);
        own.is_none_or(|criterion| criterion.passes(self, pricer, bond, series))
    }

    pub fn is_priced(&self, pricer: &mut Pricer, series: &BondSeries) -> bool {
        series.priced(pricer, self.priced_on).is_some_and(|date| date >= self.month_start)
    }
}
