//! An attribution in a paragraph.

use super::{BarKind, MonthAttribution, PeriodAttribution, WaterfallBar};
use crate::basics::words::{listed, month_and_year};

/// The gains, and the losses, that are named.
const NAMED: usize = 3;
/// Less than this is 0.00 points.
const LEAST: f64 = 0.000_05;

fn points(fraction: f64) -> String {
    format!("{:.2}", fraction.abs() * 100.0)
}

fn percent(fraction: f64) -> String {
    format!("{}{}%", if fraction <= -LEAST { "−" } else { "+" }, points(fraction))
}

/// "added 1.25 points", or "cost 1.25 points".
fn effect(fraction: f64) -> String {
    format!("{} {} points", if fraction < 0.0 { "cost" } else { "added" }, points(fraction))
}

pub(super) fn write(all: &PeriodAttribution) -> String {
    let series = all.series.label().to_lowercase();
    let from = all.period.from;
    let to = all.period.to;
    let Some((best, worst)) = all.best_days.first().zip(all.worst_days.first()) else {
        return format!("The period begins and ends on {from}, and so has no return.");
    };
    let mut sentences = vec![match all.period_return {
        change if change.abs() < LEAST => format!("From {from} to {to} the {series} index was unchanged."),
        change => {
            let way = if change < 0.0 { "fell" } else { "rose" };
            format!("From {from} to {to} the {series} index {way} {}%.", points(change))
        }
    }];
    let rows = || all.waterfall.iter().filter(|bar| bar.kind == BarKind::Row);
    let gains: Vec<&WaterfallBar> = rows().filter(|bar| bar.value >= LEAST).take(NAMED).collect();
    let losses: Vec<&WaterfallBar> = rows().rev().filter(|bar| bar.value <= -LEAST).take(NAMED).collect();
    for (bars, verb) in [(gains, "added"), (losses, "cost")] {
        let named = bars.iter().enumerate().map(|(at, bar)| match at {
            0 => format!("{} {verb} {} points", bar.name, points(bar.value)),
            _ => format!("{} {}", bar.name, points(bar.value)),
        });
        sentences.extend((!bars.is_empty()).then(|| format!("Prices of {}.", listed(named, "and"))));
    }
    for (name, part) in
        [("Within the prices, rolling", all.roll.unwrap_or(0.0)), ("Currencies", all.fx), ("Interest", all.interest)]
    {
        sentences.extend((part.abs() >= LEAST).then(|| format!("{name} {}.", effect(part))));
    }
    let months = || all.months.iter().filter(|_| all.months.len() > 2);
    let by_return = |a: &&MonthAttribution, b: &&MonthAttribution| a.month_return.total_cmp(&b.month_return);
    if let Some((best, worst)) = months().max_by(by_return).zip(months().min_by(by_return)) {
        let [best, worst] =
            [best, worst].map(|each| format!("{} ({})", month_and_year(each.month), percent(each.month_return)));
        sentences.push(format!("The best month was {best}, and the worst {worst}."));
    }
    if best.date != worst.date {
        let [best, worst] = [best, worst].map(|day| format!("{} ({})", day.date, percent(day.day_return)));
        sentences.push(format!("The best day was {best}, and the worst {worst}."));
    }
    sentences.join(" ")
}
