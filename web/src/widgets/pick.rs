//! A choice among typed values.

use super::{Segments, Select};
use yew::prelude::*;

/// Values with their words, and the one that is chosen.
pub struct Pick<T> {
    options: Vec<(T, String)>,
    chosen: T,
}

impl<T: Clone + PartialEq + 'static> Pick<T> {
    pub fn new<W: ToString>(options: impl IntoIterator<Item = (T, W)>, chosen: T) -> Pick<T> {
        Pick { options: options.into_iter().map(|(value, words)| (value, words.to_string())).collect(), chosen }
    }

    pub fn select(self, label: impl Into<AttrValue>, on: Callback<T>) -> Html {
        let (choices, chosen, on) = self.by_place(on);
        html! { <Select label={label.into()} {choices} {chosen} {on} /> }
    }

    pub fn segments(self, label: impl Into<AttrValue>, on: Callback<T>) -> Html {
        let (choices, chosen, on) = self.by_place(on);
        html! { <Segments label={label.into()} {choices} {chosen} {on} /> }
    }

    /// The controls know each value by its place.
    fn by_place(self, on: Callback<T>) -> (super::Choices, String, Callback<String>) {
        let (values, words): (Vec<T>, Vec<String>) = self.options.into_iter().unzip();
        let chosen = values.iter().position(|value| *value == self.chosen).map(|at| at.to_string()).unwrap_or_default();
        let value_at = move |place: String| values.get(place.parse::<usize>().ok()?).cloned();
        let on = on.filter_reform(value_at);
        (super::choices(words.into_iter().enumerate()), chosen, Callback::from(move |place| _ = on.emit(place)))
    }
}
