//! A factsheet that prints to a page or two.

use super::picture::provenance;
use crate::views::how::use_description;
use crate::views::overview::{levels_data, use_holdings, use_weights, usual_grouping};
use crate::views::performance::{by_month, figures, use_measured};
use crate::views::prelude::*;

const MOST_HOLDINGS: usize = 6;
const MOST_YEARS: usize = 12;
const MOST_INPUTS: usize = 8;

#[component]
pub fn Factsheet() -> Html {
    let cx = use_page();
    let (description, (_, measured)) = (use_description(&cx).value, use_measured(&cx, true));
    let holdings = use_holdings(&cx, cx.window().map(|(_, window)| window.period.to)).value.unwrap_or_default();
    let weights = use_weights(&cx, usual_grouping(&cx), None).value.unwrap_or_default();
    let asker = cx.clone();
    let trace =
        use_work(&cx.engine, cx.recipe(), move |_, _| async move { provenance(&asker).await.map(Rc::new) }).value;
    let Some((run, window)) = cx.window() else { return html! {} };
    let (index, period, headline) = (&run.summary.index, window.period, run.summary.headline.label());

    let mut held: Vec<_> = holdings.iter().collect();
    held.sort_by(|a, b| b.weight.total_cmp(&a.weight));
    let largest = held
        .iter()
        .take(MOST_HOLDINGS)
        .map(|each| (each.contract.clone(), vec![(format::percent(each.weight), Classes::new())]));
    let readings: Vec<&str> = run.summary.readings.iter().map(|reading| reading.title.as_str()).collect();
    let small_print = trace.iter().flat_map(|trace| trace.iter()).flat_map(|trace| {
        let more = trace
            .inputs
            .len()
            .checked_sub(MOST_INPUTS + 1)
            .map(|more| format!("And {} more inputs, which any exported table lists.", more + 1));
        [format!("{} Rollbook {}.", trace.statement, trace.version)]
            .into_iter()
            .chain(trace.lines().into_iter().skip(1).take(2 + MOST_INPUTS))
            .chain(more)
    });
    html! {
        <>
            <div class="row unprinted">
                <button class="primary" onclick={|_| _ = web_sys::window().map(|window| window.print())}>{"Print, or save as PDF"}</button>
                <Failure problems={measured.problems} />
            </div>
            <article class="factsheet">
                <div>
                    <h3 class="name">{&index.name}</h3>
                    <div class="row">
                        {badge("Unofficial", "")}
                        {cx.calculation.is_invented.then(|| badge("Invented sample data", "warn"))}
                        <p class="muted">{format!("In {}, from {}", index.currency, format::period(period))}</p>
                    </div>
                </div>
                <p>{description.map(|description| description.summary.clone())}</p>
                <dl class="figures">
                    for (series, levels) in cx.shown_levels(run, window).iter() {
                        <Figure label={series.label()} value={format::number(levels[*window.places().end()], 4)} detail={format!("on {}", period.to)} />
                    }
                </dl>
                <Sketch label="Levels" data={levels_data(&cx).within(period)} height={220} />
                <Sketch label="Weights" data={weights.within(period)} stacked=true height={130} />
                <div class="halves">
                    <section><h4>{"Return and risk"}</h4>{measured.value.as_ref().map(|measured| figures(measured, false))}</section>
                    <section>
                        <h4>{if held.len() > MOST_HOLDINGS { format!("The largest of {} holdings", held.len()) } else { "Holdings".to_owned() }}</h4>
                        <Grid caption="Largest holdings" titles={vec!["Held".to_owned(), "Weight".to_owned()]} rows={largest.collect::<Vec<_>>()} />
                    </section>
                </div>
                if let Some((_, own)) = measured.value.as_ref().and_then(|measured| measured.each().next()) {
                    <section><h4>{format!("{headline} by month (* is a part of the period)")}</h4>{by_month(own, MOST_YEARS)}</section>
                }
                <div class="small-print muted">
                    if !readings.is_empty() {
                        <p>{format!("Where the publisher's document is silent, Rollbook had to choose: {}.", readings.join("; "))}</p>
                    }
                    for line in small_print {
                        <p>{line}</p>
                    }
                </div>
            </article>
        </>
    }
}
