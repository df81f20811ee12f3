//! The variants side by side.

use super::change::changes_list;
use super::compared::{difference, exposure, figures_grid, growth, remarks, use_compared};
use crate::state::Design;
use crate::views::overview::on_period;
use crate::views::prelude::*;
use rollbook_analysis::variants::ComparedVariant;

/// The value of a choice of design that stands for the original. No variant's name has a line break.
const ORIGINAL: &str = "\n";

/// The variant that the choice `name` holds. Without a choice it is the latest, if the view `prefers_variant`.
pub fn chosen_design(cx: &Context, name: &str, prefers_variant: bool) -> Option<Design> {
    let (mut designs, chosen) = (cx.settings().designs(), cx.choice(name));
    match designs.iter().position(|design| design.name == chosen) {
        Some(at) => Some(designs.swap_remove(at)),
        None => designs.pop().filter(|_| prefers_variant && chosen != ORIGINAL),
    }
}

#[derive(PartialEq, Properties)]
pub struct PickerProps {
    pub label: &'static str,
    /// The choice that it sets.
    pub name: &'static str,
    pub chosen: Option<Design>,
}

/// A choice between the index and its variants, if it has any.
#[component]
pub fn DesignPicker(&PickerProps { label, name, ref chosen }: &PickerProps) -> Html {
    let cx = use_page();
    let designs = cx.settings().designs();
    let all = [(ORIGINAL, "The index as it is")]
        .into_iter()
        .chain(designs.iter().map(|design| (&*design.name, &*design.name)));
    html! {
        if !designs.is_empty() {
            <Select {label} choices={choices(all)} chosen={chosen.as_ref().map_or(ORIGINAL, |design| &design.name).to_owned()} on={cx.choose(name)} />
        }
    }
}

#[component]
pub fn Variants() -> Html {
    let cx = use_page();
    let designs = cx.settings().designs();
    let answer = use_compared(&cx, designs.clone());
    let design = html! { <button class="small primary" onclick={cx.on(Action::Open(View::Change))}>{"Design a variant"}</button> };
    if designs.is_empty() {
        return html! {
            <Card note="There are no variants yet. Change a rule, add a market or lay an overlay on the index, and keep it under a name.">
                if !cx.is_embedded {
                    <div class="row">{design}</div>
                }
            </Card>
        };
    }
    let found = answer.value.as_deref();
    let outcome = |design: &Design| found?.comparison.variants.iter().find(|variant| variant.name == design.name);
    html! {
        <>
            <Failure problems={answer.problems.clone()} />
            if let Some(found) = found {
                <Card title={format!("From 100 on {}", found.comparison.period.from)} tools={if cx.is_embedded { html! {} } else { design }}
                    note="These are backtests: the variants were designed with these prices known.">
                    for note in &found.comparison.notes {
                        <p class="callout" role="status">{note}</p>
                    }
                    <Chart label="The original and its variants" data={growth(&found.comparison.dates, found.each())} group="variants"
                        watermark={cx.watermark()} period={found.comparison.period} on_period={on_period(&cx)} />
                    {exposure(found, "variants")}
                    {figures_grid(found.each())}
                </Card>
            }
            if !cx.is_embedded {
                <div class="pair">{for designs.iter().map(|design| card(&cx, design, outcome(design)))}</div>
            }
        </>
    }
}

fn card(cx: &Context, design: &Design, outcome: Option<&ComparedVariant>) -> Html {
    let (name, all) = (&design.name, cx.settings().designs());
    let others: Vec<Design> = cx.settings().kept().into_iter().filter(|other| other.name != *name).collect();
    let clear = (cx.settings().draft().name == *name).then(|| Action::set_draft(&Design::default()));
    // Whatever was being worked on is kept, so that opening another loses nothing.
    let edit = Action::All(vec![Action::set_kept(&all), Action::set_draft(design), Action::Open(View::Change)]);
    let document = Action::All(vec![Action::choose("document.of", name), Action::Open(View::Factsheet)]);
    let remove = Action::All([Action::set_kept(&others)].into_iter().chain(clear).collect());
    let tools = html! {
        for (label, action) in [("Edit", edit), ("Document", document), ("Remove", remove)] {
            <button class="small" aria-label={format!("{label} {name}")} onclick={cx.on(action)}>{label}</button>
        }
    };
    html! {
        <Card title={name.clone()} {tools}>
            if let Some(variant) = outcome {
                {changes_list(&variant.changes)}
                if let Some(words) = &variant.overlay {
                    <p class="muted">{words}</p>
                }
                {remarks(cx, variant)}
                {difference(variant)}
            }
        </Card>
    }
}
