use super::Plan;
use super::weighting::Turn;
use crate::Month;
use crate::definition::Weighting;
use crate::desk::Desk;
use crate::events::Events;
use crate::report::{CalendarEvent, EventKind};

impl Plan {
    /// Adds the strikes, roll days, windows and markets' holidays in and around the year that `january` begins.
    pub fn events(&self, desk: &Desk, january: Month, events: &mut Events) {
        let (calendar, days) = (&desk.setting.calendar, self.rules.roll.days);
        for month in (january - 3).through(january + 48) {
            if let Some(period) = self.weigher.window(desk, month) {
                events.0.push(CalendarEvent {
                    kind: EventKind::Window,
                    period,
                    title: format!("Trading measured for {month}"),
                });
            }
            let (turn, strike) = (self.turn(month), calendar.last_in(month - 1));
            match turn {
                Turn::Hold => continue,
                Turn::Reset => events.add(EventKind::Strike, strike, format!("Weights reset for {month}")),
                Turn::Roll => events.add(EventKind::Strike, strike, format!("New basket struck for {month}")),
            }
            for k in (1..=days).filter(|_| turn == Turn::Roll) {
                events.add(EventKind::Roll, calendar.shift(strike, k as i32), format!("Roll day {k} of {days}"));
            }
        }
        if matches!(self.rules.weighting, Weighting::Loads(_)) {
            events.add(EventKind::Review, (january + 5).last_day(), format!("Review for {}", january.year() + 1));
        }
        for market in &self.rules.markets {
            let alike = self.rules.markets.iter().filter(|other| other.closed_on == market.closed_on);
            let ids = alike.map(|market| market.id.as_str()).collect::<Vec<_>>().join(" and ");
            for (day, name) in market.closed_on.iter().flat_map(|holidays| holidays.in_year(january.year())) {
                if calendar.is_open(day) {
                    events.add(EventKind::Holiday, day, format!("{name}: {ids} closed"));
                }
            }
        }
    }
}
