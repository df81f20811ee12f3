//! Keeps the address bar and the view in step, so that Back and Forward work. The address has none of the work.
//!
//! Each step of the history notes the record of the work that it belongs to. So a step within the present work changes
//! only the view, a step into other work opens that, and a link from outside, which has no record, is new work.

use super::Store;
use super::link::{self, Link};
use super::store::{open_record, open_work};
use crate::browser::settled;
use crate::state::{Action, Context, FileLists, Saved, State, Subject, Tone, Viewing, Work};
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

/// A link's work. It gets the reader's files only if it needs some.
fn with_files(mut link: Saved, own: &Work) -> Saved {
    if link.work.link_files.is_some() {
        let FileLists { inputs, levels, .. } = own.files.clone();
        link.work.files = FileLists { inputs, levels, ..FileLists::default() };
    }
    link
}

fn complaint(problems: &[Notice]) -> Action {
    Action::tell(Subject::Link, Tone::Failure, &problems[0].message)
}

/// Looks at `work` as an address says. The picks, which no address has, stay.
fn look(wanted: Viewing, work: &Work) -> Action {
    let lacking = "This address is of an index of the user's own that this work does not have. To send one, use Copy the \
                   link under Share.";
    let complaint = (!work.has(&wanted.index)).then(|| Action::tell(Subject::Link, Tone::Warning, lacking));
    let open = Action::ChooseIndex(wanted.index.clone());
    let set = Action::look(move |viewing| {
        let picks = if wanted.picks == Default::default() { viewing.picks.clone() } else { wanted.picks.clone() };
        *viewing = Viewing { picks, ..wanted.clone() };
    });
    Action::All([open, set, Action::Play(false)].into_iter().chain(complaint).collect())
}

/// The work as it was left, or else `built_in`, under whatever the address says. The flag is whether it has yet to be stored.
pub async fn first_state(store: &Store, built_in: Option<Saved>) -> (State, bool) {
    let mut actions = Vec::new();
    let restored = store.restore().await.unwrap_or_else(|refusal| {
        actions.push(Action::tell(Subject::Store, Tone::Failure, &refusal.problems[0].message));
        Default::default()
    });
    actions.extend(restored.warning.map(|text| Action::tell(Subject::Store, Tone::Warning, text)));
    let (mut is_new, own) = (false, restored.saved.or(built_in).unwrap_or_default());
    match Some(fragment()).filter(|fragment| !fragment.is_empty()).map(|fragment| link::read(&fragment)) {
        // An earlier release wrote work into its addresses too, which the store has as well.
        Some(Ok(Link::Work(link))) if !(restored.is_own && record() == Some(store.key())) => {
            actions.insert(0, Action::OpenWork(Rc::new(with_files(*link, &own.work))));
            is_new = settled(store.move_on(!own.work.is_blank(), None)).await.is_ok();
        }
        Some(Ok(link)) => actions.push(look(link.viewing().clone(), &own.work)),
        Some(Err(problems)) => actions.push(complaint(&problems)),
        None => {}
    }
    (State::clone(&Rc::new(State::new(own)).reduce(Action::All(actions))), is_new)
}

#[hook]
pub fn use_address(cx: &Context, store: &Store) {
    let (latest, step) = (use_mut_ref(|| cx.clone()), use_mut_ref(|| None));
    // How often the browser has gone to another step, and how many of those the view has followed.
    let (moves, followed) = (use_mut_ref(|| 0), use_state(|| 0));
    latest.replace(cx.clone());
    let (last, made, viewing) = (step.clone(), moves.clone(), cx.viewing());
    // Another record, index or view makes a step of the history. Any other change replaces the present step.
    let place = (store.key(), viewing.index.clone(), viewing.view);
    use_effect_with((link::of_view(viewing), place, *followed), move |(link, place, followed)| {
        if *followed != *made.borrow() {
            return;
        }
        let before = last.replace(Some(place.clone()));
        let is_step = before.is_some_and(|before| before != *place);
        let (key, page) = (place.0.as_str().into(), page_address());
        let address = if link.is_empty() { page } else { format!("{page}#{link}") };
        // Browsers limit how often the address may change. The next change sets it right.
        let _ = window().history().and_then(|history| match is_step {
            true => history.push_state_with_url(&key, "", Some(&address)),
            false => history.replace_state_with_url(&key, "", Some(&address)),
        });
    });
    use_effect_with(store.clone(), move |store| {
        let (store, followed) = (store.clone(), followed.setter());
        let listener = EventListener::new(&window(), "popstate", move |_| {
            let (cx, store, step, followed) = (latest.borrow().clone(), store.clone(), step.clone(), followed.clone());
            let count = moves.replace_with(|count| *count + 1) + 1;
            let moves = moves.clone();
            wasm_bindgen_futures::spawn_local(async move {
                follow(&cx, &store).await;
                // The view that follows belongs to this step, whose address is written afresh.
                if count == *moves.borrow() {
                    step.replace(None);
                    followed.set(count);
                }
            });
        });
        move || drop(listener)
    });
}

async fn follow(cx: &Context, store: &Store) {
    let (link, record) = match link::read(&fragment()) {
        Ok(link) => (link, record()),
        Err(problems) => return cx.state.dispatch(complaint(&problems)),
    };
    let is_present = record == Some(store.key());
    if let Some(key) = record.filter(|_| !is_present)
        && let Ok(mut earlier) = store.read(&key).await
    {
        if earlier.work.has(&link.viewing().index) {
            earlier.viewing = Viewing { picks: earlier.viewing.picks, ..link.viewing().clone() };
        }
        return open_record(cx, store, earlier, Some(key)).await;
    }
    match link {
        Link::Work(link) if !is_present => open_work(cx, Some(store), with_files(*link, cx.work())).await,
        link => cx.state.dispatch(look(link.viewing().clone(), cx.work())),
    }
}
