//! The HTML that shows the present run in another page.

use crate::browser::height_of;
use crate::element::Part;
use crate::saving::write_choices;
use crate::state::{Saved, Viewing};
use crate::views::overview::levels_data;
use crate::views::prelude::*;
use rollbook_analysis::export::statement;

/// A script that is blocked cannot speak for itself, so its tag does.
const IF_BLOCKED: &str = "this.after('The live chart could not load. Its script must be reachable, and served with the header Access-Control-Allow-Origin.')";

/// Braces and backticks too, which MDX, Markdown and template engines would act on.
fn inert(html: &str) -> String {
    html.replace('{', "&#123;").replace('}', "&#125;").replace('`', "&#96;")
}

/// The choices that have no attribute of their own.
fn choices_of(sent: &Saved) -> String {
    let viewing = Viewing { period: Default::default(), series: Vec::new(), ..sent.viewing.clone() };
    form_urlencoded::Serializer::new(String::new())
        .extend_pairs(write_choices(&Saved { viewing, ..sent.clone() }))
        .finish()
}

/// The element with the `shown` parts and any choices that are `sent`, on the file `src` or else the sample, around a
/// picture that needs no script.
pub fn snippet(
    cx: &Context,
    script: &str,
    shown: &[Part],
    src: Option<&str>,
    sent: Option<&Saved>,
    weights: &ChartData,
) -> Option<String> {
    let ((run, window), viewing, start) = (cx.window()?, cx.viewing(), &cx.inputs().start);
    let names = Part::all().filter(|(part, ..)| shown.contains(part)).map(|(_, name, _)| name);
    let (parts, period) = (names.collect::<Vec<_>>().join(" "), window.period);
    let has_levels = shown.contains(&Part::Levels);
    let text = |day: Option<Date>| day.map(|day| day.to_string()).unwrap_or_default();
    let levels = levels_data(cx).within(period);
    let series = run
        .summary
        .levels
        .iter()
        .map(|(series, _)| series)
        .filter(|series| levels.lines.iter().any(|line| line.name == series.label()));

    let mut attributes = match src {
        Some(file) => vec![("src", file.to_owned())],
        None => vec![
            ("index", viewing.index.text()),
            ("start", text(start.first_day)),
            ("end", text(start.last_day)),
            ("base-level", start.base_level.for_engine(crate::state::BASE_LEVEL).unwrap_or_default()),
        ],
    };
    attributes.extend([
        ("view", parts.clone()),
        ("from", text(Some(period.from).filter(|day| *day != run.period().from))),
        ("to", text(Some(period.to).filter(|day| *day != run.period().to))),
        ("day", text(viewing.day)),
        ("series", series.map(|series| series.key()).filter(|_| has_levels).collect::<Vec<_>>().join(" ")),
        ("choices", sent.map(choices_of).unwrap_or_default()),
    ]);
    let valued = attributes.iter().filter(|(_, value)| !value.is_empty());
    let valued =
        valued.map(|(name, value)| format!(" {name}=\"{}\"", html_escape::encode_double_quoted_attribute(value)));
    let flags = [(" rebase", cx.is_rebased()), (" log-scale", has_levels && viewing.log_scale)]
        .into_iter()
        .filter(|(_, is_on)| *is_on);
    let attributes: String = valued.chain(flags.map(|(flag, _)| flag.to_owned())).collect();

    let is_of_weights = !has_levels && shown.contains(&Part::Weights);
    let (data, subject) = if is_of_weights { (weights.within(period), "Weights") } else { (levels, "Levels") };
    let last =
        data.lines.iter().take(3).filter(|_| !is_of_weights).filter_map(|line| {
            Some(format!("{} {}", line.name, format::number(Num::from_f64(*line.values.last()?), 4)))
        });
    let figures = format!("{subject} to {}. {}", period.to, last.collect::<Vec<_>>().join(", "));
    let caption = [run.summary.index.name.as_str(), &statement(cx.calculation.is_invented), &figures];
    let picture = sketch(&data, is_of_weights, height_of(&parts), &caption.join(" "), &caption);
    let script = html_escape::encode_double_quoted_attribute(script);
    Some(inert(&format!(
        "<script type=\"module\" src=\"{script}\" onerror=\"{IF_BLOCKED}\"></script>\n<rollbook-chart{attributes}>\n  {picture}\n</rollbook-chart>\n"
    )))
}
