//! What holds for any sensible combination of contracts, days, what is kept, exceptions and markets.

use crate::support::files::{File, prices, strips};
use crate::support::{Answers, Setup, assert_near, assert_weights_sum_to_one, edited, for_any};
use proptest::prelude::*;
use proptest::sample::select;
use rollbook::definition::Definition;
use rollbook::report::{Grouping, RollQuery, SeriesName::ExcessReturn};
use rollbook::{Code, Num};
use serde_json::{Value, json};

fn definitions() -> impl Strategy<Value = Definition> {
    let nearest = |months: &[u32], position, count| json!({ "nearest": { "contractMonths": months, "monthsAhead": 2, "position": position, "count": count } });
    let holds = select(vec![
        json!({ "table": ["H", "H", "K", "K", "N", "N", "V", "V", "V", "H+", "H+", "H+"] }),
        json!({ "annual": { "contractMonth": 12, "rollMonths": [2, 3] } }),
        nearest(&[1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12], 2, 3),
        nearest(&[3, 6, 9, 12], 1, 1),
    ]);
    let days = select(vec![
        json!({ "days": 1 }),
        json!({ "days": 5, "firstDay": 5 }),
        json!({ "days": 4, "firstDay": -2, "fractions": ["0", "50", "50", "100"] }),
        json!({ "days": 3, "firstDay": -3 }),
        json!({ "days": 0, "betweenExpiries": { "day": 3, "weekday": "friday" } }),
        json!({ "days": 0, "betweenExpiries": { "monthsAfter": -1, "day": 25, "businessDaysBefore": 3 } }),
    ]);
    let words = |words: [&'static str; 2]| select(words.to_vec());
    let choices = (words(["lots", "value"]), words(["after-close", "same-day"]), words(["holdings", "unit-for-unit"]));
    (holds, days, choices, any::<[bool; 2]>()).prop_map(
        |(holds, mut roll, (keep, timing, spot), [is_pair, departs])| {
            (roll["keep"], roll["timing"], roll["disruptions"]) = (keep.into(), timing.into(), "catch-up".into());
            let ids = if is_pair { &["CL", "HO"][..] } else { &["CL"] };
            let market =
                |id| json!({ "id": id, "currency": "USD", "unit": "bbl", "lotSize": "1000", "schedule": "table" });
            let weight = |id| json!({ "market": id, "percent": 100 / ids.len() });
            let exception = json!({ "market": "CL", "date": "2024-02-08", "into": "2024-09" });
            let exceptions = Vec::from_iter((departs && roll["betweenExpiries"].is_null()).then_some(exception));
            let edits: [(&str, Value); 6] = [
                ("/family/futures/markets", ids.iter().map(market).collect()),
                ("/family/futures/weighting/targets/from/fixed", ids.iter().map(weight).collect()),
                ("/family/futures/schedules/0/holds", holds),
                ("/family/futures/exceptions", exceptions.into()),
                ("/family/futures/roll", roll),
                ("/family/futures/spot", spot.into()),
            ];
            edited("sp-gsci-crude-oil", edits)
        },
    )
}

/// Each contract at a price of its own, which `change` moves by the day.
fn curve(change: impl Fn(&str, usize) -> usize) -> File {
    let contracts =
        strips(&["CL", "HO"], &[2024, 2025]).into_iter().chain(["CL-2026-12".into(), "HO-2026-12".into()]).enumerate();
    let empty = prices("2024-01-02", "2024-04-30");
    contracts.fold(empty, |daily, (at, name)| daily.by_day([name], |day| Some(50 + at + change(day, at)))).file()
}

fn starts() -> impl Strategy<Value = &'static str> {
    select(vec!["2024-01-02", "2024-01-31", "2024-02-08", "2024-02-09", "2024-02-28"])
}

#[test]
fn flat_prices_give_a_flat_excess_return_on_any_curve() {
    let flat = curve(|_, _| 0);
    for_any(150, (definitions(), starts()), |(definition, start)| {
        let run = Setup::new("sp-gsci-crude-oil", [flat.clone()]).under(definition).start(start).run();
        assert_eq!(run.span().to.to_string(), "2024-04-30");
        run.series(ExcessReturn).iter().for_each(|level| assert_near(*level, 100.0));
    });
}

#[test]
fn weights_sum_to_one_each_day_explains_itself_and_what_is_needed_is_enough() {
    let moving = curve(|day, at| (day.bytes().map(usize::from).sum::<usize>() * (at + 3)) % 7);
    for_any(100, (definitions(), starts()), |(definition, start)| {
        let mut setup =
            Setup::new("sp-gsci-crude-oil", [moving.clone()]).under(definition).start(start).end("2024-04-30");
        let run = setup.run();
        assert_weights_sum_to_one(&run, Grouping::Contract);
        for (at, day) in run.dates().iter().enumerate().skip(1).step_by(3) {
            let explained = run.explain(*day).unwrap();
            assert_near(explained.contributions.iter().map(|part| part.price).sum::<Num>(), explained.day_return);
            let spot: Num = explained.spot_basket.iter().map(|leg| leg.quantity * leg.mark.price).sum();
            assert_near(spot, run.levels().spot.as_ref().unwrap()[at]);
        }
        for period in run.summary().rolls {
            let story = run.roll(&RollQuery { date: Some(period.from), notional: None }).unwrap();
            assert!(story.days.iter().all(|day| !day.sentence.contains("catches up")), "{story:?}");
        }
        run.projection(None).unwrap();

        let needs = setup.needs().items;
        let is_needed = |row: &Vec<&str>| {
            let day = row[0].parse().unwrap();
            needs.iter().any(|need| need.symbol == row[1] && (need.period.from..=need.period.to).contains(&day))
        };
        let rows = moving.rows().filter(is_needed).map(|row| row.join(","));
        setup.files = vec![crate::support::files::table("needed.csv", moving.header(), rows)];
        let lean = setup.run();
        assert_eq!(lean.notices_of(Code::CarriedPrice).first(), None);
        lean.series(ExcessReturn).iter().zip(run.series(ExcessReturn)).for_each(|(a, b)| assert_near(*a, *b));
    });
}
