//! The values of earlier days that new levels rest on.

use crate::Result;
use crate::wire::output;
use macro_rules_attribute::apply;
use rollbook::data::Sourced;
use rollbook::report::Contribution;
use rollbook::{Code, Date, Notice, Run};
use std::collections::BTreeMap;

/// No market's holidays leave more calendar days than this between a price and a day without one.
const LONGEST_HOLIDAY: i32 = 5;

/// A price or an FX rate that stood in for a later day.
#[apply(output!)]
pub struct Carried {
    /// The day whose level rests on it.
    pub day: Date,
    /// The value, with its own date.
    #[serde(flatten)]
    pub value: Sourced,
}

/// What was carried on `days`, and a warning for each gap that looks like a download that never came.
pub(super) fn carried_on(run: &Run, days: &[Date]) -> Result<(Vec<Carried>, Vec<Notice>)> {
    let is_of_bonds = run.definition().futures().is_none();
    let mut carried = Vec::new();
    let mut gaps = BTreeMap::new();
    let mut thin_days = Vec::new();
    for &day in days {
        let held = run.explain(day)?.contributions;
        let mut by_name = BTreeMap::new();
        for each in &held {
            for value in each.after.sources.iter().filter(|value| value.carried) {
                by_name.insert(&value.name, value);
                let is_price = value.name == each.contract;
                // Some bonds go weeks without a price.
                if day - value.date > LONGEST_HOLIDAY && !(is_of_bonds && is_price) {
                    gaps.insert((value.name.clone(), value.date), long_gap(value, day, is_price));
                }
            }
        }
        carried.extend(by_name.into_values().map(|value| Carried { day, value: value.clone() }));
        thin_days.extend(thin_day(&held, day).filter(|_| is_of_bonds));
    }
    Ok((carried, gaps.into_values().chain(thin_days).collect()))
}

fn long_gap(Sourced { name, date, .. }: &Sourced, day: Date, is_price: bool) -> Notice {
    let message = format!("{name} of {date} is carried as far as {day}. Add the days between, and they are restated.");
    Notice::warning(if is_price { Code::CarriedPrice } else { Code::CarriedFx }, message).on(day).about(name)
}

/// A bond index has a level on a month's last day even if it is closed, and then every price is carried.
fn thin_day(held: &[Contribution], day: Date) -> Option<Notice> {
    let is_carried = |each: &&Contribution| each.after.sources.iter().any(|it| it.carried && it.name == each.contract);
    let count = held.iter().filter(is_carried).count();
    let all = held.len();
    let is_closed = day.is_month_end() && day.weekday() >= rollbook::weekday::SATURDAY;
    let message = format!("{count} of {all} bonds have no price of {day}. Add their prices, and it is restated.");
    (2 * count > all && !is_closed).then(|| Notice::warning(Code::CarriedPrice, message).on(day))
}
