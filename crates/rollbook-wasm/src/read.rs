//! Feeds files to the importer, unpacking archives and workbooks on the way.

use crate::host::Host;
use rollbook::data::MarketData;
use rollbook::definition::Market;
use rollbook::{Code, Error, Notice, Pace};
use rollbook_import::{Detail, FileReport, Hints, NamedFile, ReadSoFar, Reader, limits};
use rollbook_protocol::{FilesRead, Refusal, Reply, StoredFile};
use std::sync::Arc;

/// What came of reading files.
pub struct Reading {
    files: Vec<FileReport>,
    data: Result<Arc<MarketData>, Error>,
    /// How many files were given, and what the reader counted in them.
    so_far: (usize, ReadSoFar),
}

impl Reading {
    pub async fn new(host: &Host, files: &[StoredFile], markets: &[Market], detail: Detail, pace: &Pace) -> Reading {
        Reading::with(Reader::new(markets, detail), host, files, 0, pace).await
    }

    /// The reading of `files`, of which this is of the first. Only the others are read, where that gives the same.
    pub async fn extended(&self, host: &Host, files: &[StoredFile], markets: &[Market], pace: &Pace) -> Reading {
        let (count, counted) = &self.so_far;
        let is_weighed = |file: &StoredFile| {
            file.hints.read_as("file").is_ok_and(|hints: Hints| {
                hints.prefer == Some(true) || hints.prefer_days == Some(true) || hints.answers.is_some()
            })
        };
        let data = self.data.as_ref().ok().filter(|_| !files.iter().any(is_weighed));
        match data.and_then(|data| Reader::after(markets, data, &self.files, counted)) {
            Some(reader) => Reading::with(reader, host, files, *count, pace).await,
            None => Reading::new(host, files, markets, Detail::Load, pace).await,
        }
    }

    /// `reader` has had the first `known` files.
    async fn with(mut reader: Reader, host: &Host, all: &[StoredFile], known: usize, pace: &Pace) -> Reading {
        let mut refused = Vec::from_iter(excess(all));
        let files = all.get(known..).unwrap_or_default();
        let total = files.iter().map(|file| file.size as f64).sum::<f64>() + 1.0;
        let mut done = 0.0;
        for file in if refused.is_empty() { files } else { &[] } {
            let from = done;
            done += 0.9 * file.size as f64 / total;
            let pace = pace.between(from, done);
            match tables(host, file).await {
                Ok(tables) => {
                    let count = tables.len();
                    for (at, table) in tables.into_iter().enumerate() {
                        pace.part(at, count).run(reader.add(table)).await;
                    }
                }
                Err(problems) => refused.extend(problems),
            }
        }
        let so_far = (all.len(), reader.so_far());
        let loaded = pace.between(done, 1.0).run(reader.work()).await;
        let data = match loaded.data {
            Ok(data) if refused.is_empty() => Ok(Arc::new(data)),
            data => Err(refused.into_iter().chain(data.err().into_iter().flatten().filter(Notice::is_error)).collect()),
        };
        Reading { files: loaded.files, data, so_far }
    }

    /// The data; or what is wrong with the files, and what each was understood to hold.
    pub fn data(&self) -> Reply<Arc<MarketData>> {
        self.data.clone().map_err(|Error { problems }| {
            Box::new(Refusal { problems, files: Some(self.files.clone()), partial: None })
        })
    }

    /// Whether a file does not say what it holds.
    pub fn lacks_a_symbol(&self) -> bool {
        self.data.as_ref().is_err_and(|problems| problems.iter().any(|problem| problem.code == Code::UnknownSymbol))
    }

    /// What was read, without the reports of the first `known` files.
    pub fn report(&self, known: u32) -> Reply<FilesRead> {
        let files = self.files.iter().skip(known as usize).cloned().collect();
        Ok(FilesRead { notices: self.data()?.notices.clone(), files })
    }
}

/// The tables in one file, each with the file's hints.
pub async fn tables(host: &Host, file: &StoredFile) -> Result<Vec<NamedFile>, Error> {
    if let Some(problem) = excess(std::slice::from_ref(file)) {
        return Err(problem.into());
    }
    let given: Hints = file.hints.read_as("file")?;
    Ok(host.parts(file).await?.into_iter().map(|part| part.within(&file.name, &given)).collect())
}

/// The refusal of the first of `files` that is too much. The importer would learn of it only after the bytes were copied
/// into this memory.
fn excess(files: &[StoredFile]) -> Option<Notice> {
    let mut total = 0;
    files.iter().enumerate().find_map(|(at, file)| {
        total += file.size;
        Some(limits::excess(at, file.size, total)?.in_file(&file.name))
    })
}
