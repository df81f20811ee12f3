//! What an index holds on schedule, whatever the prices.

use crate::basics::{Calendar, Date, Month, Period};
use crate::definition::{FuturesRules, InterestMethod, Roll, Timing};
use crate::futures::universe::{InstrumentId, Universe};
use crate::futures::weighting::{Close, RebalancingKind, WeightingScheme, scheme};
use crate::pricing::{Inputs, Pricer, Requirements};

impl Roll {
    /// The steps done after the close of a roll month's business day `k`, which is 0 on the strike day.
    pub(crate) fn steps_after(&self, k: u32) -> u32 {
        (k + u32::from(self.timing == Timing::SameDay)).min(self.days)
    }
}

/// A run's contracts and its way of weighting them.
#[derive(Debug)]
pub(crate) struct RollSchedule {
    pub rules: FuturesRules,
    pub universe: Universe,
    pub scheme: Box<dyn WeightingScheme>,
}

impl RollSchedule {
    pub fn new(rules: &FuturesRules, inputs: &Inputs) -> RollSchedule {
        let universe = Universe::new(rules, inputs);
        RollSchedule { rules: rules.clone(), scheme: scheme(rules, &universe), universe }
    }

    /// Whether the index has cash, so that its worth is its total return level and not that of its contracts.
    pub fn has_cash(&self) -> bool {
        self.rules.interest.method == InterestMethod::CashAndCollateral
    }

    pub fn rebalancing_in(&self, month: Month) -> RebalancingKind {
        self.scheme.rebalancing_in(&self.universe, month)
    }

    /// The latest month with a new basket that began on or before `day`, and the business days since its strike.
    pub fn position(&self, calendar: &Calendar, day: Date) -> (Month, u32) {
        let this = day.month();
        let month = (this - 12)
            .through(this)
            .rfind(|month| self.rebalancing_in(*month) != RebalancingKind::None)
            .unwrap_or(this);
        (month, calendar.days(month.first_day(), day).count() as u32)
    }

    /// The steps done on schedule after the close of business day `k` of `month`.
    pub fn steps(&self, month: Month, k: u32) -> u32 {
        if self.rebalancing_in(month) == RebalancingKind::Roll {
            self.rules.roll.steps_after(k)
        } else {
            self.rules.roll.days
        }
    }

    /// The month for which a basket is struck at the close of `day`.
    pub fn struck_for(&self, calendar: &Calendar, day: Date) -> Option<Month> {
        let next = calendar.shift(day, 1).month();
        (next != day.month() && self.rebalancing_in(next) != RebalancingKind::None).then_some(next)
    }

    /// Whether a strike for `month` changes the holdings at that very close.
    pub fn strike_takes_effect(&self, month: Month) -> bool {
        self.has_cash() || self.steps(month, 0) > 0
    }

    /// The contracts whose prices `day` reads. `run` is the days of the run.
    fn priced_on(&mut self, pricer: &mut Pricer, day: Date, run: Period) -> Vec<InstrumentId> {
        let inputs = pricer.inputs.clone();
        let (month, k) = self.position(&inputs.calendar, day);
        let mut baskets = vec![(month, day)];
        // A first day earns no return, and so reads nothing that was sold at its close.
        if self.steps(month, k.saturating_sub(u32::from(day > run.from))) < self.rules.roll.days {
            baskets.push((month - 1, day));
        }
        if self.universe.opis.as_ref().is_some_and(|(_, last)| *last == day) {
            baskets.push((month, day - 1));
        }
        let needed = |next: &Month| self.strike_takes_effect(*next) || (day < run.to && self.scheme.strikes_by_value());
        baskets.extend(self.struck_for(&inputs.calendar, day).filter(needed).map(|next| (next, day)));
        let mut contracts = Vec::new();
        for (month, day) in baskets {
            contracts.extend(self.scheme.contracts(&mut Close { universe: &mut self.universe, pricer, day }, month));
        }
        contracts
    }

    /// The last business day of `span` on which every held contract has a price of that day or later.
    pub fn last_day(&mut self, pricer: &mut Pricer, span: Period) -> Option<Date> {
        let inputs = pricer.inputs.clone();
        inputs.calendar.days(span.from, span.to).rfind(|day| {
            self.priced_on(pricer, *day, Period { from: span.from, to: *day }).into_iter().all(|instrument| {
                let last =
                    self.universe.instruments[instrument].prices.and_then(|id| inputs.data.series[id].points.last());
                last.is_some_and(|last| last.date >= *day)
            })
        })
    }

    /// Whether a price series is of one of the index's markets.
    pub fn owns(&self, name: &str) -> bool {
        name.split_once('-').is_some_and(|(root, _)| self.universe.root(root).is_some())
    }

    pub fn requirements(&mut self, pricer: &mut Pricer, period: Period, requirements: &mut Requirements) {
        let inputs = pricer.inputs.clone();
        let mut spans: Vec<Option<Period>> = Vec::new();
        for day in inputs.calendar.days(period.from, period.to) {
            for instrument in self.priced_on(pricer, day, period) {
                spans.resize(spans.len().max(instrument + 1), None);
                spans[instrument].get_or_insert(Period { from: day, to: day }).to = day;
            }
        }
        let interest = &self.rules.interest;
        requirements.rate(&interest.series, period);
        for (instrument, span) in self.universe.instruments.iter().zip(spans) {
            let (Some(span), market) = (span, &self.universe.markets[instrument.terms.market]) else { continue };
            requirements.price(&instrument.name, instrument.terms.source, span);
            requirements.fx(market.currency, span);
            for rate in interest.collateral.iter().filter(|rate| rate.currency == market.currency) {
                requirements.rate(&rate.series, span);
            }
        }
        self.scheme.requirements(
            &mut Close { universe: &mut self.universe, pricer, day: period.from },
            period,
            requirements,
        );
    }
}
