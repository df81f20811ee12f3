//! The yearly decisions: target weights, the power contracts' review, and the liquidity test.

use crate::support::files::{HUBS, ROOTS, decembers, equal_loads, fx, prices, prices_and_volumes, strips, table};
use crate::support::{Answers, Setup, assert_near, assert_within, date, period, shares};
use rollbook::report::SeriesName::{PriceReturn, Spot};
use rollbook::report::{Bound, CASH, Grouping};
use rollbook::{Code, Run};

const MARKETS: [&str; 4] = ["EUA", "UKA", "CCA", "RGGI"];
const AT_PAR: [(&str, f64); 2] = [("EURUSD", 1.0), ("GBPUSD", 1.0)];

/// The global index in 2022, with everything at 10 dollars. The markets trade 80, 4, 15 and 1 lots a day.
fn global(volumes_from: &str) -> Setup {
    let (from, end) = ("2022-02-01", "2022-09-30");
    let mut prices = prices_and_volumes(from, end);
    for (market, lots) in MARKETS.into_iter().zip(["80", "4", "15", "1"]) {
        let cells = |day: &str| Some(format!("10,{}", if day < volumes_from { "" } else { lots }));
        prices = prices.by_day(decembers(&[market], &[2022, 2023]), cells);
    }
    Setup::new("ice-global-carbon", [prices.file(), fx(from, end, &AT_PAR)]).start("2022-08-30").end(end)
}

#[test]
fn targets_share_what_the_cap_and_the_floor_leave_in_proportion_to_volume() {
    // EUA's 80% is capped at 50% and RGGI's 1% floored at 5%. UKA and CCA share the other 45% as 4 to 15.
    let review = global("2022-02-01").run().reviews().targets.pop().unwrap();
    assert_eq!(review.window, Some(period("2022-02-26", "2022-08-25")));
    let bounds: Vec<_> = review.markets.iter().map(|market| market.bound).collect();
    assert_eq!(bounds, [Some(Bound::Cap), None, None, Some(Bound::Floor)]);
    for (market, target) in review.markets.iter().zip([0.5, 0.45 * 4.0 / 19.0, 0.45 * 15.0 / 19.0, 0.05]) {
        assert_near(market.target, target);
    }
}

#[test]
fn volumes_on_under_80_percent_of_the_window_stop_the_run_and_name_the_weights_table() {
    let failure = global("2022-05-01").failure();
    let problem = &failure.problems[0];
    assert_eq!(problem.code, Code::MissingWeights);
    assert!(problem.message.contains("year,constituent,percent"), "{}", problem.message);
    assert_eq!(failure.partial.unwrap().span().to, date("2022-08-30"));
}

const END_OF_JANUARY: &str = "2022-01-31";

/// The power contracts alone over January 2022, with a review in which `rows` replace the sound incumbents of their
/// hubs. The root NEW is at `new_price`, and all others at 40.
fn reviewed(rows: &[&str], new_price: u32) -> Run {
    let (start, end) = ("2021-12-28", END_OF_JANUARY);
    let others = HUBS.into_iter().zip(ROOTS).filter(|(hub, _)| !rows.iter().any(|row| row.starts_with(hub)));
    let incumbents = others.map(|(hub, root)| format!("2022,{hub},{root},IFUS,peak,monthly,cash,1000"));
    let candidates = rows.iter().map(|row| format!("2022,{row}")).chain(incumbents);
    let years = [2022, 2023];
    let files = [
        prices(start, end).flat(strips(&ROOTS, &years), 40).flat(strips(&["NEW"], &years), new_price).file(),
        equal_loads(&[&HUBS[..], &["SPP"]].concat()),
        table("review.csv", "year,hub,contract,exchange,hours,expiry,settlement,volume", candidates),
    ];
    Setup::new("ice-us-power", files).start(start).end(end).run()
}

fn weight_of_root(run: &Run, root: &str, day: &str) -> f64 {
    run.held(day).iter().filter(|(name, _)| name.starts_with(root)).map(|(_, weight)| weight).sum()
}

#[test]
fn a_challenger_needs_a_quarter_more_volume_than_an_eligible_incumbent() {
    for (volume, share) in [(1249, 0.0), (1250, 1.0 / 6.0)] {
        let challenger = format!("PJM,NEW,IFUS,peak,monthly,cash,{volume}");
        let run = reviewed(&["PJM,PMI,IFUS,peak,monthly,cash,1000", &challenger], 40);
        assert_near(weight_of_root(&run, "NEW", END_OF_JANUARY), share);
        assert_near(weight_of_root(&run, "PMI", END_OF_JANUARY), 1.0 / 6.0 - share);
    }
}

#[test]
fn a_hub_with_no_eligible_contract_drops_out() {
    for (terms, share) in [
        ("IFUS,peak,monthly,cash,300", 1.0 / 6.0),
        ("ICE,peak,monthly,cash,300", 1.0 / 6.0),
        ("IFUS,peak,monthly,cash,\"5,200\"", 1.0 / 6.0),
        ("IFUS,peak,monthly,cash,299", 0.0),
        ("NYMEX,peak,monthly,cash,900", 0.0),
        ("IFUS,off-peak,monthly,cash,900", 0.0),
        ("IFUS,peak,daily,cash,900", 0.0),
        ("IFUS,peak,monthly,physical,900", 0.0),
    ] {
        let run = reviewed(&[&format!("PJM,PMI,{terms}")], 40);
        assert_within(1e-12, weight_of_root(&run, "PMI", END_OF_JANUARY), share, terms);
    }
}

#[test]
fn a_new_hub_comes_in_over_januarys_roll_and_the_level_does_not_jump() {
    // At 80 against six hubs at 40, with equal loads, it is worth 80 / 320 of the new basket.
    let run = reviewed(&["SPP,NEW,IFUS,peak,monthly,cash,500"], 80);
    assert_near(weight_of_root(&run, "NEW", "2021-12-31"), 0.0);
    assert_near(weight_of_root(&run, "NEW", "2022-01-05"), 3.0 / 15.0 * 0.25);
    assert_near(weight_of_root(&run, "NEW", END_OF_JANUARY), 0.25);
    for spot in run.series(Spot) {
        assert_near(*spot, 100.0);
    }
    assert!(!run.notices_of(Code::ContractChanged).is_empty());
}

const END_OF_2023: &str = "2023-12-29";

/// The UCITS index over its 2023 rebalancing. Each market trades its lots once in the window, at 50 dollars.
/// After 20 December the later contracts are at 55.
fn ucits(lots: [u32; 4], data_from: &str) -> Run {
    let mut prices = prices_and_volumes(data_from, END_OF_2023)
        .by_day(decembers(&MARKETS, &[2024, 2025]), |day| Some(if day > "2023-12-20" { "55," } else { "50," }));
    for (market, lots) in MARKETS.into_iter().zip(lots) {
        let cells = |day: &str| Some(format!("50,{}", if day == "2023-08-01" { lots } else { 0 }));
        prices = prices.by_day(decembers(&[market], &[2023]), cells);
    }
    let files = [prices.file(), fx(data_from, END_OF_2023, &AT_PAR)];
    Setup::new("markit-carbon-ucits", files).start("2023-11-28").end(END_OF_2023).run()
}

#[test]
fn a_market_that_trades_under_60_million_dollars_in_the_window_is_held_as_cash() {
    // 50 dollars × 1,000 t × 1,200 lots is 60 million.
    let run = ucits([1200, 1199, 1200, 1200], "2023-05-01");
    let (weights, at) = (run.weights_by(Grouping::Market), run.index_of("2023-12-15"));
    assert_near(weights["EUA"][at], 0.3);
    assert_near(weights["UKA"][at], 0.0);
    assert_near(weights[CASH][at], 0.185 + 0.172);
    let failed: Vec<_> = run.notices_of(Code::LiquidityFailed).iter().map(|each| each.contract.as_deref()).collect();
    assert_eq!(failed, [Some("UKA")]);
}

#[test]
fn if_every_market_fails_the_liquidity_test_the_level_stands_still() {
    let run = ucits([1; 4], "2023-05-01");
    assert_near(run.level(PriceReturn, END_OF_2023), 100.0);
    assert_eq!(run.held(END_OF_2023), shares([(CASH, 1.0)]));
}

#[test]
fn a_market_whose_volumes_do_not_span_the_window_is_not_tested() {
    let run = ucits([1; 4], "2023-07-03");
    assert_near(run.level(PriceReturn, END_OF_2023), 110.0);
    assert!(!run.notices_of(Code::LiquidityNotTested).is_empty());
}

#[test]
fn two_markets_above_20_percent_draw_a_warning() {
    let (start, end) = ("2023-03-01", "2023-03-03");
    // RGGI at 17.1% that rises by a half is 25.65 of 108.55, beside EUA's 30.
    let prices = prices(start, end)
        .flat(decembers(&["EUA", "UKA", "CCA"], &[2023, 2024]), 50)
        .by_day(["RGGI-2023-12"], |day| Some(if day < end { 50 } else { 75 }));
    let run = Setup::new("markit-carbon-ucits", [prices.file(), fx(start, end, &AT_PAR)]).start(start).end(end).run();
    let warned: Vec<_> = run.notices_of(Code::Concentration).iter().map(|notice| notice.date).collect();
    assert_eq!(warned, [Some(date(end))]);
}
