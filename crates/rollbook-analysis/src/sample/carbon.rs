//! Invented carbon futures.

use super::paths::{FLAT, Random, Trend, day, in_years, wander};
use super::{TextFile, table};
use rollbook::Date;

pub(super) struct Market {
    pub id: &'static str,
    trend: Trend,
    volatility: f64,
    /// Lots a day in the nearest December.
    volume: f64,
    listed: (i32, u32, u32),
}

pub(super) const EUA: Market = Market {
    id: "EUA",
    trend: &[
        (2014.0, 14.0),
        (2016.0, 19.0),
        (2017.5, 15.0),
        (2019.5, 31.0),
        (2020.5, 27.0),
        (2022.5, 58.0),
        (2023.7, 47.0),
        (2025.0, 61.0),
    ],
    volatility: 0.36,
    volume: 21_000.0,
    listed: (2010, 1, 1),
};
const UKA: Market = Market {
    id: "UKA",
    trend: &[(2021.0, 41.0), (2022.6, 63.0), (2024.0, 44.0), (2025.0, 49.0)],
    volatility: 0.38,
    volume: 2_600.0,
    listed: (2021, 5, 3),
};
pub(super) const CCA: Market = Market {
    id: "CCA",
    trend: &[(2019.0, 17.0), (2021.0, 19.0), (2022.0, 28.0), (2025.0, 37.0)],
    volatility: 0.22,
    volume: 9_500.0,
    ..EUA
};
pub(super) const RGGI: Market = Market {
    id: "RGGI",
    trend: &[(2019.0, 6.0), (2021.0, 8.0), (2023.0, 14.0), (2025.0, 19.0)],
    volatility: 0.25,
    volume: 2_400.0,
    ..EUA
};
pub(super) const ALL: [Market; 4] = [EUA, UKA, CCA, RGGI];

/// The three nearest Decembers of each market. Each year to expiry adds `slope` to the price.
pub(super) fn prices(days: &[Date], markets: &[Market], slope: f64) -> TextFile {
    let mut rows = Vec::new();
    for &Market { id, trend, volatility, volume, listed } in markets {
        let spot = wander(id, days, trend, volatility);
        let curve = wander(&format!("{id} curve"), days, FLAT, 0.9);
        let mut random = Random::new(&format!("{id} volume"));
        for (at, &today) in days.iter().enumerate().filter(|(_, today)| today.ymd() >= listed) {
            let nearest = today.year() + i32::from(today > day(today.year(), 12, 15));
            for out in 0..3 {
                let years_left = f64::from(nearest + out) + 0.96 - in_years(today);
                let price = spot[at] * (slope * curve[at] * years_left).exp();
                let lots = (volume * random.between(0.55, 1.45) / 5f64.powi(out)).round();
                rows.push(format!("{today},{id}-{}-12,{price:.2},{lots}", nearest + out));
            }
        }
    }
    table("carbon-prices", "date,contract,price,volume", rows)
}
