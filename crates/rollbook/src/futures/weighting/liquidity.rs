//! The yearly test of a market's trading: markit-carbon-ucits, 2.1.

use super::Close;
use super::reviews::LiquidityTest;
use super::traded::value_traded;
use crate::basics::{Code, Contract, Date, Notice, Num, Period};
use crate::data::{Kind, Source};
use crate::definition::Liquidity;
use crate::futures::in_force::InForce;
use crate::futures::universe::MarketId;

pub(super) fn test_liquidity(
    close: &mut Close,
    in_force: &InForce,
    rules: &Liquidity,
    market: MarketId,
    window: Period,
) -> LiquidityTest {
    let inputs = close.pricer.inputs.clone();
    let id = close.universe.markets[market].id.clone();
    let root = close.universe.roots[market].0.clone();
    // The same trades may stand under both sources, so one alone counts: the one in use, if it has volumes.
    let with_volumes = |source: Source| {
        let series =
            inputs.data.all(Kind::Volume(source)).filter_map(|(_, s)| Some((s.name.parse::<Contract>().ok()?, s)));
        let own: Vec<_> = series.filter(|(contract, _)| contract.root == root).collect();
        let opening = in_force.calendar.shift(window.from - 1, 1);
        let reaches = |from: Date, to: Date| own.iter().any(|(_, series)| !series.between(from, to).is_empty());
        let spans = reaches(Date::FIRST, opening) && reaches(window.to, Date::LAST) && reaches(window.from, window.to);
        spans.then_some((source, own))
    };
    let found = with_volumes(close.universe.source(market, window.to)).or_else(|| with_volumes(Source::Exchange));
    let volume = found.map(|(source, mut contracts)| {
        contracts.sort_unstable_by(|a, b| a.0.cmp(&b.0));
        contracts
            .iter()
            .map(|(contract, _)| value_traded(close, in_force, market, contract, source, window).0)
            .sum::<Num>()
    });
    let required = rules.monthly_value * Num::from(rules.window_months);
    let days = format!("from {} to {}", window.from, window.to);
    let short = volume.filter(|volume| *volume < required);
    if let Some(volume) = short {
        let currency = inputs.definition.currency;
        let volume = volume.round(0);
        let message = format!(
            "{id} traded {currency} {volume} {days}, under the {required} needed. Its weight is held in cash for the year."
        );
        close.pricer.log.add(Notice::warning(Code::LiquidityFailed, message).on(window.to).about(&id));
    } else if volume.is_none() {
        let message = format!(
            "{id} is not tested for liquidity, since its volumes do not span the days {days}. It keeps its weight."
        );
        close.pricer.log.add(Notice::info(Code::LiquidityNotTested, message).on(window.to).about(&id));
    }
    LiquidityTest { market: id, volume, required, held: short.is_none() }
}
