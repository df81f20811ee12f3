//! What is needed and what is there, while some files still have a question open or an error.

use crate::files::read;
use crate::wire::output;
use crate::{InputFile, Result};
use macro_rules_attribute::apply;
use rollbook::definition::Market;
use rollbook::methodology::Methodology;
use rollbook::report::{Needs, Overlay};
use rollbook::{Notice, Options, Work};
use rollbook_import::Detail;
use std::sync::Arc;

/// The needs of an index, held against the files that can be read.
#[apply(output!)]
pub struct NeedsSoFar {
    /// The needs. What the other files hold counts as missing.
    #[serde(flatten)]
    pub needs: Needs,
    /// The files that cannot be read yet.
    pub unread_files: Vec<String>,
    /// Their problems, and then what reading the rest found.
    pub notices: Vec<Notice>,
}

/// [`Methodology::needs_with_overlay`] of those `files` that can be read.
pub fn needs_so_far<'a>(
    definition: Methodology,
    files: &'a [InputFile],
    options: Options,
    overlay: &'a Overlay,
) -> Work<'a, Result<NeedsSoFar>> {
    Work::new(async move |pace| {
        let (mut readable, mut unread_files, mut notices) = (Vec::from_iter(files), Vec::new(), Vec::new());
        let markets: Vec<Market> = definition.markets().iter().map(Market::from).collect();
        let data = loop {
            let problems = match read(&readable, &markets, Detail::Load, None, &pace).await.data {
                Ok(data) => break data,
                Err(problems) => problems,
            };
            let is_named =
                |file: &mut &InputFile| problems.iter().any(|problem| problem.file.as_ref() == Some(&file.name));
            let before = unread_files.len();
            unread_files.extend(readable.extract_if(.., is_named).map(|file| file.name.clone()));
            if unread_files.len() == before {
                return Err(problems);
            }
            notices.extend(problems);
        };
        notices.extend(data.notices.iter().cloned());
        Ok(NeedsSoFar {
            needs: definition.needs_with_overlay(Arc::new(data), options, overlay)?,
            unread_files,
            notices,
        })
    })
}
