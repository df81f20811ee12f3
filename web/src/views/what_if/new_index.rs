//! A short form that builds an index of one's own, with its description and a sample run beside it.

use super::rule_form::controls;
use crate::browser;
use crate::state::{self, IndexId, IndexWork, WrittenRules, data_of, sample};
use crate::views::prelude::*;
use rollbook_analysis::rules::{new_index, new_index_fields, with_field};
use rollbook_protocol::{Index, RunRecipe};
use serde_json::Value;

#[component]
pub fn NewIndex() -> Html {
    let cx = use_page();
    let indices = use_answer(&cx.engine, Some(request::Indices {})).value.unwrap_or_default();
    let form = &cx.work().new_index;
    let from = form.from.as_deref().or(cx.viewing().index.built_in()).unwrap_or(IndexId::FIRST).to_owned();
    let model = use_answer(&cx.engine, Some(request::Definition { index: Index::built_in(&from) }));
    let original = model
        .value
        .filter(|_| !model.is_pending)
        .map(|model| new_index(&serde_json::from_str(&model.text).unwrap_or_default()));
    let draft: Option<Value> = form.rules.as_ref().map(WrittenRules::document).or(original.clone());
    let index: Option<Index> = draft.as_ref().map(|draft| Json::from_text(draft.to_string()));
    let described = use_answer(&cx.engine, index.clone().map(|index| request::Describe { index, date: None }));
    let run = use_work(&cx.engine, index.clone(), |engine, index| async move {
        let data = data_of(&sample(&engine, &index, None).await?);
        engine
            .ask(request::Calculate { run: RunRecipe { data, index, options: Json::from_text("{}".to_owned()) } })
            .await
            .map(Rc::new)
    });
    let Some(((draft, original), index)) = draft.zip(original).zip(index) else {
        return html! { <Failure problems={model.problems} /> };
    };

    let (all, saved, model_id) = (new_index_fields(&draft, &original), format!("{draft:#}\n"), from.clone());
    let (draft, original) = (Rc::new(draft), Rc::new(original));
    let edit = move |id: &str, text: &str| {
        let rules = WrittenRules::of(&with_field(&draft, &original, &[], id, text));
        let form = state::NewIndex { from: Some(model_id.clone()), rules: Some(rules) };
        Action::edit_work("the change to the new index", move |work| work.new_index = form.clone())
    };
    let adopt = Action::All(vec![
        Action::AddIndex(Box::new(IndexWork { rules: Some(index.text.into()), ..IndexWork::default() })),
        Action::Open(View::Overview),
    ]);
    let start_from = cx.with(|id: String| {
        Action::edit_work("starting the new index afresh", move |work| {
            work.new_index = state::NewIndex { from: Some(id.clone()), rules: None }
        })
    });
    let tools = html! {
        if described.problems.is_empty() {
            <Button onclick={move |_| browser::download("index-definition.json", &(&saved).into())}>{"Download the definition"}</Button>
            <Button class="small primary" onclick={cx.on(adopt)}>{"Use this index"}</Button>
        }
    };
    let chart = run.value.as_ref().map(|run| {
        let run = &run.0;
let lines = run.levels.iter().filter(|(series, _)| *series == run.headline).map(|(series, levels)| Line::of(series.label(), levels));
        html! { <Chart label="A run on invented prices" data={ChartData::new(&run.dates, lines)} watermark="Invented data · unofficial" /> }
    });
    html! {
        <div class="workbench">
            <Card>
                <Select label="Start from" choices={choices(indices.iter().map(|index| (&index.id, &index.name)))} chosen={from}
                    on={start_from} />
                {controls(&cx, &all, &described.problems, edit)}
            </Card>
            <div class="beside">
                <Card title="Your index" {tools}>
                    <Failure problems={if described.problems.is_empty() { run.problems } else { described.problems.clone() }} />
                    if let Some(description) = described.value {
                        <p class="lead">{&description.summary}</p>
                        {chart}
                        <div>
                            for (at, section) in description.sections.iter().enumerate() {
                                <Fold title={section.title.clone()} open={at == 0 || at == 2}>
                                    <ul class="statements">{for section.statements.iter().map(|each| html! { <li>{&each.text}</li> })}</ul>
                                </Fold>
                            }
                        </div>
                    }
                </Card>
            </div>
        </div>
    }
}
