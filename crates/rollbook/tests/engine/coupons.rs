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
