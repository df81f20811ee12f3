//! An overlaid series as CSV or JSON.

use super::{ExportFormat, Provenance};
use crate::wire::{json, word};
use crate::{Result, TextFile, file_name};
use rollbook::report::Overlay;
use rollbook::{Csv, Run};

/// Writes the series of `run` under `overlay`, beside the headline series and the exposure.
pub fn export_overlay(run: &Run, overlay: &Overlay, provenance: &Provenance, format: ExportFormat) -> Result<TextFile> {
    let series = run.overlay(overlay)?;
    let (headline, levels) = run.headline();
    let data = match format {
        ExportFormat::Json => {
            json(&serde_json::json!({ "provenance": provenance, "overlay": overlay, "series": series }))? + "\n"
        }
        ExportFormat::Csv => {
            let mut csv =
                Csv::with_comments(&[provenance.head(), vec![format!("Overlay: {}", series.description)]].concat());
            csv.row(["date", "overlay", "exposure", headline.key()]);
            for (at, date) in series.dates.iter().enumerate() {
                csv.row([
                    date.to_string(),
                    series.levels[at].to_string(),
                    series.exposure[at].to_string(),
                    levels[at].to_string(),
                ]);
            }
            csv.finish()
        }
    };
    let stem = format!("{} overlay {}", provenance.index.file_id(), if provenance.sample { "sample" } else { "" });
    Ok(TextFile::new(file_name(&stem, &word(format)), data))
}
