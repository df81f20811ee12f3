//! Invented power futures and loads.

use super::paths::{FLAT, Random, Trend, in_years, wander};
use super::{TextFile, table};
use rollbook::Date;
use std::f64::consts::PI;

struct Hub {
    id: &'static str,
    root: &'static str,
    usual_price: f64,
    terawatt_hours: f64,
    /// Of CO2, for each MWh.
    pounds: f64,
    winter_premium: f64,
}

const HUBS: [Hub; 6] = [
    Hub { id: "PJM", root: "PMI", usual_price: 48.0, terawatt_hours: 790.0, pounds: 860.0, winter_premium: 0.2 },
    Hub { id: "ERCOT", root: "ERN", usual_price: 44.0, terawatt_hours: 400.0, pounds: 900.0, winter_premium: -0.25 },
    Hub { id: "NYISO", root: "NGY", usual_price: 52.0, terawatt_hours: 155.0, pounds: 480.0, winter_premium: 0.3 },
    Hub { id: "ISONE", root: "NEP", usual_price: 57.0, terawatt_hours: 120.0, pounds: 560.0, winter_premium: 0.4 },
    Hub { id: "CAISO", root: "SPM", usual_price: 55.0, terawatt_hours: 220.0, pounds: 470.0, winter_premium: -0.12 },
    Hub { id: "MISO", root: "CIN", usual_price: 45.0, terawatt_hours: 660.0, pounds: 1120.0, winter_premium: 0.08 },
];

const FUEL: Trend = &[(2021.9, 1.0), (2022.6, 1.45), (2023.4, 1.05), (2025.0, 1.2)];

/// The next fourteen delivery months of each hub, with seasons. Far months move less than near ones.
pub(super) fn prices(days: &[Date], slope: f64) -> TextFile {
    let fuel = wander("fuel", days, FUEL, 0.3);
    let mut rows = Vec::new();
    for hub in HUBS {
        let local = wander(hub.id, days, FLAT, 0.2);
        for (at, &today) in days.iter().enumerate() {
            for delivery in (1..=14).map(|months| today.add_months(months)) {
                let (year, month, _) = delivery.ymd();
                let years_left = f64::from(year * 12 + month as i32 - 1) / 12.0 - in_years(today);
                let angle = f64::from(month - 1) / 12.0 * 2.0 * PI;
                let season = 1.0 + hub.winter_premium * angle.cos() + 0.14 * (2.0 * angle).cos();
                let news = (fuel[at] * local[at]).powf(1.0 - 0.25 * years_left);
                let price = hub.usual_price * season * news * (slope * years_left).exp();
                rows.push(format!("{today},{}-{},{price:.2}", hub.root, delivery.month()));
            }
        }
    }
    table("power-prices", "date,contract,price", rows)
}

/// Loads that grow and intensities that fall.
pub(super) fn loads() -> TextFile {
    let mut rows = Vec::new();
    for hub in HUBS {
        let mut random = Random::new(&format!("{} load", hub.id));
        let growth = random.between(-0.005, 0.025);
        for year in 2016..=2023 {
            let years = f64::from(year - 2016);
            let load = hub.terawatt_hours * 1e6 * (1.0 + growth * years + 0.015 * random.normal());
            let intensity = hub.pounds * (1.0 - 0.022 * years + 0.01 * random.normal());
            rows.push(format!("{year},{},{},{intensity:.1}", hub.id, load.round()));
        }
    }
    table("loads", "year,hub,load_mwh,lb_per_mwh", rows)
}
