//! "Change a rule": a draft of the definition, calculated on the loaded data and drawn over the original.

use super::alternatives::Alternatives;
use super::rule_form::{Form, indented};
use crate::format;
use crate::js::{self, Call, Problems, Raw, use_answer};
use crate::state::{Context, ViewProps};
use crate::widgets::{
    Action, Cell, Chart, Table, block, button, card, code_area, failure, figure, figures, file_field, group, muted,
    nothing, segments, use_task, when,
};
use rollbook::Num;
use serde::Deserialize;
use yew::prelude::*;

pub const DRAFT: &str = "change.definition";

/// `Trial` in `web/js/explore/trial.ts`.
#[derive(Deserialize)]
struct Trial {
    draft: String,
    valid: bool,
    changes: Vec<(String, String, String)>,
    problems: Problems,
    drawn: Option<Drawn>,
}

#[derive(Deserialize)]
struct Drawn {
    series: String,
    date: String,
    original: Num,
    changed: Num,
    levels: Raw,
    difference: Raw,
}

#[component]
pub fn ChangeRule(ViewProps { cx }: &ViewProps) -> Html {
    let (typed, task) = (use_state(<(String, String)>::default), use_task());
    let (original, only) = (&cx.outcome.definition, cx.choice("change.only"));
    let is_changed = !cx.choice(DRAFT).is_empty();
    let draft = if is_changed { cx.choice(DRAFT).to_owned() } else { indented(original) };
    // Where readers may change only some rules, the draft becomes the index itself, and there is nothing to compare.
    let applies = !only.is_empty();
    let first = use_memo((), |_| original.clone());
    let original = if applies { &*first } else { original };
    let readings = use_answer::<Raw>(Some(Call::new(&cx.host.engine(), "readings").arg(original)));
    let trial = if applies { js::tool("vetRules").arg(&cx.host) } else { cx.tool("tryRules").about(original) };
    let answer = use_answer::<Trial>(Some(trial.arg(&draft).arg(cx.choice("change.series"))));

    let is_sound = answer.value.as_ref().is_some_and(|trial| trial.valid && trial.draft == draft);
    let adopt = cx.setter(|settings, draft| settings.inputs.definition = Some(draft));
    use_effect_with((applies && is_changed && is_sound).then(|| draft.clone()), move |sound| {
        sound.iter().for_each(|draft| adopt.emit(draft.clone()));
    });
    let forget = typed.setter();
    use_effect_with(is_changed, move |is_changed| {
        if !is_changed {
            forget.set(Default::default());
        }
    });

    let readings = readings.value.map(|readings| readings.0.clone()).unwrap_or_default();
    let form = Form { draft: &draft, original, readings, only, typed: &typed, on_change: cx.choose(DRAFT) }.html();
    let problems = failure(answer.value.as_ref().map_or(&answer.problems, |trial| &trial.problems));
    if applies {
        return card("Change a rule", "", nothing(), group(vec![form, problems]));
    }

    let (forget, set) = (typed.setter(), cx.choose(DRAFT));
    let edit = Action::from(move |text| {
        forget.set(Default::default());
        set.emit(text);
    });
    let adopt = cx.action(|settings| {
        settings.inputs.definition =
            settings.choices.iter().find(|choice| choice.0 == DRAFT).map(|draft| draft.1.clone());
        settings.choose(DRAFT, String::new());
    });
    let tools = group(vec![
        when(is_changed, button("Undo all changes", "small", cx.choose(DRAFT))),
        when(is_changed && is_sound, button("Use these rules on the whole page", "small primary", adopt)),
    ]);
    let save = button("Download", "small", task.action(js::tool("saveDefinition").arg(&cx.host).arg(&draft)));
    let load = file_field("Load a definition", "A JSON file", task.taking(js::tool("loadDraft").arg(&cx.host)));
    let json = group(vec![code_area("The definition as JSON", &draft, Some(edit)), load, task.report()]);
    let effect = answer.value.as_ref().map_or_else(nothing, |trial| effect(cx, trial));
    let left = vec![
        card("Change a rule", "Your files are not read again.", nothing(), form),
        card("The definition", "Every rule is here, also those that the form leaves out.", save, json),
    ];
    let right = card("What it changes", "", tools, group(vec![problems, effect]));
    let workbench = block("workbench", vec![block("stack", left), block("stack beside", vec![right])]);
    group(vec![workbench, when(cx.run().is_some(), html! { <Alternatives cx={cx.clone()} /> })])
}

fn effect(cx: &Context, trial: &Trial) -> Html {
    let rows =
        trial.changes.iter().map(|(path, before, after)| [path, before, after].map(|text| Cell::text(text)).to_vec());
    let list = Table::new("What was changed", &["Rule", "Was", "Is"], rows.collect()).html();
    let list = if trial.changes.is_empty() { when(trial.valid, muted("Nothing is changed yet.")) } else { list };
    let Some((drawn, run)) = trial.drawn.as_ref().zip(cx.run()) else { return list };
    let names: Vec<_> = run.summary.levels.iter().map(|(name, _)| (name.key(), name.label())).collect();
    let on = format!("on {}", drawn.date);
    let levels = Chart::of("The original and the changed index", &drawn.levels, cx.watermark());
    let difference = Chart::of("Changed over original", &drawn.difference, "");
    group(vec![
        figures(vec![
            figure("Original", &format::number(drawn.original, 4), &on),
            figure("Changed rules", &format::number(drawn.changed, 4), &on),
            figure("Difference", &format::basis_points(drawn.changed / drawn.original - Num::ONE), "of the level"),
        ]),
        block("row", vec![segments("Series", &names, &drawn.series, &cx.choose("change.series"))]),
        Chart { group: "change", ..levels }.html(),
        Chart { group: "change", short: true, ..difference }.html(),
        list,
    ])
}
