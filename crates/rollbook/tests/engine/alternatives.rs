//! Each reading and its alternative, on figures small enough to work out in the comments.

use crate::support::files::{File, HUBS, ROOTS, decembers, equal_loads, loads, prices, strips, table};
use crate::support::{Answers, Setup, assert_near, built_in, edited};
use rollbook::definition::Definition;
use rollbook::report::Grouping;
use rollbook::report::SeriesName::{ExcessReturn, Spot, TotalReturn};
use rollbook::{Num, Run};
use std::collections::BTreeSet;

/// The run as the index has it, and the run under the alternative of one of its readings.
fn both_ways(setup: Setup, reading: &str) -> (Run, Run) {
    let reading = setup.definition.readings().into_iter().find(|each| each.id == reading).unwrap();
    let changes = reading.alternatives[0].changes.iter();
    let edits = changes.map(|change| (change.pointer.as_str(), serde_json::from_str(&change.json).unwrap()));
    let alternative = edited(&setup.definition.id, edits);
    (setup.run(), setup.under(alternative).run())
}

#[test]
fn every_alternative_has_a_test_here() {
    let readings = Definition::built_in_ids().flat_map(|id| built_in(id).readings());
    let open: BTreeSet<String> = readings.filter(|each| !each.alternatives.is_empty()).map(|each| each.id).collect();
    let tested = "total-return euro-interest disruptions roll-shares spot new-year tons intensity-years";
    assert_eq!(open, tested.split(' ').map(String::from).collect());
}

/// From Friday to Monday the price goes from 20 to 22: r = 0.1 and D = 3.
fn weekend() -> Setup {
    let (friday, monday) = ("2021-03-05", "2021-03-08");
    let prices = prices(friday, monday).by_day(["EUA-2021-12"], |day| Some(if day == friday { 20 } else { 22 }));
    let rates = table("rates.csv", "date,series,percent", ["2021-03-05,TBILL,4", "2021-03-05,ESTR,3.6"]);
    Setup::new("ice-eua", [prices.file(), rates]).start(friday).end(monday)
}

#[test]
fn total_return_compounds_on_the_days_gain_or_adds_the_periods_interest() {
    let i = (1.0 / (1.0 - 0.04 * 91.0 / 360.0_f64)).powf(1.0 / 91.0) - 1.0;
    let (usual, other) = both_ways(weekend(), "total-return");
    assert_near(usual.series(TotalReturn)[1], 100.0 * (1.1 + i) * (1.0 + i).powi(2));
    assert_near(other.series(TotalReturn)[1], 100.0 * (0.1 + (1.0 + i).powi(3)));
}

#[test]
fn the_euro_index_can_earn_the_euro_rate() {
    // 100 × (1 + 0.1 + 0.036 × 3 / 360)
    let (_, other) = both_ways(weekend(), "euro-interest");
    assert_eq!(other.series(TotalReturn)[1], Num::new(11_003, 2));
}

/// The autumn's roll from a contract at 20 into one at 25, which has no price on `gaps`. The level stays 100.
fn autumn(gaps: &[&str]) -> Setup {
    let (start, end) = ("2020-08-31", "2020-10-30");
    let prices = prices(start, end)
        .flat(["EUA-2020-12"], 20)
        .by_day(["EUA-2021-12"], |day| (!gaps.contains(&day)).then_some(25));
    Setup::new("ice-eua", [prices.file()]).start(start).end(end)
}

#[test]
fn a_market_without_a_price_stands_still_and_catches_up_or_rolls_on_schedule() {
    let (usual, other) = both_ways(autumn(&["2020-09-02"]), "disruptions");
    let fifteenths = |run: Run| Vec::from_iter(run.progress_of("EUA")[..4].iter().map(|share| (share * 15.0).round()));
    assert_eq!(fifteenths(usual), [0.0, 1.0, 1.0, 3.0]);
    assert_eq!(fifteenths(other), [0.0, 1.0, 2.0, 3.0]);
}

#[test]
fn the_shares_rolled_are_exact_thirds_or_as_printed() {
    let (usual, other) = both_ways(autumn(&[]), "roll-shares");
    for (day, exact, printed) in [("2020-09-25", 1.0 / 3.0, 0.3333), ("2020-10-26", 2.0 / 3.0, 0.6667)] {
        assert_near(usual.held(day)["EUA-2021-12"], exact);
        assert_near(other.held(day)["EUA-2021-12"], printed);
    }
}

#[test]
fn spot_keeps_the_count_of_tons_or_is_the_value_of_the_holdings() {
    // Spot starts with 5 t. The new basket is 10/3 t and 4/3 t, 14/3 t in all; scaled to 5 t it is worth 100 × 15/14.
    let (usual, other) = both_ways(autumn(&[]), "spot");
    assert_near(usual.level(Spot, "2020-09-25"), 1500.0 / 14.0);
    assert_near(other.level(Spot, "2020-09-25"), 100.0);
    assert_near(usual.level(ExcessReturn, "2020-09-25"), 100.0);
}

/// January 2022, with power at 40 and carbon at 20.
fn january(index: &str, loads: File) -> Setup {
    let (start, end) = ("2021-12-28", "2022-01-31");
    let prices =
        prices(start, end).flat(strips(&ROOTS, &[2022, 2023]), 40).flat(decembers(&["CCA", "RGGI"], &[2022]), 20);
    Setup::new(index, [prices.file(), loads]).start(start).end(end)
}

#[test]
fn a_new_years_loads_come_in_over_january_or_at_once() {
    // PJM's load in 2020 is four times the rest, so its mean for 2022 is double: its weight goes from 1/6 to 2/7.
    let loads = loads(&HUBS, |hub, year| if (hub, year) == ("PJM", 2020) { 480e6 } else { 120e6 });
    let (old, new) = (1.0 / 6.0, 2.0 / 7.0);
    let (usual, other) = both_ways(january("ice-us-power", loads), "new-year");
    let pjm = |run: &Run, day| run.weights_by(Grouping::Market)["PJM"][run.index_of(day)];

    assert_near(pjm(&usual, "2021-12-31"), old);
    assert_near(pjm(&usual, "2022-01-05"), 12.0 / 15.0 * old + 3.0 / 15.0 * new);
    assert_near(pjm(&usual, "2022-01-31"), new);

    assert_near(pjm(&other, "2021-12-30"), old);
    for day in ["2021-12-31", "2022-01-05", "2022-01-31"] {
        assert_near(pjm(&other, day), new);
    }
}

#[test]
fn tons_are_as_printed_or_metric_and_short() {
    // Six hubs of 120 million MWh at 1,000 lb emit 720,000 million lb.
    let (usual, other) = both_ways(january("ice-carbon-neutral-power", equal_loads(&HUBS)), "tons");
    for (run, cca, rggi) in [
        (usual, 0.8 * 720e9 / 2240.0, 0.2 * 720e9 / 2240.0 / 1.12),
        (other, 0.8 * 720e9 / 2204.62, 0.2 * 720e9 / 2000.0),
    ] {
        let offsets = run.reviews().loads.pop().unwrap().offsets;
        assert_near(offsets[0].tons, cca);
        assert_near(offsets[1].tons, rggi);
        assert_near(run.held("2022-01-31")["CCA-2022-12"], cca * 20.0 / (720e6 * 40.0 + (cca + rggi) * 20.0));
    }
}

#[test]
fn intensities_end_three_years_before_or_two_as_in_a_definition_that_does_not_say() {
    // 2020's 400 lb was not published by the review for 2022. With it, the mean is 800.
    let mut loads = equal_loads(&HUBS);
    let lowered = |row: &str| if row.starts_with("2020") { row.replace(",1000", ",400") } else { row.to_owned() };
    loads.text = loads.text.split_inclusive('\n').map(lowered).collect();
    let setup = || january("ice-carbon-neutral-power", loads.clone());
    let (usual, other) = both_ways(setup(), "intensity-years");
    let unsaid =
        Definition::built_in_json("ice-carbon-neutral-power").unwrap().replace("\"intensityLagYears\": 3,", "");
    let unsaid = setup().under(Definition::from_json(&unsaid).unwrap()).run();
    for (run, pounds) in [(usual, 1000.0), (other, 800.0), (unsaid, 800.0)] {
        assert_near(run.reviews().loads.pop().unwrap().hubs[0].intensity.unwrap(), pounds);
    }
}
