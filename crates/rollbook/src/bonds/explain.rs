//! A bond day's formulas, and the same formulas on quotes.

use super::{Engine, Valued};
use crate::definition::Topic;
use crate::desk::Desk;
use crate::explain::Formulas;
use crate::report::{DayLevels, Explanation, Quotes};
use crate::{Date, Run};

impl Engine {
    pub fn explain(&self, run: &Run, at: usize, explanation: &mut Explanation) {
        let (setting, mut desk, Some(previous)) = (&run.setting, run.desk(), at.checked_sub(1)) else { return };
        let stage = &self.stages[self.stage_number(previous)];
        for (valuation, &(number, quantity)) in
            stage.valuations(&mut desk, &mut Valued::default()).iter().zip(&stage.held)
        {
            let item = Engine::item(setting, number);
            let [before, after] = [run.dates[previous], run.dates[at]].map(|day| {
                desk.mark(item.currency, day, &mut |desk| {
                    let value = valuation.value(setting, desk, day, (day + 1).into());
                    (value.price, value.accrued + value.coupons)
                })
            });
            explanation.contribute(item, quantity, before, after);
        }
        explanation.interest = explanation.contributions.iter().map(|part| part.interest).sum();

        let (mut formulas, last) = (Formulas::new(&setting.definition), explanation.previous_level);
        let readings = "settlement pik-as-cash call-proceeds default unhedged";
        let [before, after] =
            explanation.worth(&mut formulas, readings, "Σ quantity × (price + accrued + coupons received) × FX");
        let text =
            ["Interest", "I = Σ quantity × change of (accrued + coupons received) × previous FX / TR(p)", "# / #"];
        formulas.add(Topic::Interest, readings, text, &[explanation.interest * last, last, explanation.interest]);
        let text = ["Total return", "TR(t) = TR(p) + V(t) − V(p)", "# + # − #"];
        formulas.add(Topic::Levels, "no-rounding", text, &[last, after, before, explanation.level]);
        explanation.formulas = formulas.list;
    }

    pub fn indicative(&self, desk: &mut Desk, previous: usize, before: Date, quotes: &Quotes) -> DayLevels {
        let (setting, stage) = (desk.setting.clone(), &self.stages[self.stage_number(previous)]);
        let (mut level, settlement) = (stage.cash, (quotes.date + 1).into());
        for (valuation, &(number, quantity)) in stage.valuations(desk, &mut Valued::default()).iter().zip(&stage.held) {
            let (bond, profile) = setting.bond(number);
            let mut value = valuation.priced(desk, profile, quotes.date, settlement, |desk| {
                desk.price(&bond.id, profile.prices, before, false)
            });
            if let Some(price) = quotes.prices.get(&bond.id).filter(|_| !value.called) {
                value.price = price;
            }
            level += quantity * value.total() * desk.quoted_fx(bond.currency, before, &quotes.fx);
        }
        DayLevels { total_return: Some(desk.above_zero(level, "The index", quotes.date)), ..DayLevels::default() }
    }
}
