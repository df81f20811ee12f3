//! The markets of a futures index, and which of their contracts it holds.

use super::{SectionId, Writer, count, grouped, roll};
use crate::basics::words::{amount, capitalized, listed, month_name};
use crate::definition::{FuturesRules, Holds, Market, Nearest, Topic, Weighting};

/// What the market's own short names stand for.
const KNOWN_MARKETS: [(&str, &str); 10] = [
    ("EUA", "EU carbon allowances"),
    ("UKA", "UK carbon allowances"),
    ("CCA", "California carbon allowances"),
    ("RGGI", "northeastern US carbon allowances"),
    ("PJM", "mid-Atlantic power"),
    ("ERCOT", "Texas power"),
    ("NYISO", "New York power"),
    ("ISONE", "New England power"),
    ("CAISO", "California power"),
    ("MISO", "Midwest power"),
];

const ALLOWANCES: &str = " carbon allowances";

fn name(market: &Market) -> Option<&str> {
    KNOWN_MARKETS.iter().find(|(id, _)| *id == market.id).map(|(_, name)| *name)
}

/// "Texas power (ERCOT, traded as ERN)".
fn introduced(market: &Market) -> String {
    let id = &market.id;
    match (name(market), market.root() == id) {
        (Some(name), true) => format!("{name} ({id})"),
        (Some(name), false) => format!("{name} ({id}, traded as {})", market.root()),
        (None, true) => id.clone(),
        (None, false) => format!("{id} (traded as {})", market.root()),
    }
}

pub(super) fn ids<'a>(markets: impl IntoIterator<Item = &'a &'a Market>) -> String {
    listed(markets.into_iter().map(|market| &market.id), "and")
}

/// Each schedule in use, with how a sentence on it begins: "The index", or "For CCA and RGGI, the index".
pub(super) fn schedules(rules: &FuturesRules) -> Vec<(String, &Holds)> {
    let groups = grouped(&rules.markets, |market| market.schedule.clone());
    let with_subject = |markets: &Vec<&Market>| {
        let schedule = rules.schedules.iter().find(|schedule| schedule.id == markets[0].schedule)?;
        let subject = if groups.len() == 1 { "The index".into() } else { format!("For {}, the index", ids(markets)) };
        Some((subject, &schedule.holds))
    };
    groups.iter().filter_map(with_subject).collect()
}

/// What the index follows, as the end of a sentence.
pub(super) fn summary(rules: &FuturesRules) -> String {
    let names = listed(rules.markets.iter().map(|market| name(market).unwrap_or(&market.id)), "and");
    let what = match &rules.weighting {
        Weighting::Loads(loads) if loads.offsets.len() < rules.markets.len() => {
            let hubs = count((rules.markets.len() - loads.offsets.len()) as u32, "hub");
            let offsets = if loads.offsets.is_empty() { "" } else { " and the carbon allowances to offset it" };
            format!("futures on electricity at {hubs}{offsets}")
        }
        _ if rules.markets.len() > 4 => format!("futures in {} markets", rules.markets.len()),
        // "EU, UK and California carbon allowances" says the last words once.
        _ if names.matches(ALLOWANCES).count() == rules.markets.len() => {
            format!("futures on {}{ALLOWANCES}", names.replace(ALLOWANCES, ""))
        }
        _ => format!("futures on {names}"),
    };
    let weighted = match &rules.weighting {
        Weighting::Constant(_) => ", held at constant weights beside cash",
        _ => "",
    };
    format!("{what}{weighted}, moving into later contracts {}", roll::how_often(rules))
}

pub(super) fn write(writer: &mut Writer, rules: &FuturesRules) {
    writer.begin(SectionId::Holdings, "What it holds");
    let markets = listed(rules.markets.iter().map(introduced), "and");
    let reading = "companions";
    writer.assume(Topic::Selection, reading, format!("The index holds futures on {markets}."));
    for (subject, holds) in schedules(rules) {
        writer.say(Topic::Roll, format!("{subject} holds {}.", contracts(holds)));
    }
    let sentences =
        grouped(&rules.markets, |market| (market.currency, &market.unit, market.lot_size, market.peak_days))
            .into_iter()
            .map(|markets| specification(&markets));
    writer.say(Topic::Selection, sentences.collect::<Vec<_>>().join(" "));
    let currency = writer.definition.currency;
    if rules.markets.iter().any(|market| market.currency != currency) {
        let text = format!(
            "Prices in other currencies are converted to {currency} at each day's exchange rate, so those rates move \
             the index too."
        );
        writer.say(Topic::Levels, text);
    }
    if let Weighting::Constant(constant) = &rules.weighting
        && let Some(opis) = &constant.opis
    {
        let text = format!(
            "Through {}, the prices of {} come from the reporting agency OPIS, if the data has them. After that close \
             the holdings move to the exchange's contracts at equal value.",
            opis.through,
            listed(&opis.markets, "and")
        );
        writer.assume(Topic::Selection, "opis-vintage", text);
    }
}

fn specification(markets: &[&Market]) -> String {
    let (market, verb) = (markets[0], if markets.len() == 1 { "is" } else { "are" });
    let (unit, units) = match market.unit.as_str() {
        "t" => ("metric ton", "metric tons"),
        "short ton" => ("short ton", "short tons"),
        unit => (unit, unit),
    };
    let hours = market.peak_days.map(|days| format!(" for each peak hour of the month, on {days} days a week"));
    format!(
        "{} {verb} priced in {} per {unit}, and a lot is {} {units}{}.",
        capitalized(&ids(markets)),
        market.currency,
        amount(market.lot_size),
        hours.unwrap_or_default()
    )
}

fn contracts(holds: &Holds) -> String {
    match holds {
        Holds::Annual(annual) => {
            let month = month_name(annual.contract_month);
            format!("the contract for {month}, and replaces it with the next year's before it expires")
        }
        Holds::Nearest(Nearest { contract_months, months_ahead, count: held }) => {
            let ahead = format!("at least {} ahead once a month's roll is done", count(*months_ahead, "month"));
            let among = match contract_months.len() {
                12 => String::new(),
                _ => format!(", from among those for {}", months(contract_months)),
            };
            match held {
                1 => format!("one contract: the nearest that is {ahead}{among}"),
                _ => format!("a strip of {held} contracts in equal parts: the nearest that are {ahead}{among}"),
            }
        }
    }
}

/// "September, October and November".
pub(super) fn months(numbers: &[u32]) -> String {
    listed(numbers.iter().map(|number| month_name(*number)), "and")
}
