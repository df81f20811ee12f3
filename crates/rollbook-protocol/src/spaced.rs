//! Ten thousand strings take longer to hand over one by one than to write. So a run's dates and each series of its
//! levels cross as one text, with spaces between.

use crate::message;
use macro_rules_attribute::apply;
use rollbook::report::{SeriesName, Summary};
use rollbook::{Date, Num, ParseError};
use std::fmt;
use std::str::FromStr;

/// A summary that crosses as a [`SpacedSummary`].
#[apply(message!)]
#[serde(into = "SpacedSummary", try_from = "SpacedSummary")]
pub struct Spaced(pub Summary);

/// A summary whose dates and levels stand apart, each list as one text with spaces between.
#[apply(message!)]
pub struct SpacedSummary {
    summary: Summary,
    dates: String,
    levels: Vec<(SeriesName, String)>,
}

impl From<Spaced> for SpacedSummary {
    fn from(Spaced(mut summary): Spaced) -> SpacedSummary {
        let dates = joined(&std::mem::take(&mut summary.dates), Date::write_to);
        let levels =
            std::mem::take(&mut summary.levels).iter().map(|(name, all)| (name, joined(all, Num::write_to))).collect();
        SpacedSummary { summary, dates, levels }
    }
}

impl TryFrom<SpacedSummary> for Spaced {
    type Error = ParseError;

    fn try_from(SpacedSummary { mut summary, dates, levels }: SpacedSummary) -> Result<Spaced, ParseError> {
        summary.dates = split(&dates)?;
        for (name, all) in levels {
            *summary.levels.slot(name) = Some(split(&all)?);
        }
        Ok(Spaced(summary))
    }
}

fn joined<T: Copy>(values: &[T], write: impl Fn(T, &mut String) -> fmt::Result) -> String {
    let mut text = String::with_capacity(32 * values.len());
    for value in values {
        _ = write(*value, &mut text);
        text.push(' ');
    }
    text.pop();
    text
}

fn split<T: FromStr>(text: &str) -> Result<Vec<T>, T::Err> {
    text.split(' ').map(str::parse).collect()
}
