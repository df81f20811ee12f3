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
        let mut list = String::from("[");
        for at in days.clone() {
            write_share(shown(shares.on(at)), &mut list);
            list.push(',');
        }
        let list = format!("{}]", list.trim_end_matches(','));
        written.insert(name, RawValue::from_string(list).map_err(|_| Notice::overflow())?);
        pace.pause(written.len() as f64 / count as f64).await;
    }
    Ok(written)
}

/// Nearly all of a long table by contract is 0, which needs no formatter.
pub(crate) fn write_share(share: f64, text: &mut String) {
    if share == 0.0 { text.push('0') } else { *text += &share.to_string() }
}

/// The columns that have a share on one of `days`.
pub(crate) fn held_within(mut columns: Columns, days: RangeInclusive<usize>) -> Columns {
    columns.retain(|(_, shares)| {
        (shares.first..).zip(&shares.values).any(|(at, share)| *share != 0.0 && days.contains(&at))
    });
    columns
}
