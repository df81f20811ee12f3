//! What a run's figures came from.

use crate::VERSION;
use crate::files::sha256;
use crate::wire::{document, output};
use macro_rules_attribute::apply;
use rollbook::data::Answered;
use rollbook::report::{IndexInfo, Period};
use rollbook::{Code, Run, Work};
use rollbook_import::Hints;
use serde_json::Value;
use sha2::{Digest, Sha256};

/// That figures are unofficial, and that they are invented if they come from `sample` data.
pub fn statement(sample: bool) -> String {
    let invented = if sample { " Sample data: the prices behind these figures are invented." } else { "" };
    format!("Unofficial: calculated by Rollbook and not by the index's publisher.{invented}")
}

/// What identifies one input file.
#[apply(output!)]
pub struct InputDigest {
    /// Its name.
    pub name: String,
    /// Its size.
    pub bytes: usize,
    /// Its SHA-256, in hexadecimal.
    pub sha256: String,
    /// The hints that it was read with.
    #[cfg_attr(feature = "schema", schemars(with = "Hints"))]
    pub hints: Value,
}

impl InputDigest {
    /// Hashes a file.
    pub fn new<'a>(name: &'a str, bytes: &'a [u8], hints: &'a Hints) -> Work<'a, InputDigest> {
        Work::new(async move |pace| InputDigest {
            name: name.to_owned(),
            bytes: bytes.len(),
            sha256: sha256(bytes, &pace).await,
            hints: document(hints),
        })
    }
}

/// What a run's figures came from.
#[apply(output!)]
pub struct Provenance {
    /// That the figures are unofficial, and invented if they are.
    pub statement: String,
    /// Whether the data is invented.
    pub sample: bool,
    /// Rollbook's version.
    pub version: String,
    /// The index.
    pub index: IndexInfo,
    /// The run's first day and its last.
    pub period: Period,
    /// The rules.
    #[cfg_attr(feature = "schema", schemars(with = "rollbook::definition::Definition"))]
    pub definition: Value,
    /// Of the definition as compact JSON.
    pub definition_sha256: String,
    /// The run's options.
    #[cfg_attr(feature = "schema", schemars(extend("tsType" = "RunRules")))]
    pub options: Value,
    /// The files that were read.
    pub inputs: Vec<InputDigest>,
    /// The answers that they were read with, by kind.
    #[serde(default)]
    pub answers: Vec<Answered>,
    /// The same in words, with the values that were answered about.
    #[serde(default)]
    pub answers_told: Vec<String>,
}

impl Provenance {
    /// That of `run`, whose data was read from `inputs`.
    pub fn new(run: &Run, inputs: Vec<InputDigest>, sample: bool) -> Provenance {
        Provenance::as_written(run, document(run.definition()), document(run.options()), inputs, sample)
    }

    /// The same with the definition and options as their author wrote them, so that the author can repeat the hash.
    pub fn as_written(
        run: &Run,
        definition: Value,
        options: Value,
        inputs: Vec<InputDigest>,
        sample: bool,
    ) -> Provenance {
        let dates = run.dates();
        let answered = run.notices().iter().filter(|notice| notice.code == Code::Answered);
        Provenance {
            statement: statement(sample),
            sample,
            version: VERSION.to_owned(),
            index: run.definition().info(),
            period: Period { from: dates[0], to: dates[dates.len() - 1] },
            definition_sha256: format!("{:x}", Sha256::digest(definition.to_string())),
            definition,
            options,
            inputs,
            answers: run.answers().to_vec(),
            answers_told: answered.map(|notice| notice.message.clone()).collect(),
        }
    }

    /// The index, definition, options, inputs and answers as lines for people.
    pub fn lines(&self) -> Vec<String> {
        let Provenance { index, period, .. } = self;
        let options = Some(settings(&self.options, "").join(" ")).filter(|options| !options.is_empty());
        let head = [
            format!("Index: {} ({}) from {} to {}", index.name, index.file_id(), period.from, period.to),
            format!("Definition: SHA-256 {}", self.definition_sha256),
            format!("Options: {}", options.as_deref().unwrap_or("none")),
        ];
        let inputs = self.inputs.iter().map(|InputDigest { name, sha256, hints, .. }| {
            let hints = settings(hints, "").into_iter().filter(|hint| !hint.starts_with("answers."));
            [format!("Input: {name} SHA-256 {sha256}")].into_iter().chain(hints).collect::<Vec<_>>().join(" ")
        });
        let answers = self.answers_told.iter().map(|told| format!("Answer: {told}"));
        head.into_iter().chain(inputs).chain(answers).collect()
    }

    /// The statement, the version and [`Provenance::lines`], as they head a file.
    pub fn head(&self) -> Vec<String> {
        [vec![self.statement.clone(), format!("Rollbook {}", self.version)], self.lines()].concat()
    }
}

/// Nested settings as `a.b=1`, `c=2`.
fn settings(value: &Value, path: &str) -> Vec<String> {
    let within = |key: &str, item| settings(item, format!("{path}.{key}").trim_start_matches('.'));
    match value {
        Value::Object(fields) => fields.iter().flat_map(|(key, item)| within(key, item)).collect(),
        Value::Array(items) => items.iter().enumerate().flat_map(|(at, item)| within(&at.to_string(), item)).collect(),
        Value::String(text) => vec![format!("{path}={text}")],
        plain => vec![format!("{path}={plain}")],
    }
}
