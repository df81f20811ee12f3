//! Work that a button starts, such as an export, and what became of it.

use super::{Action, failure, group};
use crate::js::{Call, Problems, problems_of};
use wasm_bindgen::JsValue;
use yew::prelude::*;

/// The latest piece of work of one card.
#[derive(Clone)]
pub struct Task(UseStateHandle<(String, Problems)>, UseStateHandle<u32>);

/// Keeps a [`Task`].
#[hook]
pub fn use_task() -> Task {
    Task(use_state(Default::default), use_state(|| 0))
}

impl Task {
    /// Makes `call`. If it resolves to text, that is reported.
    pub fn run(&self, call: &Call) {
        let (state, finished, sent) = (self.0.setter(), self.1.clone(), call.send());
        state.set(("Working…".to_owned(), Vec::new()));
        wasm_bindgen_futures::spawn_local(async move {
            state.set(match sent.await {
                Ok(answer) => (answer.as_string().unwrap_or_default(), Vec::new()),
                Err(error) => (String::new(), problems_of(error)),
            });
            finished.set(*finished + 1);
        });
    }

    /// A count that rises when work ends, for a question whose answer the work may have changed.
    pub fn finished(&self) -> u32 {
        *self.1
    }

    /// An action that makes `call`.
    pub fn action(&self, call: Call) -> Action {
        let task = self.clone();
        Action::from(move |_| task.run(&call))
    }

    /// A listener that makes `call`, with what it is given as the last argument.
    pub fn taking(&self, call: Call) -> Callback<JsValue> {
        let task = self.clone();
        Callback::from(move |given: JsValue| task.run(&call.clone().arg(given)))
    }

    /// How it went.
    pub fn report(&self) -> Html {
        let (message, problems) = &*self.0;
        group(vec![html! { <p class="muted report" role="status">{message}</p> }, failure(problems)])
    }
}
