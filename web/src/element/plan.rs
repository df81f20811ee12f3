//! An element's attributes and files, made sense of.

use super::Part;
use crate::browser::{bytes_of, settled};
use crate::engine::Engine;
use crate::format;
use crate::saving::{Fields, open_workspace, read_choices};
use crate::state::{IndexId, PRESETS, Saved, UserFile, View, WrittenRules};
use crate::typed::Typed;
use rollbook::report::SeriesName;
use rollbook::{Code, Date, Notice};
use rollbook_analysis::saved::{SavedKind, Snapshot};
use rollbook_protocol::{Content, Json, Reply, StoredFile, request};
use serde::Deserialize;
use std::rc::Rc;

/// The attributes as text, empty where there is none. `Attributes` in `web/js/element/given.ts`.
#[derive(Clone, Default, PartialEq, Deserialize)]
#[serde(default, rename_all = "camelCase")]
pub struct Attributes {
    index: String,
    /// The JSON of a definition that was given as an object.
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
    theme: String,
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

fn invalid(attribute: &str, reason: &str) -> Notice {
    Notice::field(Code::InvalidOption, attribute, reason)
}

async fn text_of(file: &UserFile) -> Reply<String> {
    Ok(settled(file.data.text()).await?.as_string().unwrap_or_default())
}

impl Sources {
    /// Tells data files, a definition, a workspace and a snapshot apart. A snapshot needs no engine.
    pub async fn read(engine: &Engine, files: Vec<StoredFile>, definition: Option<String>) -> Reply<Sources> {
        if files.iter().any(|file| file.hints.text != "{}") {
            let problems = engine
                .ask(request::Problems { index: None, options: Json::from_text("{}".into()), files: files.clone() })
                .await?;
            problems.is_empty().then_some(()).ok_or(problems)?;
        }
        let (mut sources, count) = (Sources { definition, ..Sources::default() }, files.len());
        for StoredFile { name, content: Content(data), hints, .. } in files {
            let file =
                UserFile { name, data: data.into(), hints: serde_json::from_str(&hints.text).unwrap_or_default() };
            let head = bytes_of(&file.data.slice_with_i32_and_i32(0, 4096).unwrap_or(file.data.clone())).await?;
            let refuse = |reason: &str| Err(invalid("src", &format!("{reason} {}", file.name)).into());
            match SavedKind::of(&file.name, &head) {
                Some(SavedKind::Snapshot) if count > 1 => {
                    return refuse("a snapshot has no prices and takes no other file, but others came with");
                }
                Some(SavedKind::Snapshot) => {
                    sources.snapshot = Some(Rc::new(Snapshot::from_text(&file.name, &text_of(&file).await?)?))
                }
                Some(_) if sources.workspace.is_some() => return refuse("give one workspace, and not also"),
                Some(_) => sources.workspace = Some(open_workspace(engine, &file).await?),
                None if !String::from_utf8_lossy(&head)
                    .trim_start_matches('\u{feff}')
                    .trim_start()
                    .starts_with('{') =>
                {
                    sources.files.push(file)
                }
                None if sources.definition.is_some() => return refuse("give one definition, and not also"),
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

    /// Refuses what can be seen to be wrong without the files.
    pub fn check(&self) -> Result<(), Vec<Notice>> {
        let mut problems = Vec::new();
        let mut expect = |attribute, word: &str, known: &str| {
            problems.push(invalid(attribute, &format!("found \"{word}\", expected {known}")))
        };
        let parts = Part::all().map(|(_, name, _)| name).collect::<Vec<_>>().join(", ");
        self.part_names()
            .filter(|name| Part::named(name).is_none())
            .for_each(|name| expect("view", name, &format!("one of {parts}")));
        let unknown = self.series.split_whitespace().filter(|name| format::choice::<SeriesName>(name).is_none());
        unknown.for_each(|name| expect("series", name, "one of spot, excessReturn, priceReturn, totalReturn"));
        if !["", "auto", "light", "dark"].contains(&self.theme.as_str()) {
            expect("theme", &self.theme, "one of auto, light, dark");
        }
        let is_preset = PRESETS.iter().any(|(name, _)| *name == self.from);
        let dates = [("start", &self.start), ("end", &self.end), ("day", &self.day), ("to", &self.to)].into_iter();
        for (attribute, text) in dates.chain((!is_preset).then_some(("from", &self.from))) {
            if !text.is_empty() && text.parse::<Date>().is_err() {
                expect(attribute, text, "a date such as 2020-08-14");
            }
        }
        if self.from.parse::<Date>().is_ok_and(|from| self.to.parse().is_ok_and(|to: Date| from > to)) {
            expect("from", &self.from, &format!("a day no later than to, {}", self.to));
        }
        if problems.is_empty() { Ok(()) } else { Err(problems) }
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

    /// Refuses whatever would need prices.
    fn check_for(&self, snapshot: &Snapshot, parts: &[Part], has_definition: bool) -> Result<(), Vec<Notice>> {
        let is_shown = |part: &Part| part.is_in_snapshots() && (snapshot.roll.is_some() || !part.is_of_roll());
        let asked = [
            ("view", !parts.iter().all(is_shown)),
            ("index", !self.index.is_empty() && self.index != snapshot.index.id),
            ("definition", has_definition),
            ("base-level", !self.base_level.is_empty()),
            ("allow-files", self.allow_files),
            ("allow-rules", !self.allow_rules.is_empty()),
        ];
        let reason = format!(
            "src is a snapshot of {}, which has no prices and shows only levels, weights, table, the description and any roll \
             that was saved in it. For more, give data files or a workspace",
            snapshot.index.id
        );
        let problems: Vec<_> =
            asked.into_iter().filter(|(_, is_asked)| *is_asked).map(|(name, _)| invalid(name, &reason)).collect();
        if problems.is_empty() { Ok(()) } else { Err(problems) }
    }

    pub fn plan(&self, sources: &Sources) -> Result<Plan, Vec<Notice>> {
        let (saved, mut parts) = (self.saved(sources), Vec::new());
        let change = (!self.allow_rules.trim().is_empty()).then_some(Part::View(View::Change));
        for part in change.into_iter().chain(self.part_names().filter_map(Part::named)) {
            parts.extend((!parts.contains(&part)).then_some(part));
        }
        if let Some(snapshot) = &sources.snapshot {
            self.check_for(snapshot, &parts[usize::from(change.is_some())..], saved.inputs().rules.is_some())?;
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
