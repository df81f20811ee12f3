//! When and how a futures index rolls, and what a disruption does to that.

use super::calendar::holidays_in_words;
use super::holdings::{ids, months, schedules};
use super::{SectionId, Writer, count, grouped, percent};
use crate::basics::words::{listed, month_name};
use crate::basics::{Month, Num, Percent};
use crate::definition::{Annual, Disruptions, FuturesRules, Holds, Timing, Topic, Weighting};

/// The months of the year in which any of `schedules` moves into another contract.
fn roll_months<'a>(schedules: impl Iterator<Item = &'a Holds> + Clone) -> Vec<u32> {
    (1..=12).filter(|number| schedules.clone().any(|holds| holds.rolls_in(Month::new(2000, *number)))).collect()
}

fn in_months(numbers: &[u32]) -> String {
    if numbers.len() == 12 { "every month".to_owned() } else { format!("each {}", months(numbers)) }
}

/// "every month", or "each September, October and November".
pub(super) fn how_often(rules: &FuturesRules) -> String {
    match roll_months(schedules(rules).iter().map(|(_, holds)| *holds)) {
        numbers if (5..12).contains(&numbers.len()) => format!("{} times a year", numbers.len()),
        numbers => in_months(&numbers),
    }
}

/// One part in `whole`: "20%", or "1/15" where a percentage would not be exact.
fn part(done: usize, whole: usize) -> String {
    let share = Percent::of(Num::from(done) / Num::from(whole));
    if share.0 == share.0.round(2) { share.to_string() } else { format!("{done}/{whole}") }
}

pub(super) fn write(writer: &mut Writer, rules: &FuturesRules) {
    writer.begin(SectionId::Roll, "How it rolls");
    let by_count = matches!(rules.weighting, Weighting::Loads(_));
    for (subject, holds) in schedules(rules) {
        let when = in_months(&roll_months([holds].into_iter()));
        match holds {
            Holds::Annual(annual) if annual.roll_months.len() > 1 => {
                let reading = if by_count { "carbon-by-count" } else { "roll-shares" };
                let text =
                    format!("{subject} spreads its roll over {}. {}", months(&annual.roll_months), shares(annual));
                writer.assume(Topic::Roll, reading, text);
            }
            Holds::Nearest(nearest) if nearest.count > 1 => {
                let text = format!(
                    "{subject} has a roll {when}: it sells the nearest of its {} contracts, and buys the one after the \
                     farthest.",
                    nearest.count
                );
                writer.say(Topic::Roll, text);
            }
            _ => writer.say(Topic::Roll, format!("{subject} has a roll {when}, into the next contract.")),
        }
    }
    let (reading, how) = match rules.weighting {
        Weighting::Targets(_) => {
            ("", "At that day's prices it is worth the same as the old, so a dearer contract means fewer lots")
        }
        Weighting::Loads(_) => ("", "It has the same quantities as the old, in later contracts"),
        Weighting::Constant(_) => ("roll-weights", "Both it and the old are set to the index's weights at that close"),
    };
    let text =
        format!("The new basket is fixed at the strike, the last business day before a month with a roll. {how}.");
    writer.assume(Topic::Roll, reading, text);

    let days = rules.roll.days;
    let takes_effect = match rules.roll.timing {
        Timing::AfterClose => "after the close, and first earns the next day's return",
        Timing::SameDay => "at the close before, and so earns that very day's return",
    };
    let text = match days {
        1 => format!("The move takes 1 day, the month's first business day. It is made {takes_effect}."),
        _ => format!(
            "The move from the old basket to the new takes the month's first {days} business days. Each day's part, {}, \
             moves {takes_effect}.",
            part(1, days as usize)
        ),
    };
    writer.assume(Topic::Roll, "roll-timing", text);
}

fn shares(annual: &Annual) -> String {
    let after = |(at, month): (usize, &u32)| {
        let given = annual.shares.as_ref().and_then(|shares| shares.get(at));
        let share = given.map_or_else(|| part(at + 1, annual.roll_months.len()), |share| percent(*share));
        format!("{share} after {}", month_name(*month))
    };
    let shares = listed(annual.roll_months.iter().enumerate().map(after), "and");
    format!("The share in the next year's contract is {shares}.")
}

pub(super) fn write_disruptions(writer: &mut Writer, rules: &FuturesRules) {
    writer.begin(SectionId::Disruptions, "When a market is disrupted");
    let text =
        "A market is disrupted on a day when a contract that it must trade has no price, or when you list it so.";
    writer.say(Topic::Selection, text);
    for markets in grouped(&rules.markets, |market| market.closed_on) {
        if let Some(holidays) = markets[0].closed_on {
            let verb = if markets.len() == 1 { "is" } else { "are" };
            let text = format!("{} {verb} also disrupted on {}.", ids(&markets), holidays_in_words(holidays));
            writer.say(Topic::Selection, text);
        }
    }
    let text = match rules.roll.disruptions {
        Disruptions::CatchUp => format!(
            "A disrupted market's roll stands still, and catches up in one step on its next normal day, even after the roll's {}.",
            count(rules.roll.days, "day")
        ),
        Disruptions::OnSchedule => {
            "That never delays the roll, which goes ahead at the latest known prices.".to_owned()
        }
    };
    writer.assume(Topic::Roll, "disruptions", text);
    writer.remark(
        "A day without a price or an exchange rate takes the latest earlier one. Rollbook stops where that is over 10 \
         business days old, unless you raise its age limit.",
    );
}
