//! An index's calendar of any year. It needs no data.

use crate::browser;
use crate::views::prelude::*;
use rollbook::report::{CalendarEvent, EventKind};
use rollbook::{Month, weekday};

/// Each kind's colour and name. Where several fall on one day, the first here gives it its colour.
const KINDS: [(EventKind, &str, &str); 8] = [
    (EventKind::Amendment, "tone-7", "Amendment"),
    (EventKind::Strike, "tone-2", "Strike"),
    (EventKind::Rebalancing, "tone-6", "Rebalancing"),
    (EventKind::LockOut, "tone-3", "Lock-out"),
    (EventKind::Holiday, "tone-4", "Holiday"),
    (EventKind::Review, "tone-5", "Review"),
    (EventKind::Roll, "tone-1", "Roll"),
    (EventKind::Window, "tone-rest", "Window"),
];

#[hook]
pub fn use_calendar(cx: &Context, year: Option<i32>) -> Answer<Vec<CalendarEvent>> {
    use_answer(
        &cx.engine,
        cx.rules().zip(year).map(|(rules, year)| request::Calendar { index: rules.index.clone(), year }),
    )
}

#[component]
pub fn Calendar() -> Html {
    let cx = use_page();
    let years = Date::FIRST.year()..=Date::LAST.year();
    let (typed, expected) = (&cx.viewing().year, Expected::Within(NumberKind::Whole, *years.start(), *years.end()));
    let usual = cx.day().unwrap_or_else(browser::today).year();
    let wanted = typed.whole(expected).ok().map(|year| year.unwrap_or(usual));
    let (year, events) = (wanted.unwrap_or(usual), use_calendar(&cx, wanted));
    let set = cx.look(|viewing, year| viewing.year = year);
    let step = |year: i32| years.contains(&year).then(|| set.reform(move |_| Typed::of(year)));
    let tools = html! {
        <>
            <NumberField label="Year" {expected} placeholder={usual.to_string()} on={&set}
                value={if typed.is_empty() { Typed::of(usual) } else { typed.clone() }} />
            <Steppers noun="year" previous={step(year - 1)} next={step(year + 1)} />
        </>
    };
    let save = |as_ics: bool| {
        cx.task(async move |cx| {
            let (index, now) = (cx.calculation.inputs.index(), (js_sys::Date::now() / 1000.0) as i64);
            let file = match as_ics {
                true => cx.engine.ask(request::CalendarIcs { index, year, now }).await?,
                false => cx.engine.ask(request::CalendarCsv { index, year }).await?,
            };
            Ok(browser::save(&file.name, file.data))
        })
    };
    let row = |CalendarEvent { kind, period, title, .. }: &CalendarEvent| {
        let through = if period.to > period.from { Cell::text(period.to) } else { Cell::Blank };
        vec![Cell::text(period.from), through, Cell::Text(format::heading(&format::word(kind))), Cell::text(title)]
    };
    html! {
        <Card title={wanted.map_or("Calendar".to_owned(), |year| format!("Calendar of {year}"))} note="From the rules alone, so any year serves." {tools}>
            <Failure problems={events.problems} />
            if let Some(events) = events.value {
                <YearGrid {year} events={events.clone()} />
                <Fold title="Every entry" open={!cx.is_embedded}>
                    <Table caption="Calendar" titles="Day|Through|Kind|What happens" rows={Rc::new(events.iter().map(row).collect::<Vec<_>>())} />
                    <div class="row">
                        <Button onclick={save(false)}>{"Download CSV"}</Button>
                        <Button onclick={save(true)}>{"Download iCalendar"}</Button>
                    </div>
                </Fold>
            }
        </Card>
    }
}

#[derive(PartialEq, Properties)]
pub struct GridProps {
    pub year: i32,
    pub events: Rc<Vec<CalendarEvent>>,
}

/// The year at a glance. The table says the same in words.
#[component]
pub fn YearGrid(GridProps { year, events }: &GridProps) -> Html {
    let square = |day: Date| {
        let today = || events.iter().filter(|event| event.period.from <= day && day <= event.period.to);
        let class = match KINDS.iter().find(|(kind, ..)| today().any(|event| event.kind == *kind)) {
            Some((EventKind::Window, ..)) | None if day.weekday() > weekday::FRIDAY => "weekend",
            kind => kind.map_or("", |(_, tone, _)| tone),
        };
        html! { <i {class} title={today().fold(day.to_string(), |title, event| format!("{title}\n{}", event.title))} /> }
    };
    let used = KINDS.iter().filter(|(kind, ..)| events.iter().any(|event| event.kind == *kind));
    html! {
        <>
            <div class="year" aria-hidden="true">
                <span />
                for day in 1..=31 {
                    <b>{(day % 5 == 0 || day == 1).then(|| day.to_string())}</b>
                }
                for (month, name) in (1..).map(|number| Month::new(*year, number)).zip(format::MONTHS) {
                    <span>{name}</span>
                    <>{for month.first_day().through(month.last_day()).map(square)}</>
                }
            </div>
            <Key entries={used.map(|&(_, tone, name)| (tone, name)).collect::<Vec<_>>()} />
        </>
    }
}
