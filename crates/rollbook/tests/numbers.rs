//! `Num` writes and reads its own digits, for speed. Here it is held to `rust_decimal`'s.

use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use rollbook::Num;
use rust_decimal::Decimal;

proptest! {
    #![proptest_config(ProptestConfig { cases: 5000, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn digits_are_read_and_written_as_rust_decimal_does(digits in 1 - 10_i128.pow(28)..10_i128.pow(28), cut in 0..29_u32, zeros in 0..20_u32, scale in 0..=28_u32) {
        let digits = digits / 10_i128.pow(cut) / 10_i128.pow(zeros) * 10_i128.pow(zeros);
        let decimal = Decimal::from_i128_with_scale(digits, scale);
        prop_assert_eq!(decimal.to_string().parse::<Num>().unwrap().to_string(), decimal.normalize().to_string());
    }
}
