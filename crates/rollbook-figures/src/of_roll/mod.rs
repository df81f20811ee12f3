//! The figures of one roll or rebalancing, for a run and for a snapshot that holds one.

mod curve;
mod weights;

pub use curve::curve;
pub(crate) use curve::price;
pub use weights::weights;
pub(crate) use weights::weights_over;

use crate::FigureQuery;
use indexmap::IndexMap;
use rollbook::report::{Line, RollDay, RollStory};
use rollbook::{Code, Date, Error, Notice, Num, rising};

/// A contract whose lots change by less than this share is not traded: reinvested interest buys a sliver of everything.
const SLIVER: f64 = 0.02;

/// A day's holdings: each contract with its share of the index.
pub(crate) type Held = (Date, Vec<(String, f64)>);

/// For each market that rolls, the contract that it sells most of and the one that it buys most of.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Sides(IndexMap<String, [String; 2]>);

impl Sides {
    pub(crate) fn of(story: &RollStory) -> Sides {
        let mut markets = IndexMap::<&str, IndexMap<&str, f64>>::new();
        let mut lots = IndexMap::<&str, f64>::new();
        // The first day's trades may end the roll before.
        let own = if story.days.len() > 1 { &story.days[1..] } else { &story.days[..] };
        for Line { contract, market, trade, lots: held, .. } in own.iter().flat_map(|day| &day.lines) {
            *markets.entry(market).or_default().entry(contract).or_default() += trade.to_f64();
            let most = lots.entry(contract).or_default();
            *most = most.max(held.to_f64());
        }
        let sides = markets.into_iter().filter_map(|(market, mut trades)| {
            trades.retain(|contract, trade| trade.abs() > SLIVER * lots[contract]);
            trades.sort_by_cached_key(|_, each| rising(*each));
            let sold = trades.first().filter(|(_, trade)| **trade < 0.0)?.0;
            let bought = trades.last().filter(|(_, trade)| **trade > 0.0)?.0;
            Some((market.to_owned(), [(*sold).to_owned(), (*bought).to_owned()]))
        });
        Sides(sides.collect())
    }

    /// The contracts that are sold, or at 1 those that are bought.
    fn side(&self, side: usize) -> Vec<&str> {
        self.0.values().map(|pair| pair[side].as_str()).collect()
    }

    /// Whether `market` is rolled, or if none is named, any.
    pub(crate) fn roll(&self, market: Option<&String>) -> bool {
        market.map_or(!self.0.is_empty(), |market| self.0.contains_key(market))
    }

    /// Whether both sides are `held`, as they are between two parts of one roll.
    pub(crate) fn are_all_in(&self, held: &[(String, f64)]) -> bool {
        self.0.values().flatten().all(|side| held.iter().any(|(contract, _)| contract == side))
    }

    /// On how many days of `story` some of it is done.
    pub(crate) fn days_in(&self, story: &RollStory) -> usize {
        let sold = self.side(0);
        let sells = |line: &Line| sold.contains(&line.contract.as_str()) && -line.trade > line.lots * Num::new(2, 3);
        story.days.iter().filter(|day| day.lines.iter().any(sells)).count()
    }
}

/// The day of `story` that `query` chooses: by default, one on which it is well under way.
fn day_of<'a>(story: &'a RollStory, query: &FigureQuery) -> Result<&'a RollDay, Error> {
    let is_under_way = |day: &&RollDay| day.markets.iter().any(|market| market.progress >= Num::new(39, 2));
    let day = match query.day {
        Some(chosen) => story.days.iter().rfind(|day| day.date <= chosen).or(story.days.first()),
        None => story.days.iter().skip(1).find(is_under_way).or(story.days.last()),
    };
    Ok(day.ok_or_else(|| Notice::error(Code::NotApplicable, "This roll has no days."))?)
}
