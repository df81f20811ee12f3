//! What an index holds on schedule, whatever the prices.

use super::universe::{InstrumentId, Universe};
use super::weighting::{Close, Turn, Weigher, weigher};
use crate::definition::{FuturesRules, InterestMethod, Roll, Timing};
use crate::desk::Desk;
use crate::needs::Wants;
use crate::report::Period;
use crate::setting::Setting;
use crate::{Calendar, Date, Month};

impl Roll {
    /// The steps done after the close of a roll month's business day `k`, which is 0 on the strike day.
    pub(crate) fn steps_after(&self, k: u32) -> u32 {
        (k + u32::from(self.timing == Timing::SameDay)).min(self.days)
    }
}

/// A run's contracts and its way of weighting them.
#[derive(Debug)]
pub(crate) struct Plan {
    pub rules: FuturesRules,
    pub universe: Universe,
    pub weigher: Box<dyn Weigher>,
}

impl Plan {
    pub fn new(rules: &FuturesRules, setting: &Setting) -> Plan {
        let universe = Universe::new(rules, setting);
        Plan { rules: rules.clone(), weigher: weigher(rules, &universe), universe }
    }

    /// Whether the index has cash, so that its worth is its total return level and not that of its contracts.
    pub fn has_cash(&self) -> bool {
        self.rules.interest.method == InterestMethod::CashAndCollateral
    }

    pub fn turn(&self, month: Month) -> Turn {
        self.weigher.turn(&self.universe, month)
    }

    /// The latest month with a new basket that began on or before `day`, and the business days since its strike.
    pub fn position(&self, calendar: &Calendar, day: Date) -> (Month, u32) {
        let this = day.month();
        let month = (this - 12).through(this).rfind(|month| self.turn(*month) != Turn::Hold).unwrap_or(this);
        (month, calendar.days(month.first_day(), day).count() as u32)
    }

    /// The steps done on schedule after the close of business day `k` of `month`.
    pub fn steps(&self, month: Month, k: u32) -> u32 {
        if self.turn(month) == Turn::Roll { self.rules.roll.steps_after(k) } else { self.rules.roll.days }
    }

    /// The month for which a basket is struck at the close of `day`.
    pub fn struck_for(&self, calendar: &Calendar, day: Date) -> Option<Month> {
        let next = calendar.shift(day, 1).month();
        (next != day.month() && self.turn(next) != Turn::Hold).then_some(next)
    }

    /// Whether a strike for `month` changes the holdings at that very close.
    pub fn strike_takes_effect(&self, month: Month) -> bool {
        self.has_cash() || self.steps(month, 0) > 0
    }

    /// The contracts whose prices `day` reads. `goes_on` says that the run does not end there.
    fn priced_on(&mut self, desk: &mut Desk, day: Date, goes_on: bool) -> Vec<InstrumentId> {
        let setting = desk.setting.clone();
        let (month, k) = self.position(&setting.calendar, day);
        let mut baskets = vec![(month, day)];
        if self.steps(month, k.saturating_sub(1)) < self.rules.roll.days {
            baskets.push((month - 1, day));
        }
        if self.universe.opis.as_ref().is_some_and(|(_, last)| *last == day) {
            baskets.push((month, day - 1));
        }
        let needed = |next: &Month| self.strike_takes_effect(*next) || (goes_on && self.weigher.strikes_by_value());
        baskets.extend(self.struck_for(&setting.calendar, day).filter(needed).map(|next| (next, day)));
        let mut contracts = Vec::new();
        for (month, day) in baskets {
            contracts.extend(self.weigher.contracts(&mut Close { universe: &mut self.universe, desk, day }, month));
        }
        contracts
    }

    /// The last business day of `span` on which every held contract has a price of that day or later.
    pub fn last_day(&mut self, desk: &mut Desk, span: Period) -> Option<Date> {
        let setting = desk.setting.clone();
        setting.calendar.days(span.from, span.to).rfind(|day| {
            self.priced_on(desk, *day, false).into_iter().all(|instrument| {
                let last =
                    self.universe.instruments[instrument].prices.and_then(|id| setting.data.series[id].points.last());
                last.is_some_and(|last| last.date >= *day)
            })
        })
    }

    /// Whether a price series is of one of the index's markets.
    pub fn owns(&self, name: &str) -> bool {
        name.split_once('-').is_some_and(|(root, _)| self.universe.root(root).is_some())
    }

    pub fn wants(&mut self, desk: &mut Desk, period: Period, wants: &mut Wants) {
        let setting = desk.setting.clone();
        let mut spans: Vec<Option<Period>> = Vec::new();
        for day in setting.calendar.days(period.from, period.to) {
            for instrument in self.priced_on(desk, day, day < period.to) {
                spans.resize(spans.len().max(instrument + 1), None);
                spans[instrument].get_or_insert(Period { from: day, to: day }).to = day;
            }
        }
        let interest = &self.rules.interest;
        wants.rate(&interest.series, period);
        for (instrument, span) in self.universe.instruments.iter().zip(spans) {
            let (Some(span), market) = (span, &self.universe.markets[instrument.terms.market]) else { continue };
            wants.price(&instrument.name, instrument.terms.source, span);
            wants.fx(market.currency, span);
            for rate in interest.collateral.iter().filter(|rate| rate.currency == market.currency) {
                wants.rate(&rate.series, span);
            }
        }
        self.weigher.wants(&mut Close { universe: &mut self.universe, desk, day: period.from }, period, wants);
    }
}
