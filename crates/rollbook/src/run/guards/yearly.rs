//! Loads and weights that are out of all proportion to those beside them.

use super::{Findings, apart, median, times};
use crate::basics::{Code, Date, Month, Notice, Num};
use crate::data::{Kind, Series};
use crate::futures::weighting::{Reviews, WeightSource};
use crate::pricing::{Pricer, WeightRows};

/// How far a hub may be from the middle one of the others, and from its own middle year. The largest hub has seven
/// times the load of the smallest.
const FROM_PEERS: f64 = 50.0;
const FROM_ITSELF: f64 = 3.0;

pub(super) fn loads(pricer: &Pricer, found: &mut Findings) {
    let data = found.data;
    for (kind, unit) in [(Kind::Load, "MWh"), (Kind::Intensity, "pounds for each MWh")] {
        let hubs: Vec<&Series> = data.all(kind).filter(|(id, _)| pricer.used[*id]).map(|(_, series)| series).collect();
        let usual = |hub: &Series| median(hub.points.iter().map(|point| hub.rough(point)));
        let of_all = median(hubs.iter().filter_map(|hub| usual(hub))).filter(|_| hubs.len() > 1);
        for hub in &hubs {
            let own = usual(hub).filter(|_| hub.points.len() > 2);
            for point in &hub.points {
                let value = hub.rough(point);
                let is_far = |factor: f64| move |usual: &f64| *usual > 0.0 && apart(value, *usual) > factor;
                let why = match (of_all.filter(is_far(FROM_PEERS)), own.filter(is_far(FROM_ITSELF))) {
                    (None, None) => continue,
                    _ if value == 0.0 => "which leaves the hub out".to_owned(),
                    (Some(usual), _) => format!("{} the other hubs'", times(value, usual)),
                    (_, Some(usual)) => format!("{} that of its other years", times(value, usual)),
                };
                let message = format!(
                    "the {} of {} in {} is {}, {why}. It is read as {unit}: check its unit.",
                    kind.noun(),
                    hub.name,
                    point.date.year(),
                    hub.value(point)
                );
                found.warn(Code::OutlyingValue, &hub.name, point.origin, message);
            }
        }
    }
}

/// Weights that need not sum to 100, so that no sum refuses a slip: hubs' shares, and those that leave the rest in cash.
pub(super) fn weights(reviews: &Reviews, found: &mut Findings) {
    let data = found.data;
    for review in reviews.loads.iter().filter(|review| review.source == WeightSource::Table) {
        let rows = WeightRows::of(data, review.hubs.iter().map(|hub| hub.hub.as_str()), review.year);
        let is_about = |whole: Num| (rows.total() / whole - Num::ONE).abs() <= Num::new(5, 3);
        if !is_about(Num::HUNDRED) && !is_about(Num::ONE) {
            let message = format!(
                "The hubs' weights of {} sum to {}, and not to 100. They are used in proportion.",
                review.year,
                rows.total()
            );
            found.add(rows.blame(Notice::warning(Code::InvalidWeights, message)), &[]);
        }
    }
    let Some(last) = reviews.constituents.iter().rfind(|review| review.source == WeightSource::Table) else { return };
    for series in last.weights.iter().filter_map(|each| data.find(Kind::Weight, &each.name.to_ascii_uppercase())) {
        for point in series.between(Date::FIRST, Month::new(last.year, 1).first_day()) {
            let (name, percent) = (&series.name, series.value(point));
            if percent.is_positive() && percent < Num::new(5, 1) {
                let message = format!(
                    "the weight of {name} in {} is read as {percent}%. If it is a fraction, write {}.",
                    point.date.year(),
                    percent * Num::HUNDRED
                );
                found.warn(Code::OutlyingValue, name, point.origin, message);
            }
        }
    }
}
