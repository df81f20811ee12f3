//! A chart as plain SVG, which needs no script and no style sheet: for embeds, the description and paper.

use super::ChartData;
use super::plot::Axis;
use html_escape::encode_safe;
use rollbook::report::{CASH, OTHERS};
use std::fmt::Write;
use std::rc::Rc;
use yew::prelude::*;

/// The light theme's `--series-…` in `tokens.css`, which also read on a dark ground.
const COLOURS: [&str; 8] = ["#12877c", "#e08a1e", "#4c6fdc", "#d1537a", "#7aa83a", "#8f62c9", "#35a8cf", "#b5714a"];
const GREY: &str = "#aab2bf";
/// More points than these would only make the text longer.
const MOST_POINTS: usize = 260;
const MOST_IN_LEGEND: usize = 9;

fn colour(data: &ChartData, at: usize) -> &'static str {
    if [CASH, OTHERS].contains(&data.lines[at].name.as_str()) { GREY } else { COLOURS[at % COLOURS.len()] }
}

/// The SVG text of `data`, as lines or else as stacked shares of 1, with lines of `caption` above. It takes any width.
pub fn sketch(data: &ChartData, stacked: bool, height: u32, label: &str, caption: &[&str]) -> String {
    let (Some(&first), Some(&last)) = (data.dates.first(), data.dates.last()) else { return String::new() };
    let step = data.dates.len().div_ceil(MOST_POINTS);
    let days: Vec<usize> = (0..data.dates.len() - 1).step_by(step).chain([data.dates.len() - 1]).collect();
    let values = data.lines.iter().flat_map(|line| &line.values).copied().filter(|value| value.is_finite());
    let y = if stacked { Axis(0.0, 1.0) } else { Axis::around(values) };
    let point = |day: usize, value: f64| {
        format!(
            "{:.0},{:.0} ",
            1e3 * f64::from(data.dates[day] - first) / f64::from((last - first).max(1)),
            1e3 * (1.0 - y.share(value))
        )
    };
    let top = 14 + 22 * caption.len() as u32;
    let (label, plot) = (encode_safe(label), height.saturating_sub(top + 22));

    // Writing to a string cannot fail.
    let mut svg = format!(
        r#"<svg role="img" aria-label="{label}" width="100%" height="{height}" font-size="12" fill="currentColor">"#
    );
    for (at, line) in caption.iter().enumerate() {
        let style = if at == 0 { r#" font-size="16" font-weight="600""# } else { "" };
        let _ = write!(svg, r#"<text y="{}"{style}>{}</text>"#, 18 + 22 * at, encode_safe(line));
    }
    let _ = write!(svg, r#"<svg y="{top}" height="{plot}" viewBox="0 0 1000 1000" preserveAspectRatio="none">"#);
    let mut floor = vec![0.0; data.dates.len()];
    for (at, line) in data.lines.iter().enumerate() {
        let colour = colour(data, at);
        if stacked {
            let under: String = days.iter().rev().map(|&day| point(day, floor[day])).collect();
            floor.iter_mut().zip(&line.values).for_each(|(floor, share)| *floor += share);
            let over: String = days.iter().map(|&day| point(day, floor[day])).collect();
            let _ = write!(svg, r#"<polygon points="{over}{under}" fill="{colour}" fill-opacity=".7"/>"#);
        } else {
            let known = days.iter().filter(|&&day| line.values[day].is_finite());
            let points: String = known.map(|&day| point(day, line.values[day])).collect();
            let _ = write!(
                svg,
                r#"<polyline points="{points}" fill="none" stroke="{colour}" stroke-width="1.5" vector-effect="non-scaling-stroke"/>"#
            );
        }
    }
    svg += "</svg>";
    for (value, words) in if stacked { vec![(0.5, "50%".to_owned()), (1.0, "100%".to_owned())] } else { y.ticks(false) }
    {
        let at = f64::from(top) + f64::from(plot) * (1.0 - y.share(value));
        let _ = write!(
            svg,
            r#"<rect y="{at:.0}" width="100%" height="1" opacity=".15"/><text y="{:.0}" opacity=".8">{words}</text>"#,
            at - 3.0
        );
    }
    let foot = height - 5;
    let _ = write!(
        svg,
        r#"<text y="{foot}" opacity=".8">{first}</text><text x="100%" y="{foot}" text-anchor="end" opacity=".8">{last}</text>"#
    );
    svg + "</svg>"
}

#[derive(PartialEq, Properties)]
pub struct SketchProps {
    pub label: AttrValue,
    pub data: Rc<ChartData>,
    #[prop_or_default]
    pub stacked: bool,
    #[prop_or(170)]
    pub height: u32,
}

/// A sketch with its label and legend.
#[component]
pub fn Sketch(SketchProps { label, data, stacked, height }: &SketchProps) -> Html {
    html! {
        <figure class="sketch">
            <figcaption>{label}</figcaption>
            {Html::from_html_unchecked(sketch(data, *stacked, *height, label, &[]).into())}
            <div class="legend">
                for (at, line) in data.lines.iter().enumerate().take(MOST_IN_LEGEND) {
                    <span class="legend-entry">
                        <svg class="swatch" aria-hidden="true"><rect width="10" height="10" fill={colour(data, at)} /></svg>
                        {line.shown()}
                    </span>
                }
                if data.lines.len() > MOST_IN_LEGEND {
                    <span class="muted">{format!("and {} more", data.lines.len() - MOST_IN_LEGEND)}</span>
                }
            </div>
        </figure>
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::widgets::Line;
    use rollbook::Date;

    #[test]
    fn a_users_text_stays_text() {
        let data = ChartData::new(&[Date::EPOCH], [Line { name: "a".to_owned(), values: vec![1.0] }]);
        let svg = sketch(&data, false, 200, "\"><script>", &["<script>"]);
        assert!(!svg.contains("<script") && svg.contains("&lt;script&gt;"));
    }
}
