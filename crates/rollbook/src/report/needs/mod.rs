//! What data an index needs over a period, and how much of it is loaded.

mod coverage;
mod templates;
mod types;
mod unweighted;

pub use types::*;

use crate::basics::{Code, Date, Error, Notice, Period};
use crate::data::{Kind, MarketData, Source};
use crate::definition::Definition;
use crate::futures::roll::RollSchedule;
use crate::pricing::{Inputs, NeedKind, Options, Pricer, Requirements, Rules};
use crate::report::Overlay;
use crate::run::{unused_files, used_files};
use std::sync::Arc;

const BOND_PRICES: &str = "bond prices";

/// Lists what `definition` needs from `options.start` (by default its base date) to `options.end` (by default the last
/// price in `data`), and how much of that `data` has. One without a base date starts with `data`, or a year before the end.
/// The FX and interest rates that `overlay` reads are among them.
pub fn needs(
    definition: Definition,
    data: Arc<MarketData>,
    options: Options,
    overlay: &Overlay,
) -> Result<Needs, Error> {
    overlay.check()?;
    let inputs = Inputs::new(definition, data, options)?;
    let Some(end) = inputs.options.end.or(inputs.priced_span().map(|priced| priced.to)) else {
        return Err(Notice::field(
            Code::InvalidOption,
            "end",
            "expected the period's last day, since there are no prices to take it from",
        )
        .into());
    };
    let usual_start = match inputs.definition.base_date {
        Date::FIRST => inputs.priced_span().map_or(end.add_months(-12), |priced| priced.from),
        base_date => base_date,
    };
    let from = inputs.start_day_from(inputs.options.start.unwrap_or(usual_start));
    let period = Period { from, to: inputs.level_day_by(end).max(from) };

    let mut requirements = Requirements::new(inputs.definition.currency);
    match &inputs.rules {
        Rules::Futures(rules) => {
            RollSchedule::starting(rules, &inputs, from).requirements(
                &mut Pricer::new(&inputs),
                period,
                &mut requirements,
            );
            unweighted::add_prices(&rules.at(period.to).rules, period, &mut requirements);
        }
        Rules::Bonds(rules) => {
            let mut table = |name, required, purpose| {
                requirements.add(NeedKind::Table, name, Source::Exchange, period, required, purpose)
            };
            table("bonds", true, "The terms of every bond in the universe");
            table("ratings", true, "Each agency's ratings, from each bond's issue date on");
            table("events", false, "Changes of amount and coupon, calls and defaults");
            requirements.add(
                NeedKind::Price,
                BOND_PRICES,
                Source::Exchange,
                period,
                true,
                "Daily clean prices per 100",
            );
            let bonds = &inputs.data.bonds;
            let versions = rules.since(from);
            let later = versions.changes().iter().filter(|(effective, _)| *effective <= period.to);
            for entry in [versions.first()]
                .into_iter()
                .chain(later.map(|(_, rules)| rules))
                .flat_map(|rules| &rules.currencies)
                .filter(|e| bonds.is_empty() || bonds.iter().any(|(bond, _)| bond.currency == e.currency))
            {
                requirements.fx(entry.currency, period);
            }
        }
    }
    overlay.add_requirements(&inputs, period, &mut requirements);
    requirements.list.sort_by_cached_key(|need| (need.kind, need.symbol.clone()));

    let mut wanted = vec![false; inputs.data.series.len()];
    let items: Vec<_> =
        requirements.list.iter().map(|requirement| coverage::assess(&inputs, requirement, &mut wanted)).collect();
    let used = used_files(&inputs, |id, series| match series.kind {
        Kind::Weight | Kind::Multiplier => requirements.weighted.contains(&series.name),
        Kind::Disruption => !inputs.is_bonds(),
        _ => wanted[id],
    });
    let templates = templates::write(&inputs, &requirements, &items);
    Ok(Needs { period, items, templates, unused_files: unused_files(&inputs.data, &used) })
}
