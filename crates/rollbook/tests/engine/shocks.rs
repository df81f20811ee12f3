//! Shocks, their effect by holding, and the worst of the past.

use crate::support::cases::{case, cases};
use crate::support::files::prices;
use crate::support::{Answers, Setup, assert_near, assert_within, period};
use rollbook::report::{CASH, Scenario};
use rollbook::{Num, Run, read_json};

fn scenario(run: &Run, fields: &str) -> Scenario {
    read_json(&format!(r#"{{ "date": "{}", {fields} }}"#, run.next_day())).unwrap()
}

#[test]
fn a_shock_equals_the_same_prices_typed_by_hand_and_its_parts_sum_to_its_return() {
    for run in cases().filter(|case| case.error.is_none()).map(|case| case.setup.run()) {
        let held = run.holdings(run.span().to).unwrap();
        let (market, own) = (&held[0].market, run.definition().currency);
        let (mut shocked, mut typed) = (Scenario::on(run.next_day()), Scenario::on(run.next_day()));
        let foreign =
            held.iter().find(|each| each.currency != own).map(|each| (format!("{}{own}", each.currency), each.fx));
        let pair = foreign.iter().map(|(pair, _)| (pair.clone(), Num::from(5)));
        shocked.shocks = pair.chain([(market.clone(), Num::from(-30))]).collect();
        let prices = held.iter().filter(|each| each.market == *market && each.contract != CASH);
        typed.prices = prices.map(|each| (each.contract.clone(), each.price * Num::new(7, 1))).collect();
        typed.fx = foreign.map(|(pair, rate)| (pair, rate * Num::new(105, 2))).into_iter().collect();

        let (stress, series) = (run.stress(&shocked).unwrap(), run.headline().0);
        assert_near(*stress.levels.get(series).unwrap(), *run.indicate(&typed).unwrap().levels.get(series).unwrap());
        // What the holdings leave of the return is a few days' interest.
        let calm = run.stress(&Scenario::on(run.next_day())).unwrap();
        assert_within(2e-4, stress.interest, calm.interest, "interest");
        assert!(stress.rows.iter().all(|row| (row.price < 0.0) == (row.name == *market)), "{:?}", stress.rows);
    }
}

#[test]
fn a_contracts_shock_comes_in_place_of_its_markets_and_on_top_of_a_quote() {
    let prices = prices("2020-08-31", "2020-09-25").flat(["EUA-2020-12", "EUA-2021-12"], 20);
    let run = Setup::new("ice-eua", [prices.file()]).run();
    let fields = r#""shocks": { "EUA": -30, "EUA-2021-12": 50 }, "prices": { "EUA-2021-12": 24 }"#;
    assert_near(run.stress(&scenario(&run, fields)).unwrap().day_return, -0.3 * 2.0 / 3.0 + 0.8 / 3.0);
}

#[test]
fn a_shock_of_nothing_known_or_of_more_than_everything_is_refused() {
    let run = case("global-start-january-2022").setup.run();
    for (shock, words) in
        [(r#""EAU": -30"#, "such as EUA"), (r#""EUA": -130"#, "−100 or more"), (r#""EURUSD": -100"#, "all its worth")]
    {
        let problem = &run.indicate(&scenario(&run, &format!(r#""shocks": {{ {shock} }}"#))).unwrap_err()[0];
        assert!(problem.message.contains(words), "{}", problem.message);
    }
}

#[test]
fn the_worst_day_week_and_month_are_found_with_their_shocks() {
    let price = |day: &str| {
        Some(
            [("2021-03-10", 100), ("2021-03-11", 80), ("2021-03-16", 72), ("2021-04-06", 60)]
                .into_iter()
                .find(|(before, _)| day < *before)
                .map_or(54, |(_, price)| price),
        )
    };
    let run = Setup::new("ice-eua", [prices("2021-03-01", "2021-04-30").by_day(["EUA-2021-12"], price).file()]).run();
    let worst = run.worst_periods().finish().unwrap();
    assert_eq!(
        [worst[0].period, worst[1].period],
        [period("2021-03-09", "2021-03-10"), period("2021-03-09", "2021-03-16")]
    );
    for (found, percent) in worst.iter().zip([-20, -40, -46]) {
        assert_eq!((found.shocks.get("EUA"), found.covered), (Some(Num::from(percent)), 1.0));
        assert_near(found.period_return, f64::from(percent) / 100.0);
    }
    let bonds = case("bonds-few-issuers").setup.run().worst_periods().finish().unwrap();
    assert!(bonds.len() == 3 && bonds.iter().all(|found| found.period_return < 0.0), "{bonds:?}");
}
