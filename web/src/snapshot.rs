//! `snapshot.wasm`, which draws a snapshot without the engine's download. `web/js/element/snapshot.ts` calls it, and
//! what crosses is JSON.

use rollbook::report::Grouping;
use rollbook::{Notice, read_json};
use rollbook_analysis::saved::Snapshot;
use rollbook_figures::article::{FillQuery, SnapshotQuery, SnapshotView};
use serde::Serialize;
use wasm_bindgen::prelude::*;

fn main() {}

fn json(value: &impl Serialize) -> String {
    serde_json::to_string(value).unwrap_or_default()
}

#[wasm_bindgen]
pub struct OpenedSnapshot(SnapshotView);

#[wasm_bindgen]
impl OpenedSnapshot {
    /// Throws its problems, if it has any.
    #[wasm_bindgen(constructor)]
    pub fn new(name: &str, text: &str, query: &str) -> Result<OpenedSnapshot, String> {
        let query: SnapshotQuery = read_json(query).unwrap_or_default();
        let view = Snapshot::from_text(name, text).and_then(|snapshot| SnapshotView::new(snapshot, &query));
        view.map(OpenedSnapshot).map_err(|error| json(&Vec::<Notice>::from(error)))
    }

    pub fn summary(&self) -> String {
        json(self.0.summary())
    }

    pub fn weights(&self, by_market: bool, top: Option<usize>) -> String {
        json(&self.0.weights(if by_market { Grouping::Market } else { Grouping::Contract }, top))
    }

    pub fn fill(&self, query: &str) -> String {
        json(&self.0.fill(&read_json::<FillQuery>(query).unwrap_or_default()))
    }
}
