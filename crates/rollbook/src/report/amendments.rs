//! When each amendment first bears on an index.

use crate::basics::words::month_and_year;
use crate::basics::{Date, Error, output};
use crate::definition::Definition;
use crate::futures::roll::RollSchedule;
use crate::futures::weighting::RebalancingKind;
use crate::pricing::{Inputs, Options, Rules};
use macro_rules_attribute::apply;

/// The first strike, or bond rebalancing, that follows an amendment.
#[apply(output!)]
#[non_exhaustive]
pub struct Governed {
    /// The amendment's date.
    pub effective: Date,
    /// The day of that strike or rebalancing.
    pub date: Date,
    /// The same in a sentence.
    pub text: String,
}

/// What each effective date first governs, oldest first. An amendment that changes nothing governs nothing.
pub fn first_governed(definition: Definition) -> Result<Vec<Governed>, Error> {
    Inputs::new(definition, Default::default(), Options::default()).map(|inputs| governed(&inputs))
}

pub(super) fn governed(inputs: &Inputs) -> Vec<Governed> {
    let mut dates: Vec<Date> = inputs.versions.changes().iter().map(|(effective, _)| *effective).collect();
    dates.dedup();
    let first: Box<dyn Fn(Date) -> (Date, String)> = match &inputs.rules {
        Rules::Futures(versions) => {
            let schedule = RollSchedule::new(versions, inputs);
            Box::new(move |effective| {
                let month = schedule.first_governed(effective);
                let kind = if schedule.rebalancing_in(month) == RebalancingKind::Roll { "roll" } else { "reset" };
                let strike = inputs.calendar.shift(schedule.strike_day(month) - 1, 1);
                (strike, format!("the {kind} of {}, struck on {strike}", month_and_year(month)))
            })
        }
        Rules::Bonds(_) => Box::new(|effective| {
            let day = effective.month().last_day();
            (day, format!("the rebalancing of {day}"))
        }),
    };
    let told = |effective| {
        let (date, what) = first(effective);
        Governed { effective, date, text: format!("It first governs {what}.") }
    };
    dates.into_iter().map(told).collect()
}
