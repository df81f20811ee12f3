//! Prices that are certainly not what their market quotes: in a unit that the file states, in billionths, on a scale
//! that the market has since left, or zero for a day without one.

use super::{FileSeries, RowContext};
use crate::Hints;
use crate::cell::Magnitude;
use crate::diagnostics::Diagnostics;
use crate::layout::Layout;
use crate::symbol::Product;
use crate::words::{Role, among, squashed};
use rollbook::data::{Kind, Point, Series};
use rollbook::definition::QuotedIn;
use rollbook::{Code, Notice, Num, counted};

/// Whole numbers from here on are taken to be in fixed point.
const FIXED_POINT: f64 = 1e7;

/// Converts what is certain, and says so. What only looks wrong is left to the run that reads it.
pub fn settle(series_list: &mut [FileSeries], context: &RowContext, hints: &Hints, diagnostics: &mut Diagnostics) {
    let has_billionths = has_header(context.layout, "tsevent tsrecv");
    let mut has_scaled = false;
    for series in series_list.iter_mut().filter(|series| !series.values.points.is_empty()) {
        let role = context.layout.columns[series.column].role;
        if has_billionths && matches!(role, Role::Value(_) | Role::Other) && is_whole_from(&series.values, 1e6) {
            // The largest 64-bit number stands for no price.
            let billionths = |_: &Point, value: Num| (value != Num::new(i64::MAX, 0)).then(|| value * Num::new(1, 9));
            revalue(&mut series.values, billionths);
            has_scaled |= series.chosen;
        } else if series.chosen {
            refuse_fixed_point(series, context, diagnostics);
        }
        let is_price = series.symbol.as_ref().is_some_and(|symbol| matches!(symbol.kind, Kind::Price(_)));
        let product = series.meaning.root.as_ref().and_then(|root| context.aliases.product(root));
        if let Some(product) = product.filter(|_| series.chosen && is_price && series.meaning.symbol.is_none()) {
            let mut conversion = Conversion { series, product, offset: context.offset, diagnostics };
            conversion.drop_zeros();
            conversion.of_stated_unit(hints.quoted_in);
            conversion.of_old_scale();
        }
    }
    if has_scaled {
        let message = "the prices are whole billionths, as Databento writes them, so 41250000000 is read as 41.25.";
        diagnostics.info(Code::UnitConverted, message.to_owned());
    }
}

/// The prices of one contract of a known market.
struct Conversion<'a> {
    series: &'a mut FileSeries,
    product: &'a Product,
    offset: u32,
    diagnostics: &'a mut Diagnostics,
}

impl Conversion<'_> {
    /// Changes the values that `is_meant`, and tells of their count in what `says` makes of it.
    fn change(
        &mut self,
        code: Code,
        is_meant: impl Fn(&Point, f64) -> bool,
        factor: Option<Num>,
        says: impl FnOnce(String) -> String,
    ) {
        let values = &mut self.series.values;
        let meant = || values.points.iter().filter(|point| is_meant(point, values.rough(point)));
        let Some(first) = meant().next() else { return };
        let name = self.series.symbol.as_ref().map_or("", |symbol| &symbol.name);
        let notice = Notice::info(code, says(format!("{} of {name}", counted(meant().count(), "price"))));
        self.diagnostics.add(first.origin.0 - self.offset, notice.on(first.date).about(name));
        revalue(values, |point, value| {
            if is_meant(point, value.to_f64()) { factor.map(|factor| value * factor) } else { Some(value) }
        });
    }

    /// Exchanges write zeros for a day on which a contract has no settlement.
    fn drop_zeros(&mut self) {
        if !self.product.is_power {
            let says = |prices| format!("a zero stands for a day without a price, which leaves out {prices}.");
            self.change(Code::RowsSkipped, |_, value| value == 0.0, None, says);
        }
    }

    fn of_stated_unit(&mut self, hinted: Option<QuotedIn>) {
        let (factor, stated, own) = match hinted.or(self.series.meaning.quoted_in) {
            Some(stated) if stated == self.product.quoted_in => return,
            Some(QuotedIn::Cents) => (Num::new(1, 2), "cents", self.product.currency.to_string()),
            Some(_) => (Num::HUNDRED, "whole currency", "cents".to_owned()),
            None => return,
        };
        let says = |prices| {
            format!("it is quoted in {stated}, and its market in {own}, so {prices} are multiplied by {factor}.")
        };
        self.change(Code::UnitConverted, |_, _| true, Some(factor), says);
    }

    fn of_old_scale(&mut self) {
        if let Some((until, least)) = self.product.tenfold {
            let says = |prices| format!("before {until} the market was quoted tenfold, so {prices} are divided by 10.");
            self.change(
                Code::UnitConverted,
                |point, value| point.date < until && value > least,
                Some(Num::new(1, 1)),
                says,
            );
        }
    }
}

/// Replaces each value by what `change` makes of it, or drops it.
fn revalue(values: &mut Series, change: impl Fn(&Point, Num) -> Option<Num>) {
    let mut changed = super::unnamed();
    for point in &values.points {
        if let Some(value) = change(point, values.value(point)) {
            changed.push(point.date, value, point.origin);
        }
    }
    *values = changed;
}

fn has_header(layout: &Layout, names: &str) -> bool {
    layout.header.cells.iter().take(20).any(|cell| among(names, &squashed(cell)))
}

/// Whether there are values other than zero, and all are whole and at least so large.
fn is_whole_from(values: &Series, least: f64) -> bool {
    let mut sizes = values.points.iter().map(|point| values.rough(point).abs()).filter(|size| *size > 0.0).peekable();
    sizes.peek().is_some() && sizes.all(|size| size >= least && size.fract() == 0.0)
}

/// A canonical table leaves nothing to infer, so its numbers stand until a run doubts them.
fn refuse_fixed_point(series: &FileSeries, context: &RowContext, diagnostics: &mut Diagnostics) {
    let FileSeries { symbol: Some(symbol), meaning, values, .. } = series else { return };
    let is_known = || match symbol.kind {
        Kind::Fx => Magnitude::of_pair(&symbol.name) == Magnitude::Small,
        _ => meaning.root.as_ref().is_some_and(|root| context.aliases.product(root).is_some()),
    };
    if !meaning.is_canonical && is_whole_from(values, FIXED_POINT) && is_known() {
        let name = &symbol.name;
        let first = &values.points[0];
        let message = format!(
            "{name} is {} here, and is far too high throughout. The decimal mark seems to be left out, as in \
             millionths. Divide the values to put it back, or download them with decimals.",
            values.value(first)
        );
        diagnostics.add(first.origin.0 - context.offset, Notice::error(Code::InvalidNumber, message).about(name));
    }
}
