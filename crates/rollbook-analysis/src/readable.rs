//! What is needed and what is there, while some files still have a question open or an error.

use crate::files::read;
use crate::wire::output;
use crate::{NamedFile, Result, calculate};
use macro_rules_attribute::apply;
use rollbook::data::MarketData;
use rollbook::definition::Definition;
use rollbook::report::{Needs, Overlay};
use rollbook::{Notice, Options, Pace, Work};
use rollbook_import::Detail;
use std::collections::{HashMap, HashSet};
use std::sync::Arc;

/// The needs of an index, held against the files that can be read.
#[apply(output!)]
pub struct NeedsSoFar {
    /// The needs. What the unread files hold counts as missing.
    #[serde(flatten)]
    pub needs: Needs,
    /// The files that cannot be read yet.
    pub unread_files: Vec<String>,
    /// The files that are counted as what Rollbook proposes that they hold, which nobody has confirmed yet.
    pub proposed_files: Vec<String>,
    /// The problems of both, and then what reading the rest found.
    pub notices: Vec<Notice>,
}

/// The [`rollbook::needs`] of those `files` that can be read. While any has a question open, a start or an
/// end that is not given is that of the run that the rest allow.
pub fn needs_so_far<'a>(
    definition: Definition,
    files: &'a [NamedFile],
    options: Options,
    overlay: &'a Overlay,
) -> Work<'a, Result<NeedsSoFar>> {
    Work::new(async move |pace| {
        let mut readable = files.to_vec();
        let (mut unread_files, mut proposed_files, mut notices) = (Vec::new(), Vec::new(), Vec::new());
        let data = loop {
            let problems =
                match read(&Vec::from_iter(&readable), &definition.all_markets(), Detail::Load, None, &pace).await.data
                {
                    Ok(data) => break Arc::new(data),
                    Err(problems) => problems,
                };
            let before = (unread_files.len(), proposed_files.len());
            let first_of: HashMap<_, _> =
                problems.iter().rev().filter_map(|each| Some((each.file.as_deref()?, each))).collect();
            readable.retain_mut(|file| {
                let Some(problem) = first_of.get(file.name.as_str()).copied() else { return true };
                let is_proposed = problem.proposal.is_some() && file.hints.symbol.is_none();
                if is_proposed {
                    file.hints.symbol = problem.proposal.clone();
                    proposed_files.push(file.name.clone());
                } else {
                    unread_files.push(file.name.clone());
                }
                is_proposed
            });
            if (unread_files.len(), proposed_files.len()) == before {
                return Err(problems);
            }
            notices.extend(problems);
        };
        let unread: HashSet<&String> = unread_files.iter().collect();
        proposed_files.retain(|name| !unread.contains(name));
        let options = if notices.is_empty() { options } else { with_dates(options, &definition, &data, &pace).await };
        notices.extend(data.notices.iter().cloned());
        let needs = rollbook::needs(definition, data, options, overlay)?;
        Ok(NeedsSoFar { needs, unread_files, proposed_files, notices })
    })
}

/// `options` with the first and last day of their run, if they have one.
async fn with_dates(mut options: Options, definition: &Definition, data: &Arc<MarketData>, pace: &Pace) -> Options {
    let Ok(run) = calculate(definition, data, options.clone(), pace).await else { return options };
    let summary = run.summary();
    if options.anchor.is_none() {
        // History that a gap made it pass over is what is missing.
        let passed_over = summary.passed_over.filter(|passed| passed.started).map(|passed| passed.from);
        options.start = options.start.or(passed_over).or(summary.dates.first().copied());
    }
    options.end = options.end.or(summary.dates.last().copied());
    options
}
