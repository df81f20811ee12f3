//! The next day's trades.

use crate::support::bonds::{angel, fallen_angels};
use crate::support::cases::case;
use crate::support::files::{prices, table};
use crate::support::{Setup, assert_near, date};
use rollbook::report::{CASH, NextTrades, TradeUnit, TradesQuery};
use rollbook::{Code, Error, Num, Run};
use std::collections::BTreeMap;

fn ask(run: &Run, notional: i64, positions: Option<Vec<(String, Num)>>) -> Result<NextTrades, Error> {
    let query = TradesQuery {
        notional: Some(Num::new(notional, 0)),
        positions: positions.map(|all| all.into_iter().collect()),
        ..TradesQuery::default()
    };
    run.trades(&query).finish()
}

fn orders(trades: &NextTrades) -> Vec<(&str, i64, i64)> {
    trades.rows.iter().map(|row| (row.contract.as_str(), row.held, row.trade)).collect()
}

/// From a contract at 20 into one at 25, which has no price on `gap`. Later prices must not be looked at.
fn autumn(end: &str, gap: &str) -> Run {
    let prices = prices("2020-08-03", "2020-10-30")
        .by_day(["EUA-2020-12"], |day| Some(if day > end { 30 } else { 20 }))
        .by_day(["EUA-2021-12"], |day| (day != gap).then_some(25));
    Setup::new("ice-eua", [prices.file()]).end(end).run()
}

#[test]
fn each_roll_day_moves_a_fifteenth_of_a_third_and_the_rest_of_the_roll_follows() {
    // 90 million is 4,500 lots. A 45th of it is 100 lots at 20, and 80 at 25.
    let trades = ask(&autumn("2020-08-31", ""), 90_000_000, None).unwrap();
    assert_eq!(
        (trades.date, orders(&trades)),
        (date("2020-09-01"), vec![("EUA-2020-12", 4500, -100), ("EUA-2021-12", 0, 80)])
    );
    let last = trades.later.last().unwrap();
    assert_eq!(
        (trades.later.len(), last.date, last.rows[0].target, last.rows[1].target),
        (14, date("2020-09-21"), 3000, 1200)
    );
}

#[test]
fn outside_a_roll_there_is_nothing_to_trade_and_a_market_that_fell_behind_catches_up() {
    let quiet = ask(&autumn("2020-08-14", ""), 90_000_000, None).unwrap();
    assert_eq!((orders(&quiet), quiet.later.len()), (vec![("EUA-2020-12", 4500, 0)], 0));
    let behind = ask(&autumn("2020-09-02", "2020-09-02"), 90_000_000, None).unwrap();
    assert_eq!(orders(&behind), [("EUA-2020-12", 4400, -200), ("EUA-2021-12", 80, 160)]);
}

#[test]
fn half_a_lot_rounds_away_from_zero_and_the_error_is_given() {
    let trades = ask(&autumn("2020-08-14", ""), 50_000, None).unwrap();
    assert_eq!(trades.rows[0].target, 3);
    assert_near(trades.rows[0].error, 10_000.0);
    assert_near(trades.rounding_error, 0.2);
}

#[test]
fn own_positions_are_all_that_is_held_and_wrong_ones_are_refused() {
    let run = autumn("2020-09-01", "");
    let with = |name: &str, lots: &str| ask(&run, 90_000_000, Some(vec![(name.to_owned(), lots.parse().unwrap())]));
    let trades = with("EUA-2019-12", "700").unwrap();
    assert_eq!(orders(&trades), [("EUA-2019-12", 700, -700), ("EUA-2020-12", 0, 4300), ("EUA-2021-12", 0, 160)]);
    assert_eq!(trades.notices[0].code, Code::PositionsLeftOut);
    assert!(with("EAU-2020-12", "7").unwrap_err()[0].message.contains("such as EUA-2020-12"));
    assert!(with("EUA-2020-12", "7.5").unwrap_err()[0].message.contains("whole number"));
    assert_eq!(ask(&run, 0, None).unwrap_err()[0].path.as_deref(), Some("notional"));
}

#[test]
fn positions_far_from_the_notional_are_asked_about_until_those_very_ones_are_accepted() {
    let run = autumn("2020-09-01", "");
    for lots in ["4480000", "7"] {
        let query = |accepted: serde_json::Value| {
            let query = serde_json::json!({ "notional": "90000000", "positions": { "EUA-2020-12": lots }, "accepted": accepted });
            run.trades(&serde_json::from_value(query).unwrap()).finish()
        };
        let question = query(serde_json::Value::Null).unwrap_err().remove(0);
        assert_eq!(question.code, Code::DoubtfulPositions);
        assert_eq!(query(question.remedies[0].hints["accepted"].clone()).unwrap().rows[0].held.to_string(), lots);
        assert!(query(serde_json::json!({ "EUA-2020-12": "8" })).is_err());
    }
}

#[test]
fn no_order_is_made_without_a_price_of_what_it_buys() {
    let problems =
        ask(&case("power-start-mid-january").setup.end("2023-01-31").run(), 1_000_000_000, None).unwrap_err();
    assert_eq!((problems[0].code, problems[0].contract.as_deref()), (Code::MissingPrice, Some("PMI-2024-03")));
}

#[test]
fn the_targets_are_the_holdings_that_the_next_day_brings_at_the_same_prices() {
    for (name, day, next) in [
        ("global-start-january-2022", "2022-01-14", "2022-01-17"),
        ("power-start-mid-january", "2023-02-01", "2023-02-02"),
        ("ucits-new-weights", "2023-11-29", "2023-11-30"),
        ("ucits-new-weights", "2023-12-01", "2023-12-04"),
    ] {
        let mut setup = case(name).setup;
        setup.files.retain(|file| file.name != "rates.csv");
        let trades = ask(&setup.clone().end(day).run(), 1_000_000_000, None).unwrap();
        for file in setup.files.iter_mut().filter(|file| ["prices.csv", "fx.csv"].contains(&file.name.as_str())) {
            let (known, latest): (Vec<_>, Vec<_>) = (
                file.rows().filter(|row| row[0] <= day).collect(),
                file.rows().filter(|row| row[0] <= day && row[0] > &day[..7]).collect(),
            );
            let latest: BTreeMap<_, _> =
                latest.into_iter().map(|row| (row[1], [&[next], &row[1..]].concat())).collect();
            let rows: Vec<String> = known.into_iter().chain(latest.into_values()).map(|row| row.join(",")).collect();
            *file = table(&file.name, file.header(), rows);
        }
        let holdings = setup.end(next).run().holdings(date(next)).unwrap();
        assert_eq!(trades.date, date(next));
        for held in holdings.iter().filter(|held| held.contract != CASH) {
            assert_near(trades.rows.iter().find(|row| row.contract == held.contract).unwrap().weight, held.weight);
        }
    }
}

#[test]
fn trades_made_day_after_day_track_the_index_within_the_rounding_of_lots() {
    let mut setup = case("eua-one-roll").setup;
    setup.files.retain(|file| file.name != "rates.csv");
    let whole = setup.run();
    let first = whole.place(Some(date("2020-08-27"))).unwrap();
    let (mut fund, mut held) = (50e6, None::<NextTrades>);
    for (today, tomorrow) in whole.dates()[first..first + 22].iter().zip(&whole.dates()[first + 1..]) {
        let positions = held
            .as_ref()
            .map(|made| made.rows.iter().map(|row| (row.contract.clone(), Num::new(row.target, 0))).collect());
        let next = ask(&setup.clone().end(&today.to_string()).run(), fund as i64, positions).unwrap();
        let (day, before) = (whole.explain(*tomorrow).unwrap(), fund);
        let (mut gain, mut allowed) = (0.0, 0.0);
        for part in &day.contributions {
            let lots = next.rows.iter().find(|row| row.contract == part.contract).unwrap().held as f64;
            let by_lot = 1000.0 * (part.after.price - part.before.price).to_f64();
            (gain, allowed) = (gain + lots * by_lot, allowed + by_lot.abs());
        }
        fund += gain;
        assert!((gain - before * day.day_return.to_f64()).abs() <= allowed, "{tomorrow}");
        held = Some(next);
    }
}

#[test]
fn a_bond_index_trades_face_amount_at_its_next_rebalancing() {
    let zero = || angel().with("type", "zero").with("coupon", 0).priced_at(80);
    let bonds = [("STAYS", zero()), ("RISES", zero().then_rated("2023-04-04,S&P,BBB"))];
    let trades = ask(&fallen_angels(&bonds, "2023-04-14").run(), 8_000_000, None).unwrap();
    assert_eq!((trades.date, trades.unit), (date("2023-04-30"), TradeUnit::Face));
    assert_eq!(orders(&trades), [("RISES", 5_000_000, -5_000_000), ("STAYS", 5_000_000, 5_000_000)]);
}
