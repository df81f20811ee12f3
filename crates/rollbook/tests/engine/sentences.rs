//! What a roll's day says agrees with the figures beside it.

use crate::support::cases::{case, cases};
use crate::support::{assert_near, assert_within, date};
use rollbook::report::{RollDay, RollQuery};
use rollbook::{Num, Percent, Run};

fn roll_day(run: &Run, day: &str) -> RollDay {
    let story = run.roll(&RollQuery { date: Some(date(day)), notional: None }).unwrap();
    story.days.into_iter().find(|each| each.date == date(day)).unwrap()
}

fn weight(day: &RollDay, is_counted: impl Fn(&str) -> bool) -> Num {
    day.lines.iter().filter(|line| is_counted(&line.contract)).filter_map(|line| line.weight).sum()
}

fn shown(weight: Num) -> Percent {
    Percent::of(weight.round(3))
}

#[test]
fn the_power_roll_tells_the_weights_of_the_months_that_it_sells_and_buys() {
    let day = roll_day(&case("power-into-2021").setup.run(), "2021-01-11");
    let [sold, bought] = ["-2021-02", "-2022-02"].map(|month| weight(&day, |name| name.ends_with(month)));
    assert_within(0.02, bought, 0.4 / 12.0, "two fifths of one month in twelve");
    let expected = format!(
        "Day 6 of 15. On schedule, 40% of this month's move is made by the close. The index has {} in the 6 contracts \
         being sold and {} in the 6 contracts being bought.",
        shown(sold),
        shown(bought)
    );
    assert_eq!(day.sentence, expected);
}

#[test]
fn what_has_moved_counts_the_earlier_months_of_a_roll() {
    let day = roll_day(&case("eua-one-roll").setup.run(), "2020-10-30");
    let (market, incoming) = (&day.markets[0], weight(&day, |name| name == "EUA-2021-12"));
    assert_eq!(market.progress, Num::ZERO);
    assert_near(market.moved, incoming);
    assert_within(0.01, market.moved, 2.0 / 3.0, "after September and October");
    assert!(day.sentence.ends_with(&format!("and {} in EUA-2021-12.", shown(incoming))), "{}", day.sentence);
}

#[test]
fn what_has_moved_is_a_share_on_every_day_of_every_roll() {
    for run in cases().filter_map(|case| case.run_so_far()) {
        for period in run.summary().rolls {
            let story = run.roll(&RollQuery { date: Some(period.from), notional: None }).unwrap();
            for market in story.days.iter().flat_map(|day| &day.markets) {
                assert!((0.0..=1.000001).contains(&market.moved.to_f64()), "{market:?}");
            }
        }
    }
}
