//! Rows under a name that the index does not know, and the name that was probably meant.

use super::{Findings, Suspicion};
use crate::basics::{CASH, Code, Contract, Date, Error, Notice, counted, nearest, slips};
use crate::data::{Kind, MarketData, Point, Series, SeriesId, Source, Verdict};
use crate::definition::{Definition, Family, FuturesRules, Weighting};
use crate::doubts::Doubted;
use crate::futures::index::FuturesIndex;
use crate::pricing::Inputs;
use crate::run::unfinished::UnfinishedRun;
use std::cell::LazyCell;

/// The most rows that one misspelling is taken to have, and the most such series that are looked into.
const STRAY_ROWS: usize = 5;
const STRAY_SERIES: usize = 200;

/// How many days outside a run a value may lie that would have moved its start or end, or been carried into it.
const MARGIN: i32 = 14;

impl Suspicion {
    /// Asks whether the whole series `id` is `meant`, if it has a value from which levels would differ.
    fn ask_name(&mut self, data: &MarketData, id: SeriesId, meant: &str, matters: Option<Date>) -> &mut Suspicion {
        let verdicts = vec![Verdict::Rename(meant.to_owned()), Verdict::LeaveOut];
        self.ask(matters, Doubted::values(id, data.series[id].points.clone()), verdicts)
    }
}

impl UnfinishedRun {
    /// The date of the first of `points` that the run could have read, at most `before` days ahead of its start.
    fn first_within(&self, points: &[Point], before: i32) -> Option<Date> {
        let days = self.plan.start - before..=self.pricer.inputs.options.end.unwrap_or(self.plan.end + MARGIN);
        points.iter().map(|point| point.date).find(|date| days.contains(date))
    }
}

/// The hubs whose loads an index may read: its own, and those put forward at a review.
fn hubs(inputs: &Inputs) -> Vec<&str> {
    let mut hubs = Vec::new();
    for rules in inputs.futures_rules() {
        let Weighting::Loads(loads) = &rules.weighting else { continue };
        let candidates = inputs.data.candidates.iter().map(|(candidate, _)| &candidate.hub);
        hubs.extend(loads.hubs.iter().chain(candidates).map(String::as_str));
    }
    hubs
}

fn is_among(name: &str, known: &[&str]) -> bool {
    known.iter().any(|other| other.eq_ignore_ascii_case(name))
}

/// Refuses loads under an unknown name that a known hub lacks. Without them its loads would be estimated, or its
/// intensity taken from other years, and the levels would move.
pub(in crate::run) fn check_hubs(inputs: &Inputs) -> Result<(), Error> {
    let (data, hubs) = (&inputs.data, hubs(inputs));
    let is_stray =
        |series: &&Series| matches!(series.kind, Kind::Load | Kind::Intensity) && !is_among(&series.name, &hubs);
    let mut problems: Vec<Notice> = Vec::new();
    for stray in data.every_series().filter(|_| !hubs.is_empty()).filter(is_stray).take(STRAY_SERIES) {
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
    if problems.is_empty() { Ok(()) } else { Err(problems.into()) }
}

/// Weights, loads and disruptions of nothing that the index knows.
pub(super) fn unknown_constituents(index: &FuturesIndex, run: &UnfinishedRun, found: &mut Findings) {
    let pricer = &run.pricer;
    let data = found.data;
    let names = index.known_names();
    let hubs = hubs(&pricer.inputs);
    let known: Vec<&str> = names.iter().map(String::as_str).collect();
    let of_other_indices = LazyCell::new(built_in_names);
    let of_its_whole = LazyCell::new(|| whole_names(&pricer.inputs));
    for (id, series) in data.every_series().enumerate().filter(|(_, series)| !series.points.is_empty()) {
        let (known, what, explains): (_, _, &[Code]) = match series.kind {
            Kind::Weight | Kind::Multiplier => {
                (&known, "market or constituent", &[Code::InvalidWeights, Code::MissingWeights, Code::MissingLoad])
            }
            Kind::Disruption => (&known, "market", &[]),
            Kind::Load if !hubs.is_empty() => (&hubs, "hub", &[Code::MissingLoad]),
            _ => continue,
        };
        if is_among(&series.name, known) || series.name == CASH || of_its_whole.contains(&series.name) {
            continue;
        }
        // A file that is all of another index is unused, and no more is to be said of it.
        let is_read = |(other, used): (&Series, &bool)| {
            (*used || (other.kind == Kind::Disruption && is_among(&other.name, known)))
                && other.files.iter().any(|file| series.files.contains(file))
        };
        let is_of_another = of_other_indices.iter().any(|name| name.eq_ignore_ascii_case(&series.name));
        if !is_of_another || data.every_series().zip(&pricer.used).any(is_read) {
            let meant = nearest(&series.name, known.iter().copied()).unwrap_or_default();
            let message = format!(
                "{} is no {what} of this index, which leaves {} of it unused. The nearest that it has is {meant}.",
                series.name,
                counted(series.points.len(), series.kind.noun()),
            );
            let matters = match series.kind {
                _ if is_of_another => None,
                Kind::Disruption => run.first_within(&series.points, 0),
                // A year's weights can stand for all later years.
                Kind::Weight | Kind::Multiplier => {
                    series.latest(run.plan.end + 1).map(|_| series.points[0].date - MARGIN)
                }
                _ => None,
            };
            let suspicion = found.suspect(Code::UnusedRows, &series.name, series.points[0].origin, message);
            suspicion.ask_name(data, id, &meant.to_ascii_uppercase(), matters).explains = explains;
        }
    }
}

/// The markets of an index that this one may be a part of, in capitals. A table made for that serves the part too.
fn whole_names(inputs: &Inputs) -> Vec<String> {
    let has_multipliers = |rules: &FuturesRules| matches!(rules.weighting, Weighting::Multipliers(_));
    let mut markets = inputs.definition.all_markets();
    if inputs.futures_rules().any(has_multipliers) {
        let built_in = Definition::built_in_ids().filter_map(|id| Definition::built_in(id).ok());
        let alike = built_in.filter(|other| other.futures().is_some_and(has_multipliers));
        markets.extend(alike.flat_map(|other| other.all_markets()));
    }
    markets.iter().map(|market| market.id.to_ascii_uppercase()).collect()
}

/// The markets, hubs and constituents of all built-in indices.
fn built_in_names() -> Vec<String> {
    let mut names = Vec::new();
    for definition in Definition::built_in_ids().filter_map(|id| Definition::built_in(id).ok()) {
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
        Kind::Price(_) => true,
        kind => kind.has_one_source(),
    };
    // A bond that lacks a price may go unread for that very reason.
    let is_of_a_bond = |series: &Series| pricer.inputs.is_bonds() && data.bond_number(&series.name).is_some();
    let daily =
        data.every_series().zip(&pricer.used).filter(|(series, _)| is_daily(series) && !series.points.is_empty());
    let (wanted, others): (Vec<_>, Vec<_>) =
        daily.partition(|(series, used)| **used || is_missed(series) || is_of_a_bond(series));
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
        let point = &stray.points[0];
        let noun = stray.kind.noun();
        let name =
            if stray.name == meant.name { format!("{} from this source", stray.name) } else { stray.name.clone() };
        let message = format!(
            "this index does not use {name}, and {} has no {} for {}. This {noun} may be that one.",
            meant.name,
            meant.kind.noun(),
            point.date
        );
        let explains: &[Code] =
            if is_missed(meant) { &[Code::MissingPrice, Code::MissingFx, Code::MissingRate] } else { &[] };
        let matters = run.first_within(&stray.points, MARGIN).filter(|_| stray.kind == meant.kind);
        let suspicion = found.suspect(Code::UnusedRows, &stray.name, point.origin, message);
        suspicion.explains = explains;
        if let Some(id) = data.id(stray.kind, &stray.name) {
            suspicion.ask_name(data, id, &meant.name, matters);
        }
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

/// Prices, ratings and events of no bond in the table. A file may cover more bonds than the table, so it takes a
/// question only where a bond of nearly that name lacks its prices, or where just a few names are unknown.
pub(super) fn unknown_bonds(run: &UnfinishedRun, found: &mut Findings) {
    let data: &MarketData = found.data;
    let is_unknown = |(_, series): &(SeriesId, &Series)| {
        let is_of_a_bond = match series.kind {
            Kind::Price(Source::Exchange) => series.name.parse::<Contract>().is_err(),
            kind => matches!(kind, Kind::Rating(_) | Kind::Amount | Kind::Coupon | Kind::Call | Kind::Default),
        };
        is_of_a_bond && !series.points.is_empty() && data.bond_number(&series.name).is_none()
    };
    let unknown: Vec<(SeriesId, &Series)> = data.every_series().enumerate().filter(is_unknown).collect();
    let is_priced = |name: &str| data.id(Kind::Price(Source::Exchange), name).is_some();
    let are_few = unknown.iter().filter(|(_, series)| !is_priced(&series.name)).count() <= STRAY_ROWS;
    let unpriced: Vec<_> = data.bonds.iter().filter(|(bond, _)| !is_priced(&bond.id)).take(STRAY_SERIES).collect();
    for (at, (id, series)) in unknown.into_iter().enumerate() {
        let name = &series.name;
        let first = &series.points[0];
        let is_near = |other: &str| at < STRAY_SERIES && slips(name, other) <= 1;
        let matters = (first.date <= run.plan.end).then_some(first.date);
        let rows = counted(series.points.len(), series.kind.noun());
        if let Some((bond, origin)) = unpriced.iter().find(|(bond, _)| is_priced(name) && is_near(&bond.id)) {
            let (file, line) = data.place(first.origin);
            let message = format!(
                "{} has no price, and {name} has {rows} ({file}, line {line}) but no terms. They may be one.",
                bond.id
            );
            found.suspect(Code::UnknownBond, &bond.id, *origin, message).ask_name(data, id, &bond.id, matters);
            continue;
        }
        let message = format!("{name} is not among the bonds, which leaves {rows} of it unused.");
        let may_be_misspelt = are_few && !is_priced(name);
        match data.bonds.iter().map(|(bond, _)| &bond.id).find(|bond| may_be_misspelt && is_near(bond)) {
            Some(meant) => {
                let message = format!("{message} It may be {meant} misspelt.");
                found.suspect(Code::UnknownBond, name, first.origin, message).ask_name(data, id, meant, matters);
            }
            None => _ = found.suspect(Code::UnknownBond, name, first.origin, message),
        }
    }
}
