//! From a definition to a methodology, and back as far as that goes.

use super::types::*;
use crate::methodology::{self as full, Methodology};

impl From<Definition> for Methodology {
    fn from(definition: Definition) -> Methodology {
        let Definition { schema, format_version, id, name, currency, base_date, calendar, document, family } =
            definition;
        let CalendarRules { holidays, closures } = calendar;
        let calendar = full::CalendarRules { holidays, closures, special_closures: None };
        let family = match family {
            Family::Futures(rules) => full::Family::Futures(Box::new((*rules).into())),
            Family::Bonds(rules) => full::Family::Bonds(rules),
        };
        Methodology { schema, format_version, id, name, currency, base_date, calendar, document, family }
    }
}

impl From<FuturesRules> for full::FuturesRules {
    fn from(FuturesRules { markets, schedules, roll, weighting, spot, interest, hours }: FuturesRules) -> Self {
        let Roll { days, timing, disruptions } = roll;
        let (first_day, fractions, between_expiries, keep) = Default::default();
        let schedule = |Schedule { id, holds }| full::Schedule { id, holds: holds.into() };
        full::FuturesRules {
            markets: markets.into_iter().map(Into::into).collect(),
            schedules: schedules.into_iter().map(schedule).collect(),
            roll: full::Roll { days, first_day, fractions, between_expiries, keep, timing, disruptions },
            exceptions: Vec::new(),
            weighting: weighting.into(),
            spot,
            interest,
            hours,
        }
    }
}

impl From<Market> for full::Market {
    fn from(Market { id, root, currency, unit, lot_size, peak_days, schedule, closed_on, aliases }: Market) -> Self {
        let (name, quoted_in, plausible, closures) = Default::default();
        Self {
            id,
            name,
            root,
            currency,
            quoted_in,
            plausible,
            unit,
            lot_size,
            peak_days,
            schedule,
            closed_on,
            closures,
            aliases,
        }
    }
}

/// All that it takes to read a market's files.
impl From<&full::Market> for Market {
    fn from(market: &full::Market) -> Market {
        let full::Market { id, root, currency, unit, lot_size, peak_days, schedule, closed_on, aliases, .. } =
            market.in_whole_currency();
        Market { id, root, currency, unit, lot_size, peak_days, schedule, closed_on, aliases }
    }
}

impl From<Holds> for full::Holds {
    fn from(holds: Holds) -> Self {
        match holds {
            Holds::Annual(annual) => Self::Annual(annual),
            Holds::Nearest(Nearest { contract_months, months_ahead, count }) => {
                Self::Nearest(full::Nearest { contract_months, months_ahead, position: None, count })
            }
        }
    }
}

impl From<Weighting> for full::Weighting {
    fn from(weighting: Weighting) -> Self {
        match weighting {
            Weighting::Targets(TargetWeighting { from, rebalance_months, extraordinary }) => {
                let from = match from {
                    TargetSource::Fixed(weights) => full::TargetSource::Fixed(weights),
                    TargetSource::Volume(volume) => full::TargetSource::Volume(volume),
                };
                Self::Targets(full::TargetWeighting { from, rebalance_months, extraordinary })
            }
            Weighting::Loads(loads) => Self::Loads(loads),
            Weighting::Constant(constant) => Self::Constant(constant),
        }
    }
}

impl Definition {
    /// The same rules, if a definition can say them. Otherwise it has no schedules and no weights, so that it is
    /// refused and never calculated as something else.
    pub(crate) fn nearest_to(methodology: &Methodology) -> Definition {
        if let Ok(same) = serde_json::to_value(methodology).and_then(serde_json::from_value) {
            return same;
        }
        let Methodology { schema, format_version, id, name, currency, base_date, calendar, document, family } =
            methodology.clone();
        let family = match family {
            full::Family::Bonds(rules) => Family::Bonds(rules),
            full::Family::Futures(rules) => {
                let full::FuturesRules { markets, roll, spot, interest, hours, .. } = *rules;
                let (from, rebalance_months, extraordinary) = (TargetSource::Fixed(Vec::new()), None, Vec::new());
                Family::Futures(Box::new(FuturesRules {
                    markets: markets.iter().map(Market::from).collect(),
                    schedules: Vec::new(),
                    roll: Roll { days: roll.days, timing: roll.timing, disruptions: roll.disruptions },
                    weighting: Weighting::Targets(TargetWeighting { from, rebalance_months, extraordinary }),
                    spot,
                    interest,
                    hours,
                }))
            }
        };
        let calendar = CalendarRules { holidays: calendar.holidays, closures: calendar.closures };
        Definition { schema, format_version, id, name, currency, base_date, calendar, document, family }
    }
}
