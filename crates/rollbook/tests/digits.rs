//! A number is written as its library writes it.

use proptest::prelude::*;
use rollbook::Num;
use rust_decimal::Decimal;

proptest! {
    #[test]
    fn any_number_is_written_as_by_rust_decimal(bits in -(1_i128 << 96) + 1..1 << 96, shift in 0..97_u32, zeros in 0..4_u32, scale in 0..=28_u32) {
        let unit = 10_i128.pow(zeros);
        let text = Decimal::from_i128_with_scale((bits >> shift) / unit * unit, scale).to_string();
        prop_assert_eq!(text.parse::<Num>().unwrap().to_string(), text.parse::<Decimal>().unwrap().normalize().to_string());
    }
}
