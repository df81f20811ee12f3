//! A run's weights, which can be millions of numbers, written a slice at a time.

use crate::Result;
use indexmap::IndexMap;
use rollbook::report::Shares;
use rollbook::{Notice, Pace};
use serde_json::value::RawValue;
use std::ops::RangeInclusive;

pub(crate) type Columns = Vec<(String, Shares)>;

/// Columns that are already JSON.
pub(crate) type Written = IndexMap<String, Box<RawValue>>;

/// Writes each column on `days`, with `shown` applied to its values.
pub(crate) async fn write(
    columns: Columns,
    days: RangeInclusive<usize>,
    shown: fn(f64) -> f64,
    pace: &Pace,
) -> Result<Written> {
    let count = columns.len();
    let mut written = Written::new();
    for (name, shares) in columns {
        let mut list = String::new();
        write_shares(days.clone().map(|at| shares.on(at)), shown, &mut list);
        let list = format!("[{}]", list.trim_start_matches(','));
        written.insert(name, RawValue::from_string(list).map_err(|_| Notice::overflow())?);
        pace.pause(written.len() as f64 / count as f64).await;
    }
    Ok(written)
}

/// Adds each share after a comma. Nearly all of a long table by contract is 0, so those are written a stretch at a time.
pub(crate) fn write_shares(shares: impl Iterator<Item = f64>, shown: fn(f64) -> f64, text: &mut String) {
    let mut zeros = 0;
    for share in shares {
        if share == 0.0 {
            zeros += 1;
        } else {
            *text += &",0".repeat(std::mem::take(&mut zeros));
            *text += &format!(",{}", shown(share));
        }
    }
    *text += &",0".repeat(zeros);
}

/// The columns that have a share on one of `days`.
pub(crate) fn held_within(mut columns: Columns, days: RangeInclusive<usize>) -> Columns {
    columns.retain(|(_, shares)| {
        (shares.first..).zip(&shares.values).any(|(at, share)| *share != 0.0 && days.contains(&at))
    });
    columns
}
