//! The settings as a workspace file, and back.

use super::view::{check_limit, checked};
use crate::browser::{blob, bytes_of};
use crate::engine::Engine;
use crate::state::{ANY_AGE, Inputs, Rules, Settings, UserFile, View, data_of, sample};
use base64::{Engine as _, engine::general_purpose::STANDARD};
use flate2::{Compression, read::GzDecoder, read::GzEncoder};
use js_sys::Uint8Array;
use rollbook::{Code, Date, Notice};
use rollbook_import::Hints;
use rollbook_protocol::{BinaryFile, Index, Json, OpenedWorkspace, Reply, RunRecipe, request};
use serde::{Deserialize, Serialize};
use serde_json::{Value, json};
use std::io::Read;

const PAGE_VERSION: u32 = 1;
const MOST_COMPARISONS: usize = 30;
const COMPARISON_BYTES: usize = 20_000_000;

/// What the page keeps in a workspace's `view`, under `page`.
#[derive(Default, Serialize, Deserialize)]
#[serde(default, rename_all = "camelCase")]
struct Page {
    version: u32,
    day: Option<Date>,
    view: View,
    log_scale: bool,
    file: Option<String>,
    bond: Option<String>,
    choices: Vec<(String, String)>,
    /// The built-in index that changed rules began as.
    index: String,
    sample: bool,
    sample_slope: Option<f64>,
    comparisons: Vec<Packed>,
}

#[derive(Serialize, Deserialize)]
struct Packed {
    name: String,
    hints: Value,
    bytes: usize,
    /// In base64.
    gzip: String,
}

/// The invented sample goes in like any files, so that `calculate` can take the workspace.
pub async fn save_workspace(engine: &Engine, settings: &Settings, name: &str) -> Reply<BinaryFile> {
    let Settings { inputs, day, view, log_scale, file, bond, choices, .. } = settings.clone();
    let (index, is_invented) = (inputs.index(), inputs.is_invented());
    let usual = if inputs.definition.is_some() { "custom-index" } else { &inputs.index };
    let name = if name.is_empty() {
        format!("{usual}{}", if is_invented { " invented" } else { "" })
    } else {
        name.to_owned()
    };
    check_limit(&name, settings.comparisons.len(), MOST_COMPARISONS, "files of levels")?;
    let mut comparisons = Vec::new();
    for file in &settings.comparisons {
        comparisons.push(pack(file).await?);
    }
    let files = if is_invented { sample(engine, &index, inputs.sample_slope).await? } else { inputs.files.clone() };
    let run = RunRecipe { data: data_of(&files), index, options: inputs.options() };
    refuse_problems(engine, &run).await?;
    let Inputs { index, sample_slope, .. } = inputs;
    let page = Page {
        version: PAGE_VERSION,
        day,
        view,
        log_scale,
        file,
        bond,
        choices,
        index,
        sample: is_invented,
        sample_slope,
        comparisons,
    };
    engine.ask(request::SaveWorkspace { name, run, view: Json::of(&json!({ "page": page })) }).await
}

/// The settings in a workspace, whether the page or a program saved it.
pub async fn open_workspace(engine: &Engine, file: &UserFile) -> Reply<Settings> {
    let OpenedWorkspace { index, options, view, files, .. } =
        engine.ask(request::OpenWorkspace { file: file.stored() }).await?;
    let (source, page) = (&file.name, page_of(&file.name, &view)?);
    let mut inputs = Vec::new();
    for saved in files {
        inputs.push(UserFile {
            hints: hints_of(source, &saved.hints.text)?,
            name: saved.name,
            data: blob(saved.data.0),
        });
    }
    refuse_problems(engine, &RunRecipe { data: data_of(&[]), index: index.clone(), options: options.clone() }).await?;
    if page.sample && is_todays_sample(engine, &index, page.sample_slope, &inputs).await? {
        inputs.clear();
    }
    check_limit(source, page.comparisons.len(), MOST_COMPARISONS, "files of levels")?;
    let comparisons = page.comparisons.iter().map(|packed| unpack(source, packed)).collect::<Result<_, _>>()?;

    let options: Value = serde_json::from_str(&options.text).unwrap_or_default();
    let text = |name: &str| {
        Some(&options[name])
            .filter(|value| !value.is_null())
            .map(|value| value.as_str().map_or(value.to_string(), String::from))
    };
    let id = serde_json::from_str::<String>(&index.text).ok();
    let definition = match options["closures"].as_array().filter(|days| !days.is_empty()) {
        Some(closures) => Some(with_closures(Rules::checked(engine, &index).await?.document, closures).to_string()),
        None => id.is_none().then_some(index.text),
    };
    let built_ins = engine.ask(request::Indices {}).await?;
    let inputs = Inputs {
        index: id
            .or(built_ins.into_iter().map(|index| index.id).find(|id| *id == page.index))
            .unwrap_or(Inputs::default().index),
        definition,
        files: inputs,
        start: text("start").and_then(|day| day.parse().ok()),
        end: text("end").and_then(|day| day.parse().ok()),
        base_level: text("baseLevel"),
        max_age: options["maxAge"].as_u64().map(|days| days.min(ANY_AGE.into()) as u32),
        sample_slope: page.sample_slope,
        anchor: text("anchor"),
    };
    let Page { day, view, log_scale, file, bond, choices, .. } = page;
    Ok(checked(Settings { inputs, comparisons, day, view, log_scale, file, bond, choices }, source)?)
}

/// A short hash of the files' content, whatever their names and order.
pub async fn fingerprint(engine: &Engine, files: &[UserFile]) -> Reply<String> {
    let mut hashes = Vec::new();
    for file in files {
        hashes.push(engine.ask(request::Digest { file: file.stored() }).await?.sha256);
    }
    hashes.sort();
    let all = UserFile::new("hashes", blob(hashes.concat()));
    Ok(format!("{:.16}", engine.ask(request::Digest { file: all.stored() }).await?.sha256))
}

async fn refuse_problems(engine: &Engine, RunRecipe { data, index, options }: &RunRecipe) -> Reply<()> {
    let request = request::Problems { index: Some(index.clone()), options: options.clone(), files: data.files.clone() };
    let problems = engine.ask(request).await?;
    if problems.is_empty() { Ok(()) } else { Err(problems.into()) }
}

fn page_of(source: &str, view: &Json<Value>) -> Result<Page, Vec<Notice>> {
    let view: Value = serde_json::from_str(&view.text).unwrap_or_default();
    let Some(page) = view.get("page").filter(|page| page.is_object()) else { return Ok(Page::default()) };
    if let Some(version) = page["version"].as_f64().filter(|version| *version > PAGE_VERSION.into()) {
        let message = format!(
            "{source}: its view is of version {version}, and this Rollbook reads up to version {PAGE_VERSION}. \
             Open it with a newer Rollbook."
        );
        return Err(Notice::error(Code::LaterVersion, message).in_file(source).into());
    }
    let page = serde_json::from_value::<Page>(page.clone()).ok();
    page.filter(|page| page.sample_slope.is_none_or(|slope| slope.abs() <= 1.0))
        .ok_or_else(|| damaged(source, "its view"))
}

/// If the files do not give the levels of the sample that this version makes they stay files, and so keep their digits.
async fn is_todays_sample(engine: &Engine, index: &Index, slope: Option<f64>, files: &[UserFile]) -> Reply<bool> {
    let Ok(made) = sample(engine, index, slope).await else { return Ok(false) };
    if fingerprint(engine, &made).await? == fingerprint(engine, files).await? {
        return Ok(true);
    }
    // An earlier release's sample lacks some columns and rates that bear on no level.
    let levels = async |files: &[UserFile]| {
        let run = RunRecipe { data: data_of(files), index: index.clone(), options: Inputs::default().options() };
        engine.ask(request::Calculate { run }).await.ok().map(|summary| summary.levels)
    };
    let saved = levels(files).await;
    Ok(saved.is_some() && saved == levels(&made).await)
}

/// The page has no field for further closed days, so they join the definition's own.
fn with_closures(mut definition: Value, closures: &[Value]) -> Value {
    let own = definition["calendar"]["closures"].as_array().cloned().unwrap_or_default();
    definition["calendar"]["closures"] = [&own, closures].concat().into();
    definition
}

async fn pack(file: &UserFile) -> Reply<Packed> {
    check_limit(&file.name, file.data.size() as usize, COMPARISON_BYTES, "bytes in a file of levels")?;
    let (bytes, mut gzip) = (bytes_of(&file.data).await?, Vec::new());
    GzEncoder::new(&bytes[..], Compression::new(4)).read_to_end(&mut gzip).expect("memory can be read");
    Ok(Packed { name: file.name.clone(), hints: json!(file.hints), bytes: bytes.len(), gzip: STANDARD.encode(gzip) })
}

fn unpack(source: &str, packed: &Packed) -> Result<UserFile, Vec<Notice>> {
    check_limit(source, packed.bytes, COMPARISON_BYTES, "bytes in a file of levels")?;
    let (gzip, mut bytes) = (STANDARD.decode(&packed.gzip).unwrap_or_default(), Vec::new());
    if GzDecoder::new(&gzip[..]).take(packed.bytes as u64 + 1).read_to_end(&mut bytes).ok() != Some(packed.bytes) {
        return Err(damaged(source, &format!("its copy of {}", packed.name)));
    }
    let hints = hints_of(source, &packed.hints.to_string())?;
    Ok(UserFile { name: packed.name.clone(), data: blob(Uint8Array::from(&bytes[..])), hints })
}

fn hints_of(source: &str, json: &str) -> Result<Hints, Vec<Notice>> {
    serde_json::from_str(json).map_err(|_| damaged(source, "a file's corrections"))
}

fn damaged(source: &str, part: &str) -> Vec<Notice> {
    let message = format!("{source}: {part} is damaged. Save or copy it again.");
    Notice::error(Code::InvalidWorkspace, message).in_file(source).into()
}
