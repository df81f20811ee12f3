//! The state, and what each action does to it.

use super::{Action, Files, MADE, Message, Settings, Tab, UserFile, View, files};
use std::rc::Rc;
use yew::Reducible;

/// How many steps can be undone.
const MOST_STEPS: usize = 200;

#[derive(Clone, Debug, Default, PartialEq)]
pub struct State {
    pub settings: Rc<Settings>,
    /// The settings before each step that can be undone, with its name.
    pub steps: Vec<(&'static str, Rc<Settings>)>,
    /// The last view outside Share, which is the one that is sent.
    pub seen: View,
    pub messages: Vec<Message>,
    /// The fingerprint of the files that an opened link was made with.
    pub link_files: Option<String>,
    /// A day's trades, to replay.
    pub trades: Option<UserFile>,
    /// A workspace that the present work is held against.
    pub other_work: Option<UserFile>,
    /// Whether a roll is being played.
    pub is_playing: bool,
    /// Counts the times that the user asked to calculate again.
    pub attempt: u32,
}

impl Reducible for State {
    type Action = Action;

    fn reduce(self: Rc<State>, action: Action) -> Rc<State> {
        let (mut next, label) = (State::clone(&self), action.undo_label());
        next.apply(action);
        if next.settings == self.settings {
            next.settings = self.settings.clone();
        } else if let Some(label) = label.filter(|_| made(&next.settings) != made(&self.settings)) {
            next.steps.push((label, self.settings.clone()));
            next.steps.drain(..next.steps.len().saturating_sub(MOST_STEPS));
        }
        if next.settings.view.tab() != Tab::Share {
            next.seen = next.settings.view;
        }
        Rc::new(next)
    }
}

/// What undoing is for: the part of the settings that the user made, and did not just look at.
fn made(settings: &Settings) -> impl PartialEq {
    (&settings.inputs, &settings.comparisons, MADE.map(|name| settings.choice(name)))
}

impl State {
    pub fn new(settings: Settings) -> State {
        let seen = Some(settings.view).filter(|view| view.tab() != Tab::Share).unwrap_or_default();
        State { seen, settings: Rc::new(settings), ..State::default() }
    }

    /// The settings as they are sent to others: on the view that was being looked at, and not on Share.
    pub fn as_seen(&self) -> Settings {
        Settings { view: self.seen, ..Settings::clone(&self.settings) }
    }

    fn apply(&mut self, action: Action) {
        let settings = Rc::make_mut(&mut self.settings);
        let inputs = &mut settings.inputs;
        match action {
            Action::ChooseIndex(id) => {
                (inputs.index, inputs.definition, inputs.anchor, settings.bond) = (id, None, None, None);
                let of_index = [
                    "change.",
                    "weights.",
                    "variants.",
                    "sweep.",
                    "shocks.",
                    "trades.positions",
                    "document.of",
                    "needs.",
                    "attribution.",
                    "check.series",
                ];
                settings.choices.retain(|(name, _)| !of_index.iter().any(|start| name.starts_with(start)));
                if settings.inputs.is_invented() {
                    settings.forget_dates();
                }
            }
            Action::UseDefinition(json) => inputs.definition = json,
            Action::SetStart(day) => (inputs.start, inputs.anchor) = (day, None),
            Action::SetEnd(day) => inputs.end = day,
            Action::SetBaseLevel(level) => (inputs.base_level, inputs.anchor) = (level, None),
            Action::SetAnchor(json) => (inputs.anchor, inputs.start, inputs.base_level) = (json, None, None),
            Action::ResetStart => (inputs.start, inputs.end, inputs.base_level, inputs.anchor) = Default::default(),
            Action::SetMaxAge(days) => inputs.max_age = days,
            Action::SetSlope(slope) => inputs.sample_slope = Some(slope),

            Action::AddFiles(list, added) => {
                // A link's dates are meant for the files that are about to come.
                if list == Files::Inputs && inputs.is_invented() && !added.is_empty() && self.link_files.is_none() {
                    settings.forget_dates();
                }
                let known = settings.list_mut(list);
                for file in added {
                    match known.iter_mut().find(|known| known.name == file.name) {
                        Some(namesake) => *namesake = file,
                        None => known.push(file),
                    }
                }
            }
            Action::RemoveFiles(list, names) => {
                settings.list_mut(list).retain(|file| !names.contains(&file.name));
                if list == Files::Inputs && settings.inputs.is_invented() {
                    settings.forget_dates();
                }
            }
            Action::Correct(list, corrections) => {
                let known = settings.list_mut(list);
                for (part, hint) in corrections {
                    files::owner(known, &part).into_iter().for_each(|at| hint.clone().apply(&mut known[at].hints));
                }
            }
            Action::SetTrades(file) => self.trades = file,
            Action::CompareWith(file) => self.other_work = file,

            Action::Open(view) => (settings.view, self.is_playing) = (view, false),
            Action::OpenFile(name) => settings.file = name,
            Action::ShowBond(id) => settings.bond = id,
            Action::ChooseDay(day) => settings.day = day,
            Action::StepDay(by, days) => {
                let passed = days.partition_point(|day| settings.day.is_none_or(|chosen| *day <= chosen));
                settings.day = days.get(passed.saturating_add_signed(by - 1)).or(days.last()).copied();
            }
            Action::SetLogScale(is_on) => settings.log_scale = is_on,
            Action::Choose(name, text) => settings.choose(&name, text),
            Action::Play(is_on) => self.is_playing = is_on,

            Action::Restore(restored) => self.settings = restored,
            Action::OpenWork(opened, link_files) => {
                let messages = std::mem::take(&mut self.messages);
                *self = State { link_files, messages, attempt: self.attempt, ..State::new(Settings::clone(&opened)) };
                self.messages.retain(|message| message.offers.is_empty());
            }
            Action::Undo => {
                if let Some((_, before)) = self.steps.pop() {
                    *settings = Settings { view: settings.view, ..Settings::clone(&before) };
                    self.messages.retain(|message| message.subject != "namesakes");
                }
            }
            Action::Retry => self.attempt += 1,

            Action::Tell(message) => {
                self.messages.retain(|known| known.subject != message.subject);
                self.messages.push(message);
            }
            Action::Dismiss(subject) => self.messages.retain(|known| known.subject != subject),
            Action::All(actions) => actions.into_iter().for_each(|action| self.apply(action)),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn after(actions: impl IntoIterator<Item = Action>) -> Rc<State> {
        actions.into_iter().fold(Rc::default(), State::reduce)
    }

    #[test]
    fn undo_takes_back_what_was_made_and_stays_on_the_view() {
        let rules = || Action::UseDefinition(Some("{}".to_owned()));
        let state =
            after([rules(), Action::ChooseIndex("ice-us-power".to_owned()), Action::Open(View::Roll), Action::Undo]);
        assert_eq!((&state.settings.inputs, state.settings.view), (&after([rules()]).settings.inputs, View::Roll));
    }

    #[test]
    fn a_period_is_no_input_and_no_step() {
        let state = after([Action::set_period("2024-01-01", "")]);
        assert_eq!((&state.settings.inputs, state.steps.len()), (&Settings::default().inputs, 0));
    }

    #[test]
    fn steps_add_up_and_stop_at_the_ends() {
        let days = ["2024-01-04", "2024-01-05", "2024-01-08"].map(|day| day.parse().unwrap());
        let reached = |steps: &[isize]| after(steps.iter().map(|by| Action::StepDay(*by, days.to_vec()))).settings.day;
        assert_eq!(
            [reached(&[-1]), reached(&[-1, -1]), reached(&[-9, 1]), reached(&[9])],
            [1, 0, 1, 2].map(|at| Some(days[at]))
        );
    }

    #[test]
    fn what_is_sent_is_the_view_before_share() {
        assert_eq!(after([Action::Open(View::Explain), Action::Open(View::Saved)]).as_seen().view, View::Explain);
    }
}
