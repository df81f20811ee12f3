use super::Num;
use rustc_hash::FxHashMap;
use std::sync::{Arc, LazyLock, Mutex};

/// The binomial series of (1 − x)^(−1/91), from its second term and as far as x = ½ needs.
static COEFFICIENTS: LazyLock<Vec<Num>> = LazyLock::new(|| {
    let next = |coefficient: &mut Num, k: usize| {
        *coefficient = *coefficient * Num::from(91 * k + 1) / Num::from(91 * (k + 1));
        Some(*coefficient)
    };
    (0..80).scan(Num::ONE, next).collect()
});

/// What a 13-week T-bill earns in one day at a discount rate b, as a fraction: (1 − b·91/360)^(−1/91) − 1.
///
/// It is summed as a series, since a general decimal power takes ten times as long. A rate beyond ±197% has none.
///
/// ```
/// use rollbook::{Num, daily_bill_return};
/// assert_eq!(daily_bill_return(Num::new(5, 2)).to_fixed(12), "0.000139783825");
/// assert!(!daily_bill_return(Num::from(5)).is_known());
/// ```
pub fn daily_bill_return(discount_rate: Num) -> Num {
    let x = discount_rate * Num::from(91) / Num::from(360);
    let size = x.to_f64().abs();
    let mut power = 1.0;
    let mut terms = 0;
    if size > 0.5 || size.is_nan() {
        return Num::UNKNOWN;
    }
    // Later terms are below the last digit that a level keeps.
    while power * size > 1e-24 {
        power *= size;
        terms += 1;
    }
    COEFFICIENTS[..terms].iter().rev().fold(Num::ZERO, |sum, coefficient| (sum + *coefficient) * x)
}

/// The daily returns that have been worked out, by the digits and scale of their rates. Its copies share them.
#[derive(Clone, Debug, Default)]
pub(crate) struct BillReturns(Arc<Mutex<FxHashMap<(i64, u32), Num>>>);

impl BillReturns {
    /// [`daily_bill_return`].
    pub fn at(&self, discount_rate: Num) -> Num {
        match (discount_rate.parts(), self.0.lock()) {
            (Some(parts), Ok(mut known)) => *known.entry(parts).or_insert_with(|| daily_bill_return(discount_rate)),
            _ => daily_bill_return(discount_rate),
        }
    }
}

#[cfg(test)]
proptest::proptest! {
    #[test]
    fn ninety_one_days_of_it_take_the_bills_price_to_par(basis_points in -19_700..19_700_i64) {
        let rate = Num::new(basis_points, 4);
        let par = (Num::ONE - rate * Num::from(91) / Num::from(360)) * (Num::ONE + daily_bill_return(rate)).pow(91);
        proptest::prop_assert!((par - Num::ONE).abs() < Num::new(1, 22));
    }
}
