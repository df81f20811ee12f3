//! The figures of weights over time, for a run and for a snapshot.

use crate::format::{self, Unit, rough_share};
use crate::markets::{COLOURS, brief_delivery};
use crate::of_levels::span;
use crate::{Chart, Figure, FigureQuery, Guide, Markets, Series, Tone};
use rollbook::definition::{Definition, Holds, Weighting};
use rollbook::report::{CASH, Grouping, OTHERS, WeightsQuery};
use rollbook::words::month_name;
use rollbook::{Contract, Date, Error, counted, falling};

/// About how many shares a chart has at most, over all its bands and days.
const MOST_SHARES: usize = 40_000;
/// A market that holds at least this many contracts at once is a strip.
const SHORTEST_STRIP: u32 = 3;

/// A group's shares of the index, from the date at the place `first` on.
#[derive(Clone, Debug, PartialEq)]
pub struct Column {
    /// The market, contract, issuer or other group.
    pub id: String,
    /// The place of its first share among the dates.
    pub first: usize,
    /// One a date from there on.
    pub shares: Vec<f64>,
}

impl Column {
    fn band(&self, markets: &Markets, tone: Tone) -> Series {
        let start = self.shares.iter().position(|share| *share != 0.0).unwrap_or(0);
        let end = self.shares.iter().rposition(|share| *share != 0.0).map_or(0, |last| last + 1);
        let is_rest = [CASH, OTHERS].contains(&self.id.as_str());
        let series = Series::new(
            markets.holding(&self.id),
            if is_rest { Tone::Quiet } else { tone },
            self.shares[start..end].iter().copied(),
        );
        Series { first: self.first + start, pale: is_rest, ..series }
    }
}

/// The ids of the markets that hold a strip of delivery months.
pub(crate) fn strips(definition: &Definition) -> Vec<&str> {
    let Some(rules) = definition.futures() else { return Vec::new() };
    let is_strip = |holds: &Holds| matches!(holds, Holds::Nearest(nearest) if nearest.count >= SHORTEST_STRIP);
    let markets = rules.markets.iter().filter(|market| rules.holds(market).is_some_and(is_strip));
    markets.map(|market| market.id.as_str()).collect()
}

/// The weights that [`draw`] needs: by contract unless there would be too many, and then by market.
pub fn needed(definition: &Definition, query: &FigureQuery) -> WeightsQuery {
    let markets = Markets::of(definition).count();
    let is_crowded = markets == 0 || markets > COLOURS || (markets > 1 && !strips(definition).is_empty());
    let by = match (&query.market, query.by) {
        (Some(_), _) => Grouping::Contract,
        (None, Some(Grouping::Issuer)) => Grouping::Market,
        (None, Some(by)) => by,
        (None, None) if is_crowded => Grouping::Market,
        (None, None) => Grouping::Contract,
    };
    let is_endless = markets == 0 && query.market.is_none() && !matches!(by, Grouping::Rating | Grouping::Currency);
    WeightsQuery { by, market: query.market.clone(), top: is_endless.then_some(COLOURS) }
}

/// Bands of the `columns` that [`needed`] asks for.
pub fn draw(definition: &Definition, dates: &[Date], columns: &[Column], query: &FigureQuery) -> Result<Figure, Error> {
    let window = query.window(dates)?;
    let markets = Markets::of(definition);
    let by = needed(definition, query).by;
    let is_by_contract = by == Grouping::Contract && markets.count() > 0;
    let series = if is_by_contract { contracts(&markets, columns, query) } else { groups(&markets, columns, by) };
    let whole =
        Chart { dates: dates.to_vec(), series, unit: Unit::Share, stacked: true, day: query.day, ..Chart::default() };
    let mut chart = thinned(whole.within(window.period));

    let is_of_one = is_by_contract && (query.market.is_some() || markets.count() == 1);
    let has_sectors = columns.iter().any(|column| markets.sector(&column.id).is_some());
    let noun = match by {
        _ if is_by_contract && !is_of_one => "market",
        Grouping::Contract if is_by_contract => "contract",
        Grouping::Contract => "bond",
        Grouping::Currency => "currency",
        Grouping::Rating => "rating",
        Grouping::Sector => "sector",
        Grouping::Country => "country",
        _ if markets.count() == 0 => "issuer",
        _ => "market",
    };
    let title = if is_of_one {
        succession(&markets, columns, &chart, query)
    } else {
        let noun = if has_sectors { "sector" } else { noun };
        largest(&chart, noun, columns.iter().any(|column| column.id == OTHERS))
    };
    let what = if is_by_contract { "contract" } else { noun };
    let whose = query.market.as_ref().map(|market| format!(" of {}", markets.name(market))).unwrap_or_default();
    let reading = match (is_by_contract, is_of_one) {
        (true, true) => " Where two bands meet, one is rolled into the next.",
        (true, false) => " A market’s contracts are tints of its colour.",
        _ if has_sectors => " A sector’s markets are tints of its colour.",
        _ => "",
    };
    let subtitle = format!("Share of the index in each {what}{whose}, {}.{reading}", span(window.period));
    chart.short = is_of_one && strips(definition).is_empty();
    Ok(Figure::new(title, subtitle, chart))
}

/// A chart of so many shares that drawing it would hold a page up has only some of its days, with every month's last.
fn thinned(chart: Chart) -> Chart {
    let step = chart.series.iter().map(|series| series.values.len()).sum::<usize>().div_ceil(MOST_SHARES);
    if step <= 1 {
        return chart;
    }
    let ends_month =
        |place: usize| chart.dates.get(place + 1).is_none_or(|next| next.month() != chart.dates[place].month());
    let places = (0..chart.dates.len()).filter(|place| place.is_multiple_of(step) || ends_month(*place));
    chart.on(&places.collect::<Vec<_>>())
}

/// Markets in the definition's order and colours; other groups as they come. Cash and the rest are on top.
fn groups(markets: &Markets, columns: &[Column], by: Grouping) -> Vec<Series> {
    let mut columns: Vec<&Column> = columns.iter().collect();
    let order = |id: &str| (id == CASH, id == OTHERS, markets.sector(id).map(|(place, _)| place), markets.place(id));
    columns.sort_by_cached_key(|column| order(&column.id));
    let band = |(place, column): (usize, &Column)| {
        let Column { id, .. } = column;
        let tone = if markets.place(id).is_some() { markets.tone(id) } else { Tone::Series(place) };
        let opens = (by == Grouping::Market && ![CASH, OTHERS].contains(&id.as_str())).then(|| id.clone());
        let band = Series { opens, ..column.band(markets, tone) };
        let Some((_, sector)) = markets.sector(id) else { return band };
        Series { short_name: band.name.replace(' ', "\u{a0}"), group: sector.to_owned(), pale: place % 2 == 1, ..band }
    };
    columns.into_iter().enumerate().map(band).collect()
}

/// Each market's contracts in order of delivery, in its colour and a tint of it by turns.
fn contracts(markets: &Markets, columns: &[Column], query: &FigureQuery) -> Vec<Series> {
    let mut held: Vec<((String, Contract), &Column)> =
        columns.iter().filter_map(|column| Some((markets.contract(&column.id)?, column))).collect();
    held.sort_by_cached_key(|((market, contract), _)| (markets.place(market), market.clone(), contract.month));
    let is_among_others = markets.count() > 1 && query.market.is_none();
    let mut series = Vec::new();
    for of_market in held.chunk_by(|a, b| a.0.0 == b.0.0) {
        let is_yearly = of_market.windows(2).all(|pair| pair[0].0.1.month.number() == pair[1].0.1.month.number());
        for (turn, ((market, contract), column)) in of_market.iter().enumerate() {
            series.push(Series {
                short_name: brief_delivery(contract, is_yearly),
                group: if is_among_others { markets.name(market) } else { String::new() },
                opens: is_among_others.then(|| market.clone()),
                pale: turn % 2 == 1,
                ..column.band(markets, markets.tone(market))
            });
        }
    }
    let rest = columns.iter().filter(|column| markets.contract(&column.id).is_none());
    series.extend(rest.map(|column| column.band(markets, Tone::Quiet)));
    series
}

/// What one market's bands come to.
fn succession(markets: &Markets, columns: &[Column], chart: &Chart, query: &FigureQuery) -> String {
    let who = query.market.as_ref().map_or("It".to_owned(), |market| markets.name(market));
    let months: Vec<u32> =
        columns.iter().filter_map(|column| Some(markets.contract(&column.id)?.1.month.number())).collect();
    let contracts: Vec<&Series> = chart.series.iter().filter(|series| !series.short_name.is_empty()).collect();
    match contracts.as_slice() {
        [] => format!("{who} held no contract in this period"),
        [only] => format!("{who} held {} throughout", only.name),
        _ if months.iter().all(|month| *month == months[0]) => {
            format!("{who} holds one {} after another", month_name(months[0]))
        }
        all => format!("{who} passed through {}, each in its turn", counted(all.len(), "contract")),
    }
}

/// The group that is largest on the last day.
fn largest(chart: &Chart, noun: &str, has_rest: bool) -> String {
    let last = chart.dates.len() - 1;
    let mut shares = indexmap::IndexMap::<&str, f64>::new();
    for series in chart.series.iter().filter(|series| series.tone != Tone::Quiet) {
        let name = if series.group.is_empty() { &series.name } else { &series.group };
        *shares.entry(name).or_default() += series.at(last).unwrap_or(0.0);
    }
    shares.retain(|_, share| *share > 0.0);
    shares.sort_by_cached_key(|_, each| falling(*each));
    match Vec::from_iter(shares).as_slice() {
        [] => "Nothing is held but cash".to_owned(),
        // The largest may be among the rest.
        named if has_rest => {
            let whole = named.iter().map(|(_, share)| share).sum();
            format!("The {} that are named make up {} of the index", named.len(), rough_share(whole))
        }
        [(_, most), (_, next), ..] if most - next < 0.0005 => {
            format!("No {noun} weighs more than {}", rough_share(*most))
        }
        [(name, most), ..] => format!("{name} is the largest {noun}, at {}", rough_share(*most)),
    }
}

/// Each market's weight as a line, under the limits. `columns` are by market. It shows six months unless a start is given.
pub fn drift(
    definition: &Definition,
    dates: &[Date],
    columns: &[Column],
    query: &FigureQuery,
) -> Result<Figure, Error> {
    let last = query.window(dates)?.period.to;
    let period = FigureQuery { from: query.from.or(Some(last.add_months(-6))), ..query.clone() }.window(dates)?.period;
    let rules = definition.on(last);
    let limits = match rules.futures().map(|rules| &rules.weighting) {
        Some(Weighting::Constant(weighting)) => weighting.concentration.as_ref(),
        _ => None,
    };
    let guides = limits.iter().flat_map(|limits| [limits.largest, limits.others]);
    let guides = guides.map(|limit| Guide { value: limit.fraction().to_f64(), label: format!("{limit} limit") });
    let series = groups(&Markets::of(definition), columns, Grouping::Currency);
    let dashed = series.into_iter().map(|series| Series { pale: series.tone == Tone::Quiet, ..series });
    let whole = Chart {
        dates: dates.to_vec(),
        series: dashed.collect(),
        unit: Unit::Share,
        guides: guides.collect(),
        day: query.day,
        ..Chart::default()
    };
    let chart = whole.within(period);

    let peak = |series: &Series| series.values.iter().flatten().copied().fold(0.0, f64::max);
    let highest = chart.series.iter().filter(|series| !series.pale).max_by(|a, b| peak(a).total_cmp(&peak(b)));
    let mut title = highest.map_or("Nothing is held".to_owned(), |series| {
        format!("{} drifted as high as {}", series.name, Unit::Share.write(peak(series)))
    });
    if let Some((series, limit)) = highest.zip(chart.guides.first()) {
        title += &format!(", {} its limit", if peak(series) > limit.value { "past" } else { "under" });
    }
    if let Some(cash) = chart.series.iter().find(|series| series.pale).and_then(|cash| cash.at(chart.dates.len() - 1)) {
        title += &format!(", and {} is cash", rough_share(cash));
    }
    let bounds = limits
        .map(|limits| format!(" A reset may give one market {}, and any other {}.", limits.largest, limits.others));
    let bounds = bounds.unwrap_or_default();
    let subtitle = format!(
        "Each market’s share of the index to {}. Prices move the shares, and each month’s reset brings them back.{bounds}",
        format::day(period.to)
    );
    Ok(Figure::new(title, subtitle, chart))
}
