//! A run's weights, which can be millions of numbers, worked out and written a slice at a time.

use crate::Result;
use crate::period::Window;
use indexmap::IndexMap;
use rollbook::report::WeightsQuery;
use rollbook::{Notice, Pace, Run, Weights};
use serde_json::Number;
use serde_json::value::{RawValue, to_raw_value};

pub(crate) type Columns = Vec<(String, Vec<f64>)>;

/// Columns that are already JSON.
pub(crate) type Written = IndexMap<String, Box<RawValue>>;

pub(crate) async fn weights(run: &Run, query: WeightsQuery, pace: &Pace) -> Result<Columns> {
    let mut weights = Weights::new(run, query)?;
    pace.repeat(|| weights.step(run)).await;
    Ok(weights.finish(run))
}

/// Writes each column, with `shown` applied to its values.
pub(crate) async fn write(columns: Columns, shown: fn(f64) -> f64, pace: &Pace) -> Result<Written> {
    // Most weights are 0, which as a float would be written `0.0`.
    let number = |share: f64| if share == 0.0 { Some(Number::from(0)) } else { Number::from_f64(share) };
    let (count, mut written) = (columns.len(), Written::new());
    for (name, shares) in columns {
        let shares: Vec<_> = shares.into_iter().map(shown).map(number).collect();
        written.insert(name, to_raw_value(&shares).map_err(|_| Notice::overflow())?);
        pace.pause(written.len() as f64 / count as f64).await;
    }
    Ok(written)
}

/// The days of `window`, and the columns that have a share on one of them.
pub(crate) fn within(columns: Columns, window: Window) -> Columns {
    let cut = columns.into_iter().map(|(name, shares)| (name, shares[window.places()].to_vec()));
    cut.filter(|(_, shares)| shares.iter().any(|share| *share != 0.0)).collect()
}
