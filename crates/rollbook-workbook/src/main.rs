//! This crate as `workbook.wasm`. The package's `errands.ts` is its only caller.

use rollbook::Work;
use rollbook_analysis::export::AuditTrail;
use serde_bytes::ByteBuf;
use serde_wasm_bindgen::{Error, to_value};
use wasm_bindgen::prelude::*;

fn main() {
    std::panic::set_hook(Box::new(|panic| wasm_bindgen::throw_str(&panic.to_string())));
}

/// [`rollbook_workbook::unpack`]: `{ Ok: parts }` or `{ Err: problems }`.
#[wasm_bindgen]
pub fn unpack(name: &str, bytes: Vec<u8>) -> Result<JsValue, Error> {
    let parts = rollbook_workbook::unpack(name, bytes);
    to_value(&parts.map(|parts| Vec::from_iter(parts.into_iter().map(|part| part.map(ByteBuf::from)))))
}

/// [`rollbook_workbook::audit_workbook`], a slice at a time.
#[wasm_bindgen]
pub struct AuditJob(Work<'static, Result<Vec<u8>, rollbook::Error>>);

#[wasm_bindgen]
impl AuditJob {
    /// `trail` is JSON.
    #[wasm_bindgen(constructor)]
    pub fn new(trail: &str) -> Result<AuditJob, JsError> {
        let trail: AuditTrail = serde_json::from_str(trail)?;
        Ok(AuditJob(Work::new(async move |pace| pace.run(rollbook_workbook::audit_workbook(&trail)).await)))
    }

    pub fn step(&mut self) -> f64 {
        self.0.step()
    }

    /// `{ Ok: bytes }` or `{ Err: problems }`.
    pub fn finish(self) -> Result<JsValue, Error> {
        to_value(&self.0.finish().map(ByteBuf::from))
    }
}
