//! A bond day's formulas, and the same formulas on quotes.

use super::{Explanation, Scenario};
use crate::basics::DayLevels;
use crate::bonds::{BondIndex, ValuationCache};
use crate::definition::Topic;
use crate::pricing::{Formulas, Pricer};
use crate::report::family::Explain;
use crate::run::Run;

impl Explain for BondIndex {
    fn explain(&self, run: &Run, at: usize, explanation: &mut Explanation) {
        let (inputs, mut pricer, Some(previous)) = (&run.inputs, run.pricer(), at.checked_sub(1)) else { return };
        let composition = &self.compositions[self.composition_number(previous)];
        for (valuation, &(number, quantity)) in
            composition.valuations(&mut pricer, &mut ValuationCache::default()).iter().zip(&composition.held)
        {
            let asset = BondIndex::asset(inputs, number);
            let [before, after] = [run.dates[previous], run.dates[at]].map(|day| {
                pricer.mark(asset.currency, day, |pricer| {
                    let value = valuation.value(inputs, pricer, day, (day + 1).into());
                    (value.price, value.accrued + value.coupons)
                })
            });
            explanation.contribute(asset, quantity, before, after);
        }
        explanation.interest = explanation.contributions.iter().map(|part| part.interest).sum();

        let mut formulas = Formulas::new(&inputs.definition);
        let last = explanation.previous_level;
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

    fn indicative(&self, run: &Run, pricer: &mut Pricer, previous: usize, quotes: &Scenario) -> DayLevels {
        let before = run.dates[previous];
        let inputs = pricer.inputs.clone();
        let composition = &self.compositions[self.composition_number(previous)];
        let mut level = composition.cash;
        let settlement = (quotes.date + 1).into();
        for (valuation, &(number, quantity)) in
            composition.valuations(pricer, &mut ValuationCache::default()).iter().zip(&composition.held)
        {
            let value = valuation.priced(pricer, quotes.date, settlement, |pricer| {
                let close = |pricer: &mut Pricer| valuation.price(&inputs, pricer, before);
                quotes.price(pricer, &BondIndex::asset(&inputs, number), close)
            });
            level += quantity * value.total() * pricer.quoted_fx(valuation.currency, before, &quotes.fx);
        }
        DayLevels { total_return: Some(pricer.above_zero(level, "The index", quotes.date)), ..DayLevels::default() }
    }
}
