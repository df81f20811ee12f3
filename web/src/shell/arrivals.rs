//! Puts what the user drops, pastes or picks into the settings.

use crate::js::{self, Host, Listener};
use crate::state::{Settings, UserFile};
use crate::widgets::{block, button, set_text, text, when};
use serde::Deserialize;
use yew::prelude::*;

/// `Arrival` in `web/js/intake.ts`.
#[derive(Deserialize)]
struct Arrival {
    files: Vec<UserFile>,
    definition: Option<String>,
    unopened: Vec<String>,
}

/// Listens for arrivals, and gives a note of any file that was not simply added.
#[hook]
pub fn use_arrivals(host: &Host, settings: &UseReducerHandle<Settings>) -> Html {
    let note = use_state(String::new);
    let (edits, tell) = (settings.dispatcher(), set_text(&note));
    let names: Vec<String> = settings.inputs.files.iter().map(|file| file.name.clone()).collect();
    use_effect_with((host.clone(), names), move |(host, names)| {
        let (host, names) = (host.clone(), names.clone());
        let listener = Listener::new(move |arrival, _| {
            let Ok(Arrival { files, definition, unopened }) = js::read(&arrival) else { return };
            let replaced: Vec<String> =
                files.iter().map(|file| file.name.clone()).filter(|name| names.contains(name)).collect();
            let sentence = |names: &[String], start: &str| {
                if names.is_empty() { String::new() } else { format!("{start}: {}. ", names.join(", ")) }
            };
            tell.emit(
                sentence(&replaced, "Replaced by a new file of the same name")
                    + &sentence(&unopened, "Could not be opened"),
            );
            edits.dispatch(Box::new(move |settings| {
                if definition.is_some() {
                    settings.inputs.definition = definition;
                    settings.choose("change.definition", String::new());
                }
                files.into_iter().for_each(|file| settings.inputs.add(file));
            }));
        });
        host.on_arrival(Some(listener.function()));
        move || {
            host.on_arrival(None);
            drop(listener);
        }
    });
    let line = block("row spread", vec![text("p", "", &note), button("Dismiss", "small", set_text(&note))]);
    when(!note.is_empty(), html! { <div class="callout warn" role="status">{line}</div> })
}
