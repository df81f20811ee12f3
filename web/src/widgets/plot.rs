//! A small drawing of one quantity against another, for what is no time series.

use super::{block, group, length, text};
use crate::format;
use rollbook::Num;
use yew::prelude::*;

/// A marked point.
pub struct Dot {
    /// Where it is.
    pub at: (f64, f64),
    /// Its classes, such as `dot tone-1`.
    pub class: &'static str,
    /// What it is, for the pointer.
    pub title: String,
    /// Short text beside it, or none.
    pub label: String,
}

/// A plot to draw.
#[derive(Default)]
pub struct Plot {
    /// What it shows, for readers who cannot see it.
    pub label: String,
    /// Each line's classes and points.
    pub lines: Vec<(&'static str, Vec<(f64, f64)>)>,
    /// The marked points.
    pub dots: Vec<Dot>,
    /// The ticks along the bottom. Without them it has round values.
    pub across: Vec<(f64, String)>,
    /// Whether values are shares of 1.
    pub percent: bool,
    /// Heights that must be in view besides the points', so that several plots can share a scale.
    pub heights: Vec<f64>,
}

/// The values that an axis spans.
#[derive(Clone, Copy)]
struct Axis(f64, f64);

impl Axis {
    fn around(values: impl Iterator<Item = f64>) -> Axis {
        let (low, high) = values.fold((f64::MAX, f64::MIN), |(low, high), value| (low.min(value), high.max(value)));
        let margin = if high > low { 0.08 * (high - low) } else { 0.05 * high.abs().max(1.0) };
        Axis(low - margin, high + margin)
    }

    fn share(self, value: f64) -> f64 {
        (value - self.0) / (self.1 - self.0)
    }

    fn ticks(self, percent: bool) -> Vec<(f64, String)> {
        let least = (self.1 - self.0) / 5.0;
        let power = least.log10().floor();
        let unit = 10_f64.powf(power);
        let step = unit * [1.0, 2.0, 5.0].into_iter().find(|step| step * unit >= least).unwrap_or(10.0);
        let (scale, sign, shift) = if percent { (100.0, "%", 2.0) } else { (1.0, "", 0.0) };
        let places = (-step.log10().floor() - shift).max(0.0) as u32;
        let values = (0..7).map(|count| ((self.0 / step).ceil() + f64::from(count)) * step);
        let tick = |value: f64| (value, format::number(Num::from_f64(value * scale), places) + sign);
        values.filter(|&value| value <= self.1).map(tick).collect()
    }
}

impl Plot {
    /// Draws the plot. Places are percentages, so that it takes any width and its text keeps its size.
    pub fn html(self) -> Html {
        let points = || self.lines.iter().flat_map(|line| &line.1).chain(self.dots.iter().map(|dot| &dot.at));
        let x = Axis::around(points().map(|point| point.0));
        let y = Axis::around(points().map(|point| point.1).chain(self.heights.iter().copied()));
        let (left, top) = (|value| length(x.share(value)), |value| length(1.0 - y.share(value)));

        let level = |(value, words): (f64, String)| {
            html! { <>
                <line x2="100%" y1={top(value)} y2={top(value)} />
                <text class="side" y={top(value)} dx="-6" dy="4">{words}</text>
            </> }
        };
        let across = if self.across.is_empty() { x.ticks(self.percent) } else { self.across.clone() };
        let foot = |(value, words): (f64, String)| html! { <text x={left(value)} y="100%" dy="16">{words}</text> };
        let line = |(class, points): &(&'static str, Vec<(f64, f64)>)| {
            let point =
                |&(a, b): &(f64, f64)| format!("{},{} ", (1e4 * x.share(a)) as i32, (1e4 - 1e4 * y.share(b)) as i32);
            html! { <polyline class={*class} points={points.iter().map(point).collect::<String>()} /> }
        };
        let dot = |dot: &Dot| {
            let (cx, cy) = (left(dot.at.0), top(dot.at.1));
            html! { <>
                <circle class={dot.class} cx={cx.clone()} cy={cy.clone()} r="4">{text("title", "", &dot.title)}</circle>
                <text class="name" x={cx} y={cy} dy="-10">{&dot.label}</text>
            </> }
        };
        let drawing = html! {
            <svg role="img" aria-label={self.label.clone()}>
                {group(y.ticks(self.percent).into_iter().map(level).collect())}
                {group(across.into_iter().map(foot).collect())}
                <svg viewBox="0 0 10000 10000" preserveAspectRatio="none">{group(self.lines.iter().map(line).collect())}</svg>
                {group(self.dots.iter().map(dot).collect())}
            </svg>
        };
        block("xy", vec![drawing])
    }
}

#[cfg(test)]
mod tests {
    use super::Axis;

    #[test]
    fn ticks_are_round_and_have_the_decimals_that_tell_them_apart() {
        let labels = |axis: Axis, percent| axis.ticks(percent).into_iter().map(|tick| tick.1).collect::<Vec<_>>();
        assert_eq!(labels(Axis(24.93, 25.32), false), ["25.0", "25.1", "25.2", "25.3"]);
        assert_eq!(labels(Axis(-0.07, 0.16), true), ["-5%", "0%", "5%", "10%", "15%"]);
    }
}
