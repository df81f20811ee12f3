//! The hook through which views ask the engine.

use super::{Call, Problems, read, read_list};
use serde::de::DeserializeOwned;
use std::{any::Any, cell::Cell, rc::Rc};
use wasm_bindgen::JsValue;
use yew::prelude::*;

/// The latest answer to a call. An earlier call's stays until the next has come, so that nothing flickers.
pub struct Answer<T> {
    /// What the call resolved to.
    pub value: Option<Rc<T>>,
    /// Why it failed.
    pub problems: Problems,
    /// The object that gave this answer, which for a moment may not be the one last asked.
    pub from: JsValue,
}

/// The problems of a failed call.
pub fn problems_of(error: JsValue) -> Problems {
    read_list(&error, "problems").unwrap_or_else(|unreadable| unreadable)
}

type Reader = fn(JsValue) -> Result<Rc<dyn Any>, Problems>;

#[derive(Default)]
struct Settled {
    value: Option<Rc<dyn Any>>,
    problems: Problems,
    from: JsValue,
}

/// Makes `call` whenever it differs from the last one, and reads its answer as a `T`; use [`super::Raw`] to keep it in
/// JavaScript. The answer to a call that was superseded is dropped.
#[hook]
pub fn use_answer<T>(call: Option<Call>) -> Answer<T>
where
    T: DeserializeOwned + 'static,
{
    let settled = use_settled(call, |value| Ok(Rc::new(read::<T>(&value)?)));
    let value = settled.value.clone().and_then(|value| value.downcast().ok());
    Answer { value, problems: settled.problems.clone(), from: settled.from.clone() }
}

/// The part that knows no types, so that it is in the download once.
#[hook]
fn use_settled(call: Option<Call>, reader: Reader) -> UseStateHandle<Settled> {
    let settled = use_state(Settled::default);
    let setter = settled.setter();
    use_effect_with(call, move |call| {
        let superseded = Rc::new(Cell::new(false));
        match call {
            Some(call) => {
                let (sent, from, superseded) = (call.send(), call.target.clone(), superseded.clone());
                wasm_bindgen_futures::spawn_local(async move {
                    let answer = sent.await;
                    if superseded.get() {
                        return;
                    }
                    setter.set(match answer.map_err(problems_of).and_then(reader) {
                        Ok(value) => Settled { value: Some(value), problems: Vec::new(), from },
                        Err(problems) => Settled { value: None, problems, from },
                    });
                });
            }
            None => setter.set(Settled::default()),
        }
        move || superseded.set(true)
    });
    settled
}
