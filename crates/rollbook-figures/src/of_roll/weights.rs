//! How the weights move through a roll or rebalancing.

use super::{Held, Sides, day_of};
use crate::format::{self, Unit, rough_share};
use crate::markets::delivery;
use crate::{Bar, Bars, Chart, Figure, FigureQuery, Markets, Series, Table, Tone};
use rollbook::definition::Definition;
use rollbook::report::{Line, RollDay, RollStory};
use rollbook::{Error, Num, counted, falling};

/// How many trades of a rebalancing are drawn, and how many weights of a day are spelt out.
const MOST_BARS: usize = 12;

/// The weights through `story`; for a rebalancing, the largest trades.
pub fn weights(definition: &Definition, story: &RollStory, query: &FigureQuery) -> Result<Figure, Error> {
    let held = |day: &RollDay| {
        let shares = day.lines.iter().map(|line| (line.contract.clone(), line.weight.map_or(0.0, Num::to_f64)));
        (day.date, shares.collect())
    };
    let days: Vec<Held> = story.days.iter().map(held).collect();
    weights_over(definition, story, &days, Sides::of(story).days_in(story), query)
}

/// The same over `days`, which may reach beyond the story, and of which so many are `moving`.
pub(crate) fn weights_over(
    definition: &Definition,
    story: &RollStory,
    days: &[Held],
    moving: usize,
    query: &FigureQuery,
) -> Result<Figure, Error> {
    let markets = Markets::of(definition);
    let day = day_of(story, query)?;
    let sides = Sides::of(story);
    if sides.0.is_empty() || day.markets.is_empty() || days.len() < 2 {
        return Ok(trades(&markets, day));
    }
    let [sold, bought] = [sides.side(0), sides.side(1)];
    let band = |side: &[&str], several: &str, tone: Tone| {
        let share = |(_, held): &Held| {
            held.iter().filter(|(contract, _)| side.contains(&contract.as_str())).map(|(_, share)| share).sum()
        };
        let only = side.first().filter(|_| side.len() == 1);
        let name = only.map_or(several.to_owned(), |only| markets.holding(only));
        let short =
            only.and_then(|only| markets.contract(only)).map_or(name.clone(), |(_, contract)| delivery(&contract));
        Series { short_name: short.replace(' ', "\u{a0}"), ..Series::new(name, tone, days.iter().map(share)) }
    };
    let series = vec![band(&sold, "Being sold", Tone::Loss), band(&bought, "Being bought", Tone::Gain)];
    let largest = series[0].values.iter().flatten().copied().fold(0.0, f64::max);
    let left = series[0].values.last().copied().flatten().unwrap_or(0.0);
    let over = format!("Over {}", counted(moving, "day"));
    let title = match sold.as_slice() {
        [_] => format!("{over}, {} gives way to {}", series[0].name, series[1].short_name),
        _ => format!("{over}, {} of the index moves into later contracts", rough_share(largest - left)),
    };
    let dates = days.iter().map(|(date, _)| *date).collect();
    let chart = Chart {
        dates,
        series,
        unit: Unit::Share,
        stacked: true,
        short: true,
        day: query.day.map(|_| day.date),
        ..Chart::default()
    };
    let subtitle = format!("Share of the index in what is sold and in what is bought, in {}.", story.period.to.year());
    let row = |line: &Line| [markets.holding(&line.contract), format::percent(line.weight.unwrap_or(Num::ZERO))];
    let on_day = Table::new(&["Contract", &format!("Weight on {}", day.date)], day.lines.iter().map(row));
    let moved = day.lines.iter().filter(|line| sold.iter().chain(&bought).any(|side| *side == line.contract));
    let weights: Vec<String> = moved.map(|line| row(line).join(" ")).collect();
    let is_told = query.day.is_some() && (1..=MOST_BARS).contains(&weights.len());
    let notes = Vec::from_iter(is_told.then(|| format!("On {}: {}.", format::day(day.date), weights.join(", "))));
    Ok(Figure { notes, table: query.day.map(|_| on_day), ..Figure::new(title, subtitle, chart) })
}

/// The holdings whose weight a day's trades change most.
fn trades(markets: &Markets, day: &RollDay) -> Figure {
    let size = |line: &Line| line.trade.abs().to_f64() / line.lots.to_f64().max((line.lots - line.trade).to_f64());
    let mut traded: Vec<&Line> = day.lines.iter().filter(|line| !line.trade.is_zero()).collect();
    traded.sort_by_cached_key(|each| falling(size(each)));
    let enters = |line: &Line| line.trade == line.lots;
    let bar = |line: &&Line| {
        let note = match line.trade.is_positive() {
            true if enters(line) => "enters",
            true => "bought",
            false if line.lots.is_zero() => "leaves",
            false => "sold",
        };
        let weight = line.weight.map_or(0.0, Num::to_f64);
        Bar {
            note: note.to_owned(),
            ..Bar::new(markets.holding(&line.contract), weight, Tone::of_change(line.trade.to_f64()))
        }
    };
    let entering = traded.iter().filter(|line| enters(line)).count();
    let leaving = traded.iter().filter(|line| line.lots.is_zero()).count();
    let title = match (entering, leaving) {
        _ if traded.is_empty() => "Nothing is traded".to_owned(),
        (0, 0) => "The holdings stay, and their weights are set anew".to_owned(),
        (_, 0) => format!("It takes in {}, and lets none go", counted(entering, "holding")),
        (0, _) => format!("It lets {} go, and takes none in", counted(leaving, "holding")),
        _ => format!("It takes in {}, and lets {leaving} go", counted(entering, "holding")),
    };
    let headings = ["Holding".to_owned(), "Weight".to_owned()];
    let bars = Bars { rows: traded.iter().take(MOST_BARS).map(bar).collect(), unit: Unit::Share, headings };
    Figure::new(title, format!("What changes most, and its weight after the close of {}.", format::day(day.date)), bars)
}
