use super::{Inputs, Outcome};
use crate::js::{Arg, Host, Listener};
use std::{cell::Cell, rc::Rc};
use web_sys::AbortController;
use yew::prelude::*;

/// The engine's work on the latest inputs.
pub struct Session {
    /// The last outcome, which stays while the next is worked out. There is none at first.
    pub outcome: Option<Rc<Outcome>>,
    /// The work under way.
    pub work: Option<Work>,
}

/// Work under way.
#[derive(Clone)]
pub struct Work {
    /// How far its current step has got.
    pub percent: u32,
    controller: AbortController,
}

impl Work {
    /// Ends the work, whose outcome is then the problem `aborted`.
    pub fn cancel(&self) {
        self.controller.abort();
    }
}

/// Calculates whenever `inputs` or `attempt` change. Superseded work is cancelled, and nothing that it says is heard.
#[hook]
pub fn use_session(host: &Host, inputs: &Inputs, attempt: u32) -> Session {
    let outcome = use_state(|| None::<Rc<Outcome>>);
    let work = use_state(|| None::<Work>);
    let session = Session { outcome: (*outcome).clone(), work: (*work).clone() };
    let host = host.clone();
    use_effect_with((inputs.clone(), attempt), move |(inputs, _)| {
        let controller = AbortController::new().expect("browsers that run WebAssembly can abort");
        let superseded = Rc::new(Cell::new(false));
        let report = {
            let (work, controller, superseded) = (work.setter(), controller.clone(), superseded.clone());
            move |percent: Option<u32>| {
                if !superseded.get() {
                    work.set(percent.map(|percent| Work { percent, controller: controller.clone() }));
                }
            }
        };
        report(Some(0));
        let (inputs, signal, dropped) = (inputs.clone(), controller.signal(), superseded.clone());
        wasm_bindgen_futures::spawn_local(async move {
            let progress = report.clone();
            let progress = Listener::new(move |done, _| progress(done.as_f64().map(|done| (done * 100.0) as u32)));
            let control =
                [("signal", Arg::Value(signal.into())), ("onProgress", Arg::Value(progress.function().into()))];
            let next = Outcome::of(&host, inputs, &(*outcome).clone().unwrap_or_default(), &control).await;
            if !dropped.get() {
                outcome.set(Some(Rc::new(next)));
            }
            report(None);
        });
        move || {
            superseded.set(true);
            controller.abort();
        }
    });
    session
}
