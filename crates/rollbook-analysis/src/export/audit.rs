//! The values from which a spreadsheet can work out a futures index's levels. `rollbook-workbook` writes the formulas.

use super::Provenance;
use crate::wire::output;
use crate::{Result, file_name, invalid};
use macro_rules_attribute::apply;
use rollbook::methodology::{Family, Interest};
use rollbook::report::{DayLevels, Explanation, Mark};
use rollbook::{Code, Currency, Date, Notice, Run, Work};
use thousands::Separable;

/// A sheet holds 1,048,576.
const MOST_ROWS: usize = 1_000_000;

/// A futures run's prices, FX rates, interest rates and quantities, day by day.
#[apply(output!)]
pub struct AuditTrail {
    /// The workbook's name.
    pub file_name: String,
    /// What the run came from.
    pub provenance: Provenance,
    /// How the index earns interest.
    pub interest: Interest,
    /// Each day. The first has levels alone.
    pub days: Vec<AuditDay>,
}

/// One day of an audit trail.
#[apply(output!)]
pub struct AuditDay {
    /// The day.
    pub date: Date,
    /// Rollbook's levels.
    pub levels: DayLevels,
    /// The interest rate, in percent.
    pub rate: f64,
    /// What was held at the previous close, for a holding worth the previous level.
    pub positions: Vec<AuditPosition>,
    /// The basket whose value is the spot level.
    pub spot: Vec<AuditLot>,
}

/// A quantity of a contract, at a day's price.
#[apply(output!)]
pub struct AuditLot {
    /// The contract.
    pub contract: String,
    /// How much of it.
    pub quantity: f64,
    /// Its price.
    pub price: f64,
    /// The rate that takes the price to the index's currency.
    pub fx: f64,
    /// The files and lines of those two.
    pub source: String,
}

/// A lot that was held overnight.
#[apply(output!)]
pub struct AuditPosition {
    /// The lot, at the day's price.
    pub lot: AuditLot,
    /// The price's currency.
    pub currency: Currency,
    /// The previous price.
    pub previous_price: f64,
    /// The previous FX rate.
    pub previous_fx: f64,
    /// What its collateral earns, in percent.
    pub collateral_rate: f64,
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
            let Family::Futures(rules) = &run.methodology().family else {
                let message = "Only a futures index has an audit workbook. Export this index's holdings instead.";
                return Err(Notice::error(Code::NotApplicable, message).into());
            };
            let first = place(run, "start", start.unwrap_or(provenance.period.from))?;
            let last = place(run, "end", end.unwrap_or(provenance.period.to))?;
            if last <= first {
                return Err(invalid("end", "expected a day with a level after the start"));
            }
            let (mut days, mut rows) = (vec![AuditDay::of_levels(run, first)], 0);
            for at in first + 1..=last {
                let day = AuditDay::of_levels(run, at).with_working(&run.explain(run.dates()[at])?, &rules.interest);
                rows += day.positions.len().max(day.spot.len());
                if rows >= MOST_ROWS {
                    let limit = MOST_ROWS.separate_with_commas();
                    let message =
                        format!("The audit workbook is past the limit of {limit} rows. Choose a shorter period.");
                    return Err(Notice::error(Code::LimitExceeded, message).into());
                }
                days.push(day);
                pace.pause((at - first) as f64 / (last - first) as f64).await;
            }
            let stem = format!("{} audit {}", provenance.index.id, if provenance.sample { "sample" } else { "" });
            Ok(AuditTrail { file_name: file_name(&stem, "xlsx"), provenance, interest: rules.interest.clone(), days })
        })
    }
}

impl AuditDay {
    fn of_levels(run: &Run, at: usize) -> AuditDay {
        let mut levels = DayLevels::default();
        run.levels().iter().for_each(|(series, all)| *levels.slot(series) = Some(all[at]));
        AuditDay { date: run.dates()[at], levels, rate: 0.0, positions: Vec::new(), spot: Vec::new() }
    }

    fn with_working(self, day: &Explanation, interest: &Interest) -> AuditDay {
        let rate_of = |series: &str| day.rates.iter().find(|rate| rate.name.eq_ignore_ascii_case(series));
        let percent = |series: &str| rate_of(series).map_or(0.0, |rate| rate.value.to_f64());
        let positions = day.contributions.iter().map(|held| AuditPosition {
            lot: AuditLot::new(&held.contract, held.quantity, &held.after),
            currency: held.currency,
            previous_price: held.before.price.to_f64(),
            previous_fx: held.before.fx.to_f64(),
            collateral_rate: (interest.collateral.iter().find(|each| each.currency == held.currency))
                .map_or(0.0, |collateral| percent(&collateral.series)),
        });
        let spot = day.spot_basket.iter().map(|each| AuditLot::new(&each.contract, each.quantity, &each.mark));
        AuditDay { rate: percent(&interest.series), positions: positions.collect(), spot: spot.collect(), ..self }
    }
}

impl AuditLot {
    fn new(contract: &str, quantity: rollbook::Num, mark: &Mark) -> AuditLot {
        let sources = mark.sources.iter().map(|source| {
            let carried = if source.carried { format!(", carried from {}", source.date) } else { String::new() };
            format!("{}: {}, line {}{carried}", source.name, source.file, source.line)
        });
        AuditLot {
            contract: contract.to_owned(),
            quantity: quantity.to_f64(),
            price: mark.price.to_f64(),
            fx: mark.fx.to_f64(),
            source: sources.collect::<Vec<_>>().join("; "),
        }
    }
}

/// The place of the latest level on or before `day`, which is the option `name`.
fn place(run: &Run, name: &str, day: Date) -> Result<usize> {
    let (first, last) = (run.dates()[0], run.dates()[run.dates().len() - 1]);
    if !(first..=last).contains(&day) {
        let message = format!("Options, {name}: {day} is outside the run. Choose a day from {first} to {last}.");
        return Err(Notice::error(Code::OutsideRun, message).on(day).into());
    }
    Ok(run.dates().partition_point(|date| *date <= day) - 1)
}
