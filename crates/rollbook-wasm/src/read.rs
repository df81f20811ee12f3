//! Feeds files to the importer, unpacking archives and workbooks on the way.

use crate::host::Host;
use rollbook::data::MarketData;
use rollbook::definition::Market;
use rollbook::{Code, Notice, Pace, limits};
use rollbook_analysis::InputFile;
use rollbook_import::{Detail, FileReport, Hints, ReadSoFar, Reader};
use rollbook_protocol::{FilesRead, Part, Refusal, Reply, StoredFile};
use std::sync::Arc;

// The importer has the same limits, but would learn of them only after the bytes were copied into this memory.
const FILES: usize = 20_000;
const FILE_BYTES: usize = 400_000_000;
const TOTAL_BYTES: usize = 1_000_000_000;

/// What came of reading files.
pub struct Reading {
    files: Vec<FileReport>,
    data: Result<Arc<MarketData>, Vec<Notice>>,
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
        let (mut refused, files) = (Vec::from_iter(excess(all)), all.get(known..).unwrap_or_default());
        let (total, mut done) = (files.iter().map(|file| file.size as f64).sum::<f64>() + 1.0, 0.0);
        for file in if refused.is_empty() { files } else { &[] } {
            let from = done;
            done += 0.9 * file.size as f64 / total;
            let pace = pace.between(from, done);
            match parts(host, file).await {
                Ok((hints, parts)) => {
                    let count = parts.len();
                    for (at, table) in parts.into_iter().map(|part| table(&file.name, part, &hints)).enumerate() {
                        reader.open(&table.name, table.bytes, table.hints);
                        pace.part(at, count).repeat(|| reader.step()).await;
                    }
                }
                Err(problems) => refused.extend(problems),
            }
        }
        pace.between(done, 1.0).repeat(|| f64::from(reader.settle())).await;
        let (so_far, loaded) = ((all.len(), reader.so_far()), reader.finish());
        let data = match loaded.data {
            Ok(data) if refused.is_empty() => Ok(Arc::new(data)),
            data => Err(refused.into_iter().chain(data.err().into_iter().flatten().filter(Notice::is_error)).collect()),
        };
        Reading { files: loaded.files, data, so_far }
    }

    /// The data; or what is wrong with the files, and what each was understood to hold.
    pub fn data(&self) -> Reply<Arc<MarketData>> {
        self.data
            .clone()
            .map_err(|problems| Box::new(Refusal { problems, files: Some(self.files.clone()), partial: None }))
    }

    /// Whether a file does not say what it holds.
    pub fn lacks_a_symbol(&self) -> bool {
        self.data.as_ref().is_err_and(|problems| problems.iter().any(|problem| problem.code == Code::UnknownSymbol))
    }

    pub fn report(&self) -> Reply<FilesRead> {
        Ok(FilesRead { notices: self.data()?.notices.clone(), files: self.files.clone() })
    }
}

/// The tables in one file, each with the file's hints.
pub async fn tables(host: &Host, file: &StoredFile) -> Result<Vec<InputFile>, Vec<Notice>> {
    let (hints, parts) = parts(host, file).await?;
    Ok(parts.into_iter().map(|part| table(&file.name, part, &hints)).collect())
}

async fn parts(host: &Host, file: &StoredFile) -> Result<(Hints, Vec<Part>), Vec<Notice>> {
    if file.size > FILE_BYTES as u64 {
        return Err(exceeded(file, "bytes in a file", FILE_BYTES).into());
    }
    Ok((file.hints.read_as("file")?, host.parts(file).await?))
}

fn table(name: &str, part: Part, hints: &Hints) -> InputFile {
    let hints = hints.for_part(name, &part.name);
    let sheet = part.sheet.or_else(|| hints.sheet.clone());
    let skipped = part.skipped.or_else(|| hints.skipped.clone());
    InputFile::new(part.name, part.bytes.0.to_vec(), Hints { sheet, skipped, ..hints })
}

/// The refusal of files that are too many or too large together, which names the first that is too much.
fn excess(files: &[StoredFile]) -> Option<Notice> {
    let mut bytes = 0;
    let (at, first) = files.iter().enumerate().find(|(at, file)| {
        bytes += file.size;
        *at == FILES || bytes > TOTAL_BYTES as u64
    })?;
    match at {
        FILES => Some(exceeded(first, "files", FILES)),
        _ if first.size > FILE_BYTES as u64 => None,
        _ => Some(exceeded(first, "bytes in all files", TOTAL_BYTES)),
    }
}

fn exceeded(file: &StoredFile, what: &str, limit: usize) -> Notice {
    let problem = limits::exceeded(what, limit);
    Notice { message: format!("{}: {}", file.name, problem.message), ..problem }.in_file(&file.name)
}
