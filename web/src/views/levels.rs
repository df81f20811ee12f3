//! The levels: as headline figures, as a chart and as a table.

use crate::state::{Context, Run};
use crate::widgets::{Cell, Chart, Table, card, check, figure, figures, group, key, nothing, when};
use crate::{format, js};
use yew::prelude::*;

/// The last level of each series.
pub fn headline(cx: &Context) -> Html {
    let Some(run) = cx.run() else { return nothing() };
    let detail = format!("on {}", run.period.to);
    let last = run.summary.levels.iter().filter_map(|(name, levels)| Some((name, *levels.last()?)));
    figures(last.map(|(name, level)| figure(name.label(), &format::number(level, 4), &detail)).collect())
}

/// The chart of levels, with rolls shaded.
pub fn levels_chart(cx: &Context) -> Html {
    let Some(run) = cx.run() else { return nothing() };
    let tools = group(vec![
        when(!run.summary.rolls.is_empty(), key(&[("swatch tone-shade", "Roll periods")])),
        check("Log scale", cx.settings.log_scale, &cx.action(|settings| settings.log_scale ^= true)),
    ]);
    card("Levels", "", tools, chart_of_levels(cx, run).html())
}

pub(super) fn chart_of_levels(cx: &Context, run: &Run) -> Chart {
    Chart {
        label: "Levels".to_owned(),
        dates: js::at(&run.result, "dates"),
        series: js::at(&run.result, "levels"),
        names: run.summary.levels.iter().map(|(name, _)| (name.key(), name.label())).collect(),
        log: cx.settings.log_scale,
        shaded: run.summary.rolls.clone(),
        watermark: cx.watermark(),
        group: "run",
        day: cx.day(),
        on_day: cx.choose_day(),
        ..Chart::default()
    }
}

/// The table of levels.
pub(super) fn view(cx: Context) -> Html {
    let Some(run) = cx.run() else { return nothing() };
    let series: Vec<_> = run.summary.levels.iter().collect();
    let titles: Vec<&str> = std::iter::once("Date").chain(series.iter().map(|(name, _)| name.label())).collect();
    let rows = run.summary.dates.iter().enumerate().map(|(at, date)| {
        let levels = series.iter().map(|(_, levels)| Cell::maybe(levels.get(at).copied(), 4));
        std::iter::once(Cell::text(date)).chain(levels).collect()
    });
    let table = Table::new("Levels by day", &titles, rows.collect()).filter().download(cx.file_name("levels"));
    card("Levels by day", "Shown to four decimals. The download is unrounded.", nothing(), table.html())
}
