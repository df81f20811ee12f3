//! An overlay's three steps, day by day.

use super::Overlay;
use super::rules::{is_funded, overnight};
use crate::basics::{ByName, Code, Currency, Date, Error, Notice, YEAR_DAYS};
use crate::futures::interest::{FRESH_DAYS, rate_series};
use crate::pricing::Pricer;
use crate::run::{Index, Run};

/// The weights of the day before in the two estimates of variance, and the days of a year that they count.
const DECAYS: [f64; 2] = [0.94, 0.97];
const TRADING_DAYS: f64 = 252.0;

/// One day's working.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Day {
    /// x and c: the headline return over cash, and the rest of it.
    pub excess: f64,
    pub cash: f64,
    /// The two estimates of daily variance after the close, and the σ that set the day's exposure.
    variances: [f64; 2],
    pub volatility: f64,
    pub exposure: f64,
    /// J: the level with the exposure.
    pub exposed: f64,
    /// S: the new currency's price of the old; 1 without a conversion.
    pub fx: f64,
    /// For a hedge: the place of the day on which it was set, and the forward rates then and now.
    pub hedge: Option<(usize, f64, f64)>,
    /// K: the level in the new currency.
    pub converted: f64,
    pub level: f64,
}

pub(super) struct Steps<'a> {
    run: &'a Run,
    overlay: &'a Overlay,
    pub pricer: Pricer,
    pub days: Vec<Day>,
}

impl<'a> Steps<'a> {
    /// The days through the run's day `last`, or the problems of the first that lacks something.
    pub fn through(run: &'a Run, overlay: &'a Overlay, last: usize) -> Result<Steps<'a>, Error> {
        overlay.check()?;
        let mut steps = Steps { run, overlay, pricer: run.pricer(), days: Vec::with_capacity(last + 1) };
        for at in 0..=last {
            let mut day = if at == 0 { steps.first() } else { steps.expose(at) };
            steps.convert(at, &mut day);
            let years = f64::from(run.dates[at] - run.dates[0]) / YEAR_DAYS;
            day.level = day.converted * overlay.fee.map_or(1.0, |fee| (1.0 - fee.fraction().to_f64()).powf(years));
            if steps.pricer.log.failed() {
                return Err(steps.pricer.log.problems.into());
            } else if !day.level.is_finite() {
                return Err(Notice::overflow().on(run.dates[at]).into());
            }
            steps.days.push(day);
        }
        Ok(steps)
    }

    fn target(&self) -> Option<f64> {
        self.overlay.volatility.map(|target| target.fraction().to_f64())
    }

    fn exposure(&self, volatility: f64) -> f64 {
        match self.target() {
            Some(target) => (target / volatility).min(self.overlay.exposure_cap().fraction().to_f64()),
            None => self.overlay.leverage.map_or(1.0, |leverage| leverage.to_f64()),
        }
    }

    fn first(&self) -> Day {
        let volatility = self.target().unwrap_or(0.0);
        let exposed = self.run.headline().1[0].to_f64();
        let variances = [volatility.powi(2) / TRADING_DAYS; 2];
        Day { variances, volatility, exposure: self.exposure(volatility), exposed, ..Day::default() }
    }

    fn expose(&mut self, at: usize) -> Day {
        let run = self.run;
        let before = self.days[at - 1];
        let levels = run.headline().1;
        let whole = (levels[at] / levels[at - 1]).to_f64() - 1.0;
        if !self.overlay.changes_exposure() {
            return Day { excess: whole, exposure: 1.0, exposed: levels[at].to_f64(), ..Day::default() };
        }
        let cash = match (&run.index, &run.levels.excess_return) {
            (Index::Futures(index), excess) if !is_funded(&run.inputs) => match excess {
                Some(excess) => whole - ((excess[at] / excess[at - 1]).to_f64() - 1.0),
                None => index.interest_of(run, &mut run.pricer(), at).to_f64(),
            },
            _ => {
                let previous = run.dates[at - 1];
                self.daily_rate(run.inputs.definition.currency, previous) * f64::from(run.dates[at] - previous)
            }
        };
        let excess = whole - cash;
        let [fast, slow] = self.days[at.saturating_sub(2)].variances;
        let volatility = (TRADING_DAYS * fast.max(slow)).sqrt();
        let exposure = self.exposure(volatility);
        let variances = [0, 1].map(|k| DECAYS[k] * before.variances[k] + (1.0 - DECAYS[k]) * excess.ln_1p().powi(2));
        let exposed = before.exposed * (1.0 + exposure * excess + cash).max(0.0);
        Day { excess, cash, variances, volatility, exposure, exposed, ..Day::default() }
    }

    fn convert(&mut self, at: usize, day: &mut Day) {
        let (dates, own) = (&self.run.dates, self.run.inputs.definition.currency);
        (day.fx, day.converted) = (1.0, day.exposed);
        let Some((currency, hedged)) = self.overlay.conversion(own) else { return };
        day.fx = self.pricer.exchange((own, currency), dates[at], &ByName::default()).to_f64();
        if at == 0 {
            return;
        }
        let month = dates[at].month();
        let from = if hedged { dates.partition_point(|date| date.month() < month).saturating_sub(1) } else { at - 1 };
        let base = self.days[from];
        let mut hedge = 0.0;
        if hedged {
            let [sold, now] = [(dates[from], base.fx), (dates[at], day.fx)].map(|(date, fx)| {
                let days = f64::from(month.last_day() - date);
                fx * (1.0 + self.daily_rate(currency, date) * days) / (1.0 + self.daily_rate(own, date) * days)
            });
            (day.hedge, hedge) = (Some((from, sold, now)), (sold - now) / base.fx);
        }
        let is_gone = day.exposed == 0.0 || self.days[at - 1].converted == 0.0;
        let growth = day.exposed * day.fx / (base.exposed * base.fx) + hedge;
        day.converted = if is_gone { 0.0 } else { base.converted * growth.max(0.0) };
    }

    /// What `currency` earns in one day, at its latest overnight rate on or before `day`.
    fn daily_rate(&mut self, currency: Currency, day: Date) -> f64 {
        let Some((name, year)) = overnight(currency) else {
            let message = format!(
                "This overlay needs an overnight rate for {currency}, and only those of USD, EUR and GBP are known."
            );
            return self.pricer.fail(Notice::error(Code::MissingRate, message)).to_f64();
        };
        match rate_series(&self.run.inputs, name, day).and_then(|id| self.pricer.read(id, day)) {
            Some((date, percent)) if day - date <= FRESH_DAYS => percent.to_f64() / 100.0 / year,
            _ => {
                let message = format!(
                    "The overlay needs the {name} rate, and there is none in the {FRESH_DAYS} days to {day}. Add it."
                );
                self.pricer.fail(Notice::error(Code::MissingRate, message).on(day).about(name)).to_f64()
            }
        }
    }
}
