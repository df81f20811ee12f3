//! The engine from outside: the shared cases, the publishers' examples, worked figures and properties.

mod alternatives;
mod attribution;
mod baskets;
mod bond_input;
mod bond_properties;
mod cases;
mod characteristics;
mod coupons;
mod dates;
mod definitions;
mod descriptions;
mod eligibility;
mod guards;
mod needs;
mod overlays;
mod properties;
mod publishers;
mod reviews;
mod roll_properties;
mod rolls;
mod sentences;
mod shocks;
mod spoiling;
mod support;
mod trades;
mod working;
