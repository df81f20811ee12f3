//! A period's return in parts.

use crate::views::prelude::*;
use rollbook::report::{
    AttributionQuery, AttributionRow, BarKind, DayReturn, Grouping, PeriodAttribution, WaterfallBar,
};

const OF_FUTURES: &[(Grouping, &str)] = &[(Grouping::Market, "Market"), (Grouping::Currency, "Currency")];
const OF_BONDS: &[(Grouping, &str)] = &[
    (Grouping::Market, "Issuer"),
    (Grouping::Sector, "Sector"),
    (Grouping::Country, "Country"),
    (Grouping::Rating, "Rating"),
    (Grouping::Currency, "Currency"),
];
/// How many contracts or bonds an opened step lists.
const MOST_WITHIN: usize = 40;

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
    let step = |bar: &WaterfallBar| {
        let row = found.rows.iter().find(|row| bar.kind == BarKind::Row && row.name == bar.name);
        (bar.name.clone(), bar.value, row.map(|row| row.holdings.clone()).unwrap_or_default())
    };
    let roll = found
        .roll
        .map(|roll| format!(" The roll's part, which is within the markets' figures, is {}.", format::points(roll)));
    html! {
        <>
            <Card title={format!("{} from {}", format::gain(found.period_return), format::period(found.period))} {tools}>
                <Parts steps={found.waterfall.iter().map(step).collect::<Vec<_>>()} total={(found.series.label(), found.period_return)} />
                <p class="muted">{"In percentage points."}{roll}</p>
                <p class="commentary">{&found.commentary}</p>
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

#[derive(PartialEq, Properties)]
pub struct PartsProps {
    /// Each step's name and size, with the holdings whose prices make it up.
    pub steps: Vec<(String, f64, Vec<AttributionRow>)>,
    pub total: (&'static str, f64),
}

/// A waterfall in percentage points, whose steps open into their holdings.
#[component]
pub fn Parts(PartsProps { steps, total }: &PartsProps) -> Html {
    let opened = use_state(String::new);
    let step = |name: Html, size: f64| (name, size, format::points(size));
    let within = |name: String, size: f64| step(html! { <span class="within">{name}</span> }, size);
    let mut shown = Vec::new();
    for (name, size, holdings) in steps {
        let (is_open, opened) = (*opened == *name && !holdings.is_empty(), opened.setter());
        let next = if is_open { String::new() } else { name.clone() };
        let opener = html! {
            <button class="link opener" aria-expanded={is_open.to_string()} onclick={move |_| opened.set(next.clone())}>{name}</button>
        };
        if is_open {
            let (own, rest) = holdings.split_at(MOST_WITHIN.min(holdings.len()));
            shown.push((opener, 0.0, String::new()));
            shown.extend(own.iter().map(|each| within(each.name.clone(), each.price)));
            shown.extend(
                (!rest.is_empty())
                    .then(|| within(counted(rest.len(), "other"), rest.iter().map(|each| each.price).sum())),
            );
        } else {
            shown.push(step(if holdings.is_empty() { name.into() } else { opener }, *size));
        }
    }
    html! { <Waterfall steps={shown} total={step(html! { <b>{total.0}</b> }, total.1)} /> }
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
