//! When changed rules take effect: always, or from a date.

use crate::state::WrittenRules;
use crate::views::prelude::*;
use rollbook::Date;
use rollbook_analysis::rules::{dated_change, with_date};
use serde_json::Value;

const DATED: &str = "dated";

#[derive(PartialEq, Properties)]
pub struct TimingProps {
    pub draft: Rc<Value>,
    pub original: Rc<Value>,
}

#[component]
pub fn Timing(TimingProps { draft, original }: &TimingProps) -> Html {
    let cx = use_page();
    let amendment = dated_change(draft, original).map(|dated| dated.amendment);
    let asked = amendment.as_ref().map(|_| request::FirstGoverned { index: Json::from_text(draft.to_string()) });
    let governed = use_answer(&cx.engine, asked).value.unwrap_or_default();
    let set = {
        let (draft, original) = (draft.clone(), original.clone());
        move |effective: Option<Date>, note: &str| {
            let rules = with_date(&draft, &original, effective, note);
            let rules = (rules != *original).then(|| WrittenRules::of(&rules));
            Action::edit("when the change takes effect", move |own| own.draft_mut().rules.clone_from(&rules))
        }
    };
    let effective = amendment.as_ref().map(|amendment| amendment.effective);
    let note = amendment.and_then(|amendment| amendment.note).unwrap_or_default();
    // The middle of the run shows the levels both before the change and after it.
    let middle = cx.run().and_then(|run| run.summary.dates.get(run.summary.dates.len() / 2));
    let first_offered = effective.or(middle.map(|day| day.month().first_day())).unwrap_or(Date::EPOCH);
    let choose = cx.with({
        let (set, note) = (set.clone(), note.clone());
        move |choice: String| set((choice == DATED).then_some(first_offered), &note)
    });
    let redate = cx.with({
        let (set, note) = (set.clone(), note.clone());
        move |day: Date| set(Some(day), &note)
    });
    let explain = cx.with(move |note: String| set(effective, &note));
    let choices = vec![(String::new(), "Always".to_owned()), (DATED.to_owned(), "From a date".to_owned())];
    let first = governed.iter().find(|each| Some(each.effective) == effective);
    html! {
        <div class="stack">
            <div class="row">
                <span>{"It takes effect"}</span>
                <Segments label="It takes effect" {choices} chosen={effective.map_or("", |_| DATED)} on={choose} />
            </div>
            if effective.is_some() {
                <div class="fields">
                    <DateField label="Effective date" value={effective} on={move |day: Option<Date>| day.into_iter().for_each(|day| redate.emit(day))} />
                    <Field label="Why" value={note} on={explain} />
                </div>
                <p class="muted" role="status">{first.map_or("", |first| &first.text)}</p>
            } else {
                <p class="muted">{"All history is calculated again, as if the rules had always been these."}</p>
            }
        </div>
    }
}
