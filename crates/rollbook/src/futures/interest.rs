//! What the total return earns on top of the contracts' return.

use super::universe::Universe;
use crate::basics::{Code, Date, Dated, Notice, Num, Period};
use crate::data::{Kind, SeriesId};
use crate::definition::{Interest, InterestMethod};
use crate::pricing::{FuturesVersion, Inputs, Pricer};

/// The calendar days for which an interest rate counts as fresh.
pub(crate) const FRESH_DAYS: i32 = 14;

/// One day of a run, as interest sees it.
pub(crate) struct AccrualDay<'a> {
    pub previous: Date,
    pub day: Date,
    /// The contracts' return.
    pub r: Num,
    /// Each market's worth at the previous close, and the total return level then.
    pub market_values: &'a [Num],
    pub level: Num,
}

/// A day's interest, as a return.
#[derive(Clone, Copy, Debug)]
pub(crate) struct DayInterest {
    pub interest: Num,
    /// For a bill, its daily return i; for cash and collateral, the cash yield; otherwise the rate as a fraction.
    pub term: Num,
}

#[derive(Clone, Debug)]
pub(crate) struct Accrual {
    /// What is earned from the close of each date on.
    terms: Dated<Date, Terms>,
    pub has_rates: bool,
    /// The last bill rate with its daily return, which changes once a week.
    bill: (Num, Num),
}

#[derive(Clone, Debug)]
struct Terms {
    rules: Interest,
    /// The main rate. Without it an index that holds cash takes all rates as zero, and another has no total return.
    series: Option<SeriesId>,
}

/// The parts of `period` whose closes begin to earn under one rule, each with that rule.
pub(crate) fn interests(inputs: &Inputs, period: Period) -> Vec<(Period, &Interest)> {
    let dates = inputs.versions.changes().iter().map(|(effective, _)| *effective);
    let mut parts: Vec<(Period, &Interest)> = Vec::new();
    for from in [period.from].into_iter().chain(dates.filter(|day| period.from < *day && *day < period.to)) {
        let Some(rules) = inputs.versions.at(from).futures() else { continue };
        match parts.last_mut() {
            Some((_, same)) if **same == rules.interest => continue,
            Some((before, _)) => before.to = from,
            None => {}
        }
        parts.push((Period { from, to: period.to }, &rules.interest));
    }
    parts
}

/// The series that serves as the rate `name` from `day`: the rate itself before a stand-in.
pub(crate) fn rate_series(inputs: &Inputs, name: &str, day: Date) -> Option<SeriesId> {
    let found = [Kind::Rate, Kind::StandInRate].map(|kind| inputs.data.id(kind, &name.to_ascii_uppercase()));
    let begun = |id: &SeriesId| inputs.data.series[*id].latest(day).is_some();
    found.into_iter().flatten().find(begun).or(found[0]).or(found[1])
}

impl Accrual {
    /// That of a run whose rates have a gap, so that it has no total return.
    pub fn none(versions: &Dated<Date, FuturesVersion>) -> Accrual {
        let terms = versions.map(|version| Terms { rules: version.rules.interest.clone(), series: None });
        Accrual { terms, has_rates: false, bill: (Num::ZERO, Num::ZERO) }
    }

    /// The series of the main rate that is earned from the close of `day`.
    pub fn series(&self, day: Date) -> Option<SeriesId> {
        self.terms.at(day).series
    }

    /// The rule by which it is earned.
    pub fn rules(&self, day: Date) -> &Interest {
        &self.terms.at(day).rules
    }

    pub fn new(versions: &Dated<Date, FuturesVersion>, pricer: &mut Pricer, start: Date) -> Accrual {
        let inputs = pricer.inputs.clone();
        let terms_from = |day: Date| {
            let rules = versions.at(day).rules.interest.clone();
            Terms { series: rate_series(&inputs, &rules.series, day), rules }
        };
        let mut terms = Dated::new(start, terms_from(start));
        for (effective, version) in versions.changes().iter().filter(|(effective, _)| *effective > start) {
            if version.rules.interest != terms.last().rules {
                terms.change(*effective, terms_from(*effective));
            }
        }
        let Terms { rules, series } = terms.first();
        let (name, series) = (&rules.series, *series);
        let (has_rates, lack) = if rules.method == InterestMethod::CashAndCollateral {
            let any = series.is_some()
                || rules.collateral.iter().any(|rate| rate_series(&inputs, &rate.series, start).is_some());
            (any, "there are no overnight rates, so they are taken as zero in setting the holdings".to_owned())
        } else {
            let begun = series.is_some_and(|id| inputs.data.series[id].latest(start).is_some());
            (begun, format!("no {name} rate is dated on or before the start, {start}"))
        };
        if !has_rates {
            let message = format!("There is no total return series: {lack}. Add the rates to get one.");
            pricer.log.add(Notice::warning(Code::NoTotalReturn, message).about(name));
        } else if let Some(id) = series.filter(|_| inputs.data.id(Kind::StandInRate, name).is_some()) {
            let message = match inputs.data.series[id].kind {
                Kind::Rate => format!("{name} is the auction rate. The stand-in that was also given is not used."),
                _ => format!(
                    "{name} is a market rate that stands in for the auction rate, so total return will differ a little."
                ),
            };
            pricer.log.add(Notice::info(Code::RateSource, message).about(name));
        }
        Accrual { terms, has_rates, bill: (Num::ZERO, Num::ZERO) }
    }

    pub fn earned(&mut self, universe: &Universe, pricer: &mut Pricer, period: &AccrualDay) -> DayInterest {
        // In a run into the future the level stays as it is.
        if !self.has_rates || pricer.as_of.is_some_and(|as_of| period.day > as_of) {
            return DayInterest { interest: Num::ZERO, term: Num::ZERO };
        }
        let days = (period.day - period.previous) as u32;
        let growth = Num::ONE + period.r;
        let terms = self.terms.at(period.previous);
        match terms.rules.method {
            InterestMethod::BillDaily => {
                let i = self.bill_return(pricer, period.previous);
                DayInterest { interest: (growth + i) * (Num::ONE + i).pow(days - 1) - growth, term: i }
            }
            InterestMethod::BillPeriod => {
                let i = self.bill_return(pricer, period.previous);
                DayInterest { interest: (Num::ONE + i).pow(days) - Num::ONE, term: i }
            }
            InterestMethod::Overnight => {
                let rate = terms.latest_rate(pricer, period.previous);
                DayInterest { interest: rate * Num::from(days) / Num::from(360), term: rate }
            }
            InterestMethod::CashAndCollateral => terms.cash_and_collateral(universe, pricer, period),
        }
    }

    fn bill_return(&mut self, pricer: &mut Pricer, previous: Date) -> Num {
        let terms = self.terms.at(previous);
        let rate = terms.latest_rate(pricer, previous);
        if !rate.is_known() {
            return rate;
        }
        if rate != self.bill.0 {
            self.bill = (rate, pricer.inputs.data.bill_returns.at(rate));
        }
        if self.bill.1.is_known() { self.bill.1 } else { terms.no_bill_rate(pricer, rate, previous) }
    }
}

impl Terms {
    fn latest_rate(&self, pricer: &mut Pricer, previous: Date) -> Num {
        match self.series.and_then(|id| pricer.read(id, previous)) {
            Some((date, percent)) if previous - date <= FRESH_DAYS => percent * Num::new(1, 2),
            found => self.no_fresh_rate(pricer, found.map(|(date, _)| date), previous),
        }
    }

    /// `latest` is the date of the last rate by `previous`, if there is one.
    #[cold]
    fn no_fresh_rate(&self, pricer: &mut Pricer, latest: Option<Date>, previous: Date) -> Num {
        let name = &self.rules.series;
        let Some((id, date)) = self.series.zip(latest) else {
            let message = format!("The index earns {name} from {previous}, and has no such rate by then. Add it.");
            return pricer.fail(Notice::error(Code::MissingRate, message).on(previous).about(name));
        };
        let inputs = pricer.inputs.clone();
        let rates = &inputs.data.series[id];
        let (file, line) = rates.on(date).map_or(("", 0), |last| inputs.data.place(last.origin));
        let lacking = match rates.between(previous, Date::LAST).first() {
            Some(next) => format!("has no rate between {date} ({file}, line {line}) and {}", next.date),
            None => format!("has no rate after that of {date} ({file}, line {line})"),
        };
        let message = format!("{name} {lacking}, and a rate serves for {FRESH_DAYS} days. Add those that are missing.");
        let problem = Notice::error(Code::MissingRate, message).on(previous).about(name);
        pricer.fail(Notice { file: Some(file.to_owned()), line: Some(line), ..problem })
    }

    #[cold]
    fn no_bill_rate(&self, pricer: &mut Pricer, rate: Num, previous: Date) -> Num {
        let (name, percent) = (&self.rules.series, rate * Num::HUNDRED);
        let message = format!(
            "{name} is {percent}% on {previous}, which cannot be a bill's discount rate. Give rates in percent."
        );
        let problem = Notice::error(Code::InvalidNumber, message).on(previous).about(name);
        let row = self.series.and_then(|id| pricer.sourced(id, previous));
        pricer.fail(row.iter().fold(problem, |problem, row| problem.at((&row.file, row.line))))
    }

    /// markit-carbon-ucits, 3.6.4 and 3.6.5.
    fn cash_and_collateral(&self, universe: &Universe, pricer: &mut Pricer, period: &AccrualDay) -> DayInterest {
        let inputs = pricer.inputs.clone();
        let counts = |date: &Date| self.rules.holidays.is_none_or(|holidays| holidays.is_open(*date));
        let earlier = self.series.map(|id| inputs.data.series[id].between(Date::FIRST, period.previous));
        let rate_date = earlier.and_then(|points| points.iter().rev().map(|point| point.date).find(counts));
        let mut rate = |name: &str| {
            let as_of = rate_date.or((name != self.rules.series).then_some(period.previous));
            let found = as_of.and_then(|as_of| pricer.read(rate_series(&inputs, name, as_of)?, as_of));
            match found {
                Some((date, percent)) if period.previous - date <= FRESH_DAYS => percent * Num::new(1, 2),
                _ => {
                    let message = format!(
                        "There is no {name} rate in the {FRESH_DAYS} days to {}. Add it, or leave out all overnight rates \
                         for the price return alone.",
                        period.previous
                    );
                    pricer.fail(Notice::error(Code::MissingRate, message).on(period.day).about(name))
                }
            }
        };
        let invested: Num = period.market_values.iter().copied().sum();
        let cash = (period.level - invested) * rate(&self.rules.series);
        let mut collateral = Num::ZERO;
        for (market, value) in universe.markets.iter().zip(period.market_values).filter(|(_, value)| !value.is_zero()) {
            let entry = self.rules.collateral.iter().find(|entry| entry.currency == market.currency);
            collateral += *value * entry.map_or(Num::UNKNOWN, |entry| rate(&entry.series));
        }
        let as_return =
            |yearly: Num| yearly * Num::from(period.day - period.previous) / (Num::from(360) * period.level);
        DayInterest { interest: as_return(cash + collateral), term: as_return(cash) }
    }
}
