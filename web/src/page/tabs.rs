//! The row of tabs. Each opens on its answer, with its other views folded beneath.

use crate::browser;
use crate::state::{Action, Tab, View, use_page};
use crate::views::{show, warnings};
use crate::widgets::badge;
use rollbook::counted;
use strum::IntoEnumIterator;
use yew::prelude::*;

#[component]
pub fn Tabs() -> Html {
    let (cx, opener) = (use_page(), use_node_ref());
    let offered = |tab: Tab| tab.views().filter(|view| cx.offers(*view)).collect::<Vec<_>>();
    let wanted = cx.viewing().view;
    let open =
        Some(wanted).filter(|view| cx.offers(*view)).or(offered(wanted.tab()).first().copied()).unwrap_or_default();
    // Opening a view folds the one above it, which moves the page.
    use_effect_with((open, opener.clone()), |(_, opener)| browser::reveal(opener));
    let warnings =
        Some(warnings(&cx)).filter(|count| *count > 0).map(|count| badge(&counted(count, "warning"), "warn"));

    let tab = |tab: Tab| {
        let (is_open, first) = (tab == open.tab(), *offered(tab).first()?);
        Some(html! {
            <button key={tab.label()} role="tab" aria-selected={is_open.to_string()} tabindex={if is_open { "0" } else { "-1" }}
                onclick={cx.on(Action::Open(first))}>
                {tab.label()}{warnings.clone().filter(|_| tab == Tab::Data)}
            </button>
        })
    };
    let views = offered(open.tab());
    let no_period = cx.period_problem().filter(|_| open.tab() != Tab::Data && open != View::Saved);
    let section = |view: &View| {
        let is_open = *view == open;
        // The overview is its tab's own name.
        let is_plain = views.len() == 1 || (is_open && open == View::Overview);
        html! {
            <section key={view.title()} class={classes!("view", is_open.then_some("open"))}>
                <h2 class={is_plain.then_some("unseen")} ref={if is_open { opener.clone() } else { NodeRef::default() }}>
                    if is_plain {
                        {view.title()}
                    } else {
                        <button class="opener" aria-expanded={is_open.to_string()} onclick={cx.on(Action::Open(*view))}>
                            <b>{view.title()}</b>{warnings.clone().filter(|_| *view == View::Notices)}
                            <span class="muted">{view.about()}</span>
                        </button>
                    }
                </h2>
                if let Some(problem) = no_period.clone().filter(|_| is_open) {
                    <p class="callout warn">{problem}{" Choose other days above."}</p>
                } else if is_open {
                    <div class="stack">{show(*view)}</div>
                }
            </section>
        }
    };
    html! {
        <>
            <div key="tabs" class="tabs" role="tablist" aria-label="Questions">{for Tab::iter().filter_map(tab)}</div>
            // A view's own state means nothing in another index.
            <div key={cx.calculation.inputs.id.text()} role="tabpanel" aria-label={open.tab().label()}>
                {for views.iter().map(section)}
            </div>
        </>
    }
}
