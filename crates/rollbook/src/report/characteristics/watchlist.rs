//! The bonds that are near to entering or leaving, on what is known at one close.

use super::{BondFigures, WatchReason, WatchedBond};
use crate::basics::Dated;
use crate::basics::{Date, falling};
use crate::bonds::{Rule, Screen};
use crate::data::{Bond, BondSeries, Rating};
use crate::definition::BondRules;
use crate::pricing::Pricer;
use rustc_hash::FxHashMap;

/// How many rebalancings ahead a bond's term is looked at.
const MONTHS_AHEAD: i32 = 3;

type Watch = (WatchReason, String, Option<Date>);

pub(super) fn watchlist(
    rules: &Dated<Date, BondRules>,
    pricer: &mut Pricer,
    day: Date,
    held: &[BondFigures],
) -> Vec<WatchedBond> {
    let inputs = pricer.inputs.clone();
    let weights: FxHashMap<&str, f64> = held.iter().map(|bond| (bond.id.as_str(), bond.weight)).collect();
    let screen =
        |ahead: i32| Screen::new(rules, &inputs.calendar, ((day + 1).month() + ahead).last_day()).known_by(day);
    let screens: Vec<Screen> = (0..MONTHS_AHEAD).map(screen).collect();
    let mut list = Vec::new();
    for (bond, series) in (0..inputs.data.bonds.len()).map(|number| inputs.data.bond(number)) {
        let rating = series.rating(pricer, day);
        let weight = weights.get(bond.id.as_str()).copied();
        let watch = match weight {
            Some(_) => leaving(&screens, pricer, bond, series, rating),
            None => entering(&screens[0], pricer, bond, series, rating),
        };
        list.extend(watch.map(|(reason, text, date)| {
            let (id, issuer) = (bond.id.clone(), bond.issuer.clone());
            WatchedBond { id, issuer, reason, text, rating, weight: weight.unwrap_or(0.0), date }
        }));
    }
    list.sort_by_cached_key(|bond| (bond.reason, bond.date, falling(bond.weight)));
    list
}

/// The rating one notch away whose verdict is `admitted`, with the word for the move to it.
fn notch_to(screen: &Screen, rating: Option<Rating>, admitted: bool) -> Option<String> {
    let score = i64::from(rating?.score());
    let moves = [("An upgrade", score - 1), ("A downgrade", score + 1)].into_iter();
    let mut moves = moves.filter_map(|(word, score)| Some((word, Rating::from_score(score)?)));
    let (word, next) = moves.find(|(_, next)| screen.rules.rating_now.admits(Some(*next)) == admitted)?;
    Some(format!("{word} of one notch, from {} to {next},", rating?))
}

fn leaving(
    screens: &[Screen],
    pricer: &mut Pricer,
    bond: &Bond,
    series: &BondSeries,
    rating: Option<Rating>,
) -> Option<Watch> {
    let is_too_short = |pricer: &mut Pricer, screen: &Screen| {
        [Rule::TermRemaining, Rule::CallDate].into_iter().any(|rule| !screen.passes(pricer, rule, bond, series))
    };
    let next = &screens[0];
    if !next.qualifies(pricer, bond, series) && !is_too_short(pricer, next) {
        let failed = next.verdicts(pricer, bond, series).into_iter().filter(|verdict| !verdict.passed);
        let reasons: String = failed.map(|verdict| format!(" {}", verdict.detail)).collect();
        return Some((
            WatchReason::Leaving,
            format!("As things stand, it leaves on {}.{reasons}", next.date),
            Some(next.date),
        ));
    }
    if let Some(screen) = screens.iter().find(|screen| is_too_short(pricer, screen)) {
        let text = format!("It leaves on {}, with under {} months to run.", screen.date, screen.rules.months_remaining);
        return Some((WatchReason::Maturing, text, Some(screen.date)));
    }
    let notch = notch_to(next, rating, false).filter(|_| next.rules.rating_now.admits(rating))?;
    Some((WatchReason::NotchFromLeaving, format!("{notch} would take it out."), None))
}

fn entering(
    screen: &Screen,
    pricer: &mut Pricer,
    bond: &Bond,
    series: &BondSeries,
    rating: Option<Rating>,
) -> Option<Watch> {
    if screen.qualifies(pricer, bond, series) {
        return Some((
            WatchReason::Entering,
            format!("As things stand, it enters on {}.", screen.date),
            Some(screen.date),
        ));
    }
    let notch = notch_to(screen, rating, true).filter(|_| !screen.rules.rating_now.admits(rating))?;
    let only_its_rating =
        screen.verdicts(pricer, bond, series).iter().all(|each| each.passed || each.rule == Rule::RatingNow);
    only_its_rating.then(|| (WatchReason::NotchFromEntering, format!("{notch} would bring it in."), None))
}
