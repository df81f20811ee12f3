//! What every view is given.

use super::{Action, Calculation, Rules, Run, Settings, State, Tone, View};
use crate::engine::Engine;
use rollbook::Date;
use rollbook::report::Levels;
use rollbook_analysis::period::{Preset, Window};
use rollbook_analysis::rules::plain_message;
use rollbook_protocol::{Reply, RunRecipe};
use std::borrow::Cow;
use std::rc::Rc;
use yew::prelude::*;

/// Cloning it is cheap.
#[derive(Clone)]
pub struct Context {
    pub engine: Engine,
    pub state: UseReducerHandle<State>,
    pub calculation: Rc<Calculation>,
    /// Whether the views are in an element, and not on the page.
    pub is_embedded: bool,
}

impl PartialEq for Context {
    fn eq(&self, other: &Context) -> bool {
        self.state == other.state && Rc::ptr_eq(&self.calculation, &other.calculation)
    }
}

#[hook]
pub fn use_page() -> Context {
    use_context().expect("views are drawn within the page or an element")
}

impl Context {
    /// The usual periods, by the names under which they are shown and stored.
    pub const PRESETS: [(&str, Preset); 4] = [
        ("1M", Preset::Months(1)),
        ("YTD", Preset::YearToDate),
        ("1Y", Preset::Months(12)),
        ("5Y", Preset::Months(60)),
    ];

    pub fn settings(&self) -> &Settings {
        &self.state.settings
    }

    pub fn choice(&self, name: &str) -> &str {
        self.settings().choice(name)
    }

    pub fn run(&self) -> Option<&Run> {
        self.calculation.run.as_ref()
    }

    pub fn recipe(&self) -> Option<RunRecipe> {
        self.run()?.recipe.clone()
    }

    pub fn rules(&self) -> Option<&Rules> {
        self.calculation.rules.as_deref()
    }

    pub fn is_of_bonds(&self) -> bool {
        self.rules().is_some_and(Rules::are_for_bonds)
    }

    /// The run, and the chosen period of it.
    pub fn window(&self) -> Option<(&Run, Window)> {
        let (run, from, to) = (self.run()?, self.choice("period.from"), self.choice("period.to").parse().ok());
        let preset = Context::PRESETS.iter().find(|(name, _)| *name == from);
        let from = preset.map(|(_, preset)| preset.start(to.unwrap_or(run.period().to))).or(from.parse().ok());
        Some((run, Window::new(&run.summary.dates, from, to)))
    }

    pub fn is_rebased(&self) -> bool {
        !self.choice("period.rebase").is_empty()
    }

    /// The whole run's levels as they are shown: as calculated, or 100 on the period's first day.
    pub fn shown_levels<'a>(&self, run: &'a Run, window: Window) -> Cow<'a, Levels> {
        if self.is_rebased() {
            Cow::Owned(window.rebase(&run.summary.levels))
        } else {
            Cow::Borrowed(&run.summary.levels)
        }
    }

    /// The chosen day, moved to one that has a level.
    pub fn day(&self) -> Option<Date> {
        let (run, window) = self.window()?;
        Some(self.settings().day.map_or(window.period.to, |day| run.summary.dates[run.place(day)]))
    }

    /// Whether `view` has anything to show.
    pub fn offers(&self, view: View) -> bool {
        let (has_run, rules) = (self.run().is_some(), self.rules());
        match view {
            View::Overview | View::Files | View::Notices | View::Start | View::Saved | View::NewIndex => true,
            View::Description | View::Calendar | View::Change | View::Readings | View::Needs => rules.is_some(),
            View::Reviews => has_run && rules.is_some_and(Rules::have_reviews),
            View::Rebalancing | View::Bond | View::Characteristics => has_run && self.is_of_bonds(),
            _ => has_run,
        }
    }

    /// A listener that does `action`.
    pub fn on<E: 'static>(&self, action: Action) -> Callback<E> {
        self.with(move |_| action.clone())
    }

    /// A listener that does the action that `make` gives for its value.
    pub fn with<T: 'static>(&self, make: impl Fn(T) -> Action + 'static) -> Callback<T> {
        let dispatcher = self.state.dispatcher();
        Callback::from(move |value| dispatcher.dispatch(make(value)))
    }

    /// A listener that keeps its text as the choice `name`.
    pub fn choose(&self, name: &str) -> Callback<String> {
        let name = name.to_owned();
        self.with(move |text| Action::Choose(name.clone(), text))
    }

    /// A listener that sets the choice `name`, or clears it.
    pub fn switch(&self, name: &str) -> Callback<bool> {
        self.choose(name).reform(|is_on| if is_on { "on".to_owned() } else { String::new() })
    }

    /// A listener that does `work`, and shows what it has to say, or why it failed.
    pub fn task(&self, work: impl AsyncFn(&Context) -> Reply<String> + 'static) -> Callback<MouseEvent> {
        let (cx, work) = (self.clone(), Rc::new(work));
        Callback::from(move |_| {
            let (cx, work) = (cx.clone(), work.clone());
            wasm_bindgen_futures::spawn_local(async move { cx.report(work(&cx).await) });
        })
    }

    pub fn report(&self, reply: Reply<String>) {
        self.state.dispatch(match reply {
            Ok(text) if text.is_empty() => Action::Dismiss("task"),
            Ok(text) => Action::tell("task", Tone::Plain, text),
            Err(refusal) => {
                let messages: Vec<String> = refusal.problems.iter().take(3).map(plain_message).collect();
                Action::tell("task", Tone::Failure, messages.join(" "))
            }
        });
    }

    /// A name for a download about `subject`, which says what the figures are not.
    pub fn file_name(&self, subject: &str, extension: &str) -> String {
        let index = self.run().map(|run| &run.summary.index);
        let kind = if self.calculation.is_invented { "invented" } else { "unofficial" };
        rollbook_analysis::file_name(
            &format!("{} {subject} {kind}", index.map_or("custom-index", |index| index.file_id())),
            extension,
        )
    }

    /// The words across every chart.
    pub fn watermark(&self) -> &'static str {
        if self.calculation.is_invented { "Invented data · unofficial" } else { "Unofficial calculation" }
    }
}
