//! A bond's yield and modified duration, compounded twice a year. Calls before its repayment are not priced.

use crate::basics::{Date, Num};
use crate::data::{Bond, BondSeries, BondType, DayCount};
use crate::pricing::Pricer;

/// Newton's method on the logarithm of the price, which is convex, takes five or six.
const MOST_STEPS: usize = 100;

impl Bond {
    /// What is paid per 100 after `settlement`, each with its time in years.
    fn flows(&self, pricer: &mut Pricer, series: &BondSeries, settlement: Date) -> Option<Vec<(f64, f64)>> {
        let dates = self.coupon_dates()?;
        let (current, frequency) = (dates.number_of(settlement), f64::from(dates.frequency));
        let [whole, gone] =
            [dates.nth(current + 1), settlement].map(|to| self.day_count.days(dates.nth(current).into(), to.into()));
        let (to_run, first) = (f64::from(whole - gone) / f64::from(whole), dates.number_of(self.issue_date));
        let are_alike = series.coupons.is_none() && self.day_count != DayCount::Actual360;
        let flow = |period: i32| {
            let coupon = match period {
                _ if period < first || self.kind == BondType::Zero => 0.0,
                _ if period > first && are_alike => self.coupon.to_f64() / frequency,
                _ => self
                    .period(dates.nth(period), |from| series.coupon(pricer, self, from))
                    .map_or(0.0, |period| period.coupon().to_f64()),
            };
            ((to_run + f64::from(period - current)) / frequency, coupon + if period == -1 { 100.0 } else { 0.0 })
        };
        Some((current..0).map(flow).collect())
    }

    /// The yield and duration on `day` at a price with accrued interest. There are none without a flow to come.
    pub(crate) fn yield_and_duration(
        &self,
        pricer: &mut Pricer,
        series: &BondSeries,
        day: Date,
        price: Num,
    ) -> Option<(f64, f64)> {
        solve(&self.flows(pricer, series, day + 1)?, price.to_f64())
    }
}

fn solve(flows: &[(f64, f64)], price: f64) -> Option<(f64, f64)> {
    // The logarithm of 1 + y/2.
    let mut rate: f64 = 0.03;
    for _ in 0..MOST_STEPS {
        let discounted = flows.iter().map(|(years, flow)| (years, flow * (-2.0 * years * rate).exp()));
        let (value, timed) =
            discounted.fold((0.0, 0.0), |(value, timed), (years, flow)| (value + flow, timed + years * flow));
        let step = (value / price).ln() * value / (2.0 * timed);
        if step.abs() < 1e-12 {
            return Some((2.0 * (rate + step).exp_m1(), timed / price / rate.exp()))
                .filter(|(rate, _)| rate.is_finite());
        }
        rate += Some(step).filter(|step| step.is_finite())?;
    }
    None
}

#[cfg(test)]
mod tests {
    use super::solve;

    #[test]
    fn a_five_year_five_percent_bond_at_95() {
        let flows: Vec<_> =
            (1..=10).map(|half| (f64::from(half) / 2.0, if half == 10 { 102.5 } else { 2.5 })).collect();
        let (rate, duration) = solve(&flows, 95.0).unwrap();
        assert_eq!(format!("{:.3}% {duration:.3}", rate * 100.0), "6.178% 4.335");
    }

    #[test]
    fn a_price_of_nothing_or_a_bond_with_no_flow_has_no_yield_and_a_distressed_one_has() {
        assert_eq!([solve(&[(1.0, 100.0)], 0.0), solve(&[], 95.0), solve(&[(0.0, 100.0)], 95.0)], [None; 3]);
        assert!((solve(&[(0.5, 100.0)], 1.0).unwrap().0 - 198.0).abs() < 1e-9);
    }
}
