//! Which contract stands for each hub: ice-carbon-neutral-power, "Eligible Contracts".

use super::reviews::CandidateVerdict;
use crate::basics::Num;
use crate::data::{Candidate, MarketData};
use crate::definition::{LoadWeighting, ReviewRules};
use crate::futures::in_force::InForce;

/// A hub with the root of its contracts, which is empty if the index neither holds nor reviews them.
pub(super) type HubContract = (String, String);

/// The hubs of `year`, and the verdicts of that year's review. A year without candidates keeps the year before's.
pub(super) fn hub_contracts(
    rules: &LoadWeighting,
    in_force: &InForce,
    data: &MarketData,
    year: i32,
) -> (Vec<HubContract>, Vec<CandidateVerdict>) {
    let root = |hub: &String| in_force.own(hub).map(|market| market.root().to_owned()).unwrap_or_default();
    let mut hub_contracts: Vec<HubContract> = rules.hubs.iter().map(|hub| (hub.clone(), root(hub))).collect();
    let mut verdicts = Vec::new();
    for review in data.candidates.chunk_by(|a, b| a.0.year == b.0.year).filter(|review| review[0].0.year <= year) {
        let candidates: Vec<&Candidate> = review.iter().map(|(candidate, _)| candidate).collect();
        let chosen = choose(&rules.review, &hub_contracts, &candidates);
        if candidates[0].year == year {
            verdicts = candidates.iter().map(|candidate| verdict(&rules.review, candidate, &chosen)).collect();
        }
        hub_contracts = chosen.iter().map(|candidate| (candidate.hub.clone(), candidate.root.clone())).collect();
        let place = |hub_contract: &HubContract| {
            rules.hubs.iter().position(|hub| hub.eq_ignore_ascii_case(&hub_contract.0)).unwrap_or(usize::MAX)
        };
        hub_contracts.sort_by_cached_key(place);
    }
    (hub_contracts, verdicts)
}

fn faults(rules: &ReviewRules, candidate: &Candidate) -> Vec<String> {
    let listed = rules.exchanges.iter().any(|exchange| candidate.is_listed_on(exchange));
    [
        (listed, format!("listed on {}", candidate.exchange)),
        (candidate.peak, "not for peak hours".to_owned()),
        (candidate.monthly, "not monthly".to_owned()),
        (candidate.cash_settled, "not settled in cash on the hub's prices".to_owned()),
        (candidate.volume >= rules.minimum_volume, format!("under {} lots a day", rules.minimum_volume)),
    ]
    .into_iter()
    .filter_map(|(passes, fault)| (!passes).then_some(fault))
    .collect()
}

fn choose<'a>(rules: &ReviewRules, hub_contracts: &[HubContract], candidates: &[&'a Candidate]) -> Vec<&'a Candidate> {
    let mut eligible: Vec<&Candidate> = candidates.iter().copied().filter(|c| faults(rules, c).is_empty()).collect();
    eligible.sort_by(|a, b| b.volume.total_cmp(&a.volume));
    let is_incumbent =
        |c: &Candidate| hub_contracts.iter().any(|(hub, root)| hub.eq_ignore_ascii_case(&c.hub) && *root == c.root);
    let mut chosen: Vec<&Candidate> = Vec::new();
    for candidate in eligible {
        match chosen.iter_mut().find(|leader| leader.hub == candidate.hub) {
            None => chosen.push(candidate),
            Some(leader) => {
                let needed = candidate.volume * (Num::ONE + rules.challenger_margin.fraction());
                if is_incumbent(candidate) && leader.volume < needed {
                    *leader = candidate;
                }
            }
        }
    }
    chosen
}

fn verdict(rules: &ReviewRules, candidate: &Candidate, chosen: &[&Candidate]) -> CandidateVerdict {
    let faults = faults(rules, candidate);
    let winner = chosen.iter().find(|winner| winner.hub == candidate.hub);
    let selected = winner.is_some_and(|winner| winner.root == candidate.root);
    let reason = match winner {
        Some(_) if selected => "Eligible, and no other trades enough more to displace it.".to_owned(),
        Some(winner) if faults.is_empty() && winner.volume < candidate.volume => {
            format!("It trades less than {} more than {}, which stays.", rules.challenger_margin, winner.root)
        }
        Some(winner) if faults.is_empty() => format!("{} trades more.", winner.root),
        _ => format!("Not eligible: {}.", faults.join("; ")),
    };
    CandidateVerdict {
        hub: candidate.hub.clone(),
        root: candidate.root.clone(),
        volume: candidate.volume,
        selected,
        reason,
    }
}
