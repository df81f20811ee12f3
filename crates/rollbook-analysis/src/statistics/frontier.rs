use super::figures::require_months;
use super::history::MonthlyReturns;
use super::moments::{NO_VARIANCE, Returns, covariance, deviation, dot, mean};
use super::segments::{Segment, efficient_segments};
use super::{Frontier, FrontierCurve, FrontierOptions, Mix, Months, named};
use crate::invalid;
use crate::wire::Number;
use indexmap::IndexMap;
use rollbook::{Month, Pace};

/// Each one more doubles the work.
const MOST_SERIES: usize = 16;
/// Volatilities and returns this close are the same.
const SAME: f64 = 1e-9;

/// Some series' yearly means and covariances.
struct Assets {
    names: Vec<String>,
    means: Vec<f64>,
    covariances: Vec<Vec<f64>>,
}

impl Assets {
    fn new(returns: &IndexMap<String, Vec<f64>>) -> Assets {
        let yearly = |a: &[f64], b: &[f64]| match deviation(a).min(deviation(b)) >= NO_VARIANCE {
            true => 12.0 * covariance(a, b),
            false => 0.0,
        };
        Assets {
            names: returns.keys().cloned().collect(),
            means: returns.values().map(|each| 12.0 * mean(each)).collect(),
            covariances: returns.values().map(|a| returns.values().map(|b| yearly(a, b)).collect()).collect(),
        }
    }

    fn variance(&self, weights: &[f64]) -> f64 {
        self.covariances.iter().zip(weights).map(|(row, weight)| weight * dot(row, weights)).sum::<f64>().max(0.0)
    }

    fn mix(&self, weights: Vec<f64>) -> Mix {
        Mix {
            mean_return: dot(&weights, &self.means),
            volatility: self.variance(&weights).sqrt(),
            weights: self.names.iter().cloned().zip(weights).collect(),
        }
    }

    fn along(&self, segment: &Segment, lambda: f64) -> Mix {
        self.mix(
            segment.base.iter().zip(&segment.slope).map(|(base, slope)| (base + lambda * slope).max(0.0)).collect(),
        )
    }

    /// The highest return at no more than `volatility`. Along a segment, variance is base's + λ² × slope's.
    fn best(&self, segments: &[Segment], volatility: f64) -> Option<Mix> {
        let mixes = segments.iter().map(|segment| {
            let lambda = ((volatility.powi(2) - self.variance(&segment.base)) / self.variance(&segment.slope)).sqrt();
            // Where the segment is all too volatile, λ is no number and its low end serves.
            self.along(segment, lambda.max(segment.low).min(segment.high))
        });
        mixes.filter(|mix| mix.volatility <= volatility + SAME).min_by(|a, b| b.mean_return.total_cmp(&a.mean_return))
    }

    async fn curve(&self, count: usize, own: Option<&Mix>, pace: Pace) -> FrontierCurve {
        let segments = efficient_segments(&self.means, &self.covariances, &pace).await;
        let corners =
            segments.iter().flat_map(|each| [each.low, each.high].map(|end| self.along(each, end).volatility));
        let mut volatilities: Vec<f64> = corners.collect();
        let least = volatilities.iter().copied().fold(f64::INFINITY, f64::min);
        let most = volatilities.iter().copied().fold(0.0, f64::max);
        volatilities.extend((0..count).map(|at| least + (most - least) * at as f64 / (count - 1) as f64));
        volatilities.sort_unstable_by(f64::total_cmp);
        volatilities.dedup();
        let mut points: Vec<Mix> = Vec::new();
        for volatility in volatilities {
            let gains = |mix: &Mix| points.last().is_none_or(|last| mix.mean_return > last.mean_return + SAME);
            points.extend(self.best(&segments, volatility).filter(gains));
            pace.pause(1.0).await;
        }
        FrontierCurve { points, best: own.and_then(|own| self.best(&segments, own.volatility)) }
    }
}

/// The share of each of `held`.
fn shares(mix: &IndexMap<String, Number>, held: &IndexMap<String, &MonthlyReturns>) -> crate::Result<Vec<f64>> {
    for name in mix.keys() {
        named(held, name, &format!("frontier.mix.{name}"))?;
    }
    let shares: Vec<f64> = held.keys().map(|name| mix.get(name).map_or(0.0, |share| share.0)).collect();
    let sum: f64 = shares.iter().sum();
    if shares.iter().all(|share| *share >= 0.0) && (sum - 1.0).abs() <= 1e-6 {
        return Ok(shares);
    }
    Err(invalid("frontier.mix", format!("expected shares of zero or more that sum to 1, and these sum to {sum}")))
}

/// The frontier, or the reason why there is none.
pub async fn frontier(
    options: &FrontierOptions,
    returns: &IndexMap<String, MonthlyReturns>,
    pace: Pace,
) -> crate::Result<Result<Frontier, String>> {
    let names = options.series.clone().unwrap_or_else(|| returns.keys().cloned().collect());
    let held = names.iter().map(|name| Ok((name.clone(), named(returns, name, "frontier.series")?)));
    let held: IndexMap<String, &MonthlyReturns> = held.collect::<crate::Result<_>>()?;
    if !(1..=MOST_SERIES).contains(&names.len()) || held.len() < names.len() {
        return Err(invalid("frontier.series", format!("expected a list of 1 to {MOST_SERIES} different series")));
    }
    if let Some(without) = &options.without {
        named(&held, without, "frontier.without")?;
        if held.len() == 1 {
            return Err(invalid("frontier.without", "the only series cannot be left out"));
        }
    }
    let shares = options.mix.as_ref().map(|mix| shares(mix, &held)).transpose()?;
    let count = options.points.unwrap_or(50);
    if !(2..=200).contains(&count) {
        return Err(invalid("frontier.points", format!("expected a whole number from 2 to 200, not {count}")));
    }

    let held = held.into_iter().map(|(name, returns)| Ok((name, returns.as_ref()?)));
    let held: IndexMap<String, &Returns> = match held.collect::<Result<_, &String>>() {
        Ok(held) => held,
        Err(reason) => return Ok(Err(reason.clone())),
    };
    let months: Vec<&Month> =
        held[0].keys().filter(|month| held.values().all(|each| each.contains_key(month))).collect();
    if let Err(reason) = require_months(3, months.len()) {
        return Ok(Err(reason));
    }
    let mut columns: IndexMap<String, Vec<f64>> =
        held.iter().map(|(name, each)| (name.clone(), months.iter().map(|month| each[*month]).collect())).collect();
    let all = Assets::new(&columns);
    let alone = |name: &String| (name.clone(), all.mix(names.iter().map(|other| f64::from(other == name)).collect()));
    let mix = shares.map(|shares| all.mix(shares));
    let FrontierCurve { points, best } = all.curve(count, mix.as_ref(), pace.between(0.0, 0.7)).await;
    let without = match options.without.as_ref().and_then(|name| columns.shift_remove(name)) {
        Some(_) => Some(Assets::new(&columns).curve(count, mix.as_ref(), pace.between(0.7, 1.0)).await),
        None => None,
    };
    let period = Months { from: *months[0], to: *months[months.len() - 1] };
    Ok(Ok(Frontier {
        period,
        months: months.len(),
        assets: names.iter().map(alone).collect(),
        mix,
        points,
        best,
        without,
    }))
}
