//! An index's calendar of any year. It needs no data.

use crate::format;
use crate::js::{self, Arg, Call, use_answer};
use crate::state::ViewProps;
use crate::widgets::{
    Cell, Table, block, button, card, failure, field, group, key, nothing, sign_button, text, use_task, with_text,
};
use rollbook::report::{CalendarEvent, EventKind};
use rollbook::{Date, Month};
use yew::prelude::*;

/// Each kind's classes and name. Where several fall on one day, the first here gives it its colour.
const KINDS: [(EventKind, &str, &str); 7] = [
    (EventKind::Strike, "swatch tone-2", "Strike"),
    (EventKind::Rebalancing, "swatch tone-6", "Rebalancing"),
    (EventKind::LockOut, "swatch tone-3", "Lock-out"),
    (EventKind::Holiday, "swatch tone-4", "Holiday"),
    (EventKind::Review, "swatch tone-5", "Review"),
    (EventKind::Roll, "swatch tone-1", "Roll"),
    (EventKind::Window, "swatch tone-rest", "Window"),
];

#[component]
pub fn Calendar(ViewProps { cx }: &ViewProps) -> Html {
    let task = use_task();
    let usual = cx.day().or_else(|| js::today().parse().ok()).map_or(2024, Date::year);
    let year = cx.choice("calendar.year").parse().unwrap_or(usual);
    let inputs = &cx.outcome.inputs;
    let index = if inputs.definition.is_some() { Arg::from(&cx.outcome.definition) } else { Arg::from(&inputs.index) };
    let options = Arg::Object(vec![("index", index), ("year", f64::from(year).into())]);
    let events = use_answer::<Vec<CalendarEvent>>(Some(Call::new(&cx.host.engine(), "calendar").arg(options.clone())));

    let choose = cx.choose("calendar.year");
    let save = |label, method: &str| {
        button(label, "small", task.action(js::tool("save").arg(cx.host.engine()).arg(method).arg(options.clone())))
    };
    let tools = group(vec![
        field("Year", "number", &year.to_string(), "", choose.clone()),
        sign_button("‹", "Previous year", Some(with_text(&choose, &(year - 1).to_string()))),
        sign_button("›", "Next year", Some(with_text(&choose, &(year + 1).to_string()))),
    ]);
    // The year may be one that is about to be refused.
    let body = events.value.filter(|_| (Date::FIRST.year()..=Date::LAST.year()).contains(&year)).map_or_else(
        || failure(&events.problems),
        |events| {
            let files =
                block("row", vec![save("Download CSV", "calendarCsv"), save("Download iCalendar", "calendarIcs")]);
            group(vec![grid(year, &events), files, task.report(), table(&events)])
        },
    );
    card(&format!("Calendar of {year}"), "From the rules alone, so any year serves.", tools, body)
}

/// The year at a glance. The table says the same in words.
fn grid(year: i32, events: &[CalendarEvent]) -> Html {
    let square = |day: Date| {
        let today = || events.iter().filter(|event| event.period.from <= day && day <= event.period.to);
        let kind = KINDS.iter().find(|kind| today().any(|event| event.kind == kind.0));
        let is_weekend = [rollbook::weekday::SATURDAY, rollbook::weekday::SUNDAY].contains(&day.weekday());
        let class = match kind {
            Some((EventKind::Window, ..)) | None if is_weekend => "weekend",
            Some(kind) => kind.1,
            None => "",
        };
        let title = today().fold(day.to_string(), |title, event| format!("{title}\n{}", event.title));
        html! { <i {class} {title} /> }
    };
    let month = |(number, name): (u32, &str)| {
        let month = Month::new(year, number);
        group(vec![text("span", "", name), group(month.first_day().through(month.last_day()).map(square).collect())])
    };
    let days =
        (1..=31).map(|day| text("b", "", &if day % 5 == 0 || day == 1 { day.to_string() } else { String::new() }));
    let head = group(vec![text("span", "", ""), group(days.collect())]);
    let months = (1..).zip("Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec".split(' ')).map(month).collect();
    let used = KINDS.iter().filter(|kind| events.iter().any(|event| event.kind == kind.0));
    let used: Vec<_> = used.map(|kind| (kind.1, kind.2)).collect();
    group(vec![html! { <div class="year" aria-hidden="true">{head}{group(months)}</div> }, key(&used)])
}

fn table(events: &[CalendarEvent]) -> Html {
    if events.is_empty() {
        return nothing();
    }
    let rows = events.iter().map(|CalendarEvent { kind, period, title }| {
        let through = if period.to > period.from { Cell::text(&period.to) } else { Cell::Blank };
        vec![Cell::text(&period.from), through, Cell::Text(format::heading(&js::word(kind))), Cell::text(title)]
    });
    Table::new("Calendar", &["Day", "Through", "Kind", "What happens"], rows.collect()).filter().html()
}
