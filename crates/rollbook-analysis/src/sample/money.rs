//! Invented exchange and interest rates.

use super::paths::{FLAT, Random, Trend, trend_on, wander};
use super::{TextFile, table};
use indexmap::IndexSet;
use rollbook::{Currency, Date, weekday};

/// A pair and its trend.
pub(super) type Pair<'a> = (&'a str, Trend);

pub(super) const EURUSD: Pair = ("EURUSD", &[(2019.0, 1.16), (2021.0, 1.2), (2023.0, 1.05), (2025.0, 1.11)]);
pub(super) const GBPUSD: Pair = ("GBPUSD", &[(2019.0, 1.3), (2021.5, 1.37), (2023.0, 1.21), (2025.0, 1.29)]);
pub(super) const USDCAD: Pair = ("USDCAD", &[(2021.0, 1.26), (2025.0, 1.37)]);

/// A rate and its share of the policy rate.
pub(super) type Rate<'a> = (&'a str, f64);

pub(super) const BILLS: Rate = ("TBILL", 1.0);
pub(super) const OVERNIGHT: [Rate; 3] = [("EFFR", 1.03), ("ESTR", 0.65), ("SONIA", 0.95)];

const POLICY: Trend = &[(2015.0, 0.3), (2019.0, 2.2), (2020.5, 0.5), (2022.0, 0.6), (2023.5, 4.6), (2025.0, 4.1)];

pub(super) fn exchange_rates(days: &[Date], pairs: &[Pair]) -> TextFile {
    let rows = pairs.iter().flat_map(|(pair, trend)| {
        days.iter().zip(wander(pair, days, trend, 0.07)).map(move |(day, rate)| format!("{day},{pair},{rate:.4}"))
    });
    table("fx", "date,pair,rate", rows)
}

/// The rates between the dollar and each of the other `currencies`, if there are any.
pub(super) fn dollar_rates(days: &[Date], currencies: impl Iterator<Item = Currency>) -> Option<TextFile> {
    let foreign: IndexSet<Currency> = currencies.filter(|currency| *currency != Currency::USD).collect();
    let names: Vec<String> = foreign.iter().map(|currency| format!("{currency}USD")).collect();
    let known = |currency: &Currency| {
        [EURUSD, GBPUSD, USDCAD].into_iter().find(|(pair, _)| pair.contains(&currency.to_string()))
    };
    let pairs = foreign.iter().zip(&names).map(|(currency, name)| known(currency).unwrap_or((name, FLAT)));
    (!foreign.is_empty()).then(|| exchange_rates(days, &pairs.collect::<Vec<_>>()))
}

pub(super) fn interest_rates(days: &[Date], rates: &[Rate]) -> TextFile {
    let rows = rates.iter().flat_map(|&(name, share)| {
        let mut random = Random::new(name);
        // Bills are auctioned once a week.
        let dated = days.iter().filter(move |day| name != BILLS.0 || day.weekday() == weekday::MONDAY);
        dated.map(move |day| format!("{day},{name},{:.3}", trend_on(POLICY, *day) * share + 0.015 * random.normal()))
    });
    table("rates", "date,series,percent", rows)
}
