//! A small drawing of one quantity against another, for what is no time series.

use super::length;
use crate::format;
use rollbook::Num;
use yew::prelude::*;

/// A marked point.
#[derive(PartialEq)]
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
#[derive(PartialEq, Properties)]
pub struct PlotProps {
    /// What it shows, for readers who cannot see it.
    pub label: String,
    /// Each line's classes and points.
    pub lines: Vec<(&'static str, Vec<(f64, f64)>)>,
    /// The marked points.
    pub dots: Vec<Dot>,
    /// The ticks along the bottom. Without them it has round values.
    #[prop_or_default]
    pub across: Vec<(f64, String)>,
    /// Whether values are shares of 1.
    #[prop_or_default]
    pub percent: bool,
    /// Heights that must be in view besides the points', so that several plots can share a scale.
    #[prop_or_default]
    pub heights: Vec<f64>,
}

/// The values that an axis spans.
#[derive(Clone, Copy)]
pub(super) struct Axis(pub f64, pub f64);

impl Axis {
    pub fn around(values: impl Iterator<Item = f64>) -> Axis {
        let (low, high) = values.fold((f64::MAX, f64::MIN), |(low, high), value| (low.min(value), high.max(value)));
        let margin = if high > low { 0.08 * (high - low) } else { 0.05 * high.abs().max(1.0) };
        Axis(low - margin, high + margin)
    }

    pub fn share(self, value: f64) -> f64 {
        (value - self.0) / (self.1 - self.0)
    }

    pub fn ticks(self, percent: bool) -> Vec<(f64, String)> {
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

/// Places are percentages, so that it takes any width and its text keeps its size.
#[component]
pub fn Plot(plot: &PlotProps) -> Html {
    let points = || plot.lines.iter().flat_map(|line| &line.1).chain(plot.dots.iter().map(|dot| &dot.at));
    let x = Axis::around(points().map(|point| point.0));
    let y = Axis::around(points().map(|point| point.1).chain(plot.heights.iter().copied()));
    let (left, top) = (|value| length(x.share(value)), |value| length(1.0 - y.share(value)));
    let across = if plot.across.is_empty() { x.ticks(plot.percent) } else { plot.across.clone() };
    let point = |&(a, b): &(f64, f64)| format!("{:.0},{:.0} ", 1e4 * x.share(a), 1e4 - 1e4 * y.share(b));
    html! {
        <div class="xy">
            <svg role="img" aria-label={plot.label.clone()}>
                for (value, words) in y.ticks(plot.percent) {
                    <line x2="100%" y1={top(value)} y2={top(value)} />
                    <text class="side" y={top(value)} dx="-6" dy="4">{words}</text>
                }
                for (value, words) in across {
                    <text x={left(value)} y="100%" dy="16">{words}</text>
                }
                <svg viewBox="0 0 10000 10000" preserveAspectRatio="none">
                    for (class, points) in &plot.lines {
                        <polyline class={*class} points={points.iter().map(point).collect::<String>()} />
                    }
                </svg>
                for dot in &plot.dots {
                    <circle class={dot.class} cx={left(dot.at.0)} cy={top(dot.at.1)} r="4"><title>{&dot.title}</title></circle>
                    <text class="name" x={left(dot.at.0)} y={top(dot.at.1)} dy="-10">{&dot.label}</text>
                }
            </svg>
        </div>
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
