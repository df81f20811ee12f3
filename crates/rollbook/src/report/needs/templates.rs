//! Canonical tables with the rows that are lacking, for the user to fill in.

use super::{BOND_PRICES, Coverage, Need, Template};
use crate::basics::{Date, order};
use crate::data::Source;
use crate::pricing::{Inputs, NeedKind, Requirements};
use rustc_hash::FxHashSet;
use std::fmt::Write;

/// A template stops growing here, far beyond what anybody fills in.
const MOST_BYTES: usize = 16 << 20;

const HEADERS: [(&str, &str); 8] = [
    ("prices", "date,contract,price,volume,source"),
    ("fx", "date,pair,rate"),
    ("rates", "date,series,percent"),
    ("loads", "year,hub,load_mwh,lb_per_mwh"),
    ("weights", "year,constituent,percent"),
    (
        "bonds",
        "id,issuer,currency,coupon,issue_date,maturity,amount,frequency,day_count,type,call_date,float_date,features,rating_at_issue",
    ),
    ("ratings", "date,id,agency,rating"),
    ("events", "date,id,event,value"),
];

/// A name as a cell. A definition's names are users' text, which must not become a formula.
fn cell(name: &str) -> String {
    let guard = if name.starts_with(['=', '+', '-', '@', '\t', '\r']) { "'" } else { "" };
    if name.contains([',', '"', '\n', '\r']) {
        format!("\"{guard}{}\"", name.replace('"', "\"\""))
    } else {
        format!("{guard}{name}")
    }
}

pub(super) fn write(inputs: &Inputs, requirements: &Requirements, items: &[Need]) -> Vec<Template> {
    let mut tables: Vec<(&str, String)> = Vec::new();
    let (mut written, mut years) = (FxHashSet::<(&str, Source, Date)>::default(), Vec::<(&str, i32, &str)>::new());
    for (requirement, item) in
        requirements.list.iter().zip(items).filter(|(_, item)| item.coverage != Coverage::Covered)
    {
        let (table, rest) = match (item.kind, requirement.source) {
            (NeedKind::Volume, _) if !item.required => continue,
            (NeedKind::Price | NeedKind::Volume, Source::Opis) => ("prices", ",,,OPIS"),
            (NeedKind::Price | NeedKind::Volume, _) => ("prices", ",,,"),
            (NeedKind::Fx, _) => ("fx", ","),
            (NeedKind::Rate, _) => ("rates", ","),
            (NeedKind::Load | NeedKind::Intensity, _) => ("loads", ""),
            (NeedKind::Table, _) => (item.symbol.as_str(), ""),
        };
        let (name, rows) = (cell(&item.symbol), rows_of(&mut tables, table));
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
                if rows.len() < MOST_BYTES && written.insert((&item.symbol, requirement.source, day)) {
                    let _ = writeln!(rows, "{day},{name}{rest}");
                }
            }
        }
    }
    if items.iter().any(|item| item.kind == NeedKind::Volume && item.coverage != Coverage::Covered) {
        years.extend(requirements.weight_rows.iter().map(|(year, name)| ("weights", *year, name.as_str())));
    }
    order::sort_by(&mut years, |a, b| a.partial_cmp(b));
    years.dedup();
    for (table, year, name) in years {
        let _ =
            writeln!(rows_of(&mut tables, table), "{year},{},{}", cell(name), if table == "loads" { "," } else { "" });
    }
    let template = |(name, header): &(&str, &str)| {
        let (_, rows) = tables.iter().find(|(table, _)| table == name)?;
        Some(Template { name: format!("{name}.csv"), csv: format!("{header}\n{rows}") })
    };
    HEADERS.iter().filter_map(template).collect()
}

fn rows_of<'a, 'name>(tables: &'a mut Vec<(&'name str, String)>, name: &'name str) -> &'a mut String {
    let at = tables.iter().position(|(table, _)| *table == name).unwrap_or_else(|| {
        tables.push((name, String::new()));
        tables.len() - 1
    });
    &mut tables[at].1
}
