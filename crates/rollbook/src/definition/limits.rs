//! Weights held within caps and floors, on markets and on their groups.

use super::{Bounds, Market, MarketWeight, RebalancingPace, TargetSource, TargetWeighting};
use crate::basics::words::listed;
use crate::basics::{Num, Percent, choice};
use macro_rules_attribute::apply;

/// A bound on a target.
#[apply(choice!)]
pub enum Bound {
    /// The most allowed.
    Cap,
    /// The least allowed.
    Floor,
    /// The most allowed to its group.
    GroupCap,
}

/// A market's share before any limit, with its limits. All are out of 1.
#[derive(Clone, Copy)]
pub(crate) struct Limited<'a> {
    pub market: &'a str,
    pub share: Num,
    floor: Option<Num>,
    cap: Option<Num>,
    /// Its group's name and cap, if that has one.
    group: Option<(&'a str, Num)>,
}

impl TargetWeighting {
    /// Each market's `share`, with the limits that `bounds` and its group put on it.
    pub(crate) fn limited<'a>(
        &'a self,
        markets: &[Market],
        bounds: &[Bounds],
        shares: impl IntoIterator<Item = (&'a str, Num)>,
    ) -> Vec<Limited<'a>> {
        let limited = |(market, share): (&'a str, Num)| {
            let own = bounds.iter().find(|bounds| bounds.market == market);
            let name = markets.iter().find(|each| each.id == market).and_then(|each| each.group.as_ref());
            let group = self.groups.iter().find(|group| Some(&group.name) == name);
            Limited {
                market,
                share,
                floor: own.and_then(|bounds| bounds.floor).map(Percent::fraction),
                cap: own.and_then(|bounds| bounds.cap).map(Percent::fraction),
                group: group.map(|group| (group.name.as_str(), group.cap.fraction())),
            }
        };
        shares.into_iter().map(limited).collect()
    }

    /// Whether every rebalancing month goes all the way to the targets.
    pub(crate) fn is_in_full(&self) -> bool {
        self.rebalancing == Some(RebalancingPace::InFull)
    }

    /// Whether anything limits the weights that the definition gives.
    pub(crate) fn has_limits(&self) -> bool {
        !self.limits.is_empty() || !self.groups.is_empty()
    }
}

impl TargetSource {
    /// The weights of `year` before any limit, unless volumes give them.
    pub fn weights(&self, year: i32) -> Option<Vec<MarketWeight>> {
        match self {
            TargetSource::Fixed(weights) => Some(weights.clone()),
            TargetSource::Equal(markets) => {
                let percent = Percent(Num::HUNDRED / Num::from(markets.len()));
                Some(markets.iter().map(|market| MarketWeight { market: market.clone(), percent }).collect())
            }
            TargetSource::Yearly(years) => {
                years.iter().rfind(|given| given.year <= year).or(years.first()).map(|given| given.weights.clone())
            }
            TargetSource::Volume(_) => None,
        }
    }
}

impl Limited<'_> {
    /// clamp(λ · share, floor, cap).
    fn at(&self, scale: Num) -> (Num, Option<Bound>) {
        let share = scale * self.share;
        match (self.floor, self.cap) {
            (_, Some(cap)) if share > cap => (cap, Some(Bound::Cap)),
            (Some(floor), _) if share < floor => (floor, Some(Bound::Floor)),
            _ => (share, None),
        }
    }

    fn least(&self) -> Num {
        self.floor.unwrap_or(Num::ZERO)
    }

    fn most(&self) -> Num {
        if self.share.is_positive() { self.cap.unwrap_or(Num::ONE) } else { self.least() }
    }
}

/// Each target, clamp(min(λ, λ of its group) · share, floor, cap), with what held it; none if the limits cannot be met.
pub(crate) fn within_limits(all: &[Limited]) -> Option<Vec<(Num, Option<Bound>)>> {
    // A group's own λ is one more cap on each of its markets.
    let mut capped = all.to_vec();
    for market in &mut capped {
        let Some((_, cap)) = market.group else { continue };
        if let Some(scale) = scale_to(&group_of(all, market), cap) {
            market.cap = Some(market.at(scale).0);
        }
    }
    let scale = scale_to(&capped, Num::ONE)?;
    let target = |(own, capped): (&Limited, &Limited)| match capped.at(scale) {
        (target, Some(Bound::Cap)) if own.cap != Some(target) && own.floor == Some(target) => {
            (target, Some(Bound::Floor))
        }
        (target, Some(Bound::Cap)) if own.cap != Some(target) => (target, Some(Bound::GroupCap)),
        found => found,
    };
    Some(all.iter().zip(&capped).map(target).collect())
}

fn group_of<'a>(all: &[Limited<'a>], market: &Limited) -> Vec<Limited<'a>> {
    all.iter().filter(|other| other.group == market.group).copied().collect()
}

/// The λ at which the clamped λ·share sum to `total`. The sum is linear between the points at which a bound starts to hold.
fn scale_to(markets: &[Limited], total: Num) -> Option<Num> {
    let sum = |scale: Num| markets.iter().map(|market| market.at(scale).0).sum::<Num>();
    let mut corners = vec![Num::ZERO];
    for market in markets.iter().filter(|market| market.share.is_positive()) {
        let limits = [market.floor, market.cap, Some(Percent(Num::HUNDRED).fraction())];
        corners.extend(limits.into_iter().flatten().map(|limit| limit / market.share));
    }
    corners.sort_unstable_by(Num::total_cmp);
    // A corner comes from a division, so the sum there may fall short in its last digit.
    let reached = corners.iter().position(|corner| sum(*corner) >= total - Num::new(1, 20));
    let at = reached.filter(|_| markets.iter().all(|market| market.share >= Num::ZERO))?;
    let Some(before) = at.checked_sub(1) else { return Some(Num::ZERO) };
    let (low, high) = (corners[before], corners[at]);
    Some(low + (high - low) * (total - sum(low)) / (sum(high) - sum(low)))
}

/// What was expected of limits that no targets can meet, with their names.
pub(crate) fn unmet(all: &[Limited]) -> Option<String> {
    let told = |name: &str, limit: Num| format!("{name} {}", Percent::of(limit));
    let floors = |markets: &[Limited]| {
        listed(markets.iter().filter_map(|market| Some(told(market.market, market.floor?))), "and")
    };
    let least = |markets: &[Limited]| markets.iter().map(Limited::least).sum::<Num>();
    if least(all) > Num::ONE {
        return Some(format!("floors that sum to 100% or less, found {}", floors(all)));
    }
    let mut caps: Vec<(&str, Num)> = Vec::new();
    for (at, market) in all.iter().enumerate() {
        let group = group_of(all, market);
        match market.group {
            Some((name, cap)) if least(&group) > cap => {
                return Some(format!("floors within the cap of {}, found {}", told(name, cap), floors(&group)));
            }
            Some(limit @ (_, cap)) if group.iter().map(Limited::most).sum::<Num>() > cap => {
                let is_first = all[..at].iter().all(|other| other.group != market.group);
                caps.extend(is_first.then_some(limit));
            }
            _ => caps.push((market.market, market.most())),
        }
    }
    let room: Num = caps.iter().map(|(_, cap)| *cap).sum();
    let caps = listed(caps.into_iter().map(|(name, cap)| told(name, cap)), "and");
    (room < Num::ONE)
        .then(|| format!("caps that leave room for 100%, found {caps}, which sum to {}", Percent::of(room)))
}
