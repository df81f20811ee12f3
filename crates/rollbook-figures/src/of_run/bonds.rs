//! How a bond index chooses its bonds and weighs them.

use crate::format::{self, Unit, rough_share};
use crate::{Axis, Bar, Bars, Curve, Dot, Figure, Flow, Guide, Plot, Stream, Table, Tone};
use rollbook::data::Rating;
use rollbook::report::{BondVerdict, IssuerWeight, RatingChange, YEAR_DAYS};
use rollbook::words::month_and_year;
use rollbook::{Code, Date, Error, Notice, Num, Run, counted};

/// How many issuers of a cap's figure are named, and how many rebalancings are searched for a fallen bond.
const MOST_NAMED: usize = 8;
const MONTHS_SEARCHED: usize = 36;
/// How many months before a fall are shown, and how many after it are wished for.
const MONTHS_BEFORE: i32 = 30;
const MONTHS_AFTER: i32 = 9;
/// The score of BBB−, the lowest of investment grade.
const LOWEST_INVESTMENT_GRADE: u8 = 10;

/// A bond's composite rating from each day on which it changed, through `day`.
fn composites(verdict: &BondVerdict, day: Date) -> Vec<(Date, Rating)> {
    let known = verdict.ratings.iter().filter(|change| change.date <= day);
    let mut all: Vec<(Date, Rating)> = known.filter_map(|change| Some((change.date, change.composite?))).collect();
    all.dedup_by_key(|(_, rating)| *rating);
    all
}

/// The latest fall from above `best` to it or below: the day, and the ratings before and after.
fn fall(composites: &[(Date, Rating)], best: Rating) -> Option<(Date, Rating, Rating)> {
    let crossing = composites.windows(2).rfind(|pair| pair[0].1 < best && pair[1].1 >= best)?;
    Some((crossing[1].0, crossing[0].1, crossing[1].1))
}

/// A bond that lately fell into the index, or else any that it holds.
fn example(run: &Run, day: Date, best: Rating) -> Result<BondVerdict, Error> {
    let mut dates: Vec<Date> = run.rebalancings().into_iter().filter(|date| *date <= day).rev().collect();
    // One that fell some months ago shows both sides of its fall.
    dates.sort_by_cached_key(|date| *date > day.add_months(-MONTHS_AFTER));
    for date in dates.into_iter().take(MONTHS_SEARCHED) {
        for entered in run.rebalancing(date.max(run.dates()[0]))?.entered {
            let verdict = run.bond(&entered.id, Some(day))?;
            if fall(&composites(&verdict, day), best).is_some() {
                return Ok(verdict);
            }
        }
    }
    let held = run.rebalancing(day)?.constituents.into_iter().map(|bond| bond.id);
    let id = held.chain(run.bonds("", Some(day), 1)?.bonds.into_iter().map(|bond| bond.id)).next();
    run.bond(&id.unwrap_or_default(), Some(day))
}

pub fn rating(run: &Run, day: Date, bond: Option<&str>) -> Result<Figure, Error> {
    let not_bonds = || Notice::error(Code::NotApplicable, "Only a bond index has ratings.");
    let best = run.definition_on(day).bonds().ok_or_else(not_bonds)?.rating_now.best;
    let verdict = bond.map_or_else(|| example(run, day, best), |id| run.bond(id, Some(day)))?;
    let changes = composites(&verdict, day);
    let fallen = fall(&changes, best);
    let joins = verdict.membership.windows(2).filter(|pair| pair[0].weight.is_zero() && pair[1].weight.is_positive());
    let joined =
        joins.map(|pair| pair[1].date).rfind(|date| *date <= day && fallen.is_none_or(|(fell, ..)| *date >= fell));

    let year = |date: Date| 1970.0 + f64::from(date - Date::EPOCH) / YEAR_DAYS;
    let height = |rating: Rating| -f64::from(rating.score());
    let first = changes.first().map_or(day, |(date, _)| *date);
    let first = fallen.map_or(first, |(fell, ..)| first.max(fell.add_months(-MONTHS_BEFORE)));
    let ends = changes.iter().skip(1).map(|(date, _)| *date).chain([day]);
    let steps = changes
        .iter()
        .zip(ends)
        .flat_map(|((from, rating), to)| [*from, to].map(|date| (year(date.max(first)), height(*rating))));
    let steps: Vec<(f64, f64)> = steps.collect();
    let mut dots = Vec::new();
    if let Some((date, _, after)) = fallen {
        let label = vec![format!("Cut to {after}"), format::month(date.month())];
        dots.push(Dot {
            at: (year(date), height(after)),
            name: "The fall".to_owned(),
            label,
            tone: Tone::Loss,
            weight: 0.1,
        });
    }
    let scores =
        || changes.iter().map(|(_, rating)| rating.score()).chain([best.score().saturating_sub(2), best.score() + 1]);
    let (top, bottom) = (scores().min().unwrap_or(1), scores().max().unwrap_or(1));
    let scale: Vec<Rating> = (top..=bottom).filter_map(|score| Rating::from_score(score.into())).collect();
    let years = (first.year()..=day.year()).filter_map(|number| Date::new(number, 1, 1)).filter(|date| *date >= first);
    let line = if best.score() == LOWEST_INVESTMENT_GRADE + 1 { "Investment grade" } else { "Too high for the index" };
    let plot = Plot {
        across: Axis {
            ticks: years.map(|date| (year(date), date.year().to_string())).collect(),
            includes: vec![year(first), year(day)],
            ..Axis::default()
        },
        up: Axis {
            ticks: scale.iter().map(|rating| (height(*rating), rating.to_string())).collect(),
            includes: scale.iter().map(|rating| height(*rating)).collect(),
            ..Axis::default()
        },
        lines: vec![Curve { tone: Tone::Series(3), points: steps, ..Curve::default() }],
        dots,
        guides: vec![Guide { value: height(best) + 0.5, label: format!("↑ {line}") }],
    };

    let issuer = &verdict.bond.issuer;
    let standing = if verdict.bond.held { "is in the index" } else { "is not in the index" };
    let title = match (fallen, changes.last(), joined) {
        (Some((_, before, after)), _, Some(joined)) => {
            format!(
                "{issuer} fell from {before} to {after}, and joined the index in {}",
                month_and_year(joined.month())
            )
        }
        (Some((_, before, after)), ..) => format!("{issuer} fell from {before} to {after}, and {standing}"),
        (None, Some((_, now)), _) => format!("{issuer} is rated {now}, and {standing}"),
        (None, None, _) => format!("{issuer} has no rating, and {standing}"),
    };
    let subtitle = format!("The agencies’ average rating of {}, {}.", verdict.bond.id, verdict.bond.description);
    let row = |change: &RatingChange| {
        let composite = change.composite.map_or("NR".to_owned(), |rating| rating.to_string());
        [change.date.to_string(), change.agency.clone(), change.rating.clone(), composite]
    };
    let rows = verdict.ratings.iter().filter(|change| change.date <= day).map(row);
    Ok(Figure {
        table: Some(Table::new(&["Date", "Agency", "Rating", "Average"], rows)),
        ..Figure::new(title, subtitle, plot)
    })
}

/// The bonds that are left after each rule in turn. A rule that takes out none has no bar.
pub fn universe(run: &Run, day: Date) -> Result<Figure, Error> {
    let found = run.screening(day)?;
    let mut left = found.bonds;
    let mut rows = vec![Bar::new("All bonds", left as f64, Tone::Quiet)];
    for criterion in &found.criteria {
        let before = std::mem::replace(&mut left, criterion.bonds);
        if left < before {
            let bar = Bar::new(&criterion.title, left as f64, Tone::Series(0));
            rows.push(Bar { before: Some(before as f64), note: format!("{} out", before - left), ..bar });
        }
    }
    let title = format!("Of {}, the rules leave {left}", counted(found.bonds, "bond"));
    let date = format::day(found.date);
    let subtitle = format!("The bonds that are left after each rule in turn, at the rebalancing of {date}.");
    let headings = ["Rule".to_owned(), "Left".to_owned()];
    Ok(Figure::new(title, subtitle, Bars { rows, unit: Unit::Count, headings }))
}

/// The largest issuers before and after the cap, and the others, who take up what is cut.
pub fn cap(run: &Run, day: Date) -> Result<Figure, Error> {
    let found = run.rebalancing(day)?;
    let capped = found.issuers.iter().filter(|issuer| issuer.capped).count();
    let named = capped.clamp(3, MOST_NAMED).min(found.issuers.len());
    let stream = |name: String, tone: Tone, issuers: &[&IssuerWeight]| Stream {
        name,
        tone,
        before: issuers.iter().map(|issuer| issuer.uncapped_weight).sum::<Num>().to_f64(),
        after: issuers.iter().map(|issuer| issuer.weight).sum::<Num>().to_f64(),
        note: if issuers.iter().all(|issuer| issuer.capped) { "cap" } else { "" }.to_owned(),
    };
    let largest = found.issuers[..named].iter().enumerate();
    let mut streams: Vec<Stream> =
        largest.map(|(place, issuer)| stream(issuer.issuer.clone(), Tone::Series(place), &[issuer])).collect();
    let (at_cap, free): (Vec<&IssuerWeight>, _) = found.issuers[named..].iter().partition(|issuer| issuer.capped);
    streams.extend((!at_cap.is_empty()).then(|| stream(format!("{} more", at_cap.len()), Tone::Ink, &at_cap)));
    streams.extend((!free.is_empty()).then(|| stream(counted(free.len(), "other"), Tone::Quiet, &free)));

    let cut = found.issuers.iter().map(|issuer| (issuer.uncapped_weight - issuer.weight).to_f64().max(0.0)).sum();
    let cap = rough_share(found.cap.to_f64());
    let issuers = found.issuers.len();
    let title = match capped {
        _ if issuers == 0 => "No bond qualifies, so nothing is capped".to_owned(),
        _ if found.equal_weights => {
            format!(
                "A cap of {cap} cannot be met by {}, so each has {}",
                counted(issuers, "issuer"),
                rough_share(1.0 / issuers as f64)
            )
        }
        0 => format!("No issuer reaches the cap of {cap}"),
        _ => format!(
            "The cap holds {} to {cap}, and {} of the index goes to the others",
            counted(capped, "issuer"),
            rough_share(cut)
        ),
    };
    let subtitle = format!(
        "Each issuer’s share of market value, and its weight from the rebalancing of {}.",
        format::day(found.date)
    );
    let row = |issuer: &IssuerWeight| {
        [issuer.issuer.clone(), format::percent(issuer.uncapped_weight), format::percent(issuer.weight)]
    };
    let flow = Flow { headings: ["Market value".to_owned(), "Weight".to_owned()], streams };
    Ok(Figure {
        table: Some(Table::new(&["Issuer", "Market value", "Weight"], found.issuers.iter().map(row))),
        ..Figure::new(title, subtitle, flow)
    })
}
