//! Rollbook's Yew components. They calculate nothing: every figure comes from the engine, through its JavaScript API.
//!
//! [`state`] turns the user's settings into an outcome, [`views`] show it with the help of [`widgets`], and [`shell`]
//! is the page around them, as [`element`] is `<rollbook-chart>`. A binary pays only for what it uses.

#![deny(missing_docs)]

pub mod element;
pub mod format;
pub mod js;
pub mod shell;
pub mod slot;
pub mod state;
pub mod views;
pub mod widgets;
