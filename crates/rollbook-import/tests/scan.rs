//! The hand-written loops give what the libraries give.

#[path = "../src/text/scan.rs"]
mod scan;

use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::{Config, RngSeed};
use rust_decimal::Decimal;

proptest! {
    #![proptest_config(Config { cases: 2000, rng_seed: RngSeed::Fixed(20_201_215), failure_persistence: None, ..Config::default() })]

    #[test]
    fn a_line_is_split_as_csv_splits_it(
        line in "([a-z0-9]{1,12}|[ !#,;|\t\0.é€]){1,30}",
        rest in select(&["", "\n", "\r\n\"a\",b", "\rc"][..]),
        delimiter in select(&b",;|\t"[..]),
    ) {
        let (text, mut cells) = (format!("{line}{rest}"), Vec::new());
        prop_assert_eq!(scan::split_unquoted(text.as_bytes(), 0, delimiter, usize::MAX, &mut cells), Some(line.len()));
        let mut reader = csv::ReaderBuilder::new().has_headers(false).delimiter(delimiter).from_reader(text.as_bytes());
        let cells: Vec<&str> = cells.iter().map(|(start, end)| &text[*start..*end]).collect();
        prop_assert_eq!(reader.records().next().unwrap().unwrap(), cells);
    }

    #[test]
    fn a_line_with_a_quote_is_left_to_csv(line in "[a-z ,]{0,30}\"[a-z ,\"]{0,30}") {
        prop_assert_eq!(scan::split_unquoted(line.as_bytes(), 0, b',', usize::MAX, &mut Vec::new()), None);
    }

    #[test]
    fn a_decimal_is_read_as_rust_decimal_reads_it(
        number in "[0-9]{0,12}\\.?[0-9]{0,12}",
        rest in select(&["", ";1", "\n", "e5"][..]),
        mark in select(&[".", ","][..]),
    ) {
        let text = number.replace('.', mark) + rest;
        let is_plain = number.len() <= 17 && !number.ends_with('.');
        let expected = number.parse::<Decimal>().ok().filter(|_| is_plain);
        prop_assert_eq!(
            scan::leading_decimal(text.as_bytes(), mark.bytes().next()),
            expected.map(|value| ((value.mantissa() as i64, value.scale()), number.len()))
        );
    }
}
