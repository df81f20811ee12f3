//! Where a run must end, or do without total return, because prices, FX or interest rates stop.

use super::unfinished::{Plan, UnfinishedRun};
use crate::basics::{Code, Currency, Date, Notice, Period, Severity};
use crate::data::{SeriesId, Verdict};
use crate::doubts::{Doubt, Doubted, remedy};
use crate::pricing::{FxRoute, Inputs, Pricer};

/// The last day for which some holdings have their data, and the series that ends then.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Horizon {
    pub day: Date,
    series: SeriesId,
}

impl UnfinishedRun {
    /// For a run that is over, the plan to follow in its place.
    pub(super) fn better_plan(&self) -> Option<Plan> {
        self.within_the_data().or_else(|| self.without_old_rates())
    }

    /// With no end given, the last day on which what is really held has its prices and FX rates.
    fn within_the_data(&self) -> Option<Plan> {
        let (inputs, problems) = (&self.pricer.inputs, &self.pricer.log.problems);
        let last = self.dates.len().checked_sub(1).filter(|_| inputs.options.end.is_none())?;
        let (at, horizon) = self.index.data_end(self)?;
        // Any other failure on that day has another cause than data which stops.
        let has_run_out = self.pricer.log.failed() && problems.iter().all(|problem| problem.code == Code::MissingFx);
        let is_reason = if inputs.is_bonds() { at < last } else { at < last && !self.pricer.log.failed() };
        let is_past = horizon.day < inputs.next_level_day(self.dates[at]);
        (is_reason || (has_run_out && is_past)).then(|| Plan {
            end: self.dates[at],
            cut_short: Some(self.stops(horizon.series)),
            ..self.plan.clone()
        })
    }

    /// Rates that stop end a run with no end given. Otherwise a rate that is too old costs it its total return.
    fn without_old_rates(&self) -> Option<Plan> {
        let index = self.index.futures()?;
        let problem = self.pricer.log.problems.iter().find(|problem| problem.code == Code::MissingRate)?;
        let data = &self.pricer.inputs.data;
        let id = index.accrual.series(*self.dates.last()?).filter(|_| !index.schedule.has_cash())?;
        let end = *self.dates.last()?;
        let last = *data.series[id].points.last()?;
        let warning = Notice { severity: Severity::Warning, ..problem.clone() };
        let is_ended = self.pricer.inputs.options.end.is_none()
            && last.date <= end
            && end > self.plan.start
            && !data.is_settled(Code::EndsEarly, id, &last);
        if is_ended {
            let notice = Notice { code: Code::EndsEarly, ..warning };
            let doubt = Doubt { notice, about: Doubted::values(id, vec![last]), verdicts: Vec::new() };
            let label = "Go on without total return".to_owned();
            let go_on = remedy(data, label, &doubt.notice, doubt.answers(data, &Verdict::Accept));
            return Some(Plan { end, cut_short: Some(doubt.notice.with([go_on])), ..self.plan.clone() });
        }
        let message = format!("There is no total return series. {}", warning.message);
        Some(Plan {
            rates_lacking: Some(Notice { code: Code::NoTotalReturn, message, ..warning }),
            ..self.plan.clone()
        })
    }

    /// The cause of an early end, where that is the last value of a series.
    fn stops(&self, id: SeriesId) -> Notice {
        let data = &self.pricer.inputs.data;
        let (series, name) = (&data.series[id], &data.series[id].name);
        let (date, (file, line)) =
            series.points.last().map_or((Date::FIRST, ("", 0)), |last| (last.date, data.place(last.origin)));
        let message = match data.bond_number(name) {
            Some(_) => {
                format!("Over half of its bonds have no price after {date}, such as {name} ({file}, line {line}).")
            }
            None => format!("It needs {name}, whose last {} is of {date} ({file}, line {line}).", series.kind.noun()),
        };
        let notice = Notice::warning(Code::EndsEarly, format!("{message} Add later ones to go on.")).about(name);
        Notice { file: Some(file.to_owned()), line: Some(line), ..notice }
    }

    /// The warning that a run with no end given stops before the last of its markets' prices, and why.
    pub(super) fn early_end(&self, priced: Period) -> Option<Notice> {
        let inputs = &self.pricer.inputs;
        let end = *self.dates.last()?;
        if inputs.options.end.is_some() || inputs.next_level_day(end) > priced.to {
            return None;
        }
        let cause = self.plan.cut_short.clone().or_else(|| self.unpriced_after(end));
        let cause = cause.or_else(|| self.pricer.log.beyond_the_end.first().cloned())?;
        let message = format!("The index ends on {end}, although there are prices to {}. {}", priced.to, cause.message);
        Some(Notice { code: Code::EndsEarly, severity: Severity::Warning, message, ..cause }.on(end))
    }

    /// The cause of an early end, where that is a contract which the schedule holds or buys on the next day.
    fn unpriced_after(&self, end: Date) -> Option<Notice> {
        let index = self.index.futures()?;
        let inputs = &self.pricer.inputs;
        let mut schedule = index.schedule.clone();
        let next = inputs.next_level_day(end);
        let instrument = schedule.unpriced(&mut Pricer::new(inputs), self.plan.start, next)?;
        let instrument = &schedule.universe.instruments[instrument];
        let message = format!("From {next} it needs {}, which has no prices. Add them to go on.", instrument.name);
        Some(
            instrument
                .prices
                .map_or_else(|| Notice::warning(Code::EndsEarly, message).about(&instrument.name), |id| self.stops(id)),
        )
    }
}

impl Inputs {
    pub(super) fn horizon(&self, series: SeriesId) -> Option<Horizon> {
        Some(Horizon { day: self.data.series[series].points.last()?.date, series })
    }

    pub(super) fn fx_horizon(&self, currency: Currency) -> Option<Horizon> {
        let own = self.definition.currency;
        let route = (currency != own).then(|| FxRoute::find(&self.data, currency, own))??;
        route.series().filter_map(|series| self.horizon(series)).min()
    }
}
