//! A chart as a PNG file for slides.

use crate::browser::{self, plain, settled};
use crate::views::prelude::*;
use rollbook_analysis::export::Provenance;
use rollbook_protocol::{Marks, Reply};
use serde_json::json;

pub struct Picture {
    pub title: String,
    pub data: Rc<ChartData>,
    pub percent: bool,
    pub stacked: bool,
    pub log: bool,
}

pub async fn provenance(cx: &Context) -> Reply<Option<Provenance>> {
    let Some(run) = cx.recipe() else { return Ok(None) };
    Ok(Some(
        cx.engine
            .ask(request::Provenance { run, query: Json::of(&Marks { sample: Some(cx.calculation.is_invented) }) })
            .await?,
    ))
}

/// `sources` are the runs and files behind the picture, if it has more than the index.
pub async fn save_picture(
    cx: &Context,
    picture: &Picture,
    sources: Option<(Vec<Provenance>, Vec<String>)>,
) -> Reply<String> {
    let (Picture { title, data, percent, stacked, log }, Some(own)) = (picture, provenance(cx).await?) else {
        return Ok(String::new());
    };
    let heading =
        if sources.is_some() { title.clone() } else { format!("{}: {}", own.index.name, title.to_lowercase()) };
    let (sources, notes) = sources.unwrap_or_else(|| (vec![own.clone()], Vec::new()));
    let comment =
        cx.engine.ask(request::Head { sample: own.sample, sources: Json::of(&sources), notes }).await?.join("\n");
    let days =
        data.dates.first().zip(data.dates.last()).map(|(first, last)| format!("{first} to {last}")).unwrap_or_default();
    // `Caption` in `web/js/picture/index.ts`.
    let caption = json!({
        "name": cx.file_name(&title.to_lowercase(), "png"),
        "title": heading,
        "statement": own.statement,
        "isInvented": own.sample,
        "foot": format!(
            "Rollbook {} · {days} · definition {:.12} · the inputs' hashes are in this file's comment",
            own.version, own.definition_sha256
        ),
        "comment": comment,
        "percent": percent,
        "stacked": stacked,
        "log": log,
    });
    settled(browser::save_picture(&data.to_js(), &plain(&caption))).await.map(|_| String::new())
}
