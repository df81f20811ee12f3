//! From a workspace's files to data, and to a run.

use super::Downloads;
use crate::saved::WorkspaceFile;
use crate::{NamedFile, Result};
use rollbook::data::MarketData;
use rollbook::definition::Definition;
use rollbook::{Calculation, Date, Failure, Options, Pace, Run};
use rollbook_import::{Detail, Loaded, Reader};
use std::sync::Arc;

pub(super) struct Reading<'a, D> {
    definition: Definition,
    pub downloads: &'a D,
    pub pace: Pace,
}

impl<'a, D: Downloads> Reading<'a, D> {
    pub fn new(definition: Definition, downloads: &'a D, pace: Pace) -> Reading<'a, D> {
        Reading { definition, downloads, pace }
    }

    /// The tables of one file, by themselves.
    pub async fn alone(&self, tables: &[NamedFile]) -> Loaded {
        crate::files::read(&Vec::from_iter(tables), &self.definition.all_markets(), Detail::Load, None, &self.pace)
            .await
    }

    /// One file is unpacked at a time.
    pub async fn data(&self, files: &[WorkspaceFile]) -> Result<Arc<MarketData>> {
        let mut reader = Reader::new(&self.definition.all_markets(), Detail::Load);
        for file in files {
            for table in self.downloads.tables(file).await? {
                self.pace.run(reader.add(table)).await;
            }
        }
        self.pace.run(reader.work()).await.data.map(Arc::new)
    }

    pub async fn run(&self, data: Arc<MarketData>, options: Options) -> std::result::Result<Run, Failure> {
        let calculation = Calculation::new(self.definition.clone(), data, options);
        let calculation = calculation.map_err(|error| Failure { problems: error.problems, partial: None })?;
        self.pace.run(calculation.work()).await
    }

    /// The run as far as the data goes, and no further than `end`. Nothing is carried in order to reach that.
    pub async fn run_until(&self, files: &[WorkspaceFile], options: &Options, end: Option<Date>) -> Result<Run> {
        let data = self.data(files).await?;
        let whole = self.run(data.clone(), Options { end: None, ..options.clone() }).await;
        let is_too_long = |end: &Date| match &whole {
            Ok(run) => run.dates().last() > Some(end),
            Err(failure) => failure.partial.as_ref().is_some_and(|run| run.next_day() > *end),
        };
        match end.filter(is_too_long) {
            Some(end) => self.run(data, Options { end: Some(end), ..options.clone() }).await,
            None => whole,
        }
        .map_err(Into::into)
    }
}
