//! The examples in the publishers' documents.

use crate::support::cases::case;
use crate::support::files::{HUBS, ROOTS, decembers, equal_loads, fx, prices, strips};
use crate::support::{Answers, Setup, assert_near, date};
use rollbook::report::SeriesName::PriceReturn;
use rollbook::{Month, Run};

#[test]
fn the_global_index_takes_in_uka_from_the_close_of_3_january_2022_to_that_of_the_21st() {
    let run = case("global-2021-2022").setup.run();
    let progress = run.progress_of("UKA");
    let on = |day| progress[run.index_of(day)];
    assert_eq!(on("2021-12-31"), 0.0);
    assert_near(on("2022-01-03"), 1.0 / 15.0);
    assert_near(on("2022-01-20"), 14.0 / 15.0);
    assert_eq!(on("2022-01-21"), 1.0);
}

/// The months held of one root, as the tables write them: a letter each, with a plus for a year after 2022.
fn strip(run: &Run, day: &str, root: &str) -> Vec<String> {
    let code = |month: Month| {
        let letter = char::from(b"FGHJKMNQUVXZ"[month.number() as usize - 1]);
        format!("{letter}{}", if month.year() == 2022 { "" } else { "+" })
    };
    let prefix = format!("{root}-");
    run.held(day)
        .keys()
        .filter_map(|name| name.strip_prefix(&prefix))
        .map(|month| code(month.parse().unwrap()))
        .collect()
}

#[test]
fn the_power_index_holds_the_strips_of_tables_3_to_5() {
    let (start, end) = ("2021-12-31", "2022-12-30");
    let prices = prices(start, end)
        .flat(strips(&ROOTS, &[2022, 2023, 2024]), 40)
        .flat(decembers(&["CCA", "RGGI"], &[2022, 2023]), 20);
    let run = Setup::new("ice-carbon-neutral-power", [prices.file(), equal_loads(&HUBS)]).start(start).end(end).run();
    let strikes = &run.rebalancings()[..12];
    for root in ROOTS {
        assert_eq!(strip(&run, "2022-03-31", root).join(" "), "K M N Q U V X Z F+ G+ H+ J+");
        assert_eq!(strip(&run, "2022-04-29", root).join(" "), "M N Q U V X Z F+ G+ H+ J+ K+");
        let nearest: Vec<String> = strikes.iter().map(|day| strip(&run, &day.to_string(), root).remove(0)).collect();
        assert_eq!(nearest.join(" "), "G H J K M N Q U V X Z F+");
    }
}

#[test]
fn the_ucits_index_earns_on_a_fifth_more_of_the_next_contracts_on_each_of_decembers_first_days() {
    let (start, end) = ("2023-11-30", "2023-12-08");
    for (day, share) in [
        ("2023-12-01", 0.2),
        ("2023-12-04", 0.4),
        ("2023-12-05", 0.6),
        ("2023-12-06", 0.8),
        ("2023-12-07", 1.0),
        ("2023-12-08", 1.0),
    ] {
        // All is at 50 but EUA 2025, which only the next set holds (4.3 of 81.5). It rises by a tenth on the day.
        let prices = prices(start, end)
            .flat(decembers(&["EUA", "UKA", "CCA", "RGGI"], &[2023, 2024, 2025]), 50)
            .by_day(["EUA-2025-12"], |on| Some(if on < day { 50 } else { 55 }));
        let files = [prices.file(), fx(start, end, &[("EURUSD", 1.1), ("GBPUSD", 1.3)])];
        let run = Setup::new("markit-carbon-ucits", files).start(start).end(end).run();
        assert_near(run.level(PriceReturn, day), 100.0 * (1.0 + share * (4.3 / 81.5) * 0.1));
    }
}

#[test]
fn the_ucits_index_holds_the_contracts_of_appendix_c() {
    let case = case("ucits-from-base");
    let (run, prices) = (case.setup.run(), case.file("prices.csv"));
    for (day, european_years, american) in [
        ("2021-12-15", [2022, 2023], ["CCA-2022-12 OPIS", "CCA-2022-12-V2023 OPIS", "RGGI-2022-12 OPIS"]),
        ("2022-12-15", [2023, 2024], ["CCA-2023-12 OPIS", "CCA-2023-12-V2024 OPIS", "RGGI-2023-12 OPIS"]),
        ("2022-12-22", [2023, 2024], ["CCA-2023-12", "CCA-2024-12", "RGGI-2023-12"]),
    ] {
        let priced = run.holdings(date(day)).unwrap().into_iter().filter_map(|holding| {
            let is_opis = prices.line(holding.source?.line).contains(&"OPIS");
            Some(holding.contract + if is_opis { " OPIS" } else { "" })
        });
        let mut held: Vec<String> = priced.collect();
        let mut expected = decembers(&["EUA", "UKA"], &european_years);
        expected.extend(american.map(String::from));
        held.sort();
        expected.sort();
        assert_eq!(held, expected, "on {day}");
    }
}
