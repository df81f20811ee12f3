//! Invented data for every built-in index. Released links name the samples, so their values never change.

mod bonds;
mod carbon;
mod futures;
mod money;
mod paths;
mod power;
mod trades;

pub use trades::sample_trades;

use crate::wire::output;
use macro_rules_attribute::apply;
use money::{BILLS, EURUSD, GBPUSD, OVERNIGHT, USDCAD, exchange_rates, interest_rates};
use paths::day;
use rollbook::methodology::{Family, Methodology, Weighting};
use rollbook::{Date, Month, weekday};

/// What a year to expiry usually adds to a sample's futures prices.
pub const USUAL_SLOPE: f64 = 0.04;

/// One invented file, in a canonical layout.
#[apply(output!)]
pub struct SampleFile {
    /// Its name, which says that it is invented.
    pub name: String,
    /// Its text.
    pub data: String,
}

/// The invented files of the built-in index `id`; none for any other id. Each year to expiry adds `slope` to a futures
/// price, so a negative one gives backwardation.
///
/// ```
/// use rollbook_analysis::sample::{USUAL_SLOPE, sample};
/// assert_eq!(sample("ice-eua", USUAL_SLOPE)[0].name, "invented-carbon-prices.csv");
/// assert!(sample("my-index", USUAL_SLOPE).is_empty());
/// ```
pub fn sample(id: &str, slope: f64) -> Vec<SampleFile> {
    let global = |days: &[Date], rates: &[money::Rate]| {
        let fx = exchange_rates(days, &[EURUSD, GBPUSD]);
        vec![carbon::prices(days, &carbon::ALL, slope), fx, interest_rates(days, rates)]
    };
    let us_power = || power::prices(&weekdays_from(2021, 12, 31), slope);
    let us_carbon = || carbon::prices(&weekdays_from(2021, 12, 31), &[carbon::CCA, carbon::RGGI], slope);
    let us_bills = || interest_rates(&weekdays_from(2021, 12, 20), &[BILLS]);
    match id {
        "ice-eua" => {
            let days = weekdays_from(2013, 12, 23);
            vec![carbon::prices(&days, &[carbon::EUA], slope), interest_rates(&days, &[BILLS])]
        }
        // The first targets need the six months of volume before September.
        "ice-global-carbon" => global(&weekdays_from(2019, 2, 18), &[BILLS]),
        "markit-carbon-ucits" => global(&weekdays_from(2021, 5, 3), &OVERNIGHT),
        "ice-carbon-neutral-power" => vec![us_power(), us_carbon(), power::loads(), us_bills()],
        "ice-us-power" => vec![us_power(), power::loads(), us_bills()],
        "ice-us-carbon" => vec![us_carbon(), power::loads(), us_bills()],
        "ice-fallen-angel" => {
            let days = weekdays_from(2021, 12, 20);
            bonds::universe(&days).into_iter().chain([exchange_rates(&days, &[EURUSD, GBPUSD, USDCAD])]).collect()
        }
        _ => Methodology::built_in(id).map_or(Vec::new(), |definition| sample_for(&definition, slope)),
    }
}

/// Invented files for any definition: a built-in index's if they serve, and else some made for its own markets.
pub fn sample_for(definition: &Methodology, slope: f64) -> Vec<SampleFile> {
    match (sample_id_for(definition), definition.futures()) {
        (None, Some(rules)) => futures::files(definition, rules, &weekdays_from(2021, 1, 4), slope),
        (id, _) => sample(id.unwrap_or_default(), slope),
    }
}

/// The ICE or IHS Markit index whose sample has the contracts of `definition`, if any has.
pub fn sample_id_for(definition: &Methodology) -> Option<&'static str> {
    let Family::Futures(rules) = &definition.family else { return Some("ice-fallen-angel") };
    let own = |ids: &[&'static str]| ids.iter().copied().find(|id| *id == definition.id);
    let are_among =
        |known: &[carbon::Market]| rules.markets.iter().all(|market| known.iter().any(|each| each.id == market.root()));
    let year = || Month::new(2001, 1).through(Month::new(2001, 12));
    let mut held = rules.schedules.iter().flat_map(|schedule| year().flat_map(|month| schedule.holds.after(month)));
    match rules.weighting {
        Weighting::Loads(_) => own(&["ice-us-power", "ice-us-carbon"]).or(Some("ice-carbon-neutral-power")),
        _ if !are_among(&carbon::ALL) || held.any(|(delivery, _)| delivery.number() != 12) => None,
        Weighting::Constant(_) => Some("markit-carbon-ucits"),
        _ if are_among(&[carbon::EUA]) => own(&["ice-global-carbon"]).or(Some("ice-eua")),
        _ => Some("ice-global-carbon"),
    }
}

/// Monday to Friday, to the end of 2024.
fn weekdays_from(year: i32, month: u32, date: u32) -> Vec<Date> {
    day(year, month, date).through(day(2024, 12, 31)).filter(|day| day.weekday() <= weekday::FRIDAY).collect()
}

fn table(subject: &str, header: &str, rows: impl IntoIterator<Item = String>) -> SampleFile {
    let data = [header.to_owned()].into_iter().chain(rows).map(|row| row + "\n").collect();
    SampleFile { name: format!("invented-{subject}.csv"), data }
}
