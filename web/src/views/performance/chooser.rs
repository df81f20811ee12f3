//! Which series are measured, net of what fee, in which currency, and against what.

use super::measure::FEE;
use super::series::{Available, Series};
use crate::state::{SeriesKey, SeriesTerms};
use crate::views::data::LevelFiles;
use crate::views::prelude::*;

/// A listener that changes what is said of one series.
pub fn edit_terms<T: Clone + 'static>(
    cx: &Context,
    series: &SeriesKey,
    change: fn(&mut SeriesTerms, T),
) -> Callback<T> {
    let key = series.clone();
    cx.edit("the change to a series", move |own, value| change(own.series.entry(key.clone()).or_default(), value))
}

pub fn chooser(cx: &Context, available: &Available) -> Html {
    let viewing = cx.viewing();
    let is_shown = |series: &Series| !viewing.picks.hidden.contains(&series.key);
    let shown = available.series.iter().filter(|series| is_shown(series));
    let currencies = |none: &str, chosen| {
        let codes = available.currencies().into_iter().map(|code| (code.parse().ok(), code.to_owned()));
        Pick::new([(None, none.to_owned())].into_iter().chain(codes), chosen)
    };
    let row = |series: &Series| {
        let (key, terms) = (series.key.clone(), cx.own().series.get(&series.key).cloned().unwrap_or_default());
        let is_last = shown.clone().count() == 1 && is_shown(series);
        let show = cx.look(move |viewing, is_on| match is_on || is_last {
            true => _ = viewing.picks.hidden.remove(&key),
            false => _ = viewing.picks.hidden.insert(key.clone()),
        });
        html! {
            <div key={String::from(series.key.clone())} class="row spread" role="group" aria-label={series.name.clone()}>
                <Check label={series.name.clone()} checked={is_shown(series)} on={show} />
                <div class="row">
                    if series.run.is_none() && viewing.currency.is_some() {
                        {currencies("Not said", terms.currency).select("The file is in", edit_terms(cx, &series.key, |terms, own| terms.currency = own))}
                    }
                    <NumberField label="Fee, % a year" expected={FEE} placeholder="0" value={terms.fee}
                        on={edit_terms(cx, &series.key, |terms, fee| terms.fee = fee)} />
                </div>
            </div>
        }
    };
    let benchmarks =
        [(None, "None")].into_iter().chain(shown.clone().map(|series| (Some(series.key.clone()), &*series.name)));
    html! {
        <Card>
            <div class="fields">
                {Pick::new(benchmarks, viewing.picks.benchmark.clone()).select("Benchmark", cx.look(|viewing, key| viewing.picks.benchmark = key))}
                if !available.currencies().is_empty() {
                    {currencies("Each its own", viewing.currency).select("Currency", cx.look(|viewing, own| viewing.currency = own))}
                }
            </div>
            <div class="list compact">{for available.series.iter().map(row)}</div>
            <Fold title="Add another index, calculated from the same data"><OtherIndices /></Fold>
            <LevelFiles invitation="Add a benchmark, a fund or a price index" />
        </Card>
    }
}

#[component]
fn OtherIndices() -> Html {
    let cx = use_page();
    let all = use_answer(&cx.engine, Some(request::Indices {})).value.unwrap_or_default();
    let own = cx.run().map(|run| &run.summary.index).filter(|index| index.built_in);
    let switch = |id: String| {
        cx.look(move |viewing, is_on: bool| {
            viewing.other_indices.retain(|other| *other != id);
            viewing.other_indices.extend(is_on.then(|| id.clone()));
        })
    };
    html! {
        <div class="row switches">
            for index in all.iter().filter(|index| Some(*index) != own) {
                <Check label={index.name.clone()} checked={cx.viewing().other_indices.contains(&index.id)} on={switch(index.id.clone())} />
            }
        </div>
    }
}
