//! The form of the draft's overlay, and a day of an overlaid series.

use crate::browser;
use crate::state::OverlayNumber;
use crate::views::overview::DayPicker;
use crate::views::performance::formulas;
use crate::views::prelude::*;
use rollbook::report::OverlayExplanation;
use rollbook::{Notice, read_json};
use rollbook_analysis::rules::plain_message;
use rollbook_figures::{Figure, Unit, marks};
use rollbook_protocol::{OverlayDayQuery, OverlayExportOptions, RunRecipe};

const CURRENCIES: [&str; 6] = ["USD", "EUR", "GBP", "CHF", "JPY", "CAD"];
/// The fields that are numbers, each with its label and what holds without it.
pub const NUMBERS: [(OverlayNumber, &str, &str); 4] = [
    (OverlayNumber::Leverage, "Leverage", "1"),
    (OverlayNumber::Volatility, "Volatility target, %", "None"),
    (OverlayNumber::Cap, "Most exposure, %", "100"),
    (OverlayNumber::Fee, "Fee, % a year", "None"),
];

#[derive(PartialEq, Properties)]
pub struct FormProps {
    pub problems: Vec<Notice>,
}

#[component]
pub fn OverlayForm(FormProps { problems }: &FormProps) -> Html {
    let cx = use_page();
    let (overlay, own) = (cx.own().typed_draft().overlay, cx.run().map(|run| run.summary.index.currency));
    let field = |(number, label, placeholder): (OverlayNumber, &'static str, &'static str)| {
        let (name, value) = (<&str>::from(number), overlay.clone().number(number).clone());
        let is_of_it =
            |problem: &&Notice| problem.path.as_deref().is_some_and(|path| path.trim_start_matches("overlay.") == name);
        let error = problems.iter().find(is_of_it).map(|problem| AttrValue::from(plain_message(problem)));
        let on = cx.edit("the changed overlay", move |own, typed| *own.draft_mut().overlay.number(number) = typed);
        html! {
            <div key={name} class={(!value.is_empty()).then_some("changed")}>
                <NumberField {label} {placeholder} expected={number.expected()} {value} {on} {error} />
            </div>
        }
    };
    let others =
        CURRENCIES.into_iter().map(|code| (code.parse().ok(), code.to_owned())).filter(|(other, _)| *other != own);
    let currencies = [(None, own.map(|own| own.to_string()).unwrap_or_default())].into_iter().chain(others);
    let set_currency = cx.edit("the changed overlay", |own, currency: Option<rollbook::Currency>| {
        let overlay = &mut own.draft_mut().overlay;
        // A hedge goes with its currency.
        (overlay.currency, overlay.hedged) = (currency, overlay.hedged && currency.is_some());
    });
    html! {
        <div class="rule-fields">
            {for NUMBERS.into_iter().map(field)}
            <div class={overlay.currency.is_some().then_some("changed")}>
                {Pick::new(currencies, overlay.currency).select("In the currency", set_currency)}
            </div>
            if overlay.currency.is_some() {
                <div class="whole">
                    <Check label="Hedged each month" checked={overlay.hedged} on={cx.edit("the hedge", |own, is_on| own.draft_mut().overlay.hedged = is_on)} />
                </div>
            }
        </div>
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
    let (cx, overlay) = (use_page(), read_json::<rollbook::report::Overlay>(overlay).unwrap_or_default());
    let query = |date| Json::of(&OverlayDayQuery { overlay: overlay.clone(), date });
    let answer =
        use_answer(&cx.engine, cx.day().map(|date| request::ExplainOverlay { run: run.clone(), query: query(date) }));
    let options = OverlayExportOptions { overlay, format: None, sample: Some(cx.calculation.is_invented) };
    let export = request::ExportOverlay { run: run.clone(), query: Json::of(&options) };
    let onclick =
        cx.task(async move |cx| cx.engine.ask(export.clone()).await.map(|file| browser::save(&file.name, file.data)));
    html! {
        <>
            <div class="row spread"><div class="row"><DayPicker /></div><Button {onclick}>{"Download its levels"}</Button></div>
            <Failure problems={answer.problems} />
            if let Some(day) = answer.value {
                <Drawing id="overlay.day" figure={parts_of(&day)} plain=true />
                {formulas(&day.formulas, &[])}
            }
        </>
    }
}

fn parts_of(day: &OverlayExplanation) -> Figure {
    let parts = [
        ("The index", day.index),
        ("Cash", day.cash),
        ("Currency", day.currency),
        ("Hedge", day.hedge),
        ("Fee", day.fee),
    ];
    let parts = parts.into_iter().filter(|(_, size)| *size != 0.0).map(|(name, size)| (name.to_owned(), 1e4 * size));
    let [whole, index] = [day.day_return, day.index].map(|size| format::basis_points(Num::from_f64(size)));
    let bars = marks::Bars::waterfall(parts, "The day's return", Unit::Level);
    Figure::new(
        format!("The day returned {whole}, of which the index made {index}"),
        "Its parts, in basis points",
        bars,
    )
}
