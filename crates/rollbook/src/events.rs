use crate::definition::{Definition, Family};
use crate::desk::Desk;
use crate::futures::Plan;
use crate::report::{CalendarEvent, EventKind, Period};
use crate::setting::Setting;
use crate::{Code, Date, Month, Notice, Options, bonds::Screen, order, weekday};

/// The entries of an index's calendar that touch one year. They need no data.
pub fn calendar(definition: Definition, year: i32) -> Result<Vec<CalendarEvent>, Vec<Notice>> {
    if !(1901..2199).contains(&year) {
        return Err(vec![Notice::field(Code::InvalidOption, "year", "expected a year from 1901 to 2198")]);
    }
    let setting = Setting::new(definition, Default::default(), Options::default())?;
    let (rules, calendar, mut events) = (&setting.definition.calendar, &setting.calendar, Events(Vec::new()));
    let closures = rules.closures.iter().map(|day| (*day, "Closure"));
    for (day, name) in
        rules.holidays.in_year(year).into_iter().chain(closures).filter(|(day, _)| day.weekday() < weekday::SATURDAY)
    {
        events.add(EventKind::Holiday, day, name.to_owned());
    }
    let january = Month::new(year, 1);
    match &setting.definition.family {
        Family::Futures(rules) => Plan::new(rules, &setting).events(&Desk::new(&setting), january, &mut events),
        Family::Bonds(rules) => {
            for month in january.through(january + 11) {
                events.add(
                    EventKind::LockOut,
                    Screen::new(rules, calendar, month.last_day()).lock_out,
                    format!("Lock-out for {}", month + 1),
                );
                events.add(EventKind::Rebalancing, month.last_day(), format!("Rebalancing for {}", month + 1));
            }
        }
    }
    let Events(mut events) = events;
    events.retain(|event| (event.period.from.year()..=event.period.to.year()).contains(&year));
    order::sort_by(&mut events, |a, b| (a.period.from, a.kind).partial_cmp(&(b.period.from, b.kind)));
    events.dedup();
    Ok(events)
}

pub(crate) struct Events(pub Vec<CalendarEvent>);

impl Events {
    pub fn add(&mut self, kind: EventKind, day: Date, title: String) {
        self.0.push(CalendarEvent { kind, period: Period { from: day, to: day }, title });
    }
}
