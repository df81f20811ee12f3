//! Spoil one name, unit or value in any table: the levels are unchanged, or an error points at that line.
//! `docs/guards.md` lists the slips that this does not hold for.

use crate::support::bonds::{Bond, angel, bond_files};
use crate::support::files::{
    File, HUBS, ROOTS, decembers, fx, loads, prices, prices_and_volumes, strips, table, weekdays,
};
use crate::support::{Setup, for_any};
use proptest::prelude::*;
use proptest::sample::Index;
use rollbook::{Notice, Num, Severity};
use std::cell::Cell;

#[derive(Clone, Copy, Debug)]
enum Slip {
    /// Two letters swapped, or one dropped, doubled or changed.
    Typo,
    /// One of these powers of ten.
    Times(&'static [i32]),
}
use Slip::{Times, Typo};

const DECIMAL_MARK: Slip = Times(&[1, -1, 2, -2]);
const THOUSANDS: Slip = Times(&[3, -3]);
const PERCENT: Slip = Times(&[2, -2]);

impl Slip {
    fn spoil(self, cell: &str, how: Index, at: Index) -> String {
        if let Times(powers) = self {
            return format!("{cell}e{}", how.get(powers))
                .parse::<Num>()
                .map_or(cell.to_owned(), |value| value.to_string());
        }
        let mut letters: Vec<char> = cell.chars().collect();
        let word = letters.iter().take_while(|letter| letter.is_ascii_alphabetic()).count().max(2);
        let at = at.index(word - 1);
        match how.index(4) {
            0 => letters.swap(at, at + 1),
            1 => drop(letters.remove(at)),
            2 => letters.insert(at, letters[at]),
            _ => letters[at] = 'X',
        }
        letters.into_iter().collect()
    }
}

/// Checks the property on `cases` slips in each of these columns of the file `name`.
fn holds(setup: &Setup, name: &str, columns: &[(&str, Slip)], cases: u32) {
    let (sound, place) = (setup.run(), setup.files.iter().position(|file| file.name == name).unwrap());
    let told = |notices: &[Notice], line: usize| {
        let is_there = |notice: &&Notice| (notice.file.as_deref(), notice.line) == (Some(name), Some(line as u32));
        notices.iter().filter(is_there).any(|notice| notice.severity == Severity::Error)
    };
    let (file, mattered) = (&setup.files[place], Cell::new(0));
    for &(header, slip) in columns {
        let column = file.header().split(',').position(|own| own == header).unwrap();
        let filled: Vec<usize> =
            file.rows().enumerate().filter(|(_, row)| !row[column].is_empty()).map(|(at, _)| at).collect();
        for_any(cases, any::<(Index, Index, Index)>().no_shrink(), |(row, how, at)| {
            let (row, mut spoilt) = (*row.get(&filled), setup.clone());
            let mut rows: Vec<Vec<String>> =
                file.rows().map(|row| row.into_iter().map(String::from).collect()).collect();
            rows[row][column] = slip.spoil(&rows[row][column], how, at);
            spoilt.files[place] = table(name, file.header(), rows.iter().map(|cells| cells.join(",")));
            let notices = match spoilt.calculate() {
                Ok(run) if run.levels() == sound.levels() => return,
                Ok(_) => Vec::new(),
                Err(failure) => failure.problems,
            };
            mattered.set(mattered.get() + 1);
            assert!(told(&notices, row + 2), "{name}, line {}, {:?}: {notices:#?}", row + 2, rows[row]);
        });
    }
    assert!(mattered.get() > 0, "no slip in {name} had any effect, so nothing was tested");
}

/// A price near `usual` that differs by day and by name.
fn moving(usual: f64, name: &str, day: &str) -> String {
    let mixed = name.bytes().chain(day.bytes()).fold(7_u32, |sum, byte| sum.wrapping_mul(31).wrapping_add(byte.into()));
    format!("{:.4}", usual * (1.0 + f64::from(mixed.wrapping_mul(2_654_435_761) >> 24) / 10_000.0))
}

fn daily(name: &str, header: &str, (from, to): (&str, &str), series: &[(&str, f64)]) -> File {
    let rows = weekdays(from, to)
        .into_iter()
        .flat_map(|day| series.iter().map(move |(name, usual)| format!("{day},{name},{}", moving(*usual, name, &day))));
    table(name, header, rows)
}

fn priced(days: (&str, &str), contracts: &[String]) -> File {
    let series: Vec<_> = contracts.iter().map(|name| (name.as_str(), 40.0)).collect();
    daily("prices.csv", "date,contract,price", days, &series)
}

const MARKETS: [&str; 4] = ["EUA", "UKA", "CCA", "RGGI"];
const PAIRS: [(&str, f64); 2] = [("EURUSD", 1.1), ("GBPUSD", 1.3)];

fn weights(year: i32, rows: &[(&str, f64)]) -> File {
    table(
        "weights.csv",
        "year,constituent,percent",
        rows.iter().map(|(name, percent)| format!("{year},{name},{percent}")),
    )
}

fn global() -> Setup {
    let days = ("2022-09-07", "2022-09-20");
    let files = [
        priced(days, &decembers(&MARKETS, &[2022, 2023])),
        daily("fx.csv", "date,pair,rate", days, &PAIRS),
        daily("rates.csv", "date,series,percent", days, &[("TBILL", 3.0)]),
        weights(2022, &[("EUA", 50.0), ("UKA", 12.0), ("CCA", 31.0), ("RGGI", 7.0)]),
        table("disruptions.csv", "date,market", ["2022-09-13,RGGI"]),
    ];
    Setup::new("ice-global-carbon", files).start(days.0).end(days.1)
}

#[test]
fn prices_fx_and_rates() {
    let setup = global();
    holds(&setup, "prices.csv", &[("contract", Typo), ("price", DECIMAL_MARK)], 60);
    holds(&setup, "fx.csv", &[("pair", Typo), ("rate", DECIMAL_MARK)], 30);
    holds(&setup, "rates.csv", &[("series", Typo), ("percent", DECIMAL_MARK)], 30);
}

#[test]
fn targets_and_disruptions() {
    holds(&global(), "weights.csv", &[("constituent", Typo), ("percent", DECIMAL_MARK)], 20);
    holds(&global(), "disruptions.csv", &[("market", Typo)], 8);
}

#[test]
fn volumes() {
    let (from, start, end) = ("2022-02-25", "2022-09-07", "2022-09-09");
    let mut traded = prices_and_volumes(from, end);
    for name in decembers(&MARKETS, &[2022]) {
        traded = traded.by_day([&name], |day| Some(format!("{},500", moving(40.0, &name, day))));
    }
    let next = File { name: "next.csv".to_owned(), ..prices(start, end).flat(decembers(&MARKETS, &[2023]), 41).file() };
    let setup = Setup::new("ice-global-carbon", [traded.file(), next, fx(from, end, &PAIRS)]).start(start).end(end);
    holds(&setup, "prices.csv", &[("volume", Times(&[2, 3])), ("price", DECIMAL_MARK)], 10);
}

#[test]
fn constant_weights() {
    let days = ("2023-03-01", "2023-03-03");
    let rows = [("EUA 1Y", 24.0), ("EUA 2Y", 6.0), ("UKA 1Y", 15.0), ("CCA 1Y", 12.0), ("RGGI 1Y", 16.0)];
    let files = [priced(days, &decembers(&MARKETS, &[2023, 2024])), fx(days.0, days.1, &PAIRS), weights(2022, &rows)];
    let setup = Setup::new("markit-carbon-ucits", files).start(days.0).end(days.1);
    holds(&setup, "weights.csv", &[("constituent", Typo), ("percent", PERCENT)], 20);
}

fn power(more: impl IntoIterator<Item = File>) -> Setup {
    let days = ("2022-01-26", "2022-01-27");
    let prices = priced(days, &[strips(&ROOTS, &[2022, 2023]), decembers(&["CCA", "RGGI"], &[2022])].concat());
    let mut loads = loads(&HUBS, |hub, year| f64::from(year - 1900) * 1e6 * hub.len() as f64);
    loads.text = loads
        .text
        .lines()
        .filter(|row| !("2015".."2018").contains(row) && !("2021".."2024").contains(row))
        .map(|row| row.to_owned() + "\n")
        .collect();
    Setup::new("ice-carbon-neutral-power", Vec::from_iter([prices, loads].into_iter().chain(more)))
        .start(days.0)
        .end(days.1)
}

#[test]
fn loads_and_hub_weights() {
    let sizes = Times(&[1, -1, 3, -3]);
    holds(&power([]), "loads.csv", &[("hub", Typo), ("load_mwh", sizes), ("lb_per_mwh", sizes)], 15);
    let shares = weights(2022, &Vec::from_iter(HUBS.into_iter().zip([33.0, 17.0, 7.0, 5.0, 10.0, 28.0])));
    holds(&power([shares]), "weights.csv", &[("constituent", Typo), ("percent", DECIMAL_MARK)], 12);
}

#[test]
fn candidates() {
    let rows = HUBS.into_iter().zip(ROOTS).map(|(hub, root)| format!("2022,{hub},{root},IFUS,peak,monthly,cash,900"));
    let review = table("review.csv", "year,hub,contract,exchange,hours,expiry,settlement,volume", rows);
    let names = ["hub", "contract", "exchange", "hours", "expiry", "settlement"].map(|header| (header, Typo));
    holds(&power([review]), "review.csv", &names, 6);
}

#[test]
fn bonds_ratings_and_events() {
    let terms = [
        angel().with("day_count", "ACT/ACT").with("type", "fixed").with("features", "hybrid"),
        angel().with("coupon", 4).event("2023-01-10,amount,700000000"),
        angel().with("coupon", 5).with("rating_at_issue", "BBB").event("2022-01-10,coupon,7"),
        angel().event("2023-04-04,call,101"),
        angel().with("coupon", 8).event("2023-04-04,default,"),
        angel().with("coupon", 3),
    ];
    let issued =
        |(at, bond): (usize, Bond)| (format!("BOND{at}{at}"), bond.issued_by(["Northwind", "Contoso"][at % 2]));
    let bonds: Vec<_> = terms.into_iter().enumerate().map(issued).collect();
    let mut files = bond_files(&bonds, "2023-04-05");
    files[2] = daily(
        "prices.csv",
        "date,contract,price",
        ("2023-03-31", "2023-04-05"),
        &Vec::from_iter(bonds.iter().map(|(id, _)| (id.as_str(), 95.0))),
    );
    let setup = Setup::new("ice-fallen-angel", files).start("2023-03-31").end("2023-04-05");
    let names = ["id", "issuer", "currency", "day_count", "type", "features"].map(|header| (header, Typo));
    holds(&setup, "bonds.csv", &[&names[..], &[("amount", THOUSANDS), ("coupon", PERCENT)]].concat(), 8);
    holds(&setup, "ratings.csv", &[("id", Typo), ("agency", Typo)], 10);
    holds(&setup, "events.csv", &[("id", Typo), ("event", Typo), ("value", THOUSANDS)], 12);
    holds(&setup, "prices.csv", &[("contract", Typo), ("price", DECIMAL_MARK)], 12);
}
