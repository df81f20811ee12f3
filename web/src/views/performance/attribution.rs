//! A period's return in parts.

use super::waterfall::{Step, Steps};
use crate::views::prelude::*;
use rollbook::report::{AttributionQuery, BarKind, DayReturn, Grouping, PeriodAttribution, WaterfallBar};
use rollbook_figures::{Markets, of_levels::span};

const OF_FUTURES: &[(Grouping, &str)] = &[(Grouping::Market, "Market"), (Grouping::Currency, "Currency")];
const OF_BONDS: &[(Grouping, &str)] = &[
    (Grouping::Market, "Issuer"),
    (Grouping::Sector, "Sector"),
    (Grouping::Country, "Country"),
    (Grouping::Rating, "Rating"),
    (Grouping::Currency, "Currency"),
];

#[component]
pub fn Attribution() -> Html {
    let cx = use_page();
    let groupings = if cx.is_of_bonds() { OF_BONDS } else { OF_FUTURES };
    let (period, mut query) = (cx.window().map(|(_, window)| window.period), AttributionQuery::default());
    (query.from, query.to) = (period.map(|period| period.from), period.map(|period| period.to));
    query.by = cx.viewing().attribution_by;
    let answer = use_answer(&cx.engine, cx.recipe().map(|run| request::Attribution { run, query: Json::of(&query) }));
    let Some(found) = answer.value else { return html! { <Failure problems={answer.problems} /> } };
    let tools = Pick::new(groupings.iter().copied(), query.by)
        .segments("Parts by", cx.look(|viewing, by| viewing.attribution_by = by));
    let Some(markets) = cx.rules().map(|rules| Markets::of(&rules.typed)) else { return html! {} };
    let step = |bar: &WaterfallBar| {
        let row = found.rows.iter().find(|row| bar.kind == BarKind::Row && row.name == bar.name);
        let holdings = row.iter().flat_map(|row| &row.holdings);
        let within = holdings.map(|each| (markets.holding(&each.name), each.price)).collect();
        Step { within, is_rest: bar.kind == BarKind::Others, ..Step::new(markets.name(&bar.name), bar.value) }
    };
    html! {
        <>
            <Card>
                <div>{tools}</div>
                <Steps id="attribution" steps={found.waterfall.iter().map(step).collect::<Vec<_>>()} total={found.series.label()}
                    subject={format!("The return {}", span(found.period))} />
                <p class="commentary">{unbroken(&found.commentary)}</p>
            </Card>
            if !cx.is_embedded {
                <div class="pair">{days(&cx, "The best days", &found.best_days)}{days(&cx, "The worst days", &found.worst_days)}</div>
            }
            <div>
                <Fold title="Each month's parts">{months(&found)}</Fold>
                <Fold title="Every holding">{holdings(&cx, &found)}</Fold>
            </div>
        </>
    }
}

fn days(cx: &Context, title: &'static str, days: &[DayReturn]) -> Html {
    let row = |day: &DayReturn| {
        let explain = cx.on(Action::All(vec![Action::ChooseDay(Some(day.date)), Action::Open(View::Explain)]));
        vec![Cell::Link(day.date.to_string(), explain), Cell::Percent(Num::from_f64(day.day_return))]
    };
    html! { <Card {title}><Table caption={title} titles="Day|Return" rows={Rc::new(days.iter().map(row).collect::<Vec<_>>())} /></Card> }
}

fn points(share: f64) -> Cell {
    Cell::Number(Num::from_f64(100.0 * share), 2)
}

fn months(found: &PeriodAttribution) -> Html {
    let rows = found.months.iter().rev().map(|month| {
        let (parts, roll) = (month.parts.iter().copied().map(points), month.roll.map_or(Cell::Blank, points));
        [Cell::text(month.month), points(month.month_return)].into_iter().chain(parts).chain([roll]).collect()
    });
    let names: String = found.waterfall.iter().map(|bar| bar.name.replace('|', "¦") + "|").collect();
    html! {
        <Card note="Each month by itself, in percentage points.">
            <Table caption="Parts by month" titles={format!("Month|Return|{names}Of which roll")} rows={Rc::new(rows.collect::<Vec<Vec<_>>>())} />
        </Card>
    }
}

fn holdings(cx: &Context, found: &PeriodAttribution) -> Html {
    let all = found.rows.iter().flat_map(|group| group.holdings.iter().map(move |each| (&group.name, each)));
    let rows = all.map(|(group, each)| {
        let interest = if cx.is_of_bonds() { points(each.interest) } else { Cell::Blank };
        vec![
            Cell::text(&each.name),
            Cell::text(group),
            points(each.price),
            points(each.fx),
            interest,
            points(each.total),
        ]
    });
    html! {
        <Card note="In percentage points.">
            <Table caption="Parts by holding" titles="Held|Of|Price|FX|Interest|Total" rows={Rc::new(rows.collect::<Vec<_>>())}
                download={cx.file_name("attribution", "csv")} />
        </Card>
    }
}
