//! One request's way to the data and runs that it names: from the cache, or else from its recipe.

use crate::cache::Cache;
use crate::host::Host;
use crate::read::Reading;
use rollbook::definition::{Definition, Market};
use rollbook::{Calculation, Failure, Notice, Pace, Run, Work};
use rollbook_analysis::export::{InputDigest, Provenance};
use rollbook_import::Detail;
use rollbook_protocol::{DataRecipe, Index, Refusal, Reply, RunRecipe, StoredFile};
use std::cell::{Cell, OnceCell, RefCell};
use std::rc::Rc;
use std::sync::LazyLock;

const CACHED_DATA_SETS: usize = 4;
const CACHED_INPUT_BYTES: u64 = 96 << 20;
const CACHED_RUNS_OF_EACH: usize = 12;

thread_local! {
    /// By the recipe's id and the markets that its files were read for.
    static DATA: Rc<Cache<(u32, Vec<Market>), Data>> = Rc::new(Cache::new(CACHED_DATA_SETS, CACHED_INPUT_BYTES));
}

pub static BUILT_INS: LazyLock<Vec<Definition>> =
    LazyLock::new(|| Definition::built_in_ids().filter_map(|id| Definition::built_in(id).ok()).collect());

/// By the text of the index and of the options.
type Runs = Cache<(String, String), Calculated>;

pub struct Data {
    pub reading: Reading,
    digests: OnceCell<Vec<InputDigest>>,
    runs: Rc<Runs>,
    /// Those of the data that this adds files to, until the first run is made.
    earlier_runs: Cell<Option<Rc<Runs>>>,
}

/// A run, as far as it got.
pub struct Calculated {
    run: Option<Rc<Run>>,
    problems: Vec<Notice>,
}

pub struct Session {
    pub(crate) host: Host,
    /// The pace of all that is still to do.
    rest: RefCell<Pace>,
}

impl Session {
    pub(crate) fn new(host: Host, pace: Pace) -> Session {
        Session { host, rest: RefCell::new(pace) }
    }

    /// The pace of the next `share` of what is still to do.
    pub(crate) fn next(&self, share: f64) -> Pace {
        self.rest.replace_with(|rest| rest.between(share, 1.0)).between(0.0, share)
    }

    /// Does `work` as the last part of the request.
    pub(crate) async fn finish<T>(&self, work: Work<'_, T>) -> T {
        self.next(1.0).run(work).await
    }

    /// The files, read as `index` needs them. Reading stands for `share` of what is still to do.
    pub(crate) async fn data(&self, recipe: &DataRecipe, index: Option<&Index>, share: f64) -> Reply<Rc<Data>> {
        self.data_for(recipe, index.map(Index::definition).transpose()?.as_ref(), share).await
    }

    async fn data_for(&self, recipe: &DataRecipe, definition: Option<&Definition>, share: f64) -> Reply<Rc<Data>> {
        let data = self.read(recipe, definition.map(own_markets).unwrap_or_default(), share).await?;
        // What is proposed for such a file depends on all the index's markets.
        match definition.filter(|_| data.reading.lacks_a_symbol()) {
            Some(definition) => self.read(recipe, definition.all_markets(), 0.0).await,
            None => Ok(data),
        }
    }

    async fn read(&self, recipe: &DataRecipe, markets: Vec<Market>, share: f64) -> Reply<Rc<Data>> {
        let earlier = recipe.extends.and_then(|id| DATA.with(|cache| cache.find(&(id, markets.clone()))));
        let read = async {
            let host = &self.host;
            let pace = self.next(share);
            let reading = match &earlier {
                Some(earlier) => earlier.reading.extended(host, &recipe.files, &markets, &pace).await,
                None => Reading::new(host, &recipe.files, &markets, Detail::Load, &pace).await,
            };
            let runs = Cache::new(CACHED_RUNS_OF_EACH, 0);
            let earlier_runs = earlier.map(|data| data.runs.clone());
            Ok(Data { reading, digests: OnceCell::new(), runs: runs.into(), earlier_runs: earlier_runs.into() })
        };
        let bytes = recipe.files.iter().map(|file| file.size).sum();
        DATA.with(Rc::clone).get((recipe.id, markets.clone()), bytes, read).await
    }

    async fn calculated(&self, recipe: &RunRecipe, share: f64) -> Reply<Rc<Calculated>> {
        let RunRecipe { data, index, options } = recipe;
        let definition = index.definition()?;
        let data = self.data_for(data, Some(&definition), 0.6 * share).await?;
        let key = (index.text.clone(), options.text.clone());
        let calculate = async {
            let earlier = data.earlier_runs.take().and_then(|runs| runs.find(&key)?.run.clone());
            let calculation = match earlier {
                Some(earlier) => Calculation::after(&earlier, data.reading.data()?)?,
                None => Calculation::new(definition, data.reading.data()?, options.read()?)?,
            };
            Ok(match self.next(share).run(calculation.work()).await {
                Ok(run) => Calculated { run: Some(Rc::new(run)), problems: Vec::new() },
                Err(Failure { problems, partial }) => Calculated { run: partial.map(Rc::from), problems },
            })
        };
        data.runs.get(key.clone(), 0, calculate).await
    }

    /// A run that reached its end.
    pub(crate) async fn whole_run(&self, recipe: &RunRecipe) -> Reply<Rc<Run>> {
        match &*self.calculated(recipe, 1.0).await? {
            Calculated { run: Some(run), problems } if problems.is_empty() => Ok(run.clone()),
            Calculated { run, problems } => {
                let partial = run.as_ref().map(|run| run.summary());
                Err(Box::new(Refusal { problems: problems.clone(), files: None, partial }))
            }
        }
    }

    /// A run to ask questions of, as far as it got.
    pub(crate) async fn run(&self, recipe: &RunRecipe) -> Reply<Rc<Run>> {
        let calculated = self.calculated(recipe, 0.5).await?;
        Ok(calculated.run.clone().ok_or_else(|| calculated.problems.clone())?)
    }

    /// The same, with what it came from.
    pub(crate) async fn traced_run(&self, recipe: &RunRecipe, sample: Option<bool>) -> Reply<(Rc<Run>, Provenance)> {
        let run = self.run(recipe).await?;
        let data = self.data(&recipe.data, Some(&recipe.index), 0.0).await?;
        let inputs = match data.digests.get() {
            Some(digests) => digests.clone(),
            None => {
                let mut digests = Vec::new();
                for file in &recipe.data.files {
                    digests.push(self.digest(file).await?);
                }
                data.digests.get_or_init(|| digests).clone()
            }
        };
        let (definition, options) = (recipe.index.written_out()?.read_as("index")?, recipe.options.read_as("")?);
        let provenance = Provenance::as_written(&run, definition, options, inputs, sample == Some(true));
        Ok((run, provenance))
    }

    pub(crate) async fn digest(&self, file: &StoredFile) -> Reply<InputDigest> {
        let bytes = self.host.bytes(file).await?;
        let hints = file.hints.read()?;
        let mut digest = self.next(0.0).run(InputDigest::new(&file.name, &bytes, &hints)).await;
        digest.hints = file.hints.read_as("")?;
        Ok(digest)
    }
}

/// The markets that the importer would not know, or would name otherwise, without this definition. Other rules do not
/// change how files are read.
fn own_markets(definition: &Definition) -> Vec<Market> {
    let reads_alike = |a: &Market, b: &Market| {
        (&a.id, a.root(), a.currency, a.quoted_in, a.is_power(), &a.aliases)
            == (&b.id, b.root(), b.currency, b.quoted_in, b.is_power(), &b.aliases)
    };
    // A built-in market's aliases, like a user's, count only where it is in the index.
    let is_in = |index: &Definition, market: &Market| {
        market.aliases.is_empty() && index.markets().iter().any(|known| reads_alike(known, market))
    };
    // The index of the same id mostly has it, and then the others need not be read.
    let model = Definition::built_in(&definition.id);
    let is_own = |market: &&Market| {
        !model.iter().any(|model| is_in(model, market)) && !BUILT_INS.iter().any(|index| is_in(index, market))
    };
    definition.all_markets().iter().filter(is_own).cloned().collect()
}
