//! An index's calendar of one year, as CSV or iCalendar.

use super::statement;
use crate::wire::word;
use crate::{Result, TextFile, VERSION, file_name};
use chrono::{DateTime, Days, NaiveDate};
use icalendar::{Calendar, Component, Event, EventLike, Property};
use rollbook::definition::Definition;
use rollbook::report::CalendarEvent;
use rollbook::{Csv, Date};

/// A year's events, ready to be written.
#[derive(Clone, Debug)]
pub struct CalendarFile {
    id: String,
    name: String,
    year: i32,
    events: Vec<CalendarEvent>,
}

impl CalendarFile {
    /// The events of `year`. Changed rules never go under a publisher's name.
    pub fn new(definition: Definition, year: i32) -> Result<CalendarFile> {
        let index = definition.info();
        Ok(CalendarFile {
            id: index.file_id().to_owned(),
            name: index.name,
            year,
            events: rollbook::calendar(definition, year)?,
        })
    }

    /// One row for each event.
    pub fn csv(&self) -> TextFile {
        let index = format!("Index: {} ({})", self.name, self.id);
        let mut csv = Csv::with_comments(&[statement(false), format!("Rollbook {VERSION}"), index]);
        csv.row(["from", "to", "kind", "title"]);
        for CalendarEvent { kind, period, title } in &self.events {
            csv.row([period.from.to_string(), period.to.to_string(), word(kind), title.clone()]);
        }
        self.file("csv", csv.finish())
    }

    /// All-day entries for a calendar program, stamped as written at `now`, in seconds from 1970.
    pub fn ics(&self, now: i64) -> TextFile {
        let mut calendar = Calendar::empty();
        calendar.append_property(("VERSION", "2.0"));
        calendar.append_property(Property::new("PRODID", format!("-//Rollbook//{VERSION}//EN")));
        for (at, CalendarEvent { kind, period, title }) in self.events.iter().enumerate() {
            // An entry keeps its id from one export to the next, so that importing again does not double it.
            let nth = self.events[..=at].iter().filter(|other| (other.kind, other.period.from) == (*kind, period.from));
            let mut entry = Event::new();
            entry
                .uid(&text(&format!("rollbook-{}-{}-{}-{}", self.id, word(kind), period.from, nth.count())))
                .timestamp(DateTime::from_timestamp(now, 0).unwrap_or_default())
                .starts(day(period.from))
                .ends(day(period.to) + Days::new(1))
                .summary(&text(&format!("{title} ({})", self.name)))
                .description(&statement(false))
                .add_property("CATEGORIES", word(kind))
                .add_property("TRANSP", "TRANSPARENT");
            calendar.push(entry);
        }
        self.file("ics", calendar.to_string())
    }

    fn file(&self, extension: &str, data: String) -> TextFile {
        TextFile::new(file_name(&format!("{} calendar {}", self.id, self.year), extension), data)
    }
}

fn day(date: Date) -> NaiveDate {
    let (year, month, day) = date.ymd();
    NaiveDate::from_ymd_opt(year, month, day).unwrap_or_default()
}

/// The format has an escape for a new line, and for no other control character.
fn text(text: &str) -> String {
    text.split(char::is_control).filter(|line| !line.is_empty()).collect::<Vec<_>>().join("\n")
}
