//! The HTML that shows the present run in another page.

use crate::browser::height_of;
use crate::views::overview::levels_data;
use crate::views::prelude::*;
use rollbook_analysis::export::statement;

/// A script that is blocked cannot speak for itself, so its tag does.
const IF_BLOCKED: &str = "this.after('The live chart could not load. Its script must be reachable, and served with the header Access-Control-Allow-Origin.')";

/// Braces and backticks too, which MDX, Markdown and template engines would act on.
fn inert(html: &str) -> String {
    html.replace('{', "&#123;").replace('}', "&#125;").replace('`', "&#96;")
}

/// The element with `parts`, on the file `src` or else the sample, around a picture that needs no script.
pub fn snippet(cx: &Context, script: &str, parts: &str, src: Option<&str>, weights: &ChartData) -> Option<String> {
    let ((run, window), settings) = (cx.window()?, cx.settings());
    let (inputs, period) = (&settings.inputs, window.period);
    let text = |day: Option<Date>| day.map(|day| day.to_string()).unwrap_or_default();
    let is_about_parts = |name: &str| {
        // The variant that is being worked on is among those that are shown.
        let subject = name.split('.').next().map(|subject| if subject == "change" { "variants" } else { subject });
        parts.split([' ', '.']).any(|part| subject == Some(part)) && name != "levels.series"
    };
    let choices = settings.choices.iter().filter(|(name, _)| is_about_parts(name));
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
            ("index", inputs.index.clone()),
            ("start", text(inputs.start)),
            ("end", text(inputs.end)),
            ("base-level", inputs.base_level.clone().unwrap_or_default()),
        ],
    };
    attributes.extend([
        ("view", parts.to_owned()),
        ("from", text(Some(period.from).filter(|day| *day != run.period().from))),
        ("to", text(Some(period.to).filter(|day| *day != run.period().to))),
        ("day", text(settings.day)),
        (
            "series",
            series.map(|series| series.key()).filter(|_| parts.contains("levels")).collect::<Vec<_>>().join(" "),
        ),
        ("choices", form_urlencoded::Serializer::new(String::new()).extend_pairs(choices).finish()),
    ]);
    let valued = attributes.iter().filter(|(_, value)| !value.is_empty());
    let valued =
        valued.map(|(name, value)| format!(" {name}=\"{}\"", html_escape::encode_double_quoted_attribute(value)));
    let flags =
        [(" rebase", cx.is_rebased()), (" log-scale", settings.log_scale)].into_iter().filter(|(_, is_on)| *is_on);
    let attributes: String = valued.chain(flags.map(|(flag, _)| flag.to_owned())).collect();

    let is_of_weights = !parts.contains("levels") && parts.contains("weights");
    let (data, subject) = if is_of_weights { (weights.within(period), "Weights") } else { (levels, "Levels") };
    let last =
        data.lines.iter().take(3).filter(|_| !is_of_weights).filter_map(|line| {
            Some(format!("{} {}", line.name, format::number(Num::from_f64(*line.values.last()?), 4)))
        });
    let figures = format!("{subject} to {}. {}", period.to, last.collect::<Vec<_>>().join(", "));
    let caption = [run.summary.index.name.as_str(), &statement(cx.calculation.is_invented), &figures];
    let picture = sketch(&data, is_of_weights, height_of(parts), &caption.join(" "), &caption);
    let script = html_escape::encode_double_quoted_attribute(script);
    Some(inert(&format!(
        "<script type=\"module\" src=\"{script}\" onerror=\"{IF_BLOCKED}\"></script>\n<rollbook-chart{attributes}>\n  {picture}\n</rollbook-chart>\n"
    )))
}
