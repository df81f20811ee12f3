//! Rules that were followed, to an end that their user hardly meant.

use super::Findings;
use crate::basics::{Code, Date, Notice, nearest};
use crate::data::{Candidate, Kind, Origin};
use crate::futures::index::FuturesIndex;
use crate::futures::weighting::{LoadReview, Reviews};
use crate::methodology::Weighting;

/// Hubs that an annual review leaves out, and contracts that it brings in although the data has nothing of them.
pub(super) fn dropped_hubs(index: &FuturesIndex, reviews: &Reviews, found: &mut Findings) {
    let (data, Weighting::Loads(rules)) = (found.data, &index.schedule.rules.weighting) else { return };
    let mut before = rules.hubs.clone();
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
            found.warn_of_cause(Code::HubDropped, hub, origin, message, explains);
        }
        rows.iter().for_each(|row| unknown_candidate(review, row, &rules.hubs, found));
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
        found.warn_of_cause(Code::UnusedRows, hub, *origin, message, &[Code::MissingLoad]);
    } else if !chosen.root.is_empty() && !data.series.iter().any(|series| series.name.starts_with(&prefix)) {
        let message = format!("{root} is chosen for {hub}, and has no prices. Add them, or check its spelling.");
        found.warn_of_cause(Code::UnusedRows, root, *origin, message, &[Code::MissingPrice]);
    }
}

/// A roll that has more days than there are before the next strike. What it leaves unsold is held on, past its expiry.
pub(super) fn unfinished_roll(index: &FuturesIndex, dates: &[Date], found: &mut Findings) {
    let days = index.schedule.rules.roll.days as usize;
    let strikes = index.strike_days(dates);
    let places: Vec<usize> = strikes.iter().filter_map(|day| dates.binary_search(day).ok()).collect();
    let is_cut_short = |pair: &&[usize]| {
        pair[1] - pair[0] < days && index.steps_at_close(pair[1]).iter().all(|steps| (*steps as usize) < days)
    };
    if let Some(pair) = places.windows(2).find(is_cut_short) {
        let message = format!(
            "The roll takes {days} business days, and {} has only {} before the next begins. So it never finishes, and a \
             part of the old contracts is held on, even past their expiry. Shorten the roll.",
            dates[pair[1]].month(),
            pair[1] - pair[0],
        );
        let notice = Notice::warning(Code::RollUnfinished, message).on(dates[pair[1]]);
        found.add(Notice { path: Some("family.futures.roll.days".to_owned()), ..notice }, &[Code::MissingPrice]);
    }
}
