//! The chart of levels.

use crate::state::PeriodStart;
use crate::views::prelude::*;
use rollbook::report::{Period, SeriesName};

/// The chosen series over the whole run: the headline at first on the page, and all in an element.
fn shown_series(cx: &Context) -> Vec<SeriesName> {
    let Some(run) = cx.run() else { return Vec::new() };
    let mut chosen = cx.viewing().series.clone();
    // On the page, a choice that this index lacks would leave no chart.
    chosen.retain(|series| cx.is_embedded || run.summary.levels.get(*series).is_some());
    let is_shown = |series: &SeriesName| match chosen.is_empty() {
        true => cx.is_embedded || *series == run.summary.headline,
        false => chosen.contains(series),
    };
    let mut shown: Vec<_> = run.summary.levels.iter().map(|(series, _)| series).filter(is_shown).collect();
    // The headline comes first, and so keeps its colour.
    shown.reverse();
    shown
}

/// The chosen series over the whole run.
pub fn levels_data(cx: &Context) -> Rc<ChartData> {
    let Some((run, window)) = cx.window() else { return Rc::default() };
    let levels = cx.shown_levels(run, window);
    let line = |series: SeriesName| Some(Line::of(series.label(), levels.get(series)?));
    let overlaid = cx.shown_overlaid(run, window).map(|levels| Line::of(Context::OVERLAID, &levels));
    ChartData::new(&run.summary.dates, overlaid.into_iter().chain(shown_series(cx).into_iter().filter_map(line)))
}

/// Makes what is dragged across a chart the period.
pub fn on_period(cx: &Context) -> Callback<Option<Period>> {
    cx.set_period(|period, days: Option<Period>| {
        period.from = days.map(|days| PeriodStart::Day(days.from)).unwrap_or_default();
        period.to = days.map(|days| days.to);
    })
}

/// Moves the chosen day within the period.
pub fn on_step(cx: &Context) -> Callback<isize> {
    let page = cx.clone();
    cx.with(move |by| {
        let days = page.window().map(|(run, window)| run.summary.dates[window.places()].to_vec());
        Action::StepDay(by, days.unwrap_or_default())
    })
}

#[component]
pub fn LevelsChart() -> Html {
    let cx = use_page();
    let Some((run, window)) = cx.window() else { return html! {} };
    let shown = shown_series(&cx);
    if shown.is_empty() {
        return html! { <p class="muted">{"This index has none of the series that were asked for."}</p> };
    }
    let switch = |series: SeriesName| {
        let kept = run.summary.levels.iter().filter(|(other, _)| shown.contains(other) != (*other == series));
        let kept: Vec<SeriesName> = kept.map(|(other, _)| other).collect();
        let action = Action::look(move |viewing| viewing.series.clone_from(&kept));
        html! { <Check label={series.label()} checked={shown.contains(&series)} on={cx.on(action)} /> }
    };
    let all: Vec<_> = run.summary.levels.iter().map(|(series, _)| series).collect();
    let tools = html! {
        <>
            if all.len() > 1 && !cx.is_embedded {
                {for all.into_iter().rev().map(switch)}
            }
            <Check label="Log scale" checked={cx.viewing().log_scale} on={cx.look(|viewing, is_on| viewing.log_scale = is_on)} />
            if !run.summary.rolls.is_empty() {
                <Key entries={vec![("tone-shade", "Rolls")]} />
            }
        </>
    };
    html! {
        <Card title={if cx.is_rebased() { "Levels, rebased to 100" } else { "Levels" }} {tools}>
            <Chart label="Levels" data={levels_data(&cx)} log={cx.viewing().log_scale} shaded={run.summary.rolls.clone()}
                watermark={cx.watermark()} group="run" day={cx.day()} period={window.period}
                on_day={cx.with(|day| Action::ChooseDay(Some(day)))} on_step={on_step(&cx)} on_period={on_period(&cx)} />
        </Card>
    }
}
