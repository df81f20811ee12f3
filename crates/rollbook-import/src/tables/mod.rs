//! Tables with fixed fields: bonds, ratings, events, weights, loads, disruptions, candidates and auctions.

mod auctions;
mod bonds;
mod fields;
mod record;
mod vocabulary;
mod yearly;

pub use fields::Table;

use crate::TableKind;
use crate::diagnostics::{Diagnostics, Outcome};
use crate::series::{FileSeries, RowContext};
use crate::symbol::{Meaning, Symbol};
use crate::text::Row;
use record::Record;
use rollbook::data::{DataBuilder, Kind, Origin};
use rollbook::{Code, Date, Num, counted};
use rustc_hash::FxHashMap;

/// What a table's rows have given so far.
#[derive(Default)]
pub struct TableRows {
    pub series_list: Vec<FileSeries>,
    /// The series of each name.
    places: FxHashMap<String, Vec<usize>>,
    rates_from_prices: usize,
    coupons: usize,
    /// Coupons so small that they may be fractions, and the line of the first.
    tiny_coupons: (usize, u32),
}

impl TableRows {
    pub fn read(
        &mut self,
        table: &Table,
        row: &Row,
        context: &RowContext,
        builder: &mut DataBuilder,
        diagnostics: &mut Diagnostics,
    ) -> Outcome {
        let origin = Origin(context.offset + row.line);
        let mut record = Record { table, row, formats: context.formats, origin, diagnostics };
        record.is_data(&context.layout.header)?;
        match table.kind {
            TableKind::Bonds => {
                let bond = bonds::bond(&mut record)?;
                self.note_coupon(bond.coupon, row.line);
                builder.add_bond(bond, origin);
                Ok(())
            }
            TableKind::Candidates => {
                yearly::candidate(&mut record).map(|candidate| builder.add_candidate(candidate, origin))
            }
            TableKind::Ratings => bonds::rating(&mut record, self),
            TableKind::Events => bonds::event(&mut record, self),
            TableKind::Weights => yearly::weight(&mut record, self),
            TableKind::Loads => yearly::load(&mut record, self),
            TableKind::Disruptions => yearly::disruption(&mut record, self),
            _ => auctions::auction(&mut record, self),
        }
    }

    /// Adds the value that `field` of a record gives.
    fn push(&mut self, record: &Record, field: &str, kind: Kind, name: &str, day: Date, value: Num) {
        let places = self.places.entry(name.to_owned()).or_default();
        let is_kind = |at: &usize| self.series_list[*at].symbol.as_ref().is_some_and(|symbol| symbol.kind == kind);
        let at = places.iter().copied().find(is_kind).unwrap_or_else(|| {
            places.push(self.series_list.len());
            let column = record.table.column(field).unwrap_or(0);
            self.series_list.push(FileSeries::new(Meaning::of(Symbol::new(kind, name)), column));
            self.series_list.len() - 1
        });
        self.series_list[at].values.push(day, value, record.origin);
    }

    fn note_coupon(&mut self, coupon: Num, line: u32) {
        self.coupons += usize::from(coupon.is_positive());
        // Bonds have been issued at 0.1% and 0.125%.
        if coupon.is_positive() && coupon < Num::new(2, 1) && ![Num::new(1, 1), Num::new(125, 3)].contains(&coupon) {
            self.tiny_coupons =
                (self.tiny_coupons.0 + 1, if self.tiny_coupons.0 == 0 { line } else { self.tiny_coupons.1 });
        }
    }

    /// Says what only the whole table shows.
    pub fn conclude(&self, diagnostics: &mut Diagnostics) {
        if let (count @ 1.., line) = self.tiny_coupons {
            let message = format!(
                "{} of {} under 0.2, which looks like a fraction. Coupons are read as percent, where 5.25 means 5.25%; if these are fractions, multiply them by 100.",
                counted(count, "coupon"),
                if count == 1 { format!("{} is", self.coupons) } else { format!("{} are", self.coupons) },
            );
            diagnostics.warn(line, Code::CouponAsFraction, message);
        }
        if self.rates_from_prices > 0 {
            let rates = counted(self.rates_from_prices, "auction rate");
            diagnostics.info(
                Code::RateFromPrice,
                format!("{rates} worked out from prices, as (100 − price) × 360 / days, to three decimals."),
            );
        }
    }
}
