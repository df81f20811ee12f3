//! The next day's trades in whole lots, and those of the rest of the roll.

mod positions;
mod types;

pub use types::*;

use super::roll::notional_of;
use crate::basics::{Code, Error, Notice, Num, Pace, Severity, Work};
use crate::bonds::LOT;
use crate::pricing::LotPosition;
use crate::run::{Calculated, Outlook, Run};
use rustc_hash::FxHashMap;

/// The index days that are looked ahead: more than the longest roll has.
const DAYS_AHEAD: usize = 62;
/// The most lots or face that can be held. JavaScript counts exactly up to nine times that.
const MOST_HELD: i64 = 1_000_000_000_000_000;

/// Something held, in lots or in face amount.
#[derive(Clone)]
struct Held {
    contract: String,
    market: String,
    amount: i64,
}

/// How the index's positions become whole lots.
pub(super) struct Sizing {
    notional: Num,
    /// What one lot counts as.
    lot: i64,
}

impl Sizing {
    pub fn of(run: &Run, notional: Num) -> Sizing {
        Sizing { notional, lot: if run.inputs.is_bonds() { 100 * i64::from(LOT) } else { 1 } }
    }

    pub fn whole(&self, position: &LotPosition) -> Result<i64, Error> {
        let lots = position.lots.round(0).to_f64() * self.lot as f64;
        let too_many = || Notice::field(Code::InvalidOption, "notional", "it is too large to count in lots");
        Ok((lots.abs() <= MOST_HELD as f64).then_some(lots as i64).ok_or_else(too_many)?)
    }

    fn held(&self, positions: &[LotPosition]) -> Result<Vec<Held>, Error> {
        let held = |each: &LotPosition| {
            Ok(Held { contract: each.contract.clone(), market: each.market.clone(), amount: self.whole(each)? })
        };
        positions.iter().map(held).collect()
    }

    /// The rows that take `held` to the index's `wanted` positions.
    fn rows(&self, held: &[Held], wanted: &[LotPosition]) -> Result<Vec<TradeRow>, Error> {
        let sold = |contract: &str, market: &str, held: i64| {
            let (contract, market) = (contract.to_owned(), market.to_owned());
            TradeRow { contract, market, held, target: 0, trade: -held, exact: 0.0, weight: 0.0, error: 0.0 }
        };
        let mut rows: Vec<TradeRow> = held.iter().map(|each| sold(&each.contract, &each.market, each.amount)).collect();
        let places: FxHashMap<&str, usize> = held.iter().map(|each| each.contract.as_str()).zip(0..).collect();
        for position in wanted {
            let at = places.get(position.contract.as_str()).copied().unwrap_or_else(|| {
                rows.push(sold(&position.contract, &position.market, 0));
                rows.len() - 1
            });
            let row = &mut rows[at];
            row.target = self.whole(position)?;
            row.exact = position.lots.to_f64() * self.lot as f64;
            row.trade = row.target - row.held;
            row.weight = position.weight.map_or(0.0, Num::to_f64);
            if row.exact != 0.0 {
                row.error = (row.target as f64 / row.exact - 1.0) * row.weight * self.notional.to_f64();
            }
        }
        rows.sort_by_cached_key(|row| (row.market.clone(), row.contract.clone()));
        Ok(rows)
    }
}

impl Run {
    /// What to trade at the next close to go on tracking the index; for bonds, at the next rebalancing.
    pub fn trades<'a>(&'a self, query: &'a TradesQuery) -> Work<'a, Result<NextTrades, Error>> {
        Work::new(async move |pace| {
            let notional = notional_of(query.notional)?;
            let at = self.dates.len() - 1;
            let is_bonds = self.inputs.is_bonds();
            let sizing = Sizing::of(self, notional);
            let today = sizing.held(&self.lot_positions(at, notional))?;
            let (held, notices) = match &query.positions {
                Some(given) => self.own_positions(given, query.accepted.as_ref(), &today)?,
                None => (today, Vec::new()),
            };
            let mut trades = NextTrades {
                date: self.next_day(),
                as_of: self.dates[at],
                notional,
                currency: self.inputs.definition.currency,
                unit: if is_bonds { TradeUnit::Face } else { TradeUnit::Lots },
                rows: Vec::new(),
                rounding_error: 0.0,
                later: Vec::new(),
                notices,
            };
            match is_bonds {
                true => self.next_rebalancing(&sizing, &held, &mut trades)?,
                false => self.rest_of_roll(&sizing, held, &mut trades, &pace).await?,
            }
            trades.rounding_error = trades.rows.iter().fold(0.0, |sum, row| sum + row.error.abs()) / notional.to_f64();
            Ok(trades)
        })
    }

    fn next_rebalancing(&self, sizing: &Sizing, held: &[Held], trades: &mut NextTrades) -> Result<(), Error> {
        let projection = self.projection(Some(sizing.notional))?;
        let wanted = projection.lines.into_iter().filter(|line| !line.lots.is_zero());
        let wanted = wanted.map(|line| LotPosition {
            contract: line.contract,
            market: line.market,
            weight: line.weight,
            lots: line.lots,
        });
        trades.date = projection.date;
        trades.rows = sizing.rows(held, &Vec::from_iter(wanted))?;
        Ok(())
    }

    async fn rest_of_roll(
        &self,
        sizing: &Sizing,
        mut held: Vec<Held>,
        trades: &mut NextTrades,
        pace: &Pace,
    ) -> Result<(), Error> {
        let Outlook { run: future, problems, .. } = self.outlook(DAYS_AHEAD, pace).await;
        let next = self.dates.len();
        let Some(index) = future.index.futures().filter(|_| future.dates.len() > next) else {
            return Err(problems.into());
        };
        let strikes = index.rebalancings(&future.dates);
        // A roll goes on until every market has finished, or the next one is struck.
        let goes_on = |at: usize| {
            index.progress_on(at).iter().any(|w| *w < Num::ONE) && (at == next || !strikes.contains(&future.dates[at]))
        };
        let last = (next..future.dates.len()).find(|at| !goes_on(*at));
        for at in next..=last.unwrap_or(future.dates.len() - 1) {
            let wanted = future.lot_positions(at, sizing.notional);
            trades.later.push(TradingDay { date: future.dates[at], rows: sizing.rows(&held, &wanted)? });
            held = sizing.held(&wanted)?;
        }
        let shown = trades.date..=trades.later[trades.later.len() - 1].date;
        trades.rows = trades.later.remove(0).rows;

        let mut told = Vec::new();
        for notice in future.notices.iter().filter(|notice| notice.code == Code::RollDisrupted) {
            if notice.date.is_some_and(|day| shown.contains(&day)) && !told.contains(&&notice.contract) {
                told.push(&notice.contract);
                trades.notices.push(Notice { severity: Severity::Warning, ..notice.clone() });
            }
        }
        if let Some(problem) = problems.first().filter(|_| last.is_none()) {
            let message = format!("The roll cannot be followed past {}. {}", shown.end(), problem.message);
            trades.notices.push(Notice { severity: Severity::Warning, message, ..problem.clone() });
        }
        Ok(())
    }
}
