//! The fields that carry dates of their own, as changes of the rules: the one place that reads those dates.

use super::{Disruptions, FuturesRules, Holds, TargetSource, Weighting};
use crate::basics::{Date, Month};

/// A change that a dated field makes.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Turn {
    /// Other markets or bounds, from this month's strike on.
    Era(Month),
    /// A rebalancing to given weights.
    OneOff(Month),
    /// Carbon intensities are averaged, from this January on.
    MeanIntensity(Month),
    /// OPIS's prices end with this day's close.
    OpisEnds(Date),
}

impl Turn {
    /// The first month whose strike follows it, unless it needs no strike.
    pub fn month(self) -> Option<Month> {
        match self {
            Turn::Era(month) | Turn::OneOff(month) | Turn::MeanIntensity(month) => Some(month),
            Turn::OpisEnds(_) => None,
        }
    }
}

impl FuturesRules {
    pub(crate) fn turns(&self) -> Vec<Turn> {
        match &self.weighting {
            Weighting::Targets(targets) => {
                let mut turns: Vec<Turn> =
                    targets.extraordinary.iter().map(|event| Turn::OneOff(event.month)).collect();
                if let TargetSource::Volume(volume) = &targets.from {
                    let later = volume.eras.iter().skip(1);
                    turns.extend(later.map(|era| Turn::Era(Month::new(era.from_year, self.season_begins()))));
                }
                turns.sort_by_cached_key(|turn| turn.month());
                turns
            }
            Weighting::Loads(loads) => {
                let year = loads.single_intensity_through.map(|last| last.clamp(1899, 2199) + 1);
                Vec::from_iter(year.map(|year| Turn::MeanIntensity(Month::new(year, 1))))
            }
            Weighting::Constant(_) => Vec::from_iter(self.opis_through().map(Turn::OpisEnds)),
            Weighting::Multipliers(_) => Vec::new(),
        }
    }

    /// The rules of `month`'s strike. Of each dated field they keep only what then holds: one era, the one-off
    /// rebalancing whose weights are the targets, and `singleIntensityThrough` until it has passed.
    pub(crate) fn in_month(&self, month: Month) -> FuturesRules {
        let regular = month.latest_numbered(self.season_begins());
        let mut rules = self.clone();
        match &mut rules.weighting {
            Weighting::Targets(targets) => {
                let past = targets.extraordinary.iter().filter(|event| (regular..=month).contains(&event.month));
                targets.extraordinary = Vec::from_iter(past.rev().max_by_key(|event| event.month).cloned());
                if let TargetSource::Volume(volume) = &mut targets.from {
                    let at = volume.eras.iter().rposition(|era| era.from_year <= regular.year()).unwrap_or(0);
                    volume.eras = Vec::from_iter(volume.eras.get(at).cloned());
                }
            }
            Weighting::Loads(loads) => _ = loads.single_intensity_through.take_if(|last| *last < month.year()),
            Weighting::Constant(_) | Weighting::Multipliers(_) => {}
        }
        rules
    }

    /// The same for what is held after the close of `day`, when the latest strike was for `month`.
    pub(super) fn after_close(&self, day: Date, month: Month) -> FuturesRules {
        let mut rules = self.in_month(month);
        if let Weighting::Constant(constant) = &mut rules.weighting {
            constant.opis.take_if(|opis| opis.through <= day);
        }
        rules
    }

    /// The last day that OPIS prices.
    pub(crate) fn opis_through(&self) -> Option<Date> {
        self.opis().map(|opis| opis.through)
    }

    pub(crate) fn opis(&self) -> Option<&super::OpisPeriod> {
        match &self.weighting {
            Weighting::Constant(constant) => constant.opis.as_ref(),
            _ => None,
        }
    }

    /// The months of the yearly rebalancing; none if every roll goes all the way.
    pub(crate) fn season(&self) -> Option<&[u32]> {
        if matches!(self.weighting, Weighting::Multipliers(_)) {
            return Some(&[1]);
        }
        if let Weighting::Targets(targets) = &self.weighting
            && let Some(months) = &targets.rebalance_months
        {
            return Some(months);
        }
        self.markets.iter().find_map(|market| match self.holds(market)? {
            Holds::Annual(annual) => Some(annual.roll_months.as_slice()),
            _ => None,
        })
    }

    /// What a disrupted market does in `month`'s roll.
    pub(crate) fn disruptions_in(&self, month: Month) -> Disruptions {
        match &self.weighting {
            Weighting::Multipliers(own) if month.number() == 1 => own.disruptions.unwrap_or(self.roll.disruptions),
            _ => self.roll.disruptions,
        }
    }

    /// The number of the month in which a year's targets are decided.
    pub(crate) fn season_begins(&self) -> u32 {
        self.season().and_then(|months| months.first().copied()).unwrap_or(1)
    }
}
