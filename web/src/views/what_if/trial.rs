//! A draft of the definition, checked, calculated on the loaded data, and drawn over the original.

use crate::state::{Inputs, Rules};
use crate::views::overview::on_period;
use crate::views::prelude::*;
use rollbook::Notice;
use rollbook::report::Summary;
use rollbook_protocol::RunRecipe;

const SERIES: &str = "change.series";

pub struct Trial {
    /// The JSON that was tried.
    pub draft: String,
    pub is_valid: bool,
    pub problems: Vec<Notice>,
    /// As far as it got.
    run: Option<Summary>,
}

/// Checks `draft`, and if it `calculates` runs it over the days of the original.
#[hook]
pub fn use_trial(cx: &Context, draft: Option<String>, calculates: bool) -> Answer<Trial> {
    let recipe = cx.recipe().zip(cx.run()).zip(draft.clone()).filter(|_| calculates).map(|((original, run), draft)| {
        let (start, end) = (Some(run.period().from), Some(run.period().to));
        let inputs = Inputs { definition: Some(draft), start, end, ..cx.calculation.inputs.clone() };
        RunRecipe { data: original.data, index: inputs.index(), options: inputs.options() }
    });
    use_work(&cx.engine, draft.map(|draft| (draft, recipe)), |engine, (draft, recipe)| async move {
        let checked = Rules::checked(&engine, &Json::from_text(draft.trim().to_owned())).await;
        let is_valid = checked.is_ok();
        let (run, problems) = match (checked, recipe) {
            (Err(refusal), _) => (None, refusal.problems),
            (Ok(_), None) => (None, Vec::new()),
            (Ok(_), Some(run)) => match engine.ask(request::Calculate { run }).await {
                Ok(summary) => (Some(summary), Vec::new()),
                Err(refusal) => (refusal.partial, refusal.problems),
            },
        };
        Ok(Rc::new(Trial { draft, is_valid, problems, run }))
    })
}

/// Both runs on the days that both have, and how far they part. With no `trial` the original stands for both.
pub fn effect(cx: &Context, trial: Option<&Trial>) -> Option<Html> {
    let (run, window) = cx.window()?;
    let (original, changed) = (&run.summary, trial.map_or(Some(&run.summary), |trial| trial.run.as_ref())?);
    let shared: Vec<_> =
        original.levels.iter().map(|(name, _)| name).filter(|name| changed.levels.get(*name).is_some()).collect();
    let series = *shared.iter().find(|name| name.key() == cx.choice(SERIES)).or(shared.last())?;
    let (was, is) = (original.levels.get(series)?, changed.levels.get(series)?);
    let day = |(at, date): (usize, &Date)| Some((*date, was[at], is[changed.dates.binary_search(date).ok()?]));
    let days: Vec<(Date, Num, Num)> = original.dates.iter().enumerate().filter_map(day).collect();
    let &(date, before, after) = days.iter().rfind(|(date, ..)| *date <= window.period.to)?;
    let dates: Vec<Date> = days.iter().map(|(date, ..)| *date).collect();
    let line = |name: &str, of: fn(Num, Num) -> Num| Line {
        name: name.to_owned(),
        values: days.iter().map(|&(_, was, is)| of(was, is).to_f64()).collect(),
    };
    let levels = ChartData::new(&dates, [line("Original", |was, _| was), line("With the changed rules", |_, is| is)]);
    let gap = ChartData::new(
        &dates,
        [line("Difference in basis points", |was, is| (is / was - Num::ONE) * Num::from(10_000))],
    );
    Some(html! {
        <>
            <dl class="figures">
                <Figure label="Original" value={format::number(before, 4)} detail={format!("on {date}")} />
                <Figure label="Changed rules" value={format::number(after, 4)} detail={format!("on {date}")} />
                <Figure label="Difference" value={format::basis_points(after / before - Num::ONE)} detail="of the level" />
            </dl>
            <div class="row">
                <Segments label="Series" choices={choices(shared.iter().map(|name| (name.key(), name.label())))}
                    chosen={series.key()} on={cx.choose(SERIES)} />
            </div>
            <Chart label="The original and the changed index" data={levels} group="change" watermark={cx.watermark()}
                period={window.period} on_period={on_period(cx)} />
            <Chart label="Changed over original" data={gap} group="change" short=true period={window.period} on_period={on_period(cx)} />
        </>
    })
}
