//! The one mechanism of all futures indices: each market rolls from an old basket to a new one.
//!
//! The indices differ in how the new basket is set ([`weighting`]), when it rolls ([`roll`]) and how interest accrues
//! ([`interest`]).

pub(crate) mod basket;
mod book;
mod fixed_point;
pub(crate) mod in_force;
pub(crate) mod index;
pub(crate) mod interest;
mod opis;
pub(crate) mod roll;
mod start;
pub(crate) mod universe;
mod views;
pub(crate) mod weighting;
