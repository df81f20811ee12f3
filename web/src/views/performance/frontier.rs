//! The long-only efficient frontier, with and without one series, and the user's own mix.

use super::chooser::edit_terms;
use super::exhibits::{or_dash, percent};
use super::measure::{Measured, SHARE};
use super::series::Series;
use super::statistics::download;
use crate::views::prelude::*;
use rollbook_analysis::export::StatisticsTable;
use rollbook_analysis::statistics::{Frontier, Mix};

const TITLE: &str = "Efficient frontier";
const KEY: [(&str, &str); 5] = [
    ("tone-1", "With it"),
    ("tone-3", "Without it"),
    ("tone-2", "Your mix"),
    ("tone-4", "Best at your mix's volatility"),
    ("tone-cash", "Each series alone"),
];

pub fn frontier(cx: &Context, measured: &Rc<Measured>) -> Html {
    let held = measured.held();
    let (found, typed) = (measured.statistics.frontier.as_ref(), |series: &Series| {
        cx.own().series.get(&series.key).cloned().unwrap_or_default().share
    });
    let is_wrong = held.iter().any(|series| typed(series).read(SHARE).is_err());
    // While a share is wrong there is no frontier, and its field must stay.
    if found.is_none() && (held.len() < 2 || !(is_wrong || measured.has_wrong_share)) {
        let reason = measured.statistics.reasons.frontier.clone().filter(|_| held.len() > 1);
        let usual = "It takes two series that can be held. Add another index, or a file of levels.";
        return html! { <Card title={TITLE} note={reason.unwrap_or(usual.to_owned())} /> };
    }
    let found = found.filter(|_| !is_wrong);
    let share = |series: &&Series| {
        html! {
            <NumberField key={String::from(series.key.clone())} label={format!("{}, %", series.name)} expected={SHARE} value={typed(series)}
                on={edit_terms(cx, &series.key, |terms, share| terms.share = share)} />
        }
    };
    let omitted =
        held.iter().find(|series| Some(&series.key) == cx.viewing().picks.omitted.as_ref()).unwrap_or(&held[0]);
    let tools = html! {
        <>
            {Pick::new(held.iter().map(|series| (series.key.clone(), &series.name)), omitted.key.clone())
                .select("With and without", cx.look(|viewing, key| viewing.picks.omitted = Some(key)))}
            {found.map(|_| download(cx, measured, "CSV", Some(StatisticsTable::Frontier)))}
        </>
    };
    let note = found.map(|found| {
        format!("Long only, rebalanced monthly, over {} whole months. It is solved exactly.", found.months)
    });
    html! {
        <Card title={TITLE} {tools} note={note.unwrap_or_default()}>
            <h4>{"Your mix"}</h4>
            <div class="fields">{for held.iter().map(share)}</div>
            <p class="muted">{"Shares are scaled to sum to 100%. With none given, they are equal."}</p>
            if let Some(found) = found {
                <Key entries={KEY.to_vec()} />
                <div class="tall">{plot(found)}</div>
                <p class="muted">{"Across: annualised standard deviation. Up: mean monthly return × 12."}</p>
                {mixes(found)}
            }
        </Card>
    }
}

fn plot(frontier: &Frontier) -> Html {
    let place = |mix: &Mix| (mix.volatility, mix.mean_return);
    let dot = |mix: &Mix, class, name: &str, label: String| {
        let title =
            format!("{name}: {} a year at a volatility of {}", percent(mix.mean_return), percent(mix.volatility));
        Dot { at: place(mix), class, title, label }
    };
    let alone = (1..)
        .zip(&frontier.assets)
        .map(|(number, (name, mix)): (u32, _)| dot(mix, "dot tone-cash", name, number.to_string()));
    let best = frontier.best.iter().map(|mix| dot(mix, "dot held tone-4", "The best mix", String::new()));
    let own = frontier.mix.iter().map(|mix| dot(mix, "dot held tone-2", "Your mix", String::new()));
    let lines = vec![
        ("line tone-3", frontier.without.iter().flat_map(|without| &without.points).map(place).collect()),
        ("line tone-1", frontier.points.iter().map(place).collect()),
    ];
    html! {
        <Plot label="The efficient frontier. The table below has its marked mixes." {lines} percent=true
            dots={alone.chain(best).chain(own).collect::<Vec<_>>()} />
    }
}

fn mixes(frontier: &Frontier) -> Html {
    let columns = [
        frontier.mix.as_ref(),
        frontier.best.as_ref(),
        frontier.without.as_ref().and_then(|without| without.best.as_ref()),
    ];
    let row = |name: String, of: &dyn Fn(&Mix) -> f64| {
        (name, columns.map(|mix| or_dash(mix.map(|mix| percent(of(mix))))).to_vec())
    };
    let mut rows = vec![
        row("Return a year".to_owned(), &|mix| mix.mean_return),
        row("Volatility".to_owned(), &|mix| mix.volatility),
    ];
    rows.extend((1..).zip(frontier.assets.keys()).map(|(number, name): (u32, _)| {
        row(format!("{number}. {name}"), &|mix| mix.weights.get(name).copied().unwrap_or(0.0))
    }));
    html! {
        <>
            <Grid caption="Mixes" titles={["Mix", "Your mix", "Best, with it", "Best, without it"].map(String::from).to_vec()} {rows} />
            if columns.contains(&None) {
                <p class="card-note">{"–: No such mix is as steady as yours."}</p>
            }
        </>
    }
}
