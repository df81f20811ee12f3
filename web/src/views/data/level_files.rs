//! Files of levels that are not the index's input: published levels, a benchmark, a fund's prices.

use super::remedies::remedies;
use crate::arrivals::{PickFiles, RoleChoice};
use crate::engine::Engine;
use crate::state::{Files, Hint, UserFile};
use crate::views::prelude::*;
use indexmap::IndexSet;
use rollbook::{Code, Notice};
use rollbook_analysis::arrival::FileRole;
use rollbook_import::{Hints, SeriesReport};
use rollbook_protocol::Reply;

/// How many series of one file are measured.
pub const MOST_OF_A_FILE: usize = 16;

/// The series that the importer chose, or all where it could not.
pub async fn read_levels(engine: &Engine, file: &UserFile) -> Reply<Vec<SeriesReport>> {
    let tables = engine.ask(request::Inspect { file: file.stored() }).await?.files;
    let mut series: Vec<SeriesReport> = tables.into_iter().flat_map(|table| table.series).collect();
    let columns: IndexSet<String> = series.iter().map(|each| each.column.clone()).collect();
    let is_chosen = |each: &SeriesReport| each.chosen && each.kind != "volume";
    if series.is_empty() {
        let message = format!("{}: no levels were found. Expected a column of dates and one of levels.", file.name);
        Err(Notice::error(Code::MissingColumn, message))?;
    } else if series.iter().any(is_chosen) {
        series.retain(is_chosen);
    } else {
        // A look at a file passes over bad cells in the columns that it did not choose, so each is read again by name.
        for column in columns.iter().take(MOST_OF_A_FILE) {
            let named =
                UserFile { hints: Hints { column: Some(column.clone()), ..file.hints.clone() }, ..file.clone() };
            let refusal = engine.ask(request::Inspect { file: named.stored() }).await.err();
            // Another sheet of the file need not have the column.
            refusal
                .filter(|no| no.problems.iter().any(|problem| problem.code != Code::MissingColumn))
                .map_or(Ok(()), Err)?;
        }
    }
    Ok(series)
}

#[derive(PartialEq, Properties)]
pub struct ListProps {
    pub invitation: &'static str,
}

/// The files, each with what can be corrected, and the way to add more.
#[component]
pub fn LevelFiles(&ListProps { invitation }: &ListProps) -> Html {
    let cx = use_page();
    let files = &cx.work().files.levels;
    html! {
        <>
            if !files.is_empty() {
                <div class="list">
                    for file in files {
                        <LevelFile key={file.name.clone()} file={file.clone()} />
                    }
                </div>
            }
            if !cx.is_embedded {
                <div class="row">
                    <PickFiles label={invitation} role={FileRole::Levels} />
                    <span class="muted">{"Or drop a file of dates and levels anywhere: CSV, Excel or zip."}</span>
                </div>
            }
        </>
    }
}

#[derive(PartialEq, Properties)]
struct FileProps {
    file: UserFile,
}

#[component]
fn LevelFile(FileProps { file }: &FileProps) -> Html {
    let cx = use_page();
    let read = use_work(&cx.engine, Some(file.clone()), |engine, file| async move {
        read_levels(&engine, &file).await.map(Rc::new)
    });
    let inspected = use_answer(&cx.engine, Some(request::Inspect { file: file.stored() })).value;
    let about = read.value.as_ref().map(|read| {
        let names: Vec<&str> = read.iter().take(4).map(|each| each.label.as_deref().unwrap_or(&each.column)).collect();
        let days = read[0].first.zip(read[0].last).map(|(first, last)| format!(" · {first} to {last}"));
        format!("{}{}{}", names.join(", "), if read.len() > 4 { "…" } else { "" }, days.unwrap_or_default())
    });
    let offers = read.problems.first().map(|problem| remedies(&cx, Files::Levels, problem)).unwrap_or_default();
    // A column can be chosen also when another has a bad cell.
    let tables = inspected.iter().flat_map(|read| &read.files);
    let columns: IndexSet<&str> = tables.flat_map(|table| &table.series).map(|each| each.column.as_str()).collect();
    let columns = columns.into_iter().map(|name| (name, name));
    let (columns, name) = (choices([("", "Automatic")].into_iter().chain(columns)), file.name.clone());
    let choose = move |column: String| {
        Action::Correct(Files::Levels, vec![(name.clone(), Hint::Column(Some(column).filter(|name| !name.is_empty())))])
    };
    html! {
        <div class="stack">
            <Offer title={file.name.clone()} about={about.unwrap_or_default()}>
                for (label, action) in offers {
                    <button class="small" onclick={cx.on(action)}>{label}</button>
                }
                if columns.len() > 2 || file.hints.column.is_some() {
                    <Select label="Column" choices={columns} chosen={file.hints.column.clone().unwrap_or_default()} on={cx.with(choose)} />
                }
                if !cx.is_embedded {
                    <RoleChoice file={file.clone()} list={Files::Levels} />
                }
                <button class="small" aria-label={format!("Remove {}", file.name)}
                    onclick={cx.on(Action::RemoveFiles(Files::Levels, vec![file.name.clone()]))}>{"Remove"}</button>
            </Offer>
            <Failure problems={read.problems} />
        </div>
    }
}
