use super::{Edit, Outcome, Run, Settings};
use crate::js::{self, Arg, Call, Host};
use crate::widgets::Action;
use rollbook::Date;
use std::rc::Rc;
use yew::prelude::*;

type TextEdit = Rc<dyn Fn(&mut Settings, String)>;

/// What a view is given. Cloning it is cheap.
#[derive(Clone)]
pub struct Context {
    /// The engine, the samples and the way to the user's files.
    pub host: Host,
    /// What the user has chosen.
    pub settings: Rc<Settings>,
    /// The definition, the loaded data, the run and any problems.
    pub outcome: Rc<Outcome>,
    /// Changes the settings.
    pub edits: Callback<Edit>,
}

/// The properties of every view's component.
#[derive(PartialEq, Properties)]
pub struct ViewProps {
    /// The context.
    pub cx: Context,
}

impl PartialEq for Context {
    fn eq(&self, other: &Context) -> bool {
        Rc::ptr_eq(&self.settings, &other.settings) && Rc::ptr_eq(&self.outcome, &other.outcome)
    }
}

impl Context {
    /// The calculated index.
    pub fn run(&self) -> Option<&Run> {
        self.outcome.run.as_ref()
    }

    /// The chosen day, moved to one that has a level.
    pub fn day(&self) -> Option<Date> {
        let run = self.run()?;
        Some(self.settings.day.map_or(run.period.to, |day| run.summary.dates[run.position(day)]))
    }

    /// A call of one of the result's methods, if there is a result.
    pub fn ask(&self, method: &'static str) -> Option<Call> {
        self.run().map(|run| run.call(method))
    }

    /// An action that changes the settings.
    pub fn action(&self, edit: impl Fn(&mut Settings) + 'static) -> Action {
        self.setter(move |settings, _| edit(settings))
    }

    /// An action that changes the settings by a field's text.
    pub fn setter(&self, edit: impl Fn(&mut Settings, String) + 'static) -> Action {
        self.shared_setter(Rc::new(edit))
    }

    #[inline(never)]
    fn shared_setter(&self, edit: TextEdit) -> Action {
        let edits = self.edits.clone();
        Action::from(move |text| {
            let edit = edit.clone();
            edits.emit(Box::new(move |settings: &mut Settings| edit(settings, text)) as Edit);
        })
    }

    /// An action that chooses the day that it is given.
    pub fn choose_day(&self) -> Action {
        self.setter(|settings, text| settings.day = text.parse().ok())
    }

    /// What the user chose under `name`, such as `roll.notional`; empty if nothing.
    pub fn choice(&self, name: &str) -> &str {
        self.settings.choices.iter().find(|choice| choice.0 == name).map_or("", |choice| &choice.1)
    }

    /// An action that keeps its text as the choice `name`.
    pub fn choose(&self, name: &str) -> Action {
        let name = name.to_owned();
        self.setter(move |settings, text| settings.choose(&name, text))
    }

    /// The choices whose names begin with `prefix`, as pairs for JavaScript.
    pub fn choices(&self, prefix: &str) -> Arg {
        let own = self.settings.choices.iter().filter_map(|(name, text)| Some((name.strip_prefix(prefix)?, text)));
        Arg::List(own.map(|(name, text)| Arg::List(vec![name.into(), text.into()])).collect())
    }

    /// A call of a tool that works on the outcome, which it takes from the host. It is made anew for each outcome.
    pub fn tool(&self, name: &'static str) -> Call {
        js::tool(name).arg(&self.host).about(self.run().map(|run| &run.result))
    }

    /// An action that opens the view `id`.
    pub fn open(&self, id: &'static str) -> Action {
        self.action(move |settings| settings.view = id.to_owned())
    }

    /// A name for a download about `subject`, which says what the figures are not.
    pub fn file_name(&self, subject: &str) -> String {
        let index = self.run().map(|run| &run.summary.index).filter(|index| index.built_in);
        let kind = if self.outcome.is_invented() { "invented" } else { "unofficial" };
        format!("{}-{subject}-{kind}", index.map_or("custom-index", |index| &index.id))
    }

    /// The words across every chart.
    pub fn watermark(&self) -> &'static str {
        if self.outcome.is_invented() { "Invented data · unofficial" } else { "Unofficial calculation" }
    }
}
