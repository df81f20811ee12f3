//! Draws series over time: the axes, and the names at the series' ends.

use super::scale::Scale;
use super::scene::{FAINT, Form, GUTTER, MIDDLING_MARGIN, Scene, Stroke, WIDEST_MARGIN};
use super::text::{Anchor, Face, LINE, Words, spread};
use super::{bands, lines, ticks};
use crate::format::Unit;
use crate::{Chart, Tone};
use rollbook::report::Period;
use rollbook::rising;
use serde::Serialize;

/// Charts have at least these margins, so that the days of one are under those of another.
const USUAL_MARGINS: (f64, f64) = (36.0, 112.0);
/// The room for a name in a narrow figure.
const NARROW_NAME: f64 = 64.0;

/// Where a chart's days and values are drawn.
pub struct Frame {
    /// For each date.
    pub places: Vec<f64>,
    scale: Scale,
    height: f64,
}

impl Frame {
    pub fn y(&self, value: f64) -> f64 {
        self.height * (1.0 - self.scale.share(value))
    }
}

/// A name in the margin after the chart.
pub struct End {
    pub name: String,
    pub value: String,
    pub face: Face,
    pub y: f64,
    pub tone: Tone,
    pub opens: Option<String>,
}

impl End {
    pub fn aside(name: &str, y: f64) -> End {
        End { name: name.to_owned(), value: String::new(), face: Face::Aside, y, tone: Tone::Ink, opens: None }
    }
}

fn period(chart: &Chart) -> Option<Period> {
    Some(Period { from: *chart.dates.first()?, to: *chart.dates.last()? })
}

fn places(chart: &Chart) -> Vec<f64> {
    let Some(period) = period(chart) else { return Vec::new() };
    if chart.times.len() != chart.dates.len() {
        return chart.dates.iter().map(|day| ticks::place(period, *day)).collect();
    }
    let seconds = |time: &String| time.split(':').fold(0.0, |sum, part| 60.0 * sum + part.parse().unwrap_or(0.0));
    let scale = Scale::of(chart.times.iter().map(seconds));
    chart.times.iter().map(|time| scale.share(seconds(time))).collect()
}

fn scale(chart: &Chart) -> Scale {
    let guides = chart.guides.iter().map(|guide| guide.value);
    if chart.stacked {
        return Scale::of(guides.chain([0.0, bands::highest(chart)]));
    }
    let scale = Scale::of(chart.series.iter().flat_map(|series| series.values.iter().flatten().copied()).chain(guides));
    let log = chart.log && scale.low > 0.0;
    // Zero is shown where that costs little room.
    let low = if !log && scale.low < 0.3 * scale.high { scale.low.min(0.0) } else { scale.low };
    Scale { low, log, ..scale }.padded(0.04)
}

pub fn scene(chart: &Chart) -> Scene {
    let usual_height: f64 = if chart.short { 150.0 } else { 260.0 };
    let height = usual_height.max(LINE * names_at_the_end(chart) as f64);
    let mut scene = Scene { overhangs: true, ..Scene::new(height) };
    let Some(period) = period(chart) else { return scene };
    let frame = Frame { places: places(chart), scale: scale(chart), height };
    scene.before.hold(USUAL_MARGINS.0 - GUTTER, USUAL_MARGINS.0);
    scene.after.hold(0.0, USUAL_MARGINS.1);

    let x = |day| ticks::place(period, day).clamp(0.0, 1.0);
    let shaded = chart.shaded.iter().map(|shaded| (x(shaded.from), x(shaded.to))).filter(|(from, to)| from < to);
    let shade: String = shaded.map(|across| scene.outline(across, (0.0, height))).collect();
    if !shade.is_empty() {
        scene.add(Form::Area(shade, FAINT), Tone::Ink);
    }
    let count = if chart.short || chart.stacked { 3 } else { 6 };
    scene
        .grid(frame.scale.ticks(chart.unit, count).into_iter().map(|(value, words)| (frame.y(value), words)).collect());

    let mut ends =
        if chart.stacked { bands::draw(chart, &frame, &mut scene) } else { lines::draw(chart, &frame, &mut scene) };
    let floor = if frame.scale.low < 0.0 && frame.scale.high >= 0.0 { frame.y(0.0) } else { height };
    scene.rule((0.0, floor), (1.0, floor), Stroke::Axis);
    for guide in &chart.guides {
        scene.rule((0.0, frame.y(guide.value)), (1.0, frame.y(guide.value)), Stroke::Guide);
        ends.push(End::aside(&guide.label, frame.y(guide.value)));
    }
    name_the_ends(&mut scene, ends);

    let is_shown = |day| period.from <= day && day <= period.to;
    for (day, words) in chart.events.iter().filter(|(day, _)| is_shown(*day)) {
        scene.rule((x(*day), 0.0), (x(*day), height), if words.is_empty() { Stroke::Grid } else { Stroke::Axis });
        let text = |y, anchor, dx| Words::new(words, Face::Aside).at(x(*day), y, anchor).moved(dx).on(0.0, 1.0, true);
        let ways = [-2.5, LINE - 2.5].map(|y| [text(y, Anchor::Start, 5.0), text(y, Anchor::End, -5.0)]);
        scene.labels.push(ways.concat());
    }
    if let Some(day) = chart.day.filter(|day| is_shown(*day) && *day != period.to) {
        scene.rule((x(day), 0.0), (x(day), height), Stroke::Axis);
    }

    let times = frame.places.iter().zip(&chart.times).map(|(x, time)| (*x, time.chars().take(5).collect()));
    let times: Vec<(f64, String)> = times.step_by(chart.times.len().div_ceil(8).max(1)).collect();
    scene.axis(height, Anchor::Middle, if times.is_empty() { ticks::of_days(period) } else { ticks::thinned(&times) });
    scene
}

/// About how many names the margin must hold.
fn names_at_the_end(chart: &Chart) -> usize {
    let last = chart.dates.len().saturating_sub(1);
    let named = chart.series.iter().filter(|series| series.short_name.is_empty() && series.at(last).is_some());
    named.count().min(30) + chart.guides.len()
}

/// Writes names in the margin, each as near to its height as the others let it be.
fn name_the_ends(scene: &mut Scene, mut ends: Vec<End>) {
    ends.sort_by_cached_key(|each| rising(each.y));
    let [wide, middling] = [WIDEST_MARGIN, MIDDLING_MARGIN].map(|margin| margin - GUTTER);
    let roomy = |end: &End| {
        // A single word is not broken, so it may have more room.
        let narrow = if end.name.contains(' ') { NARROW_NAME } else { NARROW_NAME + 24.0 };
        [wide, middling, narrow].map(|room| Words::wrapped(&end.name, end.face, room, 2).line(&end.value, Face::Plain))
    };
    let tight = |end: &End| {
        let name = |room: f64| Words::wrapped(&end.name, end.face, room, 1);
        let value = Words::new(&end.value, Face::Plain).width() + 5.0;
        [name(wide - value).then(&end.value, Face::Plain), name(middling), name(NARROW_NAME + 24.0)]
    };
    let tallest = |ways: &[Words; 3]| ways.iter().map(Words::height).fold(0.0, f64::max);
    let is_roomy = ends.iter().map(|end| tallest(&roomy(end)) + 2.0).sum::<f64>() <= 0.7 * scene.height;
    let words: Vec<[Words; 3]> = ends.iter().map(|end| if is_roomy { roomy(end) } else { tight(end) }).collect();
    let space = if is_roomy { 2.0 } else { 0.0 };
    let wanted: Vec<(f64, f64)> = ends.iter().zip(&words).map(|(end, ways)| (end.y, tallest(ways) + space)).collect();
    let middles = spread(&wanted, -8.0, scene.height + 4.0);
    let mut labels = Vec::new();
    for ((end, ways), y) in ends.iter().zip(words).zip(middles) {
        scene.after.hold(ways[2].width(), ways[0].width());
        let text = |words: Words| words.at(1.0, y, Anchor::Start).moved(GUTTER).toned(end.tone).opening(&end.opens);
        labels.push(ways.map(text).to_vec());
    }
    scene.labels.splice(0..0, labels);
}

/// What a script needs to read values out, as JSON, for about `most_days` days at most.
pub fn read_out(chart: &Chart, most_days: usize) -> String {
    #[derive(Serialize)]
    struct ReadOut<'a> {
        dates: Vec<String>,
        places: Vec<f64>,
        unit: Unit,
        stacked: bool,
        series: Vec<Values<'a>>,
    }
    #[derive(Serialize)]
    struct Values<'a> {
        name: &'a str,
        tone: &'a str,
        opens: &'a Option<String>,
        first: usize,
        values: Vec<Option<f64>>,
    }
    let rounded = |value: f64| (value * 1e5).round() / 1e5;
    let chart = chart.on(&chart.sampled(most_days));
    let series = chart.series.iter().map(|series| Values {
        name: &series.name,
        tone: series.tone.paint().0,
        opens: &series.opens,
        first: series.first,
        values: series.values.iter().map(|value| value.map(rounded)).collect(),
    });
    let read_out = ReadOut {
        dates: (0..chart.dates.len()).map(|place| chart.moment(place)).collect(),
        places: places(&chart).into_iter().map(rounded).collect(),
        unit: chart.unit,
        stacked: chart.stacked,
        series: series.collect(),
    };
    serde_json::to_string(&read_out).unwrap_or_default()
}
