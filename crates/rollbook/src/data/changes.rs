//! How one set of data differs from an earlier one.

use super::{MarketData, Origin, Point, Series};
use crate::basics::{Date, Pace, Work, choice, output};
use macro_rules_attribute::apply;

/// The most changes of each kind that are listed.
const MOST_LISTED: usize = 500;

/// The values that were restated, added and removed.
#[apply(output!)]
#[derive(Default)]
#[non_exhaustive]
pub struct DataChanges {
    /// How many are now different.
    pub restated: usize,
    /// How many are new.
    pub added: usize,
    /// How many are gone.
    pub removed: usize,
    /// Up to 500 of each kind, in that order and then by date.
    pub values: Vec<ValueChange>,
}

/// One value, or one row of terms, that changed.
#[apply(output!)]
#[non_exhaustive]
pub struct ValueChange {
    /// How.
    pub kind: ChangeKind,
    /// The contract, pair, rate, hub or bond.
    pub name: String,
    /// What of it, such as `price`, `rating` or `terms`.
    pub what: String,
    /// The value's day; 1 January for a year's. Terms have none.
    pub date: Option<Date>,
    /// The earlier value. Terms have none.
    pub before: Option<String>,
    /// The later value.
    pub after: Option<String>,
    /// The file of the later value, or of the one that is gone.
    pub file: String,
    /// Its line, from 1.
    pub line: u32,
}

/// How a value changed.
#[apply(choice!)]
#[non_exhaustive]
pub enum ChangeKind {
    /// It is different.
    Restated,
    /// It is new.
    Added,
    /// It is gone.
    Removed,
}

impl DataChanges {
    /// Counts a change, and gives whether it is to be listed.
    fn count(&mut self, kind: ChangeKind) -> bool {
        let count = match kind {
            ChangeKind::Restated => &mut self.restated,
            ChangeKind::Added => &mut self.added,
            ChangeKind::Removed => &mut self.removed,
        };
        *count += 1;
        *count <= MOST_LISTED
    }

    /// Adds what `data` has and `other` has not. `absent` is what it means for `other` to lack something; a value that
    /// differs is counted from the later side alone.
    async fn compare(&mut self, data: &MarketData, other: &MarketData, absent: ChangeKind, pace: &Pace) {
        let kind_of = |is_same: Option<bool>| match is_same {
            None => Some(absent),
            Some(is_same) => (!is_same && absent == ChangeKind::Added).then_some(ChangeKind::Restated),
        };
        let change = |kind, name: &str, what: &str, origin: Origin| {
            let (file, line) = data.place(origin);
            let (name, what) = (name.to_owned(), what.to_owned());
            ValueChange { kind, name, what, date: None, before: None, after: None, file: file.to_owned(), line }
        };
        for (at, series) in data.every_series().enumerate() {
            let counterpart = other.find(series.kind, &series.name);
            for point in &series.points {
                let theirs: Option<(&Series, &Point)> =
                    counterpart.and_then(|other| Some((other, other.on(point.date)?)));
                let kind = kind_of(theirs.map(|(other, theirs)| other.value(theirs) == series.value(point)));
                let Some(kind) = kind.filter(|kind| self.count(*kind)) else { continue };
                let own = Some(series.written(point));
                let theirs = theirs.map(|(other, theirs)| other.written(theirs));
                let (before, after) = if kind == ChangeKind::Removed { (own, theirs) } else { (theirs, own) };
                let row = change(kind, &series.name, series.kind.noun(), point.origin);
                self.values.push(ValueChange { date: Some(point.date), before, after, ..row });
            }
            pace.pause(at as f64 / data.series.len() as f64).await;
        }
        let bonds = data.bonds.iter().map(|(bond, origin)| {
            (&bond.id, *origin, other.bond_number(&bond.id).map(|number| other.bonds[number].0 == *bond))
        });
        let candidates = data.candidates.iter().map(|(own, origin)| {
            let theirs =
                other.candidates.iter().find(|(theirs, _)| (theirs.year, &theirs.root) == (own.year, &own.root));
            (&own.root, *origin, theirs.map(|(theirs, _)| theirs == own))
        });
        for (name, origin, is_same) in bonds.chain(candidates) {
            if let Some(kind) = kind_of(is_same).filter(|kind| self.count(*kind)) {
                self.values.push(change(kind, name, "terms", origin));
            }
        }
    }
}

impl MarketData {
    /// How this data differs from `earlier`, whatever files either came in.
    pub fn changes_since<'a>(&'a self, earlier: &'a MarketData) -> Work<'a, DataChanges> {
        Work::new(async move |pace| {
            let mut changes = DataChanges::default();
            changes.compare(self, earlier, ChangeKind::Added, &pace.part(0, 2)).await;
            changes.compare(earlier, self, ChangeKind::Removed, &pace.part(1, 2)).await;
            changes.values.sort_by_cached_key(|change| (change.kind, change.date));
            changes
        })
    }
}
