//! "Check a level": published levels against the run's.

use super::anchor::Anchor;
use crate::format;
use crate::js::{Raw, use_answer};
use crate::state::Context;
use crate::views::level_files::{FilesProps, level_files, use_level_files};
use crate::widgets::{
    Cell, Chart, Table, block, button, card, failure, field, figure, figures, group, muted, nothing, select, text,
    when, with_text,
};
use rollbook::report::{Period, SeriesName};
use rollbook::{Date, Notice, Num, counted};
use serde::Deserialize;
use yew::prelude::*;

/// `Check` of the API, with a chart and the alternatives in words: `web/js/explore/check.ts`.
#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
struct Check {
    series: SeriesName,
    decimals: u32,
    period: Period,
    matches: bool,
    first_break: Option<Date>,
    first_drift: Option<Date>,
    breaks: Vec<Date>,
    diagnosis: Vec<Finding>,
    readings: Readings,
    only_published: Vec<Date>,
    only_ours: Vec<Date>,
    notices: Vec<Notice>,
    chart: Raw,
}

#[derive(Deserialize)]
struct Finding {
    kind: String,
    message: String,
    dates: Vec<Date>,
}

#[derive(Deserialize)]
struct Readings {
    message: String,
    trials: Vec<Trial>,
}

#[derive(Deserialize)]
struct Trial {
    alternatives: Vec<String>,
    fits: bool,
    error: Option<f64>,
}

pub fn view(cx: Context) -> Html {
    html! { <CheckLevel ..FilesProps::of(cx) /> }
}

#[component]
fn CheckLevel(props: &FilesProps) -> Html {
    let (cx, (files, task)) = (&props.cx, use_level_files(props));
    let chosen = files.iter().find(|file| file.name == cx.choice("check.file")).or(files.last());
    let question = chosen
        .filter(|file| file.problems.is_empty())
        .map(|file| cx.tool("checkLevels").about(&props.files).arg(&file.name).arg(cx.choices("check.")));
    let is_asked = question.is_some();
    let answer = use_answer::<Check>(question);

    let names: Vec<_> = files.iter().map(|file| (file.name.clone(), file.name.clone())).collect();
    let own =
        cx.run().into_iter().flat_map(|run| run.summary.levels.iter().map(|(name, _)| (name.key(), name.label())));
    let series = std::iter::once(("", "The one that fits best")).chain(own);
    let series: Vec<_> = series.map(|(key, label)| (key.to_owned(), label.to_owned())).collect();
    let options = vec![
        when(names.len() > 1, select("File", &names, chosen.map_or("", |file| &file.name), cx.choose("check.file"))),
        select("It is our", &series, cx.choice("check.series"), cx.choose("check.series")),
        field("Decimals", "number", cx.choice("check.decimals"), "As found", cx.choose("check.decimals")),
    ];
    let intake = group(vec![
        level_files(cx, "Add published levels", &files, &task),
        when(!files.is_empty(), block("fields", options)),
    ]);
    let verdict = match &answer.value {
        Some(check) => verdict(cx, check),
        None if is_asked && answer.problems.is_empty() => muted("Checking, and trying the alternative readings…"),
        None => failure(&answer.problems),
    };
    let note = "Rollbook has no official levels. If you have, it finds where they part from these, and why.";
    group(vec![card("Check a published level", note, nothing(), intake), verdict, html! { <Anchor cx={cx.clone()} /> }])
}

fn verdict(cx: &Context, check: &Check) -> Html {
    let first = check.first_break.or(check.first_drift);
    let title = first
        .filter(|_| !check.matches)
        .map_or("The levels agree".to_owned(), |day| format!("The levels part on {day}"));
    let explain = cx.setter(|settings, day| (settings.view, settings.day) = ("explain".to_owned(), day.parse().ok()));
    let finding = |finding: &Finding| {
        let link = |day: &Date| button(&day.to_string(), "link", with_text(&explain, &day.to_string()));
        let days = block("row", finding.dates.iter().take(6).map(link).collect());
        let kind = text("h3", "", &format::heading(&finding.kind).replace("Us ", "US "));
        block("reading", vec![kind, block("", vec![text("p", "", &finding.message), days])])
    };
    let lone = |days: &[Date], whose: &str| {
        let words =
            days.first().map(|first| format!("Only {whose} {}, the first being {first}.", counted(days.len(), "day")));
        words.map_or_else(nothing, |words| muted(&words))
    };
    let rounding = format!("beyond rounding to {}", counted(check.decimals as usize, "decimal"));
    let body = group(vec![
        figures(vec![
            figure("Compared with", check.series.label(), &format::period(check.period)),
            figure("Days whose returns differ", &check.breaks.len().to_string(), &rounding),
        ]),
        when(!check.diagnosis.is_empty(), block("list", check.diagnosis.iter().map(finding).collect())),
        Chart::of("Published over ours, in basis points", &check.chart, cx.watermark()).html(),
        lone(&check.only_published, "the published series has"),
        lone(&check.only_ours, "Rollbook has"),
        group(check.notices.iter().take(5).map(|notice| muted(&notice.message)).collect()),
    ]);
    group(vec![card(&title, "", nothing(), body), readings(&check.readings)])
}

fn readings(readings: &Readings) -> Html {
    let rows = readings.trials.iter().map(|trial| {
        let taken = if trial.alternatives.is_empty() {
            "None: Rollbook's own readings".to_owned()
        } else {
            trial.alternatives.join("; ")
        };
        let fit = match trial.error {
            _ if trial.fits => Cell::Badge("Fits".to_owned(), "good"),
            Some(_) => Cell::text(&"No"),
            None => Cell::text(&"Not calculated"),
        };
        vec![Cell::Text(taken), fit, Cell::maybe(trial.error.map(Num::from_f64), 4)]
    });
    let table = Table::new("Readings tried", &["Alternatives taken", "Verdict", "Daily error, bp"], rows.collect());
    card("Which readings fit", "", nothing(), group(vec![text("p", "", &readings.message), table.html()]))
}
