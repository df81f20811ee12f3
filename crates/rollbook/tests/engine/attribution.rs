//! A period's return in parts.

use crate::support::bonds::{angel, fallen_angels, numbered};
use crate::support::cases::{case, cases};
use crate::support::files::prices;
use crate::support::{Setup, assert_near, assert_within, date, for_any};
use proptest::prelude::*;
use proptest::sample::Index;
use rollbook::report::{AttributionQuery, Grouping, PeriodAttribution};
use rollbook::{Code, Date, Error, Run};

fn attribute(run: &Run, from: Date, to: Date, by: Grouping) -> Result<PeriodAttribution, Error> {
    let query = AttributionQuery { from: Some(from), to: Some(to), by };
    run.attribution(&query).finish()
}

#[test]
fn the_parts_of_any_period_of_any_case_sum_to_its_return() {
    for run in cases().filter_map(|case| case.run_so_far()) {
        for_any(4, any::<(Index, Index)>(), |(a, b)| {
            let (a, b) = (a.index(run.dates().len()), b.index(run.dates().len()));
            let (first, last, levels) = (a.min(b), a.max(b), run.headline().1);
            let found = attribute(&run, run.dates()[first], run.dates()[last], Grouping::Market).unwrap();
            assert_near(found.period_return, (levels[last] / levels[first]).to_f64() - 1.0);
            assert_near(
                found.interest + found.rows.iter().map(|row| row.price + row.fx).sum::<f64>(),
                found.period_return,
            );
            assert_near(found.waterfall.last().map_or(0.0, |bar| bar.to), found.period_return);
            for row in &found.rows {
                assert_near(row.holdings.iter().map(|held| held.total).sum::<f64>(), row.total);
            }
            for month in &found.months {
                assert_near(month.parts.iter().sum::<f64>(), month.month_return);
            }
            assert_near(
                found.months.iter().map(|month| 1.0 + month.month_return).product::<f64>(),
                1.0 + found.period_return,
            );
        });
    }
}

#[test]
fn a_period_links_the_parts_that_explain_gives_each_day() {
    let mut no_rates = case("ucits-start-mid-roll").setup;
    no_rates.files.retain(|file| file.name != "rates.csv");
    for setup in [case("global-start-january-2022").setup, case("bonds-few-issuers").setup, no_rates] {
        let run = setup.run();
        let dates = &run.dates()[..run.dates().len().min(30)];
        let days: Vec<_> = dates[1..].iter().map(|day| run.explain(*day).unwrap()).collect();
        for row in attribute(&run, dates[0], dates[dates.len() - 1], Grouping::Contract).unwrap().rows {
            let parts = days.iter().flat_map(|day| {
                let own = day.contributions.iter().filter(|part| part.contract == row.name);
                own.map(|part| {
                    [part.price, part.fx, part.interest].map(|part| (part * day.previous_level).to_f64() / 100.0)
                })
            });
            let sums = parts.fold([0.0; 3], |sums, parts| [0, 1, 2].map(|at| sums[at] + parts[at]));
            [row.price, row.fx, row.interest].into_iter().zip(sums).for_each(|(found, sum)| assert_near(found, sum));
        }
    }
}

#[test]
fn rolling_into_a_dearer_contract_at_flat_prices_is_spots_gain_and_no_return() {
    let prices = prices("2020-08-31", "2020-09-30").flat(["EUA-2020-12"], 20).flat(["EUA-2021-12"], 25);
    let run = Setup::new("ice-eua", [prices.file()]).run();
    let found = attribute(&run, date("2020-08-31"), date("2020-09-30"), Grouping::Market).unwrap();
    // Spot goes from 100 to 100 × 15/14 in fifteen equal steps.
    let spot: f64 = (0..15).map(|step| 1.0 / 210.0 / (1.0 + f64::from(step) / 210.0)).sum();
    assert_within(1e-12, found.roll.unwrap(), -spot, "roll");
    assert!(
        found.commentary.contains("was unchanged") && found.commentary.contains("rolling cost 6.92 points"),
        "{}",
        found.commentary
    );
}

#[test]
fn a_bond_counts_under_the_rating_that_it_had_at_each_rebalancing() {
    let run = fallen_angels(&numbered([angel().then_rated("2023-04-10,S&P,B")]), "2023-05-31").run();
    let found = attribute(&run, date("2023-03-31"), date("2023-05-31"), Grouping::Rating).unwrap();
    let april = found.rows.iter().find(|row| row.name == "BB").unwrap();
    assert_eq!(found.rows.len(), 2);
    assert_near(april.interest, found.months[0].month_return);
}

#[test]
fn a_period_that_is_backwards_or_outside_the_run_and_a_futures_sector_are_refused() {
    let run = case("eua-one-roll").setup.run();
    for (from, to, by, code) in [
        ("2020-10-01", "2020-09-01", Grouping::Market, Code::InvalidOption),
        ("2019-10-01", "2020-09-01", Grouping::Market, Code::OutsideRun),
        ("2020-09-01", "2020-10-01", Grouping::Sector, Code::NotApplicable),
    ] {
        assert_eq!(attribute(&run, date(from), date(to), by).unwrap_err()[0].code, code);
    }
}
