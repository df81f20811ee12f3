use super::amendments::governed;
use crate::basics::{Code, Date, Error, Month, Notice, Period, choice, output, weekday};
use crate::bonds::Screen;
use crate::definition::{Definition, Weighting};
use crate::futures::roll::{Departure, RollSchedule};
use crate::futures::weighting::RebalancingKind;
use crate::pricing::{Inputs, Options, Pricer, Rules};
use macro_rules_attribute::apply;
use std::ops::RangeBounds;

/// The entries of an index's calendar that touch one year. They need no data.
pub fn calendar(definition: Definition, year: i32) -> Result<Vec<CalendarEvent>, Error> {
    if !(1901..2199).contains(&year) {
        return Err(Notice::field(Code::InvalidOption, "year", "expected a year from 1901 to 2198").into());
    }
    let inputs = Inputs::new(definition, Default::default(), Options::default())?;
    let calendar = &inputs.calendar;
    let mut events = Events(Vec::new());
    for (span, Definition { calendar: rules, .. }) in inputs.versions.spans() {
        let closures = rules.closures.iter().map(|day| (*day, "Closure"));
        for (day, name) in rules.holidays.in_year(year).into_iter().chain(closures) {
            if span.contains(&(day - 1)) && day.weekday() < weekday::SATURDAY && !calendar.is_open(day) {
                events.add(EventKind::Holiday, day, name.to_owned());
            }
        }
    }
    for amendment in governed(&inputs) {
        events.add(EventKind::Amendment, amendment.effective, format!("The rules are amended. {}", amendment.text));
    }
    let january = Month::new(year, 1);
    match &inputs.rules {
        Rules::Futures(rules) => RollSchedule::new(rules, &inputs).events(&Pricer::new(&inputs), january, &mut events),
        Rules::Bonds(rules) => {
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
    events.sort_by_cached_key(|event| (event.period.from, event.kind));
    events.dedup();
    Ok(events)
}

pub(crate) struct Events(pub Vec<CalendarEvent>);

impl Events {
    pub fn add(&mut self, kind: EventKind, day: Date, title: String) {
        self.0.push(CalendarEvent { kind, period: Period { from: day, to: day }, title });
    }
}

/// An entry in an index's calendar.
#[apply(output!)]
pub struct CalendarEvent {
    /// What sort of entry it is.
    pub kind: EventKind,
    /// Its days.
    pub period: Period,
    /// Its name for people.
    pub title: String,
}

/// A sort of calendar entry.
#[apply(choice!)]
pub enum EventKind {
    /// A weekday on which the index, or one of its markets, is closed.
    Holiday,
    /// The days whose trading decides weights or eligibility.
    Window,
    /// The day as of which a review takes its data.
    Review,
    /// The day as of which bonds are chosen.
    LockOut,
    /// A day of a roll, on schedule.
    Roll,
    /// The close at which a new basket is set.
    Strike,
    /// The close at which a bond index changes its bonds.
    Rebalancing,
    /// The day from which an amendment holds.
    Amendment,
}

impl RollSchedule {
    /// Adds the strikes, roll days, windows and markets' holidays in and around the year that `january` begins.
    pub fn events(&self, pricer: &Pricer, january: Month, events: &mut Events) {
        let calendar = &pricer.inputs.calendar;
        for month in (january - 12).through(january + 48) {
            let timetable = self.timetable(month);
            if let Some(period) = self.scheme.window(pricer, month) {
                events.0.push(CalendarEvent {
                    kind: EventKind::Window,
                    period,
                    title: format!("Trading measured for {month}"),
                });
            }
            let kind = self.rebalancing_in(month);
            let strike = calendar.shift(timetable.strike_day(month) - 1, 1);
            for day in
                self.universe.rules_for(month).markets_in(month).filter_map(|at| self.universe.choice_day(at, month))
            {
                events.add(EventKind::Review, day, format!("Prices choose the contracts for {month}"));
            }
            let days = timetable.length(month);
            match kind {
                RebalancingKind::None => continue,
                RebalancingKind::Reset => events.add(EventKind::Strike, strike, format!("Weights reset for {month}")),
                RebalancingKind::Roll if timetable.determination_day(month).is_some() => {
                    events.add(EventKind::Strike, strike, format!("Multipliers determined for {}", month.year()))
                }
                RebalancingKind::Roll => {
                    events.add(EventKind::Strike, strike, format!("New basket struck for {month}"))
                }
            }
            for k in (1..=days).filter(|_| kind == RebalancingKind::Roll) {
                let day = timetable.calendar.shift(timetable.eve(month), (self.rules(month).roll.wait() + k) as i32);
                if calendar.is_open(day) {
                    events.add(EventKind::Roll, day, format!("Roll day {k} of {days}"));
                }
            }
        }
        for departure in &self.universe.departures {
            if let Some(day) = departure.day {
                events.add(EventKind::Roll, day, self.departure_in_words(departure));
            }
        }
        if matches!(self.rules(january).weighting, Weighting::Loads(_)) {
            events.add(EventKind::Review, (january + 5).last_day(), format!("Review for {}", january.year() + 1));
        }
        for (span, version) in pricer.inputs.versions.spans() {
            let is_due = |day: Date| calendar.is_open(day) && span.contains(&(day - 1));
            for market in version.markets() {
                let alike = version.markets().iter().filter(|other| other.closed_on == market.closed_on);
                let ids = alike.map(|market| market.id.as_str()).collect::<Vec<_>>().join(" and ");
                let holidays = market.closed_on.iter().flat_map(|holidays| holidays.in_year(january.year()));
                for (day, name) in holidays.filter(|(day, _)| is_due(*day)) {
                    events.add(EventKind::Holiday, day, format!("{name}: {ids} closed"));
                }
                for day in market.closures.iter().filter(|day| is_due(**day)) {
                    events.add(EventKind::Holiday, *day, format!("Closure: {} closed", market.id));
                }
            }
        }
    }

    pub fn departure_in_words(&self, departure: &Departure) -> String {
        let market = &self.universe.markets[departure.market];
        format!("By exception, all of {} moves into {}-{} at this close", market.id, market.root(), departure.into)
    }
}
