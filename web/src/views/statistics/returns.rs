//! The table of monthly and yearly returns, and the coloured cells that it shares with the correlations.

use super::Sheet;
use super::model::{PeriodReturn, Series};
use crate::format;
use crate::widgets::{card, group, select, tag, text};
use rollbook::Num;
use yew::prelude::*;

/// A table whose rows have headings, and do not sort.
pub fn grid(caption: &str, corner: &str, titles: &[&str], rows: Vec<(String, Vec<Html>)>) -> Html {
    let title = |title: &&str| html! { <th scope="col" class="number">{*title}</th> };
    let head = tag("tr", "", vec![text("th", "", corner), group(titles.iter().map(title).collect())]);
    let row =
        |(name, cells): (String, Vec<Html>)| tag("tr", "", vec![html! { <th scope="row">{name}</th> }, group(cells)]);
    let parts = group(vec![tag("thead", "", vec![head]), tag("tbody", "", rows.into_iter().map(row).collect())]);
    let caption = AttrValue::from(caption.to_owned());
    html! { <div class="scroll grid" tabindex="0" role="group" aria-label={&caption}><table aria-label={&caption}>{parts}</table></div> }
}

/// A cell coloured by `strength`, from -1 to 1.
pub fn heat(strength: f64, words: &str) -> Html {
    let class = format!(
        "number heat-{} {}",
        (4.0 * strength.abs().min(1.0)).round() as u32,
        if strength < 0.0 { "down" } else { "up" }
    );
    html! { <td {class}>{words}</td> }
}

/// The last `years` years of a series, a row each, the latest first.
pub fn by_month(series: &Series, years: usize) -> Html {
    let largest = |all: &[PeriodReturn]| all.iter().map(|each| each.change.abs()).fold(1e-9, f64::max);
    let cell = |each: &PeriodReturn, scale: f64| {
        let words = format::number(Num::from_f64(100.0 * each.change), 1) + if each.whole { "" } else { "*" };
        heat(each.change / scale, &words)
    };
    let (of_months, of_years) = (largest(&series.monthly), largest(&series.yearly));
    let row = |year: &PeriodReturn| {
        let month = |number: u32| {
            let found = series.monthly.iter().find(|month| month.period == format!("{}-{number:02}", year.period));
            found.map_or(text("td", "", ""), |month| cell(month, of_months))
        };
        (year.period.clone(), (1..=12).map(month).chain([cell(year, of_years)]).collect())
    };
    let titles: Vec<&str> = "Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec Year".split(' ').collect();
    grid("Monthly and yearly returns", "%", &titles, series.yearly.iter().rev().take(years).map(row).collect())
}

impl Sheet<'_> {
    pub fn returns(&self) -> Html {
        let (all, chosen) = (&self.measures.series, self.cx.choice("statistics.table"));
        let Some(series) = all.iter().find(|each| each.key == chosen).or(all.first()) else { return Html::default() };
        let choices: Vec<_> = all.iter().map(|each| (each.key.clone(), each.name.clone())).collect();
        let picker = select("Of", &choices, &series.key, self.cx.choose("statistics.table"));
        let tools = group(vec![picker, self.export("Months as CSV", "monthly"), self.export("Years as CSV", "yearly")]);
        let note = "In percent. A star marks a part of a month or year, which no other figure counts.";
        card("Monthly and yearly returns", note, tools, by_month(series, usize::MAX))
    }
}
