//! Prices that are written without their decimal mark, as whole cents or billionths.

use super::{FileSeries, RowContext};
use crate::cell::Magnitude;
use crate::diagnostics::Diagnostics;
use crate::layout::Layout;
use crate::words::{Role, among, squashed};
use rollbook::data::{Kind, Series};
use rollbook::{Code, Notice, Num};

/// No allowance has cost so much a ton, and no major currency so much of another.
const IMPLAUSIBLE: f64 = 1e3;
/// Nor has a month's power cost so much a megawatt-hour.
const IMPLAUSIBLE_FOR_POWER: f64 = 1e4;
/// Whole numbers from here on are taken to be in fixed point.
const FIXED_POINT: f64 = 1e7;

/// Scales the prices of a layout that is known to be in fixed point, and objects to others that seem to be.
pub fn settle(series_list: &mut [FileSeries], context: &RowContext, diagnostics: &mut Diagnostics) {
    let has_billionths = has_header(context.layout, "tsevent tsrecv");
    let mut has_scaled = false;
    for series in series_list.iter_mut().filter(|series| !series.values.points.is_empty()) {
        let is_price = matches!(context.layout.columns[series.column].role, Role::Value(_) | Role::Other);
        if has_billionths && is_price && is_whole(&series.values) && is_above(&series.values, 1e6) {
            series.values = from_billionths(&series.values);
            has_scaled |= series.chosen;
        } else if series.chosen {
            check(series, context, diagnostics);
        }
    }
    if has_scaled {
        let message = "the prices are whole billionths, as Databento writes them, so 41250000000 is read as 41.25.";
        diagnostics.info(Code::ColumnChosen, message.to_owned());
    }
}

fn has_header(layout: &Layout, names: &str) -> bool {
    layout.header.cells.iter().take(20).any(|cell| among(names, &squashed(cell)))
}

fn is_whole(values: &Series) -> bool {
    values.points.iter().all(|point| values.value(point).round(0) == values.value(point))
}

/// Whether there are values other than zero, and all are at least so large.
fn is_above(values: &Series, least: f64) -> bool {
    let mut sizes = values.points.iter().map(|point| values.rough(point).abs()).filter(|size| *size > 0.0).peekable();
    sizes.peek().is_some() && sizes.all(|size| size >= least)
}

fn from_billionths(values: &Series) -> Series {
    let mut scaled = super::unnamed();
    // The largest 64-bit number stands for no price.
    for point in values.points.iter().filter(|point| values.value(point) != Num::new(i64::MAX, 0)) {
        scaled.push(point.date, values.value(point) / Num::from(1_000_000_000), point.origin);
    }
    scaled
}

fn check(series: &FileSeries, context: &RowContext, diagnostics: &mut Diagnostics) {
    let FileSeries { symbol: Some(symbol), meaning, values, .. } = series else { return };
    if !is_above(values, IMPLAUSIBLE) {
        return;
    }
    let least = match (symbol.kind, meaning.root.as_deref()) {
        (Kind::Fx, _) if Magnitude::of_pair(&symbol.name) == Magnitude::Small => IMPLAUSIBLE,
        (Kind::Price(_), Some(root)) if context.aliases.is_allowance(root) => IMPLAUSIBLE,
        (Kind::Price(_), Some(root)) if context.aliases.is_power(root) => IMPLAUSIBLE_FOR_POWER,
        _ => return,
    };
    if !is_above(values, least) {
        return;
    }
    let (name, first) = (&symbol.name, &values.points[0]);
    let message = format!(
        "{name} is {} here, and is far too high throughout. The decimal mark seems to be left out, as in whole cents \
         or millionths. Divide the values to put it back, or download them with decimals.",
        values.value(first)
    );
    // A canonical table leaves nothing to infer, so its numbers stand.
    let is_certain = !meaning.is_canonical && is_whole(values) && is_above(values, FIXED_POINT);
    // A day or two in another unit show as a jump.
    if !is_certain && values.points.len() < 3 {
        return;
    }
    let notice = if is_certain {
        Notice::error(Code::InvalidNumber, message)
    } else {
        Notice::warning(Code::PriceJump, message)
    };
    diagnostics.add(first.origin.0 - context.offset, notice.about(name));
}
