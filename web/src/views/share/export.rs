//! The run's tables and charts as files.

use super::offer;
use crate::js::{self, Arg};
use crate::state::ViewProps;
use crate::widgets::{block, button, card, date_field, group, nothing, segments, set_text, use_task, when};
use yew::prelude::*;

#[component]
pub fn Export(ViewProps { cx }: &ViewProps) -> Html {
    let (tables, pictures, audit) = (use_task(), use_task(), use_task());
    let (grouping, from, to) = (use_state(|| "contract".to_owned()), use_state(String::new), use_state(String::new));
    let Some((run, day)) = cx.run().zip(cx.day()) else { return nothing() };
    let of_bonds = cx.outcome.rule("family.bonds").is_some();
    let sample = ("sample", Arg::from(cx.outcome.is_invented()));
    let save = |method: &str, options: Vec<(&'static str, Arg)>| {
        js::tool("save").arg(&run.result).arg(method).options(options)
    };

    let files = |table: &str, more: Option<(&'static str, Arg)>| {
        let file = |(label, format): (&str, &str)| {
            let options =
                [("table", table.into()), ("format", format.into()), sample.clone()].into_iter().chain(more.clone());
            button(label, "small", tables.action(save("export", options.collect())))
        };
        group([("CSV", "csv"), ("JSON", "json")].map(file).to_vec())
    };
    let groupings = if of_bonds {
        [("contract", "Bond"), ("market", "Issuer")]
    } else {
        [("contract", "Contract"), ("market", "Market")]
    };
    let by = segments("Weights by", &groupings, &grouping, &set_text(&grouping));
    let offers = vec![
        offer("Levels", "Every day's, unrounded.", vec![files("levels", None)]),
        offer(
            "Weights",
            "Shares of the index after each close.",
            vec![by, files("weights", Some(("by", (&*grouping).into())))],
        ),
        offer("Holdings", &format!("On {day}, the chosen day."), vec![files("holdings", Some(("date", day.into())))]),
        offer("Notices", "What was assumed, carried or found odd.", vec![files("notices", None)]),
        offer(
            "Statistics",
            "Each table has its own download.",
            vec![button("Open the statistics", "small", cx.open("statistics"))],
        ),
    ];
    let note = "Each names the version, the options, and the SHA-256 hashes of the definition and of every input.";
    let tables = card("Tables", note, nothing(), group(vec![block("list", offers), tables.report()]));

    let picture = |label, chart: &str| {
        button(label, "small", pictures.action(js::tool("saveRunPicture").arg(&cx.host).arg(chart)))
    };
    let buttons = block("row", vec![picture("Levels as PNG", "levels"), picture("Weights as PNG", "weights")]);
    let note = "1920 by 1080 pixels, with the title, the legend and what the figures are not.";
    let pictures = card("Charts for slides", note, nothing(), group(vec![buttons, pictures.report()]));

    // Three months by default, which opens at once even with eighty contracts.
    let end = to.parse().unwrap_or(run.period.to);
    let start = from.parse().unwrap_or(run.summary.dates[run.position(end.add_months(-3))]);
    let workbook =
        audit.action(save("auditWorkbook", vec![("start", start.into()), ("end", end.into()), sample.clone()]));
    let fields = vec![
        date_field("From", Some(start), set_text(&from)),
        date_field("To", Some(end), set_text(&to)),
        button("Download the workbook", "primary", workbook),
    ];
    let note = "An Excel file whose live formulas take prices and quantities to the levels, so that a reviewer can check them.";
    let audit = card("Audit workbook", note, nothing(), group(vec![block("fields", fields), audit.report()]));
    group(vec![tables, block("pair", vec![pictures, when(!of_bonds, audit)])])
}
