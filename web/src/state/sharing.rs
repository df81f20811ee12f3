//! One state for two WebAssembly modules. The first download owns the settings and publishes them in the host's store,
//! `web/js/store.ts`; the views that load on demand, and the scripts, read them there and hand back changed ones.

use super::{Context, Edit, Outcome, Settings};
use crate::js::{self, Host, Listener};
use std::rc::Rc;
use wasm_bindgen::JsValue;
use yew::prelude::*;

/// The settings in the host's store, or the default ones.
pub fn stored_settings(host: &Host) -> Settings {
    js::read::<Option<Settings>>(&host.store().settings()).ok().flatten().unwrap_or_default()
}

/// Publishes `cx` in its host's store, the outcome only if `started`, and takes the changes that are asked for there.
#[hook]
pub fn use_publishing(cx: &Context, started: bool) {
    let outcome = use_memo(Same(cx.outcome.clone()), |Same(outcome)| outcome.to_js());
    use_effect_with(cx.clone(), move |cx| {
        let (store, edits) = (cx.host.store(), cx.edits.clone());
        let listener = Listener::new(move |settings, _| match js::read::<Settings>(&settings) {
            Ok(changed) => edits.emit(Box::new(move |settings| *settings = changed)),
            Err(problems) => store.set_refusal(&problems[0].message),
        });
        let store = cx.host.store();
        store.own(Some(listener.function()));
        store.publish(&js::write(&*cx.settings), &if started { JsValue::clone(&outcome) } else { JsValue::UNDEFINED });
        move || {
            store.own(None);
            drop(listener);
        }
    });
}

/// The context that another module publishes.
#[hook]
pub fn use_borrowed_context(host: &Host) -> Context {
    let redraw = use_force_update();
    use_effect_with(host.clone(), move |host| {
        // Yew may pause between drawing and this effect, and what was published then has not been heard.
        redraw.force_update();
        let (store, listener) = (host.store(), Listener::new(move |_, _| redraw.force_update()));
        store.subscribe(listener.function());
        move || store.unsubscribe(listener.function())
    });
    let settings = use_memo(stored_settings(host), Settings::clone);
    let outcome = use_memo(host.store().outcome(), Outcome::from_js);
    let owner = host.clone();
    let edits = Callback::from(move |edit: Edit| {
        let mut settings = stored_settings(&owner);
        edit(&mut settings);
        owner.store().change(&js::write(&settings));
    });
    Context { host: host.clone(), settings, outcome, edits }
}

/// An outcome that is equal to itself alone.
struct Same(Rc<Outcome>);

impl PartialEq for Same {
    fn eq(&self, other: &Same) -> bool {
        Rc::ptr_eq(&self.0, &other.0)
    }
}
