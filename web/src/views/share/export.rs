//! The period's tables and charts as files.

use crate::browser::{self, settled};
use crate::engine::controller;
use crate::views::drawing::{commenting, own_sources};
use crate::views::overview::{levels_figure, weights_query};
use crate::views::prelude::*;
use rollbook::report::Grouping;
use rollbook_analysis::export::{ExportFormat, RunTable};
use rollbook_figures::{Figure, FigureName};
use rollbook_protocol::{AuditQuery, ExportOptions, OverlayExportOptions};
use web_sys::AbortController;

#[component]
pub fn Export() -> Html {
    let (cx, by) = (use_page(), use_state(|| Grouping::Contract));
    let weights =
        use_figure(&cx, None, FigureName::Weights, following(&cx, FigureName::Weights, weights_query(&cx))).value;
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
            let onclick = cx.task(async move |cx| cx.engine.save(request.clone()).await.map(|_| String::new()));
            html! { <Button {onclick}>{label}</Button> }
        };
        Html::from_iter([("CSV", ExportFormat::Csv), ("JSON", ExportFormat::Json)].map(file))
    };
    let pictures = |name: FigureName, figure: Figure| {
        let (figure, file) = (Rc::new(cx.worded(name.into(), figure)), cx.file_stem(name.into()));
        let (own, own_file) = (figure.clone(), file.clone());
        let png = cx.task(async move |cx| {
            let comment = settled(commenting(cx, own_sources).emit(())).await?;
            settled(browser::save_png(&own_file, &own.svg(), &comment)).await.map(|_| String::new())
        });
        html! { <><Button onclick={move |_| browser::save_svg(&file, &figure.svg())}>{"SVG"}</Button><Button onclick={png}>{"PNG"}</Button></> }
    };
    let overlaid = cx.calculation.inputs.overlay.read().map(|overlay| {
        let request = request::ExportOverlay {
            run: run.clone(),
            query: Json::of(&OverlayExportOptions { overlay, format: None, sample }),
        };
        cx.task(async move |cx| cx.engine.ask(request.clone()).await.map(|file| browser::save(&file.name, file.data)))
    });
    let audit = request::AuditWorkbook {
        run: run.clone(),
        query: Json::of(&AuditQuery { start: Some(period.from), end: Some(period.to), sample }),
    };
    let groupings = choices(["contract", "market"].into_iter().zip(if cx.is_of_bonds() {
        ["Bond", "Issuer"]
    } else {
        ["Contract", "Market"]
    }));
    let set_by = by.setter();
    html! {
        <Card title={format!("From {}", format::period(period))}
            note="Each file has the version, the rules and where the index starts, and the name, corrections and SHA-256 hash of every input file. The statistics' own downloads are under Performance.">
            <div class="list">
                <Offer title="Levels" about={if cx.is_rebased() { "Every day's, rebased to 100 and unrounded." } else { "Every day's, unrounded." }}>
                    {files(RunTable::Levels)}{levels_figure(&cx).map(|figure| pictures(FigureName::Levels, figure))}
                </Offer>
                if let Some(onclick) = overlaid {
                    <Offer title="Levels with the overlay" about="Every day's of the whole run, with its exposure."><Button {onclick}>{"CSV"}</Button></Offer>
                }
                <Offer title="Weights" about="Shares of the index after each close.">
                    <Segments label="Weights by" choices={groupings} chosen={format::word(&*by)}
                        on={move |word: String| set_by.set(format::choice(&word).unwrap_or(Grouping::Contract))} />
                    {files(RunTable::Weights)}{weights.map(|figure| pictures(FigureName::Weights, Figure::clone(&figure)))}
                </Offer>
                <Offer title="Holdings" about={format!("On {day}, the chosen day.")}>{files(RunTable::Holdings)}</Offer>
                <Offer title="Notices" about="What was assumed, carried or found odd.">{files(RunTable::Notices)}</Offer>
                if !cx.is_of_bonds() {
                    <Offer title="Audit workbook"
                        about="An Excel file whose live formulas take prices and quantities to the levels, so that a reviewer can check them.">
                        <AuditButton request={audit} />
                    </Offer>
                }
            </div>
        </Card>
    }
}

#[derive(PartialEq, Properties)]
struct AuditProps {
    request: request::AuditWorkbook,
}

/// A long run's workbook takes seconds, so it shows its progress and can be cancelled.
#[component]
fn AuditButton(AuditProps { request }: &AuditProps) -> Html {
    let (cx, work, done) = (use_page(), use_state(|| None::<AbortController>), use_state_eq(|| 0));
    if let Some(controller) = (*work).clone() {
        return html! {
            <>
                <label class="row">{"Writing"}<progress max="100" value={done.to_string()} /></label>
                <button class="small" onclick={move |_| controller.abort()}>{"Cancel"}</button>
            </>
        };
    }
    let request = request.clone();
    let onclick = cx.task(async move |cx| {
        let (controller, tell) = (controller(), done.setter());
        let engine =
            cx.engine.until(&controller).telling(Callback::from(move |share: f64| tell.set((100.0 * share) as u32)));
        done.set(0);
        work.set(Some(controller.clone()));
        let file = engine.ask(request.clone()).await;
        work.set(None);
        if controller.signal().aborted() {
            Ok(String::new())
        } else {
            file.map(|file| browser::save(&file.name, file.data.0))
        }
    });
    html! { <Button {onclick}>{"Download the workbook"}</Button> }
}
