//! One day of an overlaid series, taken apart.

use super::steps::{Day, Steps};
use super::{Overlay, OverlayExplanation};
use crate::basics::{Date, Error, Num};
use crate::pricing::Formula;
use crate::run::Run;

impl Run {
    /// How the previous level of the series under `overlay` became that of `day`.
    pub fn explain_overlay(&self, overlay: &Overlay, day: Date) -> Result<OverlayExplanation, Error> {
        let at = self.place(Some(day))?;
        let days = Steps::through(self, overlay, at)?.days;
        let (before, day) = (days[at.saturating_sub(1)], days[at]);
        // A level that has reached zero has no return.
        let growth = |level: fn(&Day) -> f64| if before.level > 0.0 { level(&day) / level(&before) } else { 1.0 };
        let (exposed, unhedged) = (growth(|day| day.exposed), growth(|day| day.exposed * day.fx));
        let (converted, net) = (growth(|day| day.converted), growth(|day| day.level));
        let cash = if exposed > 0.0 && before.level > 0.0 { day.cash } else { 0.0 };
        Ok(OverlayExplanation {
            date: self.dates[at],
            previous_date: at.checked_sub(1).map(|previous| self.dates[previous]),
            previous_level: before.level,
            level: day.level,
            day_return: net - 1.0,
            exposure: day.exposure,
            index: exposed - 1.0 - cash,
            cash,
            currency: if day.hedge.is_some() { unhedged } else { converted } - exposed,
            hedge: if day.hedge.is_some() { converted - unhedged } else { 0.0 },
            fee: net - converted,
            formulas: if at == 0 { Vec::new() } else { self.overlay_formulas(overlay, &days, at) },
        })
    }

    fn overlay_formulas(&self, overlay: &Overlay, days: &[Day], at: usize) -> Vec<Formula> {
        let before = days[at - 1];
        let day = days[at];
        let mut formulas = Vec::new();
        let mut add = |text, numbers: &[f64]| {
            formulas.push(Formula::new(text, &Vec::from_iter(numbers.iter().copied().map(Num::from_f64))))
        };
        if let Some(target) = overlay.volatility {
            let [cap, target] = [overlay.exposure_cap(), target].map(|percent| percent.fraction().to_f64());
            let text = ["Exposure", "e = min(cap, target / σ), with the σ of two index days before", "min(#, # / #)"];
            add(text, &[cap, target, day.volatility, day.exposure]);
        }
        let text = [
            "Level at that exposure",
            "J(t) = J(p) × (1 + e × x + c), with x the return over cash c",
            "# × (1 + # × # + #)",
        ];
        add(text, &[before.exposed, day.exposure, day.excess, day.cash, day.exposed]);
        if let Some((from, sold, now)) = day.hedge {
            let formula =
                "K(t) = K(m) × (J(t) × S(t) / (J(m) × S(m)) + (F(m) − F(t)) / S(m)), with m the last month's end";
            let text = ["Hedged level", formula, "# × (# × # / (# × #) + (# − #) / #)"];
            let base = days[from];
            add(text, &[base.converted, day.exposed, day.fx, base.exposed, base.fx, sold, now, base.fx, day.converted]);
        } else if overlay.conversion(self.inputs.definition.currency).is_some() {
            let text = ["Converted level", "K(t) = K(p) × J(t) × S(t) / (J(p) × S(p))", "# × # × # / (# × #)"];
            add(text, &[before.converted, day.exposed, day.fx, before.exposed, before.fx, day.converted]);
        }
        if let Some(fee) = overlay.fee {
            let text = [
                "Level after the fee",
                "level × (1 − fee)^(days since the start / 365.25)",
                "# × (1 − #)^(# / 365.25)",
            ];
            add(text, &[day.converted, fee.fraction().to_f64(), f64::from(self.dates[at] - self.dates[0]), day.level]);
        }
        formulas
    }
}
