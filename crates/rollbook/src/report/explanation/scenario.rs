//! Prices during a day, as quotes and as shocks to the previous close.

use super::Quotes;
use crate::basics::{ByName, Code, Currency, Date, DayLevels, Error, Notice, Num, Percent, input, nearest, output};
use crate::doubts::{FX_JUMP, JUMP};
use crate::pricing::{Asset, Pricer};
use crate::run::Run;
use macro_rules_attribute::apply;
use std::collections::BTreeSet;

/// Prices during a day: quotes, and shocks on top of them.
#[apply(input!)]
pub struct Scenario {
    /// The day: one with a level, after the run's first and no later than the one that follows its last.
    pub date: Date,
    /// Prices by contract or bond. What is not quoted keeps its previous close, and what is not held is ignored.
    #[serde(default)]
    pub prices: ByName,
    /// Rates by pair, in either direction.
    #[serde(default)]
    pub fx: ByName,
    /// Moves in percent, by market, issuer, contract, bond or currency pair. They apply to the quote, or else to the
    /// previous close. A contract's own comes in place of its market's.
    #[serde(default)]
    pub shocks: ByName,
}

impl Scenario {
    /// `date` at the previous close's prices.
    pub fn on(date: Date) -> Scenario {
        Scenario { date, prices: ByName::default(), fx: ByName::default(), shocks: ByName::default() }
    }
}

impl From<Quotes> for Scenario {
    fn from(Quotes { date, prices, fx }: Quotes) -> Scenario {
        Scenario { prices, fx, ..Scenario::on(date) }
    }
}

/// The levels during a day.
#[apply(output!)]
#[non_exhaustive]
pub struct Indication {
    /// Each series' level.
    #[serde(flatten)]
    pub levels: DayLevels,
    /// Warnings about the quotes, if there are any.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub notices: Vec<Notice>,
}

fn shocked(value: Num, percent: Num) -> Num {
    value * (Num::ONE + Percent(percent).fraction())
}

impl Scenario {
    /// The price of something whose previous close `close` reads. A quote is doubted as a closing price would be.
    pub(crate) fn price(&self, pricer: &mut Pricer, asset: &Asset, close: impl FnOnce(&mut Pricer) -> Num) -> Num {
        let (quote, shock) =
            (self.prices.get(asset.name), self.shocks.get(asset.name).or(self.shocks.get(asset.market)));
        let price = match (quote, shock) {
            (None, None) => return close(pricer),
            _ => shocked(quote.unwrap_or_else(|| close(pricer)), shock.unwrap_or(Num::ZERO)),
        };
        let last = asset.prices.and_then(|id| pricer.sourced(id, self.date - 1)).map(|last| last.value);
        let is_power = pricer
            .inputs
            .futures_rules()
            .flat_map(|rules| &rules.markets)
            .any(|market| market.id == asset.market && market.is_power());
        if let Some(quote) = quote.filter(|quote| quote.is_positive() || !is_power) {
            self.doubt(pricer, asset.name, quote, last, JUMP);
        }
        if price.is_known() && !price.is_positive() {
            let message = format!("{} is priced at {price} on {}, and is used as it stands.", asset.name, self.date);
            pricer.log.add(Notice::warning(Code::NonPositivePrice, message).on(self.date).about(asset.name));
        }
        price
    }

    /// A quote may be a slip, where a shock is meant.
    fn doubt(&self, pricer: &mut Pricer, name: &str, quote: Num, close: Option<Num>, jump: f64) {
        let is_far = |close: &Num| close.is_positive() && !(1.0 / jump..=jump).contains(&(quote / *close).to_f64());
        if let Some(close) = close.filter(is_far) {
            let message = format!(
                "{name} is quoted at {quote} on {}, against {} at the previous close. Correct the quote; or if such a \
                 move is meant, give it as a shock.",
                self.date,
                close.round(6)
            );
            pricer.log.add(Notice::error(Code::PriceJump, message).on(self.date).about(name));
        }
    }
}

impl Run {
    /// The levels during a day, from the previous close's holdings and `quotes`. [`Run::indicate`] has the warnings too.
    pub fn indicative(&self, quotes: &Quotes) -> Result<DayLevels, Error> {
        Ok(self.indicate(&quotes.clone().into())?.levels)
    }

    /// The levels during a day, from the previous close's holdings and the prices of `scenario`.
    pub fn indicate(&self, scenario: &Scenario) -> Result<Indication, Error> {
        let previous = self.close_before(scenario.date)?;
        let mut pricer = self.pricer();
        self.check_rates(&mut pricer, scenario, self.dates[previous]);
        let scenario = &self.with_pairs_shocked(scenario, previous)?;
        let levels = self.family().indicative(self, &mut pricer, previous, scenario);
        if pricer.log.failed() {
            return Err(pricer.log.problems.into());
        }
        // What concerns the previous close was told with the run.
        let is_of_a_quote = |notice: &Notice| notice.date == Some(scenario.date) && notice.file.is_none();
        Ok(Indication { levels, notices: pricer.log.notices.into_iter().filter(is_of_a_quote).collect() })
    }

    /// The place of the close that `day` follows.
    pub(crate) fn close_before(&self, day: Date) -> Result<usize, Error> {
        let first = self.inputs.next_level_day(self.dates[0]);
        let last = self.next_day();
        if day < first || day > last || !self.inputs.has_level(day) {
            let message =
                format!("This run has no close that {day} follows. Choose a day with a level from {first} to {last}.");
            return Err(Notice::error(Code::OutsideRun, message).on(day).into());
        }
        Ok(self.dates.partition_point(|date| *date < day) - 1)
    }

    /// `scenario` with its shocks checked, and those of currency pairs made into quotes.
    pub(crate) fn with_pairs_shocked(&self, scenario: &Scenario, previous: usize) -> Result<Scenario, Error> {
        if scenario.shocks.iter().next().is_none() {
            return Ok(scenario.clone());
        }
        let mut pricer = self.pricer();
        let mut rates = Vec::new();
        let markets: BTreeSet<&str> = self.index.markets(&self.inputs).into_iter().collect();
        for (name, percent) in scenario.shocks.iter() {
            let wrong =
                |reason: &str| Notice::field(Code::InvalidOption, &format!("shocks.{name}"), reason).about(name);
            let is_held = markets.contains(name) || self.market_of(name).is_some();
            match Currency::pair(name) {
                _ if percent < -Num::HUNDRED => pricer.log.add(wrong("expected a move in percent, of −100 or more")),
                _ if is_held => {}
                Some(pair) if percent > -Num::HUNDRED => {
                    rates.push((
                        name.to_owned(),
                        shocked(pricer.exchange(pair, self.dates[previous], &scenario.fx), percent),
                    ));
                }
                Some(_) => pricer.log.add(wrong("a currency cannot lose all its worth")),
                None => {
                    let meant = nearest(name, markets.iter().copied()).unwrap_or_default();
                    pricer.log.add(wrong(&format!(
                        "expected a market or issuer such as {meant}, a contract or bond, or a pair such as EURUSD"
                    )));
                }
            }
        }
        if pricer.log.failed() {
            return Err(pricer.log.problems.into());
        }
        // A shocked rate replaces the quote that it came from, whichever way round that was.
        let is_shocked = |name: &str| {
            Currency::pair(name).is_some_and(|(base, quote)| scenario.shocks.get(&format!("{quote}{base}")).is_some())
        };
        let quoted =
            scenario.fx.iter().filter(|(name, _)| !is_shocked(name)).map(|(name, rate)| (name.to_owned(), rate));
        Ok(Scenario { fx: rates.into_iter().chain(quoted).collect(), ..scenario.clone() })
    }

    fn check_rates(&self, pricer: &mut Pricer, scenario: &Scenario, before: Date) {
        for (name, rate) in scenario.fx.iter() {
            match Currency::pair(name).filter(|_| rate.is_positive()) {
                Some(pair) => {
                    let close = self.pricer().exchange(pair, before, &ByName::default());
                    scenario.doubt(pricer, name, rate, Some(close), FX_JUMP);
                }
                None => {
                    let reason = "expected a pair such as EURUSD, with a rate above 0";
                    pricer.log.add(Notice::field(Code::InvalidOption, &format!("fx.{name}"), reason));
                }
            }
        }
    }
}
