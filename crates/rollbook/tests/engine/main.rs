//! The engine from outside: the shared cases, the publishers' examples, worked figures and properties.

mod alternatives;
mod baskets;
mod bond_input;
mod bond_properties;
mod cases;
mod dates;
mod definitions;
mod descriptions;
mod eligibility;
mod needs;
mod properties;
mod publishers;
mod reviews;
mod roll_properties;
mod rolls;
mod sentences;
mod support;
mod working;
