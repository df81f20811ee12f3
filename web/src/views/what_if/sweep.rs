//! One or two rules over a range, as a curve or a heat map.

use super::overlay::NUMBERS;
use super::variants::{DesignPicker, chosen_design};
use crate::engine::controller;
use crate::state::Design;
use crate::views::prelude::*;
use rollbook_analysis::rules::{FieldKind, fields, plain_message};
use rollbook_analysis::variants::{self, Parameter, ReturnAndRisk, SweepPoint};
use rollbook_protocol::{RunRecipe, SweepQuery};
use serde_json::Value;
use web_sys::AbortController;

const OUTCOME: &str = "sweep.outcome";
const OUTCOMES: [(&str, &str); 3] = [("", "Return"), ("volatility", "Volatility"), ("drawdown", "Deepest drawdown")];

/// A rule that is a number.
struct Rule {
    id: String,
    label: String,
    /// The range that is offered: from, to and step.
    usual: [Num; 3],
}

fn rules_of(document: &Value) -> Vec<Rule> {
    let numbers = fields(document, document, &[]).into_iter().filter(|field| field.kind == FieldKind::Text);
    let own = numbers.filter_map(|field| {
        let now = if field.value.is_empty() { Num::from(20) } else { field.value.parse::<Num>().ok()? };
        let step = Some((now / Num::from(5)).round(0)).filter(|step| step.is_positive()).unwrap_or(Num::ONE);
        let from = Some(now - step * Num::from(4)).filter(|from| from.is_positive()).unwrap_or(step);
        Some(Rule {
            id: field.id,
            label: format!("{}: {}", field.group, field.label),
            usual: [from, from + step * Num::from(6), step],
        })
    });
    let ranges = [[-10, 30, 5], [50, 300, 50], [500, 2000, 250], [0, 20, 5]]
        .map(|tenths| tenths.map(|value| Num::new(value, 1)));
    let overlay = NUMBERS.into_iter().zip(ranges).map(|((name, label, _), usual)| Rule {
        id: format!("/overlay/{name}"),
        label: format!("Overlay: {label}"),
        usual,
    });
    own.chain(overlay).collect()
}

/// The fields of the first or the second parameter, and what they say.
fn parameter(cx: &Context, rules: &[Rule], is_first: bool) -> (Html, Option<(Parameter, String)>) {
    let (key, label) = if is_first { ("sweep.first", "Rule") } else { ("sweep.second", "Second rule") };
    let rule = rules.iter().find(|rule| rule.id == cx.choice(key)).or(rules.first().filter(|_| is_first));
    let names = ["From", "To", "Step"].map(|end| (end, format!("{key}.{}", end.to_lowercase())));
    let value = |at: usize, rule: &Rule| cx.choice(&names[at].1).parse().unwrap_or(rule.usual[at]);
    let resets: Vec<Action> = names.iter().map(|(_, name)| Action::choose(name, "")).collect();
    let offered =
        (!is_first).then_some(("", "None")).into_iter().chain(rules.iter().map(|rule| (&*rule.id, &*rule.label)));
    let form = html! {
        <div class="fields" role="group" aria-label={format!("{label} and its range")}>
            <Select {label} choices={choices(offered)} chosen={rule.map(|rule| rule.id.clone()).unwrap_or_default()}
                on={cx.with(move |id: String| Action::All([vec![Action::choose(key, id)], resets.clone()].concat()))} />
            for (at, rule) in (0..3).zip(rule.into_iter().cycle()) {
                <Field label={names[at].0} kind="number" value={value(at, rule).to_string()} on={cx.choose(&names[at].1)} />
            }
        </div>
    };
    (
        form,
        rule.map(|rule| (Parameter::new(&rule.id, value(0, rule), value(1, rule), value(2, rule)), rule.label.clone())),
    )
}

#[component]
pub fn Sweep() -> Html {
    let (cx, started, done) = (use_page(), use_state(|| None::<(_, AbortController)>), use_state_eq(|| 0));
    let design = chosen_design(&cx, "sweep.of", false);
    let own = design.as_ref().and_then(|design| serde_json::from_str(&design.definition).ok());
    let rules = rules_of(&own.or(cx.rules().map(|rules| rules.document.clone())).unwrap_or_default());
    let [(first_form, first), (second_form, second)] = [true, false].map(|is_first| parameter(&cx, &rules, is_first));
    let (parameters, labels): (Vec<_>, Vec<_>) = first.into_iter().chain(second).unzip();
    let period = cx.window().map(|(_, window)| window.period);
    let query = Json::of(&SweepQuery {
        parameters,
        from: period.map(|period| period.from),
        to: period.map(|period| period.to),
    });
    let question: Option<(RunRecipe, Design, _)> =
        cx.recipe().map(|run| (run, design.clone().unwrap_or_default(), query));
    // An answer goes as soon as the form asks something else.
    let asked = (*started).clone().filter(|(asked, _)| Some(asked) == question.as_ref());
    let (calculation, tell) = (cx.calculation.clone(), done.setter());
    let answer = use_work(&cx.engine, asked.clone(), move |engine, ((run, design, query), _)| async move {
        let variant = design.recipe(&engine, &calculation, &run.data).await?;
        let engine = engine.telling(Callback::from(move |share: f64| tell.set((100.0 * share) as u32)));
        engine.ask(request::Sweep { run, variant, query }).await.map(Rc::new)
    });
    let (start, stop) = (started.setter(), started.setter());
    html! {
        <>
            <Card note="Calculates the index once for each value, or each pair of values.">
                <div class="fields"><DesignPicker label="Starting from" name="sweep.of" chosen={design} /></div>
                {first_form}{second_form}
                <div class="row">
                    if answer.is_pending {
                        <button onclick={move |_| stop.set(None)}>{"Cancel"}</button>
                        <label class="row">{"Sweeping"}<progress max="100" value={done.to_string()} /></label>
                    } else {
                        <button class="primary" onclick={move |_| start.set(question.clone().map(|question| (question, controller())))}>{"Run the sweep"}</button>
                    }
                </div>
                <Failure problems={answer.problems} />
            </Card>
            if let Some(found) = answer.value.filter(|_| !answer.is_pending) {
                {outcome(&cx, &found, &labels)}
            }
        </>
    }
}

fn outcome(cx: &Context, found: &variants::Sweep, labels: &[String]) -> Html {
    let (key, name) = OUTCOMES.into_iter().find(|(key, _)| *key == cx.choice(OUTCOME)).unwrap_or(OUTCOMES[0]);
    let of = |figures: &ReturnAndRisk| match key {
        "volatility" => figures.volatility,
        "drawdown" => Some(figures.drawdown),
        _ => Some(figures.period_return),
    };
    let value = |point: &SweepPoint| point.figures.as_ref().and_then(of);
    let (sign, word) = match key {
        "volatility" => (-1.0, "lowest"),
        "drawdown" => (1.0, "shallowest"),
        _ => (1.0, "highest"),
    };
    let known = || found.points.iter().filter_map(|point| Some((point, value(point)?)));
    let best = known().rev().max_by(|a, b| (sign * a.1).total_cmp(&(sign * b.1)));
    let at = |point: &SweepPoint| point.values.iter().map(Num::to_string).collect::<Vec<_>>().join(" and ");
    let original = of(&found.original).unwrap_or(0.0);
    let picture = match &found.values[..] {
        [rows, columns] => {
            let widest = known().map(|(_, value)| (value - original).abs()).fold(1e-12, f64::max);
            let cell = |point| {
                (
                    format::share(value(point)),
                    value(point).map(|value| heat(sign * (value - original) / widest)).unwrap_or_default(),
                )
            };
            let rows = rows
                .iter()
                .zip(found.points.chunks(columns.len()))
                .map(|(row, points)| (row.to_string(), points.iter().map(cell).collect()));
            let titles: Vec<_> = [labels[0].clone()].into_iter().chain(columns.iter().map(Num::to_string)).collect();
            html! {
                <figure>
                    <figcaption>{format!("Across: {}. Green did better than the original, and red worse.", labels[1])}</figcaption>
                    <Grid caption="Heat map" {titles} rows={rows.collect::<Vec<_>>()} />
                </figure>
            }
        }
        _ => {
            let curve: Vec<_> = known().map(|(point, value)| (point.values[0].to_f64(), value)).collect();
            let dot = |(point, value): (&SweepPoint, f64)| Dot {
                at: (point.values[0].to_f64(), value),
                class: "dot tone-1",
                title: format!("{}: {}", at(point), format::share(value)),
                label: String::new(),
            };
            let across =
                known().step_by(curve.len().div_ceil(9).max(1)).map(|(point, _)| (point.values[0].to_f64(), at(point)));
            html! {
                <figure class="tall">
                    <Plot label={format!("{name} by {}", labels[0])} lines={vec![("line tone-1", curve.clone())]} percent=true
                        dots={known().map(dot).collect::<Vec<_>>()} across={across.collect::<Vec<_>>()} />
                    <figcaption class="across">{&labels[0]}</figcaption>
                </figure>
            }
        }
    };
    let row = |point: &SweepPoint| {
        let share = |of: fn(&ReturnAndRisk) -> Option<f64>| {
            point.figures.as_ref().and_then(of).map_or(Cell::Blank, |share| Cell::Percent(Num::from_f64(share)))
        };
        let problem = point.problem.as_ref().map_or(Cell::Blank, |problem| Cell::Text(plain_message(problem)));
        vec![
            Cell::Text(at(point)),
            share(|own| Some(own.period_return)),
            share(|own| own.volatility),
            share(|own| Some(own.drawdown)),
            problem,
        ]
    };
    let failed = found.points.iter().filter(|point| point.figures.is_none()).count();
    let tools = html! { <Segments label="Outcome" choices={choices(OUTCOMES)} chosen={key} on={cx.choose(OUTCOME)} /> };
    html! {
        <Card title={format!("{name} from {}", format::period(found.period))} {tools}>
            if let Some((point, best)) = best {
                <p>{format!("It was {word} at {}: {}, where the original had {}.", at(point), format::share(best), format::share(original))}</p>
            }
            for note in &found.notes {
                <p class="callout warn">{note}</p>
            }
            {picture}
            <Fold title={if failed > 0 { format!("Every value ({failed} could not be calculated)") } else { "Every value".to_owned() }}>
                <Table caption="Sweep" titles="At|Return|Volatility|Deepest drawdown|Not calculated" download={cx.file_name("sweep", "csv")}
                    rows={Rc::new(found.points.iter().map(row).collect::<Vec<_>>())} />
            </Fold>
        </Card>
    }
}
