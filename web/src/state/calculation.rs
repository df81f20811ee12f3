//! What the engine makes of the inputs.

use super::{Inputs, Rules, UserFile, WrittenRules};
use crate::browser::blob;
use crate::engine::{Engine, controller};
use rollbook::report::{Levels, Period, Summary};
use rollbook::{Code, Date, Notice, Num};
use rollbook_analysis::sample::Wanted;
use rollbook_analysis::saved::Snapshot;
use rollbook_import::FileReport;
use rollbook_protocol::{DataRecipe, Index, Json, Reply, RunRecipe, SampleOptions, request};
use std::cell::RefCell;
use std::rc::Rc;
use std::sync::atomic::{AtomicU32, Ordering};
use web_sys::AbortController;
use yew::prelude::*;

/// How many earlier sets of files are remembered.
const MOST_EARLIER: usize = 20;

/// The work on some inputs, as far as it got.
#[derive(Default)]
pub struct Calculation {
    /// While the engine works, those of the state are newer.
    pub inputs: Inputs,
    pub rules: Option<Rc<Rules>>,
    /// The files that were read: the user's, or else the invented sample.
    pub files: Vec<UserFile>,
    pub data: Option<DataRecipe>,
    /// What each file was understood to hold, even if they could not be loaded.
    pub reports: Rc<Vec<FileReport>>,
    /// If there are problems too, it stopped midway.
    pub run: Option<Run>,
    pub problems: Vec<Notice>,
    /// Whether the prices are invented.
    pub is_invented: bool,
    /// The user's earlier sets of files that gave levels under these rules, the latest first.
    pub earlier: Vec<(Vec<UserFile>, DataRecipe)>,
    /// The sample with prices for the markets of variants.
    pub added_samples: RefCell<Vec<(Wanted, DataRecipe)>>,
    /// It stays until another is run, or the index or its data changes.
    pub last_sweep: RefCell<Option<Rc<LastSweep>>>,
}

/// A sweep's result, with what it was of.
pub struct LastSweep {
    pub found: rollbook_analysis::variants::Sweep,
    /// Those of the swept rules.
    pub labels: Vec<String>,
    /// The variant that it started from, or nothing.
    pub of: String,
}

/// An index with at least one level.
pub struct Run {
    pub summary: Summary,
    /// What answers questions about it. A snapshot has none.
    pub recipe: Option<RunRecipe>,
    pub snapshot: Option<Rc<Snapshot>>,
    pub overlaid: Option<Overlaid>,
}

/// The headline under the index's own overlay.
pub struct Overlaid {
    /// The overlay in a few words.
    pub name: String,
    pub description: String,
    /// They have the headline alone.
    pub levels: Levels,
}

impl Run {
    pub fn period(&self) -> Period {
        Period { from: self.summary.dates[0], to: self.summary.dates[self.summary.dates.len() - 1] }
    }

    /// The place of the last level on or before `day`, or else of the first.
    pub fn place(&self, day: Date) -> usize {
        self.summary.dates.partition_point(|&date| date <= day).saturating_sub(1)
    }
}

impl Calculation {
    /// Checks the index, reads the files and calculates, keeping what still holds of `before`.
    async fn of(engine: &Engine, inputs: Inputs, before: &Calculation) -> Calculation {
        let mut calculation = Calculation { is_invented: inputs.is_invented(), inputs, ..Calculation::default() };
        if let Err(refusal) = calculation.advance(engine, before).await {
            calculation.problems = refusal.problems;
            if let Some(reports) = refusal.files {
                calculation.reports = Rc::new(reports);
            }
            calculation.run = refusal.partial.and_then(|summary| calculation.run_of(summary));
        }
        // Levels without their overlay would be another index's.
        if let Err(refusal) = calculation.lay_over(engine).await {
            calculation.problems.extend(refusal.problems);
            calculation.run = None;
        }
        calculation
    }

    async fn lay_over(&mut self, engine: &Engine) -> Reply<()> {
        let recipe = self.recipe().filter(|_| !self.inputs.overlay.is_none());
        let Some((own, run)) = self.run.as_mut().zip(recipe) else { return Ok(()) };
        let series = engine.ask(request::Overlay { run, query: self.inputs.overlay.json() }).await?;
        let mut levels = Levels::default();
        *levels.slot(own.summary.headline) = Some(series.levels.into_iter().map(Num::from_f64).collect());
        own.summary.notices.extend(series.notices);
        own.overlaid = Some(Overlaid { name: series.name, description: series.description, levels });
        Ok(())
    }

    fn of_snapshot(snapshot: Rc<Snapshot>, inputs: Inputs) -> Calculation {
        let written = WrittenRules::of(&snapshot.provenance.definition);
        let rules = Rules::new(written.index(), &written).map(Rc::new);
        let summary = snapshot.summary(inputs.start.first_day, inputs.start.last_day);
        let is_invented = snapshot.provenance.sample;
        let problems = summary.as_ref().err().cloned().unwrap_or_default();
        let run = summary.ok().map(|summary| Run { summary, recipe: None, snapshot: Some(snapshot), overlaid: None });
        Calculation { inputs, rules, run, problems: problems.into(), is_invented, ..Calculation::default() }
    }

    async fn advance(&mut self, engine: &Engine, before: &Calculation) -> Reply<()> {
        let index = self.inputs.index();
        let keeps_rules = before.rules.as_ref().is_some_and(|rules| rules.index == index);
        self.rules =
            if keeps_rules { before.rules.clone() } else { Some(Rc::new(Rules::checked(engine, &index).await?)) };
        let keeps_sample = keeps_rules && before.is_invented && before.inputs.sample_slope == self.inputs.sample_slope;
        self.files = match self.is_invented {
            true if keeps_sample && !before.files.is_empty() => before.files.clone(),
            true => sample(engine, &index, self.inputs.sample_slope).await?,
            false => self.inputs.files.clone(),
        };
        if !self.is_invented && !before.is_invented && keeps_rules {
            let was_whole = before.files != self.files && before.run.is_some() && before.problems.is_empty();
            let last = before.data.clone().filter(|_| was_whole).map(|data| (before.files.clone(), data));
            self.earlier = last.into_iter().chain(before.earlier.iter().cloned()).take(MOST_EARLIER).collect();
        }
        if before.files == self.files && before.data.is_some() {
            (self.data, self.reports) = (before.data.clone(), before.reports.clone());
        } else {
            let extends = before.data.as_ref().filter(|_| self.files.starts_with(&before.files)).map(|data| data.id);
            let data = DataRecipe { extends, ..data_of(&self.files) };
            self.reports = Rc::new(
                engine.ask(request::Load { data: data.clone(), index: Some(index), known: 0 }).await?.read()?.files,
            );
            self.data = Some(data);
        }
        if let Some(run) = self.recipe() {
            self.run = self.run_of(engine.ask(request::Calculate { run }).await?.0);
        }
        Ok(())
    }

    /// What is, or would be, calculated.
    pub fn recipe(&self) -> Option<RunRecipe> {
        Some(RunRecipe { data: self.data.clone()?, index: self.inputs.index(), options: self.inputs.options() })
    }

    fn run_of(&self, summary: Summary) -> Option<Run> {
        Some(Run { summary, recipe: self.recipe(), snapshot: None, overlaid: None })
            .filter(|run| !run.summary.dates.is_empty())
    }

    /// The run's notices, or without a run those of the files.
    pub fn notices(&self) -> Vec<&Notice> {
        match &self.run {
            Some(run) => run.summary.notices.iter().collect(),
            None => self.reports.iter().flat_map(|report| &report.notices).collect(),
        }
    }
}

impl Rules {
    pub async fn checked(engine: &Engine, index: &Index) -> Reply<Rules> {
        let written = engine.ask(request::Definition { index: index.clone() }).await?;
        let unknown = || Notice::error(Code::EngineFailure, "The page and the engine do not agree. Reload the page.");
        Ok(Rules::new(index.clone(), &WrittenRules::new(&written.text)).ok_or_else(unknown)?)
    }
}

/// A recipe for `files`, under an id that no other has.
pub fn data_of(files: &[UserFile]) -> DataRecipe {
    // In an element, the script's own recipes go to the same engine. They count from 1.
    static LAST_ID: AtomicU32 = AtomicU32::new(1 << 30);
    DataRecipe {
        id: LAST_ID.fetch_add(1, Ordering::Relaxed),
        files: files.iter().map(UserFile::stored).collect(),
        extends: None,
    }
}

/// The invented files that suit `index`.
pub async fn sample(engine: &Engine, index: &Index, slope: Option<f64>) -> Reply<Vec<UserFile>> {
    let files = engine
        .ask(request::Sample { index: index.clone(), options: Json::of(&SampleOptions { slope, original: None }) })
        .await?;
    if files.is_empty() {
        Err(Notice::error(
            Code::MissingPrice,
            "There is no invented sample of this index's markets. Add your own files.",
        ))?;
    }
    Ok(files.into_iter().map(|file| UserFile::new(&file.name, blob(file.data))).collect())
}

/// Work under way.
#[derive(Clone, PartialEq)]
pub struct Progress {
    /// How far its present step has got, out of 1.
    pub done: f64,
    /// Ends the work, whose outcome is then the problem `aborted`.
    pub controller: AbortController,
}

/// Calculates whenever `inputs` or `attempt` change, and gives the last calculation with the work on the next.
/// Superseded work is cancelled, and nothing that it says is heard.
#[hook]
pub fn use_calculation(
    engine: &Engine,
    inputs: &Inputs,
    attempt: u32,
    snapshot: Option<Rc<Snapshot>>,
) -> (Option<Rc<Calculation>>, Option<Progress>) {
    let (last, progress) = (use_state(|| None::<Rc<Calculation>>), use_state(|| None::<Progress>));
    let (engine, before, keep, tell) = (engine.clone(), (*last).clone(), last.setter(), progress.setter());
    use_effect_with((inputs.clone(), attempt), move |(inputs, _)| {
        let (cancel, superseded, inputs) = (controller(), controller(), inputs.clone());
        let (shown, is_over) = (cancel.clone(), superseded.signal());
        let report = Callback::from(move |done: Option<f64>| {
            if !is_over.aborted() {
                tell.set(done.map(|done| Progress { done, controller: shown.clone() }));
            }
        });
        report.emit(Some(0.0));
        let (engine, is_over) = (engine.until(&cancel).telling(report.reform(Some)), superseded.signal());
        wasm_bindgen_futures::spawn_local(async move {
            let next = match snapshot {
                Some(snapshot) => Calculation::of_snapshot(snapshot, inputs),
                None => Calculation::of(&engine, inputs, &before.unwrap_or_default()).await,
            };
            if !is_over.aborted() {
                keep.set(Some(Rc::new(next)));
            }
            report.emit(None);
        });
        move || [superseded, cancel].iter().for_each(AbortController::abort)
    });
    ((*last).clone(), (*progress).clone())
}
