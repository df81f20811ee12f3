//! A day's timed trades, replayed on the 15-second grid.

use super::intraday::{Typed, pairs_of, quote_field};
use crate::js::{self, Raw, use_answer};
use crate::state::Context;
use crate::widgets::{Action, Chart, block, button, card, failure, file_field, group, muted, text, when};
use rollbook::{Date, Num};
use serde::Deserialize;
use wasm_bindgen::JsValue;
use yew::prelude::*;

#[derive(PartialEq, Properties)]
pub struct ReplayProps {
    pub cx: Context,
    pub date: Date,
    /// The FX pairs that the index needs, with their closes.
    pub pairs: Vec<(String, Num)>,
}

/// `Replayed` in `web/js/explore/intraday.ts`.
#[derive(Deserialize)]
struct Replayed {
    chart: Raw,
    notes: Vec<String>,
    invented: bool,
    trades: Raw,
    csv: Raw,
}

#[component]
pub fn Replay(ReplayProps { cx, date, pairs }: &ReplayProps) -> Html {
    let (trades, fixing): (_, Typed) = (use_state(|| None::<JsValue>), use_state(Default::default));
    let question = trades.as_ref().map(|trades| cx.tool("replay").arg(*date).arg(trades).arg(pairs_of(&fixing)));
    let answer = use_answer::<Replayed>(question);

    let (picked, invent) = (trades.setter(), trades.setter());
    let take =
        Callback::from(move |field: JsValue| picked.set(Some(js::at(&field, "files.0")).filter(JsValue::is_object)));
    let invent = button("Try invented trades", "small", Action::from(move |_| invent.set(Some("invented".into()))));
    let rates = pairs.iter().map(|pair| quote_field(&fixing, &format!("{} fixing", pair.0), pair)).collect();
    let about = muted("Type the day's 4 pm London fixing, and it takes over from FX trades at that time.");
    let drawn = |day: &Replayed| {
        let mark = if day.invented { "Invented data · unofficial" } else { cx.watermark() };
        let save = |label, name: String, data: &Raw| {
            let data = data.0.clone();
            button(label, "small", Action::from(move |_| js::download(&name, &data)))
        };
        let kind = if day.invented { "replay-of-invented-trades" } else { "replay" };
        let files = vec![
            save("Download the levels", cx.file_name(&format!("{kind}-{date}")) + ".csv", &day.csv),
            when(
                day.invented,
                save("Download the trades, as a template", "invented-trades.csv".to_owned(), &day.trades),
            ),
        ];
        let chart = Chart::of("Levels during the day, in New York time", &day.chart, mark).html();
        group(vec![chart, group(day.notes.iter().map(|note| muted(note)).collect()), block("row", files)])
    };
    let waiting = when(trades.is_some() && answer.problems.is_empty(), text("p", "muted", "Replaying…"));
    let body = group(vec![
        file_field("Add the day's trades", "A CSV file with the columns time, contract and price", take),
        when(!pairs.is_empty(), group(vec![about, block("quotes", rates)])),
        answer.value.as_deref().map_or_else(|| group(vec![waiting, failure(&answer.problems)]), drawn),
    ]);
    card(&format!("Replay {date}"), "A level every 15 seconds, within the index's New York hours.", invent, body)
}
