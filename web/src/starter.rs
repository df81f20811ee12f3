//! `starter.wasm`: the part of the engine that a first chart needs, compiled for size. `web/js/worker.ts` fetches the whole
//! engine at the first request that this leaves unanswered.

use rollbook_protocol::{Answering, Call, Request, StoredFile, from_js};
use rollbook_wasm::{Job, JsHost, Session};
use wasm_bindgen::prelude::*;

/// Larger files are worth the wait for the engine, which reads them faster and would have to read them again.
const MOST_BYTES: u64 = 6 << 20;

fn main() {
    rollbook_wasm::keep_panic_messages();
}

/// The job's outcome is `undefined` if the request is one for the engine.
#[wasm_bindgen]
pub fn begin(request: JsValue, host: JsHost) -> Result<Job, JsValue> {
    let request: Request = from_js(request)?;
    Ok(Job::new(host, async |session| match answering(request, session) {
        Some(outcome) => outcome.await,
        None => JsValue::UNDEFINED,
    }))
}

fn answering(request: Request, session: &Session) -> Option<Answering<'_>> {
    let are_small = |files: &[StoredFile]| files.iter().map(|file| file.size).sum::<u64>() <= MOST_BYTES;
    Some(match request {
        Request::Indices(request) => request.send_to(session),
        Request::Definition(request) => request.send_to(session),
        Request::Problems(request) => request.send_to(session),
        Request::Sample(request) => request.send_to(session),
        Request::Recognise(request) => request.send_to(session),
        Request::Text(request) => request.send_to(session),
        Request::OpenWorkspace(request) => request.send_to(session),
        Request::Load(request) if are_small(&request.data.files) => request.send_to(session),
        Request::Calculate(request) if are_small(&request.run.data.files) => request.send_to(session),
        // The tags of an article.
        Request::Fill(request) => request.send_to(session),
        Request::ChangeRules(request) => request.send_to(session),
        // The page's overview.
        Request::Describe(request) => request.send_to(session),
        Request::Figure(request) => request.send_to(session),
        Request::Holdings(request) => request.send_to(session),
        Request::Performance(request) => request.send_to(session),
        _ => return None,
    })
}
