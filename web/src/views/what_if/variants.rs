//! The variants side by side.

use super::change::changes_list;
use super::compared::{difference, exposure, figures_grid, growth, remarks, use_compared};
use crate::state::{Design, DocumentOf, IndexWork};
use crate::views::overview::on_period;
use crate::views::prelude::*;
use rollbook_analysis::variants::ComparedVariant;

#[derive(PartialEq, Properties)]
pub struct PickerProps {
    pub label: &'static str,
    pub chosen: Option<Design>,
    /// Is given a variant's name, or none for the index.
    pub on: Callback<Option<String>>,
}

/// A choice between the index and its variants, if it has any.
#[component]
pub fn DesignPicker(PickerProps { label, chosen, on }: &PickerProps) -> Html {
    let designs = use_page().own().designs();
    let all = [(None, "The index as it is")]
        .into_iter()
        .chain(designs.iter().map(|design| (Some(design.name.clone()), &*design.name)));
    html! {
        if !designs.is_empty() {
            {Pick::new(all, chosen.as_ref().map(|design| design.name.clone())).select(*label, on.clone())}
        }
    }
}

#[component]
pub fn Variants() -> Html {
    let cx = use_page();
    let designs = cx.own().designs();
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
    let name = &design.name;
    let act = |label, change: fn(&mut IndexWork, &String)| {
        let name = name.clone();
        Action::edit(label, move |own| change(own, &name))
    };
    let edit =
        Action::All(vec![act("opening the variant", |own, name| own.edit_variant(name)), Action::Open(View::Change)]);
    let subject = act("the factsheet's subject", |own, name| own.document.of = DocumentOf::Variant(name.clone()));
    let document = Action::All(vec![subject, Action::Open(View::Factsheet)]);
    let remove = act("removing the variant", |own, name| own.remove_variant(name));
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
