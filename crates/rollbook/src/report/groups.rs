//! The groups that holdings are summed by.

use crate::basics::{Code, Error, Notice, choice};
use crate::data::Agency;
use crate::pricing::Pricer;
use crate::run::{Index, Run};
use macro_rules_attribute::apply;
use std::borrow::Cow;

/// The group of bonds whose table gives no sector or country.
pub const NOT_GIVEN: &str = "(not given)";

/// What holdings are summed by. Cash is always a group of its own.
#[apply(choice!)]
#[derive(Default)]
pub enum Grouping {
    /// Market, or a bond's issuer.
    #[default]
    Market,
    /// The same as market.
    Issuer,
    /// Contract or bond.
    Contract,
    /// The currency of the price.
    Currency,
    /// A bond's composite rating at its latest rebalancing.
    Rating,
    /// A bond's sector.
    Sector,
    /// A bond's country.
    Country,
}

impl Run {
    pub(crate) fn check_grouping(&self, by: Grouping) -> Result<(), Error> {
        if matches!(by, Grouping::Rating | Grouping::Sector | Grouping::Country) && !self.inputs.is_bonds() {
            return Err(Notice::error(Code::NotApplicable, "Only bonds have ratings, sectors and countries.").into());
        }
        Ok(())
    }

    /// The group of something that is held after the close of day `at`.
    pub(crate) fn group(&self, pricer: &mut Pricer, by: Grouping, asset: usize, at: usize) -> Cow<'_, str> {
        let data = &self.inputs.data;
        match (by, &self.index) {
            (Grouping::Contract, _) => self.asset(asset).name.into(),
            (Grouping::Currency, _) => self.asset(asset).currency.to_string().into(),
            (Grouping::Rating, Index::Bonds(index)) => {
                let rating = data.bond(asset).1.rating(pricer, index.lock_out(&self.inputs, at));
                rating.map_or("NR", |rating| rating.written_by(Agency::Fitch)).into()
            }
            (Grouping::Sector | Grouping::Country, Index::Bonds(_)) => {
                let bond = data.bond(asset).0;
                let given = if by == Grouping::Sector { &bond.sector } else { &bond.country };
                given.as_deref().unwrap_or(NOT_GIVEN).into()
            }
            _ => self.asset(asset).market.into(),
        }
    }
}
