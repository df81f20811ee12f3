use super::{Inputs, UserFile};
use crate::js::{self, Arg, Call, Host, Problems};
use js_sys::Object;
use rollbook::report::{Period, Summary};
use rollbook::{Date, Notice};
use rollbook_import::FileReport;
use std::rc::Rc;
use wasm_bindgen::JsValue;

/// What the engine made of some inputs, as far as it got.
#[derive(Default)]
pub struct Outcome {
    /// The inputs. While the engine works, those of the settings are newer.
    pub inputs: Inputs,
    /// The checked definition, or `undefined`. It can be given wherever the API takes an index.
    pub definition: JsValue,
    /// The invented files, as an array of `{ name, data }`; `undefined` where the user gave files.
    pub sample: JsValue,
    /// What `load` resolved to, or `undefined`.
    pub data: JsValue,
    /// What each file was understood to hold, even if it could not be loaded.
    pub reports: Rc<Vec<FileReport>>,
    /// The same as the API gave it, or `undefined`.
    pub files: JsValue,
    /// The calculation. If there are problems too, it stopped midway.
    pub run: Option<Run>,
    /// What stopped the work.
    pub problems: Problems,
}

/// A calculated index.
pub struct Run {
    /// The API's result, whose methods views call.
    pub result: JsValue,
    /// The result's fields.
    pub summary: Summary,
    /// Its first and last day.
    pub period: Period,
}

impl Run {
    /// Reads a result. One without a single level is none.
    pub fn new(result: JsValue) -> Result<Option<Run>, Problems> {
        let summary: Summary = js::read(&result)?;
        let period = summary.dates.first().zip(summary.dates.last()).map(|(&from, &to)| Period { from, to });
        Ok(period.map(|period| Run { result, summary, period }))
    }

    /// The position of the last level on or before `day`, or else of the first.
    pub fn position(&self, day: Date) -> usize {
        self.summary.dates.partition_point(|&date| date <= day).saturating_sub(1)
    }

    /// A call of one of the result's methods.
    pub fn call(&self, method: &'static str) -> Call {
        Call::new(&self.result, method)
    }
}

impl Outcome {
    /// Whether the data is invented.
    pub fn is_invented(&self) -> bool {
        self.inputs.files.is_empty()
    }

    /// The part of the definition at `path`, such as `family.bonds`, if it has one.
    pub fn rule(&self, path: &str) -> Option<JsValue> {
        Some(js::at(&self.definition, path)).filter(|rule| !rule.is_null_or_undefined())
    }

    /// The run's notices, or without a run those of the files.
    pub fn notices(&self) -> Vec<&Notice> {
        match &self.run {
            Some(run) => run.summary.notices.iter().collect(),
            None => {
                self.reports.iter().flat_map(|report| &report.notices).filter(|notice| !notice.is_error()).collect()
            }
        }
    }

    /// As `Outcome` in `web/js/store.ts`.
    pub(super) fn to_js(&self) -> JsValue {
        let fields = vec![
            ("inputs", js::write(&self.inputs).into()),
            ("definition", Arg::from(&self.definition)),
            ("sample", Arg::from(&self.sample)),
            ("data", Arg::from(&self.data)),
            ("files", Arg::from(&self.files)),
            ("result", self.run.as_ref().map(|run| &run.result).into()),
            ("problems", js::write(&self.problems).into()),
        ];
        Arg::Object(fields).to_js()
    }

    /// The reverse of [`Outcome::to_js`], whose module has read the same values already.
    pub(super) fn from_js(shared: &JsValue) -> Outcome {
        let field = |name| js::at(shared, name);
        Outcome {
            inputs: js::read(&field("inputs")).unwrap_or_default(),
            definition: field("definition"),
            sample: field("sample"),
            data: field("data"),
            reports: Rc::new(js::read_list(shared, "files").unwrap_or_default()),
            files: field("files"),
            run: Run::new(field("result")).ok().flatten(),
            problems: js::read_list(shared, "problems").unwrap_or_default(),
        }
    }

    /// Checks the index, reads the files and calculates, keeping what still holds of `before`. `control` has the
    /// fields `signal` and `onProgress`.
    pub(super) async fn of(host: &Host, inputs: Inputs, before: &Outcome, control: &[(&'static str, Arg)]) -> Outcome {
        let mut outcome = Outcome { inputs, ..Outcome::default() };
        match outcome.advance(host, before, control).await {
            Ok(()) => {}
            Err(Stop::Unreadable(problems)) => outcome.problems = problems,
            Err(Stop::Refused(error)) => outcome.problems = outcome.salvage(&error).unwrap_or_else(|problems| problems),
        }
        outcome
    }

    async fn advance(&mut self, host: &Host, before: &Outcome, control: &[(&'static str, Arg)]) -> Result<(), Stop> {
        let (engine, inputs) = (host.engine(), &self.inputs);
        self.definition = match &inputs.definition {
            Some(json) => Call::new(host, "readDefinition").arg(json),
            None => Call::new(&engine, "definition").arg(&inputs.index),
        }
        .send()
        .await?;
        let index = ("index", Arg::from(&self.definition));

        if inputs.files.is_empty() {
            self.sample = Call::new(host, "sample").arg(&self.definition).arg(inputs.sample_slope).send().await?;
        }
        if !before.data.is_undefined() && before.sample == self.sample && before.inputs.files == inputs.files {
            (self.data, self.reports, self.files) = (before.data.clone(), before.reports.clone(), before.files.clone());
        } else {
            let own = || Arg::List(inputs.files.iter().map(api_file).collect());
            let files = ("files", if inputs.files.is_empty() { Arg::from(&self.sample) } else { own() });
            self.data = Call::new(&engine, "load").options([&[index.clone(), files], control].concat()).send().await?;
            self.reports = Rc::new(js::read_list(&self.data, "files")?);
            self.files = js::at(&self.data, "files");
        }

        let anchor = inputs.anchor.as_deref().map(js::parsed_or_text);
        let options = [
            index,
            ("data", Arg::from(&self.data)),
            ("start", inputs.start.filter(|_| anchor.is_none()).into()),
            ("end", inputs.end.into()),
            ("maxAge", inputs.max_age.into()),
            ("baseLevel", inputs.base_level.as_ref().filter(|_| anchor.is_none()).into()),
            ("anchor", anchor.into()),
        ];
        self.run = Run::new(Call::new(&engine, "calculate").options([&options, control].concat()).send().await?)?;
        Ok(())
    }

    /// Keeps what a `RollbookError` has to show, and gives its problems.
    fn salvage(&mut self, error: &JsValue) -> Result<Problems, Problems> {
        if self.reports.is_empty() {
            self.reports = Rc::new(js::read_list(error, "files")?);
            self.files = js::at(error, "files");
        }
        let partial = js::at(error, "partial");
        if !partial.is_undefined() {
            self.run = Run::new(partial)?;
        }
        js::read_list(error, "problems")
    }
}

enum Stop {
    Refused(JsValue),
    Unreadable(Problems),
}

impl From<JsValue> for Stop {
    fn from(error: JsValue) -> Stop {
        Stop::Refused(error)
    }
}

impl From<Problems> for Stop {
    fn from(problems: Problems) -> Stop {
        Stop::Unreadable(problems)
    }
}

/// A file as the API takes it, with its hints beside its name.
fn api_file(file: &UserFile) -> Arg {
    let hints = js::write(&file.hints);
    let content = Arg::Object(vec![("name", Arg::from(&file.name)), ("data", Arg::from(&file.data.0))]).to_js();
    Arg::Value(Object::assign(&Object::from(content), &Object::from(hints)).into())
}
