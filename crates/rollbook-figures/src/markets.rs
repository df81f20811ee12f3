//! A market has one name and one colour in every figure.

use crate::Tone;
use crate::format::{self, MONTHS};
use indexmap::IndexSet;
use rollbook::definition::{Definition, Market};
use rollbook::report::{CASH, OTHERS};
use rollbook::{Contract, words};

pub(crate) const COLOURS: usize = 8;

/// Every market that an index has ever had.
#[derive(Clone, Debug)]
pub struct Markets(Vec<Market>);

impl Markets {
    /// Those of `definition`. A bond index has none.
    pub fn of(definition: &Definition) -> Markets {
        Markets(definition.all_markets())
    }

    /// The place of the market `id` in the definition.
    pub(crate) fn place(&self, id: &str) -> Option<usize> {
        self.0.iter().position(|market| market.id == id)
    }

    pub(crate) fn count(&self) -> usize {
        self.0.len()
    }

    /// The colour of the market `id`, or where there are more markets than colours, of its sector. What is no market is grey.
    pub fn tone(&self, id: &str) -> Tone {
        self.sector(id).map(|(place, _)| place).or(self.place(id)).map_or(Tone::Quiet, Tone::Series)
    }

    /// The place and the name of a market's sector, if markets are so many that they go by those, and each has one.
    pub(crate) fn sector(&self, id: &str) -> Option<(usize, &str)> {
        let own = self.0[self.place(id).filter(|_| self.count() > COLOURS)?].group.as_deref()?;
        let sectors: IndexSet<&str> = self.0.iter().map(|market| market.group.as_deref()).collect::<Option<_>>()?;
        Some((sectors.get_index_of(own)?, own))
    }

    /// The name of a market, or of any other group of holdings.
    pub fn name(&self, id: &str) -> String {
        match (id, self.place(id).and_then(|place| self.0[place].name.as_ref())) {
            (_, Some(name)) => words::capitalized(name.trim_start_matches("the ")),
            (CASH, None) => "Cash".to_owned(),
            (OTHERS, None) => "All others".to_owned(),
            (id, None) => id.to_owned(),
        }
    }

    /// The id of a contract's market, and the contract. A bond is none.
    pub fn contract(&self, symbol: &str) -> Option<(String, Contract)> {
        let contract: Contract = symbol.parse().ok().filter(|_| !self.0.is_empty())?;
        let market = self.0.iter().find(|market| market.root() == contract.root);
        Some((market.map_or(&contract.root, |market| &market.id).clone(), contract))
    }

    /// "EUA Dec 2024" for a contract, and its own name for anything else that is held.
    pub fn holding(&self, symbol: &str) -> String {
        let Some((market, contract)) = self.contract(symbol) else { return self.name(symbol) };
        format!("{} {}", self.name(&market), delivery(&contract))
    }
}

/// "Dec 2024", with its vintage if that is another year's.
pub(crate) fn delivery(contract: &Contract) -> String {
    let vintage = Some(contract.vintage).filter(|year| *year != contract.month.year());
    format::month(contract.month) + &vintage.map(|year| format!(" V{year}")).unwrap_or_default()
}

/// "Dec ’24". A band's name may shrink to what follows its last plain space, so that is kept only where the year is enough.
pub(crate) fn brief_delivery(contract: &Contract, is_yearly: bool) -> String {
    let space = if is_yearly { ' ' } else { '\u{a0}' };
    format!("{}{space}’{:02}", MONTHS[contract.month.number() as usize - 1], contract.month.year() % 100)
}
