//! Adding a market to the draft, and taking one out.

use super::change::set_rules;
use crate::views::prelude::*;
use rollbook_protocol::Reply;
use serde_json::{Value, json};
use yew::UseStateHandle;

const LOT_SIZE: Expected = Expected::AboveZero(NumberKind::Amount);
const SHARE: Expected = Expected::AboveZero(NumberKind::Percent);

/// The market to add, as far as its form is filled in.
#[derive(Clone, Default)]
struct Form {
    /// The code of a known market; or [`ANOTHER`], of which the rest is asked.
    choice: String,
    code: String,
    currency: String,
    unit: String,
    lot_size: Typed,
    share: Typed,
}

const ANOTHER: &str = "own";

impl Form {
    /// As `AddMarket` takes it.
    fn market(&self) -> Value {
        let given = |text: &str| Some(text.trim().to_owned()).filter(|text| !text.is_empty());
        let percent = self.share.for_engine(SHARE);
        if self.choice != ANOTHER {
            return json!({ "id": self.choice, "percent": percent });
        }
        json!({
            "id": self.code.trim(),
            "currency": given(&self.currency.to_uppercase()),
            "unit": given(&self.unit),
            "lotSize": self.lot_size.for_engine(LOT_SIZE),
            "percent": percent,
        })
    }
}

fn setter<T: 'static>(form: &UseStateHandle<Form>, place: fn(&mut Form) -> &mut T) -> Callback<T> {
    let form = form.clone();
    Callback::from(move |value| {
        let mut next = (*form).clone();
        *place(&mut next) = value;
        form.set(next);
    })
}

#[derive(PartialEq, Properties)]
pub struct MarketsProps {
    pub draft: Rc<Value>,
    pub original: Rc<Value>,
}

fn adopt(cx: &Context, edited: Json<Value>, original: &Value) -> Reply<String> {
    cx.state.dispatch(set_rules(
        "the change of markets",
        &serde_json::from_str(&edited.text).unwrap_or_default(),
        original,
    ));
    Ok(String::new())
}

#[component]
pub fn Markets(MarketsProps { draft, original }: &MarketsProps) -> Html {
    let (cx, form) = (use_page(), use_state(Form::default));
    let known = use_answer(&cx.engine, Some(request::KnownMarkets {})).value.unwrap_or_default();
    // The draft need not be valid.
    let (markets, weighting) = (&draft["family"]["futures"]["markets"], &draft["family"]["futures"]["weighting"]);
    let held: Vec<&str> = markets.as_array().into_iter().flatten().filter_map(|market| market["id"].as_str()).collect();
    if held.is_empty() {
        return html! {};
    }
    let remove = |id: &str| {
        let (request, original) =
            (request::RemoveMarket { definition: Json::of(&**draft), id: id.to_owned() }, original.clone());
        cx.task(async move |cx| adopt(cx, cx.engine.ask(request.clone()).await?, &original))
    };
    let (request, original, clear) = (
        request::AddMarket { definition: Json::of(&**draft), market: Json::from_text(form.market().to_string()) },
        original.clone(),
        form.setter(),
    );
    let add = cx.task(async move |cx| {
        let edited = cx.engine.ask(request.clone()).await?;
        clear.set(Form::default());
        adopt(cx, edited, &original)
    });
    let offered = known.iter().filter(|(id, _)| !held.contains(&id.as_str()));
    let offered =
        offered.map(|(id, name)| (id.clone(), if name.is_empty() { id.clone() } else { format!("{id}, {name}") }));
    let offered = [choices([("", "None")]), offered.collect(), choices([(ANOTHER, "Another market…")])].concat();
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
                    <Select label="Market to add" choices={offered} chosen={form.choice.clone()} on={setter(&form, |form| &mut form.choice)} />
                    if form.choice == ANOTHER {
                        <Field label="Code" placeholder="NZU" value={form.code.clone()} on={setter(&form, |form| &mut form.code)} />
                        <Field label="Its currency" placeholder="USD" value={form.currency.clone()} on={setter(&form, |form| &mut form.currency)} />
                        <Field label="Unit" placeholder="t" value={form.unit.clone()} on={setter(&form, |form| &mut form.unit)} />
                        <NumberField label="Units in a lot" expected={LOT_SIZE} placeholder="1000" value={form.lot_size.clone()} on={setter(&form, |form| &mut form.lot_size)} />
                    }
                    if !form.choice.is_empty() {
                        <NumberField label={share} expected={SHARE} placeholder="10" value={form.share.clone()} on={setter(&form, |form| &mut form.share)} />
                        <div class="whole"><Button class="small primary" onclick={add}>{"Add the market"}</Button></div>
                    }
                </div>
            }
        </fieldset>
    }
}
