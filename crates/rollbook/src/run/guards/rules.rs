//! Rules that were followed, to an end that their user hardly meant.

use super::Findings;
use crate::basics::{Code, Date, Month, Notice, Num, nearest};
use crate::data::{Candidate, Kind, Origin, Verdict};
use crate::definition::Weighting;
use crate::doubts::Doubted;
use crate::futures::index::FuturesIndex;
use crate::futures::weighting::{LoadReview, Reviews, WeightSource};
use crate::pricing::WeightRows;
use crate::run::Calculated;
use crate::run::unfinished::UnfinishedRun;

fn hubs_in(index: &FuturesIndex, month: Month) -> &[String] {
    match &index.schedule.rules(month).weighting {
        Weighting::Loads(rules) => &rules.hubs,
        _ => &[],
    }
}

/// Hubs' weights are used in proportion, so that no sum refuses a slip in one.
pub(super) fn hub_weights(index: &FuturesIndex, reviews: &Reviews, run: &UnfinishedRun, found: &mut Findings) {
    let data = found.data;
    for review in reviews.loads.iter().filter(|review| review.source == WeightSource::Table) {
        let rows = WeightRows::of(data, review.hubs.iter().map(|hub| hub.hub.as_str()), review.year);
        let with_dropped = WeightRows::of(
            data,
            hubs_in(index, Month::new(review.year - 1, 12)).iter().map(String::as_str),
            review.year,
        );
        let is_whole = |rows: &WeightRows| {
            [Num::HUNDRED, Num::ONE].iter().any(|whole| (rows.total() / *whole - Num::ONE).abs() <= Num::new(5, 3))
        };
        let Some((id, point)) = rows.likeliest().filter(|_| !is_whole(&rows) && !is_whole(&with_dropped)) else {
            continue;
        };
        if !data.is_settled(Code::InvalidWeights, id, &point) {
            let message = format!("The hubs' weights of {} sum to {}, and not to 100.", review.year, rows.total());
            // A year's weights are struck at the close of the year before.
            let from = run.pricer.inputs.calendar.last_in(Month::new(review.year - 1, 12));
            let suspicion = found.add(rows.blame(Notice::warning(Code::InvalidWeights, message)));
            suspicion.ask(Some(from), Doubted::values(id, vec![point]), vec![Verdict::Accept]);
        }
    }
}

/// Hubs that an annual review leaves out, and contracts that it brings in although the data has nothing of them.
pub(super) fn dropped_hubs(index: &FuturesIndex, reviews: &Reviews, found: &mut Findings) {
    let (data, Some(first)) = (found.data, reviews.loads.first()) else { return };
    let mut before = hubs_in(index, Month::new(first.year, 1)).to_vec();
    for review in &reviews.loads {
        // A year without candidates keeps the hubs of the latest that has some.
        let years = data.candidates.chunk_by(|a, b| a.0.year == b.0.year);
        let Some(rows) = years.rev().find(|rows| rows[0].0.year <= review.year) else { continue };
        let year = rows[0].0.year;
        let is_kept = |hub: &String| review.hubs.iter().any(|kept| kept.hub.eq_ignore_ascii_case(hub));
        for hub in before.iter().filter(|hub| !is_kept(hub)) {
            let is_own = |name: &str| name.eq_ignore_ascii_case(hub);
            let verdicts = review.candidates.iter().filter(|verdict| is_own(&verdict.hub));
            let reasons: String = verdicts.map(|verdict| format!(" {}: {}", verdict.root, verdict.reason)).collect();
            let (why, origin) = match rows.iter().find(|(candidate, _)| is_own(&candidate.hub)) {
                Some((_, origin)) => ("has no eligible candidate", *origin),
                None => ("has no row among the candidates", rows[0].1),
            };
            let message = format!("{hub} {why} for {year}, so it drops out of the index.{reasons}");
            let explains: &[Code] = if review.hubs.is_empty() { &[Code::MissingLoad] } else { &[] };
            found.suspect(Code::HubDropped, hub, origin, message).explains = explains;
        }
        rows.iter().for_each(|row| unknown_candidate(review, row, hubs_in(index, Month::new(review.year, 12)), found));
        before = review.hubs.iter().map(|hub| hub.hub.clone()).collect();
    }
}

fn unknown_candidate(
    review: &LoadReview,
    (candidate, origin): &(Candidate, Origin),
    hubs: &[String],
    found: &mut Findings,
) {
    let (data, Candidate { hub, root, .. }) = (found.data, candidate);
    let Some(chosen) =
        review.hubs.iter().find(|chosen| chosen.hub == *hub && (chosen.root == *root || chosen.root.is_empty()))
    else {
        return;
    };
    let prefix = format!("{root}-");
    if [Kind::Load, Kind::Weight].iter().all(|kind| data.find(*kind, hub).is_none()) && !hubs.contains(hub) {
        let meant = nearest(hub, hubs.iter().map(String::as_str)).unwrap_or_default();
        let message =
            format!("{hub} comes in as a new hub, and has no loads. Add them, or write {meant} if that is meant.");
        found.suspect(Code::UnusedRows, hub, *origin, message).explains = &[Code::MissingLoad];
    } else if !chosen.root.is_empty() && !data.every_series().any(|series| series.name.starts_with(&prefix)) {
        let message = format!("{root} is chosen for {hub}, and has no prices. Add them, or check its spelling.");
        found.suspect(Code::UnusedRows, root, *origin, message).explains = &[Code::MissingPrice];
    }
}

/// A roll that has more days than there are before the next strike. What it leaves unsold is held on, past its expiry.
pub(super) fn unfinished_roll(index: &FuturesIndex, dates: &[Date], found: &mut Findings) {
    let days_from = |at: usize| index.schedule.rules(index.composition(at).month).roll.days as usize;
    let strikes = index.rebalancings(dates);
    let places: Vec<usize> = strikes.iter().filter_map(|day| dates.binary_search(day).ok()).collect();
    let is_cut_short = |pair: &&[usize]| {
        let days = days_from(pair[0]);
        pair[1] - pair[0] < days && index.steps_at_close(pair[1]).iter().all(|steps| (*steps as usize) < days)
    };
    if let Some(pair) = places.windows(2).find(is_cut_short) {
        let days = days_from(pair[0]);
        let message = format!(
            "The roll takes {days} business days, and {} has only {} before the next begins. So it never finishes, and a \
             part of the old contracts is held on, even past their expiry. Shorten the roll.",
            dates[pair[1]].month(),
            pair[1] - pair[0],
        );
        let notice = Notice::warning(Code::RollUnfinished, message).on(dates[pair[1]]);
        found.add(Notice { path: Some("family.futures.roll.days".to_owned()), ..notice }).explains =
            &[Code::MissingPrice];
    }
}
