//! The table of levels.

use crate::views::prelude::*;

#[component]
pub fn LevelsTable() -> Html {
    let cx = use_page();
    let Some((run, window)) = cx.window() else { return html! {} };
    let levels = cx.shown_levels(run, window);
    let overlaid = cx.shown_overlaid(run, window);
    let mut columns: Vec<(&str, &[Num])> = levels.iter().map(|(series, all)| (series.label(), &all[..])).collect();
    columns.extend(overlaid.as_ref().map(|all| (Context::OVERLAID, &all[..])));
    let titles: Vec<&str> = ["Date"].into_iter().chain(columns.iter().map(|(title, _)| *title)).collect();
    let row = |at: usize| {
        [Cell::text(run.summary.dates[at])]
            .into_iter()
            .chain(columns.iter().map(|(_, all)| Cell::Number(all[at], 4)))
            .collect()
    };
    let rebased = if cx.is_rebased() { "Rebased to 100, and shown" } else { "Shown" };
    html! {
        <Card note={format!("{rebased} to four decimals. The download is unrounded.")}>
            <Table caption="Levels by day" titles={titles.join("|")} rows={Rc::new(window.places().map(row).collect::<Vec<_>>())}
                download={cx.file_name(if cx.is_rebased() { "levels rebased" } else { "levels" }, "csv")} />
        </Card>
    }
}
