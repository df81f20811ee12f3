//! Runs, statistics and calendars as CSV, JSON and iCalendar. Each file says what it came from, and that it is
//! unofficial.

mod audit;
mod calendar;
pub(crate) mod columns;
mod overlay;
mod provenance;
mod replay;
mod returns;
mod run;
mod statistics;
mod trades;

pub use audit::{AuditDay, AuditInput, AuditLot, AuditPosition, AuditPrice, AuditTrail};
pub use calendar::CalendarFile;
pub use overlay::export_overlay;
pub use provenance::{InputDigest, Provenance, statement};
pub use replay::export_replay;
pub use returns::{export_attribution, export_performance};
pub use run::{RunExport, RunTable, export_run, write_run};
pub use statistics::{StatisticsExport, StatisticsTable, export_statistics, statistics_head};
pub use trades::export_trades;

use crate::wire::choice;
use macro_rules_attribute::apply;

/// How a table is written.
#[apply(choice!)]
#[derive(Default)]
#[serde(rename_all = "camelCase")]
pub enum ExportFormat {
    /// One table, under comments.
    #[default]
    Csv,
    /// One document.
    Json,
}

/// A cell that is empty if there is no value.
fn cell(value: Option<impl ToString>) -> String {
    value.map(|value| value.to_string()).unwrap_or_default()
}
