//! Keeps the address bar and the settings in step, so that any address is a link, and back and forward work.
//!
//! Each step of the history notes the record of the work that it belongs to. So a step within the present work changes
//! it, a step into other work opens that, and a link from outside, which has no record, is new work.

use super::link::{self, Link};
use super::{Store, open_work};
use crate::browser::settled;
use crate::state::{Action, Context, Inputs, Settings, State, Tone};
use gloo_events::EventListener;
use rollbook::Notice;
use std::rc::Rc;
use yew::Reducible;
use yew::prelude::*;

fn window() -> web_sys::Window {
    web_sys::window().expect("the page runs in a window")
}

/// The address's fragment, unless it is of another kind, such as `#top`.
fn fragment() -> String {
    window().location().hash().ok().filter(|hash| hash.contains('=')).map_or(String::new(), |hash| hash[1..].to_owned())
}

/// The page's own address, without a fragment.
pub fn page_address() -> String {
    window().location().href().unwrap_or_default().split('#').next().unwrap_or_default().to_owned()
}

/// The record that the present step of the history belongs to.
fn record() -> Option<String> {
    window().history().ok()?.state().ok()?.as_string()
}

/// A link's settings with the files of `own`.
fn with_files(link: Link, own: &Settings) -> Settings {
    let inputs = Inputs { files: own.inputs.files.clone(), ..link.settings.inputs };
    Settings { inputs, comparisons: own.comparisons.clone(), ..link.settings }
}

/// A link from outside as new work, with the fingerprint of its files. It gets the reader's files only if it needs some.
fn as_new_work(link: Link, own: &Settings) -> (Settings, Option<String>) {
    let files = link.files.clone();
    (if files.is_some() { with_files(link, own) } else { link.settings }, files)
}

fn complaint(problems: &[Notice]) -> Action {
    Action::tell("link", Tone::Failure, &problems[0].message)
}

/// The work as it was left, or else `built_in`, under whatever the address says. The flag is whether it is stored.
pub async fn first_state(store: &Store, built_in: Option<Settings>) -> (State, bool) {
    let mut actions = Vec::new();
    let restored = store.restore().await.unwrap_or_else(|refusal| {
        actions.push(Action::tell("store", Tone::Failure, &refusal.problems[0].message));
        Default::default()
    });
    actions.extend(restored.warning.map(|text| Action::tell("store", Tone::Warning, text)));
    let (mut is_stored, own) = (restored.settings.is_some(), restored.settings.or(built_in).unwrap_or_default());
    if !fragment().is_empty() && fragment() != link::write(&own, None) {
        match link::read(&fragment()) {
            Ok(link) if restored.is_own && record() == Some(store.key()) => {
                actions.push(Action::Restore(Rc::new(with_files(link, &own))))
            }
            Ok(link) => {
                let (settings, files) = as_new_work(link, &own);
                actions.insert(0, Action::OpenWork(Rc::new(settings), files));
                is_stored = settled(store.move_on(own.is_users_work(), None)).await.is_err();
            }
            Err(problems) => actions.push(complaint(&problems)),
        }
    }
    let state = Rc::new(State::new(own)).reduce(Action::All(actions));
    (State { steps: Vec::new(), ..State::clone(&state) }, is_stored)
}

/// What makes a step of the history. Any other change replaces the present step.
fn step_of(settings: &Settings, store: &Store) -> impl PartialEq + use<> {
    let Inputs { index, definition, start, end, .. } = settings.inputs.clone();
    (store.key(), index, definition, start, end, settings.view)
}

#[hook]
pub fn use_address(cx: &Context, store: &Store) {
    let (latest, step) = (use_mut_ref(|| cx.clone()), use_mut_ref(|| None));
    latest.replace(cx.clone());
    let (writer, last) = (store.clone(), step.clone());
    use_effect_with((cx.state.settings.clone(), store.key()), move |(settings, key)| {
        let before = last.replace(Some(step_of(settings, &writer)));
        let is_step = before.is_some() && before != *last.borrow();
        let (link, page) = (link::write(settings, None), page_address());
        let address = if link.is_empty() { page } else { format!("{page}#{link}") };
        // Browsers limit how often the address may change. The next change sets it right.
        let _ = window().history().and_then(|history| match is_step {
            true => history.push_state_with_url(&key.into(), "", Some(&address)),
            false => history.replace_state_with_url(&key.into(), "", Some(&address)),
        });
    });
    use_effect_with(store.clone(), move |store| {
        let store = store.clone();
        let listener = EventListener::new(&window(), "popstate", move |_| {
            // The settings that follow belong to this step, and make no new one.
            step.replace(None);
            wasm_bindgen_futures::spawn_local(follow(latest.borrow().clone(), store.clone()));
        });
        move || drop(listener)
    });
}

async fn follow(cx: Context, store: Store) {
    let (link, record) = match link::read(&fragment()) {
        Ok(link) => (link, record()),
        Err(problems) => return cx.state.dispatch(complaint(&problems)),
    };
    if record == Some(store.key()) {
        return cx.state.dispatch(Action::Restore(Rc::new(with_files(link, cx.settings()))));
    }
    let earlier = match &record {
        Some(key) => store.read(key).await.ok(),
        None => None,
    };
    match earlier {
        // It opens as it was left, whichever of its steps this is, so that going back changes no stored work.
        Some(work) => {
            let _ = settled(store.move_on(cx.settings().is_users_work(), record)).await;
            cx.state.dispatch(Action::OpenWork(Rc::new(Settings { view: link.settings.view, ..work }), None));
        }
        None => {
            let (settings, files) = as_new_work(link, cx.settings());
            open_work(&cx, Some(&store), settings, files).await;
        }
    }
}
