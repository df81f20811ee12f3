//! The work and the view as a workspace file, and back.

use super::limits::check_limit;
use super::{Fingerprint, version_1};
use crate::browser::{blob, bytes_of};
use crate::engine::Engine;
use crate::state::{ANY_AGE, Files, IndexId, Rules, Saved, Start, UserFile, WrittenRules, data_of, sample};
use crate::typed::Typed;
use base64::{Engine as _, engine::general_purpose::STANDARD};
use flate2::{Compression, read::GzDecoder, read::GzEncoder};
use js_sys::Uint8Array;
use rollbook::{Code, Notice, Options, read_json, read_value};
use rollbook_import::Hints;
use rollbook_protocol::{BinaryFile, Index, Json, OpenedFile, OpenedWorkspace, Reply, RunRecipe, request};
use serde::{Deserialize, Serialize};
use serde_json::{Value, json};
use std::io::Read;

const PAGE_VERSION: u32 = 2;
const MOST_OTHER_FILES: usize = 200;
const OTHER_FILE_BYTES: usize = 200_000_000;

/// What the page keeps in a workspace's `view`, under `page`.
#[derive(Default, Serialize, Deserialize)]
#[serde(default, rename_all = "camelCase")]
struct Page {
    version: u32,
    /// Version 1 has its settings beside these fields instead.
    saved: Option<Saved>,
    /// Whether the workspace's files are the invented sample.
    sample: bool,
    sample_slope: Option<f64>,
    /// The files of levels.
    comparisons: Vec<Packed>,
    trades: Vec<Packed>,
    undecided: Vec<Packed>,
}

#[derive(Serialize, Deserialize)]
struct Packed {
    name: String,
    hints: Value,
    bytes: usize,
    /// In base64.
    gzip: String,
}

impl Page {
    /// The files that are no input of the run, by their list.
    fn other_files(&mut self) -> [(Files, &mut Vec<Packed>); 3] {
        [
            (Files::Levels, &mut self.comparisons),
            (Files::Trades, &mut self.trades),
            (Files::Undecided, &mut self.undecided),
        ]
    }
}

/// The invented sample goes in like any files, so that `calculate` can take the workspace.
pub async fn save_workspace(engine: &Engine, saved: &Saved, name: &str) -> Reply<BinaryFile> {
    let inputs = saved.inputs();
    let (index, is_invented) = (inputs.index(), inputs.is_invented());
    let usual = inputs.id.built_in().unwrap_or("custom-index");
    let name = match name {
        "" => format!("{usual}{}", if is_invented { " invented" } else { "" }),
        name => name.to_owned(),
    };
    let mut page = Page {
        version: PAGE_VERSION,
        saved: Some(saved.clone()),
        sample: is_invented,
        sample_slope: inputs.sample_slope,
        ..Page::default()
    };
    for (list, packed) in page.other_files() {
        check_limit(&name, saved.work.files.list(list).len(), MOST_OTHER_FILES, "files of levels")?;
        for file in saved.work.files.list(list) {
            packed.push(pack(file).await?);
        }
    }
    let files = if is_invented { sample(engine, &index, inputs.sample_slope).await? } else { inputs.files.clone() };
    let run = RunRecipe { data: data_of(&files), index, options: inputs.options() };
    refuse_problems(engine, &run).await?;
    engine.ask(request::SaveWorkspace { name, run, view: Json::of(&json!({ "page": page })) }).await
}

/// The work in a workspace, whether the page or a program saved it.
pub async fn open_workspace(engine: &Engine, file: &UserFile) -> Reply<Saved> {
    let OpenedWorkspace { index, options, view, files, .. } =
        engine.ask(request::OpenWorkspace { file: file.stored() }).await?;
    let (source, (mut page, settings)) = (&file.name, page_of(&file.name, &view)?);
    refuse_problems(engine, &RunRecipe { data: data_of(&[]), index: index.clone(), options: options.clone() }).await?;

    let id = serde_json::from_str::<String>(&index.text).ok().map(IndexId::BuiltIn);
    let mut saved = page.saved.take().unwrap_or_else(|| settings.on(id.clone().unwrap_or(IndexId::Own(1))));
    saved.viewing.slope = page.sample_slope;
    // A program may have changed the run since the page saved it.
    let (inputs, json) = (saved.inputs(), |index: &Index| serde_json::from_str::<Value>(&index.text).ok());
    let [own, options] = [inputs.options(), options].map(|options| options.read().unwrap_or_default());
    if json(&inputs.index()) != json(&index) || own != options {
        take_run(engine, &mut saved, id, &index, options).await?;
    }

    saved.work.files.inputs = files.into_iter().map(|file| UserFile::opened(source, file)).collect::<Result<_, _>>()?;
    if page.sample && is_todays_sample(engine, &index, page.sample_slope, &saved.work.files.inputs).await? {
        saved.work.files.inputs.clear();
    }
    for (list, packed) in page.other_files() {
        check_limit(source, packed.len(), MOST_OTHER_FILES, "files of levels")?;
        *saved.work.files.list_mut(list) = packed.iter().map(|file| unpack(source, file)).collect::<Result<_, _>>()?;
    }
    Ok(saved)
}

/// Opens `saved` on a workspace's own index and options. `id` is that of the index, if it is built in.
async fn take_run(
    engine: &Engine,
    saved: &mut Saved,
    id: Option<IndexId>,
    index: &Index,
    options: Options,
) -> Reply<()> {
    let rules = match &options.closures[..] {
        [] => id.is_none().then(|| WrittenRules::new(&index.text)),
        days => Some(with_closures(Rules::checked(engine, index).await?.document, days)),
    };
    let start = Start {
        first_day: options.start,
        last_day: options.end,
        base_level: options.base_level.map(Typed::of).unwrap_or_default(),
        max_age: options.max_age.map(|days| Typed::of(days.min(ANY_AGE as u32))).unwrap_or_default(),
        anchor: options.anchor,
    };
    if rules.is_none() {
        saved.viewing.index = id.unwrap_or_default();
    } else if saved.viewing.index.built_in().is_some() {
        let own = saved.work.indices.remove(&saved.viewing.index).unwrap_or_default();
        saved.viewing.index = saved.work.free_id();
        saved.work.indices.insert(saved.viewing.index.clone(), own);
    }
    saved.work.edit(&saved.viewing.index, |own| (own.rules, own.start) = (rules, start));
    Ok(())
}

impl UserFile {
    /// A file that the engine gave, from the workspace or run called `source`.
    pub fn opened(source: &str, file: OpenedFile) -> Result<UserFile, Vec<Notice>> {
        let hints = hints_of(source, file.hints.as_ref().map_or("{}", |hints| &hints.text))?;
        Ok(UserFile { hints, name: file.name, data: blob(file.data.0) })
    }
}

async fn refuse_problems(engine: &Engine, RunRecipe { data, index, options }: &RunRecipe) -> Reply<()> {
    let request = request::Problems { index: Some(index.clone()), options: options.clone(), files: data.files.clone() };
    let problems = engine.ask(request).await?;
    if problems.is_empty() { Ok(()) } else { Err(problems.into()) }
}

fn page_of(source: &str, view: &Json<Value>) -> Result<(Page, version_1::Settings), Vec<Notice>> {
    let view: Value = serde_json::from_str(&view.text).unwrap_or_default();
    let Some(page) = view.get("page").filter(|page| page.is_object()) else { return Ok(Default::default()) };
    if let Some(version) = page["version"].as_f64().filter(|version| *version > PAGE_VERSION.into()) {
        let message = format!(
            "{source}: its view is of version {version}, and this Rollbook reads up to version {PAGE_VERSION}. \
             Open it with a newer Rollbook."
        );
        return Err(Notice::error(Code::LaterVersion, message).in_file(source).into());
    }
    let settings = read_value(page).ok();
    let page = read_value::<Page>(page).ok();
    let page = page.filter(|page| page.sample_slope.is_none_or(|slope| slope.abs() <= 1.0));
    page.zip(settings).ok_or_else(|| damaged(source, "its view"))
}

/// If the files do not give the levels of the sample that this version makes they stay files, and so keep their digits.
async fn is_todays_sample(engine: &Engine, index: &Index, slope: Option<f64>, files: &[UserFile]) -> Reply<bool> {
    let Ok(made) = sample(engine, index, slope).await else { return Ok(false) };
    if Fingerprint::of(engine, &made).await? == Fingerprint::of(engine, files).await? {
        return Ok(true);
    }
    // An earlier release's sample lacks some columns and rates that bear on no level.
    let levels = async |files: &[UserFile]| {
        let run = RunRecipe { data: data_of(files), index: index.clone(), options: Start::default().options() };
        engine.ask(request::Calculate { run }).await.ok().map(|summary| summary.0.levels)
    };
    let saved = levels(files).await;
    Ok(saved.is_some() && saved == levels(&made).await)
}

/// The page has no field for further closed days, so they join the definition's own.
fn with_closures(mut definition: Value, closures: &[rollbook::Date]) -> WrittenRules {
    let own = definition["calendar"]["closures"].as_array().cloned().unwrap_or_default();
    definition["calendar"]["closures"] = own.into_iter().chain(closures.iter().map(|day| json!(day))).collect();
    WrittenRules::of(&definition)
}

async fn pack(file: &UserFile) -> Reply<Packed> {
    check_limit(&file.name, file.data.size() as usize, OTHER_FILE_BYTES, "bytes in a file of levels or trades")?;
    let (bytes, mut gzip) = (bytes_of(&file.data).await?, Vec::new());
    GzEncoder::new(&bytes[..], Compression::new(4)).read_to_end(&mut gzip).expect("memory can be read");
    Ok(Packed { name: file.name.clone(), hints: json!(file.hints), bytes: bytes.len(), gzip: STANDARD.encode(gzip) })
}

fn unpack(source: &str, packed: &Packed) -> Result<UserFile, Vec<Notice>> {
    check_limit(source, packed.bytes, OTHER_FILE_BYTES, "bytes in a file of levels or trades")?;
    let (gzip, mut bytes) = (STANDARD.decode(&packed.gzip).unwrap_or_default(), Vec::new());
    if GzDecoder::new(&gzip[..]).take(packed.bytes as u64 + 1).read_to_end(&mut bytes).ok() != Some(packed.bytes) {
        return Err(damaged(source, &format!("its copy of {}", packed.name)));
    }
    let hints = hints_of(source, &packed.hints.to_string())?;
    Ok(UserFile { name: packed.name.clone(), data: blob(Uint8Array::from(&bytes[..])), hints })
}

fn hints_of(source: &str, json: &str) -> Result<Hints, Vec<Notice>> {
    read_json(json).map_err(|_| damaged(source, "a file's corrections"))
}

fn damaged(source: &str, part: &str) -> Vec<Notice> {
    let message = format!("{source}: {part} is damaged. Save or copy it again.");
    Notice::error(Code::InvalidWorkspace, message).in_file(source).into()
}
