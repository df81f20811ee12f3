//! Continues the index from a published level, so that nobody needs prices back to its base date.

use crate::js::{self, Arg};
use crate::state::ViewProps;
use crate::widgets::{block, button, card, date_field, group, live_field, nothing, use_task, when};
use yew::prelude::*;

#[component]
pub fn Anchor(ViewProps { cx }: &ViewProps) -> Html {
    let task = use_task();
    let Some(run) = cx.run() else { return nothing() };
    let date = cx.choice("anchor.date").parse().unwrap_or(run.period.from);
    let input = |label: &str, kind, name: &str, hint| {
        let name = format!("anchor.{name}");
        live_field(label, kind, cx.choice(&name), hint, cx.choose(&name))
    };
    let levels = run.summary.levels.iter().map(|(name, _)| input(name.label(), "number", name.key(), ""));
    let weights =
        input("Weights really held, in percent", "text", "weights", "Optional: EUA-2023-12 60, EUA-2024-12 40");
    let start = task.action(js::tool("anchorAt").arg(&cx.host).arg(Arg::from(date)).arg(cx.choices("anchor.")));
    let undo = button("Start from the base level again", "", cx.action(|settings| settings.inputs.anchor = None));
    let fields = vec![
        date_field("Published on", Some(date), cx.choose("anchor.date")),
        group(levels.collect()),
        block("grow", vec![weights]),
    ];
    let buttons =
        vec![button("Continue from these levels", "primary", start), when(cx.settings.inputs.anchor.is_some(), undo)];
    let note = "Prices are then needed only from that day. A series without a level is left out, and weights serve only \
                outside a roll.";
    let body = group(vec![block("fields", fields), block("row", buttons), task.report()]);
    card("Continue from a published level", note, nothing(), body)
}
