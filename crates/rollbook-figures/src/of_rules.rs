//! The figures that a definition alone gives.

use crate::format;
use crate::{Figure, Lane, Stretch, Table, Timeline, Tone};
use rollbook::definition::{Definition, RuleChange};
use rollbook::report::{CalendarEvent, EventKind, Period};
use rollbook::words::{listed, month_name};
use rollbook::{Date, Error, Month, counted};

const LANES: [(EventKind, &str, Tone); 8] = [
    (EventKind::Window, "Trading is measured", Tone::Series(3)),
    (EventKind::Review, "Review", Tone::Series(3)),
    (EventKind::LockOut, "Bonds are chosen", Tone::Series(3)),
    (EventKind::Strike, "A new basket is set", Tone::Series(2)),
    (EventKind::Roll, "Rolling", Tone::Series(0)),
    (EventKind::Rebalancing, "Rebalancing", Tone::Series(0)),
    (EventKind::Amendment, "The rules are amended", Tone::Series(1)),
    (EventKind::Holiday, "Holidays", Tone::Quiet),
];
/// Roll days that are this close are one stretch, across a long weekend.
const LONG_WEEKEND: i32 = 4;

/// A year's rolls, reviews and holidays.
pub fn calendar(definition: &Definition, year: i32) -> Result<Figure, Error> {
    Ok(calendar_of(definition, year, &rollbook::calendar(definition.clone(), year)?))
}

/// The same from the year's events.
pub fn calendar_of(definition: &Definition, year: i32, events: &[CalendarEvent]) -> Figure {
    let of = |kind: EventKind| events.iter().filter(move |event| event.kind == kind);
    let lane = |(kind, name, tone): (EventKind, &str, Tone)| {
        let mut stretches: Vec<Stretch> = Vec::new();
        for CalendarEvent { period, title, .. } in of(kind) {
            match stretches
                .last_mut()
                .filter(|last| kind == EventKind::Roll && period.from - last.period.to <= LONG_WEEKEND)
            {
                Some(last) => last.period.to = period.to,
                None => {
                    let label = if kind == EventKind::Roll { String::new() } else { title.clone() };
                    stretches.push(Stretch { period: *period, label, tone, pale: kind == EventKind::Window });
                }
            }
        }
        (!stretches.is_empty()).then(|| Lane { name: name.to_owned(), stretches })
    };
    let mut months: Vec<u32> = of(EventKind::Roll).map(|event| event.period.from.month().number()).collect();
    let days = counted(months.len(), "day");
    months.dedup();
    let title = match months.len() {
        _ if definition.bonds().is_some() => {
            format!("In {year} it rebalances {}", counted(of(EventKind::Rebalancing).count(), "time"))
        }
        0 => format!("In {year} it does not roll"),
        1..=4 => format!("In {year} it rolls on {days}, in {}", listed(months.into_iter().map(month_name), "and")),
        12 => format!("In {year} it rolls every month, on {days} in all"),
        count => format!("In {year} it rolls in {count} months, on {days} in all"),
    };
    let period = Period { from: Month::new(year, 1).first_day(), to: Month::new(year, 12).last_day() };
    let row = |event: &CalendarEvent| {
        let Period { from, to } = event.period;
        [if from == to { from.to_string() } else { format::period(event.period) }, event.title.clone()]
    };
    let timeline = Timeline { period, lanes: LANES.into_iter().filter_map(lane).collect() };
    let subtitle = "The year as the rules have it, if no market is disrupted.";
    Figure {
        table: Some(Table::new(&["Date", "Event"], events.iter().map(row))),
        ..Figure::new(title, subtitle, timeline)
    }
}

/// Each change of the rules, from its date on to `last`.
pub fn history(definition: &Definition, last: Date) -> Figure {
    let mut changes = definition.describe().history;
    changes.sort_by_cached_key(|change| change.effective);
    let latest = changes.last().map(|change| change.effective);
    let from =
        changes.first().map_or(definition.base_date, |first| definition.base_date.min(first.effective.add_months(-6)));
    let to = latest.map_or(last, |latest| last.max(latest.add_months(6)));
    let lane = |(place, change): (usize, &RuleChange)| {
        let stretch =
            |period: Period, label: String, pale: bool| Stretch { period, label, tone: Tone::Series(place), pale };
        Lane {
            name: change
                .reason
                .as_ref()
                .or(change.after.first())
                .or(change.before.first())
                .cloned()
                .unwrap_or_default(),
            stretches: vec![
                stretch(Period { from, to: change.effective - 1 }, String::new(), true),
                stretch(
                    Period { from: change.effective, to },
                    format!("From {}", format::month(change.effective.month())),
                    false,
                ),
            ],
        }
    };
    let title = match (changes.len(), latest.map(format::day)) {
        (_, None) => "The rules have never changed".to_owned(),
        (1, Some(day)) => format!("The rules change once, from {day}"),
        (2, Some(day)) => format!("The rules change twice, the second time from {day}"),
        (count, Some(day)) => format!("The rules change {count} times, the last from {day}"),
    };
    let row = |change: &RuleChange| [change.effective.to_string(), change.before.join(" "), change.after.join(" ")];
    let timeline = Timeline { period: Period { from, to }, lanes: changes.iter().enumerate().map(lane).collect() };
    let subtitle = "A change holds from its date, and leaves the levels before it as they were.";
    Figure {
        table: Some(Table::new(&["From", "Before", "After"], changes.iter().map(row))),
        ..Figure::new(title, subtitle, timeline)
    }
}
