//! An element's attributes and files, made sense of.

use super::Part;
use crate::browser::{bytes_of, settled};
use crate::engine::Engine;
use crate::format;
use crate::saving::{Fields, open_workspace, read_choices};
use crate::state::{IndexId, Saved, UserFile, View, Viewing, WrittenRules};
use crate::typed::Typed;
use rollbook::{Code, Date, Notice};
use rollbook_analysis::saved::{SavedKind, Snapshot};
use rollbook_protocol::{Content, Reply, StoredFile};
use serde::{Deserialize, Serialize};
use std::rc::Rc;

/// The attributes as text, empty where there is none. `Given` in `rollbook-wasm/js/article/given.ts`. The
/// engine has checked them.
#[derive(Clone, Default, PartialEq, Deserialize)]
#[serde(default, rename_all = "camelCase")]
pub struct Attributes {
    index: String,
    /// The JSON of a definition that was given as an object, or changed in another tag.
    definition: String,
    start: String,
    end: String,
    base_level: String,
    from: String,
    to: String,
    day: String,
    view: String,
    series: String,
    choices: String,
    allow_rules: String,
    log_scale: bool,
    rebase: bool,
    allow_files: bool,
}

/// What the element's files turned out to be.
#[derive(Default)]
pub struct Sources {
    files: Vec<UserFile>,
    definition: Option<String>,
    workspace: Option<Saved>,
    snapshot: Option<Rc<Snapshot>>,
}

#[derive(PartialEq)]
pub struct Plan {
    /// The author's.
    pub saved: Rc<Saved>,
    pub parts: Vec<Part>,
    pub snapshot: Option<Rc<Snapshot>>,
    pub takes_files: bool,
    pub allowed_rules: yew::AttrValue,
}

/// What a workspace or `choices` say of the figures, as their attributes would. `Choices` in `web/js/element/tools.ts`.
#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
pub struct Choices {
    from: String,
    to: String,
    day: String,
    series: String,
    by: String,
    market: String,
    year: String,
    rebase: bool,
    log_scale: bool,
}

impl Choices {
    pub fn of(viewing: &Viewing) -> Choices {
        let text = |day: Option<Date>| day.map(|day| day.to_string()).unwrap_or_default();
        Choices {
            from: viewing.period.from.into(),
            to: text(viewing.period.to),
            day: text(viewing.day),
            series: viewing.series.iter().map(|series| series.key()).collect::<Vec<_>>().join(" "),
            by: viewing.weights_by.as_ref().map(format::word).unwrap_or_default(),
            market: viewing.weights_of.clone().unwrap_or_default(),
            year: viewing.year.0.clone(),
            rebase: viewing.period.is_rebased,
            log_scale: viewing.log_scale,
        }
    }
}

async fn text_of(file: &UserFile) -> Reply<String> {
    Ok(settled(file.data.text()).await?.as_string().unwrap_or_default())
}

impl Sources {
    /// Tells data files, a definition, a workspace and a snapshot apart. A snapshot needs no engine.
    pub async fn read(engine: &Engine, files: Vec<StoredFile>, definition: Option<String>) -> Reply<Sources> {
        let mut sources = Sources { definition, ..Sources::default() };
        for StoredFile { name, content: Content(data), hints, .. } in files {
            let file = UserFile { name, data: data.into(), hints: hints.read().unwrap_or_default() };
            let head = bytes_of(&file.data.slice_with_i32_and_i32(0, 4096).unwrap_or(file.data.clone())).await?;
            match SavedKind::of(&file.name, &head) {
                Some(SavedKind::Snapshot) => {
                    sources.snapshot = Some(Rc::new(Snapshot::from_text(&file.name, &text_of(&file).await?)?))
                }
                Some(_) => sources.workspace = Some(open_workspace(engine, &file).await?),
                None if !String::from_utf8_lossy(&head)
                    .trim_start_matches('\u{feff}')
                    .trim_start()
                    .starts_with('{') =>
                {
                    sources.files.push(file)
                }
                None => sources.definition = Some(text_of(&file).await?),
            }
        }
        Ok(sources)
    }
}

impl Attributes {
    fn part_names(&self) -> impl Iterator<Item = &str> {
        (if self.view.trim().is_empty() { "levels weights" } else { &self.view }).split_whitespace()
    }

    /// What the attributes say, over what a workspace says.
    fn saved(&self, sources: &Sources) -> Saved {
        let given = |text: &String| Some(text.clone()).filter(|text| !text.is_empty());
        let mut saved = sources.workspace.clone().unwrap_or_default();
        let mut own = saved.work.indices.remove(&saved.viewing.index).unwrap_or_default();
        if let Some(id) = given(&self.index) {
            saved.viewing.index = IndexId::BuiltIn(id);
            (own.rules, own.overlay) = Default::default();
        }
        own.rules = given(&self.definition).or(sources.definition.clone()).map(WrittenRules::from).or(own.rules);
        let start = &mut own.start;
        start.first_day = self.start.parse().ok().or(start.first_day);
        start.last_day = self.end.parse().ok().or(start.last_day);
        start.base_level = given(&self.base_level).map_or(start.base_level.clone(), Typed);
        start.anchor.take_if(|_| !self.start.is_empty() || !self.base_level.is_empty());
        saved.work.edit(&saved.viewing.index, |empty| *empty = own);
        let files = &mut saved.work.files.inputs;
        files.retain(|file| sources.files.iter().all(|other| other.name != file.name));
        files.extend(sources.files.iter().cloned());

        saved.viewing.series = self.series.split_whitespace().filter_map(format::choice).collect();
        read_choices(&mut saved, &form_urlencoded::parse(self.choices.as_bytes()).into_owned().collect::<Fields>());
        let viewing = &mut saved.viewing;
        (viewing.view, viewing.picks.file) = (View::Overview, None);
        viewing.day = self.day.parse().ok().or(viewing.day);
        viewing.log_scale |= self.log_scale;
        viewing.period.from = given(&self.from).map_or(viewing.period.from, Into::into);
        viewing.period.to = self.to.parse().ok().or(viewing.period.to);
        viewing.period.is_rebased |= self.rebase;
        saved
    }

    pub fn plan(&self, sources: &Sources) -> Result<Plan, Vec<Notice>> {
        let (saved, mut parts) = (self.saved(sources), Vec::new());
        let change = (!self.allow_rules.trim().is_empty()).then_some(Part::View(View::Change));
        for part in change.into_iter().chain(self.part_names().filter_map(Part::named)) {
            parts.extend((!parts.contains(&part)).then_some(part));
        }
        if let Some(snapshot) = &sources.snapshot {
            let is_served =
                |part: &Part| matches!(part, Part::Drawn(_)) || part.is_of_roll() && snapshot.roll.is_some();
            if let Some(part) = parts.iter().find(|part| !is_served(part)) {
                let reason = format!(
                    "src is a snapshot, which lacks the prices for {}. Give data files or a workspace",
                    part.name()
                );
                return Err(vec![Notice::field(Code::InvalidOption, "view", &reason)]);
            }
        }
        Ok(Plan {
            saved: Rc::new(saved),
            allowed_rules: self.allow_rules.trim().to_owned().into(),
            parts,
            snapshot: sources.snapshot.clone(),
            takes_files: self.allow_files,
        })
    }
}
