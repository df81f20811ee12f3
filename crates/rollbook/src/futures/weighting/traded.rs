use super::Close;
use crate::basics::{Contract, Date, Num, Period};
use crate::data::{Kind, Source};
use crate::futures::in_force::InForce;
use crate::futures::universe::MarketId;

/// Adds up price × volume × lot size × FX over a contract's rows on business days in `period`, and gives their days.
pub(super) fn value_traded(
    close: &mut Close,
    rules: &InForce,
    market: MarketId,
    contract: &Contract,
    source: Source,
    period: Period,
) -> (Num, Vec<Date>) {
    let (inputs, pricer) = (close.pricer.inputs.clone(), &mut *close.pricer);
    let market = &rules.markets[market];
    let name = contract.to_string();
    let mut total = Num::ZERO;
    let mut days = Vec::new();
    if let Some((volumes, prices)) =
        inputs.data.id(Kind::Volume(source), &name).zip(inputs.data.id(Kind::Price(source), &name))
    {
        for point in inputs.data.series[volumes].between(period.from, period.to) {
            let day = point.date;
            if !rules.calendar.is_open(day) {
                continue;
            }
            let Some((lots, price)) = pricer.exact(volumes, day).zip(pricer.exact(prices, day)) else { continue };
            days.push(day);
            // After one missing rate the sum is lost, and a hundred more problems would say nothing new.
            if total.is_known() && !lots.is_zero() {
                total += price * lots * pricer.fx(market.currency, day);
            }
        }
    }
    (total * market.lot(contract.month), days)
}
