//! Typed requests to the engine, and hooks that wait for their answers.

use crate::browser::settled;
use crate::pending::use_pending;
use js_sys::{Function, Promise};
use rollbook::{Code, Notice};
use rollbook_protocol::{Call, Outcome, Reply, Request, from_js, request, to_js};
use serde::de::DeserializeOwned;
use std::any::Any;
use std::rc::Rc;
use wasm_bindgen::prelude::*;
use web_sys::{AbortController, AbortSignal};
use yew::prelude::*;

#[wasm_bindgen]
extern "C" {
    /// `Connection` in `web/js/connection.ts`.
    #[derive(Clone, PartialEq)]
    pub type Connection;

    #[wasm_bindgen(method)]
    fn exchange(
        this: &Connection,
        request: JsValue,
        signal: Option<&AbortSignal>,
        progress: Option<&Function>,
    ) -> Promise;
    #[wasm_bindgen(method)]
    fn save(this: &Connection, request: JsValue, signal: Option<&AbortSignal>, progress: Option<&Function>) -> Promise;
}

/// The way to the engine. A copy may be tied to a signal that cancels its requests.
#[derive(Clone, PartialEq)]
pub struct Engine {
    connection: Connection,
    signal: Option<AbortSignal>,
    progress: Option<Function>,
}

impl Engine {
    pub fn new(connection: Connection) -> Engine {
        Engine { connection, signal: None, progress: None }
    }

    /// A copy whose requests `controller` can end.
    pub fn until(&self, controller: &AbortController) -> Engine {
        Engine { signal: Some(controller.signal()), ..self.clone() }
    }

    /// A copy whose requests tell how far they are.
    pub fn telling(&self, progress: Callback<f64>) -> Engine {
        let function = Closure::<dyn Fn(f64)>::new(move |done| progress.emit(done)).into_js_value();
        Engine { progress: Some(function.into()), ..self.clone() }
    }

    pub async fn ask<C: Call>(&self, request: C) -> Reply<C::Answer> {
        read(self.send(request.into()).await?)
    }

    /// Downloads the file, and gives its name.
    pub async fn save(&self, export: request::Export) -> Reply<String> {
        let request = to_js(&Request::from(export)).map_err(failure)?;
        read(settled(self.connection.save(request, self.signal.as_ref(), self.progress.as_ref())).await?)
    }

    async fn send(&self, request: Request) -> Reply<JsValue> {
        let request = to_js(&request).map_err(failure)?;
        settled(self.connection.exchange(request, self.signal.as_ref(), self.progress.as_ref())).await
    }
}

fn read<T: DeserializeOwned>(outcome: JsValue) -> Reply<T> {
    from_js::<Outcome<T>>(outcome).map_err(failure)?.into()
}

fn failure(reason: serde_wasm_bindgen::Error) -> Notice {
    Notice::error(Code::EngineFailure, format!("The page and the engine do not agree ({reason}). Reload the page."))
}

pub fn controller() -> AbortController {
    AbortController::new().expect("browsers that run WebAssembly can abort")
}

/// What has come of a question. The previous question's value stays until the new one is answered, which spares the
/// page a flicker; a failure or no question leaves none.
pub struct Answer<T> {
    pub value: Option<Rc<T>>,
    pub problems: Vec<Notice>,
    /// Whether the present question is still open.
    pub is_pending: bool,
}

/// Does `work` whenever `question` changes, and cancels the work on an earlier one.
#[hook]
pub fn use_work<Q, T, W, F>(engine: &Engine, question: Option<Q>, work: W) -> Answer<T>
where
    Q: Clone + PartialEq + 'static,
    T: 'static,
    W: FnOnce(Engine, Q) -> F + 'static,
    F: Future<Output = Reply<Rc<T>>> + 'static,
{
    let last = use_state(|| None::<(Q, Reply<Rc<T>>)>);
    let (engine, keep) = (engine.clone(), last.setter());
    use_effect_with(question.clone(), move |question| {
        let (controller, question) = (controller(), question.clone());
        let (engine, signal) = (engine.until(&controller), controller.signal());
        wasm_bindgen_futures::spawn_local(async move {
            let Some(question) = question else { return keep.set(None) };
            let reply = work(engine, question.clone()).await;
            if !signal.aborted() {
                keep.set(Some((question, reply)));
            }
        });
        move || controller.abort()
    });
    let last = last.as_ref().filter(|_| question.is_some());
    let is_pending = last.map(|(asked, _)| asked) != question.as_ref();
    use_pending(is_pending);
    Answer {
        is_pending,
        value: last.and_then(|(_, reply)| reply.as_ref().ok().cloned()),
        problems: last.and_then(|(_, reply)| reply.as_ref().err()).map(|no| no.problems.clone()).unwrap_or_default(),
    }
}

/// The answer to one request.
#[hook]
pub fn use_answer<C>(engine: &Engine, request: Option<C>) -> Answer<C::Answer>
where
    C: Call + 'static,
{
    let as_any = |outcome| read::<C::Answer>(outcome).map(|answer| Rc::new(answer) as Rc<dyn Any>);
    let Answer { value, problems, is_pending } = use_any_answer(engine, request.map(C::into), as_any);
    Answer { value: value.and_then(|value| Rc::clone(&*value).downcast().ok()), problems, is_pending }
}

/// What [`use_answer`] does for every kind of request, compiled once.
#[hook]
fn use_any_answer(
    engine: &Engine,
    request: Option<Request>,
    read: fn(JsValue) -> Reply<Rc<dyn Any>>,
) -> Answer<Rc<dyn Any>> {
    use_work(engine, request, move |engine, request| async move { read(engine.send(request).await?).map(Rc::new) })
}
