use super::exports::saved_bytes;
use crate::host::Host;
use crate::read::tables;
use crate::session::Session;
use rollbook::Error;
use rollbook_analysis::NamedFile;
use rollbook_analysis::daily::{DailyJob, Downloads, Offer, daily};
use rollbook_analysis::saved::{Workspace, WorkspaceFile};
use rollbook_protocol::{Bytes, Content, DailyAnswer, DailyQuery, Json, Reply, StoredFile, request};
use serde_json::Value;

type Result<T> = std::result::Result<T, Error>;

serve! { session;
    Daily { workspace, index, options, files, stamps, positions, query } => {
        let DailyQuery { name, end, hints, trades } = query.read()?;
        let saved = match workspace {
            Some(file) => Some(session.next(0.05).run(Workspace::open(&file.name, &saved_bytes(session, &file).await?)).await?),
            None => None,
        };
        let mut job = DailyJob::on(saved, index.map(|index| index.read_as("index")).transpose()?, options.read_as("")?)?;
        if job.workspace.name.is_empty() {
            job.workspace.name = name.unwrap_or_default();
        }
        job.end = end;
        job.hints = hints;
        job.trades = trades;
        if let Some(file) = positions {
            let data = session.host.bytes(&file).await?;
            job.positions = Some(WorkspaceFile { name: file.name, data, hints: file.hints.read_as("positions")? });
        }
        run(session, job, &Stored::new(&session.host, files, stamps)?).await?
    },
}

async fn run(session: &Session, job: DailyJob, downloads: &Stored<'_>) -> Reply<DailyAnswer> {
    let outcome = session.next(0.8).run(daily(job, downloads)).await?;
    let saved = session.finish(outcome.workspace.save()).await?;
    let workspace = saved.map(Bytes::of);
    Ok(DailyAnswer { report: outcome.report, workspace })
}

/// Downloads that stay with the host until they are asked for.
struct Stored<'a> {
    host: &'a Host,
    files: Vec<StoredFile>,
    offers: Vec<Offer>,
}

impl Stored<'_> {
    fn new(host: &Host, files: Vec<StoredFile>, stamps: Vec<Option<String>>) -> Result<Stored<'_>> {
        let offer = |(file, stamp): (&StoredFile, Option<String>)| {
            Ok(Offer { name: file.name.clone(), stamp, hints: file.hints.read_as("file")? })
        };
        let offers = files.iter().zip(stamps).map(offer).collect::<Result<_>>()?;
        Ok(Stored { host, files, offers })
    }
}

impl Downloads for Stored<'_> {
    fn offers(&self) -> Vec<Offer> {
        self.offers.clone()
    }

    async fn bytes(&self, at: usize) -> Result<Vec<u8>> {
        self.host.bytes(&self.files[at]).await
    }

    async fn tables(&self, file: &WorkspaceFile) -> Result<Vec<NamedFile>> {
        let stored = StoredFile {
            name: file.name.clone(),
            size: file.data.len() as u64,
            content: Content(js_sys::Uint8Array::from(file.data.as_slice()).into()),
            hints: Json::from_text(Value::from(file.hints.clone()).to_string()),
        };
        tables(self.host, &stored).await
    }
}
