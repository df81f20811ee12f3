//! A large basket is summed in whole numbers while its prices have few decimals, and in decimals otherwise.

use crate::support::Answers;
use crate::support::cases::cases;
use rollbook::Num;

#[test]
fn both_ways_of_summing_agree_to_16_decimals() {
    let mut compared = 0;
    for mut case in cases().filter(|case| case.name.starts_with("power-") && case.error.is_none()) {
        let short = case.setup.run();
        // Dividing every price by a million lengthens its decimals and changes no level.
        let prices = case.setup.files.iter_mut().find(|file| file.name == "prices.csv").unwrap();
        prices.revalue(|_, _, price| format!("{price}e-6"));
        let long = case.setup.at_any_price().run();

        for (series, levels) in short.levels().iter() {
            for (at, day) in short.dates().iter().enumerate() {
                // The basket's scale is near 1e-9, so of its 28 decimals only 19 are significant.
                let gap = (levels[at] - long.series(series)[at]).abs();
                assert!(gap < Num::new(1, 16), "{series:?} on {day} is off by {gap}");
            }
        }
        compared += 1;
    }
    assert!(compared > 0);
}
