//! What if a rule, a reading or a price were different?

mod change;
mod intraday;
mod readings;
mod replay;
mod rule_form;
mod trial;

pub use change::ChangeRule;
pub use intraday::Intraday;
pub use readings::Readings;
