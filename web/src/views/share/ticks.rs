//! The list of all that goes with a link, a page or an embed.

use crate::saving::Item;
use crate::state::Saved;
use crate::views::prelude::*;

/// The `offered` items of `saved` that are ticked, and their list. Until the sender says otherwise, those are ticked that
/// the levels need or that are `usual`. `fixed` is what goes in any case and is no item.
#[hook]
pub fn use_ticks(
    label: &'static str,
    saved: &Saved,
    fixed: Vec<String>,
    offered: Vec<Item>,
    usual: &dyn Fn(&Item) -> bool,
) -> (Vec<Item>, Html) {
    let said = use_state(Vec::<(Item, bool)>::new);
    let is_ticked = |item: &Item| {
        let own = said.iter().rfind(|(known, _)| known == item).map(|(_, is_on)| *is_on);
        item.is_needed() || own.unwrap_or_else(|| usual(item))
    };
    let tick = |item: &Item| {
        let (said, own) = (said.clone(), item.clone());
        let on = move |is_on| said.set(said.iter().cloned().chain([(own.clone(), is_on)]).collect());
        html! { <Check label={item.words(saved)} checked={is_ticked(item)} disabled={item.is_needed()} {on} /> }
    };
    let list = html! {
        <div class="sent" role="group" aria-label={label}>
            for label in fixed {
                <Check {label} checked=true disabled=true on={Callback::noop()} />
            }
            {for offered.iter().map(tick)}
        </div>
    };
    (offered.iter().filter(|item| is_ticked(item)).cloned().collect(), list)
}
