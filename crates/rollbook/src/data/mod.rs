//! Market data: everything that was read, sorted and indexed, with the file and line of each value.

mod bond;
mod bond_series;
mod builder;
mod candidate;
mod changes;
mod continuation;
mod frozen;
mod issuers;
mod jump;
mod rating;
mod series;
mod sourced;

pub use bond::{Bond, BondDetails, BondType, DayCount, Feature};
pub(crate) use bond_series::BondSeries;
pub use builder::DataBuilder;
pub use candidate::Candidate;
pub use changes::{ChangeKind, DataChanges, ValueChange};
pub use rating::{Agency, Rating};
pub(crate) use series::count_before;
pub use series::{Kind, Origin, Point, Series, Source};
pub use sourced::Sourced;

use crate::basics::{BillReturns, Code, Notice};
use rustc_hash::FxHashMap;
use std::sync::OnceLock;

/// A series' place in one [`MarketData`].
pub(crate) type SeriesId = usize;

#[derive(Clone, Debug, PartialEq)]
struct File {
    name: String,
    /// The origin of the line before its first.
    offset: u32,
    prefer: bool,
    /// Whether it is preferred on its own days only.
    by_day: bool,
}

/// Loaded data, which any number of runs can share. A [`DataBuilder`] makes it.
#[derive(Clone, Debug, Default)]
pub struct MarketData {
    files: Vec<File>,
    /// The lines of all of them.
    lines: u32,
    pub(crate) series: Vec<Series>,
    by_name: FxHashMap<String, Vec<SeriesId>>,
    pub(crate) has_disruptions: bool,
    /// Sorted by id.
    pub(crate) bonds: Vec<(Bond, Origin)>,
    /// By the origin of the bond's row.
    details: FxHashMap<u32, BondDetails>,
    /// Each bond's series, looked up once.
    bond_series: OnceLock<Vec<BondSeries>>,
    /// Those of its rates, which every run on it would otherwise work out again.
    pub(crate) bill_returns: BillReturns,
    pub(crate) candidates: Vec<(Candidate, Origin)>,
    /// What reading found, which every run repeats.
    pub notices: Vec<Notice>,
}

impl MarketData {
    pub(crate) fn id(&self, kind: Kind, name: &str) -> Option<SeriesId> {
        self.by_name.get(name)?.iter().copied().find(|id| self.series[*id].kind == kind)
    }

    /// The series of this kind and name.
    pub fn find(&self, kind: Kind, name: &str) -> Option<&Series> {
        self.id(kind, name).map(|id| &self.series[id])
    }

    /// Every series of one kind.
    pub(crate) fn all(&self, kind: Kind) -> impl Iterator<Item = (SeriesId, &Series)> {
        self.series.iter().enumerate().filter(move |(_, series)| series.kind == kind)
    }

    pub(crate) fn bond_number(&self, id: &str) -> Option<usize> {
        self.bonds.binary_search_by(|(bond, _)| bond.id.as_str().cmp(id)).ok()
    }

    pub(crate) fn bond_details(&self, number: usize) -> Option<&BondDetails> {
        self.details.get(&self.bonds[number].1.0)
    }

    pub(crate) fn file_number(&self, origin: Origin) -> usize {
        self.files.partition_point(|file| file.offset < origin.0).saturating_sub(1)
    }

    pub(crate) fn file_names(&self) -> impl Iterator<Item = &str> {
        self.files.iter().map(|file| file.name.as_str())
    }

    /// The file and line of a value.
    pub fn place(&self, origin: Origin) -> (&str, u32) {
        self.files.get(self.file_number(origin)).map_or(("", 0), |file| (&file.name, origin.0 - file.offset))
    }

    /// The warning that `conflicting` disagrees with the day's value in `series`.
    pub(crate) fn conflict(&self, series: &Series, conflicting: &Point) -> Notice {
        let first = series.on(conflicting.date).unwrap_or(conflicting);
        let (file, line) = self.place(first.origin);
        let when =
            if series.kind.is_yearly() { conflicting.date.year().to_string() } else { conflicting.date.to_string() };
        let scope = match series.kind.has_one_source() {
            true => ": on its own days only, for a correction, or else it replaces the whole series",
            false => "",
        };
        let message = format!(
            "the {} {} for {when} is {} here but {} in {file}, line {line}. Remove one, or mark one file as preferred{scope}.",
            series.name,
            series.kind.noun(),
            series.written(conflicting),
            series.written(first),
        );
        Notice::warning(Code::ConflictingValues, message)
            .at(self.place(conflicting.origin))
            .on(conflicting.date)
            .about(&series.name)
    }
}
