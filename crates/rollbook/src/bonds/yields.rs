//! A bond's yield to worst and its modified duration, compounded twice a year.

use super::accrual::CouponDates;
use crate::basics::{Date, Num};
use crate::data::{Bond, BondSeries};
use crate::pricing::Pricer;

/// Newton's method on the logarithm of the price, which is convex, takes five or six.
const MOST_STEPS: usize = 100;
/// A call takes this many days' notice.
const NOTICE_DAYS: i32 = 30;

/// A bond's yield and duration, if it ends in one way.
#[derive(Clone, Copy)]
pub(crate) struct Measures {
    pub rate: f64,
    pub duration: f64,
    /// The day on which it ends. A perpetual that is never called has none.
    pub end: Option<Date>,
}

/// What is paid per 100, and in how many years.
#[derive(Clone, Copy)]
struct Flow {
    years: f64,
    amount: f64,
}

/// A bond's payments after one day.
struct Payments<'a> {
    bond: &'a Bond,
    series: &'a BondSeries,
    dates: CouponDates,
    settlement: Date,
}

impl Payments<'_> {
    /// The whole periods from the anchor to `day`, with the share of its own that has gone by.
    fn position(&self, day: Date) -> f64 {
        let number = self.dates.number_of(day);
        let days_to = |to: Date| f64::from(self.bond.day_count.days(self.dates.nth(number).into(), to.into()));
        f64::from(number) + days_to(day) / days_to(self.dates.nth(number + 1))
    }

    /// The coupons through `end`, and then `redemption` with what has accrued.
    fn until(&self, pricer: &mut Pricer, end: Date, redemption: Num) -> Vec<Flow> {
        let start = self.position(self.settlement);
        let frequency = f64::from(self.dates.frequency);
        let flow =
            |day: Date, amount: Num| Flow { years: (self.position(day) - start) / frequency, amount: amount.to_f64() };
        let mut flows = Vec::new();
        let mut day = self.settlement;
        while day < end {
            let Some(period) = self.bond.period(day, |from| self.series.coupon(pricer, self.bond, from)) else { break };
            day = period.end.min(end);
            flows.push(flow(day, if period.end > end { period.accrued(end.into()) } else { period.coupon() }));
        }
        flows.push(flow(end, redemption));
        flows
    }

    fn ending_on(&self, pricer: &mut Pricer, end: Date, redemption: Num, price: f64) -> Option<Measures> {
        let flows = (end > self.settlement).then(|| self.until(pricer, end, redemption))?;
        let (rate, duration) = solve(price, |rate| discounted(&flows, rate))?;
        Some(Measures { rate, duration, end: Some(end) })
    }

    /// As scheduled up to its call date, and then the same coupon each period for ever.
    fn never_ending(&self, pricer: &mut Pricer, price: f64) -> Option<Measures> {
        let scheduled = self.bond.call_date.max(self.bond.first_coupon_date)?.max(self.settlement + 1);
        let last = self.dates.nth(self.dates.number_of(scheduled - 1) + 1);
        let flows = self.until(pricer, last, Num::ZERO);
        let (from, period) = (flows.last()?.years, f64::from(self.dates.frequency).recip());
        let coupon = self.series.coupon(pricer, self.bond, last).to_f64() * period;
        let (rate, duration) = solve(price, |rate| {
            let (value, timed) = discounted(&flows, rate);
            let growth = (2.0 * period * rate).exp_m1();
            // At a yield of zero or less the sum has no bound.
            let rest = if rate > 0.0 { coupon / growth * (-2.0 * from * rate).exp() } else { f64::INFINITY };
            (value + rest, timed + rest * (from + period + period / growth))
        })?;
        Some(Measures { rate, duration, end: None })
    }
}

impl Bond {
    /// The worst of its ways to end, on `day` and at a price with accrued interest. There is none with no flow to come.
    pub(crate) fn worst(&self, pricer: &mut Pricer, series: &BondSeries, day: Date, price: Num) -> Option<Measures> {
        let payments = Payments { bond: self, series, dates: self.coupon_dates()?, settlement: day + 1 };
        let price = price.to_f64();
        let last = self.last_fixed_coupon();
        let uncalled = match last {
            Some(last) => payments.ending_on(pricer, last, Num::HUNDRED, price),
            None => payments.never_ending(pricer, price),
        };
        let call = self.call_date.map(|call| call.max(payments.settlement + NOTICE_DAYS));
        let call = call.filter(|call| last.is_none_or(|last| *call <= last));
        let called =
            call.and_then(|call| payments.ending_on(pricer, call, self.call_price.unwrap_or(Num::HUNDRED), price));
        // At par on a coupon date the two are equal but for rounding, and the bond is then taken to run on.
        let is_worse = |called: &Measures| uncalled.is_none_or(|uncalled| called.rate < uncalled.rate - 1e-11);
        called.filter(is_worse).or(uncalled)
    }
}

/// The flows' value, and the same with each weighted by its time. `rate` is the logarithm of 1 + y/2.
fn discounted(flows: &[Flow], rate: f64) -> (f64, f64) {
    flows.iter().fold((0.0, 0.0), |(value, timed), flow| {
        let worth = flow.amount * (-2.0 * flow.years * rate).exp();
        (value + worth, timed + flow.years * worth)
    })
}

/// The yield and duration at which `worth`, which answers as [`discounted`] does, comes to `price`.
fn solve(price: f64, worth: impl Fn(f64) -> (f64, f64)) -> Option<(f64, f64)> {
    let mut rate: f64 = 0.03;
    let mut step: f64 = 0.0;
    for _ in 0..MOST_STEPS {
        let (value, timed) = worth(rate);
        if value.is_infinite() {
            // The last step went too far, so half of it is taken back.
            step /= 2.0;
            rate -= step;
            continue;
        }
        step = Some((value / price).ln() * value / (2.0 * timed)).filter(|step| step.is_finite())?;
        if step.abs() < 1e-12 {
            return Some((2.0 * (rate + step).exp_m1(), timed / price / rate.exp()))
                .filter(|(rate, _)| rate.is_finite());
        }
        rate += step;
    }
    None
}

#[cfg(test)]
mod tests {
    use super::{Flow, discounted, solve};

    fn measured(flows: &[(f64, f64)], price: f64) -> Option<(f64, f64)> {
        let flows: Vec<Flow> = flows.iter().map(|&(years, amount)| Flow { years, amount }).collect();
        solve(price, |rate| discounted(&flows, rate))
    }

    #[test]
    fn a_five_year_five_percent_bond_at_95() {
        let flows: Vec<_> =
            (1..=10).map(|half| (f64::from(half) / 2.0, if half == 10 { 102.5 } else { 2.5 })).collect();
        let (rate, duration) = measured(&flows, 95.0).unwrap();
        assert_eq!(format!("{:.3}% {duration:.3}", rate * 100.0), "6.178% 4.335");
    }

    #[test]
    fn a_price_of_nothing_or_a_bond_with_no_flow_has_no_yield_and_a_distressed_one_has() {
        assert_eq!([measured(&[(1.0, 100.0)], 0.0), measured(&[], 95.0), measured(&[(0.0, 100.0)], 95.0)], [None; 3]);
        assert!((measured(&[(0.5, 100.0)], 1.0).unwrap().0 - 198.0).abs() < 1e-9);
    }
}
