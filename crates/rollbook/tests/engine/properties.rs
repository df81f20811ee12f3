//! What holds for any futures prices.

use crate::support::cases::case;
use crate::support::files::{File, table, weekdays};
use crate::support::{Answers, Setup, assert_weights_sum_to_one, assert_within, for_any};
use proptest::prelude::*;
use proptest::sample::select;
use rollbook::report::Grouping;
use std::hash::{DefaultHasher, Hash, Hasher};

/// Cases that cross rolls, the last of their possible starts, and how many runs each is worth.
const SUBJECTS: [(&str, &str, u32); 4] = [
    ("eua-disrupted", "2020-11-30", 12),
    ("global-2021-2022", "2022-10-31", 4),
    ("power-into-2021", "2021-01-15", 3),
    ("ucits-new-weights", "2023-12-12", 6),
];

/// Random numbers from one seed, so that a failure's input is short to print.
#[derive(Clone, Copy, Debug)]
struct Noise(u64);

impl Noise {
    /// A number below `limit`, which is always the same for the same key.
    fn below(self, limit: u32, key: impl Hash) -> u32 {
        let mut hasher = DefaultHasher::new();
        (self.0, key).hash(&mut hasher);
        (hasher.finish() % u64::from(limit)) as u32
    }

    /// A number from `least` to `most`.
    fn between(self, least: f64, most: f64, key: impl Hash) -> f64 {
        least + (most - least) * f64::from(self.below(u32::MAX, key)) / f64::from(u32::MAX)
    }
}

/// Replaces each price by what `change` makes of its day, contract and value, to the cent.
fn reprice(setup: &mut Setup, change: impl Fn(&str, &str, f64) -> f64) {
    let prices = setup.files.iter_mut().find(|file| file.name == "prices.csv").unwrap();
    prices.revalue(|day, contract, price| format!("{:.2}", change(day, contract, price.parse().unwrap())));
}

/// Checks a property on each subject, from random starts, with every price moved by up to a tenth.
fn for_any_prices(property: impl Fn(Setup, Noise)) {
    for (name, last_start, runs) in SUBJECTS {
        println!("case {name}");
        let given = case(name).setup;
        let starts = weekdays(&given.options.start.unwrap().to_string(), last_start);
        for_any(runs, (select(starts), any::<u64>().no_shrink().prop_map(Noise)), |(start, noise)| {
            let mut setup = given.clone().start(&start);
            reprice(&mut setup, |day, contract, price| price * noise.between(0.9, 1.1, (day, contract)));
            property(setup, noise);
        });
    }
}

#[test]
fn weights_sum_to_one() {
    for_any_prices(|setup, _| assert_weights_sum_to_one(&setup.run(), Grouping::Contract));
}

#[test]
fn constant_prices_give_a_constant_excess_return() {
    for_any_prices(|mut setup, noise| {
        reprice(&mut setup, |_, contract, _| noise.between(10.0, 60.0, contract));
        if let Some(fx) = setup.files.iter_mut().find(|file| file.name == "fx.csv") {
            fx.revalue(|_, _, _| "1.25".to_owned());
        }
        let run = setup.run();
        let levels = run.levels().excess_return.as_ref().or(run.levels().price_return.as_ref()).unwrap();
        for (day, level) in run.dates().iter().zip(levels) {
            assert_within(1e-15, *level, 100.0, day);
        }
    });
}

#[test]
fn scaling_all_prices_changes_no_level() {
    for_any_prices(|mut setup, noise| {
        let (plain, factor) = (setup.run(), 2 + noise.below(30, "factor"));
        reprice(&mut setup, |_, _, price| price * f64::from(factor));
        let scaled = setup.at_any_price().run();
        for (series, levels) in plain.levels().iter() {
            for (at, day) in plain.dates().iter().enumerate() {
                assert_within(1e-14, scaled.series(series)[at], levels[at], format_args!("{series:?} on {day}"));
            }
        }
    });
}

/// The rows of a file, shuffled and dealt to two files.
fn dealt(file: &File, noise: Noise) -> [File; 2] {
    let mut rows: Vec<&str> = file.text.lines().skip(1).collect();
    rows.sort_by_cached_key(|row| noise.below(u32::MAX, row));
    [0, 1].map(|half| table(&format!("{half}-{}", file.name), file.header(), rows.iter().skip(half).step_by(2)))
}

#[test]
fn the_order_of_rows_and_files_changes_nothing() {
    for_any_prices(|mut setup, noise| {
        let ordered = setup.run();
        setup.files = setup.files.iter().flat_map(|file| dealt(file, noise)).collect();
        setup.files.sort_by_key(|file| noise.below(u32::MAX, &file.name));
        assert_eq!(setup.run().levels(), ordered.levels());
    });
}

#[test]
fn a_later_end_changes_no_earlier_day() {
    for_any_prices(|mut setup, noise| {
        let whole = setup.run();
        let last = noise.below(whole.dates().len() as u32, "end") as usize;
        setup.options.end = Some(whole.dates()[last]);
        let part = setup.run();
        for (series, levels) in whole.levels().iter() {
            assert_eq!(part.series(series), &levels[..=last], "{series:?}");
        }
    });
}
