//! Sending the work, and its copies in this browser.

use super::send::Send;
use crate::browser::settled;
use crate::page::Site;
use crate::saving::{self, Listed, Store};
use crate::state;
use crate::views::prelude::*;
use rollbook::{Code, Notice};
use rollbook_protocol::Reply;
use yew::{SubmitEvent, use_context};

const LONGEST_NAME: usize = 100;

#[component]
pub fn Saved() -> Html {
    let (name, store, site) = (use_state(String::new), use_context::<Store>(), use_context::<Site>());
    let Some((store, site)) = store.zip(site) else { return html! {} };
    let setter = name.setter();
    html! {
        <>
            <Send {site} name={name.trim().to_owned()} />
            <InBrowser {store} name={(*name).clone()} on_name={move |text| setter.set(text)} />
        </>
    }
}

#[derive(PartialEq, Properties)]
struct BrowserProps {
    store: Store,
    name: String,
    on_name: Callback<String>,
}

#[component]
fn InBrowser(BrowserProps { store, name, on_name }: &BrowserProps) -> Html {
    // `doomed` is the record whose erasing is to be confirmed, or within it none for all.
    let (cx, changes, doomed) = (use_page(), use_state(|| 0), use_state(|| None::<Option<String>>));
    let asked = store.clone();
    let found = use_work(&cx.engine, Some((*changes, store.key())), move |_, _| async move {
        Ok(Rc::new((asked.list().await?, settled(asked.is_persistent()).await?.is_truthy())))
    });
    let (listed, is_persistent) = found.value.as_deref().map_or((&[][..], true), |(listed, is)| (listed, *is));
    // Does something to the store, and then lists it again.
    let change = |work: Change| {
        let (store, changes, doomed) = (store.clone(), changes.clone(), doomed.setter());
        cx.task(async move |cx| {
            let done = work.apply(cx, &store).await;
            changes.set(*changes + 1);
            doomed.set(None);
            done
        })
    };
    let erase = |label: &'static str, key: Option<String>| {
        let (is_doomed, doomed) = (*doomed == Some(key.clone()), doomed.setter());
        let confirm = change(Change::Erase(key.clone()));
        // The second press of a double click confirms nothing.
        let confirm = move |event: MouseEvent| _ = (event.detail() < 2).then(|| confirm.emit(event));
        html! {
            if is_doomed {
                <button class="small danger" onclick={confirm}>{"Erase for good"}</button>
                <button class="small" onclick={move |_| doomed.set(None)}>{"Keep"}</button>
            } else {
                <button class="small" onclick={move |_| doomed.set(Some(key.clone()))}>{label}</button>
            }
        }
    };
    let is_taken = listed.iter().any(|each| each.name.as_deref() == Some(name.trim()));
    let save = change(Change::SaveAs(name.trim().to_owned()));
    html! {
        <Card title="In this browser" tools={erase("Erase everything stored", None)}
            note="The page comes back as you left it. Give your work a name to keep a copy that later changes leave alone.">
            <form class="fields" onsubmit={|event: SubmitEvent| event.prevent_default()}>
                <Field label="Name" value={name.clone()} on={on_name} />
                <button class="primary" type="submit" onclick={save}>{if is_taken { "Replace in this browser" } else { "Save in this browser" }}</button>
            </form>
            if !is_persistent && (!cx.work().is_blank() || !listed.is_empty()) {
                <p class="callout warn">
                    {"This browser has not promised to keep what is stored: Safari erases it after seven days without a visit, \
                      and others when the disk runs short. To be safe, download the workspace."}
                </p>
            }
            <Failure problems={found.problems.clone()} />
            if !listed.is_empty() {
                <div class="list">
                    for each in listed {
                        <Offer key={each.key.clone()} title={title_of(each)} about={about(each)}>
                            <button class="small" onclick={change(Change::Open(each.key.clone()))}>{"Open"}</button>
                            {erase("Erase", Some(each.key.clone()))}
                        </Offer>
                    }
                </div>
            }
        </Card>
    }
}

/// Work without a name goes by its index and files.
fn title_of(listed: &Listed) -> String {
    let files = match &listed.files[..] {
        [] => "the invented sample".to_owned(),
        [only] => only.clone(),
        [first, rest @ ..] => format!("{first} and {} more", rest.len()),
    };
    listed.name.clone().unwrap_or(format!("{} on {files}", listed.index.as_deref().unwrap_or("Own rules")))
}

fn about(listed: &Listed) -> String {
    let files =
        if listed.files.is_empty() { "invented sample".to_owned() } else { counted(listed.files.len(), "file") };
    let place = if listed.is_open_elsewhere { " · open in another tab" } else { "" };
    format!("{} · {} · {files}{place}", listed.time, listed.index.as_deref().unwrap_or("own rules"))
}

enum Change {
    SaveAs(String),
    Open(String),
    /// One record, or all.
    Erase(Option<String>),
}

impl Change {
    async fn apply(&self, cx: &Context, store: &Store) -> Reply<String> {
        match self {
            Change::SaveAs(name) if name.is_empty() || name.chars().count() > LONGEST_NAME => {
                Err(Notice::error(Code::InvalidOption, format!("Give it a name of 1 to {LONGEST_NAME} characters."))
                    .into())
            }
            Change::SaveAs(name) => match store.save_as(name, &cx.state.as_seen()).await {
                Ok(_) => Ok(format!("Saved as {name}.")),
                Err(mut refusal) => {
                    refusal
                        .problems
                        .iter_mut()
                        .for_each(|why| why.message = format!("{name} was not saved. {}", why.message));
                    Err(refusal)
                }
            },
            Change::Open(key) => {
                saving::open_work(cx, Some(store), store.read(key).await?).await;
                Ok(String::new())
            }
            Change::Erase(Some(key)) => settled(store.erase(Some(key.clone()))).await.map(|_| "Erased.".to_owned()),
            Change::Erase(None) => {
                settled(store.erase(None)).await?;
                cx.state.dispatch(Action::All(vec![
                    Action::OpenWork(Rc::<state::Saved>::default()),
                    Action::Open(View::Saved),
                ]));
                Ok("Everything that Rollbook stored in this browser is erased.".to_owned())
            }
        }
    }
}
