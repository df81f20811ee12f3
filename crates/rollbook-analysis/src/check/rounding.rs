//! How far rounding can have moved each published level.

/// A float holds no more of a level.
pub(super) const MOST_DECIMALS: u32 = 12;
/// So many levels in a row do not all end in a zero by chance.
const NEIGHBOURS: usize = 8;

/// The decimals that a level is written with.
pub(super) fn decimals(level: f64) -> u32 {
    level.to_string().split_once('.').map_or(0, |(_, digits)| digits.len() as u32).min(MOST_DECIMALS)
}

/// Half a unit of the last of so many decimals.
pub(super) fn half_unit(decimals: i32) -> f64 {
    0.5 * 10f64.powi(-decimals)
}

/// Half a unit of each level's last digit. A level's own digits may have lost their trailing zeros, so its neighbours
/// tell how many decimals and significant digits were kept. That may change along a series, so the coarser side counts.
pub(super) fn half_units(levels: &[f64]) -> Vec<f64> {
    let whole_digits = |level: f64| level.log10().floor() as i32 + 1;
    let written: Vec<(i32, i32)> = levels.iter().map(|level| (decimals(*level) as i32, whole_digits(*level))).collect();
    let size = NEIGHBOURS.min(levels.len());
    let of_level = |(at, &(_, whole)): (usize, &(i32, i32))| {
        let by_side = |from: usize| {
            let side = written[from.min(levels.len() - size)..][..size].iter();
            let (decimals, significant) = side.fold((0, 0), |most, (d, w)| (most.0.max(*d), most.1.max(d + w)));
            decimals.min(significant - whole).max(0)
        };
        half_unit(by_side((at + 1).saturating_sub(size)).min(by_side(at)))
    };
    written.iter().enumerate().map(of_level).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    fn assert_decimals(levels: &[f64], expected: &[i32]) {
        assert_eq!(half_units(levels), expected.iter().copied().map(half_unit).collect::<Vec<_>>());
    }

    #[test]
    fn trailing_zeros_loosen_nothing() {
        assert_decimals(&[100.0, 99.5, 101.2345, 98.76], &[4; 4]);
    }

    #[test]
    fn significant_digits_leave_a_larger_level_fewer_decimals() {
        assert_decimals(&[100.0, 99.12345678, 100.1234568], &[7, 8, 7]);
    }

    #[test]
    fn a_series_may_gain_decimals_midway() {
        assert_decimals(&[[101.23; 8], [101.2345; 8]].concat(), &[[2; 8], [4; 8]].concat());
    }
}
