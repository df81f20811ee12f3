use rollbook::{Currency, Num};
use rollbook_import::{FxTrade, Timestamp, Trade, Trades};

/// A contract's price, or a pair's rate, at a time.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Tick {
    /// When it traded.
    pub time: Timestamp,
    /// A contract such as `EUA-2023-12`, or a pair such as `EURUSD`.
    pub name: String,
    /// The price or rate.
    pub price: Num,
}

impl Tick {
    /// The tick, or what is wrong with it. A name that is no known ticker is kept, and so is replayed as not held.
    ///
    /// ```
    /// use rollbook_analysis::replay::Tick;
    /// assert_eq!(Tick::new("9:30 AM", "eur/usd", 1.into()).unwrap().name, "EURUSD");
    /// assert!(Tick::new("25:00", "EUA-2023-12", 84.into()).is_err());
    /// ```
    pub fn new(time: &str, name: &str, price: Num) -> Result<Tick, String> {
        let name = match (Trade::parse(time, name, "1"), FxTrade::parse(time, name, "1")) {
            (Ok(trade), _) => trade.contract.to_string(),
            (_, Ok(trade)) if price.is_positive() => trade.pair,
            (_, Ok(_)) => return Err(format!("expected an FX rate above zero, not {price}")),
            (Err(reason), _) if name.is_empty() => return Err(reason),
            _ => name.to_uppercase(),
        };
        Ok(Tick { time: time.parse()?, name, price })
    }

    /// The ticks of a file that [`rollbook_import::read_trades`] has read.
    pub fn all(read: &Trades) -> Vec<Tick> {
        let prices =
            read.trades.iter().map(|each| Tick { time: each.time, name: each.contract.to_string(), price: each.price });
        prices
            .chain(read.fx.iter().map(|each| Tick { time: each.time, name: each.pair.clone(), price: each.rate }))
            .collect()
    }

    pub(super) fn is_fx(&self) -> bool {
        Currency::pair(&self.name).is_some()
    }
}
