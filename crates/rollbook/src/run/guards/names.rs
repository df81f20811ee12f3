//! Rows under a name that the index does not know, and the name that was probably meant.

use super::Findings;
use crate::basics::{Code, Contract, Date, Notice, counted, nearest, slips};
use crate::data::{Kind, MarketData, Series, Source};
use crate::futures::index::FuturesIndex;
use crate::methodology::{Family, Methodology, Weighting};
use crate::pricing::{Inputs, Pricer};
use crate::run::unfinished::UnfinishedRun;
use std::cell::LazyCell;

/// The most rows that one misspelling is taken to have, and the most such series that are looked into.
const STRAY_ROWS: usize = 5;
const STRAY_SERIES: usize = 200;

/// The hubs whose loads an index may read: its own, and those put forward at a review.
fn hubs(inputs: &Inputs) -> Vec<&str> {
    let Family::Futures(rules) = &inputs.definition.family else { return Vec::new() };
    let Weighting::Loads(loads) = &rules.weighting else { return Vec::new() };
    let candidates = inputs.data.candidates.iter().map(|(candidate, _)| &candidate.hub);
    loads.hubs.iter().chain(candidates).map(String::as_str).collect()
}

fn is_among(name: &str, known: &[&str]) -> bool {
    known.iter().any(|other| other.eq_ignore_ascii_case(name))
}

/// Refuses loads under an unknown name that a known hub lacks. Without them its loads would be estimated, or its
/// intensity taken from other years, and the levels would move.
pub(in crate::run) fn check_hubs(inputs: &Inputs) -> Result<(), Vec<Notice>> {
    let (data, hubs) = (&inputs.data, hubs(inputs));
    let is_stray =
        |series: &&Series| matches!(series.kind, Kind::Load | Kind::Intensity) && !is_among(&series.name, &hubs);
    let mut problems: Vec<Notice> = Vec::new();
    for stray in data.series.iter().filter(|_| !hubs.is_empty()).filter(is_stray).take(STRAY_SERIES) {
        let lacks_them = |hub: &&str| {
            let own = data.find(stray.kind, &hub.to_ascii_uppercase());
            // A hub without any row may have weights in their place, and the other name be another hub.
            own.map_or(slips(hub, &stray.name) <= 2, |own| {
                stray.points.iter().all(|point| own.on(point.date).is_none())
            })
        };
        let Some(meant) = nearest(&stray.name, hubs.iter().copied().filter(lacks_them)) else { continue };
        let message = format!(
            "{} is no hub of this index, and {meant} has no {} for {}. Write {meant} if that is meant, or else remove the row.",
            stray.name,
            stray.kind.noun(),
            stray.points[0].date.year(),
        );
        if problems.iter().all(|told| told.contract.as_ref() != Some(&stray.name)) {
            problems.push(
                Notice::error(Code::MissingLoad, message).at(data.place(stray.points[0].origin)).about(&stray.name),
            );
        }
    }
    if problems.is_empty() { Ok(()) } else { Err(problems) }
}

/// Weights, loads and disruptions of nothing that the index knows.
pub(super) fn unknown_constituents(index: &FuturesIndex, pricer: &Pricer, found: &mut Findings) {
    let (data, names, hubs) = (found.data, index.known_names(), hubs(&pricer.inputs));
    let known: Vec<&str> = names.iter().map(String::as_str).collect();
    let of_other_indices = LazyCell::new(built_in_names);
    for series in data.series.iter().filter(|series| !series.points.is_empty()) {
        let (known, what, explains): (_, _, &[Code]) = match series.kind {
            Kind::Weight => {
                (&known, "market or constituent", &[Code::InvalidWeights, Code::MissingWeights, Code::MissingLoad])
            }
            Kind::Disruption => (&known, "market", &[]),
            Kind::Load if !hubs.is_empty() => (&hubs, "hub", &[Code::MissingLoad]),
            _ => continue,
        };
        if is_among(&series.name, known) {
            continue;
        }
        // A file that is all of another index is unused, and no more is to be said of it.
        let is_read = |(other, used): (&Series, &bool)| {
            (*used || (other.kind == Kind::Disruption && is_among(&other.name, known)))
                && other.files.iter().any(|file| series.files.contains(file))
        };
        let is_of_another = of_other_indices.iter().any(|name| name.eq_ignore_ascii_case(&series.name));
        if !is_of_another || data.series.iter().zip(&pricer.used).any(is_read) {
            let message = format!(
                "{} is no {what} of this index, so {} of it went unused. The nearest that it has is {}.",
                series.name,
                counted(series.points.len(), series.kind.noun()),
                nearest(&series.name, known.iter().copied()).unwrap_or_default(),
            );
            found.warn_of_cause(Code::UnusedRows, &series.name, series.points[0].origin, message, explains);
        }
    }
}

/// The markets, hubs and constituents of all built-in indices.
fn built_in_names() -> Vec<String> {
    let mut names = Vec::new();
    for definition in Methodology::built_in_ids().filter_map(|id| Methodology::built_in(id).ok()) {
        names.extend(definition.markets().iter().map(|market| market.id.clone()));
        if let Family::Futures(rules) = definition.family
            && let Weighting::Constant(constant) = rules.weighting
        {
            names.extend(constant.constituents.into_iter().map(|constituent| constituent.id));
        }
    }
    names
}

/// A few unused rows that fill the gaps of a series that is used, under nearly its name.
pub(super) fn stray_rows(run: &UnfinishedRun, found: &mut Findings) {
    let (data, pricer) = (found.data, &run.pricer);
    let no_rate = pricer.log.notices.iter().find(|notice| notice.code == Code::NoTotalReturn);
    let is_missed = |series: &Series| {
        pricer.log.problems.iter().chain(no_rate).any(|lack| lack.contract.as_ref() == Some(&series.name))
    };
    let is_daily = |series: &Series| match series.kind {
        Kind::Price(_) => !pricer.inputs.is_bonds(),
        kind => kind.has_one_source(),
    };
    let daily =
        data.series.iter().zip(&pricer.used).filter(|(series, _)| is_daily(series) && !series.points.is_empty());
    let (wanted, others): (Vec<_>, Vec<_>) = daily.partition(|(series, used)| **used || is_missed(series));
    for (stray, _) in others.into_iter().filter(|(series, _)| series.points.len() <= STRAY_ROWS).take(STRAY_SERIES) {
        let lacks_them = |series: &&Series| {
            let is_gap = |day| series.on(day).is_none() && !series.between(day - 7, day + 7).is_empty();
            std::mem::discriminant(&series.kind) == std::mem::discriminant(&stray.kind)
                && series.points.len() > stray.points.len()
                && stray.points.iter().all(|point| is_gap(point.date))
                && !is_next_contract(stray, series)
        };
        let alike = wanted
            .iter()
            .map(|(series, _)| *series)
            .filter(lacks_them)
            .map(|series| (slips(&stray.name, &series.name), series));
        let Some((_, meant)) = alike.filter(|(slips, _)| *slips <= 1).min_by_key(|(slips, _)| *slips) else { continue };
        let (point, noun) = (&stray.points[0], stray.kind.noun());
        let name =
            if stray.name == meant.name { format!("{} from this source", stray.name) } else { stray.name.clone() };
        let message = format!(
            "this index does not use {name}, and {} has no {} for {}. If this {noun} is that one, correct the row.",
            meant.name,
            meant.kind.noun(),
            point.date
        );
        let explains: &[Code] =
            if is_missed(meant) { &[Code::MissingPrice, Code::MissingFx, Code::MissingRate] } else { &[] };
        found.warn_of_cause(Code::UnusedRows, &stray.name, point.origin, message, explains);
    }
}

/// Whether `stray` is a later contract of the same market, whose prices begin when those of `series` have ended.
fn is_next_contract(stray: &Series, series: &Series) -> bool {
    let (Ok(later), Ok(earlier)) = (stray.name.parse::<Contract>(), series.name.parse::<Contract>()) else {
        return false;
    };
    later.root == earlier.root
        && stray.points[0].date.month() >= earlier.month - 1
        && series.between(stray.points[0].date, Date::LAST).is_empty()
}

/// Prices, ratings and events of no bond in the table; and with any of those, the bonds that have no price.
pub(super) fn unknown_bonds(found: &mut Findings) {
    let data: &MarketData = found.data;
    let is_unknown = |series: &&Series| {
        let is_of_a_bond = match series.kind {
            Kind::Price(Source::Exchange) => series.name.parse::<Contract>().is_err(),
            kind => matches!(kind, Kind::Rating(_) | Kind::Amount | Kind::Coupon | Kind::Call | Kind::Default),
        };
        is_of_a_bond && !series.points.is_empty() && data.bond_number(&series.name).is_none()
    };
    let unknown: Vec<&Series> = data.series.iter().filter(is_unknown).collect();
    let priced =
        || unknown.iter().filter(|series| matches!(series.kind, Kind::Price(_))).map(|series| series.name.as_str());
    let unpriced = data.bonds.iter().enumerate().filter(|(number, _)| data.bond(*number).1.prices.is_none());
    for (_, (bond, origin)) in unpriced.take(STRAY_SERIES) {
        if let Some(meant) = priced().take(STRAY_SERIES).find(|name| slips(name, &bond.id) <= 1) {
            let message = format!(
                "{} has no price, and {meant} has prices but no terms. Spell them alike if they are one.",
                bond.id
            );
            found.warn(Code::UnknownBond, &bond.id, *origin, message);
        }
    }
    for series in unknown {
        let rows = counted(series.points.len(), series.kind.noun());
        let message =
            format!("{} is not among the bonds, so {rows} of it went unused. Check its spelling.", series.name);
        found.warn(Code::UnknownBond, &series.name, series.points[0].origin, message);
    }
}
