//! Tables whose rows count in proportion, so that no sum refuses a slip in one.

use super::Findings;
use crate::basics::{Code, Month, Notice, Num, Percent, rising};
use crate::data::{Kind, Verdict};
use crate::definition::{MarketWeight, Weighting};
use crate::doubts::Doubted;
use crate::futures::index::FuturesIndex;
use crate::futures::weighting::{Reviews, TargetReview, WeightSource};
use crate::pricing::WeightRows;

/// How many times further from its usual share one market may be than another. A wrong unit makes it a hundred.
const WIDEST_SPREAD: i32 = 25;

/// Holds each year's table against the definition's own latest targets.
pub(super) fn proportions(index: &FuturesIndex, reviews: &Reviews, found: &mut Findings) {
    for review in &reviews.targets {
        let Weighting::Multipliers(rules) = &index.schedule.rules(review.month).weighting else { return };
        let usual = rules.targets.last().map_or(&rules.other_years, |latest| &latest.weights);
        let kind = match review.source {
            WeightSource::Multipliers => Kind::Multiplier,
            WeightSource::Table => Kind::Weight,
            _ => continue,
        };
        outlier(index, review, usual, kind, found);
        if kind == Kind::Weight {
            part_of_a_whole(review, usual, found);
        }
    }
}

fn outlier(index: &FuturesIndex, review: &TargetReview, usual: &[MarketWeight], kind: Kind, found: &mut Findings) {
    let data = found.data;
    let mut ratios = Vec::new();
    for own in &review.markets {
        let usual = usual.iter().find(|each| each.market == own.market && each.percent.0.is_positive());
        ratios.extend(usual.map(|usual| (own.target / usual.percent.0, own)));
    }
    ratios.sort_by_cached_key(|each| rising(each.0));
    let (Some((low, lowest)), Some((high, highest))) = (ratios.first(), ratios.last()) else { return };
    let middle = ratios[(ratios.len() - 1) / 2].0;
    let odd = if middle / *low > *high / middle { lowest } else { highest };
    let year = review.month.year();
    let Some(id) = data.id(kind, &odd.market.to_ascii_uppercase()) else { return };
    let Some(point) = data.series[id].on(Month::new(year, 1).first_day()).copied() else { return };
    if *high > *low * Num::from(WIDEST_SPREAD) && !data.is_settled(Code::InvalidWeights, id, &point) {
        let advice = match kind {
            Kind::Multiplier => {
                "A multiplier counts units priced in whole currency, such as bushels at dollars a bushel."
            }
            _ => "Check the decimal marks.",
        };
        let message = format!(
            "the {}s of {year} give {} {} of the index, far out of proportion to its usual targets. {advice}",
            kind.noun(),
            odd.market,
            Percent::of(odd.target.round(4)),
        );
        let suspicion = found.suspect(Code::InvalidWeights, &odd.market, point.origin, message);
        let from = index.schedule.strike_day(review.month);
        suspicion.ask(Some(from), Doubted::values(id, vec![point]), vec![Verdict::Accept]);
    }
}

/// An index whose own targets make 100% is no part of another, so rows that make less have probably lost one.
fn part_of_a_whole(review: &TargetReview, usual: &[MarketWeight], found: &mut Findings) {
    let is_whole = |total: Num| (total - Num::HUNDRED).abs() <= Num::new(1, 1);
    let year = review.month.year();
    let rows = WeightRows::of(found.data, review.markets.iter().map(|own| own.market.as_str()), year);
    let total = rows.total();
    if is_whole(usual.iter().map(|each| each.percent.0).sum()) && !is_whole(total) && !is_whole(total * Num::HUNDRED) {
        let message =
            format!("The weights of {year} sum to {total}, and are scaled to 100. A market without a row is not held.");
        found.add(rows.blame(Notice::warning(Code::InvalidWeights, message)));
    }
}
