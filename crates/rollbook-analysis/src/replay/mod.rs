//! A day's trades, replayed on the grid on which levels are published.

mod clock;
mod tick;
mod types;

pub use tick::Tick;
pub use types::*;

use crate::{Result, invalid};
use clock::{Clock, DAY_MS};
use indexmap::{IndexMap, IndexSet};
use rollbook::definition::{Family, Hours};
use rollbook::report::{Levels, Quotes};
use rollbook::{Code, Currency, Date, Notice, Num, Run, Work};
use std::collections::{BTreeMap, BTreeSet};

const STEP_MS: usize = 15_000;

/// The indicative levels of `day`, from the previous close and `ticks` in any order.
pub fn replay<'a>(run: &'a Run, day: Date, ticks: &'a [Tick], fixing: Option<&'a Fixing>) -> Work<'a, Result<Replay>> {
    Work::new(async move |pace| {
        let hours = hours_of(run, day)?;
        let clock = Clock::new_york(day);
        let instant_of =
            |time: &str| time.parse().map(|time| clock.instant(time)).map_err(|why: String| invalid("hours", why));
        let (open, close) = (instant_of(&hours.from)?, instant_of(&hours.to)?);
        let mut quoted = Quoted::default();
        let mut current = run.indicative(&quoted.on(day))?;
        let mut notices = IndexMap::new();
        let fixing = fixing.map(|fixing| fixing_ticks(fixing, day)).transpose()?.unwrap_or_default();
        let fixed_at = fixing.first().map_or(i64::MAX, |tick| clock.instant(tick.time));

        let midnight = clock.at_hour(0);
        let held = held_into(run, day)?;
        let when = |tick: &Tick| clock.instant(tick.time);
        let mut ticks: Vec<&Tick> = ticks.iter().collect();
        let other_days = ticks.extract_if(.., |tick| !(midnight..midnight + DAY_MS).contains(&when(tick))).count();
        let after_hours = ticks.extract_if(.., |tick| when(tick) > close).count();
        let after_fixing = ticks.extract_if(.., |tick| tick.is_fx() && when(tick) >= fixed_at).count();
        ticks.extend(&fixing);
        ticks.sort_by_cached_key(|tick| when(tick));
        let not_held = ticks.extract_if(.., |tick| !tick.is_fx() && !held.contains(&tick.name));
        let not_held = not_held.map(|tick| tick.name.clone()).collect::<IndexSet<_>>().into_iter().collect();

        let instants: Vec<i64> = (open..=close).step_by(STEP_MS).collect();
        let mut levels = Levels::default();
        let mut ticks = ticks.into_iter().peekable();
        for (at, instant) in instants.iter().enumerate() {
            let arrived: Vec<&Tick> = std::iter::from_fn(|| ticks.next_if(|tick| when(tick) <= *instant)).collect();
            if !arrived.is_empty() {
                arrived.into_iter().for_each(|tick| quoted.add(tick));
                let indication = run.indicate(&quoted.on(day).into())?;
                for notice in indication.notices {
                    notices.entry((notice.code, notice.contract.clone())).or_insert(notice);
                }
                current = indication.levels;
                pace.pause(at as f64 / instants.len() as f64).await;
            }
            current.iter().for_each(|(series, level)| levels.slot(series).get_or_insert_default().push(*level));
        }
        Ok(Replay {
            date: day,
            hours,
            times: instants.iter().map(|instant| clock.show(*instant)).collect(),
            fixing_from: instants.iter().find(|instant| **instant >= fixed_at).map(|instant| clock.show(*instant)),
            instants,
            levels,
            ignored: IgnoredTrades { other_days, after_hours, after_fixing, not_held },
            notices: notices.into_values().collect(),
        })
    })
}

/// The latest price of each contract and rate of each pair.
#[derive(Default)]
struct Quoted {
    prices: BTreeMap<String, Num>,
    fx: BTreeMap<String, Num>,
}

impl Quoted {
    fn add(&mut self, tick: &Tick) {
        if let Some((base, quote)) = Currency::pair(&tick.name) {
            // A pair's latest rate counts, whichever way it was quoted.
            self.fx.remove(&format!("{quote}{base}"));
            self.fx.insert(tick.name.clone(), tick.price);
        } else {
            self.prices.insert(tick.name.clone(), tick.price);
        }
    }

    fn on(&self, date: Date) -> Quotes {
        Quotes { date, prices: self.prices.clone().into_iter().collect(), fx: self.fx.clone().into_iter().collect() }
    }
}

pub(crate) fn hours_of(run: &Run, day: Date) -> Result<Hours> {
    if let Family::Futures(rules) = &run.definition_on(day).family
        && let Some(hours) = &rules.hours
    {
        return Ok(hours.clone());
    }
    let message = "This index is not published during the day, so there is nothing to replay. \
                   Use indicative, or give a futures definition its hours.";
    Err(Notice::error(Code::NotApplicable, message).into())
}

/// The contracts that count on `day`. Spot takes the day's step of a roll, so it can use one that comes in at its close.
fn held_into(run: &Run, day: Date) -> Result<BTreeSet<String>> {
    let eve = run.dates().iter().copied().rfind(|date| *date < day).unwrap_or(day);
    let rolling = run.explain(eve)?.strike.into_iter().flat_map(|strike| strike.contracts).map(|each| each.contract);
    Ok(run.holdings(eve)?.into_iter().map(|holding| holding.contract).chain(rolling).collect())
}

fn fixing_ticks(fixing: &Fixing, day: Date) -> Result<Vec<Tick>> {
    let in_london = format!("{day} {}", Clock::new_york(day).show(Clock::london(day).at_hour(16)));
    let tick = |(pair, rate)| match Tick::new(fixing.time.as_ref().unwrap_or(&in_london), pair, rate) {
        Ok(tick) if tick.is_fx() => Ok(tick),
        Ok(_) => Err(invalid(&format!("fixing.rates.{pair}"), "expected a pair such as EURUSD")),
        Err(reason) => Err(invalid("fixing", reason)),
    };
    match fixing.rates.iter().next() {
        Some(_) => fixing.rates.iter().map(tick).collect(),
        None => Err(invalid("fixing.rates", r#"expected rates by pair, such as { EURUSD: "0.99" }"#)),
    }
}
