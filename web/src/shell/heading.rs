//! The index's name, what its figures are and are not, and the period.

use crate::state::Context;
use crate::widgets::{badge, block, button, date_field, group, live_field, muted, text, when};
use rollbook::counted;
use rollbook::report::IndexInfo;
use yew::prelude::*;

pub fn heading(cx: &Context, indices: &[IndexInfo]) -> Html {
    let (outcome, inputs) = (&cx.outcome, &cx.outcome.inputs);
    let built_in = indices.iter().find(|index| index.id == inputs.index && inputs.definition.is_none());
    let index = cx.run().map(|run| &run.summary.index).or(built_in);
    let source = if outcome.is_invented() {
        group(vec![badge("Invented sample data", "warn"), muted("Drop your own files anywhere to replace it.")])
    } else {
        let unused = cx.run().map_or(0, |run| run.summary.unused_files.len());
        let unused = if unused > 0 { format!(", {unused} not used by this index") } else { String::new() };
        button(&format!("From your {}{unused}", counted(inputs.files.len(), "file")), "link", cx.open("files"))
    };
    let currency = index.map(|index| badge(&index.currency.to_string(), "")).unwrap_or_default();
    let name = text("h1", "", index.map_or("Custom index", |index| &index.name));
    let anchored = when(inputs.anchor.is_some(), badge("Continued from a given level", ""));
    let marks = block("row", vec![badge("Unofficial", ""), currency, anchored, source]);
    block("row spread title", vec![block("", vec![name, marks]), period(cx)])
}

/// The start, end and base level. Those that the user has not set show what the run chose.
fn period(cx: &Context) -> Html {
    let (inputs, run) = (&cx.settings.inputs, cx.run().map(|run| run.period));
    let start = cx.setter(|settings, text| (settings.inputs.start, settings.inputs.anchor) = (text.parse().ok(), None));
    let end = cx.setter(|settings, text| settings.inputs.end = text.parse().ok());
    let base = cx.setter(|settings, text| {
        (settings.inputs.base_level, settings.inputs.anchor) = (Some(text).filter(|text| !text.is_empty()), None);
    });
    let is_set =
        inputs.start.is_some() || inputs.end.is_some() || inputs.base_level.is_some() || inputs.anchor.is_some();
    let reset = cx.action(|settings| {
        (settings.inputs.start, settings.inputs.end, settings.inputs.base_level) = (None, None, None);
        settings.inputs.anchor = None;
    });
    let fields = vec![
        date_field("Start", inputs.start.or(run.map(|run| run.from)), start),
        date_field("End", inputs.end.or(run.map(|run| run.to)), end),
        live_field("Base level", "number", inputs.base_level.as_deref().unwrap_or_default(), "100", base),
        when(is_set, button("Reset", "", reset)),
    ];
    block("fields", fields)
}
