//! Canonical tables with the rows that are lacking, for the user to fill in.

use super::{BOND_PRICES, Coverage, Need, Template};
use crate::basics::Csv;
use crate::basics::Date;
use crate::data::Source;
use crate::pricing::{Inputs, NeedKind, Requirements, TARGETS};
use rustc_hash::FxHashSet;
use std::collections::BTreeMap;

/// A template stops growing here, far beyond what anybody fills in.
const MOST_ROWS: usize = 500_000;

const HEADERS: [(&str, &str); 9] = [
    ("prices", "date,contract,price,volume,source"),
    ("fx", "date,pair,rate"),
    ("rates", "date,series,percent"),
    ("loads", "year,hub,load_mwh,lb_per_mwh"),
    ("weights", "year,constituent,percent"),
    ("multipliers", "year,constituent,multiplier"),
    (
        "bonds",
        "id,issuer,currency,coupon,issue_date,maturity,amount,frequency,day_count,type,call_date,float_date,features,rating_at_issue",
    ),
    ("ratings", "date,id,agency,rating"),
    ("events", "date,id,event,value"),
];

pub(super) fn write(inputs: &Inputs, requirements: &Requirements, items: &[Need]) -> Vec<Template> {
    let mut tables: BTreeMap<&str, Vec<Vec<String>>> = BTreeMap::new();
    let mut written = FxHashSet::<(&str, Source, Date)>::default();
    let mut years = Vec::<(&str, i32, &str)>::new();
    for (requirement, item) in
        requirements.list.iter().zip(items).filter(|(_, item)| item.coverage != Coverage::Covered)
    {
        let table = match item.kind {
            NeedKind::Volume if !item.required => continue,
            NeedKind::Price | NeedKind::Volume => "prices",
            NeedKind::Fx => "fx",
            NeedKind::Rate => "rates",
            NeedKind::Load | NeedKind::Intensity => "loads",
            NeedKind::Table if item.symbol == TARGETS => {
                for table in ["weights", "multipliers"] {
                    years.extend(requirements.weight_rows.iter().map(|(year, name)| (table, *year, name.as_str())));
                }
                continue;
            }
            NeedKind::Table => item.symbol.as_str(),
        };
        let rows = tables.entry(table).or_default();
        for gap in
            item.gaps.iter().filter(|gap| !gap.bridged && item.kind != NeedKind::Table && item.symbol != BOND_PRICES)
        {
            if table == "loads" {
                years.extend(
                    (gap.period.from.year()..=gap.period.to.year()).map(|year| (table, year, item.symbol.as_str())),
                );
                continue;
            }
            for day in inputs.calendar.days(gap.period.from, gap.period.to) {
                if rows.len() < MOST_ROWS && written.insert((&item.symbol, requirement.source, day)) {
                    let mut row = vec![day.to_string(), item.symbol.clone()];
                    if let Some(source) = requirement.source.name() {
                        row.extend(["", "", source].map(String::from));
                    }
                    rows.push(row);
                }
            }
        }
    }
    if items.iter().any(|item| item.kind == NeedKind::Volume && item.coverage != Coverage::Covered) {
        years.extend(requirements.weight_rows.iter().map(|(year, name)| ("weights", *year, name.as_str())));
    }
    years.sort_unstable();
    years.dedup();
    for (table, year, name) in years {
        tables.entry(table).or_default().push(vec![year.to_string(), name.to_owned()]);
    }
    let template = |(name, header): (&'static str, &str)| {
        let rows = tables.remove(name)?;
        let mut csv = Csv::new();
        csv.row(header.split(','));
        for mut row in rows {
            row.resize(header.split(',').count(), String::new());
            csv.row(row);
        }
        Some(Template { name: format!("{name}.csv"), csv: csv.finish() })
    };
    HEADERS.into_iter().filter_map(template).collect()
}
