use super::AttributionRow;
use crate::basics::falling;
use std::collections::BTreeMap;

impl AttributionRow {
    /// The rows of some parts from price, FX and interest, each under the name of its group and of its holding.
    pub(crate) fn grouped<'a>(parts: impl Iterator<Item = (&'a str, &'a str, [f64; 3])>) -> Vec<AttributionRow> {
        // A contract that two sources price in turn comes twice under one name.
        let mut groups: BTreeMap<&str, BTreeMap<&str, [f64; 3]>> = BTreeMap::new();
        for (group, holding, parts) in parts {
            let sums = groups.entry(group).or_default().entry(holding).or_default();
            sums.iter_mut().zip(parts).for_each(|(sum, part)| *sum += part);
        }
        let of_group = |(name, held): (&str, BTreeMap<&str, [f64; 3]>)| {
            let sums = [0, 1, 2].map(|part| held.values().map(|parts| parts[part]).sum());
            row(name, sums, ranked(held.into_iter().map(|(name, parts)| row(name, parts, Vec::new()))))
        };
        ranked(groups.into_iter().map(of_group))
    }
}

fn row(name: &str, [price, fx, interest]: [f64; 3], holdings: Vec<AttributionRow>) -> AttributionRow {
    AttributionRow { name: name.to_owned(), price, fx, interest, total: price + fx + interest, holdings }
}

fn ranked(rows: impl Iterator<Item = AttributionRow>) -> Vec<AttributionRow> {
    let mut rows: Vec<AttributionRow> = rows.collect();
    rows.sort_by_cached_key(|each| falling(each.total));
    rows
}
