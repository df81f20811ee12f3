//! A year's MWh and tons: ice-carbon-neutral-power, "Contract Weighting" and "Historical Backtest".

use super::Close;
use super::hubs::{HubContract, hub_contracts};
use super::reviews::{HubLoad, LoadReview, OffsetTons, WeightSource};
use crate::basics::{Code, Month, Notice, Num};
use crate::data::Kind;
use crate::definition::LoadWeighting;
use crate::futures::in_force::InForce;
use std::ops::RangeInclusive;

/// Hubs whose loads total less than this gave hourly averages, not a year's MWh.
const LEAST_YEARLY_MWH: i32 = 5_000_000;

/// Table 2: the publisher estimated these hubs' loads before these years.
const FIRST_REPORTED: [(&str, i32); 3] = [("MISO", 2020), ("CAISO", 2019), ("ISONE", 2011)];

impl LoadWeighting {
    /// The years whose loads are averaged for `year`.
    pub(super) fn years(&self, year: i32) -> RangeInclusive<i32> {
        let last = year - self.lag_years as i32;
        last + 1 - self.average_years as i32..=last
    }

    /// The years whose intensities are averaged for `year`, if all are reported.
    pub(super) fn intensity_years(&self, year: i32) -> RangeInclusive<i32> {
        let last = year - self.intensity_lag() as i32;
        last + 1 - self.average_years as i32..=last
    }

    pub(super) fn decide(&self, close: &mut Close, in_force: &InForce, year: i32) -> LoadReview {
        let inputs = close.pricer.inputs.clone();
        let (hub_contracts, candidates) = hub_contracts(self, in_force, &inputs.data, year);
        let rows: Vec<Option<Num>> =
            hub_contracts.iter().map(|(hub, _)| close.pricer.yearly(Kind::Weight, hub, year)).collect();
        let source = if rows.iter().any(Option::is_some) { WeightSource::Table } else { WeightSource::Loads };
        let mut hubs = Vec::new();
        for ((hub, root), row) in hub_contracts.iter().zip(rows) {
            let mut estimated_years = Vec::new();
            let load = match (source, row) {
                (WeightSource::Loads, _) => {
                    let loads =
                        self.years(year).map(|past| load(close, &hub_contracts, hub, past, &mut estimated_years));
                    loads.sum::<Num>() / Num::from(self.average_years)
                }
                (_, Some(percent)) => percent,
                (_, None) => lacks(
                    close,
                    hub,
                    &format!("no weight for {year}, although other hubs have. Give every hub one, or none"),
                ),
            };
            if load < Num::ZERO {
                lacks(close, hub, &format!("a load or weight below zero for {year}. Correct it"));
            }
            let market = in_force.own(hub);
            let monthly = load / Num::from(12);
            let lots = |number| market.map(|market| monthly / market.lot(Month::new(year, number)));
            let root = market.map(|_| root.clone()).unwrap_or_default();
            let lots = (1..=12).filter_map(lots).collect();
            let intensity = (!self.offsets.is_empty()).then(|| self.intensity(close, hub, year));
            hubs.push(HubLoad { hub: hub.clone(), root, load, estimated_years, weight: Num::ZERO, intensity, lots });
        }
        let total: Num = hubs.iter().map(|hub| hub.load).sum();
        hubs.iter_mut().for_each(|hub| hub.weight = hub.load / total);
        if total.is_zero() {
            lacks(
                close,
                "The index",
                &format!("no hub with a load in {year}. Check the loads and the review's candidates"),
            );
        } else if total < Num::from(LEAST_YEARLY_MWH) {
            let cause = if source == WeightSource::Table {
                "come from weights"
            } else {
                "look like hourly averages, not a year's MWh"
            };
            let message = format!(
                "The loads of {year} {cause}. Levels are not affected, but the year's tons and lots are not to scale."
            );
            close.pricer.log.add(Notice::warning(Code::LoadScale, message));
        }

        let pounds: Num = hubs.iter().filter_map(|hub| Some(hub.load * hub.intensity?)).sum();
        let offsets = self.offsets.iter().filter_map(|offset| {
            let tons = offset.share.fraction() * pounds / offset.pounds_per_ton / offset.divisor;
            let market = in_force.own(&offset.market)?;
            Some(OffsetTons { market: market.id.clone(), tons, lots: tons / market.lot_size })
        });
        LoadReview { year, source, hubs, offsets: offsets.collect(), candidates }
    }

    fn intensity(&self, close: &mut Close, hub: &str, year: i32) -> Num {
        let inputs = close.pricer.inputs.clone();
        let last = *self.intensity_years(year).end();
        let count = if self.single_intensity_through.is_some() { 1 } else { self.average_years };
        let series = inputs.data.find(Kind::Intensity, &hub.to_ascii_uppercase());
        let years = series.iter().flat_map(|series| series.points.iter().rev()).map(|point| point.date.year());
        let latest = years.filter(|past| *past <= last).take(count as usize);
        let reported: Vec<Num> = latest.filter_map(|past| close.pricer.yearly(Kind::Intensity, hub, past)).collect();
        if reported.is_empty() {
            return lacks(
                close,
                hub,
                &format!(
                    "no carbon intensity for {last} or earlier, which {year} needs. Add lb_per_mwh to the loads table"
                ),
            );
        }
        reported.iter().copied().sum::<Num>() / Num::from(reported.len())
    }
}

fn lacks(close: &mut Close, hub: &str, what: &str) -> Num {
    close.pricer.fail(Notice::error(Code::MissingLoad, format!("{hub} has {what}.")).on(close.day).about(hub))
}

/// A hub's load in one year. Before its first report, it moves as the hubs that report both years do.
fn load(close: &mut Close, hub_contracts: &[HubContract], hub: &str, year: i32, estimated: &mut Vec<i32>) -> Num {
    if let Some(load) = close.pricer.yearly(Kind::Load, hub, year) {
        if let Some((_, first)) = FIRST_REPORTED.iter().find(|(name, first)| *name == hub && year < *first) {
            let message = format!(
                "The publisher estimated {hub}'s loads before {first}. Those given are used, so the published history differs."
            );
            close.pricer.log.add(Notice::info(Code::LoadsNotEstimated, message).about(hub));
        }
        return load;
    }
    let series = close.pricer.inputs.data.find(Kind::Load, &hub.to_ascii_uppercase());
    if let Some(first) =
        series.and_then(|series| series.points.first()).map(|point| point.date.year()).filter(|first| year < *first)
    {
        let (mut then, mut at_first) = (Num::ZERO, Num::ZERO);
        for (other, _) in hub_contracts {
            if let Some(loads) =
                close.pricer.yearly(Kind::Load, other, year).zip(close.pricer.yearly(Kind::Load, other, first))
            {
                then += loads.0;
                at_first += loads.1;
            }
        }
        if let Some(own) = close.pricer.yearly(Kind::Load, hub, first).filter(|_| at_first.is_positive()) {
            let load = own * then / at_first;
            let message = format!(
                "{hub} reports loads from {first}. Its load of {year} is estimated at {} from the other hubs'.",
                load.round(0)
            );
            close.pricer.log.add(Notice::info(Code::EstimatedLoad, message).about(hub));
            estimated.push(year);
            return load;
        }
    }
    lacks(
        close,
        hub,
        &format!(
            "no load for {year}. Add it to the loads table (year,hub,load_mwh,lb_per_mwh), or give the hubs' weights"
        ),
    )
}
