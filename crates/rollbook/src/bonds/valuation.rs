//! What 100 of a bond's face, bought at a rebalancing, is worth on each day until the next.

use super::accrual::{CouponPeriod, SplitDate};
use crate::basics::{Currency, Date, Num};
use crate::data::SeriesId;
use crate::pricing::{Inputs, Pricer};

/// A value per 100 of face, in the bond's currency.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Value {
    /// The clean price, or the call price.
    pub price: Num,
    pub accrued: Num,
    /// The coupons received since the rebalancing.
    pub coupons: Num,
    /// Whether the whole is cash.
    pub called: bool,
}

impl Value {
    #[inline]
    pub fn total(&self) -> Num {
        let dirty = self.price + self.accrued;
        if self.coupons.is_zero() { dirty } else { dirty + self.coupons }
    }
}

/// One bond over one month.
#[derive(Clone, Debug)]
pub(crate) struct Valuation {
    /// The bond's place in the data.
    pub number: usize,
    pub currency: Currency,
    /// The coupon periods from the rebalancing's settlement through the next's.
    periods: Vec<CouponPeriod>,
    default: Option<Date>,
    /// The day of its call, and the series with the price.
    call: Option<(Date, SeriesId)>,
}

impl Valuation {
    pub fn new(inputs: &Inputs, pricer: &mut Pricer, number: usize, rebalancing: Date) -> Valuation {
        let (bond, series) = inputs.data.bond(number);
        let last_settlement = (rebalancing.month() + 2).first_day();
        let mut periods = Vec::new();
        let mut day = rebalancing + 1;
        while let Some(period) =
            (day <= last_settlement).then(|| bond.period(day, |from| series.coupon(pricer, bond, from))).flatten()
        {
            day = period.end;
            periods.push(period);
        }
        let call = series.call.filter(|call| series.default.is_none_or(|default| *call <= default));
        Valuation { number, currency: bond.currency, periods, default: series.default, call: call.zip(series.calls) }
    }

    /// The value on `day`, which settles on `settlement`, the next calendar day.
    #[inline]
    pub fn value(&self, inputs: &Inputs, pricer: &mut Pricer, day: Date, settlement: SplitDate) -> Value {
        self.priced(pricer, day, settlement, |pricer| self.price(inputs, pricer, day))
    }

    /// The clean price of `day`, which is carried without limit.
    pub fn price(&self, inputs: &Inputs, pricer: &mut Pricer, day: Date) -> Num {
        let (bond, series) = inputs.data.bond(self.number);
        pricer.price(&bond.id, series.prices, day, false)
    }

    /// The same at the clean price that `price` gives, which is not asked for once the bond is called.
    #[inline]
    pub fn priced(
        &self,
        pricer: &mut Pricer,
        day: Date,
        settlement: SplitDate,
        price: impl FnOnce(&mut Pricer) -> Num,
    ) -> Value {
        let call = self.call.filter(|(call, _)| *call <= settlement.date);
        let (price, settlement) = match call {
            Some((call, calls)) => (pricer.exact(calls, call).unwrap_or(Num::UNKNOWN), call.into()),
            None => (price(pricer), settlement),
        };
        let mut value = Value { price, accrued: Num::ZERO, coupons: Num::ZERO, called: call.is_some() };
        for period in &self.periods {
            if period.end > settlement.date {
                if value.called || self.default.is_none_or(|default| day < default) {
                    value.accrued = period.accrued(settlement);
                }
                break;
            }
            if self.default.is_none_or(|default| period.end < default) {
                value.coupons += period.coupon();
            }
        }
        value
    }
}
