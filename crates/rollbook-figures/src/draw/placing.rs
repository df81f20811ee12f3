//! Chooses the labels that fit a width, so that none meets another or leaves the frame.

use super::scene::{Form, MIDDLING_MARGIN, Margin, Scene};
use super::text::{Anchor, Text};
use std::collections::HashMap;
use std::ops::RangeInclusive;

/// The least width of each range for which labels are chosen. `figures.css` has the same.
const WIDTHS: [f64; 5] = [260.0, 300.0, NARROW, MIDDLING, 800.0];
/// A figure below the first of these widths has its narrow margins, and one below the second has none that is very wide.
const NARROW: f64 = 400.0;
const MIDDLING: f64 = 560.0;
/// In which ranges of width a label shows.
pub type Ranges = [bool; WIDTHS.len()];
/// How far labels may hang over the top and the bottom of a scene that lets them.
pub const OVERHANG: (f64, f64) = (10.0, 24.0);
/// The least space between two labels of a line.
const SPACE: f64 = 5.0;
/// Forgives the rounding of labels that touch.
const SLACK: f64 = 0.01;

#[derive(Clone, Copy)]
struct Area {
    left: f64,
    right: f64,
    top: f64,
    bottom: f64,
}

impl Area {
    fn meets(&self, other: &Area, space: f64) -> bool {
        let is_level = self.top + SLACK < other.bottom && other.top + SLACK < self.bottom;
        is_level && self.left < other.right + space && other.left < self.right + space
    }

    fn holds(&self, other: &Area) -> bool {
        let is_level = self.top - SLACK <= other.top && other.bottom <= self.bottom + SLACK;
        is_level && self.left - SLACK <= other.left && other.right <= self.right + SLACK
    }
}

/// The areas that are taken, by the strips of the figure that they lie in. A long table has ten thousand.
#[derive(Default)]
struct Taken(HashMap<i32, Vec<Area>>);

impl Taken {
    fn strips(area: &Area) -> RangeInclusive<i32> {
        const STRIP: f64 = 50.0;
        (area.top / STRIP) as i32..=(area.bottom / STRIP) as i32
    }

    fn add(&mut self, area: Area) {
        Taken::strips(&area).for_each(|strip| self.0.entry(strip).or_default().push(area));
    }

    fn meets(&self, area: &Area) -> bool {
        Taken::strips(area).filter_map(|strip| self.0.get(&strip)).flatten().any(|other| area.meets(other, SPACE))
    }
}

impl Scene {
    /// The margins before and after it in a figure of this width.
    pub fn margins(&self, width: f64) -> [f64; 2] {
        let of = |margin: Margin| match width {
            ..NARROW => margin.narrow,
            ..MIDDLING => margin.wide.min(MIDDLING_MARGIN),
            _ => margin.wide,
        };
        [self.before, self.after].map(of)
    }

    pub fn overhang(&self) -> (f64, f64) {
        if self.overhangs { OVERHANG } else { (0.0, 0.0) }
    }

    /// The labels of a figure of this width.
    pub fn placed(&self, width: f64) -> Vec<&Text> {
        let [before, after] = self.margins(width);
        let (above, below) = self.overhang();
        let inner = width - before - after;
        let frame = Area { left: -before, right: inner + after, top: -above, bottom: self.height + below };
        let area = |text: &Text| area_of(text, inner);

        let is_spaced =
            |ticks: &&Vec<Text>| ticks.windows(2).all(|pair| !area(&pair[0]).meets(&area(&pair[1]), 2.0 * SPACE));
        let ticks = self.ticks.iter().find(is_spaced).or(self.ticks.last()).into_iter().flatten();
        let dots = self.shapes.iter().filter_map(|shape| match shape.form {
            Form::Dot { x, y, radius } => {
                Some(Area { left: x * inner - 1.0, right: x * inner + 1.0, top: y - radius, bottom: y + radius })
            }
            _ => None,
        });
        let mut taken = Taken::default();
        dots.for_each(|dot| taken.add(dot));
        let mut placed = Vec::new();
        for ways in self.labels.iter().map(Vec::as_slice).chain(ticks.map(std::slice::from_ref)) {
            let fits = |text: &&Text| {
                let own = area(text);
                let room =
                    text.room.map(|(left, right)| Area { left: left * inner + 0.5, right: right * inner - 0.5, ..own });
                let is_within = frame.holds(&own) && room.is_none_or(|room| room.holds(&own));
                !text.words.0.is_empty() && is_within && !taken.meets(&own)
            };
            let is_clear = |text: &&Text| {
                let own = area(text);
                !self
                    .crossed
                    .iter()
                    .any(|(x, y)| own.holds(&Area { left: x * inner, right: x * inner, top: *y, bottom: *y }))
            };
            if let Some(text) = ways.iter().filter(fits).find(is_clear).or(ways.iter().find(fits)) {
                taken.add(area(text));
                placed.push(text);
            }
        }
        placed
    }

    /// Every label that shows at some width, and whether it does at each of [`WIDTHS`].
    pub fn placed_at_all_widths(&self) -> Vec<(&Text, Ranges)> {
        let mut all: Vec<(&Text, Ranges)> = Vec::new();
        for (range, width) in WIDTHS.into_iter().enumerate() {
            for text in self.placed(width) {
                match all.iter_mut().find(|(other, _)| *other == text) {
                    Some((_, shows)) => shows[range] = true,
                    None => all.push((text, std::array::from_fn(|other| other == range))),
                }
            }
        }
        all
    }
}

fn area_of(text: &Text, inner: f64) -> Area {
    let (long, high) = (text.words.width(), text.words.height());
    let (width, height) = if text.is_upright { (high, long) } else { (long, high) };
    let lead = match text.anchor {
        Anchor::Start => 0.0,
        Anchor::Middle => width / 2.0,
        Anchor::End => width,
    };
    let left = text.x * inner + text.dx - lead;
    Area { left, right: left + width, top: text.y - height / 2.0, bottom: text.y + height / 2.0 }
}
