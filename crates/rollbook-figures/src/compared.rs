//! The figures of an index beside its variants.

use crate::{Bars, Chart, Figure, Marks, Series, Table, Tone, Unit, format};
use rollbook::{counted, falling};
use rollbook_analysis::variants::{ComparedVariant, Comparison, Measures};

/// Returns that differ by less than this are written alike.
const SAME: f64 = 5e-4;
const MOST_PARTS: usize = 12;

/// The index as `original`, in grey, and each variant that could be calculated.
fn each<'a>(comparison: &'a Comparison, original: &'a str) -> impl Iterator<Item = (&'a str, Tone, &'a Measures)> {
    let variant =
        |(at, own): (usize, &'a ComparedVariant)| Some((&*own.name, Tone::Series(at), own.measures.as_ref()?));
    let variants = comparison.variants.iter().enumerate().filter_map(variant);
    [(original, Tone::Quiet, &comparison.original)].into_iter().chain(variants)
}

fn returned(measures: &Measures) -> String {
    Unit::Change.write(measures.figures.period_return)
}

/// Each from 100. The index is called `original`.
pub fn growth(comparison: &Comparison, original: &str) -> Figure {
    let all: Vec<_> = each(comparison, original).collect();
    let by_return = |a: &&(_, _, &Measures), b: &&(_, _, &Measures)| a.2.difference.total_cmp(&b.2.difference);
    let own = returned(&comparison.original);
    let title = match all[1..].iter().max_by(by_return) {
        None => format!("The index returned {own}"),
        Some(_) if all.iter().all(|(.., each)| each.difference.abs() < SAME) => {
            format!("The return would have been {own} {}", if all.len() == 2 { "either way" } else { "under each" })
        }
        Some((.., only)) if all.len() == 2 => format!("The return would have been {}, not {own}", returned(only)),
        Some((.., best)) if best.difference <= 0.0 => format!("No variant would have beaten the index's {own}"),
        Some((name, _, best)) => format!("{name} would have returned most: {}, against {own}", returned(best)),
    };
    let series = all.iter().map(|(name, tone, own)| Series::new(*name, *tone, own.rebased.iter().copied()));
    let chart = Chart { dates: comparison.dates.clone(), series: series.collect(), ..Chart::default() };
    let subtitle = format!("A backtest, from 100 on {}", format::day(comparison.period.from));
    Figure { notes: comparison.notes.clone(), ..Figure::new(title, subtitle, chart) }
}

/// The exposure of those that have one, if any has.
pub fn exposure(comparison: &Comparison, original: &str) -> Option<Figure> {
    let own = each(comparison, original).filter_map(|(name, tone, own)| Some((name, tone, own.exposure.as_ref()?)));
    let series: Vec<Series> = own.map(|(name, tone, values)| Series::new(name, tone, values.iter().copied())).collect();
    let values = || series.iter().flat_map(|each| each.values.iter().flatten().copied());
    let [least, most] = [values().reduce(f64::min)?, values().reduce(f64::max)?].map(format::rough_share);
    let title = if least == most {
        format!("The exposure stays at {most}")
    } else {
        format!("The exposure runs from {least} to {most}")
    };
    let chart = Chart { dates: comparison.dates.clone(), series, unit: Unit::Share, short: true, ..Chart::default() };
    Some(Figure::new(title, "What is held of the index, as a share of the level", chart))
}

/// Return, risk and turnover, with a column for each.
pub fn measures(comparison: &Comparison, original: &str) -> Figure {
    let all: Vec<_> = each(comparison, original).collect();
    let row = |name: &str, of: fn(&Measures) -> String| {
        Vec::from_iter([name.to_owned()].into_iter().chain(all.iter().map(|(.., own)| of(own))))
    };
    let mut rows = vec![
        row("Currency", |own| own.currency.to_string()),
        row("Return", |own| format::gain(own.figures.period_return)),
        row("Return a year", |own| format::gain(own.figures.annualized_return)),
        row("Volatility", |own| format::share(own.figures.volatility)),
        row("Deepest drawdown", |own| format::share(own.figures.drawdown)),
        row("Turnover a year", |own| format::share(own.turnover)),
        row("Tracking error", |own| format::share(own.tracking_error)),
    ];
    if all.iter().all(|(.., own)| own.currency == comparison.original.currency) {
        rows.remove(0);
    }
    let errors = || all.iter().filter_map(|(.., own)| own.tracking_error);
    let title = match (errors().reduce(f64::min), errors().reduce(f64::max)) {
        (Some(least), Some(most)) if least < most => {
            format!("The tracking error runs from {} to {} a year", format::share(least), format::share(most))
        }
        (Some(only), _) => format!("The tracking error is {} a year", format::share(only)),
        _ => "Return and risk".to_owned(),
    };
    let [from, to] = [comparison.period.from, comparison.period.to].map(format::day);
    let subtitle = format!("From {from} to {to}. Volatility and tracking error are of daily returns");
    let columns: Vec<&str> = ["Measure"].into_iter().chain(all.iter().map(|(name, ..)| *name)).collect();
    Figure { table: Some(Table::new(&columns, rows)), ..Figure::new(title, subtitle, Marks::Table) }
}

/// Where a variant's difference in return comes from, if it has one.
pub fn difference(variant: &ComparedVariant) -> Option<Figure> {
    let whole = variant.measures.as_ref()?.difference;
    let mut parts: Vec<(String, f64)> = variant.parts.iter().map(|part| (part.name.clone(), part.value)).collect();
    parts.sort_by_cached_key(|each| falling(each.1.abs()));
    let (largest, size) = parts.first()?.clone();
    let title = format!(
        "Of a difference of {} points, {largest} makes {}",
        Unit::Points.write(whole),
        Unit::Points.write(size)
    );
    let rest = parts.split_off(MOST_PARTS.min(parts.len()));
    parts.extend((!rest.is_empty()).then(|| (counted(rest.len(), "other"), rest.iter().map(|(_, value)| value).sum())));
    Some(Figure::new(
        title,
        "Its return less the index's, in points",
        Bars::waterfall(parts, "Difference", Unit::Points),
    ))
}
