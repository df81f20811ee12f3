//! Reads any number of files, a slice at a time, into one set of market data.

use crate::diagnostics::{Diagnostics, some_of};
use crate::file::{File, LoadState};
use crate::limits::{FILES, excess};
use crate::parts::{self, Part};
use crate::symbol::Aliases;
use crate::{Detail, FileReport, NamedFile};
use rollbook::data::{DataBuilder, MarketData, Origin, Suspect, Verdict};
use rollbook::definition::{Definition, Market};
use rollbook::{Code, Error, Notice, Work};
use rustc_hash::FxHashMap;

/// The values that one slice of the final sorting covers.
const SORTED_A_SLICE: usize = 200_000;

/// What files are read for. It is made from a [`Detail`], or from the definition that is to be calculated.
#[derive(Clone, Debug)]
pub struct Purpose {
    markets: Vec<Market>,
    detail: Detail,
}

impl From<Detail> for Purpose {
    fn from(detail: Detail) -> Self {
        Purpose { markets: Vec::new(), detail }
    }
}

impl From<&Definition> for Purpose {
    fn from(definition: &Definition) -> Self {
        Purpose { markets: definition.all_markets(), detail: Detail::Load }
    }
}

/// What was read.
#[derive(Debug)]
pub struct Loaded {
    /// Each file's report, whether or not the data could be made.
    pub files: Vec<FileReport>,
    /// The data, or every error.
    pub data: Result<MarketData, Error>,
}

/// What a [`Reader`] has counted of its files.
#[derive(Clone, Debug)]
pub struct ReadSoFar {
    bytes: usize,
    values: usize,
    fingerprints: FxHashMap<u64, usize>,
}

/// Reads files one at a time: [`add`](Self::add) each, and then [`finish`](Self::finish).
pub struct Reader {
    load: LoadState,
    detail: Detail,
    file: Option<File>,
    reports: Vec<FileReport>,
    bytes: usize,
    /// The report of the first file that held only a given series, by that series' hash.
    fingerprints: FxHashMap<u64, usize>,
    parts: Vec<Part>,
}

impl Reader {
    /// A reader that knows the codes, currencies and units of an index's `markets` beside the built-in ones, and proposes
    /// them for a file that names none.
    pub fn new(markets: &[Market], detail: Detail) -> Reader {
        let load =
            LoadState { aliases: Aliases::new(markets), builder: DataBuilder::default(), values: 0, name_cache: None };
        Reader {
            load,
            detail,
            file: None,
            reports: vec![],
            bytes: 0,
            fingerprints: FxHashMap::default(),
            parts: vec![],
        }
    }

    /// A reader that adds files to `data`, which came with `reports` and `read`, without reading its files again. It
    /// gives what one reader of all the files would. There is none where those files had to be weighed against each other.
    /// Values that they repeated are held once, so an added file that is preferred is said to override only the first.
    pub fn after(markets: &[Market], data: &MarketData, reports: &[FileReport], read: &ReadSoFar) -> Option<Reader> {
        let is_plain = data.notices.len() == reports.iter().map(|report| report.notices.len()).sum::<usize>();
        let builder = is_plain.then(|| DataBuilder::after(data))??;
        let mut reader = Reader::new(markets, Detail::Load);
        reader.load.builder = builder;
        reader.load.values = read.values;
        reader.reports = reports.to_vec();
        reader.bytes = read.bytes;
        reader.fingerprints = read.fingerprints.clone();
        Some(reader)
    }

    /// What [`after`](Self::after) needs to know of the files that are done.
    pub fn so_far(&self) -> ReadSoFar {
        ReadSoFar { bytes: self.bytes, values: self.load.values, fingerprints: self.fingerprints.clone() }
    }

    /// Reads a text file.
    pub fn add(&mut self, file: impl Into<NamedFile>) -> Work<'_, ()> {
        self.open(file.into());
        Work::new(async move |pace| pace.repeat(|| self.step()).await)
    }

    /// Begins a file, after finishing any whose work was left undone.
    fn open(&mut self, NamedFile { name, data: bytes, hints }: NamedFile) {
        while self.step() < 1.0 {}
        if self.reports.len() > FILES {
            return;
        }
        self.bytes = self.bytes.saturating_add(bytes.len());
        let refusal = excess(self.reports.len(), bytes.len() as u64, self.bytes as u64).or_else(|| {
            let is_too_far = hints.shift_days?.unsigned_abs() > 2000;
            is_too_far.then(|| Notice::error(Code::InvalidOption, "the hint shiftDays must be from -2000 to 2000."))
        });
        let mut diagnostics = Diagnostics::new(&name, self.detail);
        if let Some(skipped) = hints.skipped.as_ref().filter(|skipped| !skipped.is_empty()) {
            let names = some_of(skipped);
            diagnostics.info(
                Code::UnusedFile,
                format!("it came with parts that are empty or no tables, which are left out: {names}."),
            );
        }
        let offset = self.load.builder.begin_file(&name, hints.prefer == Some(true));
        self.load
            .builder
            .take_answers(hints.within.as_deref().unwrap_or(&name), hints.answers.as_deref().unwrap_or_default());
        if hints.prefer_days == Some(true) {
            self.load.builder.prefer_its_days();
        }
        let file = self.file.insert(File::new(diagnostics, bytes, hints, offset));
        if let Some(notice) = refusal {
            file.refuse(notice);
        }
    }

    /// Reads a slice of the open file. Gives its progress, which is exactly 1 once it is done and its bytes are freed.
    fn step(&mut self) -> f64 {
        let progress = self.file.as_mut().map_or(1.0, |file| file.step(&mut self.load));
        if let Some(file) = self.file.take_if(|_| progress >= 1.0) {
            self.close(file);
        }
        progress
    }

    fn close(&mut self, mut file: File) {
        self.load.builder.end_file(file.lines());
        let mut twin = None;
        if let Some(print) = &file.fingerprint {
            let first = *self.fingerprints.entry(print.hash).or_insert(self.reports.len());
            if let Some(earlier) = self.reports.get(first)
                && let Some(other) = earlier.series.first().and_then(|series| series.symbol.as_ref())
                && *other != print.name
            {
                let message = format!(
                    "its values, read as {}, are the very ones of {}, read as {other}. One file seems to be given under two symbols.",
                    print.name, earlier.name
                );
                file.diagnostics.doubt(
                    0,
                    Notice::warning(Code::DuplicateFile, message).about(&print.name),
                    &[Verdict::Accept],
                );
                twin = Some(other.clone());
            }
        }
        // Either file may be the one with the wrong symbol.
        if let Some((name, suspect)) = twin.zip(file.diagnostics.suspects.last()) {
            self.load.builder.add_suspect(Suspect { name: Some(name), ..suspect.clone() });
        }
        for suspect in std::mem::take(&mut file.diagnostics.suspects) {
            let origin = |line: &Origin| Origin(file.offset + line.0.min(file.lines()));
            self.load
                .builder
                .add_suspect(Suspect { rows: origin(suspect.rows.start())..=origin(suspect.rows.end()), ..suspect });
        }
        let name = &file.report.name;
        let book = file.hints.sheet.as_ref().map(|sheet| name.strip_suffix(sheet.as_str()).unwrap_or(name));
        if let Some(book) = book.or(file.hints.within.as_deref()) {
            self.parts.push(Part {
                report: self.reports.len(),
                book: book.to_owned(),
                is_sheet: file.hints.sheet.is_some(),
                is_used: file.used,
                lacked_column: file.lacked_column.take(),
            });
        }
        let (notices, rows_skipped) = (file.diagnostics.take_notices(&file.hints), file.diagnostics.rows_skipped());
        let Diagnostics { rows_read, skipped, .. } = file.diagnostics;
        self.reports.push(FileReport { notices, rows_read, rows_skipped, skipped, ..file.report });
    }

    /// Does a slice of the final sorting. True once it is all done.
    fn settle(&mut self) -> bool {
        self.step() >= 1.0 && self.load.builder.settle(SORTED_A_SLICE)
    }

    /// The same as [`finish`](Self::finish), for a caller that reports progress or may give up.
    pub fn work(mut self) -> Work<'static, Loaded> {
        Work::new(async move |pace| {
            pace.repeat(|| f64::from(self.settle())).await;
            self.finish()
        })
    }

    /// The reports and the data.
    pub fn finish(mut self) -> Loaded {
        while !self.settle() {}
        parts::weigh(&self.parts, &mut self.reports);
        let notices = self.reports.iter().flat_map(|report| report.notices.iter().cloned()).collect();
        let data = self.load.builder.finish(notices);
        for (report, data) in self.reports.iter_mut().zip(data.iter().cycle()) {
            report.notices.retain(|notice| !data.has_answered(notice));
        }
        Loaded { data, files: self.reports }
    }
}

/// Reads files at once. Given a definition, it knows the codes, currencies and units of that index's own markets.
pub fn read(files: impl IntoIterator<Item = impl Into<NamedFile>>, purpose: impl Into<Purpose>) -> Loaded {
    let Purpose { markets, detail } = purpose.into();
    let mut reader = Reader::new(&markets, detail);
    files.into_iter().for_each(|file| reader.add(file).finish());
    reader.finish()
}
