//! The time-series chart. `web/js/chart/` draws it; the series stay in JavaScript and are never copied.

use super::Action;
use crate::js::{Arg, Canvas, Listener, Raw, at};
use rollbook::Date;
use rollbook::report::Period;
use wasm_bindgen::JsValue;
use yew::prelude::*;

/// A chart to draw. Set the fields that matter and take the rest from `Chart::default()`.
#[derive(Clone, Default, PartialEq, Properties)]
pub struct Chart {
    /// What it shows, for readers who cannot see it.
    pub label: String,
    /// An array of `YYYY-MM-DD`, oldest first.
    pub dates: JsValue,
    /// An object with one array of values under each name, as floats or decimal strings.
    pub series: JsValue,
    /// Legend text for the names that are not to be shown as they are. A series with empty text is left out.
    pub names: Vec<(&'static str, &'static str)>,
    /// Whether values are shares of 1, shown as percentages.
    pub percent: bool,
    /// Bands on top of each other, and not lines.
    pub stacked: bool,
    /// A logarithmic scale.
    pub log: bool,
    /// A low chart without zoom buttons, to go under another of its group.
    pub short: bool,
    /// Periods to shade.
    pub shaded: Vec<Period>,
    /// Horizontal lines, with their labels.
    pub guides: Vec<(f64, String)>,
    /// Words in the plot: [`crate::state::Context::watermark`].
    pub watermark: &'static str,
    /// Charts of one group share their cursor and zoom.
    pub group: &'static str,
    /// The chosen day.
    pub day: Option<Date>,
    /// Is given the day that the user chooses.
    pub on_day: Action,
    /// Is given the series that the user opens from the legend. Without it none opens.
    pub on_open: Option<Action>,
}

impl Chart {
    /// Draws the chart.
    pub fn html(self) -> Html {
        html! { <Mounted ..self /> }
    }

    /// A chart of an object that has `dates` and `series`.
    pub fn of(label: &str, table: &Raw, watermark: &'static str) -> Chart {
        let (dates, series) = (at(&table.0, "dates"), at(&table.0, "series"));
        Chart { label: label.to_owned(), dates, series, watermark, ..Chart::default() }
    }

    /// As `ChartSpec` in `web/js/chart/spec.ts`.
    pub fn spec(&self) -> Arg {
        let pair = |first: Arg, second: Arg| Arg::List(vec![first, second]);
        Arg::Object(vec![
            ("label", Arg::from(&self.label)),
            ("dates", Arg::from(&self.dates)),
            ("series", Arg::from(&self.series)),
            ("names", Arg::List(self.names.iter().map(|&(name, shown)| pair(name.into(), shown.into())).collect())),
            ("percent", self.percent.into()),
            ("stacked", self.stacked.into()),
            ("log", self.log.into()),
            ("shaded", Arg::List(self.shaded.iter().map(|days| pair(days.from.into(), days.to.into())).collect())),
            ("guides", Arg::List(self.guides.iter().map(|(at, label)| pair((*at).into(), label.into())).collect())),
            ("watermark", self.watermark.into()),
            ("group", self.group.into()),
            ("day", self.day.into()),
            ("opens", self.on_open.is_some().into()),
        ])
    }
}

/// The component that owns a canvas for as long as it is on the page.
struct Mounted {
    container: NodeRef,
    canvas: Option<(Canvas, Listener)>,
}

impl Component for Mounted {
    type Message = (JsValue, JsValue);
    type Properties = Chart;

    fn create(_: &yew::Context<Self>) -> Mounted {
        Mounted { container: NodeRef::default(), canvas: None }
    }

    fn update(&mut self, component: &yew::Context<Self>, (event, subject): Self::Message) -> bool {
        let chart = component.props();
        let action = if event == "open" { chart.on_open.as_ref() } else { Some(&chart.on_day) };
        if let Some((action, subject)) = action.zip(subject.as_string()) {
            action.emit(subject);
        }
        false
    }

    fn view(&self, component: &yew::Context<Self>) -> Html {
        html! { <div ref={self.container.clone()} class={if component.props().short { "chart short" } else { "chart" }} /> }
    }

    fn rendered(&mut self, component: &yew::Context<Self>, _: bool) {
        let Some(container) = self.container.get() else { return };
        let (canvas, _) = self.canvas.get_or_insert_with(|| {
            let link = component.link().clone();
            let listener = Listener::new(move |event, subject| link.send_message((event, subject)));
            (Canvas::new(&container, listener.function()), listener)
        });
        canvas.update(&component.props().spec().to_js());
    }

    fn destroy(&mut self, _: &yew::Context<Self>) {
        if let Some((canvas, _)) = self.canvas.take() {
            canvas.destroy();
        }
    }
}
