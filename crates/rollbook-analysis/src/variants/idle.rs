//! Why a changed rule does nothing.

use super::added::never_held;
use super::design::span;
use rollbook::definition::{Definition, Era, Family, TargetSource, Weighting};
use rollbook::report::{Bound, Governed, MarketTarget, first_governed};
use rollbook::words::listed;
use rollbook::{Date, Num, Run};

/// Levels that differ by less than this share are the same but for the last digits of a division.
const NOISE: f64 = 1e-14;

/// What there is to say of the rules of `variant` that leave the levels of `original` as they are.
pub(super) fn reasons(original: &Run, variant: &Run) -> Vec<String> {
    let period = span(variant);
    let amendments = first_governed(variant.definition().clone()).unwrap_or_default();
    let is_only_amended = variant.definition().on(Date::FIRST) == original.definition().on(Date::FIRST);
    let is_new = |each: &&Governed| variant.definition_on(each.effective) != original.definition_on(each.effective);
    if let Some(first) = amendments.iter().find(is_new).filter(|first| is_only_amended && first.date >= period.to)
        && original.levels() == variant.levels()
    {
        return vec![format!("The change of {} is still to come. {}", first.effective, first.text)];
    }
    let mut reasons = never_held(original, variant);
    reasons.extend(idle_bounds(original.definition(), variant));
    let is_moved = |(name, levels): &(_, &Vec<Num>)| {
        let differs = |(was, is): (&Num, &Num)| (is.to_f64() / was.to_f64() - 1.0).abs() > NOISE;
        original.levels().get(*name).is_none_or(|before| before.iter().zip(*levels).any(differs))
    };
    let moved: Vec<_> = variant.levels().iter().filter(is_moved).map(|(name, _)| name).collect();
    if original.dates() != variant.dates() || moved.contains(&variant.headline().0) || !reasons.is_empty() {
        return reasons;
    }
    reasons.push(match (&variant.definition_on(period.to).family, &original.definition_on(period.to).family) {
        _ if !moved.is_empty() => {
            format!("The change moves only {}.", listed(moved.iter().map(|name| name.label().to_lowercase()), "and"))
        }
        (Family::Bonds(is), Family::Bonds(was)) if is.issuer_cap != was.issuer_cap => {
            "The cap on an issuer makes no difference: either no issuer reaches it, or there are too few issuers for it.".to_owned()
        }
        (Family::Bonds(_), _) => "The changed rules choose the same bonds at every rebalancing of this data.".to_owned(),
        _ if variant.summary().rolls.is_empty() => "There is no roll in this run, so the changed rules never act.".to_owned(),
        _ => format!("From {} to {} the changed rules call for the same holdings on every day.", period.from, period.to),
    });
    reasons
}

fn eras(rules: &Definition) -> &[Era] {
    match rules.futures().map(|rules| &rules.weighting) {
        Some(Weighting::Targets(targets)) => match &targets.from {
            TargetSource::Volume(volume) => &volume.eras,
            _ => &[],
        },
        _ => &[],
    }
}

/// Each cap and floor that `variant` sets otherwise than `original`, and that none of its reviews meets.
fn idle_bounds(original: &Definition, variant: &Run) -> Vec<String> {
    let all = eras(variant.definition());
    let reviews = variant.reviews().targets;
    let mut reasons = Vec::new();
    for (at, era) in all.iter().enumerate() {
        let is_in_era = |year: i32| all.iter().rposition(|era| era.from_year <= year).unwrap_or(0) == at;
        let by_volume = reviews.iter().filter(|review| review.window.is_some() && is_in_era(review.month.year()));
        let before = eras(original).iter().find(|own| own.from_year == era.from_year);
        for bounds in &era.markets {
            let Some(was) = before.and_then(|era| era.markets.iter().find(|own| own.market == bounds.market)) else {
                continue;
            };
            let targets: Vec<&MarketTarget> = by_volume
                .clone()
                .flat_map(|review| &review.markets)
                .filter(|each| each.market == bounds.market)
                .collect();
            let shares = || targets.iter().map(|each| each.target * Num::HUNDRED);
            for (bound, name, is, was, word, nearest) in [
                (Bound::Cap, "cap", bounds.cap, was.cap, "highest", shares().max_by(Num::total_cmp)),
                (Bound::Floor, "floor", bounds.floor, was.floor, "lowest", shares().min_by(Num::total_cmp)),
            ] {
                let Some(limit) = is.filter(|_| is != was && targets.iter().all(|each| each.bound != Some(bound)))
                else {
                    continue;
                };
                let subject = format!("The {name} of {}% on {}", limit.0, bounds.market);
                reasons.push(match nearest {
                    Some(nearest) => {
                        format!("{subject} never binds: its {word} target under it is {}%.", nearest.to_fixed(1))
                    }
                    None => format!(
                        "{subject} never binds: no review of this run is under the rules from {}.",
                        era.from_year
                    ),
                });
            }
        }
    }
    reasons
}
