//! This crate as `workbook.wasm`. The package's `workbook.ts` is its only caller.

use rollbook::Work;
use rollbook_analysis::export::AuditTrail;
use serde_bytes::ByteBuf;
use serde_wasm_bindgen::{Error, from_value, to_value};
use wasm_bindgen::prelude::*;

#[wasm_bindgen(start)]
fn keep_panic_messages() {
    std::panic::set_hook(Box::new(|panic| wasm_bindgen::throw_str(&panic.to_string())));
}

/// [`crate::unpack`]: `{ Ok: parts }` or `{ Err: problems }`.
#[wasm_bindgen]
pub fn unpack(name: &str, bytes: Vec<u8>) -> Result<JsValue, Error> {
    let parts = crate::unpack(name, bytes);
    to_value(&parts.map(|parts| Vec::from_iter(parts.into_iter().map(|part| part.map(ByteBuf::from)))))
}

/// [`crate::audit_workbook`], a slice at a time.
#[wasm_bindgen]
pub struct AuditJob(Work<'static, Result<Vec<u8>, rollbook::Error>>);

#[wasm_bindgen]
impl AuditJob {
    #[wasm_bindgen(constructor)]
    pub fn new(trail: JsValue) -> Result<AuditJob, Error> {
        let trail: AuditTrail = from_value(trail)?;
        make_room(&trail);
        Ok(AuditJob(Work::new(async move |pace| pace.run(crate::audit_workbook(&trail)).await)))
    }

    pub fn step(&mut self) -> f64 {
        self.0.step()
    }

    /// `{ Ok: bytes }` or `{ Err: problems }`.
    pub fn finish(self) -> Result<JsValue, Error> {
        to_value(&self.0.finish().map(ByteBuf::from))
    }
}

/// Grows the memory once. It would otherwise grow by a page at a time, each time at the cost of a garbage collection.
fn make_room(trail: &AuditTrail) {
    const BYTES_A_ROW: usize = 1_000;
    let rows = trail.inputs.len() + trail.days.iter().map(|day| day.positions.len() + day.spot.len()).sum::<usize>();
    let mut room = Vec::<u8>::new();
    if room.try_reserve_exact(rows.saturating_mul(BYTES_A_ROW)).is_ok() {
        drop(std::hint::black_box(room));
    }
}
