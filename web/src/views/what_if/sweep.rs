//! One or two rules over a range, as a curve or a heat map.

use super::overlay::NUMBERS;
use super::variants::DesignPicker;
use crate::engine::controller;
use crate::state::{Design, Outcome, SweptRule};
use crate::views::prelude::*;
use rollbook_analysis::rules::{FieldKind, fields, plain_message};
use rollbook_analysis::variants::{self, Parameter, ReturnAndRisk, SweepPoint};
use rollbook_protocol::{RunRecipe, SweepQuery};
use serde_json::Value;
use web_sys::AbortController;

const OUTCOMES: [(Outcome, &str); 3] =
    [(Outcome::Return, "Return"), (Outcome::Volatility, "Volatility"), (Outcome::Drawdown, "Deepest drawdown")];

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
    let overlay = NUMBERS.into_iter().zip(ranges).map(|((number, label, _), usual)| Rule {
        id: format!("/overlay/{}", <&str>::from(number)),
        label: format!("Overlay: {label}"),
        usual,
    });
    own.chain(overlay).collect()
}

/// A parameter with its rule's label; or none, where an end of its range is no number.
type Swept = Option<(Parameter, String)>;

/// The fields of the parameter at `place`, and what they say if a rule is chosen.
fn parameter(cx: &Context, rules: &[Rule], place: usize) -> (Html, Option<Swept>) {
    let (typed, label) = (&cx.own().sweep[place], if place == 0 { "Rule" } else { "Second rule" });
    let rule =
        rules.iter().find(|rule| Some(&rule.id) == typed.field.as_ref()).or(rules.first().filter(|_| place == 0));
    let is_percent = rule.is_some_and(|rule| rule.label.contains('%'));
    let expected = Expected::Any(if is_percent { NumberKind::Percent } else { NumberKind::Decimal });
    let offered = (place > 0).then_some((None, "None")).into_iter();
    let offered = offered.chain(rules.iter().map(|rule| (Some(rule.id.clone()), &*rule.label)));
    let choose =
        cx.edit("the swept rule", move |own, field| own.sweep[place] = SweptRule { field, ..SweptRule::default() });
    let field = |(at, label): (usize, &'static str)| {
        let usual = Typed::of(rule?.usual[at]);
        let value = if typed.range[at].is_empty() { usual.clone() } else { typed.range[at].clone() };
        let on = cx.edit("the sweep's range", move |own, typed| own.sweep[place].range[at] = typed);
        Some(html! { <NumberField {label} {expected} placeholder={usual.0} {value} {on} /> })
    };
    let form = html! {
        <div class="fields" role="group" aria-label={format!("{label} and its range")}>
            {Pick::new(offered, rule.map(|rule| rule.id.clone())).select(label, choose)}
            {for ["From", "To", "Step"].into_iter().enumerate().filter_map(field)}
        </div>
    };
    let swept = |rule: &Rule| {
        let end = |at: usize| Some(typed.range[at].read(expected).ok()?.unwrap_or(rule.usual[at]));
        Some((Parameter::new(&rule.id, end(0)?, end(1)?, end(2)?), rule.label.clone()))
    };
    (form, rule.map(swept))
}

#[component]
pub fn Sweep() -> Html {
    let (cx, started, done) = (use_page(), use_state(|| None::<(_, AbortController)>), use_state_eq(|| 0));
    let design = cx.own().variant(cx.viewing().picks.sweep_of.as_ref());
    let own = design.as_ref().and_then(|design| Some(design.rules.as_ref()?.document()));
    let rules = rules_of(&own.or(cx.rules().map(|rules| rules.document.clone())).unwrap_or_default());
    let [(first_form, first), (second_form, second)] = [0, 1].map(|place| parameter(&cx, &rules, place));
    let swept: Option<Vec<_>> = first.into_iter().chain(second).collect();
    let is_sound = swept.is_some();
    let (parameters, labels): (Vec<_>, Vec<_>) = swept.into_iter().flatten().unzip();
    let period = cx.window().map(|(_, window)| window.period);
    let query = Json::of(&SweepQuery {
        parameters,
        from: period.map(|period| period.from),
        to: period.map(|period| period.to),
    });
    let question: Option<(RunRecipe, Design, _)> =
        cx.recipe().filter(|_| is_sound).map(|run| (run, design.clone().unwrap_or(cx.own().design()), query));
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
                <div class="fields"><DesignPicker label="Starting from" chosen={design} on={cx.look(|viewing, name| viewing.picks.sweep_of = name)} /></div>
                {first_form}{second_form}
                <div class="row">
                    if answer.is_pending {
                        <button onclick={move |_| stop.set(None)}>{"Cancel"}</button>
                        <label class="row">{"Sweeping"}<progress max="100" value={done.to_string()} /></label>
                    } else {
                        <button class="primary" disabled={!is_sound} onclick={move |_| start.set(question.clone().map(|question| (question, controller())))}>{"Run the sweep"}</button>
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
    let (key, name) = OUTCOMES.into_iter().find(|(key, _)| *key == cx.viewing().sweep_outcome).unwrap_or(OUTCOMES[0]);
    let of = |figures: &ReturnAndRisk| match key {
        Outcome::Volatility => figures.volatility,
        Outcome::Drawdown => Some(figures.drawdown),
        Outcome::Return => Some(figures.period_return),
    };
    let value = |point: &SweepPoint| point.figures.as_ref().and_then(of);
    let (sign, word) = match key {
        Outcome::Volatility => (-1.0, "lowest"),
        Outcome::Drawdown => (1.0, "shallowest"),
        Outcome::Return => (1.0, "highest"),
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
    let whose = if cx.own().overlay.is_none() { "the original" } else { "the index beneath the overlay" };
    let failed = found.points.iter().filter(|point| point.figures.is_none()).count();
    let tools =
        Pick::new(OUTCOMES, key).segments("Outcome", cx.look(|viewing, outcome| viewing.sweep_outcome = outcome));
    html! {
        <Card title={format!("{name} from {}", format::period(found.period))} {tools}>
            if let Some((point, best)) = best {
                <p>{format!("It was {word} at {}: {}, where {whose} had {}.", at(point), format::share(best), format::share(original))}</p>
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
