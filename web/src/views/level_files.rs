//! Files of levels that are not the index's input: published levels, a benchmark, a fund's prices.

use crate::js::{self, Problems, use_answer};
use crate::state::Context;
use crate::widgets::{
    Action, Task, block, button, failure, file_field, group, muted, select, sign_button, text, use_task, when,
};
use rollbook::Code;
use serde::Deserialize;
use std::rc::Rc;
use wasm_bindgen::JsValue;
use yew::prelude::*;

/// The properties of a view that uses these files. They are no part of the [`Context`], since only scripts read them.
#[derive(PartialEq, Properties)]
pub struct FilesProps {
    pub cx: Context,
    pub files: JsValue,
}

impl FilesProps {
    pub fn of(cx: Context) -> FilesProps {
        FilesProps { files: js::at(&cx.host.store().settings(), "comparisons"), cx }
    }
}

/// `LevelFile` in `web/js/level-files.ts`.
#[derive(Deserialize)]
pub struct LevelFile {
    pub name: String,
    about: String,
    columns: Vec<String>,
    column: String,
    pub problems: Problems,
}

#[hook]
pub fn use_level_files(props: &FilesProps) -> (Rc<Vec<LevelFile>>, Task) {
    let files = use_answer::<Vec<LevelFile>>(Some(js::tool("levelFiles").arg(&props.cx.host).about(&props.files)));
    (files.value.unwrap_or_default(), use_task())
}

/// The files, each with what can be corrected, and the place to add more.
pub fn level_files(cx: &Context, invitation: &str, files: &[LevelFile], task: &Task) -> Html {
    let entry = |file: &LevelFile| {
        let hint = |name: &str| js::tool("hintLevelFile").arg(&cx.host).arg(&file.name).arg(name);
        let answer = |label, name, value: &str| button(label, "small", task.action(hint(name).arg(value)));
        let answers = match file.problems.first().map(|problem| problem.code) {
            Some(Code::AmbiguousDate) => {
                vec![
                    answer("The day comes first", "dateOrder", "dmy"),
                    answer("The month comes first", "dateOrder", "mdy"),
                ]
            }
            Some(Code::AmbiguousNumber) => {
                vec![
                    answer("The decimal mark is a point", "decimal", "."),
                    answer("The decimal mark is a comma", "decimal", ","),
                ]
            }
            _ => Vec::new(),
        };
        let names = std::iter::once((String::new(), "Automatic".to_owned()));
        let names: Vec<_> = names.chain(file.columns.iter().map(|name| (name.clone(), name.clone()))).collect();
        let choose: Action = task.taking(hint("column")).reform(JsValue::from);
        let remove = task.action(js::tool("removeLevelFile").arg(&cx.host).arg(&file.name));
        let tools = vec![
            group(answers),
            when(file.columns.len() > 1, select("Column", &names, &file.column, choose)),
            sign_button("Remove", &format!("Remove {}", file.name), Some(remove)),
        ];
        let about = block("", vec![text("h3", "", &file.name), muted(&file.about)]);
        block("stack", vec![block("row spread", vec![about, block("row", tools)]), failure(&file.problems)])
    };
    let add = task.taking(js::tool("addLevelFiles").arg(&cx.host));
    group(vec![
        when(!files.is_empty(), block("list", files.iter().map(entry).collect())),
        file_field(invitation, "Drop a file of dates and levels here, or press to pick one: CSV, Excel, zip", add),
        task.report(),
    ])
}
