//! The choice of index: from a list in groups, or by searching.

use crate::engine::use_answer;
use crate::state::{Action, IndexId, IndexWork, View, use_page};
use crate::views::evidence_badge;
use crate::widgets::{Field, value_of};
use rollbook::report::IndexInfo;
use rollbook_protocol::request;
use yew::prelude::*;

/// The value of the entry that opens the form for a new index.
const NEW: &str = "+";

#[component]
pub fn IndexPicker() -> Html {
    let (cx, search, picks) = (use_page(), use_state(String::new), use_state(|| 0));
    let indices = use_answer(&cx.engine, Some(request::Indices {})).value.unwrap_or_default();
    let chosen = cx.viewing().index.text();
    // Changed rules do not go under a publisher's name.
    let name_of = |number: u32, own: &IndexWork| {
        let name = own.rules.as_ref().and_then(|rules| rules.typed()).map(|rules| rules.name.trim());
        let name = name.filter(|name| indices.iter().all(|index| index.name != *name));
        format!("{number}. {}", name.unwrap_or("Your own definition"))
    };
    let own = cx.work().indices.iter().filter_map(|(id, own)| match id {
        IndexId::Own(number) => Some((id.text(), name_of(*number, own))),
        IndexId::BuiltIn(_) => None,
    });
    let (clear, count) = (search.setter(), picks.clone());
    let pick = cx.with(move |id: String| {
        clear.set(String::new());
        if id == NEW {
            count.set(*count + 1);
            return Action::Open(View::NewIndex);
        }
        Action::ChooseIndex(id.into())
    });
    // An option that was touched ignores its `selected`, so the key makes it anew when that changes.
    let option = |id: &str, name: &str| html! { <option key={format!("{id} {} {}", id == chosen, *picks)} value={id.to_owned()} selected={id == chosen}>{name}</option> };
    let words = search.to_lowercase();
    let has_words = |index: &&IndexInfo| {
        let text = format!("{} {} {}", index.name, index.id, index.group).to_lowercase();
        words.split_whitespace().all(|word| text.contains(word))
    };
    let found: Vec<&IndexInfo> = indices.iter().filter(has_words).collect();
    let (first, is_searching) = (found.first().map(|index| index.id.clone()), !words.trim().is_empty());
    let onsubmit = pick.filter_reform(move |event: SubmitEvent| {
        event.prevent_default();
        first.clone().filter(|_| is_searching)
    });
    html! {
        <>
            <div class="field">
                <label>
                    <span>{"Index"}</span>
                    <select onchange={pick.reform(value_of)}>
                        for group in indices.chunk_by(|a, b| a.group == b.group) {
                            <optgroup label={group[0].group.clone()}>{for group.iter().map(|index| option(&index.id, &index.name))}</optgroup>
                        }
                        <optgroup label="Your own">
                            {for own.map(|(id, name)| option(&id, &name)).chain([option(NEW, "New index…")])}
                        </optgroup>
                    </select>
                </label>
            </div>
            <form class="search" role="search" onsubmit={move |event| _ = onsubmit.emit(event)}>
                <Field label="Find an index" placeholder="Find…" kind="search" value={(*search).clone()} on={move |text| search.set(text)} />
                if is_searching {
                    <ul aria-label="Indices found">
                        for index in found.iter().copied() {
                            <li>
                                <button type="button" onclick={let id = index.id.clone(); pick.reform(move |_| id.clone())}>{&index.name}{evidence_badge(&index.evidence)}</button>
                            </li>
                        }
                        <li><button type="button" onclick={pick.reform(|_| NEW.to_owned())}>{"New index…"}</button></li>
                    </ul>
                }
            </form>
        </>
    }
}
