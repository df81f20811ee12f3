//! Which bonds qualify at a rebalancing, and why: ice-fallen-angel, first paragraph.

use super::rule::{Rule, RuleVerdict};
use crate::basics::{Calendar, Date, Dated, Num};
use crate::data::BondType;
use crate::data::{Agency, Bond, BondSeries};
use crate::definition::{BondRules, RatingRange};
use crate::pricing::Pricer;

/// Every rule. Those that read no series come first, so that most bonds that fail cost little.
const RULES: [(Rule, &str); 13] = [
    (Rule::Currency, "Currency"),
    (Rule::Type, "Type"),
    (Rule::Features, "Features"),
    (Rule::Issued, "Issued in time"),
    (Rule::TermRemaining, "Remaining term"),
    (Rule::CallDate, "Call date"),
    (Rule::NoDefault, "No default"),
    (Rule::NoCall, "Not called"),
    (Rule::Priced, "Priced in the month"),
    (Rule::TermAtIssue, "Term at issue"),
    (Rule::Amount, "Amount outstanding"),
    (Rule::RatingNow, "Rating now"),
    (Rule::RatingAtIssue, "Rating at issue"),
];

/// The rules as they apply at one rebalancing.
pub(crate) struct Screen<'a> {
    pub rules: &'a BondRules,
    pub date: Date,
    pub lock_out: Date,
    /// The day whose prices count: the rebalancing, but for a projection.
    pub priced_on: Date,
    month_start: Date,
    next_month_end: Date,
    /// The earliest maturity or call date that qualifies.
    horizon: Date,
}

impl<'a> Screen<'a> {
    pub fn new(versions: &'a Dated<Date, BondRules>, calendar: &Calendar, date: Date) -> Screen<'a> {
        let rules = versions.at(date);
        let month = date.month();
        Screen {
            rules,
            date,
            lock_out: calendar.shift(calendar.last_in(month), -(rules.lock_out_days as i32)),
            priced_on: date,
            month_start: month.first_day(),
            next_month_end: (month + 1).last_day(),
            horizon: date.add_months(rules.months_remaining as i32),
        }
    }

    /// The same rules on what is known at the close of an earlier day.
    pub fn known_by(self, day: Date) -> Screen<'a> {
        Screen { lock_out: self.lock_out.min(day), priced_on: day, month_start: day.month().first_day(), ..self }
    }

    pub fn qualifies(&self, pricer: &mut Pricer, bond: &Bond, series: &BondSeries) -> bool {
        RULES.iter().all(|(rule, _)| self.passes(pricer, *rule, bond, series))
    }

    /// Every rule's verdict, in the order of the document.
    pub fn verdicts(&self, pricer: &mut Pricer, bond: &Bond, series: &BondSeries) -> Vec<RuleVerdict> {
        let verdict = |&(rule, title): &(Rule, &str)| {
            let (passed, detail) = (self.passes(pricer, rule, bond, series), self.detail(pricer, rule, bond, series));
            RuleVerdict { rule, title: title.to_owned(), passed, detail }
        };
        let mut verdicts: Vec<RuleVerdict> = RULES.iter().map(verdict).collect();
        verdicts.sort_by_key(|verdict| verdict.rule);
        verdicts
    }

    /// The names of the rules that a bond fails.
    pub fn failures(&self, pricer: &mut Pricer, bond: &Bond, series: &BondSeries) -> Vec<&'static str> {
        RULES.iter().filter(|(rule, _)| !self.passes(pricer, *rule, bond, series)).map(|(_, title)| *title).collect()
    }

    pub fn is_priced(&self, pricer: &mut Pricer, series: &BondSeries) -> bool {
        series.priced(pricer, self.priced_on).is_some_and(|date| date >= self.month_start)
    }

    fn minimum(&self, bond: &Bond) -> Option<Num> {
        self.rules.currencies.iter().find(|entry| entry.currency == bond.currency).map(|entry| entry.minimum)
    }

    fn shortest_maturity(&self, bond: &Bond) -> Date {
        bond.issue_date.add_months(self.rules.months_at_issue as i32)
    }

    pub fn passes(&self, pricer: &mut Pricer, rule: Rule, bond: &Bond, series: &BondSeries) -> bool {
        let matures_from = |day: Date| bond.is_perpetual() || bond.maturity.is_some_and(|maturity| maturity >= day);
        match rule {
            Rule::Currency => self.minimum(bond).is_some(),
            Rule::Amount => {
                self.minimum(bond).is_none_or(|minimum| series.amount(pricer, bond, self.lock_out) >= minimum)
            }
            Rule::RatingAtIssue => self.rules.rating_at_issue.as_ref().is_none_or(|range| {
                range.admits(bond.rating_at_issue.or_else(|| series.rating(pricer, bond.issue_date)))
            }),
            Rule::RatingNow => self.rules.rating_now.admits(series.rating(pricer, self.lock_out)),
            Rule::Issued => bond.issue_date <= self.next_month_end,
            Rule::Type => self.rules.types.contains(&bond.kind),
            Rule::TermAtIssue => matures_from(self.shortest_maturity(bond)),
            Rule::TermRemaining => matures_from(self.horizon),
            Rule::CallDate => match (bond.kind, bond.call_date) {
                (BondType::Perpetual, call) => call >= Some(self.horizon),
                (BondType::FixedToFloat, call) => call >= Some(self.horizon) && call <= bond.float_date,
                _ => true,
            },
            Rule::Features => !bond.features.iter().any(|feature| self.rules.excluded_features.contains(feature)),
            Rule::NoDefault => series.default.is_none_or(|default| default > self.lock_out),
            Rule::NoCall => series.call.is_none_or(|call| call > self.date + 1),
            Rule::Priced => self.is_priced(pricer, series),
        }
    }

    fn detail(&self, pricer: &mut Pricer, rule: Rule, bond: &Bond, series: &BondSeries) -> String {
        let rules = self.rules;
        let lock_out = self.lock_out;
        let currency = bond.currency;
        let list = |words: Vec<&str>| if words.is_empty() { "none".to_owned() } else { words.join(", ") };
        let millions = |amount: Num| format!("{currency} {} million", amount / Num::from(1_000_000));
        let range = |range: &RatingRange| format!("{} to {} qualifies", range.best, range.worst);
        let or_none = |date: Option<Date>| date.map_or("not given".to_owned(), |date| date.to_string());
        let matures = |needed: Date, months: u32, after: &str| match bond.is_perpetual() {
            true => "A perpetual has no maturity.".to_owned(),
            false => format!(
                "Its maturity is {}; {needed} or later is needed, {months} months after {after}.",
                or_none(bond.maturity)
            ),
        };
        match rule {
            Rule::Currency => {
                let currencies: Vec<String> = rules.currencies.iter().map(|entry| entry.currency.to_string()).collect();
                format!("It is in {currency}; the index takes {}.", currencies.join(", "))
            }
            Rule::Amount => {
                let needed = self
                    .minimum(bond)
                    .map_or("its currency has no minimum".to_owned(), |m| format!("{} is needed", millions(m)));
                format!("{} is outstanding on {lock_out}; {needed}.", millions(series.amount(pricer, bond, lock_out)))
            }
            Rule::RatingAtIssue => match (&rules.rating_at_issue, bond.rating_at_issue) {
                (None, _) => "Any rating at issue qualifies.".to_owned(),
                (Some(bounds), Some(rating)) => format!("The bonds table gives {rating} at issue; {}.", range(bounds)),
                (Some(bounds), None) => format!("{}; {}.", composite(pricer, series, bond.issue_date), range(bounds)),
            },
            Rule::RatingNow => format!("{}; {}.", composite(pricer, series, lock_out), range(&rules.rating_now)),
            Rule::Issued => {
                format!("Its issue date is {}; {} is the latest allowed.", bond.issue_date, self.next_month_end)
            }
            Rule::Type => format!(
                "It is {}; the index takes {}.",
                bond.kind.word(),
                list(rules.types.iter().map(|t| t.word()).collect())
            ),
            Rule::TermAtIssue => matures(self.shortest_maturity(bond), rules.months_at_issue, "issue"),
            Rule::TermRemaining => matures(self.horizon, rules.months_remaining, "the rebalancing"),
            Rule::CallDate => match bond.kind {
                BondType::Perpetual => {
                    format!("Its first call date is {}; {} or later is needed.", or_none(bond.call_date), self.horizon)
                }
                BondType::FixedToFloat => format!(
                    "Its call date is {} and its float date {}; a call date from {} up to the float date is needed.",
                    or_none(bond.call_date),
                    or_none(bond.float_date),
                    self.horizon
                ),
                _ => "Only perpetuals and fixed-to-floats need one.".to_owned(),
            },
            Rule::Features => {
                let excluded = bond.features.iter().filter(|feature| rules.excluded_features.contains(feature));
                let (all, excluded) =
                    (bond.features.iter().map(|f| f.word()).collect(), excluded.map(|f| f.word()).collect());
                format!("Its features: {}. Excluded among them: {}.", list(all), list(excluded))
            }
            Rule::NoDefault => series.default.map_or("It has no default.".to_owned(), |default| {
                format!("Its default is dated {default}; one up to the lock-out day, {lock_out}, excludes.")
            }),
            Rule::NoCall => series.call.map_or("Its issuer has not called it.".to_owned(), |call| {
                format!("It is called on {call}; a call up to {} excludes.", self.date + 1)
            }),
            Rule::Priced => match series.priced(pricer, self.priced_on) {
                Some(date) => format!("Its latest price is of {date}; one from {} on is needed.", self.month_start),
                None => format!("It has no price on or before {}.", self.date),
            },
        }
    }
}

/// "On 2024-01-26, BB+ / Ba1 / BBB- averages 10.67, so BB+".
fn composite(pricer: &mut Pricer, series: &BondSeries, day: Date) -> String {
    let Some(rating) = series.rating(pricer, day) else { return format!("On {day} no agency rates it") };
    let given: Vec<_> =
        Agency::ALL.into_iter().zip(series.agency_ratings(pricer, day)).filter_map(|(a, r)| Some((a, r?))).collect();
    let written: Vec<&str> = given.iter().map(|(agency, rating)| rating.written_by(*agency)).collect();
    let average = given.iter().map(|(_, rating)| Num::from(rating.score())).sum::<Num>() / Num::from(given.len());
    format!("On {day}, {} averages {}, so {rating}", written.join(" / "), average.round(2))
}
