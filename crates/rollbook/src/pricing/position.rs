use crate::basics::{Currency, Num};
use crate::data::SeriesId;

/// A contract or bond held after a close.
pub(crate) struct Position {
    /// What [`Run::asset`] describes.
    pub asset: usize,
    pub quantity: Num,
    pub price: Num,
    pub accrued: Option<Num>,
    pub fx: Num,
}

impl Position {
    pub fn value(&self) -> Num {
        self.quantity * self.accrued.map_or(self.price, |accrued| self.price + accrued) * self.fx
    }
}

/// All that is held after a close.
pub(crate) struct Positions {
    pub held: Vec<Position>,
    /// What the positions are worth together with any cash, at the scale of their quantities.
    pub worth: Num,
    pub has_cash: bool,
}

/// What does not change about a contract or bond.
pub(crate) struct Asset<'a> {
    pub name: &'a str,
    pub market: &'a str,
    pub currency: Currency,
    pub unit: &'a str,
    pub prices: Option<SeriesId>,
}

/// A contract's or bond's place in a holding of some notional amount.
pub(crate) struct LotPosition {
    pub contract: String,
    pub market: String,
    pub weight: Option<Num>,
    pub lots: Num,
}
