//! What a futures index holds.

use super::Dial;
use super::draft::{Draft, Subject};
use super::words::{MOST_NAMED, all_introduced, percent};
use crate::FigureName;
use indexmap::IndexMap;
use rollbook::definition::{FuturesRules, Holds, Market};
use rollbook::report::{CASH, Holding};
use rollbook::words::{listed, month_and_year};
use rollbook::{Contract, Date, Num, counted, falling};

pub(super) fn step(subject: &Subject, played: Option<&str>) -> Option<Draft> {
    let rules = subject.futures.as_ref()?;
    let hubs: Vec<&Market> =
        rules.markets.iter().filter(|market| market.is_power() && strip(rules, market) > 1).collect();
    if hubs.is_empty() { basket(subject, rules, played) } else { strips(subject, rules, &hubs, played) }
}

const FUTURE: &str = "A future is an agreement to buy something in a later month, at a price that is fixed today.";
const ALLOWANCE: &str = "An allowance is a permit to emit a ton of carbon dioxide.";

/// How many delivery months of a market are held at once.
fn strip(rules: &FuturesRules, market: &Market) -> u32 {
    match rules.holds(market) {
        Some(Holds::Nearest(nearest)) => nearest.count,
        _ => 1,
    }
}

fn has_allowances(subject: &Subject) -> bool {
    subject.description.terms.iter().any(|term| term.term == "allowances")
}

fn basket(subject: &Subject, rules: &FuturesRules, played: Option<&str>) -> Option<Draft> {
    let markets = &rules.markets;
    let heading = match &markets[..] {
        [market] => format!("It holds futures on {}", market.label()),
        _ => format!("It holds futures in {} markets", markets.len()),
    };
    let mut draft = Draft::new(heading, FigureName::Weights);
    draft.say(FUTURE);
    if (2..=MOST_NAMED).contains(&markets.len()) {
        draft.say(format!("This index holds them on {}.", all_introduced(markets)));
    }
    if has_allowances(subject) {
        draft.say(ALLOWANCE);
    }
    if let [market] = &markets[..]
        && market.name.is_none()
        && market.label() != market.id
    {
        draft.say(format!("These go by the code {}.", market.id));
    }
    let (dial, day) = Dial::of_days(subject.month_ends(), subject.period.to, played);
    let held = subject.run.holdings(day).ok()?;
    let what = if markets.len() == 1 { contracts(&held) } else { shares(subject, &held) };
    draft.offer("On", dial, format!(" the index had {what}."));
    draft.query.day = Some(day);
    Some(draft)
}

/// "67% in the contract for December 2024 and 33% in that for December 2025".
fn contracts(held: &[Holding]) -> String {
    let part = |(at, holding): (usize, &Holding)| {
        let month = holding.contract.parse::<Contract>().map(|contract| month_and_year(contract.month));
        let place = match month {
            Ok(month) if at == 0 => format!("the contract for {month}"),
            Ok(month) => format!("that for {month}"),
            Err(_) => "cash".to_owned(),
        };
        let share = if held.len() == 1 { "everything".to_owned() } else { percent(holding.weight, 0) };
        format!("{share} in {place}")
    };
    if held.len() > MOST_NAMED {
        counted(held.len(), "contract")
    } else {
        listed(held.iter().enumerate().map(part), "and")
    }
}

/// "50% in EUA, 30% in CCA and 20% in 5 others".
fn shares(subject: &Subject, held: &[Holding]) -> String {
    let mut markets: IndexMap<&str, Num> = IndexMap::new();
    for holding in held {
        *markets.entry(&holding.market).or_insert(Num::ZERO) += holding.weight;
    }
    let cash = markets.shift_remove(CASH).map(|share| format!("{} in cash", percent(share, 0)));
    markets.sort_by_cached_key(|_, each| falling(*each));
    let others = markets.split_off(if markets.len() > MOST_NAMED { MOST_NAMED - 1 } else { markets.len() });
    let rest = format!("{} in {}", percent(others.values().copied().sum(), 0), counted(others.len(), "other"));
    let named = markets.iter().map(|(market, share)| format!("{} in {}", percent(*share, 0), subject.name(market)));
    listed(named.chain((!others.is_empty()).then_some(rest)).chain(cash), "and")
}

fn strips(subject: &Subject, rules: &FuturesRules, hubs: &[&Market], played: Option<&str>) -> Option<Draft> {
    let months = strip(rules, hubs[0]);
    let mut draft = Draft::new(format!("It holds {months} months of power at a time"), FigureName::Strip);
    draft.say("Power can hardly be stored, so the index holds futures: agreements to buy a later month's power at a price fixed today.");
    draft.say(format!(
        "At {} of the grid it holds {months} months in a row, so that no one season sets the price.",
        counted(hubs.len(), "hub")
    ));
    let others: Vec<Market> = rules.markets.iter().filter(|market| !hubs.contains(market)).cloned().collect();
    if !others.is_empty() {
        draft.say(format!("Beside them it holds {}.", all_introduced(&others)));
    }
    if has_allowances(subject) {
        draft.say(ALLOWANCE);
    }
    let usual = subject.day_of_a_roll().unwrap_or(subject.period.to);
    let (dial, day) = Dial::of_days(subject.days_from(usual.add_months(-2)), usual, played);
    draft.offer("On", dial, format!(" the months ran from {}.", delivery_months(subject, hubs[0], day)?));
    draft.query.day = Some(day);
    Some(draft)
}

/// "May 2024 to May 2025".
fn delivery_months(subject: &Subject, hub: &Market, day: Date) -> Option<String> {
    let held = subject.run.holdings(day).ok()?;
    let of_hub = held.iter().filter(|holding| holding.market == hub.id);
    let months: Vec<_> = of_hub.filter_map(|holding| Some(holding.contract.parse::<Contract>().ok()?.month)).collect();
    Some(format!("{} to {}", month_and_year(*months.iter().min()?), month_and_year(*months.iter().max()?)))
}
