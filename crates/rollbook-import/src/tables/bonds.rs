//! The rows of bonds, their ratings and their events. Every problem of a row is reported, not only its first.

use super::{Record, TableRows, vocabulary};
use crate::cell::{Magnitude, date, is_gap};
use crate::diagnostics::Outcome;
use crate::words::{among, squashed};
use rollbook::data::{Bond, BondType, DayCount, Feature, Kind, Rating};
use rollbook::{Date, Num};

const A_RATING: &str = "a rating such as BBB-, Baa3, or NR for none";
/// Per 100. A long zero-coupon bond is callable far below par.
const CALL_PRICES: std::ops::RangeInclusive<f64> = 10.0..=300.0;

fn one_of<T>(words: &[(&str, T)]) -> String {
    format!("one of {}", words.iter().map(|word| word.0).collect::<Vec<_>>().join(", "))
}

/// A date of a bond's life, which may lie centuries ahead. A two-digit year is the first such after `issued`.
fn later_date(record: &mut Record, field: &str, issued: Option<Date>) -> Outcome<Option<Date>> {
    let cell = record.text(field);
    if is_gap(cell) || (field == "maturity" && is_perpetual(cell)) {
        return Ok(None);
    }
    let parsed = date::parse(cell);
    let Some(day) = parsed.and_then(|parsed| parsed.day(record.formats.order)) else {
        return record.date(field).map(Some);
    };
    let is_last_century = parsed.is_some_and(|parsed| parsed.short_year)
        && day.year() < 2000
        && issued.is_some_and(|issued| day < issued);
    Ok(Some(if is_last_century { day.add_months(1200) } else { day }))
}

fn is_perpetual(maturity: &str) -> bool {
    among("perp perpetual perpetuel perpetuo unbefristet", &squashed(maturity))
}

fn features(record: &mut Record) -> Outcome<Vec<Feature>> {
    let cell = record.text("features");
    let mut features = Vec::new();
    for word in cell.split([' ', '\u{a0}', ',', ';', '|']).filter(|word| !is_gap(word)) {
        let found = Feature::WORDS.iter().find(|(name, _)| squashed(name) == squashed(word));
        features.push(
            found
                .ok_or_else(|| {
                    record.wrong("features", &format!("words separated by spaces, each {}", one_of(Feature::WORDS)))
                })?
                .1,
        );
    }
    // In a fixed order, so that two rows with the same features are the same terms.
    Ok(Feature::WORDS.iter().map(|word| word.1).filter(|feature| features.contains(feature)).collect())
}

/// Vendors give a bond that cannot be called a price of 0.
fn call_price(record: &mut Record) -> Outcome<Option<Num>> {
    let price = record.number("call_price", Magnitude::Small)?.filter(|price| !price.is_zero());
    if price.is_some_and(|price| !CALL_PRICES.contains(&price.to_f64())) {
        return Err(record.wrong("call_price", "a price per 100 of face, such as 102.5"));
    }
    Ok(price)
}

pub fn bond(record: &mut Record) -> Outcome<Bond> {
    let id = record.name("id");
    let issuer = record.spaced("issuer");
    let currency = record
        .text("currency")
        .to_ascii_uppercase()
        .parse()
        .map_err(|_| record.wrong("currency", "a code such as USD"));
    let coupon = record.number("coupon", Magnitude::Small);
    let amount = record.required_number("amount", Magnitude::Whole);
    let issue_date = record.date("issue_date");
    let [maturity, first_coupon_date, call_date, float_date] =
        ["maturity", "first_coupon_date", "call_date", "float_date"]
            .map(|field| later_date(record, field, issue_date.ok()));
    let call_price = call_price(record);
    let day_count = record.word("day_count", vocabulary::day_count, &one_of(DayCount::WORDS));
    let kind = record.word("type", vocabulary::bond_type, &one_of(BondType::WORDS));
    let frequency = match record.text("frequency") {
        "0" if coupon.is_ok_and(|coupon| coupon.is_none_or(Num::is_zero)) => Ok(None),
        _ => record.word("frequency", vocabulary::frequency, "1, 2, 3, 4, 6 or 12 coupons a year"),
    };
    let rating_at_issue = record.word("rating_at_issue", vocabulary::rating, A_RATING);
    let features = features(record);

    let issue_date = issue_date?;
    let maturity = maturity?;
    let float_date = float_date?;
    let kind = match kind? {
        None | Some(BondType::Fixed) if is_perpetual(record.text("maturity")) => BondType::Perpetual,
        kind => kind.unwrap_or(BondType::Fixed),
    };
    match maturity {
        Some(day) if day <= issue_date => {
            return Err(record.wrong("maturity", &format!("a day after the issue date, {issue_date}")));
        }
        None if !matches!(kind, BondType::Perpetual | BondType::FixedToFloat) => {
            return Err(record.wrong("maturity", "a date, unless the type is perpetual"));
        }
        _ => {}
    }
    let first_coupon_date = first_coupon_date?.filter(|_| kind != BondType::Zero);
    if first_coupon_date.is_some_and(|first| first <= issue_date || maturity.is_some_and(|last| first > last)) {
        let expected = format!("a day after the issue date, {issue_date}, and not after the maturity");
        return Err(record.wrong("first_coupon_date", &expected));
    }
    let coupon = match coupon? {
        None if matches!(kind, BondType::Zero | BondType::Floating) => Num::ZERO,
        coupon => coupon.ok_or_else(|| record.wrong("coupon", "a rate in percent"))?,
    };
    let currency = currency?;
    let (usual_day_count, usual_frequency) = Bond::conventions(currency);
    Ok(Bond {
        id: id?.to_owned(),
        issuer: issuer?,
        currency,
        coupon,
        issue_date,
        maturity: maturity.filter(|_| kind != BondType::Perpetual),
        amount: amount?,
        frequency: frequency?.unwrap_or(usual_frequency),
        day_count: day_count?.unwrap_or(usual_day_count),
        kind,
        first_coupon_date,
        call_date: call_date?,
        call_price: call_price?,
        float_date,
        features: features?,
        rating_at_issue: rating_at_issue?.flatten(),
        name: record.prose("name"),
        sector: record.prose("sector"),
        country: record.prose("country"),
    })
}

pub fn rating(record: &mut Record, rows: &mut TableRows) -> Outcome {
    let day = record.date("date");
    let id = record.name("id");
    let agency =
        vocabulary::agency(record.text("agency")).ok_or_else(|| record.wrong("agency", "Moodys, S&P or Fitch"));
    let rating = vocabulary::rating(record.text("rating")).ok_or_else(|| record.wrong("rating", A_RATING));
    rows.push(record, "rating", Kind::Rating(agency?), id?, day?, rating?.map_or(0, Rating::score).into());
    Ok(())
}

pub fn event(record: &mut Record, rows: &mut TableRows) -> Outcome {
    let day = record.date("date");
    let id = record.name("id");
    let (kind, value) = match squashed(record.text("event")).as_str() {
        "amount" => (Kind::Amount, record.required_number("value", Magnitude::Whole)?),
        "coupon" | "stepup" => (Kind::Coupon, record.required_number("value", Magnitude::Small)?),
        "call" | "called" => (Kind::Call, record.required_number("value", Magnitude::Small)?),
        "default" | "defaulted" => (Kind::Default, Num::ZERO),
        _ => return Err(record.wrong("event", "amount, coupon, call or default")),
    };
    if kind == Kind::Coupon {
        rows.note_coupon(value, record.row.line);
    }
    rows.push(record, if kind == Kind::Default { "event" } else { "value" }, kind, id?, day?, value);
    Ok(())
}
