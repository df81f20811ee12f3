//! The holdings of a run's first day.

use super::basket::Basket;
use super::weighting::{Baskets, Close};
use super::{Engine, Plan, Stage, interest::Accrual};
use crate::definition::{FuturesRules, Spot, Weighting};
use crate::desk::Desk;
use crate::report::{CASH, SeriesName};
use crate::{Anchor, Code, Contract, Date, Month, Notice, Num};

impl Engine {
    /// Starts as if the index had rolled on schedule, or from an anchor's weights.
    pub fn start(rules: &FuturesRules, desk: &mut Desk, day: Date, is_last: bool) -> Engine {
        let setting = desk.setting.clone();
        let plan = Plan::new(rules, &setting);
        let accrual = Accrual::new(&rules.interest, desk, day);
        let levels = desk.first_levels(&plan.series(accrual.has_rates));
        let worth = levels.iter().last().map_or(Num::HUNDRED, |(_, level)| *level);
        let (month, k) = plan.position(&setting.calendar, day);
        let mut engine = Engine::new(plan, accrual, levels, worth);
        engine.note_price_source(desk);

        let next = engine.plan.struck_for(&setting.calendar, day);
        let shares = setting.options.anchor.as_ref().map_or(Ok(None), Anchor::shares).unwrap_or_else(|problems| {
            desk.log.problems.extend(problems);
            None
        });
        if let Some(shares) = shares {
            // Where a strike takes effect at once, the given weights are those after it.
            let struck = next.filter(|next| engine.plan.strike_takes_effect(*next));
            let (month, k) = struck.map_or((month, k), |next| (next, 0));
            let held = engine.adopt(desk, day, month, k, &shares);
            engine.enter(desk, day, Stage::new(month, k, false), (held.clone(), held), None);
            engine.open(desk, day, struck.is_none(), is_last);
        } else if engine.plan.has_cash() && next.is_some() {
            // The strike replaces whatever was held, so no starting basket is needed.
            engine.enter(desk, day, Stage::new(month, k, false), Baskets::default(), None);
            engine.open(desk, day, true, is_last);
        } else {
            let w = engine.fractions[engine.plan.steps(month, k) as usize];
            let Plan { universe, weigher, .. } = &mut engine.plan;
            let baskets = weigher.start(&mut Close { universe, desk, day }, month, w, worth);
            let spot_old = (w < Num::ONE).then(|| baskets.0.clone());
            engine.enter(desk, day, Stage::new(month, k, false), baskets, spot_old);
            engine.open(desk, day, true, is_last);
        }
        engine
    }

    /// Sets spot to its first level, and closes the first day.
    fn open(&mut self, desk: &mut Desk, day: Date, may_strike: bool, is_last: bool) {
        if let Some(level) = self.levels.spot {
            let value = self.spot_value(desk, day);
            self.spot_factor = level / desk.above_zero(value, "The spot basket", day);
        }
        self.close(desk, day, may_strike, is_last);
    }

    /// The holdings that an anchor's weights give.
    fn adopt(&mut self, desk: &mut Desk, day: Date, month: Month, k: u32, shares: &[(&str, Num)]) -> Basket {
        if self.plan.steps(month, k) < self.plan.rules.roll.days {
            desk.log.add(Anchor::wrong(
                "weights",
                &format!("{day} is inside a roll. Leave the weights out, or choose a day outside it"),
            ));
        }
        let has_cash = self.plan.has_cash();
        let Plan { universe, weigher, .. } = &mut self.plan;
        let (mut close, mut held) = (Close { universe, desk, day }, Basket::default());
        for (name, share) in shares.iter().filter(|(name, _)| !(has_cash && *name == CASH)) {
            match name.parse::<Contract>().ok().and_then(|contract| close.universe.terms_of(&contract, day)) {
                Some(terms) if share.is_positive() => {
                    let instrument = close.intern(terms);
                    close.buy(&mut held, instrument, self.worth * *share);
                }
                _ => {
                    let reason =
                        "expected a contract of this index's markets, as holdings() names it, with a share above 0";
                    close.desk.log.add(Anchor::wrong(&format!("weights.{name}"), reason));
                }
            }
        }
        weigher.adopt(&mut close, month, self.worth);
        held
    }

    fn note_price_source(&self, desk: &mut Desk) {
        let Weighting::Constant(constant) = &self.plan.rules.weighting else { return };
        let Some(opis) = &constant.opis else { return };
        let markets = opis.markets.join(" and ");
        let message = match self.plan.universe.opis {
            Some(_) => format!(
                "{markets} use only OPIS prices through {}, and the exchange's after that day's close.",
                opis.through
            ),
            None => format!(
                "There are no OPIS prices, so {markets} use the exchange's throughout. The publisher used OPIS through {}.",
                opis.through
            ),
        };
        desk.log.add(Notice::info(Code::PriceSource, message));
    }
}

impl Plan {
    /// The series that the index has.
    fn series(&self, has_rates: bool) -> Vec<SeriesName> {
        let returns = if self.has_cash() { SeriesName::PriceReturn } else { SeriesName::ExcessReturn };
        let spot = (self.rules.spot != Spot::None).then_some(SeriesName::Spot);
        [spot, Some(returns), has_rates.then_some(SeriesName::TotalReturn)].into_iter().flatten().collect()
    }
}
