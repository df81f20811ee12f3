//! Rules that change on a date.

use crate::support::bonds::{angel, bond_files, numbered};
use crate::support::cases::case;
use crate::support::files::{File, decembers, fx, prices, table, weekdays};
use crate::support::{Answers, Setup, assert_near, assert_within, built_in, date, shares};
use rollbook::definition::{Amendment, Change, Definition};
use rollbook::report::{Coverage, EventKind, Grouping, SeriesName, first_governed};
use rollbook::{Code, Date, Run, calendar};
use serde_json::{Value, json};

type Edits = Vec<(&'static str, Value)>;

fn changes(edits: &Edits) -> Vec<Change> {
    let change = |(pointer, value): &(&str, Value)| {
        let pointer = if pointer.starts_with('/') { pointer.to_string() } else { format!("/family/futures/{pointer}") };
        Change { pointer, json: value.to_string() }
    };
    edits.iter().map(change).collect()
}

fn amendment(effective: Date, edits: &Edits) -> Amendment {
    Amendment { effective, changes: changes(edits), note: Some("For a test.".into()) }
}

fn amended(setup: &Setup, effective: &str, edits: &Edits) -> Setup {
    setup.clone().under(setup.definition.clone().amend(amendment(date(effective), edits)).unwrap())
}

fn always(setup: &Setup, edits: &Edits) -> Setup {
    let mut document = serde_json::to_value(&setup.definition).unwrap();
    changes(edits).iter().for_each(|change| change.apply(&mut document).unwrap());
    setup.clone().under(Definition::from_json(&document.to_string()).unwrap())
}

/// Prices near 40 that differ by contract and move from day to day, with volumes.
fn moving(contracts: &[String], from: &str, to: &str) -> File {
    let mut rows = Vec::new();
    for (t, day) in weekdays(from, to).iter().enumerate() {
        for (k, contract) in contracts.iter().enumerate().filter(|(_, name)| day[..7] <= name[name.len() - 7..]) {
            let price = 40.0 + 0.3 * k as f64 + 3.0 * (t as f64 / 19.0 + k as f64).sin();
            rows.push(format!("{day},{contract},{price:.2},{}", if contract.starts_with("EUA") { 9000 } else { 1000 }));
        }
    }
    table("prices.csv", "date,contract,price,volume", rows)
}

fn rates(from: &str, to: &str) -> File {
    let named = |day: String| ["TBILL,4", "ESTR,3", "EFFR,5", "SONIA,4.5"].map(|rate| format!("{day},{rate}"));
    table("rates.csv", "date,series,percent", weekdays(from, to).into_iter().flat_map(named))
}

fn carbon(index: &str) -> Setup {
    let (from, to) = ("2022-01-03", "2024-12-31");
    let mut contracts = decembers(&["EUA", "UKA", "CCA", "RGGI"], &[2022, 2023, 2024, 2025, 2026]);
    contracts.extend(["EUA-2024-03", "EUA-2025-03", "EUA-2026-03"].map(String::from));
    let files = [moving(&contracts, from, to), rates(from, to), fx(from, to, &[("EURUSD", 1.1), ("GBPUSD", 1.25)])];
    Setup::new(index, files).start("2023-01-31").end(to)
}

fn uka() -> Value {
    json!({ "id": "UKA", "currency": "GBP", "unit": "t", "lotSize": "1000", "schedule": "december" })
}

fn uka_joins() -> Edits {
    let weights = json!([{ "market": "EUA", "percent": "70" }, { "market": "UKA", "percent": "30" }]);
    vec![("markets/-", uka()), ("weighting/targets/from/fixed", weights)]
}

/// An index, a date within its run, and a change of every kind that it has.
fn kinds() -> Vec<(Setup, &'static str, Vec<Edits>)> {
    let one = |pointer, value| vec![(pointer, value)];
    let eua = vec![
        one("roll/days", json!(5)),
        one("roll/firstDay", json!(4)),
        vec![("roll/firstDay", json!(-5)), ("roll/days", json!(3))],
        one("roll/timing", json!("same-day")),
        one("roll/keep", json!("lots")),
        one("schedules/0/holds/annual/rollMonths", json!([10])),
        one("schedules/0/holds/annual/contractMonth", json!(3)),
        one("schedules/0/holds/annual/shares", json!(["10", "20", "100"])),
        one("exceptions", json!([{ "market": "EUA", "date": "2024-02-07", "into": "2025-12" }])),
        one("spot", json!("holdings")),
        one("interest", json!({ "method": "overnight", "series": "ESTR" })),
        one("/calendar/holidays", json!("nyse")),
        one("markets/0/closures", json!(["2023-10-03"])),
        uka_joins(),
    ];
    let global = vec![
        one("weighting/targets/from/volume/eras/1/markets/0/cap", json!("30")),
        one("weighting/targets/from/volume/windowMonths", json!(2)),
        one("weighting/targets/rebalanceMonths", json!([11])),
        one("/calendar/holidays", json!("nyse")),
        vec![
            ("markets/1", Value::Null),
            ("weighting/targets/extraordinary", Value::Null),
            (
                "weighting/targets/from",
                json!({ "fixed": [{ "market": "EUA", "percent": "60" }, { "market": "CCA", "percent": "40" }] }),
            ),
        ],
    ];
    let ucits = vec![
        one("weighting/constant/constituents/0/percent", json!("10")),
        one("weighting/constant/constituents/1", Value::Null),
        one("roll/days", json!(2)),
        one("interest/series", json!("ESTR")),
    ];
    let power = vec![
        one("roll/days", json!(4)),
        one("weighting/loads/offsets/0/share", json!("40")),
        one("weighting/loads/newYear", json!("at-once")),
        one("schedules/0/holds/nearest/count", json!(6)),
        one("spot", json!("unit-for-unit")),
    ];
    let bonds = vec![one("/family/bonds/issuerCap", json!("8")), one("/family/bonds/monthsRemaining", json!(60))];
    let (power_case, bond_case) = (case("power-into-2021").setup, case("bonds-capped").setup);
    vec![
        (carbon("ice-eua"), "2023-09-14", eua),
        (carbon("ice-global-carbon"), "2023-09-14", global),
        (carbon("markit-carbon-ucits"), "2023-09-14", ucits),
        (power_case, "2020-10-14", power),
        (bond_case, "2024-02-14", bonds),
    ]
}

/// Every level and every holding's weight through `last`, in all their digits.
fn digits(run: &Run, last: Date) -> Vec<String> {
    let days = run.dates().iter().enumerate().take_while(|(_, day)| **day <= last);
    let of_day = |(at, day): (usize, &Date)| {
        let levels: Vec<String> = run.levels().iter().map(|(_, levels)| levels[at].to_string()).collect();
        format!("{day} {levels:?}")
    };
    days.map(of_day).collect()
}

#[test]
fn levels_before_an_amendment_are_the_same_digits_and_later_ones_are_not() {
    for (setup, effective, kinds) in kinds() {
        let first_strike = |setup: &Setup| first_governed(setup.definition.clone()).unwrap()[0].date;
        let (original, usual) =
            (setup.run(), first_strike(&amended(&setup, effective, &vec![("/name", json!("Renamed"))])));
        for edits in kinds {
            println!("{} {edits:?}", setup.definition.id);
            let setup = amended(&setup, effective, &edits);
            let (run, is_by_day) = (setup.run(), edits[0].0.contains("interest") || edits[0].0.contains("calendar"));
            let last = if is_by_day { date(effective) } else { first_strike(&setup).min(usual) };
            assert_eq!(digits(&run, last), digits(&original, last));
            assert_ne!(digits(&run, Date::LAST), digits(&original, Date::LAST));
        }
    }
}

#[test]
fn an_amendment_before_the_strike_that_precedes_the_start_is_the_plain_change() {
    for (setup, _, kinds) in kinds() {
        // Just before November's strike, so that the window of the year's targets lies before the amendment.
        let start = setup.options.start.unwrap();
        let effective = if start == date("2023-01-31") { date("2022-08-20") } else { start - 40 };
        for edits in kinds {
            println!("{} {edits:?}", setup.definition.id);
            let (dated, plain) = (amended(&setup, &effective.to_string(), &edits).run(), always(&setup, &edits).run());
            assert_eq!(digits(&dated, Date::LAST), digits(&plain, Date::LAST));
        }
    }
}

#[test]
fn an_amendment_that_changes_nothing_changes_nothing() {
    for (setup, effective, _) in kinds() {
        let original = setup.run();
        let same = serde_json::to_value(&setup.definition.family).unwrap();
        for edits in [vec![], vec![("/family", same)], vec![("/name", json!("Renamed"))]] {
            let run = amended(&setup, effective, &edits).run();
            assert_eq!(digits(&run, Date::LAST), digits(&original, Date::LAST));
            assert_eq!(run.reviews(), original.reviews());
        }
    }
}

#[test]
fn what_an_amended_run_reads_is_what_it_needs_and_every_day_is_explained() {
    for (setup, effective, kinds) in kinds() {
        for edits in kinds {
            println!("{} {edits:?}", setup.definition.id);
            let setup = amended(&setup, effective, &edits);
            let (run, needs) = (setup.run(), setup.needs().items);
            assert!(needs.iter().all(|need| !need.required || need.coverage != Coverage::Missing));
            for (at, day) in
                run.dates().iter().enumerate().skip(1).step_by(3).filter(|_| setup.definition.futures().is_some())
            {
                let explained = run.explain(*day).unwrap();
                let parts: f64 = explained.contributions.iter().map(|part| (part.price + part.fx).to_f64()).sum();
                let levels = run.headline().1;
                let total = parts + explained.interest.to_f64();
                assert_within(1e-12, total, levels[at].to_f64() / levels[at - 1].to_f64() - 1.0, day);
                for held in &explained.contributions {
                    let need = needs.iter().find(|need| need.symbol == held.contract).expect(&held.contract);
                    assert!(need.period.from <= *day && *day <= need.period.to, "{} on {day}", held.contract);
                }
            }
        }
    }
}

#[test]
fn a_roll_under_way_ends_by_the_rules_that_began_it() {
    let five_days = vec![("roll/days", json!(5))];
    let progress = |effective: &str, day: &str| {
        let run = amended(&carbon("ice-eua"), effective, &five_days).run();
        run.progress_of("EUA")[run.index_of(day)]
    };
    // September's basket is struck on 31 August, and the 5th is its third business day.
    assert_near(progress("2023-08-31", "2023-09-05"), 3.0 / 5.0);
    assert_near(progress("2023-09-01", "2023-09-05"), 3.0 / 15.0);
    assert_near(progress("2023-09-01", "2023-10-04"), 3.0 / 5.0);

    let index = amended(&carbon("ice-eua"), "2023-09-01", &five_days).definition;
    let text = "It first governs the roll of October 2023, struck on 2023-09-29.";
    assert_eq!(first_governed(index.clone()).unwrap()[0].text, text);
    let events = calendar(index, 2023).unwrap();
    let in_month = |month| {
        events.iter().filter(|each| each.kind == EventKind::Roll && each.period.from.month().number() == month).count()
    };
    assert_eq!([9, 10, 11].map(in_month), [15, 5, 5]);
    assert!(events.iter().any(|each| each.kind == EventKind::Amendment && each.period.from == date("2023-09-01")));
}

#[test]
fn a_market_that_joins_is_bought_in_thirds_and_one_that_leaves_is_sold_in_them() {
    let (from, to) = ("2023-07-31", "2024-12-31");
    let uka = |day: &str| Some(if day < "2023-12-01" { 50 } else { 55 });
    let years = [2023, 2024, 2025];
    let prices = prices(from, to).flat(decembers(&["EUA"], &years), 80).by_day(decembers(&["UKA"], &years), uka);
    let setup =
        Setup::new("ice-eua", [prices.file(), fx(from, to, &[("EURUSD", 1.1), ("GBPUSD", 1.25)])]).start(from).end(to);
    let leaves = vec![
        ("markets/1", Value::Null),
        ("weighting/targets/from/fixed", json!([{ "market": "EUA", "percent": "100" }])),
    ];
    let run = amended(&amended(&setup, "2023-08-15", &uka_joins()), "2024-03-01", &leaves).run();
    let weight = |day| run.weights_by(Grouping::Market)["UKA"][run.index_of(day)];
    // 0 + 30/3, then 10 + 20/2, then 30. Prices stand still, so nothing drifts.
    for (day, share) in [("2023-08-31", 0.0), ("2023-09-28", 0.1), ("2023-10-30", 0.2), ("2023-11-30", 0.3)] {
        assert_near(weight(day), share);
    }
    assert_near(run.held("2023-09-28")["UKA-2024-12"], 0.1 / 3.0);
    // UKA rises by a tenth: 100 × (0.7 + 0.3 × 1.1).
    assert_near(run.level(SeriesName::ExcessReturn, "2023-12-01"), 103.0);
    for (day, part) in [("2024-08-30", 1.0), ("2024-09-27", 2.0 / 3.0), ("2024-10-30", 1.0 / 3.0)] {
        assert_near(weight(day), part * 33.0 / 103.0);
    }
    assert_eq!(run.held("2024-11-29"), shares([("EUA-2025-12", 1.0)]));
}

#[test]
fn a_bond_cap_holds_from_the_first_rebalancing_on_or_after_its_date() {
    // One issuer has 1,500 million of 7,000, and eleven have 500 each.
    let bonds = numbered([angel().with("amount", 1_500_000_000)].into_iter().chain(vec![angel(); 11]));
    let setup = Setup::new("ice-fallen-angel", bond_files(&bonds, "2023-06-05")).start("2023-03-31").end("2023-06-05");
    let cap = vec![("/family/bonds/issuerCap", json!("15"))];
    for (effective, april) in [("2023-04-30", 0.15), ("2023-05-01", 0.1)] {
        let run = amended(&setup, effective, &cap).run();
        for (day, capped) in [("2023-03-31", 0.1), ("2023-04-30", april), ("2023-05-31", 0.15)] {
            assert_near(run.held(day)["B0"], capped);
            assert_near(run.held(day)["B1"], (1.0 - capped) / 11.0);
        }
    }
}

#[test]
fn interest_and_holidays_change_on_the_day_after() {
    let overnight = vec![("interest", json!({ "method": "overnight", "series": "ESTR" }))];
    let setup = carbon("ice-eua");
    let (original, run) = (setup.run(), amended(&setup, "2023-06-14", &overnight).run());
    let interest = |run: &Run, day| run.explain(date(day)).unwrap().interest;
    assert_eq!(interest(&run, "2023-06-14"), interest(&original, "2023-06-14"));
    assert_near(interest(&run, "2023-06-15"), 0.03 / 360.0);

    let nyse = vec![("/calendar/holidays", json!("nyse"))];
    let has_level = |effective, day| amended(&setup, effective, &nyse).run().dates().contains(&date(day));
    assert!(has_level("2023-07-04", "2023-07-04") && !has_level("2023-07-03", "2023-07-04"));

    let unknown = vec![("interest", json!({ "method": "overnight", "series": "SOFR" }))];
    let problem = amended(&setup, "2023-06-14", &unknown).failure().problems.remove(0);
    assert!(problem.code == Code::MissingRate && problem.message.contains("SOFR from 2023-06-14"), "{problem:?}");
}

#[test]
fn other_counts_leave_spot_where_it_was() {
    let setup = case("power-into-2021").setup;
    let edits = vec![("weighting/loads/offsets/0/share", json!("0"))];
    let (original, run) = (setup.run(), amended(&setup, "2020-10-14", &edits).run());
    let last = |run: &Run| run.series(SeriesName::Spot).last().unwrap().to_f64();
    assert_within(0.03, last(&run), last(&original), "spot");
}

#[test]
fn a_change_that_is_still_to_come_is_projected() {
    let run = amended(&carbon("ice-eua").end("2023-07-31"), "2023-08-15", &uka_joins()).run();
    let projection = run.projection(None).unwrap();
    let uka: f64 = projection
        .lines
        .iter()
        .filter(|line| line.market == "UKA")
        .filter_map(|line| line.weight)
        .map(|weight| weight.to_f64())
        .sum();
    assert_near(uka, 0.1);
}

#[test]
fn what_cannot_be_amended_is_refused_by_name() {
    let bonds = serde_json::to_value(built_in("ice-fallen-angel").family).unwrap();
    for (pointer, value, path, words) in [
        ("/currency", json!("USD"), "amendments[0]", "currency: expected no change"),
        ("/baseDate", json!("2020-01-02"), "amendments[0]", "baseDate: expected no change"),
        ("/family", bonds, "amendments[0]", "family: expected no change"),
        ("markets/0/currency", json!("USD"), "amendments[0]", "markets[0]: expected the id, root and currency"),
        ("spot", json!("none"), "amendments[0]", "spot: expected a spot series on all days"),
        ("roll/days", json!(0), "amendments[0]", "roll.days: expected 1 to 60"),
        ("roll/dayz", json!(5), "amendments[0]", "dayz"),
        ("rolls/days", json!(5), "amendments[0].changes[0].pointer", "no place"),
    ] {
        let problems = built_in("ice-eua").amend(amendment(date("2023-06-01"), &vec![(pointer, value)])).unwrap_err();
        assert_eq!(problems[0].path.as_deref(), Some(path));
        assert!(problems[0].message.contains(words), "{}", problems[0].message);
    }
}

#[test]
fn a_description_has_the_rules_of_its_day_and_every_change() {
    let index =
        built_in("ice-global-carbon").amend(amendment(date("2023-09-14"), &vec![("roll/days", json!(5))])).unwrap();
    let text = |day| index.describe_on(date(day)).sections.into_iter().map(|section| section.text).collect::<String>();
    assert!(text("2021-06-01").contains("EUA (at most 60%)") && !text("2021-06-01").contains("at most 50%"));
    assert!(text("2022-03-01").contains("UKA 10%"));
    assert!(text("2023-09-13").contains("first 15 business days") && !text("2023-09-13").contains("at most 60%"));
    assert!(text("2023-09-14").contains("first 5 business days"));

    let history = index.describe().history;
    let days: Vec<String> = history.iter().map(|change| change.effective.to_string()).collect();
    assert_eq!(days, ["2021-12-31", "2022-08-31", "2023-09-14"]);
    assert!(history[0].reason.as_ref().unwrap().contains("UK allowances join"));
    assert!(history[1].after.concat().contains("at most 50%") && history[1].before.concat().contains("at most 60%"));
    assert_eq!(history[2].reason.as_deref(), Some("For a test."));

    for (id, count) in
        [("ice-eua", 0), ("ice-carbon-neutral-power", 1), ("markit-carbon-ucits", 1), ("ice-fallen-angel", 0)]
    {
        let history = built_in(id).describe().history;
        assert_eq!(
            history.iter().filter(|change| change.reason.is_some() && change.before != change.after).count(),
            count
        );
    }
    let other_cap = always(
        &carbon("ice-global-carbon"),
        &vec![("weighting/targets/from/volume/eras/1/markets/0/cap", json!("70"))],
    );
    assert_eq!(other_cap.definition.describe().history[1].reason, None);
}
