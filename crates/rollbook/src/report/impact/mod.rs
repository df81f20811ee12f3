//! What a change of the rules does at the first rebalancing that it governs.

mod timing;
mod types;

pub use timing::strikes;
pub use types::*;

use super::roll::notional_of;
use super::trades::Sizing;
use super::{Holding, TradeUnit};
use crate::basics::{Code, Date, Error, Notice, Num, Pace, Period, Work, falling};
use crate::pricing::LotPosition;
use crate::run::Run;
use std::collections::BTreeMap;
use timing::first_rebalancing;

/// Prices that stand still say little of a day further off.
const MOST_MONTHS_AHEAD: i32 = 36;

/// A rebalancing under one set of rules.
struct Side {
    before: (Vec<Holding>, Vec<LotPosition>),
    after: (Vec<Holding>, Vec<LotPosition>),
    turnover: f64,
    unpriced: Vec<String>,
}

impl Run {
    /// This run beside `proposed`, whose rules are amended on `effective`, at the first rebalancing that the change
    /// governs, for a fund worth `notional`. That may be after their last day.
    pub fn impact<'a>(
        &'a self,
        proposed: &'a Run,
        effective: Date,
        notional: Option<Num>,
    ) -> Work<'a, Result<Impact, Error>> {
        Work::new(async move |pace| {
            let notional = notional_of(notional)?;
            let weighting = |run: &'a Run| run.definition_on(effective).futures().map(|rules| &rules.weighting);
            let reweights = weighting(self) != weighting(proposed);
            let [own, other] = [self, proposed].map(|run| first_rebalancing(&run.inputs, effective, reweights));
            let period = Period { from: own.from.min(other.from), to: own.to.max(other.to) };
            let first = self.dates[0].max(proposed.dates[0]);
            let last = self.dates[self.dates.len() - 1].min(proposed.dates[proposed.dates.len() - 1]);
            let latest = last.add_months(MOST_MONTHS_AHEAD);
            if period.from <= first || period.from > latest {
                let message = format!(
                    "The first rebalancing that the change governs is set on {}. Weights and trades can be shown for one \
                     after {first}, when the levels begin, and up to {latest}.",
                    period.from
                );
                return Err(Notice::error(Code::OutsideRun, message).on(period.from).into());
            }
            let as_of = self.inputs.level_day_by(period.from).min(last);
            let current = self.side(as_of, period, notional, &pace.part(0, 2)).await?;
            let amended = proposed.side(as_of, period, notional, &pace.part(1, 2)).await?;

            let markets = proposed.definition().all_markets();
            let held = [&current.before.0, &current.after.0, &amended.after.0];
            let weight = |(market, [before, current, proposed]): (String, [f64; 3])| {
                let name = markets.iter().find(|own| own.id == market).map_or(&*market, |own| own.label()).to_owned();
                ImpactWeight { market, name, before, current, proposed }
            };
            let mut weights: Vec<_> = shares(held, |each| &each.market).into_iter().map(weight).collect();
            weights.sort_by_cached_key(|weight| (falling(weight.current), falling(weight.proposed)));
            let gaps = shares(held, |each| &each.contract).into_values().map(|[_, own, other]| (other - own).abs());
            let mut unpriced = [current.unpriced.as_slice(), &amended.unpriced].concat();
            unpriced.sort_unstable();
            unpriced.dedup();
            Ok(Impact {
                period,
                as_of,
                notional,
                currency: self.definition().currency,
                unit: if self.inputs.is_bonds() { TradeUnit::Face } else { TradeUnit::Lots },
                weights,
                trades: trades(&Sizing::of(self, notional), [&current.before.1, &current.after.1, &amended.after.1])?,
                turnover: ImpactTurnover {
                    current: current.turnover,
                    proposed: amended.turnover,
                    between: gaps.sum::<f64>() / 2.0,
                },
                unpriced,
            })
        })
    }

    async fn side(&self, as_of: Date, period: Period, notional: Num, pace: &Pace) -> Result<Side, Error> {
        // A close's trades show in what is held over the next day.
        let end = self.inputs.next_level_day(period.to);
        let outlook = self.outlook_through(as_of, end, pace).await;
        let run = &outlook.run;
        if run.dates.last().is_none_or(|last| *last < end) {
            return Err(outlook.problems.into());
        }
        let before = run.dates.partition_point(|day| *day < period.from) - 1;
        let after = run.place(Some(period.to))?;
        let (levels, valued) = (run.headline().1, run.place(Some(as_of))?);
        let held = |at: usize| {
            let worth = notional * levels[at.min(valued)] / levels[valued];
            run.holdings(run.dates[at]).map(|holdings| (holdings, run.lot_positions(at, worth)))
        };
        let traded = pace.between(1.0, 1.0).run(run.traded(Some(run.dates[before]), Some(end))).await?;
        Ok(Side {
            before: held(before)?,
            after: held(after)?,
            turnover: traded.iter().sum(),
            unpriced: outlook.unpriced.clone(),
        })
    }
}

/// The weights in each of three lists, summed by `name`.
fn shares(lists: [&Vec<Holding>; 3], name: fn(&Holding) -> &String) -> BTreeMap<String, [f64; 3]> {
    let mut sums = BTreeMap::<String, [Num; 3]>::new();
    for (at, list) in lists.into_iter().enumerate() {
        for holding in list {
            sums.entry(name(holding).clone()).or_insert([Num::ZERO; 3])[at] += holding.weight;
        }
    }
    sums.into_iter().map(|(name, sums)| (name, sums.map(|sum| sum.round(12).to_f64()))).collect()
}

/// From the first of three lists of positions to each of the others.
fn trades(sizing: &Sizing, lists: [&Vec<LotPosition>; 3]) -> Result<Vec<ImpactTrade>, Error> {
    let mut amounts = BTreeMap::<(String, String), [i64; 3]>::new();
    for (at, list) in lists.into_iter().enumerate() {
        for position in list {
            amounts.entry((position.market.clone(), position.contract.clone())).or_default()[at] =
                sizing.whole(position)?;
        }
    }
    let row = |((market, contract), [held, current, proposed]): (_, [i64; 3])| ImpactTrade {
        contract,
        market,
        held,
        current: current - held,
        proposed: proposed - held,
    };
    Ok(amounts.into_iter().map(row).collect())
}
