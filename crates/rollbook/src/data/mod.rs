//! Market data: everything that was read, sorted and indexed, with the file and line of each value.

mod answer;
mod answering;
mod bond;
mod bond_series;
mod builder;
mod candidate;
mod changes;
mod classes;
mod continuation;
mod curves;
mod fingerprint;
mod frozen;
mod issuers;
mod outline;
mod price_rows;
mod rating;
mod series;
mod sourced;
mod supposed;
mod suspect;

pub use answer::{Answer, Answered, Subject, Verdict, VerdictKind};
pub use bond::{Bond, BondType, DayCount, Feature};
pub(crate) use bond_series::BondSeries;
pub use builder::DataBuilder;
pub use candidate::Candidate;
pub use changes::{ChangeKind, DataChanges, ValueChange};
pub use fingerprint::Fingerprint;
pub(crate) use issuers::plain_name;
pub use price_rows::PriceRow;
pub use rating::{Agency, Rating};
pub(crate) use series::count_before;
pub use series::{Kind, Origin, Point, Series, Source};
pub use sourced::Sourced;
pub use suspect::Suspect;

use crate::basics::{BillReturns, Code, Notice};
use curves::Curves;
use rustc_hash::{FxHashMap, FxHashSet};
use std::sync::{Arc, OnceLock};

/// A series' place in one [`MarketData`].
pub(crate) type SeriesId = usize;

#[derive(Clone, Debug, PartialEq)]
struct File {
    name: String,
    /// The name under which it takes hints: its own, or that of the archive or workbook that it is a part of.
    given_as: String,
    /// Those among its hints. Of an archive's parts, the first has them.
    answers: Vec<Answer>,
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
    /// Data that adds files to this shares the series that they leave as they are.
    pub(crate) series: Vec<Arc<Series>>,
    by_name: Arc<FxHashMap<String, Vec<SeriesId>>>,
    pub(crate) has_disruptions: bool,
    /// Sorted by id.
    pub(crate) bonds: Vec<(Bond, Origin)>,
    /// Each bond's series, looked up once.
    bond_series: OnceLock<Vec<BondSeries>>,
    /// Those of its rates, which every run on it would otherwise work out again.
    pub(crate) bill_returns: BillReturns,
    pub(crate) candidates: Vec<(Candidate, Origin)>,
    curves: OnceLock<Arc<Curves>>,
    /// Issuers that may be another misspelt, each with that other.
    pub(crate) alike_issuers: Vec<(String, String)>,
    /// Bonds whose rows give two sectors or two countries: which of the two, and the problem of a run that goes by it.
    pub(crate) disputed_classes: Vec<(&'static str, Notice)>,
    pub(crate) suspects: Vec<Suspect>,
    /// What answers cover: values by the question, the series and the row, and bonds' terms by the row.
    settled_rows: FxHashSet<(Code, SeriesId, u32)>,
    settled_terms: FxHashSet<(Subject, u32)>,
    /// The answers that were applied, by kind.
    pub answered: Vec<Answered>,
    /// What reading found, which every run repeats.
    pub notices: Vec<Notice>,
}

impl MarketData {
    pub(crate) fn id(&self, kind: Kind, name: &str) -> Option<SeriesId> {
        self.by_name.get(name)?.iter().copied().find(|id| self.series[*id].kind == kind)
    }

    /// The series of this kind and name.
    pub fn find(&self, kind: Kind, name: &str) -> Option<&Series> {
        self.id(kind, name).map(|id| &*self.series[id])
    }

    /// Every series, in the order in which they were first read.
    pub fn every_series(&self) -> impl Iterator<Item = &Series> + Clone {
        self.series.iter().map(Arc::as_ref)
    }

    /// Every series of one kind.
    pub(crate) fn all(&self, kind: Kind) -> impl Iterator<Item = (SeriesId, &Series)> {
        self.every_series().enumerate().filter(move |(_, series)| series.kind == kind)
    }

    pub(crate) fn bond_number(&self, id: &str) -> Option<usize> {
        self.bonds.binary_search_by(|(bond, _)| bond.id.as_str().cmp(id)).ok()
    }

    pub(crate) fn file_number(&self, origin: Origin) -> usize {
        self.files.partition_point(|file| file.offset < origin.0).saturating_sub(1)
    }

    /// The names of the files that were read.
    pub fn file_names(&self) -> impl Iterator<Item = &str> {
        self.files.iter().map(|file| file.name.as_str())
    }

    /// The file and line of a value.
    pub fn place(&self, origin: Origin) -> (&str, u32) {
        self.files.get(self.file_number(origin)).map_or(("", 0), |file| (&file.name, origin.0 - file.offset))
    }

    /// The name under which the file `name` takes hints, and the answers that it has.
    pub(crate) fn answers_of<'a>(&'a self, name: &'a str) -> (&'a str, &'a [Answer]) {
        let given_as = self.files.iter().find(|file| file.name == name).map_or(name, |file| &file.given_as);
        (given_as, self.files.iter().find(|file| file.given_as == given_as).map_or(&[], |file| &file.answers))
    }

    /// Adds values to the series of their kind and name, which is then no longer settled.
    fn merge(&mut self, mut values: Series) -> SeriesId {
        let Some(id) = self.id(values.kind, &values.name) else {
            self.has_disruptions |= values.kind == Kind::Disruption;
            self.curves.take();
            Arc::make_mut(&mut self.by_name).entry(values.name.clone()).or_default().push(self.series.len());
            values.outline = None;
            self.series.push(Arc::new(values));
            return self.series.len() - 1;
        };
        let series = Arc::make_mut(&mut self.series[id]);
        series.append(&values);
        series.files.append(&mut values.files);
        series.outline = None;
        id
    }
}
