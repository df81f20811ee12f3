//! The form of the draft's overlay, and a day of an overlaid series.

use crate::browser;
use crate::views::overview::DayPicker;
use crate::views::performance::formulas;
use crate::views::prelude::*;
use rollbook::Notice;
use rollbook_analysis::rules::plain_message;
use rollbook_protocol::{OverlayDayQuery, OverlayExportOptions, RunRecipe};
use serde_json::Value;

const CURRENCIES: [&str; 6] = ["USD", "EUR", "GBP", "CHF", "JPY", "CAD"];
/// The fields that are numbers, each with its label and what holds without it.
pub const NUMBERS: [(&str, &str, &str); 4] = [
    ("leverage", "Leverage", "1"),
    ("volatility", "Volatility target, %", "None"),
    ("cap", "Most exposure, %", "100"),
    ("fee", "Fee, % a year", "None"),
];

#[derive(PartialEq, Properties)]
pub struct FormProps {
    pub problems: Vec<Notice>,
}

#[component]
pub fn OverlayForm(FormProps { problems }: &FormProps) -> Html {
    let cx = use_page();
    let (overlay, own) =
        (cx.settings().draft().overlay, cx.run().map(|run| run.summary.index.currency.to_string()).unwrap_or_default());
    let text = |name: &str| overlay.get(name).and_then(Value::as_str).unwrap_or_default().to_owned();
    let set = |name: &'static str| {
        let overlay = overlay.clone();
        cx.with(move |value: Value| {
            let mut overlay = overlay.clone();
            overlay.insert(name.to_owned(), value);
            overlay.retain(|_, value| *value != "" && *value != false);
            // A hedge goes with its currency.
            if !overlay.contains_key("currency") {
                overlay.remove("hedged");
            }
            Action::set_overlay(&overlay)
        })
    };
    let number = |(name, label, placeholder): (&'static str, &'static str, &'static str)| {
        let problem = problems
            .iter()
            .find(|problem| problem.path.as_deref().is_some_and(|path| path.trim_start_matches("overlay.") == name));
        let on = set(name).reform(|typed: String| typed.trim().trim_end_matches('%').trim().replace(',', ".").into());
        html! {
            <div class={overlay.contains_key(name).then_some("changed")}>
                <Field {label} {placeholder} live=true value={text(name)} {on} error={problem.map(|problem| AttrValue::from(plain_message(problem)))} />
            </div>
        }
    };
    let others = CURRENCIES.into_iter().filter(|code| *code != own).map(|code| (code, code));
    html! {
        <fieldset>
            <legend>{"Overlay"}</legend>
            <div class="rule-fields">
                {for NUMBERS.into_iter().filter(|(name, ..)| *name != "cap" || overlay.contains_key("volatility") || overlay.contains_key("cap")).map(number)}
                <div class={overlay.contains_key("currency").then_some("changed")}>
                    <Select label="In the currency" choices={choices([("", own.as_str())].into_iter().chain(others))} chosen={text("currency")}
                        on={set("currency").reform(Value::String)} />
                </div>
                if overlay.contains_key("currency") {
                    <div class="whole"><Check label="Hedged each month" checked={overlay.contains_key("hedged")} on={set("hedged").reform(Value::Bool)} /></div>
                }
            </div>
        </fieldset>
    }
}

#[derive(PartialEq, Properties)]
pub struct DayProps {
    pub run: RunRecipe,
    /// As JSON, which the engine has accepted.
    pub overlay: String,
}

#[component]
pub fn OverlaidDay(DayProps { run, overlay }: &DayProps) -> Html {
    let (cx, overlay) = (use_page(), serde_json::from_str::<rollbook::report::Overlay>(overlay).unwrap_or_default());
    let query = |date| Json::of(&OverlayDayQuery { overlay: overlay.clone(), date });
    let answer =
        use_answer(&cx.engine, cx.day().map(|date| request::ExplainOverlay { run: run.clone(), query: query(date) }));
    let options = OverlayExportOptions { overlay, format: None, sample: Some(cx.calculation.is_invented) };
    let export = request::ExportOverlay { run: run.clone(), query: Json::of(&options) };
    let onclick =
        cx.task(async move |cx| cx.engine.ask(export.clone()).await.map(|file| browser::save(&file.name, file.data)));
    let step = |(name, size): (&str, f64)| (Html::from(name), size, format::basis_points(Num::from_f64(size)));
    html! {
        <>
            <div class="row spread"><div class="row"><DayPicker /></div><button class="small" {onclick}>{"Download its levels"}</button></div>
            <Failure problems={answer.problems} />
            if let Some(day) = answer.value {
                <Waterfall total={step(("The day's return", day.day_return))}
                    steps={[("The index", day.index), ("Cash", day.cash), ("Currency", day.currency), ("Hedge", day.hedge), ("Fee", day.fee)]
                        .into_iter().filter(|(_, size)| *size != 0.0).map(step).collect::<Vec<_>>()} />
                {formulas(&day.formulas, &[])}
            }
        </>
    }
}
