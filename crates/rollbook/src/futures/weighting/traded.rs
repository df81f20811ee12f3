use super::Close;
use crate::data::{Kind, Source};
use crate::futures::universe::MarketId;
use crate::report::Period;
use crate::{Contract, Date, Num};

/// Adds up price × volume × lot size × FX over a contract's rows on business days in `period`, and gives their days.
pub(super) fn value_traded(
    close: &mut Close,
    market: MarketId,
    contract: &Contract,
    source: Source,
    period: Period,
) -> (Num, Vec<Date>) {
    let (setting, desk) = (close.desk.setting.clone(), &mut *close.desk);
    let (market, name) = (&close.universe.markets[market], contract.to_string());
    let (mut total, mut days) = (Num::ZERO, Vec::new());
    if let Some((volumes, prices)) =
        setting.data.id(Kind::Volume(source), &name).zip(setting.data.id(Kind::Price(source), &name))
    {
        for point in setting.data.series[volumes].between(period.from, period.to) {
            let day = point.date;
            if !setting.calendar.is_open(day) {
                continue;
            }
            let Some((lots, price)) = desk.exact(volumes, day).zip(desk.exact(prices, day)) else { continue };
            days.push(day);
            // After one missing rate the sum is lost, and a hundred more problems would say nothing new.
            if total.is_known() && !lots.is_zero() {
                total += price * lots * desk.fx(market.currency, day);
            }
        }
    }
    (total * market.lot(contract.month), days)
}
