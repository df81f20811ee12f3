//! A factsheet that prints to a page or two.

use crate::format;
use crate::js::{self, use_answer};
use crate::state::{Context, ViewProps};
use crate::views::headline;
use crate::views::statistics::model::{FIGURES, Measured, percent, ratio};
use crate::views::statistics::returns::{by_month, grid};
use crate::widgets::{Action, badge, block, button, card, failure, group, muted, nothing, tag, text, when};
use rollbook::report::Holding;
use yew::prelude::*;

const MOST_HOLDINGS: usize = 6;
const MOST_YEARS: usize = 12;

#[derive(PartialEq, Properties)]
struct PictureProps {
    cx: Context,
    chart: &'static str,
}

/// A chart of a fixed size on a light ground, which paper needs.
#[component]
fn Picture(PictureProps { cx, chart }: &PictureProps) -> Html {
    let canvas = use_node_ref();
    use_effect_with((cx.tool("paintRun").arg(*chart), canvas.clone()), |(call, canvas)| {
        drop(call.clone().arg(canvas).send());
    });
    html! { <canvas ref={canvas} role="img" aria-label={format!("The chart of {chart}")} /> }
}

#[component]
pub fn Factsheet(ViewProps { cx }: &ViewProps) -> Html {
    let measured = use_answer::<Measured>(Some(cx.tool("measureHeadline")));
    let holdings = use_answer::<Vec<Holding>>(cx.run().map(|run| run.call("holdings").arg(run.period.to)));
    let trace = use_answer::<Vec<String>>(Some(cx.tool("traceInBrief"))).value.unwrap_or_default();
    let Some(run) = cx.run() else { return nothing() };
    let series = measured.value.as_ref().and_then(|measured| measured.measures.as_ref()?.series.first());
    let section = |title: &str, body: Html| tag("section", "", vec![text("h3", "", title), body]);

    let figures = series.map_or_else(nothing, |series| {
        let row = |((name, is_share), figure): (&(&str, bool), &(Option<f64>, String))| {
            let value = figure.0.map(if *is_share { percent } else { ratio })?;
            Some(((*name).to_owned(), vec![text("td", "number", &value)]))
        };
        grid("Figures", "Figure", &["Value"], FIGURES.iter().zip(&series.figures).filter_map(row).collect())
    });
    let mut held: Vec<&Holding> = holdings.value.iter().flat_map(|all| all.iter()).collect();
    held.sort_by(|a, b| b.weight.to_f64().total_cmp(&a.weight.to_f64()));
    let row = |each: &&Holding| (each.contract.clone(), vec![text("td", "number", &format::percent(each.weight))]);
    let largest = grid("Largest holdings", "Held", &["Weight"], held.iter().take(MOST_HOLDINGS).map(row).collect());
    let (index, name) = (&run.summary.index, run.summary.headline.label());
    let marks = vec![
        badge("Unofficial", ""),
        when(cx.outcome.is_invented(), badge("Invented sample data", "warn")),
        muted(&format!("In {}, from {}", index.currency, format::period(run.period))),
    ];
    let readings: Vec<&str> = run.summary.readings.iter().map(|reading| reading.title.as_str()).collect();
    let readings =
        format!("Where the publisher's document is silent, Rollbook had to choose: {}.", readings.join("; "));
    let holdings = if held.len() > MOST_HOLDINGS {
        format!("The largest of {} holdings", held.len())
    } else {
        "Holdings".to_owned()
    };
    let sheet = vec![
        block("", vec![text("h2", "", &index.name), block("row", marks)]),
        headline(cx),
        section("Levels", html! { <Picture cx={cx.clone()} chart="levels" /> }),
        section("Weights", html! { <Picture cx={cx.clone()} chart="weights" /> }),
        block("halves", vec![section(name, figures), section(&holdings, largest)]),
        series.map_or_else(nothing, |series| {
            section(&format!("{name} by month (* is a part of the period)"), by_month(series, MOST_YEARS))
        }),
        block(
            "small-print",
            vec![
                when(!run.summary.readings.is_empty(), muted(&readings)),
                group(trace.iter().map(|line| muted(line)).collect()),
            ],
        ),
    ];
    let print = button("Print, or save as PDF", "primary", Action::from(|_| drop(js::tool("print").send())));
    group(vec![card("Factsheet", "", print, failure(&measured.problems)), tag("article", "factsheet", sheet)])
}
