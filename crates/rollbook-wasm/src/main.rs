//! `engine.wasm`, which answers every request. `../js/host.ts` is its only caller.

use rollbook_protocol::{Request, from_js};
use rollbook_wasm::{Job, JsHost};
use wasm_bindgen::prelude::*;

fn main() {
    rollbook_wasm::keep_panic_messages();
}

#[wasm_bindgen]
pub fn begin(request: JsValue, host: JsHost) -> Result<Job, JsValue> {
    let request: Request = from_js(request)?;
    Ok(Job::new(host, async |session| request.send_to(session).await))
}
