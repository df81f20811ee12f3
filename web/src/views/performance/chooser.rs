//! Which series are measured, net of what fee, in which currency, and against what.

use super::measure::{HIGHEST_FEE, typed_number};
use super::series::{Available, Series};
use crate::views::data::LevelFiles;
use crate::views::prelude::*;

pub fn chooser(cx: &Context, available: &Available) -> Html {
    let is_shown = |series: &Series| cx.choice(&format!("statistics.hide.{}", series.key)).is_empty();
    let shown = available.series.iter().filter(|series| is_shown(series));
    let currencies = |none: &'static str| {
        choices([("", none)].into_iter().chain(available.currencies().into_iter().map(|code| (code, code))))
    };
    let row = |series: &Series| {
        let name = |subject: &str| format!("statistics.{subject}.{}", series.key);
        let (fee, is_last) = (cx.choice(&name("fee")).to_owned(), shown.clone().count() == 1 && is_shown(series));
        let error = typed_number(&fee, HIGHEST_FEE)
            .is_none()
            .then(|| AttrValue::from(format!("Give a fee from 0 to {HIGHEST_FEE}.")));
        html! {
            <div class="row spread" role="group" aria-label={series.name.clone()}>
                <Check label={series.name.clone()} checked={is_shown(series)} on={cx.switch(&name("hide")).reform(move |is_on: bool| !is_on && !is_last)} />
                <div class="row">
                    if series.run.is_none() && !cx.choice("statistics.currency").is_empty() {
                        <Select label="The file is in" choices={currencies("Not said")} chosen={cx.choice(&name("in")).to_owned()} on={cx.choose(&name("in"))} />
                    }
                    <Field label="Fee, % a year" kind="number" placeholder="0" value={fee} on={cx.choose(&name("fee"))} {error} />
                </div>
            </div>
        }
    };
    let benchmarks =
        choices([("", "None")].into_iter().chain(shown.clone().map(|series| (&*series.key, &*series.name))));
    html! {
        <Card>
            <div class="fields">
                <Select label="Benchmark" choices={benchmarks} chosen={cx.choice("statistics.benchmark").to_owned()} on={cx.choose("statistics.benchmark")} />
                if !available.currencies().is_empty() {
                    <Select label="Currency" choices={currencies("Each its own")} chosen={cx.choice("statistics.currency").to_owned()}
                        on={cx.choose("statistics.currency")} />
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
    html! {
        <div class="row switches">
            for (name, choice) in all.iter().filter(|index| Some(*index) != own).map(|index| (&index.name, format!("statistics.index.{}", index.id))) {
                <Check label={name.clone()} checked={!cx.choice(&choice).is_empty()} on={cx.switch(&choice)} />
            }
        </div>
    }
}
