//! The groups that holdings are summed by.

use crate::basics::{Code, Notice, choice};
use crate::data::Agency;
use crate::pricing::Pricer;
use crate::run::{Index, Run};
use macro_rules_attribute::apply;
use std::borrow::Cow;

/// The group of bonds whose table gives no sector or country.
pub const NOT_GIVEN: &str = "(not given)";

/// What holdings are summed by.
#[apply(choice!)]
#[derive(Default)]
#[non_exhaustive]
pub enum Breakdown {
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
    pub(crate) fn check_breakdown(&self, by: Breakdown) -> Result<(), Vec<Notice>> {
        if matches!(by, Breakdown::Rating | Breakdown::Sector | Breakdown::Country) && !self.inputs.is_bonds() {
            return Err(Notice::error(Code::NotApplicable, "Only bonds have ratings, sectors and countries.").into());
        }
        Ok(())
    }

    /// The group of something that is held after the close of day `at`.
    pub(crate) fn group(&self, pricer: &mut Pricer, by: Breakdown, asset: usize, at: usize) -> Cow<'_, str> {
        let data = &self.inputs.data;
        match (by, &self.index) {
            (Breakdown::Contract, _) => self.asset(asset).name.into(),
            (Breakdown::Currency, _) => self.asset(asset).currency.to_string().into(),
            (Breakdown::Rating, Index::Bonds(index)) => {
                let rating = data.bond(asset).1.rating(pricer, index.lock_out(&self.inputs, at));
                rating.map_or("NR", |rating| rating.written_by(Agency::Fitch)).into()
            }
            (Breakdown::Sector | Breakdown::Country, Index::Bonds(_)) => {
                let given = data
                    .bond_details(asset)
                    .map(|all| if by == Breakdown::Sector { &all.sector } else { &all.country });
                given.and_then(Option::as_deref).unwrap_or(NOT_GIVEN).into()
            }
            _ => self.asset(asset).market.into(),
        }
    }
}
