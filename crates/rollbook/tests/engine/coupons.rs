//! What a coupon pays, and the bond index's days.

use crate::support::bonds::{Bond, angel, fallen_angels};
use crate::support::{assert_near, date};
use rollbook::{Holidays, Num};

/// The accrued interest and the coupons received, per 100, at the close of `day`.
fn income(bond: Bond, day: &str) -> Num {
    fallen_angels(&[("B", bond)], day).run().explain(date(day)).unwrap().contributions[0].after.income
}

#[test]
fn a_coupon_under_act_360_is_what_accrued() {
    // From 15 October to 15 April are 182 days. The 14th settles on the coupon's date.
    let bond = angel().with("maturity", "2030-04-15");
    assert_near(income(bond.clone().with("day_count", "ACT/360"), "2023-04-14"), 6.0 * 182.0 / 360.0);
    assert_near(income(bond.with("day_count", "ACT/365"), "2023-04-14"), 3.0);
}

#[test]
fn a_short_first_period_begins_at_issue_and_takes_a_step_up_dated_before_it() {
    // The whole period would begin on 15 January. From 1 March to 15 April are 44 days of 30/360.
    let bond = angel().with("issue_date", "2023-03-01").with("rating_at_issue", "BBB").event("2023-02-01,coupon,9");
    assert_near(income(bond, "2023-04-14"), 9.0 * 44.0 / 360.0);
}

#[test]
fn the_bond_calendar_moves_weekend_holidays_and_opens_on_easter_monday() {
    for (day, is_open) in [
        ("2022-12-26", false),
        ("2023-01-02", false),
        ("2021-12-24", false),
        ("2021-12-31", true),
        ("2023-04-10", true),
    ] {
        assert_eq!(Holidays::Bond.is_open(date(day)), is_open, "{day}");
    }
}

#[test]
fn coupons_step_forward_from_a_first_coupon_that_the_maturity_misses() {
    // They fall on 10 April and October. The 14th settles five days after one.
    assert_near(income(angel().with("first_coupon_date", "2020-04-10"), "2023-04-14"), 3.0 + 6.0 * 5.0 / 360.0);
}

#[test]
fn a_long_first_period_pays_what_accrued_and_nothing_before() {
    let bond = angel().with("issue_date", "2022-08-15").with("rating_at_issue", "BBB").with("maturity", "2030-04-15");
    let long = bond.clone().with("first_coupon_date", "2023-04-15");
    assert_near(income(long.clone(), "2023-04-14"), 6.0 * 240.0 / 360.0);
    // 61 of the 183 days to 15 October, and then a whole period.
    assert_near(income(long.clone().with("day_count", "ACT/ACT"), "2023-04-14"), 3.0 * 61.0 / 183.0 + 3.0);
    assert_near(income(long.with("day_count", "ACT/365 CA"), "2023-04-14"), 6.0 * 61.0 / 365.0 + 3.0);
    let unpaid = fallen_angels(&[("B", bond.with("first_coupon_date", "2023-10-15"))], "2023-04-20").run();
    assert_eq!(unpaid.characteristics(None).unwrap().figures.cash, 0.0);
}
