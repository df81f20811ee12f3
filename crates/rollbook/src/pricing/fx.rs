use super::pricer::Pricer;
use crate::basics::{ByName, Code, Currency, Date, Notice, Num};
use crate::data::{Kind, MarketData, SeriesId};

/// A currency, and the one that it is priced in.
pub(crate) type Pair = (Currency, Currency);

/// How one currency is turned into another throughout a run: one quote, or a cross of two.
#[derive(Clone, Copy, Debug)]
pub(crate) struct FxRoute([Option<FxLeg>; 2]);

#[derive(Clone, Copy, Debug)]
struct FxLeg {
    id: SeriesId,
    inverse: bool,
}

impl FxRoute {
    /// A direct quote comes before an inverse one, and that before a cross.
    pub fn find(data: &MarketData, from: Currency, to: Currency) -> Option<FxRoute> {
        let leg = |from: Currency, to: Currency| {
            let quote = |pair: String, inverse| data.id(Kind::Fx, &pair).map(|id| FxLeg { id, inverse });
            quote(format!("{from}{to}"), false).or_else(|| quote(format!("{to}{from}"), true))
        };
        if let Some(quote) = leg(from, to) {
            return Some(FxRoute([Some(quote), None]));
        }
        // The order is fixed, so that the order of the files cannot change which cross is taken.
        let pairs = data.all(Kind::Fx).filter_map(|(_, series)| Currency::pair(&series.name));
        let mut others: Vec<Currency> = pairs.flat_map(|(base, quote)| [base, quote]).collect();
        others.sort_unstable();
        let mut vias = [Currency::USD, Currency::EUR].into_iter().chain(others);
        vias.find_map(|via| Some(FxRoute([Some(leg(from, via)?), Some(leg(via, to)?)])))
    }

    pub fn series(self) -> impl Iterator<Item = SeriesId> {
        self.0.into_iter().flatten().map(|leg| leg.id)
    }

    fn notice(self, data: &MarketData, pair: &str) -> Notice {
        let names: Vec<&str> = self.series().map(|id| data.series[id].name.as_str()).collect();
        let mut message = match self.0 {
            [Some(FxLeg { inverse: false, .. }), None] => format!("{pair} is quoted directly."),
            [_, None] => format!("{pair} is the inverse of {}.", names[0]),
            _ => format!("{pair} is crossed from {}.", names.join(" and ")),
        };
        if let Some(fixing) = self.series().find_map(|id| data.series[id].fixing) {
            message += &format!(" Its source ({fixing}) is not the 4 pm London fixing that the publishers use.");
        }
        Notice::info(Code::FxSource, message).about(pair)
    }
}

impl Pricer {
    /// The index currency's units for one of `currency`.
    pub fn fx(&mut self, currency: Currency, day: Date) -> Num {
        self.quoted_fx(currency, day, &ByName::default())
    }

    /// The same, with `quotes` by pair in place of the rates of `day` where they give one.
    pub fn quoted_fx(&mut self, currency: Currency, day: Date, quotes: &ByName) -> Num {
        self.exchange((currency, self.inputs.definition.currency), day, quotes)
    }

    /// The units of `target` for one of `currency`, from `quotes` where they give a rate.
    pub fn exchange(&mut self, pair @ (currency, target): Pair, day: Date, quotes: &ByName) -> Num {
        if currency == target {
            return Num::ONE;
        }
        let quoted = |pair: Pair| {
            let given = |pair| quotes.iter().find(|(name, _)| Currency::pair(name) == Some(pair)).map(|(_, rate)| rate);
            given(pair).or_else(|| Some(Num::ONE / given((pair.1, pair.0))?))
        };
        if let Some(rate) = quoted(pair) {
            return rate;
        }
        let Some(FxRoute(legs)) = self.route(pair) else {
            let message = format!(
                "There is no {currency}{target} rate for {day}. Add the pair in either direction, or two pairs that cross to it."
            );
            return self.fail(Notice::error(Code::MissingFx, message).on(day).about(&format!("{currency}{target}")));
        };
        legs.into_iter().flatten().fold(Num::ONE, |rate, leg| {
            let given = Currency::pair(&self.inputs.data.series[leg.id].name).and_then(quoted);
            let quote = given.unwrap_or_else(|| self.quote(leg.id, pair, day));
            if leg.inverse { rate / quote } else { rate * quote }
        })
    }

    fn route(&mut self, pair @ (currency, target): Pair) -> Option<FxRoute> {
        if let Some((_, route)) = self.routes.iter().find(|(known, _)| *known == pair) {
            return *route;
        }
        let data = &self.inputs.data;
        let route = FxRoute::find(data, currency, target);
        if let Some(route) = route {
            self.log.add(route.notice(data, &format!("{currency}{target}")));
        }
        self.routes.push((pair, route));
        route
    }

    fn quote(&mut self, id: SeriesId, (currency, target): Pair, day: Date) -> Num {
        let found = self.read(id, day);
        let inputs = self.inputs.clone();
        let name = &inputs.data.series[id].name;
        match found {
            Some((date, _)) if date != day && inputs.is_too_old(date, day) => {
                self.too_old(Code::MissingFx, id, date, day)
            }
            Some((date, rate)) => {
                if date != day {
                    self.carried(Code::CarriedFx, id, date, day);
                }
                self.above_zero(rate, name, day)
            }
            None => {
                let pair = format!("{currency}{target}");
                let message = format!(
                    "There is no {pair} rate for {day}: {name} begins later. Add earlier rates, or start later."
                );
                self.fail(Notice::error(Code::MissingFx, message).on(day).about(&pair))
            }
        }
    }
}
