//! Market data as hashes, by which files can be held against one another without keeping them.

use super::MarketData;
use std::hash::{DefaultHasher, Hash, Hasher};

/// One value, or one row of terms. Hashes are alike only within one process.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Fingerprint {
    /// Of what it is about: a series and a day, a bond or a candidate.
    pub key: u64,
    /// Of what is said of that.
    pub value: u64,
    /// Its line in its file.
    pub line: u32,
}

fn hash(what: impl Hash) -> u64 {
    let mut hasher = DefaultHasher::new();
    what.hash(&mut hasher);
    hasher.finish()
}

impl MarketData {
    /// One for everything that it holds, values in conflict included.
    pub fn fingerprints(&self) -> impl Iterator<Item = Fingerprint> {
        let print = |key, value, origin| Fingerprint { key, value, line: self.place(origin).1 };
        let values = self.series.iter().flat_map(move |series| {
            let name = hash((series.kind, &series.name));
            let points = series.points.iter().chain(&series.repeats);
            points.map(move |it| print(hash((name, it.date)), series.value(it).to_f64().to_bits(), it.origin))
        });
        let bonds =
            self.bonds.iter().map(move |(bond, origin)| print(hash(&bond.id), hash(format!("{bond:?}")), *origin));
        let candidates = self.candidates.iter().map(move |(candidate, origin)| {
            print(hash((candidate.year, &candidate.root)), hash(format!("{candidate:?}")), *origin)
        });
        values.chain(bonds).chain(candidates)
    }
}
