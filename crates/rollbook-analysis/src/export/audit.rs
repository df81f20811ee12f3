//! The values from which a spreadsheet can work out a futures index's levels. `rollbook-workbook` writes the formulas.

use super::Provenance;
use crate::wire::output;
use crate::{Result, file_name, invalid};
use indexmap::IndexMap;
use macro_rules_attribute::apply;
use rollbook::definition::Interest;
use rollbook::report::{
    BasketFormulas, BasketStep, Contribution, DayLevels, DayQuantities, Explanation, Mark, Sourced,
};
use rollbook::{Code, Currency, Date, Notice, Num, Run, Work};
use thousands::Separable;

/// A sheet holds 1,048,576.
const MOST_ROWS: usize = 1_000_000;

/// A futures run's prices, FX rates, interest rates and quantities, day by day. Quantities are formulas, which
/// [`BasketFormulas`] describes.
#[apply(output!)]
pub struct AuditTrail {
    /// The workbook's name.
    pub file_name: String,
    /// What the run came from.
    pub provenance: Provenance,
    /// Each way in which the index earns interest on these days: one, unless that was amended.
    pub interests: Vec<Interest>,
    /// Every price and rate that is read, each once. Days name them by their places here.
    pub inputs: Vec<AuditInput>,
    /// How each basket is set.
    pub steps: Vec<BasketStep>,
    /// The prices that those steps name.
    pub prices: Vec<AuditPrice>,
    /// What the worth of a day's spot basket is multiplied by.
    pub spot_factor: String,
    /// Each day. The first has levels alone.
    pub days: Vec<AuditDay>,
}

/// A price, an FX rate to the index's currency, or an interest rate in percent.
#[apply(output!)]
pub struct AuditInput {
    /// Its contract, pair or series.
    pub name: String,
    /// Its own date, which is before the day that reads it if it is carried.
    pub date: Date,
    /// Its value.
    pub value: f64,
    /// Its file and line.
    pub source: String,
}

/// One day of an audit trail.
#[apply(output!)]
pub struct AuditDay {
    /// The day.
    pub date: Date,
    /// Rollbook's levels.
    pub levels: DayLevels,
    /// The place of its way of earning interest.
    pub interest: usize,
    /// The input that is its interest rate.
    pub rate: Option<usize>,
    /// What was held at the previous close.
    pub positions: Vec<AuditPosition>,
    /// The basket whose worth gives the spot level.
    pub spot: Vec<AuditLot>,
}

/// A quantity of a contract, at a day's price.
#[apply(output!)]
pub struct AuditLot {
    /// The contract.
    pub contract: String,
    /// How much of it.
    pub quantity: String,
    /// Its price.
    pub price: AuditPrice,
}

/// Where a price stands.
#[apply(output!)]
pub struct AuditPrice {
    /// The input that is the price.
    pub price: usize,
    /// The input that takes the price to the index's currency, if it is in another.
    pub fx: Option<usize>,
}

/// A lot that was held overnight.
#[apply(output!)]
pub struct AuditPosition {
    /// The lot, at the day's price.
    pub lot: AuditLot,
    /// The price's currency.
    pub currency: Currency,
    /// The previous close's price.
    pub previous: AuditPrice,
    /// The input that is the rate on its collateral.
    pub collateral_rate: Option<usize>,
}

impl AuditTrail {
    /// The trail of `run` from `start` to `end`, which are the run's own by default.
    pub fn new(
        run: &Run,
        provenance: Provenance,
        start: Option<Date>,
        end: Option<Date>,
    ) -> Work<'_, Result<AuditTrail>> {
        Work::new(async move |pace| {
            let first = place(run, "start", start.unwrap_or(provenance.period.from))?;
            let Some(mut baskets) = BasketFormulas::new(run, run.dates()[first]) else {
                let message = "Only a futures index has an audit workbook. Export this index's holdings instead.";
                return Err(Notice::error(Code::NotApplicable, message).into());
            };
            let last = place(run, "end", end.unwrap_or(provenance.period.to))?;
            if last <= first {
                return Err(invalid("end", "expected a day with a level after the start"));
            }
            let mut days = vec![AuditDay::of_levels(run, first)];
            let mut rows = 0;
            let mut inputs = Inputs { currency: run.definition().currency, found: IndexMap::new() };
            let mut interests: Vec<Interest> = Vec::new();
            for at in first + 1..=last {
                interests.extend(run.definition_on(run.dates()[at - 1]).futures().map(|rules| rules.interest.clone()));
                interests.dedup();
                let interest = interests.len() - 1;
                let day = AuditDay { interest, ..AuditDay::of_levels(run, at) }.with_working(
                    &run.explain(run.dates()[at])?,
                    baskets.next_day().unwrap_or_default(),
                    &interests[interest],
                    &mut inputs,
                );
                rows += day.positions.len().max(day.spot.len());
                if rows.max(inputs.found.len()) >= MOST_ROWS {
                    let limit = MOST_ROWS.separate_with_commas();
                    let message =
                        format!("The audit workbook is past the limit of {limit} rows. Choose a shorter period.");
                    return Err(Notice::error(Code::LimitExceeded, message).into());
                }
                days.push(day);
                pace.pause((at - first) as f64 / (last - first) as f64).await;
            }
            let stem =
                format!("{} audit {}", provenance.index.file_id(), if provenance.sample { "sample" } else { "" });
            let spot_factor = baskets.spot_factor().to_owned();
            let (steps, prices) = baskets.finish();
            Ok(AuditTrail {
                steps,
                prices: prices.iter().map(|(contract, mark)| inputs.price(contract, mark)).collect(),
                spot_factor,
                file_name: file_name(&stem, "xlsx"),
                provenance,
                interests,
                inputs: inputs.found.into_values().collect(),
                days,
            })
        })
    }
}

impl AuditDay {
    fn of_levels(run: &Run, at: usize) -> AuditDay {
        let mut levels = DayLevels::default();
        run.levels().iter().for_each(|(series, all)| *levels.slot(series) = Some(all[at]));
        AuditDay { date: run.dates()[at], levels, interest: 0, rate: None, positions: Vec::new(), spot: Vec::new() }
    }

    fn with_working(
        self,
        day: &Explanation,
        quantities: DayQuantities,
        interest: &Interest,
        inputs: &mut Inputs,
    ) -> AuditDay {
        let rate = |inputs: &mut Inputs, series: &str| {
            let rate = day.rates.iter().find(|rate| rate.name.eq_ignore_ascii_case(series))?;
            Some(inputs.place(&rate.name, rate.value, std::slice::from_ref(rate)))
        };
        let position = |(held, quantity): (&Contribution, String)| AuditPosition {
            previous: inputs.price(&held.contract, &held.before),
            lot: inputs.lot(&held.contract, quantity, &held.after),
            currency: held.currency,
            collateral_rate: (interest.collateral.iter().find(|each| each.currency == held.currency))
                .and_then(|collateral| rate(inputs, &collateral.series)),
        };
        let positions = day.contributions.iter().zip(quantities.held).map(position).collect();
        let spot = day
            .spot_basket
            .iter()
            .zip(quantities.spot)
            .map(|(each, quantity)| inputs.lot(&each.contract, quantity, &each.mark))
            .collect();
        AuditDay { rate: rate(inputs, &interest.series), positions, spot, ..self }
    }
}

/// The inputs met so far, by their names, dates and values.
struct Inputs {
    currency: Currency,
    found: IndexMap<(String, Date, u64), AuditInput>,
}

impl Inputs {
    /// The place of `value`, which comes from `sources`.
    fn place(&mut self, name: &str, value: Num, sources: &[Sourced]) -> usize {
        let date = sources.iter().map(|source| source.date).max().unwrap_or(Date::EPOCH);
        let value = value.to_f64();
        let entry = self.found.entry((name.to_owned(), date, value.to_bits()));
        let place = entry.index();
        entry.or_insert_with(|| {
            let lines = sources.iter().map(|source| format!("{}: {}, line {}", source.name, source.file, source.line));
            AuditInput { name: name.to_owned(), date, value, source: lines.collect::<Vec<_>>().join("; ") }
        });
        place
    }

    fn lot(&mut self, contract: &str, quantity: String, mark: &Mark) -> AuditLot {
        AuditLot { contract: contract.to_owned(), quantity, price: self.price(contract, mark) }
    }

    fn price(&mut self, contract: &str, mark: &Mark) -> AuditPrice {
        let (own, pairs) = mark.sources.split_at(mark.sources.len().min(1));
        let fx = (!pairs.is_empty()).then(|| {
            let names = pairs.iter().map(|pair| pair.name.as_str()).collect::<Vec<_>>().join(" and ");
            let is_as_written = matches!(pairs, [only] if only.value == mark.fx);
            self.place(&if is_as_written { names } else { format!("To {} by {names}", self.currency) }, mark.fx, pairs)
        });
        AuditPrice { price: self.place(contract, mark.price, own), fx }
    }
}

/// The place of the latest level on or before `day`, which is the option `name`.
fn place(run: &Run, name: &str, day: Date) -> Result<usize> {
    let first = run.dates()[0];
    let last = run.dates()[run.dates().len() - 1];
    if !(first..=last).contains(&day) {
        let message = format!("Options, {name}: {day} is outside the run. Choose a day from {first} to {last}.");
        return Err(Notice::error(Code::OutsideRun, message).on(day).into());
    }
    Ok(run.dates().partition_point(|date| *date <= day) - 1)
}
