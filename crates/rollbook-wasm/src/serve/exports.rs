use super::questions::variant_of;
use crate::session::Session;
use rollbook::report::RollQuery;
use rollbook_analysis::export::{AuditTrail, RunExport, export_replay, export_statistics, statistics_head, write_run};
use rollbook_analysis::saved::{SavedKind, Snapshot, Workspace, WorkspaceFile, extract};
use rollbook_figures::article::save_snapshot;
use rollbook_protocol::{
    AuditQuery, BinaryFile, Bytes, ExportOptions, Json, OpenedFile, OpenedSnapshot, OpenedWorkspace, Reply,
    SnapshotOptions, StoredFile, request,
};
use serde_json::Value;

serve! { session;
    Provenance { run, query } => session.traced_run(&run, query.read()?.sample).await?.1,
    Head { sample, sources, notes } => statistics_head(sample, &sources.read()?, &notes),
    Export { run, query } => {
        let ExportOptions { table, format, sample, date, by, from, to, rebase } = query.read()?;
        let (run, provenance) = session.traced_run(&run, sample).await?;
        let export = RunExport { table, format, date, by, from, to, rebase };
        session.finish(write_run(&run, &provenance, &export, async |piece| session.host.write(&piece).await)).await?
    },
    ExportStatistics { options } => export_statistics(&options.read()?)?,
    ExportReplay { replay, provenance, trades } => export_replay(&replay.read()?, &provenance.read()?, &trades),
    AuditWorkbook { run, query } => {
        let AuditQuery { start, end, sample } = query.read()?;
        let (run, provenance) = session.traced_run(&run, sample).await?;
        let trail = session.next(0.3).run(AuditTrail::new(&run, provenance, start, end)).await?;
        BinaryFile::new(&trail.file_name, session.host.audit_workbook(&trail).await?)
    },
    SaveSnapshot { run, query } => {
        let SnapshotOptions { sample, view, roll, figures } = query.read()?;
        let (run, provenance) = session.traced_run(&run, sample).await?;
        let roll = roll.map(|date| run.roll(&RollQuery { date: Some(date), notional: None })).transpose()?;
        session.finish(save_snapshot(&run, provenance, view, roll, &figures)).await?
    },
    OpenSnapshot { file } => {
        let mut snapshot = Snapshot::open(&file.name, &saved_bytes(session, &file).await?)?;
        OpenedSnapshot { view: Json::of(&snapshot.view.take()), snapshot }
    },
    SaveWorkspace { name, run, view } => {
        let mut workspace = Workspace::default();
        workspace.name = name;
        workspace.view = view.read_as("view")?;
        (workspace.index, workspace.options) = (run.index.read_as("index")?, run.options.read_as("")?);
        workspace.check_inputs(run.data.files.iter().map(|file| file.size))?;
        for file in &run.data.files {
            let data = session.host.bytes(file).await?;
            workspace.files.push(WorkspaceFile { name: file.name.clone(), data, hints: file.hints.read_as("")? });
        }
        session.finish(workspace.save()).await?.map(Bytes::of)
    },
    Extract { run, variants, rates } => {
        let run = session.run(&run).await?;
        let mut all = Vec::new();
        for recipe in &variants {
            all.push(variant_of(session, recipe).await?);
        }
        let files = session.finish(extract(&run, &all, &rates)).await?.files;
        files.into_iter().map(|file| OpenedFile::new(file.name, Bytes::of(file.data))).collect()
    },
    OpenWorkspace { file } => opened(session.finish(Workspace::open(&file.name, &saved_bytes(session, &file).await?)).await?),
    SavedKinds { files } => {
        let mut kinds = Vec::new();
        for file in &files {
            // A file that cannot be opened is reported when it is read as a table.
            kinds.push(SavedKind::of(&file.name, &session.host.head(file, 200).await.unwrap_or_default()));
        }
        kinds
    },
}

pub async fn saved_bytes(session: &Session, file: &StoredFile) -> Reply<Vec<u8>> {
    SavedKind::check_size(&file.name, file.size)?;
    Ok(session.host.bytes(file).await?)
}

fn opened_file(file: WorkspaceFile) -> OpenedFile {
    let hints = Json::from_text(Value::from(file.hints).to_string());
    OpenedFile { name: file.name, data: Bytes::of(file.data), hints: Some(hints) }
}

fn opened(workspace: Workspace) -> OpenedWorkspace {
    OpenedWorkspace {
        name: workspace.name,
        index: Json::from_text(workspace.index.to_string()),
        options: Json::from_text(Value::from(workspace.options).to_string()),
        view: Json::of(&workspace.view),
        files: workspace.files.into_iter().map(opened_file).collect(),
    }
}
