//! What an amendment may not change.

use super::Checker;
use crate::basics::{Date, limits};
use crate::definition::{Definition, FuturesRules, Market, Spot, Versions};
use std::mem::discriminant;

const FIXED: &str = "no change, since this cannot be amended";

pub(super) fn check(checker: &mut Checker, earlier: &Versions, effective: Date, amended: &Definition) {
    let before = earlier.last();
    checker.date("effective", effective);
    checker.demand(amended.id == before.id, "id", FIXED);
    checker.demand(amended.currency == before.currency, "currency", FIXED);
    checker.demand(amended.base_date == before.base_date, "baseDate", FIXED);
    checker.demand(amended.amendments.is_empty(), "amendments", FIXED);
    checker.demand(discriminant(&amended.family) == discriminant(&before.family), "family", FIXED);
    let Some((before, after)) = before.futures().zip(amended.futures()) else { return };
    checker.within("family.futures", |checker| {
        let is_alike = discriminant(&after.weighting) == discriminant(&before.weighting);
        checker.demand(is_alike, "weighting", "the same kind of weighting, since another kind is another index");
        let keeps_series = (after.spot == Spot::None) == (before.spot == Spot::None);
        checker.demand(keeps_series, "spot", "a spot series on all days or on none");
        markets(checker, earlier, after);
        opis(checker, effective, before, after);
    });
}

/// A market's contracts and prices mean the same throughout a run.
fn markets(checker: &mut Checker, earlier: &Versions, after: &FuturesRules) {
    let known: Vec<&Market> = earlier.values().flat_map(Definition::markets).collect();
    checker.each("markets", &after.markets, |checker, market| {
        let is_alike = |other: &&Market| match other.id.eq_ignore_ascii_case(&market.id) {
            true => (&other.id, other.root(), other.currency) == (&market.id, market.root(), market.currency),
            false => other.root() != market.root(),
        };
        let expected = "the id, root and currency that it had; or for another market, an id and a root of its own";
        checker.demand(known.iter().all(is_alike), "", expected);
        let quotes = |other: &&Market| other.id != market.id || other.is_in_cents() == market.is_in_cents();
        checker.demand(known.iter().all(quotes), "quotedIn", FIXED);
    });
    let mut ids: Vec<&str> = known.into_iter().chain(&after.markets).map(|market| market.id.as_str()).collect();
    ids.sort_unstable();
    ids.dedup();
    checker.demand(ids.len() <= limits::MARKETS, "markets", &format!("at most {} in all", limits::MARKETS));
}

fn opis(checker: &mut Checker, effective: Date, before: &FuturesRules, after: &FuturesRules) {
    let Some(after) = after.opis() else { return };
    let goes_on = before.opis().is_some_and(|before| {
        after.markets.iter().all(|market| before.markets.contains(market))
            && (before.through == after.through || before.through >= effective)
    });
    let expected = "no further market, and a new end only before the old one has passed";
    checker.demand(goes_on, "weighting.constant.opis", expected);
}
