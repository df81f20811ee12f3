//! What a contract's last trading day says of it. That day is often in a month before the delivery month.

use super::FileSeries;
use crate::cell::date;
use crate::diagnostics::quoted;
use crate::layout::{Column, month_start};
use crate::symbol::{Aliases, Meaning, Qualifier};
use crate::words::{Role, squashed};
use crate::{DateOrder, Hints};
use rollbook::weekday::{FRIDAY, SATURDAY};
use rollbook::{Code, Date, Month, Notice, Remedy};

/// What the header of such days begins with, without its spaces.
const HEADERS: [&str; 10] =
    ["expir", "maturity", "matd", "lasttr", "ltd", "falligkeit", "verfall", "echeance", "vencimiento", "finalsettle"];
/// Until its contract of February 2016, Brent expired in the middle of the month before, and not at the end of the one
/// before that.
const MID_MONTH: u32 = 20;

/// The last trading day that a cell gives. The first of a month is what a spreadsheet makes of `Dec-22`.
pub fn day_in(column: &Column, cell: &str, order: Option<DateOrder>) -> Option<Date> {
    let header = squashed(&column.name);
    let is_of_days = column.role == Role::Expiry && HEADERS.iter().any(|start| header.starts_with(start));
    let is_day = is_of_days && month_start(cell).is_none() && (date::is_written(cell) || cell.len() == 8);
    date::parse(cell).filter(|_| is_day)?.day(order).filter(|day| day.ymd().2 > 1)
}

/// Gives a contract that only its expiry dates its delivery month, and rules out one that expires off its market's
/// monthly cycle. `root` is its market where `meaning` has none. The error is the question of a market whose rule is
/// not known.
pub fn settle(
    meaning: &mut Meaning,
    root: Option<&String>,
    aliases: &Aliases,
    hints: &Hints,
) -> Result<(), Box<Notice>> {
    let known = meaning.expiry.zip(meaning.root.as_ref().or(root)).filter(|_| meaning.symbol.is_none());
    let Some((day, root)) = known.map(|(day, root)| (day, root.clone())) else { return Ok(()) };
    meaning.expiry = None;
    settle_by(meaning, day, &root, aliases, hints)
}

#[cold]
fn settle_by(
    meaning: &mut Meaning,
    day: Date,
    root: &str,
    aliases: &Aliases,
    hints: &Hints,
) -> Result<(), Box<Notice>> {
    if aliases.has_weeklies(root) && !is_monthly_settlement(day) {
        meaning.qualify(&[Qualifier::Certain(format!("expiry {day}"))]);
    }
    if meaning.month.is_some() {
        return Ok(());
    }
    let known =
        aliases.months_to_delivery(root).map(|months| if months == 2 && day.ymd().2 <= MID_MONTH { 1 } else { months });
    if let Some(months) = hints.months_to_delivery.or(known) {
        let delivery = day.month() + months.min(12) as i32;
        meaning.month = Some(delivery.number());
        meaning.year = Some(delivery.year());
        return Ok(());
    }
    let message = format!(
        "a contract of {} is known only by its last trading day, {day}, which may be in its delivery month or before \
         it. Add a column of delivery months, or give the hint monthsToDelivery.",
        quoted(root)
    );
    let remedy =
        |months: i32| Remedy::option(format!("It is {root}-{}", day.month() + months), "monthsToDelivery", months);
    Err(Notice::error(Code::AmbiguousExpiry, message).with([0, 1, 2].map(remedy)).into())
}

/// Cboe names the file of each VIX future by its expiry, and writes only the month in the rows of a weekly one.
pub fn doubt_weekly(series: &mut FileSeries, root: Option<&String>, named_day: Date, aliases: &Aliases) {
    let meaning = &mut series.meaning;
    let has_weeklies = meaning.root.as_ref().or(root).is_some_and(|root| aliases.has_weeklies(root));
    let is_expiry = meaning.month == Some(named_day.month().number())
        && series.values.points.iter().all(|point| point.date <= named_day);
    // They settle on a Wednesday, or before a holiday on the Tuesday.
    if has_weeklies && is_expiry && (1..=2).contains(&named_day.weekday()) && !is_monthly_settlement(named_day) {
        meaning.qualify(&[Qualifier::Certain(format!("expiry {named_day}"))]);
    }
}

/// Whether `day` is 30 days before the next month's third Friday, or a holiday's day before that.
fn is_monthly_settlement(day: Date) -> bool {
    let next: Month = day.month() + 1;
    let settlement = next.day(15).next_on(FRIDAY) - 30;
    day.weekday() < SATURDAY && (0..=1).contains(&(settlement - day))
}
