//! Where a run starts and ends, and how long a price is carried.

use crate::support::files::{Daily, prices};
use crate::support::{Answers, Setup, date, period};
use rollbook::Code;

fn eua(prices: Daily) -> Setup {
    Setup::new("ice-eua", [prices.file()])
}

/// A price of 20 on every day but those from `from` to `to`.
fn outside(from: &str, to: &str) -> impl Fn(&str) -> Option<i32> {
    move |day| (day < from || day > to).then_some(20)
}

#[test]
fn the_default_start_is_the_base_date_where_a_run_can_start_there() {
    let run = eua(prices("2013-12-02", "2014-01-31").flat(["EUA-2014-12"], 5)).run();
    assert_eq!(run.span(), period("2013-12-31", "2014-01-31"));
    assert!(run.notices_of(Code::StartNotBaseDate).is_empty());
}

#[test]
fn the_default_start_is_otherwise_the_earliest_day_from_which_the_end_is_reached() {
    // March has no price, which no run can cross. On 1 April there is one again.
    let run =
        eua(prices("2021-01-04", "2021-05-28").by_day(["EUA-2021-12"], outside("2021-03-01", "2021-03-31"))).run();
    assert_eq!(run.span(), period("2021-04-01", "2021-05-28"));
    assert_eq!(run.notices_of(Code::StartNotBaseDate).len(), 1);
}

#[test]
fn where_no_start_reaches_the_end_the_default_is_the_earliest_that_can_start() {
    let failure = eua(prices("2021-01-04", "2021-01-29").flat(["EUA-2021-12"], 20)).end("2021-06-30").failure();
    // Ten business days after 29 January is 12 February.
    assert_eq!(failure.partial.unwrap().span(), period("2021-01-04", "2021-02-12"));
    let problem = &failure.problems[0];
    assert_eq!(problem.code, Code::MissingPrice);
    assert_eq!((problem.date, problem.contract.as_deref()), (Some(date("2021-02-15")), Some("EUA-2021-12")));
}

#[test]
fn the_default_end_is_the_last_day_on_which_all_that_is_held_has_a_price_of_that_day_or_later() {
    let prices = prices("2020-08-03", "2020-12-14")
        .flat(["EUA-2020-12"], 20)
        .by_day(["EUA-2021-12"], |day| (day <= "2020-10-07").then_some(21));
    assert_eq!(eua(prices).run().span(), period("2020-08-03", "2020-10-07"));
}

#[test]
fn a_start_before_the_base_date_is_a_back_test_and_one_on_a_closed_day_moves_on() {
    let run = eua(prices("2012-04-02", "2012-04-30").flat(["EUA-2012-12"], 7)).start("2012-04-06").run();
    assert_eq!(run.span().from, date("2012-04-10"));
    assert_eq!(run.notices_of(Code::BackTest).len(), 1);
    assert_eq!(run.notices_of(Code::StartMoved).len(), 1);
}

/// February and March 2021, with no price from 1 March to `last`.
fn gap_until(last: &str) -> Setup {
    eua(prices("2021-02-01", "2021-03-31").by_day(["EUA-2021-12"], outside("2021-03-01", last))).start("2021-02-01")
}

#[test]
fn a_price_is_carried_for_ten_business_days() {
    assert_eq!(gap_until("2021-03-12").run().notices_of(Code::CarriedPrice).len(), 10);
    assert_eq!(gap_until("2021-03-15").failure().partial.unwrap().span().to, date("2021-03-12"));
}

#[test]
fn a_price_is_carried_for_as_long_as_max_age_says() {
    for (max_age, last, carried) in [(11, "2021-03-15", 11), (u32::MAX, "2021-03-30", 22)] {
        let mut setup = gap_until(last);
        setup.options.max_age = Some(max_age);
        assert_eq!(setup.run().notices_of(Code::CarriedPrice).len(), carried);
    }
}

#[test]
fn a_users_closure_has_no_level_and_lengthens_a_roll() {
    let closed = date("2020-09-02");
    let mut setup = eua(prices("2020-08-31", "2020-09-30").flat(["EUA-2020-12"], 20).flat(["EUA-2021-12"], 21));
    setup.options.closures.push(closed);
    let run = setup.run();
    assert!(!run.dates().contains(&closed));
    let rolled = run.progress_of("EUA").iter().position(|share| *share == 1.0).unwrap();
    assert_eq!(run.dates()[rolled], date("2020-09-22"));
}

#[test]
fn a_basket_worth_nothing_is_an_error_even_at_a_price_that_was_accepted() {
    let price = |day: &str| Some(if day == "2021-03-04" { -1 } else { 20 });
    let failure = eua(prices("2021-03-01", "2021-03-05").by_day(["EUA-2021-12"], price))
        .start("2021-03-01")
        .answered("Accept")
        .failure();
    assert_eq!(failure.problems[0].code, Code::NonPositiveValue);
    assert_eq!(failure.partial.unwrap().span().to, date("2021-03-03"));
}
