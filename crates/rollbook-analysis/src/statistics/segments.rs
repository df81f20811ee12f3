//! The long-only efficient frontier, exactly.
//!
//! An efficient mix minimises ½·w'Σw − λ·μ'w for some λ ≥ 0. While the same series are held, the solution is a straight
//! line in λ, valid where no weight is negative and nothing left out would help. Trying every set of series finds all
//! such segments. Unlike a walk from corner to corner, that is untroubled by ties or a singular Σ: a set whose equations
//! are singular has a riskless trade within it, so a smaller set does at least as well.

use super::moments::dot;
use rollbook::Pace;

const SINGULAR: f64 = 1e-12;
const SLACK: f64 = 1e-10;

/// The weights `base + λ·slope`, for λ from `low` to `high`.
pub struct Segment {
    pub base: Vec<f64>,
    pub slope: Vec<f64>,
    pub low: f64,
    pub high: f64,
}

/// Gauss-Jordan elimination of rows that end in two right-hand sides. None if they are singular.
fn solve(mut rows: Vec<Vec<f64>>) -> Option<Vec<(f64, f64)>> {
    let count = rows.len();
    for column in 0..count {
        let best = (column..count).rev().max_by(|a, b| rows[*a][column].abs().total_cmp(&rows[*b][column].abs()))?;
        let lead = Some(rows[best][column]).filter(|lead| lead.abs() >= SINGULAR)?;
        rows.swap(best, column);
        let pivot: Vec<f64> = rows[column].iter().map(|value| value / lead).collect();
        for row in &mut rows {
            let factor = row[column];
            row.iter_mut().zip(&pivot).skip(column).for_each(|(value, pivot)| *value -= factor * pivot);
        }
        rows[column] = pivot;
    }
    Some(rows.iter().map(|row| (row[count], row[count + 1])).collect())
}

fn segment_of(held: &[usize], means: &[f64], risk: &[Vec<f64>]) -> Option<Segment> {
    // Means are taken from the first held one, so that equal means give a slope of exactly zero.
    let gain: Vec<f64> = means.iter().map(|mean| mean - means[held[0]]).collect();
    let optimal = held.iter().map(|&i| held.iter().map(|&j| risk[i][j]).chain([1.0, 0.0, gain[i]]).collect());
    let fully_invested = held.iter().map(|_| 1.0).chain([0.0, 1.0, 0.0]).collect();
    let solution = solve(optimal.chain([fully_invested]).collect())?;
    let (mut base, mut slope) = (vec![0.0; means.len()], vec![0.0; means.len()]);
    for (&i, weight) in held.iter().zip(&solution) {
        (base[i], slope[i]) = *weight;
    }
    let (budget, budget_slope) = solution[held.len()];
    let mut low = 0.0;
    let mut high = f64::INFINITY;
    for (i, row) in risk.iter().enumerate() {
        // What must not be negative: a held series' weight, or the cost of adding one that is left out.
        let (value, change) = match held.contains(&i) {
            true => (base[i], slope[i]),
            false => (dot(row, &base) + budget, dot(row, &slope) + budget_slope - gain[i]),
        };
        if change >= SINGULAR {
            low = f64::max(low, -value / change);
        } else if change <= -SINGULAR {
            high = high.min(-value / change);
        } else if value < -SLACK {
            return None;
        }
    }
    (low <= high).then_some(Segment { base, slope, low, high: if high.is_finite() { high } else { low } })
}

pub async fn efficient_segments(means: &[f64], covariances: &[Vec<f64>], pace: &Pace) -> Vec<Segment> {
    // Scaling moves only λ, and lets the tolerances be absolute.
    let largest = covariances.iter().enumerate().map(|(at, row)| row[at]).fold(0.0, f64::max);
    let scale = if largest > 0.0 { largest } else { 1.0 };
    let risk: Vec<Vec<f64>> = covariances.iter().map(|row| row.iter().map(|value| value / scale).collect()).collect();
    let sets = 1_u32 << means.len();
    let mut segments = Vec::new();
    for set in 1..sets {
        let held: Vec<usize> = (0..means.len()).filter(|at| set & (1 << at) != 0).collect();
        segments.extend(segment_of(&held, means, &risk));
        if set % 64 == 0 {
            pace.pause(f64::from(set) / f64::from(sets)).await;
        }
    }
    segments
}
