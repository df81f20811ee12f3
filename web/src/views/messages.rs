//! Lines across the top, for what the page has to say.

use super::prelude::*;
use crate::saving::{fingerprint, link::UNHASHED};
use crate::state::Tone;

#[component]
pub fn Messages() -> Html {
    let cx = use_page();
    html! {
        <div class="messages" role="status">
            for message in &cx.state.messages {
                <div key={message.subject} class={classes!("row", match message.tone {
                    Tone::Plain => "plain",
                    Tone::Warning => "warn",
                    Tone::Failure => "bad",
                })}>
                    <p>{&message.text}</p>
                    for (label, action) in &message.offers {
                        <button class="small" onclick={cx.on(Action::All(vec![Action::Dismiss(message.subject), action.clone()]))}>{label}</button>
                    }
                    <button class="small" onclick={cx.on(Action::Dismiss(message.subject))}>{"Dismiss"}</button>
                </div>
            }
        </div>
    }
}

/// Whether the files here are those that an opened link was made with.
#[component]
pub fn LinkFiles() -> Html {
    let cx = use_page();
    let (theirs, files) = (cx.state.link_files.clone(), &cx.settings().inputs.files);
    let question = (theirs.is_some() && !files.is_empty()).then(|| files.clone());
    let ours =
        use_work(&cx.engine, question, |engine, files| async move { fingerprint(&engine, &files).await.map(Rc::new) });
    let (tone, text) = match (theirs.as_deref(), ours.value.as_deref().filter(|_| !ours.is_pending)) {
        (Some(_), _) if files.is_empty() => (
            "warn",
            "This link was made with its author's own prices, which links never carry. You are seeing invented sample data: \
             drop the same files on the page to see the same levels.",
        ),
        (Some(UNHASHED), _) => (
            "warn",
            "This link is calculated on your files. It does not say which files its author had, so the levels may differ.",
        ),
        (Some(theirs), Some(ours)) if theirs == ours => {
            ("", "This link is calculated on your files, whose hashes match its author's.")
        }
        (Some(_), Some(_)) => (
            "warn",
            "This link is calculated on your files. Their hashes do not match its author's, so the levels may differ.",
        ),
        _ => return html! {},
    };
    html! { <p class={classes!("callout", tone)}>{text}</p> }
}
