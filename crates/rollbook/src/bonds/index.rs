use super::eligibility::Screen;
use super::held::ValuationCache;
use super::notices::{cap_not_met, report_call_prices, report_empty, report_names};
use super::valuation::Valuation;
use super::weights::{Constituents, FxRates};
use crate::basics::{CASH, Code, Currency, Date, Dated, DayLevels, Num, SeriesName};
use crate::definition::BondRules;
use crate::pricing::{Anchor, Asset, Inputs, Position, Positions, Pricer};

/// A lot is 1,000 of face value, and quantities are in 100.
pub(crate) const LOT: u8 = 10;

/// What is held from one rebalancing to the next.
#[derive(Clone, Debug)]
pub(crate) struct BondComposition {
    /// The rebalancing's place among the run's days, and its date.
    pub from: usize,
    pub date: Date,
    /// Each bond's place in the data, in rising order, with its quantity in 100 of face.
    pub held: Vec<(usize, Num)>,
    /// What is in no bond from the start: all, in a month without one, or an anchor's cash.
    pub cash: Num,
}

/// A bond run: its state after the latest close, and every rebalancing so far.
#[derive(Clone, Debug)]
pub(crate) struct BondIndex {
    pub rules: Dated<Date, BondRules>,
    pub levels: DayLevels,
    pub compositions: Vec<BondComposition>,
    latest: ValuationCache,
    pub daily_levels: Vec<Num>,
}

impl BondIndex {
    pub fn start(rules: &Dated<Date, BondRules>, pricer: &mut Pricer, day: Date) -> BondIndex {
        let levels = pricer.first_levels(&[SeriesName::TotalReturn]);
        let level = levels.total_return.unwrap_or(Num::HUNDRED);
        let mut index = BondIndex {
            rules: rules.clone(),
            levels,
            compositions: Vec::new(),
            latest: ValuationCache::default(),
            daily_levels: Vec::new(),
        };
        let inputs = pricer.inputs.clone();
        match inputs.options.anchor.as_ref().map_or(Ok(None), Anchor::shares) {
            Ok(Some(shares)) => index.adopt(pricer, day, level, &shares),
            Ok(None) => index.rebalance(pricer, day, level),
            Err(problems) => pricer.log.problems.extend(problems),
        }
        index.daily_levels.push(level);
        report_call_prices(pricer);
        index
    }

    /// Takes the index through the close of `day`.
    pub fn advance(&mut self, pricer: &mut Pricer, day: Date) {
        let Some(composition) = self.compositions.last() else { return };
        let mut totals: Vec<(Currency, Num)> = Vec::new();
        self.latest.values_on(pricer, day, |_, at, valuation, value| {
            let worth = composition.held[at].1 * value.total();
            match totals.iter_mut().find(|(known, _)| *known == valuation.currency) {
                Some((_, total)) => *total += worth,
                None => totals.push((valuation.currency, worth)),
            }
        });
        let level =
            composition.cash + totals.into_iter().map(|(currency, total)| total * pricer.fx(currency, day)).sum();
        let level = pricer.above_zero(level, "The index", day);
        self.levels.total_return = Some(level);
        if day.is_month_end() && !pricer.log.failed() {
            self.rebalance(pricer, day, level);
        }
        self.daily_levels.push(level);
    }

    fn rebalance(&mut self, pricer: &mut Pricer, day: Date, level: Num) {
        let screen = Screen::new(&self.rules, &pricer.inputs.calendar, day);
        let Constituents { members, issuers, equal } = Constituents::choose(pricer, &screen);
        if self.compositions.last().is_none_or(|before| self.rules.at(before.date) != screen.rules) {
            report_names(pricer, &screen);
        }
        if members.is_empty() {
            report_empty(pricer, &screen, self.compositions.is_empty());
        } else if equal {
            pricer.log.daily(Code::CapNotMet, 0, day, || cap_not_met(&screen, issuers.len()));
        }
        let held: Vec<_> =
            members.iter().map(|member| (member.valuation.number, level * member.weight / member.unit_value)).collect();
        if held.iter().any(|(_, quantity)| !quantity.is_known()) {
            self.levels.total_return = Some(Num::UNKNOWN);
        }
        let cash = if held.is_empty() { level } else { Num::ZERO };
        self.compositions.push(BondComposition { from: self.daily_levels.len(), date: day, held, cash });
        self.latest = ValuationCache::new(day, members.into_iter().map(|member| member.valuation).collect());
    }

    /// Takes an anchor's weights as the holdings.
    fn adopt(&mut self, pricer: &mut Pricer, day: Date, level: Num, shares: &[(&str, Num)]) {
        let inputs = pricer.inputs.clone();
        let mut composition = BondComposition { from: 0, date: day, held: Vec::new(), cash: Num::ZERO };
        for (id, share) in shares {
            match inputs.data.bond_number(id) {
                Some(number) if share.is_positive() => composition.held.push((number, level * *share)),
                None if *id == CASH => composition.cash = level * *share,
                _ => pricer.log.add(Anchor::wrong(
                    &format!("weights.{id}"),
                    "expected the id of a bond in the bonds table, with a share above 0",
                )),
            }
        }
        let numbers: Vec<usize> = composition.held.iter().map(|(number, _)| *number).collect();
        let members = Constituents::weigh(pricer, &Screen::new(&self.rules, &inputs.calendar, day), &numbers).members;
        for ((_, quantity), member) in composition.held.iter_mut().zip(&members) {
            *quantity = *quantity / member.unit_value;
        }
        self.latest = ValuationCache::new(day, members.into_iter().map(|member| member.valuation).collect());
        self.compositions.push(composition);
    }

    pub fn composition_number(&self, at: usize) -> usize {
        self.compositions.partition_point(|composition| composition.from <= at).saturating_sub(1)
    }

    /// The bonds held after the close of day `at`. Coupons and called bonds are what is left of the level: cash.
    pub fn positions(&self, pricer: &mut Pricer, cache: &mut ValuationCache, at: usize, day: Date) -> Positions {
        let composition = &self.compositions[self.composition_number(at)];
        let mut rates = FxRates::default();
        let mut held = Vec::with_capacity(composition.held.len());
        let mut has_cash = !composition.cash.is_zero();
        composition.valuations(pricer, cache);
        cache.values_on(pricer, day, |pricer, at, valuation, value| {
            has_cash |= value.called || !value.coupons.is_zero();
            if !value.called {
                let ((asset, quantity), fx) = (composition.held[at], rates.of(pricer, valuation.currency, day));
                held.push(Position { asset, quantity, price: value.price, accrued: Some(value.accrued), fx });
            }
        });
        Positions { held, worth: self.daily_levels[at], has_cash }
    }

    pub fn asset(inputs: &Inputs, number: usize) -> Asset<'_> {
        let (bond, series) = inputs.data.bond(number);
        Asset { name: &bond.id, market: &bond.issuer, currency: bond.currency, unit: "100 face", prices: series.prices }
    }

    /// The lock-out day of the rebalancing in force after the close of day `at`.
    pub fn lock_out(&self, inputs: &Inputs, at: usize) -> Date {
        Screen::new(&self.rules, &inputs.calendar, self.compositions[self.composition_number(at)].date).lock_out
    }
}

impl BondComposition {
    pub fn valuations<'a>(&self, pricer: &mut Pricer, cache: &'a mut ValuationCache) -> &'a [Valuation] {
        if cache.date != Some(self.date) {
            let inputs = pricer.inputs.clone();
            let valuations = self.held.iter().map(|(number, _)| Valuation::new(&inputs, pricer, *number, self.date));
            *cache = ValuationCache::new(self.date, valuations.collect());
        }
        &cache.valuations
    }
}
