//! Where each value behind a day's level was read.

use crate::views::prelude::*;
use rollbook::report::{Explanation, Sourced};
use std::collections::BTreeSet;

#[derive(PartialEq, Properties)]
pub struct SourcesProps {
    pub day: Rc<Explanation>,
}

/// Every value once.
fn values(day: &Explanation) -> Vec<&Sourced> {
    let marks = day.contributions.iter().flat_map(|part| [&part.before, &part.after]);
    let struck = day.strike.iter().flat_map(|strike| &strike.contracts).filter_map(|each| each.mark.as_ref());
    let marks = marks.chain(day.spot_basket.iter().map(|each| &each.mark)).chain(struck);
    let mut seen = BTreeSet::new();
    let all = marks.flat_map(|mark| &mark.sources).chain(&day.rates);
    all.filter(|value| seen.insert((&value.name, value.date, value.carried))).collect()
}

/// The request for a line of the table called `part`, under its header.
fn lines(cx: &Context, (part, line): &(String, u32)) -> Option<request::Lines> {
    let file =
        cx.calculation.files.iter().filter(|file| part.starts_with(&file.name)).max_by_key(|file| file.name.len())?;
    let header =
        cx.calculation.reports.iter().find(|report| report.name == *part).and_then(|report| report.preview.header_row);
    Some(request::Lines {
        file: file.stored(),
        part: part.clone(),
        numbers: header.into_iter().chain([*line]).collect(),
    })
}

#[component]
pub fn Sources(SourcesProps { day }: &SourcesProps) -> Html {
    let (cx, asked, quote) = (use_page(), use_state(|| None::<(String, u32)>), use_node_ref());
    let request = asked.as_ref().and_then(|place| lines(&cx, place));
    let answer = use_answer(&cx.engine, request.clone());
    let quoted = request.zip(answer.value.filter(|_| !answer.is_pending)).map(|(request, texts)| {
        request
            .numbers
            .iter()
            .zip(texts.iter())
            .fold(request.part, |all, (number, text)| format!("{all}\n{number}: {text}"))
    });
    use_effect_with((quoted.clone(), quote.clone()), |(_, quote)| crate::browser::reveal(quote));
    let row = |value: &Sourced| {
        let (asked, place) = (asked.setter(), (value.file.clone(), value.line));
        vec![
            Cell::text(&value.name),
            Cell::text(value.date),
            Cell::Number(value.value, value.value.parts().map_or(10, |(_, scale)| scale)),
            if value.carried { Cell::badge("Carried", "warn") } else { Cell::Blank },
            Cell::Link(
                format!("{}, line {}", value.file, value.line),
                (move |_| asked.set(Some(place.clone()))).into(),
            ),
        ]
    };
    html! {
        <Card note="Press a place to see the line as it stands in the file.">
            <Table caption="Values read" titles="Series|Of|Value|Stands in|Read from"
                rows={Rc::new(values(day).into_iter().map(row).collect::<Vec<_>>())} />
            <Failure problems={answer.problems} />
            if let Some(quoted) = quoted {
                <pre class="quoted" role="status" ref={quote}>{quoted}</pre>
            }
        </Card>
    }
}
