//! What holds for any universe of bonds.

use crate::support::bonds::{AT_ISSUE, Bond, REBALANCING, angel, fallen_angels, numbered};
use crate::support::{Answers, assert_near, assert_weights_sum_to_one, date, for_any};
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;
use rollbook::Num;
use rollbook::report::SeriesName::TotalReturn;
use rollbook::report::{CASH, Grouping};
use std::cell::Cell;

const CASES: u32 = 40;
const MOST_BONDS: usize = 40;

/// Fallen angels of up to 25 issuers.
fn universe() -> impl Strategy<Value = Vec<Bond>> {
    let terms = (0..25, select(&["USD", "EUR", "GBP", "CAD"]), 0..=6, 40..=120_u32, 1..=9);
    let bond = terms.prop_map(|(issuer, currency, doublings, price, month)| {
        angel()
            .issued_by(&format!("Issuer {issuer}"))
            .with("currency", currency)
            .with("amount", 250e6 * 2_f64.powi(doublings))
            .with("maturity", format!("2030-{month:02}-15"))
            .priced_at(price)
    });
    vec(bond, 3..=MOST_BONDS)
}

#[test]
fn weights_sum_to_one_on_every_day_cash_included() {
    for_any(CASES, universe(), |bonds| {
        assert_weights_sum_to_one(&fallen_angels(&numbered(bonds), "2023-05-19").run(), Grouping::Market);
    });
}

#[test]
fn ten_issuers_or_more_are_capped_at_a_tenth_and_fewer_weigh_the_same() {
    let cap = Num::new(1, 1);
    let (met_few, met_capped) = (Cell::new(false), Cell::new(false));
    for_any(CASES, universe(), |bonds| {
        let run = fallen_angels(&numbered(bonds), REBALANCING).run();
        let issuers = run.rebalancing(date(REBALANCING)).unwrap().issuers;
        if issuers.len() < 10 {
            met_few.set(true);
            for issuer in &issuers {
                assert_near(issuer.weight, 1.0 / issuers.len() as f64);
            }
            return;
        }
        assert!(issuers.iter().all(|issuer| issuer.weight <= cap), "{issuers:?}");

        // Those below the cap keep their proportions. Of exactly ten issuers none is below it.
        let below: Vec<_> = issuers.iter().filter(|issuer| issuer.weight.to_f64() < 0.1).collect();
        let Some(scale) = below.first().map(|issuer| issuer.weight / issuer.uncapped_weight) else { return };
        for issuer in below {
            assert_near(issuer.weight / issuer.uncapped_weight, scale);
        }
        // Whoever is held at the cap would be above it at that scale.
        for issuer in issuers.iter().filter(|issuer| issuer.capped) {
            met_capped.set(true);
            assert!(issuer.uncapped_weight * scale >= cap - Num::new(1, 12), "{issuer:?}");
        }
    });
    assert!(met_few.get() && met_capped.get(), "the universes should include both kinds");
}

#[test]
fn at_a_constant_price_value_crosses_a_coupon_date_with_one_days_accrual() {
    // The coupon falls from Wednesday 12 to Friday 14 April 2023, after a half year of 182 days. Each day count gives
    // what is left of the coupon, as a share of the yearly rate, once 181 days have accrued.
    let day_counts = vec![
        ("30/360", 1.0 / 360.0),
        ("30E/360", 1.0 / 360.0),
        ("ACT/ACT", 0.5 / 182.0),
        ("ACT/360", 1.0 / 360.0),
        ("ACT/365", 0.5 - 181.0 / 365.0),
        ("ACT/365 CA", 0.5 - 181.0 / 365.0),
    ];
    for_any(CASES, (select(day_counts), 12..=14, 1..=12), |((day_count, left), day, coupon)| {
        let bond = angel().with("day_count", day_count).with("coupon", coupon);
        let bond = bond.with("maturity", format!("2030-04-{day}")).priced_at(95);
        let run = fallen_angels(&[("B", bond)], "2023-04-20").run();
        let accrued = run.holdings(date(REBALANCING)).unwrap()[0].accrued.unwrap().to_f64();
        let value = |on: &str| run.level(TotalReturn, on) / 100.0 * (95.0 + accrued);

        // A day settles on the next, so the coupon arrives in the level of the day before its date.
        let [before, arrival] = [day - 2, day - 1].map(|day| format!("2023-04-{day}"));
        assert_near(value(&arrival) - value(&before), f64::from(coupon) * left);
        assert!(run.held(&arrival)[CASH] > 0.0);
    });
}

/// What would move a bond in or out, had it come by the lock-out.
#[derive(Clone, Copy, Debug)]
enum News {
    Rating,
    Amount,
    Default,
}

#[test]
fn ratings_amounts_and_defaults_after_the_lock_out_change_no_membership() {
    let late = select(&["2023-03-29", "2023-03-30", REBALANCING]);
    let story = (any::<bool>(), select(&[News::Rating, News::Amount, News::Default]), late);
    for_any(CASES, (universe(), vec(story, MOST_BONDS)), |(bonds, stories)| {
        let (mut quiet, mut told) = (Vec::new(), Vec::new());
        for (at, (bond, (fallen, news, day))) in bonds.into_iter().zip(stories).enumerate() {
            // The first has always fallen, so that the index can start.
            let fallen = fallen || at == 0;
            let bond = if fallen { bond } else { bond.rated(&[AT_ISSUE]) };
            quiet.push(bond.clone());
            told.push(match news {
                News::Rating => bond.then_rated(&format!("{day},S&P,{}", if fallen { "A" } else { "B" })),
                News::Amount => bond.event(&format!("{day},amount,1000")),
                News::Default => bond.event(&format!("{day},default,")),
            });
        }
        let members =
            |bonds| Vec::from_iter(fallen_angels(&numbered(bonds), REBALANCING).run().held(REBALANCING).into_keys());
        assert_eq!(members(told), members(quiet));
    });
}
