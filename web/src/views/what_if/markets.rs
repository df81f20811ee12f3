//! Adding a market to the draft, and taking one out.

use crate::state::{DRAFT, Rules};
use crate::views::prelude::*;
use indexmap::IndexMap;
use rollbook_protocol::Reply;
use serde_json::Value;

/// What is asked of a market that Rollbook does not know: each field, its label and an example.
const OWN_TERMS: [(&str, &str, &str); 4] = [
    ("id", "Code", "NZU"),
    ("currency", "Its currency", "USD"),
    ("unit", "Unit", "t"),
    ("lotSize", "Units in a lot", "1000"),
];

#[derive(PartialEq, Properties)]
pub struct MarketsProps {
    pub draft: Rc<Value>,
    pub original: Rc<Value>,
}

fn adopt(cx: &Context, edited: Json<Value>, original: &Value) -> Reply<String> {
    let is_original = serde_json::from_str::<Value>(&edited.text).is_ok_and(|edited| edited == *original);
    cx.state.dispatch(Action::choose(DRAFT, if is_original { "" } else { &edited.text }));
    Ok(String::new())
}

#[component]
pub fn Markets(MarketsProps { draft, original }: &MarketsProps) -> Html {
    let (cx, typed) = (use_page(), use_state(IndexMap::<&str, String>::new));
    let known = use_answer(&cx.engine, Some(request::KnownMarkets {})).value.unwrap_or_default();
    let (held, weighting) = (Rules::markets_of(draft), &draft["family"]["futures"]["weighting"]);
    if held.is_empty() {
        return html! {};
    }
    let text = |name: &str| typed.get(name).cloned().unwrap_or_default();
    let set = |name: &'static str| {
        let typed = typed.clone();
        Callback::from(move |text| typed.set((*typed).clone().into_iter().chain([(name, text)]).collect()))
    };
    let remove = |id: &str| {
        let (request, original) =
            (request::RemoveMarket { definition: Json::of(&**draft), id: id.to_owned() }, original.clone());
        cx.task(async move |cx| adopt(cx, cx.engine.ask(request.clone()).await?, &original))
    };
    let choice = text("known");
    let fields = if choice == "own" {
        OWN_TERMS.map(|(name, ..)| (name, text(name))).to_vec()
    } else {
        vec![("id", choice.clone())]
    };
    let fields = fields
        .into_iter()
        .chain([("percent", text("percent"))])
        .filter(|(name, text)| *name == "id" || !text.trim().is_empty());
    let market = Value::from_iter(fields.map(|(name, text)| {
        (name, if name == "currency" { text.trim().to_uppercase() } else { text.trim().to_owned() })
    }));
    let (request, original, clear) = (
        request::AddMarket { definition: Json::of(&**draft), market: Json::from_text(market.to_string()) },
        original.clone(),
        typed.setter(),
    );
    let add = cx.task(async move |cx| {
        let edited = cx.engine.ask(request.clone()).await?;
        clear.set(IndexMap::new());
        adopt(cx, edited, &original)
    });
    let offered = known.iter().filter(|(id, _)| !held.contains(&id.as_str()));
    let offered =
        offered.map(|(id, name)| (id.clone(), if name.is_empty() { id.clone() } else { format!("{id}, {name}") }));
    let offered = [choices([("", "None")]), offered.collect(), choices([("own", "Another market…")])].concat();
    let share = if weighting["targets"]["from"]["volume"].is_object() { "Its cap, %" } else { "Its weight, %" };
    html! {
        <fieldset>
            <legend>{"Markets"}</legend>
            <div class="row chips">
                for id in held.iter().copied() {
                    <button class="small" aria-label={format!("Remove {id}")} disabled={held.len() == 1} onclick={remove(id)}>{id}{" ×"}</button>
                }
            </div>
            if !weighting["loads"].is_object() {
                <div class="rule-fields">
                    <Select label="Market to add" choices={offered} chosen={choice.clone()} on={set("known")} />
                    for (name, label, placeholder) in OWN_TERMS.into_iter().filter(|_| choice == "own") {
                        <Field {label} {placeholder} live=true value={text(name)} on={set(name)} />
                    }
                    if !choice.is_empty() {
                        <Field label={share} placeholder="10" live=true value={text("percent")} on={set("percent")} />
                        <div class="whole"><button class="small primary" onclick={add}>{"Add the market"}</button></div>
                    }
                </div>
            }
        </fieldset>
    }
}
