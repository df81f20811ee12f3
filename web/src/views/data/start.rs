//! Where the index itself starts and ends. Unlike the period, these restart it.

use crate::state::{self, AGE, BASE_LEVEL};
use crate::views::prelude::*;
use rollbook::report::{DayLevels, SeriesName};
use rollbook::{Anchor, ByName, Code, Notice};
use rollbook_analysis::typed::read_number;
use rollbook_protocol::{Reply, RunRecipe};

#[component]
pub fn Start() -> Html {
    let cx = use_page();
    let (start, run) = (&cx.own().start, cx.run().map(|run| run.period()));
    let reset = Action::edit("resetting the start", |own| {
        own.start = state::Start { max_age: own.start.max_age.clone(), ..state::Start::default() }
    });
    html! {
        <>
            <Card title="Restart the index"
                note="Each of these restarts the index: it buys a new basket on its first day, so its returns change. To look at a part of it instead, choose a period on the overview.">
                <div class="fields">
                    <DateField label="First day" value={start.first_day}
                        on={cx.edit("the first day", |own, day| (own.start.first_day, own.start.anchor) = (day, None))} />
                    <DateField label="Last day" value={start.last_day} on={cx.edit("the last day", |own, day| own.start.last_day = day)} />
                    <NumberField label="Base level" expected={BASE_LEVEL} placeholder="100" value={start.base_level.clone()}
                        on={cx.edit("the base level", |own, level| (own.start.base_level, own.start.anchor) = (level, None))} />
                    if start.is_restarted() {
                        <button onclick={cx.on(reset)}>{"Reset"}</button>
                    }
                </div>
                if let Some(run) = run {
                    <p class="muted">{unbroken(&format!("It now runs from {}. A day that is left empty is as the data allows.", format::period(run)))}</p>
                }
            </Card>
            <Anchoring />
            <Card title="Age limit"
                note="A missing futures price or exchange rate is carried forward, and the calculation stops when it gets older than this. The limit is Rollbook's guard against stale data, and not the publisher's rule.">
                <div class="fields">
                    <NumberField label="Business days" expected={AGE} placeholder="10" value={start.max_age.clone()}
                        on={cx.edit("the age limit", |own, days| own.start.max_age = days)} />
                </div>
            </Card>
        </>
    }
}

/// Continues the index from a published level, so that nobody needs prices back to its base date.
#[component]
fn Anchoring() -> Html {
    let cx = use_page();
    let Some(run) = cx.run() else { return html! {} };
    let typed = &cx.own().published;
    let date = typed.day.unwrap_or(run.period().from);
    let field = |series: SeriesName| {
        html! {
            <NumberField key={series.key()} label={series.label()} expected={BASE_LEVEL} value={typed.levels.get(&series).cloned().unwrap_or_default()}
                on={cx.edit("the published level", move |own, level| _ = own.published.levels.insert(series, level))} />
        }
    };
    // An anchor leaves out the series that it has no level for, and their fields must stay.
    let mut all: Vec<SeriesName> =
        run.summary.levels.iter().map(|(series, _)| series).chain(typed.levels.keys().copied()).collect();
    all.sort_unstable();
    all.dedup();
    let example = if cx.is_of_bonds() {
        "Optional: a bond's id and its weight, …"
    } else {
        "Optional: EUA-2023-12 60, EUA-2024-12 40"
    };
    html! {
        <Card title="Continue from a published level"
            note="This restarts the index too, and prices are then needed only from that day. A series without a level is left out, and weights serve only outside a roll.">
            <div class="fields wide">
                <DateField label="Published on" value={date} on={cx.edit("the published levels' day", |own, day| own.published.day = day)} />
                {for all.into_iter().map(field)}
                <div class="grow">
                    <Field label="Weights really held, in percent" placeholder={example} value={typed.weights.clone()}
                        on={cx.edit("the published weights", |own, text| own.published.weights = text)} />
                </div>
            </div>
            <div class="row">
                <Button class="primary" onclick={cx.task(async move |cx| anchor_at(cx, date).await)}>{"Continue from these levels"}</Button>
                if cx.own().start.anchor.is_some() {
                    <button onclick={cx.on(Action::edit("starting from the base level", |own| own.start.anchor = None))}>{"Start from the base level again"}</button>
                }
            </div>
        </Card>
    }
}

/// Tries the anchor first, so that a wrong one is reported and the page keeps its levels.
async fn anchor_at(cx: &Context, date: Date) -> Reply<String> {
    let Some((run, recipe)) = cx.run().zip(cx.recipe()) else { return Ok(String::new()) };
    let mut levels = DayLevels::default();
    for (series, typed) in &cx.own().published.levels {
        let wrong = |why| Notice::error(Code::InvalidOption, format!("{}: {why}", series.label()));
        *levels.slot(*series) = typed.read(BASE_LEVEL).map_err(wrong)?;
    }
    if levels.iter().next().is_none() {
        Err(Notice::error(Code::InvalidOption, "Type the published level of at least one series."))?;
    }
    let anchor = Some(Anchor { date, levels, weights: shares_of(&cx.own().published.weights)? });
    let start = state::Start { anchor, first_day: None, base_level: Typed::default(), ..cx.own().start.clone() };
    cx.engine.ask(request::Calculate { run: RunRecipe { options: start.options(), ..recipe } }).await?;
    cx.state.dispatch(Action::edit("continuing from published levels", move |own| own.start = start.clone()));
    Ok(format!("{} now continues from {date}.", run.summary.index.name))
}

/// Percentages by contract, such as `EUA-2023-12 60, EUA-2024-12 40`, as shares of 1.
fn shares_of(typed: &str) -> Result<Option<ByName>, Vec<Notice>> {
    let share = |entry: &str| {
        let (name, percent) = entry.trim_end_matches(['%', ' ']).rsplit_once([' ', '=', ':'])?;
        Some((
            name.trim_end_matches([' ', '=', ':']).to_owned(),
            read_number(percent, NumberKind::Percent).ok()? / Num::HUNDRED,
        ))
    };
    let refusal = |entry: &str| {
        let message =
            format!("Weights: found \"{entry}\", expected a contract and its percentage, such as EUA-2023-12 60.");
        Notice::error(Code::InvalidOption, message).into()
    };
    // A comma before a digit is a decimal mark.
    let parts = |(at, letter): (usize, char)| match letter {
        ',' if !typed[at + 1..].starts_with(|next: char| next.is_ascii_digit()) => ';',
        other => other,
    };
    let typed: String = typed.char_indices().map(parts).collect();
    let entries = typed.split([';', '\n']).map(str::trim).filter(|entry| !entry.is_empty());
    let shares: ByName =
        entries.map(|entry| share(entry).ok_or_else(|| refusal(entry))).collect::<Result<_, Vec<Notice>>>()?;
    Ok(Some(shares).filter(|shares| shares.iter().next().is_some()))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn weights_are_read_as_people_type_them() {
        let shares = shares_of("EUA-2023-12 = 60,5 %, EUA-2024-12: 39.5;").unwrap().unwrap();
        assert_eq!(
            (shares.get("EUA-2023-12"), shares.get("EUA-2024-12")),
            (Some(Num::new(605, 3)), Some(Num::new(395, 3)))
        );
        assert!(shares_of("EUA-2023-12").is_err());
    }
}
