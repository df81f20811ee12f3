//! The long-only efficient frontier, with and without one series, and the user's own mix.

use super::Sheet;
use super::model::{Frontier, Mix, percent};
use super::returns::grid;
use crate::widgets::{Dot, Plot, block, card, field, group, key, muted, nothing, select, text};
use yew::prelude::*;

const TITLE: &str = "Efficient frontier";

impl Sheet<'_> {
    pub fn frontier(&self) -> Html {
        let (cx, holdable) = (self.cx, &self.measures.holdable);
        let Some(frontier) = &self.measures.frontier else {
            return card(TITLE, "", nothing(), muted(&self.measures.no_frontier));
        };
        let share = |(key, name): &(String, String)| {
            let choice = format!("statistics.mix.{key}");
            field(&format!("{name}, %"), "number", cx.choice(&choice), "", cx.choose(&choice))
        };
        let omit = select("With and without", holdable, &frontier.omitted, cx.choose("statistics.without"));
        let legend = key(&[
            ("swatch tone-1", "With it"),
            ("swatch tone-3", "Without it"),
            ("swatch tone-2", "Your mix"),
            ("swatch tone-4", "Best at your mix's volatility"),
            ("swatch tone-cash", "Each series alone"),
        ]);
        let body = group(vec![
            legend,
            block("tall", vec![plot(frontier, holdable).html()]),
            muted("Across: annualised standard deviation. Up: mean monthly return × 12."),
            text("h3", "", "Your mix"),
            block("fields", holdable.iter().map(share).collect()),
            muted("Shares are scaled to sum to 100%. With none given, they are equal."),
            mixes(frontier, holdable),
        ]);
        let note =
            format!("Long only, rebalanced monthly, over {} whole months. It is solved exactly.", frontier.months);
        card(TITLE, &note, group(vec![omit, self.export("CSV", "frontier")]), body)
    }
}

fn plot(frontier: &Frontier, holdable: &[(String, String)]) -> Plot {
    let place = |mix: &Mix| (mix.volatility, mix.gain);
    let dot = |mix: &Mix, class, name: &str, label: String| {
        let title = format!("{name}: {} a year at a volatility of {}", percent(mix.gain), percent(mix.volatility));
        Dot { at: place(mix), class, title, label }
    };
    let alone = frontier.assets.iter().zip(holdable).enumerate();
    let mut dots: Vec<Dot> =
        alone.map(|(at, (mix, name))| dot(mix, "dot tone-cash", &name.1, (at + 1).to_string())).collect();
    dots.extend(frontier.best.as_ref().map(|mix| dot(mix, "dot held tone-4", "The best mix", String::new())));
    dots.extend(frontier.own.as_ref().map(|mix| dot(mix, "dot held tone-2", "Your mix", String::new())));
    let lines = [("line tone-3", &frontier.without), ("line tone-1", &frontier.points)];
    Plot {
        label: "The efficient frontier. The table below has its marked mixes.".to_owned(),
        lines: lines.map(|(class, mixes)| (class, mixes.iter().map(place).collect())).to_vec(),
        dots,
        percent: true,
        ..Plot::default()
    }
}

fn mixes(frontier: &Frontier, holdable: &[(String, String)]) -> Html {
    let columns =
        [("Your mix", &frontier.own), ("Best, with it", &frontier.best), ("Best, without it", &frontier.best_without)];
    let row = |name: String, of: &dyn Fn(&Mix) -> f64| {
        let cell =
            |mix: &Option<Mix>| text("td", "number", &mix.as_ref().map_or("–".to_owned(), |mix| percent(of(mix))));
        (name, columns.iter().map(|column| cell(column.1)).collect())
    };
    let mut rows =
        vec![row("Return a year".to_owned(), &|mix| mix.gain), row("Volatility".to_owned(), &|mix| mix.volatility)];
    rows.extend(
        holdable.iter().enumerate().map(|(at, name)| row(format!("{}. {}", at + 1, name.1), &|mix| mix.weights[at])),
    );
    let table = grid("Mixes", "Mix", &columns.map(|column| column.0), rows);
    let none = columns.iter().any(|column| column.1.is_none()).then(|| muted("–: No such mix is as steady as yours."));
    group(vec![table, none.unwrap_or_default()])
}
