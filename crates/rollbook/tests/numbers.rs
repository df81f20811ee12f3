//! Numbers are read and written without passing through a float.

use proptest::prelude::*;
use rollbook::Num;
use rust_decimal::Decimal;

#[test]
fn plain_and_exponent_notation_are_read() {
    for (text, number) in
        [("+1.50", "1.5"), (".5", "0.5"), ("5.", "5"), ("-0", "0"), ("1.5E-3", "0.0015"), ("2e3", "2000")]
    {
        assert_eq!(text.parse::<Num>().unwrap().to_string(), number);
    }
    assert_eq!(format!("0.{}", "6".repeat(40)).parse::<Num>().unwrap().to_string(), format!("0.{}7", "6".repeat(27)));
    for text in ["", ".", "-", "1_000", "1.2.3", "1e", "1e30", "NaN", " 1", &format!("0.{}x", "1".repeat(40))] {
        assert!(text.parse::<Num>().is_err(), "{text}");
    }
}

#[test]
fn a_float_becomes_the_shortest_decimal_that_reads_as_it() {
    assert_eq!(Num::from_f64(0.1).to_string(), "0.1");
    assert!(!Num::from_f64(f64::NAN).is_known() && !Num::from_f64(1e40).is_known());
}

proptest! {
    #[test]
    fn all_28_digits_come_back(digits in 1 - 10_i128.pow(28)..10_i128.pow(28), scale in 0..=28_u32) {
        let decimal = Decimal::from_i128_with_scale(digits, scale);
        prop_assert_eq!(decimal.to_string().parse::<Num>().unwrap().to_string(), decimal.normalize().to_string());
    }
}
