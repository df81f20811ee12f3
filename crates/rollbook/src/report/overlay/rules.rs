//! What an overlay asks for: checked, put in words, and with the data that it reads.

use super::Overlay;
use crate::basics::words::listed;
use crate::basics::{Code, Currency, Error, Notice, Num, Percent, Period};
use crate::data::Source;
use crate::definition::{Family, InterestMethod};
use crate::pricing::{Inputs, NeedKind, Requirements};

/// Each currency's overnight rate, and the days of its year.
const OVERNIGHT: [(Currency, &str, f64); 3] =
    [(Currency::USD, "EFFR", 360.0), (Currency::EUR, "ESTR", 360.0), (Currency::GBP, "SONIA", 365.0)];

pub(super) fn overnight(currency: Currency) -> Option<(&'static str, f64)> {
    OVERNIGHT.iter().find(|(own, ..)| *own == currency).map(|(_, name, year)| (*name, *year))
}

/// Whether an index has no excess return, so that the overnight rate stands for what its cash earns.
pub(super) fn is_funded(inputs: &Inputs) -> bool {
    !matches!(&inputs.definition.family, Family::Futures(rules) if rules.interest.method != InterestMethod::CashAndCollateral)
}

impl Overlay {
    pub(crate) fn check(&self) -> Result<(), Error> {
        let within = |percent: Option<Percent>, least: f64, most: f64| {
            percent.is_none_or(|Percent(value)| (least..=most).contains(&value.to_f64()))
        };
        let is_fee = |Percent(fee): Percent| fee >= Num::ZERO && fee < Num::HUNDRED;
        let demands = [
            (
                self.leverage.is_none_or(|leverage| leverage.abs() <= Num::from(20)),
                "leverage",
                "expected a multiple from −20 to 20, such as 2",
            ),
            (
                self.leverage.is_none() || self.volatility.is_none(),
                "leverage",
                "a volatility target sets the exposure, so give one or the other",
            ),
            (within(self.volatility, 1.0, 200.0), "volatility", "expected a percentage from 1 to 200, such as 15"),
            (within(self.cap, 5.0, 2000.0), "cap", "expected a percentage from 5 to 2000, such as 150"),
            (self.cap.is_none() || self.volatility.is_some(), "cap", "it limits a volatility target, so give one too"),
            (self.hedged != Some(true) || self.currency.is_some(), "hedged", "give the currency to hedge to"),
            (self.fee.is_none_or(is_fee), "fee", "expected a percentage a year, from 0 to under 100, such as 0.79"),
        ];
        let failed = demands.into_iter().filter(|(holds, ..)| !holds);
        let problems: Vec<Notice> =
            failed.map(|(_, path, reason)| Notice::field(Code::InvalidOption, path, reason)).collect();
        if problems.is_empty() { Ok(()) } else { Err(problems.into()) }
    }

    /// Whether the exposure is ever other than 1.
    pub(super) fn changes_exposure(&self) -> bool {
        self.volatility.is_some() || self.leverage.is_some_and(|leverage| leverage != Num::ONE)
    }

    pub(super) fn exposure_cap(&self) -> Percent {
        self.cap.unwrap_or(Percent(Num::HUNDRED))
    }

    /// The currency to convert to, unless the index is in it already; and whether it is hedged.
    pub(super) fn conversion(&self, own: Currency) -> Option<(Currency, bool)> {
        self.currency.filter(|currency| *currency != own).map(|currency| (currency, self.hedged == Some(true)))
    }

    /// A few words for it, and its rules in sentences.
    pub(super) fn in_words(&self, own: Currency, series: &str) -> (String, String) {
        let mut parts = Vec::new();
        if let Some(leverage) = self.leverage.filter(|_| self.changes_exposure()) {
            let name = format!("{leverage}×").replace('-', "−");
            parts.push((name.clone(), format!("Each day it earns {name} the index's return over cash, and the interest on cash. If it reaches zero it stays there.")));
        }
        if let Some(target) = self.volatility {
            let text = format!(
                "It aims for a volatility of {target} a year. Its exposure is that over the index's recent volatility, as \
                 known two days before, and at most {}. It also earns the interest on cash.",
                self.exposure_cap()
            );
            parts.push((format!("{target} volatility"), text));
        }
        parts.extend(self.conversion(own).map(|(currency, hedged)| match hedged {
            true => (
                format!("{currency} hedged"),
                format!("It is in {currency}. At each month's end its worth in {own} is sold a month forward, at the rate that the two overnight rates imply."),
            ),
            false => (format!("in {currency}"), format!("It is converted to {currency} at each day's rate, with no hedge.")),
        }));
        parts.extend(
            self.fee
                .map(|fee| (format!("after a fee of {fee}"), format!("A fee of {fee} a year is taken, day by day."))),
        );
        let (names, rules): (Vec<String>, Vec<String>) = parts.into_iter().unzip();
        let opening = format!("This series is made from the index's {series}, and starts at the same level.");
        (
            if names.is_empty() { "no overlay".to_owned() } else { listed(names, "and") },
            [vec![opening], rules].concat().join(" "),
        )
    }

    pub(crate) fn add_requirements(&self, inputs: &Inputs, period: Period, requirements: &mut Requirements) {
        let (own, conversion) = (inputs.definition.currency, self.conversion(inputs.definition.currency));
        let mut add =
            |kind, symbol: &str, purpose| requirements.insist(kind, symbol, Source::Exchange, period, purpose);
        if let Some((currency, _)) = conversion {
            add(
                NeedKind::Fx,
                &format!("{own}{currency}"),
                "The overlay's currency: direct, inverse, or two pairs that cross",
            );
        }
        let hedged = conversion.filter(|(_, hedged)| *hedged).into_iter().flat_map(|(currency, _)| [own, currency]);
        let funded = (self.changes_exposure() && is_funded(inputs)).then_some(own);
        for (name, _) in hedged.chain(funded).filter_map(overnight) {
            add(NeedKind::Rate, name, "The overlay's overnight rate");
        }
    }
}
