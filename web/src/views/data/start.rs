//! Where the index itself starts and ends. Unlike the period, these restart it.

use crate::state::{ANY_AGE, Inputs};
use crate::views::prelude::*;
use rollbook::report::DayLevels;
use rollbook::{Anchor, ByName, Code, Notice};
use rollbook_protocol::{Reply, RunRecipe};

#[component]
pub fn Start() -> Html {
    let (cx, age_error) = (use_page(), use_state(|| None::<AttrValue>));
    let (inputs, run) = (&cx.settings().inputs, cx.run().map(|run| run.period()));
    let is_set =
        inputs.start.is_some() || inputs.end.is_some() || inputs.base_level.is_some() || inputs.anchor.is_some();
    let (set_age, tell) = (cx.with(Action::SetMaxAge), age_error.setter());
    let on_age = move |text: String| {
        let days = text.trim().parse().ok().filter(|days| *days <= ANY_AGE);
        let is_valid = days.is_some() || text.trim().is_empty();
        tell.set((!is_valid).then(|| "Give a whole number of days, 0 or more.".into()));
        is_valid.then(|| set_age.emit(days));
    };
    html! {
        <>
            <Card title="Restart the index"
                note="Each of these restarts the index: it buys a new basket on its first day, so its returns change. To look at a part of it, use the period at the top.">
                <div class="fields">
                    <DateField label="First day" value={inputs.start} on={cx.with(Action::SetStart)} />
                    <DateField label="Last day" value={inputs.end} on={cx.with(Action::SetEnd)} />
                    <Field label="Base level" kind="number" placeholder="100" value={inputs.base_level.clone().unwrap_or_default()}
                        on={cx.with(|text: String| Action::SetBaseLevel(Some(text).filter(|text| !text.is_empty())))} />
                    if is_set {
                        <button onclick={cx.on(Action::ResetStart)}>{"Reset"}</button>
                    }
                </div>
                if let Some(run) = run {
                    <p class="muted">{format!("It now runs from {}. A day that is left empty is as the data allows.", format::period(run))}</p>
                }
            </Card>
            <Anchoring />
            <Card title="Age limit"
                note="A missing futures price or exchange rate is carried forward, and the calculation stops when it gets older than this. The limit is Rollbook's guard against stale data, and not the publisher's rule.">
                <div class="fields">
                    <Field label="Business days" placeholder="10" value={inputs.max_age.map(|days| days.to_string()).unwrap_or_default()}
                        on={on_age} error={(*age_error).clone()} />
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
    let date = cx.choice("anchor.date").parse().unwrap_or(run.period().from);
    let field = |label: &'static str, kind, name: &str, placeholder: &'static str| {
        let name = format!("anchor.{name}");
        html! { <Field {label} {kind} {placeholder} live=true value={cx.choice(&name).to_owned()} on={cx.choose(&name)} /> }
    };
    html! {
        <Card title="Continue from a published level"
            note="This restarts the index too, and prices are then needed only from that day. A series without a level is left out, and weights serve only outside a roll.">
            <div class="fields wide">
                <DateField label="Published on" value={date}
                    on={cx.choose("anchor.date").reform(|day: Option<Date>| day.map(|day| day.to_string()).unwrap_or_default())} />
                {for run.summary.levels.iter().map(|(series, _)| field(series.label(), "number", series.key(), ""))}
                <div class="grow">{field("Weights really held, in percent", "text", "weights", "Optional: EUA-2023-12 60, EUA-2024-12 40")}</div>
            </div>
            <div class="row">
                <button class="primary" onclick={cx.task(async move |cx| anchor_at(cx, date).await)}>{"Continue from these levels"}</button>
                if cx.settings().inputs.anchor.is_some() {
                    <button onclick={cx.on(Action::SetAnchor(None))}>{"Start from the base level again"}</button>
                }
            </div>
        </Card>
    }
}

/// Tries the anchor first, so that a wrong one is reported and the page keeps its levels.
async fn anchor_at(cx: &Context, date: Date) -> Reply<String> {
    let Some((run, recipe)) = cx.run().zip(cx.recipe()) else { return Ok(String::new()) };
    let mut levels = DayLevels::default();
    for (series, _) in run.summary.levels.iter() {
        *levels.slot(series) = cx.choice(&format!("anchor.{}", series.key())).parse().ok();
    }
    if levels.iter().next().is_none() {
        Err(Notice::error(Code::InvalidOption, "Type the published level of at least one series."))?;
    }
    let anchor = Some(Json::of(&Anchor { date, levels, weights: shares_of(cx.choice("anchor.weights"))? }).text);
    let options = Inputs { anchor: anchor.clone(), ..cx.calculation.inputs.clone() }.options();
    cx.engine.ask(request::Calculate { run: RunRecipe { options, ..recipe } }).await?;
    cx.state.dispatch(Action::SetAnchor(anchor));
    Ok(format!("{} now continues from {date}.", run.summary.index.name))
}

/// Percentages by contract, such as `EUA-2023-12 60, EUA-2024-12 40`, as shares of 1.
fn shares_of(typed: &str) -> Result<Option<ByName>, Vec<Notice>> {
    let share = |entry: &str| {
        let (name, percent) = entry.trim_end_matches(['%', ' ']).rsplit_once([' ', '=', ':'])?;
        Some((name.trim_end_matches([' ', '=', ':']).to_owned(), percent.parse::<Num>().ok()? / Num::HUNDRED))
    };
    let refusal = |entry: &str| {
        let message =
            format!("Weights: found \"{entry}\", expected a contract and its percentage, such as EUA-2023-12 60.");
        Notice::error(Code::InvalidOption, message).into()
    };
    let entries = typed.split([',', ';', '\n']).map(str::trim).filter(|entry| !entry.is_empty());
    let shares: ByName =
        entries.map(|entry| share(entry).ok_or_else(|| refusal(entry))).collect::<Result<_, Vec<Notice>>>()?;
    Ok(Some(shares).filter(|shares| shares.iter().next().is_some()))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn weights_are_read_as_people_type_them() {
        let shares = shares_of("EUA-2023-12 = 60.5 %; EUA-2024-12: 39.5").unwrap().unwrap();
        assert_eq!(
            (shares.get("EUA-2023-12"), shares.get("EUA-2024-12")),
            (Some(Num::new(605, 3)), Some(Num::new(395, 3)))
        );
        assert!(shares_of("EUA-2023-12").is_err());
    }
}
