//! One request, answered a slice at a time.
//!
//! JavaScript drives it, and no executor does. So a call can be dropped between any two slices, and a crash is thrown
//! to the call that caused it.

use crate::host::{Host, JsHost, Mailbox};
use crate::session::Session;
use js_sys::Promise;
use rollbook::Work;
use std::rc::Rc;
use wasm_bindgen::prelude::*;

#[wasm_bindgen]
pub struct Job {
    work: Work<'static, JsValue>,
    mailbox: Rc<Mailbox>,
}

impl Job {
    /// The job whose outcome `answer` gives.
    pub fn new(host: JsHost, answer: impl AsyncFnOnce(&Session) -> JsValue + 'static) -> Job {
        let mailbox: Rc<Mailbox> = Rc::default();
        let shared = mailbox.clone();
        let work = Work::new(async move |pace| answer(&Session::new(Host::new(host, shared, &pace), pace)).await);
        Job { work, mailbox }
    }
}

#[wasm_bindgen]
impl Job {
    /// Does a slice, and gives the share done.
    pub fn step(&mut self) -> f64 {
        self.work.step()
    }

    /// What the job has asked of its host, if the last slice ended on that.
    pub fn waiting(&self) -> Option<Promise> {
        self.mailbox.asked.take()
    }

    /// Hands over what that resolved to.
    pub fn resume(&self, value: JsValue) {
        self.mailbox.answered.set(Some(value));
    }

    /// The outcome, once a step has given 1.
    pub fn finish(self) -> JsValue {
        self.work.finish()
    }
}
