//! What is held on the chosen day.

use crate::views::prelude::*;
use rollbook::report::Holding;
use rollbook_protocol::DayQuery;

/// The field and buttons that choose a day of the run.
#[component]
pub fn DayPicker() -> Html {
    let cx = use_page();
    let Some((run, day)) = cx.run().zip(cx.day()) else { return html! {} };
    let step = |by: isize| {
        Some(cx.on(Action::ChooseDay(Some(*run.summary.dates.get(run.place(day).checked_add_signed(by)?)?))))
    };
    html! {
        <>
            // The day as typed, since moving it to one with a level would change the field under the user's fingers.
            <DateField label="Day" value={cx.viewing().day.unwrap_or(day)} on={cx.with(Action::ChooseDay)} />
            <Steppers noun="day" previous={step(-1)} next={step(1)} />
        </>
    }
}

#[hook]
pub fn use_holdings(cx: &Context, day: Option<Date>) -> Answer<Vec<Holding>> {
    let request =
        cx.recipe().zip(day).map(|(run, date)| request::Holdings { run, query: Json::of(&DayQuery { date }) });
    use_answer(&cx.engine, request)
}

#[component]
pub fn Holdings() -> Html {
    let cx = use_page();
    let holdings = use_holdings(&cx, cx.day());
    let Some((run, day)) = cx.run().zip(cx.day()) else { return html! {} };
    let names = if cx.is_of_bonds() { "Bond|Issuer" } else { "Contract|Market" };
    let note = format!(
        "After the close, for a holding worth the {} level. Click a chart to choose the day.",
        run.summary.headline.label().to_lowercase()
    );
    html! {
        <Card title={format!("Holdings on {day}")} {note} tools={html! { <DayPicker /> }}>
            <Failure problems={holdings.problems} />
            if let Some(holdings) = holdings.value {
                <Table caption="Holdings" titles={format!("{names}|Weight|Quantity|Unit|Price|Accrued|Currency|Price of")}
                    rows={Rc::new(holdings.iter().map(row).collect::<Vec<_>>())}
                    download={cx.file_name(&format!("holdings {day}"), "csv")} />
            }
        </Card>
    }
}

fn row(holding: &Holding) -> Vec<Cell> {
    let priced = match &holding.source {
        Some(source) if holding.carried => Cell::badge(format!("Carried from {}", source.date), "warn"),
        Some(source) => Cell::text(source.date),
        None => Cell::Blank,
    };
    vec![
        Cell::text(&holding.contract),
        Cell::text(&holding.market),
        Cell::Bar(holding.weight),
        Cell::Number(holding.quantity, 6),
        Cell::text(&holding.unit),
        Cell::Number(holding.price, if holding.accrued.is_some() { 3 } else { 2 }),
        Cell::maybe(holding.accrued, 4),
        Cell::text(holding.currency),
        priced,
    ]
}
