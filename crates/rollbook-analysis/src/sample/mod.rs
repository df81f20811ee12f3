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
use money::{BILLS, EURUSD, GBPUSD, OVERNIGHT, USDCAD, dollar_rates, exchange_rates, interest_rates};
use paths::day;
use rollbook::definition::{Definition, Family, Market, TargetSource, Weighting};
use rollbook::{Currency, Date, Month, weekday};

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
    match first_day(id) {
        Some(first) => with_overlay_inputs(own_files(id, slope), &weekdays_from(first)),
        None => Definition::built_in(id).map_or(Vec::new(), |definition| sample_for(&definition, slope)),
    }
}

/// The first day of an ICE or IHS Markit index's sample.
fn first_day(id: &str) -> Option<Date> {
    Some(match id {
        "ice-eua" => day(2013, 12, 23),
        // The first targets need the six months of volume before September.
        "ice-global-carbon" => day(2019, 2, 18),
        "markit-carbon-ucits" => day(2021, 5, 3),
        "ice-carbon-neutral-power" | "ice-us-power" | "ice-us-carbon" | "ice-fallen-angel" => day(2021, 12, 20),
        _ => return None,
    })
}

/// What such an index itself reads.
fn own_files(id: &str, slope: f64) -> Vec<SampleFile> {
    let (days, power_days) = (first_day(id).map(weekdays_from).unwrap_or_default(), weekdays_from(day(2021, 12, 31)));
    let global = |rates: &[money::Rate]| {
        vec![
            carbon::prices(&days, &carbon::ALL, slope),
            exchange_rates(&days, &[EURUSD, GBPUSD]),
            interest_rates(&days, rates),
        ]
    };
    let us_power = || power::prices(&power_days, slope);
    let us_carbon = || carbon::prices(&power_days, &[carbon::CCA, carbon::RGGI], slope);
    let bills = || interest_rates(&days, &[BILLS]);
    match id {
        "ice-eua" => vec![carbon::prices(&days, &[carbon::EUA], slope), bills()],
        "ice-global-carbon" => global(&[BILLS]),
        "markit-carbon-ucits" => global(&OVERNIGHT),
        "ice-carbon-neutral-power" => vec![us_power(), us_carbon(), power::loads(), bills()],
        "ice-us-power" => vec![us_power(), power::loads(), bills()],
        "ice-us-carbon" => vec![us_carbon(), power::loads(), bills()],
        _ => bonds::universe(&days).into_iter().chain([exchange_rates(&days, &[EURUSD, GBPUSD, USDCAD])]).collect(),
    }
}

/// Invented files for any definition: a built-in index's, with prices for the markets that it lacks; or else some made
/// for its own markets. A market that is added to a definition leaves the prices of the others as they were.
pub fn sample_for(definition: &Definition, slope: f64) -> Vec<SampleFile> {
    let days = days_of(definition);
    let files = match (base_of(definition), definition.futures()) {
        (None, Some(rules)) => with_overlay_inputs(futures::files(definition, rules, &days, slope), &days),
        (base, _) => sample(base.unwrap_or_default(), slope),
    };
    definition.every_version().iter().fold(files, |files, rules| with_markets(files, rules, &days, slope))
}

/// The sample of `original`, with prices for the markets that `variant` adds, so that the two can be compared.
pub fn sample_beside(original: &Definition, variant: &Definition, slope: f64) -> Vec<SampleFile> {
    let days = days_of(original);
    variant
        .every_version()
        .iter()
        .fold(sample_for(original, slope), |files, rules| with_markets(files, rules, &days, slope))
}

fn days_of(definition: &Definition) -> Vec<Date> {
    weekdays_from(base_of(definition).and_then(first_day).unwrap_or(day(2021, 1, 4)))
}

/// Adds the prices and FX rates of the markets of `definition` that `files` lack.
fn with_markets(mut files: Vec<SampleFile>, definition: &Definition, days: &[Date], slope: f64) -> Vec<SampleFile> {
    let Some(rules) = definition.futures() else { return files };
    let added: Vec<_> =
        rules.markets.iter().filter(|market| !mentions(&files, &format!("{}-", market.root()))).collect();
    if added.is_empty() {
        return files;
    }
    let lacks = |currency: &Currency| {
        !mentions(&files, &format!("{currency}USD,")) && !mentions(&files, &format!("USD{currency},"))
    };
    let currencies = added.iter().map(|market| market.currency).chain([definition.currency]);
    let rates = dollar_rates(days, currencies.filter(lacks));
    let rows = added.iter().flat_map(|market| futures::prices(rules, market, days, slope));
    files.push(table(&format!("added-prices-{}", files.len()), "date,contract,price,volume", rows));
    files.extend(rates.map(|rates| named(&format!("added-fx-{}", files.len()), rates)));
    files
}

/// Adds the FX and overnight rates that an overlay in dollars, euros or pounds reads, where `files` lack them.
fn with_overlay_inputs(mut files: Vec<SampleFile>, days: &[Date]) -> Vec<SampleFile> {
    let lacks = |name: &str| !mentions(&files, &format!("{name},"));
    let pairs: Vec<_> = [EURUSD, GBPUSD].into_iter().filter(|(name, _)| lacks(name)).collect();
    let rates: Vec<_> = OVERNIGHT.into_iter().filter(|(name, _)| lacks(name)).collect();
    files.extend((!pairs.is_empty()).then(|| named("overlay-fx", exchange_rates(days, &pairs))));
    files.extend((!rates.is_empty()).then(|| named("overlay-rates", interest_rates(days, &rates))));
    files
}

/// Whether any row's series begins with `name`.
fn mentions(files: &[SampleFile], name: &str) -> bool {
    let cell = format!(",{name}");
    files.iter().any(|file| file.data.contains(&cell))
}

fn named(subject: &str, file: SampleFile) -> SampleFile {
    SampleFile { name: format!("invented-{subject}.csv"), ..file }
}

/// The ICE or IHS Markit index whose sample has the contracts of `definition`, if any has.
pub fn sample_id_for(definition: &Definition) -> Option<&'static str> {
    let has_loads = definition.futures().is_some_and(|rules| matches!(rules.weighting, Weighting::Loads(_)));
    match base_of(definition)? {
        _ if !has_loads && !definition.markets().iter().all(is_carbon) => None,
        "ice-eua" if definition.markets().len() > 1 => Some("ice-global-carbon"),
        base => Some(base),
    }
}

fn is_carbon(market: &Market) -> bool {
    carbon::ALL.iter().any(|known| known.id == market.root())
}

/// The ICE or IHS Markit index on whose sample that of `definition` is built. It goes by the first market and the kind
/// of weighting, which neither a new name nor one more market changes.
fn base_of(definition: &Definition) -> Option<&'static str> {
    let Family::Futures(rules) = &definition.family else { return Some("ice-fallen-angel") };
    let own = |ids: &[&'static str]| ids.iter().copied().find(|id| *id == definition.id);
    let holds_decembers = |market: &Market| {
        let year = || Month::new(2001, 1).through(Month::new(2001, 12));
        let schedules = rules.schedules.iter().filter(|schedule| schedule.id == market.schedule);
        let mut held = schedules.flat_map(|schedule| year().flat_map(|month| schedule.holds.after(month)));
        held.all(|(delivery, _)| delivery.number() == 12)
    };
    let first = rules.markets.first()?;
    let carbon: Vec<&Market> = rules.markets.iter().filter(|market| is_carbon(market)).collect();
    let is_global = carbon.len() == carbon::ALL.len() && definition.currency == Currency::USD;
    match &rules.weighting {
        Weighting::Loads(_) => own(&["ice-us-power", "ice-us-carbon"]).or(Some("ice-carbon-neutral-power")),
        _ if !is_carbon(first) || !carbon.into_iter().all(holds_decembers) => None,
        Weighting::Constant(_) => Some("markit-carbon-ucits"),
        Weighting::Targets(targets) if matches!(targets.from, TargetSource::Volume(_)) => Some("ice-global-carbon"),
        _ if first.root() == carbon::EUA.id && !is_global => own(&["ice-global-carbon"]).or(Some("ice-eua")),
        _ => Some("ice-global-carbon"),
    }
}

/// Monday to Friday, to the end of 2024.
fn weekdays_from(first: Date) -> Vec<Date> {
    first.through(day(2024, 12, 31)).filter(|day| day.weekday() <= weekday::FRIDAY).collect()
}

fn table(subject: &str, header: &str, rows: impl IntoIterator<Item = String>) -> SampleFile {
    let data = [header.to_owned()].into_iter().chain(rows).map(|row| row + "\n").collect();
    SampleFile { name: format!("invented-{subject}.csv"), data }
}
