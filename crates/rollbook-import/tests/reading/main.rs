//! The reader from outside, on small invented files in each layout.

mod cells;
mod commodities;
mod contracts;
mod layouts;
mod limits;
mod many_files;
mod mistakes;
mod other_products;
mod positions;
mod properties;
mod shapes;
mod support;
mod symbols;
mod tables;
mod trades;
mod vendors;
