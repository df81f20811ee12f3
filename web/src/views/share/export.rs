//! The period's tables and charts as files.

use super::{Picture, save_picture};
use crate::browser;
use crate::views::overview::{levels_data, use_weights, usual_grouping};
use crate::views::prelude::*;
use rollbook::report::Grouping;
use rollbook_analysis::export::{ExportFormat, RunTable};
use rollbook_protocol::{AuditQuery, ExportOptions};

#[component]
pub fn Export() -> Html {
    let (cx, by) = (use_page(), use_state(|| Grouping::Contract));
    let weights = use_weights(&cx, usual_grouping(&cx), None).value.unwrap_or_default();
    let (Some((_, window)), Some(day), Some(run)) = (cx.window(), cx.day(), cx.recipe()) else { return html! {} };
    let (period, sample, rebase) = (window.period, Some(cx.calculation.is_invented), Some(cx.is_rebased()));
    let files = |table: RunTable| {
        let file = |(label, format): (&str, ExportFormat)| {
            let (date, by) =
                ((table == RunTable::Holdings).then_some(day), (table == RunTable::Weights).then_some(*by));
            let options = ExportOptions {
                table,
                format: Some(format),
                sample,
                date,
                by,
                from: Some(period.from),
                to: Some(period.to),
                rebase,
            };
            let request = request::Export { run: run.clone(), query: Json::of(&options) };
            let onclick = cx.task(async move |cx| {
                cx.engine.ask(request.clone()).await.map(|file| browser::save(&file.name, file.data))
            });
            html! { <button class="small" {onclick}>{label}</button> }
        };
        Html::from_iter([("CSV", ExportFormat::Csv), ("JSON", ExportFormat::Json)].map(file))
    };
    let picture = |title: &str, data: Rc<ChartData>, stacked: bool| {
        let picture = Picture {
            title: title.to_owned(),
            data: data.within(period),
            percent: stacked,
            stacked,
            log: !stacked && cx.settings().log_scale,
        };
        html! { <button class="small" onclick={cx.task(async move |cx| save_picture(cx, &picture, None).await)}>{"PNG"}</button> }
    };
    let audit = request::AuditWorkbook {
        run: run.clone(),
        query: Json::of(&AuditQuery { start: Some(period.from), end: Some(period.to), sample }),
    };
    let audit =
        cx.task(async move |cx| cx.engine.ask(audit.clone()).await.map(|file| browser::save(&file.name, file.data.0)));
    let groupings = choices(["contract", "market"].into_iter().zip(if cx.is_of_bonds() {
        ["Bond", "Issuer"]
    } else {
        ["Contract", "Market"]
    }));
    let set_by = by.setter();
    html! {
        <Card title={format!("From {}", format::period(period))}
            note="Each file names the version, the options, and the SHA-256 hashes of the definition and of every input. The statistics' own downloads are under Performance.">
            <div class="list">
                <Offer title="Levels" about={if cx.is_rebased() { "Every day's, rebased to 100 and unrounded." } else { "Every day's, unrounded." }}>
                    {files(RunTable::Levels)}{picture("Levels", levels_data(&cx), false)}
                </Offer>
                <Offer title="Weights" about="Shares of the index after each close.">
                    <Segments label="Weights by" choices={groupings} chosen={format::word(&*by)}
                        on={move |word: String| set_by.set(format::choice(&word).unwrap_or(Grouping::Contract))} />
                    {files(RunTable::Weights)}{picture("Weights", weights, true)}
                </Offer>
                <Offer title="Holdings" about={format!("On {day}, the chosen day.")}>{files(RunTable::Holdings)}</Offer>
                <Offer title="Notices" about="What was assumed, carried or found odd.">{files(RunTable::Notices)}</Offer>
                if !cx.is_of_bonds() {
                    <Offer title="Audit workbook"
                        about="An Excel file whose live formulas take prices and quantities to the levels, so that a reviewer can check them.">
                        <button class="small" onclick={audit}>{"Download the workbook"}</button>
                    </Offer>
                }
            </div>
        </Card>
    }
}
