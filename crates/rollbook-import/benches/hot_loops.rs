//! Each hand-written loop against the library call that it stands in for: `cargo bench -p rollbook-import`.
//!
//! The two sides run in turn and the best time of each counts, so read the ratios and not the times.

#[path = "../src/text/scan.rs"]
mod scan;

use chrono::NaiveDate;
use rollbook::{Date, Num};
use rollbook_import::{Detail, Hints, read};
use rust_decimal::Decimal;
use std::fmt::{self, Write};
use std::hint::black_box;
use std::time::Instant;

const ROUNDS: usize = 15;

fn main() {
    let (long, wide) = (long_table(""), wide_table());
    println!("| work | by hand | otherwise | ratio |\n|---|---|---|---|");
    for (shape, text) in [("long", &long), ("wide", &wide)] {
        compare(&format!("splitting a {shape} table, against csv"), || split_by_hand(text), || split_by_csv(text));
    }

    let prices: Vec<&str> = long.lines().skip(1).filter_map(|row| row.rsplit(',').next()).collect();
    let by_hand = |price: &str| {
        scan::leading_decimal(price.as_bytes(), Some(b'.')).map(|((digits, scale), _)| Decimal::new(digits, scale))
    };
    compare(
        "parsing prices, against rust_decimal",
        || prices.iter().filter_map(|price| black_box(by_hand(price))).count(),
        || prices.iter().filter_map(|price| black_box(price.parse::<Decimal>().ok())).count(),
    );

    let levels: Vec<Num> = (1..=100_000).map(|count| Num::from(count) / Num::from(997)).collect();
    let decimals: Vec<Decimal> = (1..=100_000).map(|count| Decimal::from(count) / Decimal::from(997)).collect();
    compare(
        "writing levels, against rust_decimal",
        || written(&levels, Num::write_to),
        || written(&decimals, |level, text| write!(text, "{}", level.normalize())),
    );
    let dates: Vec<Date> = Date::FIRST.through(Date::LAST).collect();
    let naive = |date: Date| NaiveDate::from_epoch_days(date - Date::EPOCH).unwrap();
    compare(
        "writing dates, against chrono",
        || written(&dates, Date::write_to),
        || written(&dates, |date, text| write!(text, "{}", naive(date))),
    );

    // One more column, of text, sends a table down the general path.
    let general = long_table(",x");
    compare("loading a long table, against the general path", || load(&long), || load(&general));
}

/// Prints the best times of two ways to reach one count.
fn compare(work: &str, by_hand: impl Fn() -> usize, otherwise: impl Fn() -> usize) {
    assert_eq!(by_hand(), otherwise(), "{work}");
    let (mut ours, mut theirs) = (f64::MAX, f64::MAX);
    for _ in 0..ROUNDS {
        ours = ours.min(milliseconds(&by_hand));
        theirs = theirs.min(milliseconds(&otherwise));
    }
    println!("| {work} | {ours:.1} ms | {theirs:.1} ms | {:.1}× |", theirs / ours);
}

fn milliseconds(work: impl Fn() -> usize) -> f64 {
    let start = Instant::now();
    black_box(work());
    start.elapsed().as_secs_f64() * 1000.0
}

/// The length of all the values as text.
fn written<T: Copy>(values: &[T], write: impl Fn(T, &mut String) -> fmt::Result) -> usize {
    let mut text = String::new();
    values.iter().for_each(|value| write(*value, &mut text).unwrap());
    text.len()
}

fn days() -> impl Iterator<Item = Date> {
    (Date::EPOCH + 18_262).through(Date::LAST).filter(|day| day.weekday() < 5).take(1000)
}

fn price(day: Date, bond: i32) -> String {
    let thousandths = 85_000 + (day - Date::EPOCH) * (bond + 7919) % 20_000;
    format!("{}.{:03}", thousandths / 1000, thousandths % 1000)
}

/// A million prices, one to a row. Each row ends in `suffix`.
fn long_table(suffix: &str) -> String {
    let rows =
        days().flat_map(|day| (0..1000).map(move |bond| format!("{day},B{bond:05},{}{suffix}\n", price(day, bond))));
    format!("date,contract,price{suffix}\n") + &rows.collect::<String>()
}

/// A million prices, a thousand to a row.
fn wide_table() -> String {
    days().map(|day| (0..1000).fold(day.to_string(), |row, bond| row + "," + &price(day, bond)) + "\n").collect()
}

/// The bytes in all cells.
fn split_by_hand(text: &str) -> usize {
    let (mut start, mut cells, mut total) = (0, Vec::new(), 0);
    while start < text.len() {
        start = scan::split_unquoted(text.as_bytes(), start, black_box(b','), usize::MAX, &mut cells).unwrap() + 1;
        total += cells.iter().map(|(start, end)| text[*start..*end].len()).sum::<usize>();
    }
    total
}

fn split_by_csv(text: &str) -> usize {
    let mut reader = csv::ReaderBuilder::new().has_headers(false).flexible(true).from_reader(text.as_bytes());
    let (mut record, mut total) = (csv::StringRecord::new(), 0);
    while reader.read_record(&mut record).unwrap() {
        total += record.iter().map(str::len).sum::<usize>();
    }
    total
}

fn load(text: &str) -> usize {
    read([("prices.csv", text, Hints::default())], Detail::Load).files[0].rows_read as usize
}
