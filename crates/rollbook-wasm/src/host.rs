//! What a job asks of JavaScript: the content of files, the writing of an export, and the work of `workbook.wasm`.

use js_sys::{Promise, Uint8Array};
use rollbook::{Error, Notice, Pace};
use rollbook_analysis::export::AuditTrail;
use rollbook_import::{NamedFile, Packing};
use rollbook_protocol::{BinaryFile, Bytes, StoredFile, from_js};
use serde::de::DeserializeOwned;
use std::cell::Cell;
use std::rc::Rc;
use wasm_bindgen::prelude::*;

#[wasm_bindgen]
extern "C" {
    /// `Errands` in `errands.ts`. Each resolves to `{ Ok }`, or to `{ Err }` with problems.
    pub type JsHost;

    #[wasm_bindgen(method)]
    fn bytes(this: &JsHost, name: &str, content: &JsValue, most: Option<u32>) -> Promise;
    #[wasm_bindgen(method)]
    fn unpack(this: &JsHost, name: &str, bytes: &Uint8Array) -> Promise;
    #[wasm_bindgen(method)]
    fn write(this: &JsHost, piece: &str) -> Promise;
    #[wasm_bindgen(method)]
    fn audit(this: &JsHost, trail: &str) -> Promise;
}

#[derive(Default)]
pub struct Mailbox {
    pub asked: Cell<Option<Promise>>,
    pub answered: Cell<Option<JsValue>>,
}

pub struct Host {
    js: JsHost,
    mailbox: Rc<Mailbox>,
    pace: Pace,
}

type Result<T> = std::result::Result<T, Error>;

impl Host {
    pub fn new(js: JsHost, mailbox: Rc<Mailbox>, pace: &Pace) -> Host {
        Host { js, mailbox, pace: pace.clone() }
    }

    pub async fn bytes(&self, file: &StoredFile) -> Result<Vec<u8>> {
        self.wait(self.js.bytes(&file.name, &file.content.0, None)).await.map(|Bytes(bytes)| bytes.to_vec())
    }

    /// A file's first `count` bytes.
    pub async fn head(&self, file: &StoredFile, count: u32) -> Result<Vec<u8>> {
        self.wait(self.js.bytes(&file.name, &file.content.0, Some(count))).await.map(|Bytes(bytes)| bytes.to_vec())
    }

    /// The text files in a file. Only a packed one needs `workbook.wasm`.
    pub async fn parts(&self, file: &StoredFile) -> Result<Vec<NamedFile>> {
        const HEAD_BYTES: u32 = 1 << 16;
        let Bytes(bytes) = self.wait(self.js.bytes(&file.name, &file.content.0, None)).await?;
        if Packing::of(&bytes.subarray(0, HEAD_BYTES).to_vec()).is_none() {
            return Ok(vec![NamedFile::new(&file.name, bytes.to_vec())]);
        }
        let parts: Vec<BinaryFile> = self.wait(self.js.unpack(&file.name, &bytes)).await?;
        Ok(parts.into_iter().map(|part| part.map(|Bytes(bytes)| bytes.to_vec())).collect())
    }

    /// Hands over the next piece of a file, and waits until the caller has taken it.
    pub async fn write(&self, piece: &str) -> Result<()> {
        self.wait(self.js.write(piece)).await
    }

    pub async fn audit_workbook(&self, trail: &AuditTrail) -> Result<Bytes> {
        self.wait(self.js.audit(&serde_json::to_string(trail).map_err(|_| Notice::overflow())?)).await
    }

    async fn wait<T: DeserializeOwned>(&self, promise: Promise) -> Result<T> {
        self.mailbox.asked.set(Some(promise));
        self.pace.pause(0.0).await;
        from_js(self.mailbox.answered.take().expect("the host resumes a job that waits")).expect("the host's answer")
    }
}
