//! The next trades for a holding that tracks the index.

use crate::arrivals::PickFiles;
use crate::browser;
use crate::state::IndexWork;
use crate::views::prelude::*;
use indexmap::IndexMap;
use rollbook::report::{self, TradeRow, TradesQuery};
use rollbook::{Remedy, read_value};
use rollbook_analysis::arrival::FileRole;
use rollbook_protocol::Marks;

const NOTIONAL: Expected = Expected::AboveZero(NumberKind::Amount);
const POSITION: Expected = Expected::Any(NumberKind::Whole);
/// How many positions can be typed. A file has any number.
const MOST_FIELDS: usize = 36;

/// What to ask, unless something that was typed is no number, or the user's own positions lack their notional.
fn query_of(own: &IndexWork) -> Option<TradesQuery> {
    let mut query = TradesQuery { notional: own.notional.read(NOTIONAL).ok()?, ..TradesQuery::default() };
    if !own.positions.is_empty() {
        query.notional?;
        let held = own
            .positions
            .iter()
            .map(|(name, typed)| Some((name.clone(), typed.read(POSITION).ok()?.unwrap_or(Num::ZERO))));
        query.accepted = own.accepted.clone();
        query.positions = Some(held.collect::<Option<_>>()?);
    }
    Some(query)
}

#[component]
pub fn NextTrades() -> Html {
    let cx = use_page();
    let (notional, typed) = (&cx.own().notional, &cx.own().positions);
    let ask = |query: Option<TradesQuery>| {
        cx.recipe().zip(query).map(|(run, query)| request::Trades { run, query: Json::of(&query) })
    };
    let query = query_of(cx.own());
    let answer = use_answer(&cx.engine, ask(query.clone()));
    // The index's own rows say which contracts to offer, whatever was typed.
    let listing = use_answer(&cx.engine, ask((!typed.is_empty()).then(TradesQuery::default))).value;
    let Some(run) = cx.run() else { return html! {} };

    // The first entry makes every position the user's own, so that the others stay as they were shown.
    let held: Rc<IndexMap<String, Typed>> = Rc::new(if typed.is_empty() {
        answer.value.iter().flat_map(|next| &next.rows).map(|row| (row.contract.clone(), Typed::of(row.held))).collect()
    } else {
        let listed = listing.iter().flat_map(|next| &next.rows).filter(|row| !typed.contains_key(&row.contract));
        typed.clone().into_iter().chain(listed.map(|row| (row.contract.clone(), Typed::of(0)))).collect()
    });
    let field = |(name, value): (&String, &Typed)| {
        let (held, key) = (held.clone(), name.clone());
        let on = cx.edit("the position", move |own, typed| {
            if own.positions.is_empty() {
                own.positions = IndexMap::clone(&held);
            }
            own.positions.insert(key.clone(), typed);
        });
        html! { <div key={name.clone()}><NumberField label={name.clone()} expected={POSITION} placeholder="0" value={value.clone()} {on} /></div> }
    };
    // A wrong one must be within reach, however many there are.
    let fields = held.iter().enumerate().filter(|(at, (_, value))| *at < MOST_FIELDS || value.read(POSITION).is_err());
    let error = (notional.is_empty() && !typed.is_empty())
        .then(|| AttrValue::from("Give the worth that your positions track."));
    let whose =
        if typed.is_empty() { "Your positions: those of the index, until you give your own" } else { "Your positions" };
    html! {
        <>
            <Card title={answer.value.as_ref().map_or("Trades".to_owned(), |next| format!("At the close of {}", next.date))}
                tools={answer.value.clone().map(|next| download(&cx, next)).unwrap_or_default()}>
                <div class="fields wide">
                    <NumberField label={format!("Notional, {}", run.summary.index.currency)} expected={NOTIONAL} value={notional.clone()}
                        placeholder={if typed.is_empty() { "10,000,000" } else { "" }} {error}
                        on={cx.edit("the notional", |own, typed| own.notional = typed)} />
                </div>
                <Failure problems={answer.problems.clone()} />
                for remedy in answer.problems.iter().flat_map(|problem| &problem.remedies) {
                    <div class="row"><button class="small" onclick={cx.on(accept(remedy))}>{&remedy.label}</button></div>
                }
                if cx.own().accepted.is_some() && !typed.is_empty() {
                    <div class="row">
                        <p class="muted">{"You accepted positions that are far from what the notional implies."}</p>
                        <button class="small" onclick={cx.on(Action::edit("taking back the answer", |own| own.accepted = None))}>{"Take back"}</button>
                    </div>
                }
                if let Some(next) = &answer.value {
                    <div class="stack answer" aria-busy={answer.is_pending.to_string()}>{next_day(&cx, next)}</div>
                } else if query.is_none() {
                    <p class="muted">{"There are no orders until the notional and every position are right."}</p>
                }
            </Card>
            <div>
                <Fold title={whose} open={!cx.is_embedded && !cx.is_of_bonds() || !typed.is_empty()}>
                    <Card>
                        <div class="quotes">{for fields.map(|(_, each)| field(each))}</div>
                        <div class="row">
                            <PickFiles label="Add a file of positions" class="small" role={FileRole::Positions} />
                            if !typed.is_empty() {
                                <button class="small" onclick={cx.on(Action::edit("dropping your positions", |own| (own.positions, own.accepted) = Default::default()))}>{"Back to the index's"}</button>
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
    let options: TradesQuery = read_value(&remedy.hints.clone().into()).unwrap_or_default();
    Action::edit("accepting the positions", move |own| own.accepted = options.accepted.clone())
}

fn download(cx: &Context, next: Rc<report::NextTrades>) -> Html {
    let onclick = cx.task(async move |cx| {
        let Some(run) = cx.recipe() else { return Ok(String::new()) };
        let query = Json::of(&Marks { sample: Some(cx.calculation.is_invented) });
        let file = cx.engine.ask(request::ExportTrades { run, trades: Json::of(&*next), query }).await?;
        Ok(browser::save(&file.name, file.data))
    });
    html! { <Button {onclick}>{"Download for a desk"}</Button> }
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
