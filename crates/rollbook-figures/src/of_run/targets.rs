//! A year's target weights, and the limits that shaped them.

use super::no_review;
use crate::format::{self, Unit, rough_share};
use crate::{Bar, Bars, Figure, Flow, Markets, Stream};
use rollbook::report::{Bound, MarketTarget, TargetReview};
use rollbook::words::month_and_year;
use rollbook::{Date, Error, Run, counted, falling};

pub fn draw(run: &Run, day: Date, year: Option<i32>) -> Result<Figure, Error> {
    let reviews = run.reviews().targets;
    let review = match year {
        Some(year) => reviews.iter().rfind(|review| review.month.year() == year),
        None => reviews.iter().rfind(|review| review.month <= day.month()).or(reviews.first()),
    };
    let years = reviews.iter().map(|review| review.month.year());
    let review = review.ok_or_else(|| no_review(year.unwrap_or(day.year()), years))?;
    let markets = Markets::of(run.definition());
    let is_limited = review.markets.iter().any(|market| market.bound.is_some()) || review.window.is_some();
    let has_shares = review.markets.iter().all(|market| market.raw_share.is_some());
    Ok(if is_limited && has_shares { limited(review, &markets) } else { plain(review, &markets) })
}

fn bound(market: &MarketTarget) -> &'static str {
    match market.bound {
        None => "",
        Some(Bound::Floor) => "floor",
        Some(Bound::GroupCap) => "sector cap",
        Some(Bound::Cap) => "cap",
    }
}

fn limited(review: &TargetReview, markets: &Markets) -> Figure {
    let stream = |market: &MarketTarget| Stream {
        name: markets.name(&market.market),
        tone: markets.tone(&market.market),
        before: market.raw_share.unwrap_or(market.target).to_f64(),
        after: market.target.to_f64(),
        note: bound(market).to_owned(),
    };
    let streams: Vec<Stream> = review.markets.iter().map(stream).collect();
    let shift = |stream: &Stream| (stream.after - stream.before).abs();
    let most_held =
        streams.iter().filter(|stream| !stream.note.is_empty()).max_by(|a, b| shift(a).total_cmp(&shift(b)));
    let (heading, of) = if review.window.is_some() { ("Value traded", " of trading") } else { ("Before limits", "") };
    let title = match most_held {
        Some(Stream { name, before, after, note, .. }) => {
            let verb = if after < before { "takes" } else { "lifts" };
            format!(
                "The {note} {verb} {name} from {}{of} to {} of the index",
                rough_share(*before),
                rough_share(*after)
            )
        }
        None => "No limit binds, so each target is the market’s share of trading".to_owned(),
    };
    let source = match review.window {
        Some(window) => format!(
            "Share of the value traded from {} to {}",
            format::month(window.from.month()),
            format::month(window.to.month())
        ),
        None => "Each market’s weight before any limit".to_owned(),
    };
    let subtitle = format!("{source}, and the target that it became in {}.", month_and_year(review.month));
    Figure::new(title, subtitle, Flow { headings: [heading.to_owned(), "Target".to_owned()], streams })
}

fn plain(review: &TargetReview, markets: &Markets) -> Figure {
    let bar = |market: &MarketTarget| Bar {
        note: bound(market).to_owned(),
        ..Bar::new(markets.name(&market.market), market.target.to_f64(), markets.tone(&market.market))
    };
    let mut rows: Vec<Bar> = review.markets.iter().map(bar).collect();
    rows.sort_by_cached_key(|each| falling(each.value));
    let title = match rows.as_slice() {
        [] => "No market has a target".to_owned(),
        [only] => format!("{} is the whole index", only.name),
        [first, .., last] if first.value - last.value < 1e-6 => {
            format!("Each of {} has a target of {}", counted(rows.len(), "market"), Unit::Share.write(first.value))
        }
        [first, ..] => format!("{} has the largest target, {}", first.name, rough_share(first.value)),
    };
    let bars = Bars { rows, unit: Unit::Share, headings: ["Market".to_owned(), "Target".to_owned()] };
    Figure::new(title, format!("Target weights from {}.", month_and_year(review.month)), bars)
}
