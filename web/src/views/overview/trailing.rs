//! Trailing returns on the chosen day.

use crate::views::prelude::*;
use rollbook::report::SeriesName;
use rollbook_analysis::performance::TrailingReturns;
use rollbook_protocol::PerformanceQuery;

/// A row for each series. `is_long` says that they have more than a year since their start.
pub fn trailing_grid<'a>(series: impl Iterator<Item = (&'a str, &'a TrailingReturns)>, is_long: bool) -> Html {
    let row = |(name, own): (&str, &TrailingReturns)| {
        let TrailingReturns {
            day,
            month_to_date,
            year_to_date,
            three_months,
            one_year,
            three_years,
            five_years,
            since_start,
            ..
        } = *own;
        grid_row(
            name,
            [day, month_to_date, three_months, year_to_date, one_year, three_years, five_years, Some(since_start)]
                .map(format::gain),
        )
    };
    let since = if is_long { "Since start*" } else { "Since start" };
    html! {
        <>
            <Grid caption="Trailing returns" rows={series.map(row).collect::<Vec<_>>()}
                titles={titles(&format!("Series|Day|Month to date|3 months|Year to date|1 year|3 years*|5 years*|{since}"))} />
            <p class="card-note">{"* A year, compounded. A dash would start before the first level."}</p>
        </>
    }
}

#[component]
pub fn Trailing() -> Html {
    let cx = use_page();
    let query = Json::of(&PerformanceQuery { date: cx.day(), overlay: cx.calculation.inputs.overlay.read() });
    let answer = use_answer(&cx.engine, cx.recipe().map(|run| request::Performance { run, query }));
    let Some(found) = answer.value else { return html! { <Failure problems={answer.problems} /> } };
    let all = [
        (SeriesName::TotalReturn, &found.total_return),
        (SeriesName::ExcessReturn, &found.excess_return),
        (SeriesName::PriceReturn, &found.price_return),
        (SeriesName::Spot, &found.spot),
    ];
    let series = all.into_iter().filter_map(|(name, returns)| Some((name.label(), returns.as_ref()?)));
    let series = found.overlay.iter().map(|returns| (Context::OVERLAID, returns)).chain(series);
    html! { <Card title={format!("Returns to {}", found.date)}>{trailing_grid(series, found.since_start_annualized)}</Card> }
}
