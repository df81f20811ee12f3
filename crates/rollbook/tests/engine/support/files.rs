//! Small invented files, for tests whose answers are worked out beside them.

use super::date;
use rollbook::weekday;
use rollbook_import::Hints;
use std::collections::BTreeMap;
use std::fmt::Display;

#[derive(Clone, Debug, PartialEq)]
pub struct File {
    pub name: String,
    pub text: String,
    pub hints: Hints,
}

impl File {
    pub fn header(&self) -> &str {
        self.text.lines().next().unwrap()
    }

    /// The cells of each line after the header.
    pub fn rows(&self) -> impl Iterator<Item = Vec<&str>> {
        self.text.lines().skip(1).map(|line| line.split(',').collect())
    }

    /// The cells of a line, counted from 1.
    pub fn line(&self, number: u32) -> Vec<&str> {
        self.text.lines().nth(number as usize - 1).unwrap().split(',').collect()
    }

    /// Replaces each price or rate by what `change` makes of its day, name and value.
    pub fn revalue(&mut self, change: impl Fn(&str, &str, &str) -> String) {
        let changed = self.rows().map(|row| {
            let value = change(row[0], row[1], row[2]);
            [&row[..2], &[value.as_str()], &row[3..]].concat().join(",")
        });
        *self = table(&self.name, self.header(), changed);
    }
}

pub fn table(name: &str, header: &str, rows: impl IntoIterator<Item: Display>) -> File {
    let text = rows.into_iter().fold(format!("{header}\n"), |text, row| text + &format!("{row}\n"));
    File { name: name.to_owned(), text, hints: Hints::default() }
}

pub fn weekdays(from: &str, to: &str) -> Vec<String> {
    date(from).through(date(to)).filter(|day| day.weekday() < weekday::SATURDAY).map(|day| day.to_string()).collect()
}

/// A table with a row for each weekday and name. A name that is given again takes its later values.
pub struct Daily {
    name: &'static str,
    header: &'static str,
    days: Vec<String>,
    values: BTreeMap<String, Vec<Option<String>>>,
}

impl Daily {
    fn new(name: &'static str, header: &'static str, from: &str, to: &str) -> Daily {
        Daily { name, header, days: weekdays(from, to), values: BTreeMap::new() }
    }

    /// Gives each of `names` one value on every day.
    pub fn flat(self, names: impl IntoIterator<Item: Display>, value: impl Display) -> Daily {
        self.by_day(names, |_| Some(&value))
    }

    /// Gives each of `names` the value of the day. `None` leaves the row out.
    pub fn by_day<T: Display>(
        mut self,
        names: impl IntoIterator<Item: Display>,
        value: impl Fn(&str) -> Option<T>,
    ) -> Daily {
        let column: Vec<_> = self.days.iter().map(|day| value(day).map(|value| value.to_string())).collect();
        self.values.extend(names.into_iter().map(|name| (name.to_string(), column.clone())));
        self
    }

    pub fn file(&self) -> File {
        let rows = self.days.iter().enumerate().flat_map(|(at, day)| {
            self.values.iter().filter_map(move |(name, column)| Some(format!("{day},{name},{}", column[at].as_ref()?)))
        });
        table(self.name, self.header, rows)
    }
}

pub fn prices(from: &str, to: &str) -> Daily {
    Daily::new("prices.csv", "date,contract,price", from, to)
}

/// Each value is a price and a volume, with a comma between them.
pub fn prices_and_volumes(from: &str, to: &str) -> Daily {
    Daily::new("prices.csv", "date,contract,price,volume", from, to)
}

/// Exchange rates that never move.
pub fn fx(from: &str, to: &str, rates: &[(&str, f64)]) -> File {
    let empty = Daily::new("fx.csv", "date,pair,rate", from, to);
    rates.iter().fold(empty, |daily, (pair, rate)| daily.flat([pair], rate)).file()
}

/// The power index's hubs.
pub const HUBS: [&str; 6] = ["PJM", "ERCOT", "NYISO", "ISONE", "CAISO", "MISO"];

/// The root of each hub's contracts.
pub const ROOTS: [&str; 6] = ["PMI", "ERN", "NGY", "NEP", "SPM", "CIN"];

/// Every monthly contract of `roots` in `years`.
pub fn strips(roots: &[&str], years: &[i32]) -> Vec<String> {
    let months = || years.iter().flat_map(|year| (1..=12).map(move |month| format!("{year}-{month:02}")));
    roots.iter().flat_map(|root| months().map(move |month| format!("{root}-{month}"))).collect()
}

/// The December contracts of `markets` in `years`.
pub fn decembers(markets: &[&str], years: &[i32]) -> Vec<String> {
    markets.iter().flat_map(|market| years.iter().map(move |year| format!("{market}-{year}-12"))).collect()
}

/// Each hub's MWh in each year from 2015 to 2023, at 1,000 lb a MWh.
pub fn loads(hubs: &[&str], load: impl Fn(&str, i32) -> f64) -> File {
    let row = |hub, year| format!("{year},{hub},{},1000", load(hub, year));
    let rows = hubs.iter().flat_map(|hub| (2015..=2023).map(move |year| row(hub, year)));
    table("loads.csv", "year,hub,load_mwh,lb_per_mwh", rows)
}

/// 120 million MWh for each hub and year.
pub fn equal_loads(hubs: &[&str]) -> File {
    loads(hubs, |_, _| 120e6)
}
