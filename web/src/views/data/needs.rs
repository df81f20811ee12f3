//! Each series that the index needs on a timeline, with what is loaded and what is missing.

use super::remedies::published_weights;
use crate::browser;
use crate::engine::Engine;
use crate::state::{Calculation, Start, data_of};
use crate::views::prelude::*;
use crate::views::what_if::DesignPicker;
use indexmap::IndexMap;
use rollbook::Options;
use rollbook::report::{Coverage, Need, Needs, Period};
use rollbook_analysis::NeedsSoFar;
use rollbook_figures::{Figure, Lane, Markets, Stretch, Timeline, Tone};
use rollbook_protocol::{Reply, RunRecipe};

/// The most lanes that are drawn. The table has them all.
const MOST_DRAWN: usize = 14;
/// The most gaps of one that are drawn.
const MOST_GAPS: usize = 200;

/// The question of what is needed. Invented data covers nothing that a user needs, so only their own files count.
fn question(calculation: &Calculation) -> RunRecipe {
    let Calculation { inputs, problems, run, .. } = calculation;
    let data = calculation.data.clone().filter(|_| !calculation.is_invented).unwrap_or_else(|| data_of(&inputs.files));
    // A run that failed may have started late for want of the very data that is asked about.
    let period = run.as_ref().filter(|_| problems.is_empty()).map(|run| run.period());
    let first = run
        .as_ref()
        .and_then(|run| run.summary.passed_over.as_ref())
        .filter(|passed| passed.started)
        .map(|passed| passed.from);
    let (first_day, last_day) = (
        inputs.start.first_day.or(first).or(period.map(|days| days.from)),
        inputs.start.last_day.or(period.map(|days| days.to)),
    );
    RunRecipe {
        data,
        index: inputs.index(),
        options: Start { first_day, last_day, max_age: inputs.start.max_age.clone(), ..Start::default() }.options(),
    }
}

/// The needs end with the prices, and run on to today only where there are none.
async fn needs_of(engine: Engine, mut asked: request::NeedsSoFar) -> Reply<Rc<NeedsSoFar>> {
    let answer = engine.ask(asked.clone()).await;
    let options: Options = asked.run.options.read().unwrap_or_default();
    if answer.is_ok() || options.end.is_some() {
        return answer.map(Rc::new);
    }
    asked.run.options = Json::of(&Options { end: Some(browser::today()), ..options });
    engine.ask(asked).await.map(Rc::new)
}

#[component]
pub fn DataNeeded() -> Html {
    let cx = use_page();
    let run = use_memo(Rc::as_ptr(&cx.calculation), |_| question(&cx.calculation));
    let design = cx.own().variant(cx.viewing().picks.needs_of.as_ref());
    let wanted = design.clone().unwrap_or(cx.own().design());
    let index = wanted.rules.map_or(run.index.clone(), |rules| rules.index());
    let asked = request::NeedsSoFar { run: RunRecipe { index, ..(*run).clone() }, overlay: wanted.overlay.json() };
    let answer = use_work(&cx.engine, Some(asked), needs_of);
    let picker = html! { <DesignPicker label="For" chosen={design} on={cx.look(|viewing, name| viewing.picks.needs_of = name)} /> };
    let Some(found) = answer.value else {
        return html! { <><div class="row">{picker}</div><Failure problems={answer.problems} /></> };
    };
    let needs = &found.needs;
    let Some(markets) = cx.rules().map(|rules| Markets::of(&rules.typed)) else { return html! {} };
    let has_data = !run.data.files.is_empty();
    let mut listed: Vec<&Need> = needs.items.iter().collect();
    listed.sort_by_cached_key(|need| need.coverage == Coverage::Covered);
    html! {
        <>
            <Card title="What is missing" tools={picker}>
                <Drawing id="needs" figure={timeline(needs.period, &listed, has_data, &markets)} plain=true />
                <Table caption="Data needed" titles="Series|State|Days|For" rows={Rc::new(listed.iter().map(|need| row(need, has_data)).collect::<Vec<_>>())} />
                if !found.proposed_files.is_empty() {
                    <p class="muted">{format!("Counted as proposed, until you confirm what they hold: {}.", found.proposed_files.join(", "))}</p>
                }
                if !found.unread_files.is_empty() {
                    <p class="muted">{format!("Not counted until their questions are settled: {}.", found.unread_files.join(", "))}</p>
                }
                if !needs.unused_files.is_empty() {
                    <p class="muted">{format!("Loaded, but not used by this index: {}.", needs.unused_files.join(", "))}</p>
                }
            </Card>
            {templates(&cx, needs)}
        </>
    }
}

fn templates(cx: &Context, needs: &Needs) -> Html {
    let save = |name: &str, csv: &String| {
        // Under the name of the user's own table, it would look like a new version of that.
        let (name, csv) = (format!("missing-{name}"), csv.clone());
        let label = format!("Download {name}");
        html! { <Button onclick={move |_| browser::download(&name, &(&csv).into())}>{label}</Button> }
    };
    html! {
        if !needs.templates.is_empty() {
            <Card title="Templates" note="Empty tables with just the rows that you lack. Fill them in and drop them on the page.">
                <div class="row">
                    {for needs.templates.iter().map(|template| save(&template.name, &template.csv))}
                    if let Some((label, action)) = published_weights(cx) {
                        <button class="small" onclick={cx.on(action)}>{label}</button>
                    }
                </div>
            </Card>
        }
    }
}

/// The days on which each of the series that are `listed` is needed. A market's contracts share a lane.
fn timeline(period: Period, listed: &[&Need], has_data: bool, markets: &Markets) -> Figure {
    let stretch = |period, tone| Stretch { period, label: String::new(), tone, pale: false };
    let mut lanes = IndexMap::<String, Vec<&Need>>::new();
    for need in listed {
        let market = markets.contract(&need.symbol).map(|(market, _)| markets.name(&market));
        lanes.entry(market.unwrap_or_else(|| need.symbol.clone())).or_default().push(need);
    }
    let lane = |(name, needs): (&String, &Vec<&Need>)| {
        let days = needs.iter().map(|need| stretch(need.period, if has_data { Tone::Gain } else { Tone::Quiet }));
        let gaps = needs.iter().flat_map(|need| &need.gaps).filter(|_| has_data).take(MOST_GAPS);
        let gaps = gaps.map(|gap| stretch(gap.period, if gap.bridged { Tone::Series(2) } else { Tone::Loss }));
        Lane { name: name.clone(), stretches: days.chain(gaps).collect() }
    };
    let lacking = listed.iter().filter(|need| need.coverage != Coverage::Covered).count();
    let title = match lacking {
        _ if !has_data => format!("To calculate it from your own files takes {} series", listed.len()),
        0 => format!("Your files have all of the {} series that it needs", listed.len()),
        _ => format!("Your files lack some or all of {lacking} of the {} series that it needs", listed.len()),
    };
    let subtitle = format!(
        "The days on which each is needed, for levels {}. Those are set under “Where the index starts”.{}",
        rollbook_figures::of_levels::span(period),
        if has_data { " Green is loaded, red is missing, and brown is a gap that a run bridges." } else { "" }
    );
    let widened = |whole: Period, need: &&Need| Period {
        from: whole.from.min(need.period.from),
        to: whole.to.max(need.period.to),
    };
    let marks = Timeline {
        period: listed.iter().fold(period, widened),
        lanes: lanes.iter().take(MOST_DRAWN).map(lane).collect(),
    };
    let mut figure = Figure::new(title, subtitle, marks);
    figure.notes.extend((lanes.len() > MOST_DRAWN).then(|| "The table below has the others too.".to_owned()));
    figure
}

fn row(need: &Need, has_data: bool) -> Vec<Cell> {
    let state = match need.coverage {
        Coverage::Covered => Cell::badge("Covered", "good"),
        _ if !need.required => Cell::badge("Optional", ""),
        _ if !has_data => Cell::badge("Needed", ""),
        Coverage::Partial => Cell::badge("Partial", "warn"),
        Coverage::Missing => Cell::badge("Missing", "bad"),
    };
    let days =
        match need.gaps.iter().find(|gap| !gap.bridged).filter(|_| has_data && need.coverage == Coverage::Partial) {
            Some(gap) => format!("lacks {}", format::period(gap.period)),
            None => format::period(need.period),
        };
    vec![Cell::text(&need.symbol), state, Cell::Text(days), Cell::text(&need.purpose)]
}
