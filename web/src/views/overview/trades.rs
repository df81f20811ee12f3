//! The next trades for a holding that tracks the index.

use crate::arrivals::PickFiles;
use crate::browser;
use crate::state::{ACCEPTED, POSITIONS};
use crate::views::prelude::*;
use indexmap::IndexMap;
use rollbook::Remedy;
use rollbook::report::{self, TradeRow, TradesQuery};
use rollbook_analysis::arrival::FileRole;
use rollbook_protocol::Marks;

const NOTIONAL: &str = "trades.notional";
/// How many positions can be typed. A file has any number.
const MOST_FIELDS: usize = 36;

/// A whole number as people type it.
fn whole(typed: &str) -> Option<Num> {
    if typed.trim().is_empty() {
        Some(Num::ZERO)
    } else {
        typed.replace([',', ' '], "").parse().ok().filter(|held: &Num| *held == held.round(0))
    }
}

#[component]
pub fn NextTrades() -> Html {
    let cx = use_page();
    let typed: IndexMap<String, String> = serde_json::from_str(cx.choice(POSITIONS)).unwrap_or_default();
    let mut query = TradesQuery::default();
    query.notional = cx.choice(NOTIONAL).parse().ok().filter(|amount: &Num| amount.is_positive());
    query.positions = (!typed.is_empty())
        .then(|| typed.iter().filter_map(|(name, text)| Some((name.clone(), whole(text)?))).collect());
    query.accepted = serde_json::from_str(cx.choice(ACCEPTED)).ok();
    let error = (query.notional.is_none() && !cx.choice(NOTIONAL).is_empty())
        .then(|| AttrValue::from("Give an amount above zero."));
    let answer = use_answer(&cx.engine, cx.recipe().map(|run| request::Trades { run, query: Json::of(&query) }));
    let Some(run) = cx.run() else { return html! {} };

    // The first entry makes every position the user's own, so that the others stay as they were shown.
    let rows = answer.value.iter().flat_map(|next| &next.rows);
    let mut held: IndexMap<String, String> = rows.map(|row| (row.contract.clone(), row.held.to_string())).collect();
    held.extend(typed.clone());
    let held = Rc::new(held);
    let field = |(name, text): (&String, &String)| {
        let (held, key) = (held.clone(), name.clone());
        let on = cx.with(move |text| {
            Action::choose(
                POSITIONS,
                Json::of(&IndexMap::<_, _>::from_iter((*held).clone().into_iter().chain([(key.clone(), text)]))).text,
            )
        });
        let error = whole(text).is_none().then(|| AttrValue::from("Give a whole number."));
        html! { <div key={name.clone()}><Field label={name.clone()} value={text.clone()} {on} {error} /></div> }
    };
    let whose =
        if typed.is_empty() { "Your positions: those of the index, until you give your own" } else { "Your positions" };
    html! {
        <>
            <Card title={answer.value.as_ref().map_or("Trades".to_owned(), |next| format!("At the close of {}", next.date))}
                tools={answer.value.clone().map(|next| download(&cx, next)).unwrap_or_default()}>
                <div class="fields wide">
                    <Field label={format!("Notional, {}", run.summary.index.currency)} kind="number" placeholder="10000000"
                        value={cx.choice(NOTIONAL).to_owned()} on={cx.choose(NOTIONAL)} {error} />
                </div>
                <Failure problems={answer.problems.clone()} />
                for remedy in answer.problems.iter().flat_map(|problem| &problem.remedies) {
                    <div class="row"><button class="small" onclick={cx.on(accept(remedy))}>{&remedy.label}</button></div>
                }
                if query.accepted.is_some() && !typed.is_empty() {
                    <div class="row">
                        <p class="muted">{"You accepted positions that are far from what the notional implies."}</p>
                        <button class="small" onclick={cx.on(Action::choose(ACCEPTED, ""))}>{"Take back"}</button>
                    </div>
                }
                {answer.value.as_deref().map(|next| next_day(&cx, next))}
            </Card>
            <div>
                <Fold title={whose} open={!cx.is_embedded && !cx.is_of_bonds() || !typed.is_empty()}>
                    <Card>
                        <div class="quotes">{for held.iter().take(MOST_FIELDS).map(field)}</div>
                        <div class="row">
                            <PickFiles label="Add a file of positions" class="small" role={FileRole::Positions} />
                            if !typed.is_empty() {
                                <button class="small" onclick={cx.on(Action::All(vec![Action::choose(POSITIONS, ""), Action::choose(ACCEPTED, "")]))}>{"Back to the index's"}</button>
                            }
                            <span class="muted">{if cx.is_of_bonds() { "It has the columns id and face." } else { "It has the columns contract and lots." }}</span>
                        </div>
                    </Card>
                </Fold>
                if let Some(next) = answer.value.as_ref().filter(|next| !next.later.is_empty()) {
                    <Fold title={format!("The rest of the roll: {}", counted(next.later.len(), "more day"))}>{later(next)}</Fold>
                }
            </div>
        </>
    }
}

/// Such a remedy is for no file: its hints are options of the question.
fn accept(remedy: &Remedy) -> Action {
    let options: TradesQuery = serde_json::from_value(remedy.hints.clone().into()).unwrap_or_default();
    Action::choose(ACCEPTED, Json::of(&options.accepted).text)
}

fn download(cx: &Context, next: Rc<report::NextTrades>) -> Html {
    let onclick = cx.task(async move |cx| {
        let Some(run) = cx.recipe() else { return Ok(String::new()) };
        let query = Json::of(&Marks { sample: Some(cx.calculation.is_invented) });
        let file = cx.engine.ask(request::ExportTrades { run, trades: Json::of(&*next), query }).await?;
        Ok(browser::save(&file.name, file.data))
    });
    html! { <button class="small" {onclick}>{"Download for a desk"}</button> }
}

fn amount(amount: i64) -> Cell {
    Cell::Number(Num::new(amount, 0), 0)
}

fn order(row: &TradeRow) -> [Cell; 2] {
    match row.trade {
        0 => [Cell::text("Hold"), Cell::Blank],
        1.. => [Cell::badge("Buy", "good"), amount(row.trade)],
        _ => [Cell::badge("Sell", "bad"), amount(-row.trade)],
    }
}

fn next_day(cx: &Context, next: &report::NextTrades) -> Html {
    let (name, unit) = if cx.is_of_bonds() { ("Bond", "Face") } else { ("Contract", "Lots") };
    let row = |row: &TradeRow| {
        let [side, size] = order(row);
        let (weight, error) = (Cell::Percent(Num::from_f64(row.weight)), Cell::Number(Num::from_f64(row.error), 0));
        vec![Cell::text(&row.contract), side, size, amount(row.held), amount(row.target), weight, error]
    };
    let count = next.rows.iter().filter(|row| row.trade != 0).count();
    let what = if count == 0 { "There is nothing to trade".to_owned() } else { counted(count, "trade") };
    html! {
        <>
            <p>
                {format!("{what}, if prices stay as they were on {}. Rounding leaves {} bp of the notional misplaced.",
                    next.as_of, format::number(Num::from_f64(1e4 * next.rounding_error), 2))}
            </p>
            <Cautions notices={next.notices.clone()} />
            <Table caption="Next trades" titles={format!("{name}|Order|{unit}|Held|Target|Weight|Rounding, {}", next.currency)}
                rows={Rc::new(next.rows.iter().map(row).collect::<Vec<_>>())} />
        </>
    }
}

fn later(next: &report::NextTrades) -> Html {
    let traded =
        next.later.iter().flat_map(|day| day.rows.iter().filter(|row| row.trade != 0).map(move |row| (day.date, row)));
    let rows = traded.map(|(date, row)| {
        [vec![Cell::text(date), Cell::text(&row.contract)], order(row).to_vec(), vec![amount(row.target)]].concat()
    });
    html! {
        <Card note="Each day trades from the targets of the day before, at today's prices.">
            <Table caption="The rest of the roll" titles="Day|Contract|Order|Lots|Target" rows={Rc::new(rows.collect::<Vec<_>>())} />
        </Card>
    }
}
