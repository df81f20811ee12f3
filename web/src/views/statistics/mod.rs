//! Statistics over the index, other indices and the user's own series.

mod chooser;
mod exhibits;
mod frontier;
pub mod model;
pub mod returns;

use super::level_files::{FilesProps, level_files, use_level_files};
use super::share::picture_button;
use crate::js::{Raw, use_answer};
use crate::state::Context;
use crate::widgets::{Chart, Task, block, button, card, date_field, failure, group, muted, nothing, use_task, when};
use model::{Measured, Measures};
use yew::prelude::*;

pub fn view(cx: Context) -> Html {
    html! { <Statistics ..FilesProps::of(cx) /> }
}

/// What the cards share.
struct Sheet<'a> {
    cx: &'a Context,
    measures: &'a Measures,
    /// The answer as JavaScript has it, for exports.
    whole: &'a Raw,
    task: &'a Task,
}

impl Sheet<'_> {
    /// A button that saves one of the API's tables.
    fn export(&self, label: &str, table: &str) -> Html {
        let call = crate::js::tool("saveStatistics").arg(&self.whole.0).arg(table);
        button(label, "small", self.task.action(call))
    }

    fn chart(&self, title: &str, note: &str, table: &str, chart: Chart, tools: Html) -> Html {
        let picture = picture_button(self.cx, self.task, &chart, "PNG", Some(self.whole));
        card(title, note, group(vec![tools, self.export("CSV", table), picture]), chart.html())
    }

    fn charts(&self) -> Html {
        let (cx, measures) = (self.cx, self.measures);
        let chart = |label: &str, table: &Raw, percent| Chart { percent, ..Chart::of(label, table, cx.watermark()) };
        let day = cx.choice("statistics.rebase").parse().ok().or(measures.period.map(|period| period.from));
        let base = date_field("100 on", day, cx.choose("statistics.rebase"));
        let rebased = chart("Rebased to 100", &measures.rebased, false);
        let changes = chart("Year-on-year change", &measures.year_on_year, true);
        let changes = match crate::js::at(&changes.dates, "length").is_truthy() {
            true => self.chart("Year-on-year change", "At each month's end.", "yearOnYear", changes, nothing()),
            false => card("Year-on-year change", "", nothing(), muted("It takes more than twelve whole months.")),
        };
        group(vec![self.chart("Rebased to 100", "", "rebased", rebased, base), changes])
    }
}

#[component]
fn Statistics(props: &FilesProps) -> Html {
    let (cx, (files, intake), task) = (&props.cx, use_level_files(props), use_task());
    let question = cx.tool("measure").about(&props.files).arg(cx.choices("statistics."));
    let answer = use_answer::<Measured>(Some(question));
    let Some(measured) = answer.value else {
        return group(vec![failure(&answer.problems), when(answer.problems.is_empty(), muted("Measuring…"))]);
    };
    let adding = level_files(cx, "Add a benchmark, a fund or a price index", &files, &intake);
    let cards = measured.measures.as_ref().map_or_else(nothing, |measures| {
        let sheet = Sheet { cx, measures, whole: &measured.whole, task: &task };
        group(vec![
            sheet.summary(),
            sheet.charts(),
            block("pair", vec![sheet.correlation(), sheet.attribution()]),
            sheet.frontier(),
            sheet.drawdowns(),
            sheet.returns(),
        ])
    });
    group(vec![chooser::chooser(cx, &measured, adding), failure(&measured.problems), cards, task.report()])
}
