use crate::wire::{choice, input, output};
use crate::{Currency, Date, Notice, Num};
use macro_rules_attribute::apply;

/// A run's levels, and what a reader must know to trust them.
#[apply(output!)]
pub struct Summary {
    /// The index that was calculated.
    pub index: IndexInfo,
    /// The days that have a level, oldest first.
    pub dates: Vec<Date>,
    /// The unrounded levels, one a date.
    pub levels: Levels,
    /// The series that quantities and explanations refer to: total return, or else excess or price return.
    pub headline: SeriesName,
    /// What was assumed, carried or found odd.
    pub notices: Vec<Notice>,
    /// The choices made where the publisher's document is silent.
    pub readings: Vec<Reading>,
    /// The rolls within the run, each from its strike day to the day on which its last market finished.
    pub rolls: Vec<Period>,
    /// The files of which this run used nothing.
    pub unused_files: Vec<String>,
}

/// An index, in brief.
#[apply(output!)]
pub struct IndexInfo {
    /// The definition's id.
    pub id: String,
    /// The name to show. Changed rules never have a publisher's name.
    pub name: String,
    /// The currency of the levels.
    pub currency: Currency,
    /// The first day of its history.
    pub base_date: Date,
    /// What it holds.
    pub family: FamilyName,
    /// Whether it is a built-in index, unchanged.
    pub built_in: bool,
}

/// What an index holds.
#[apply(choice!)]
pub enum FamilyName {
    /// Futures contracts.
    Futures,
    /// Bonds.
    Bonds,
}

/// One of an index's series of levels.
#[apply(choice!)]
pub enum SeriesName {
    /// The price of what is held, without the cost of rolling.
    #[serde(rename = "spot")]
    Spot,
    /// The return of the contracts held.
    #[serde(rename = "excessReturn")]
    ExcessReturn,
    /// The return of the contracts held, in an index that also has cash.
    #[serde(rename = "priceReturn")]
    PriceReturn,
    /// The return with interest.
    #[serde(rename = "totalReturn")]
    TotalReturn,
}

macro_rules! by_series {
    ($(#[$attribute:meta])* $name:ident($value:ty)) => {
        $(#[$attribute])*
        #[derive(Default)]
        pub struct $name {
            /// The price of what is held, without the cost of rolling.
            #[serde(default, skip_serializing_if = "Option::is_none")]
            pub spot: Option<$value>,
            /// The return of the contracts held.
            #[serde(default, skip_serializing_if = "Option::is_none")]
            pub excess_return: Option<$value>,
            /// The return of the contracts held, in an index that also has cash.
            #[serde(default, skip_serializing_if = "Option::is_none")]
            pub price_return: Option<$value>,
            /// The return with interest.
            #[serde(default, skip_serializing_if = "Option::is_none")]
            pub total_return: Option<$value>,
        }

        impl $name {
            /// The entry of one series.
            pub fn get(&self, name: SeriesName) -> Option<&$value> {
                [&self.spot, &self.excess_return, &self.price_return, &self.total_return][name as usize].as_ref()
            }

            /// The place of one series' entry.
            pub fn slot(&mut self, name: SeriesName) -> &mut Option<$value> {
                [&mut self.spot, &mut self.excess_return, &mut self.price_return, &mut self.total_return][name as usize]
            }

            /// The series that have an entry, with the headline last.
            pub fn iter(&self) -> impl Iterator<Item = (SeriesName, &$value)> {
                use SeriesName::*;
                [Spot, ExcessReturn, PriceReturn, TotalReturn].into_iter().filter_map(|name| Some((name, self.get(name)?)))
            }
        }
    };
}

by_series! {
    /// Each series' levels. A series that the index does not have, or that the data cannot give, is absent.
    #[apply(output!)]
    Levels(Vec<Num>)
}

by_series! {
    /// Each series' level at one time.
    #[apply(input!)]
    DayLevels(Num)
}

impl SeriesName {
    /// The name for people.
    pub fn label(self) -> &'static str {
        ["Spot", "Excess return", "Price return", "Total return"][self as usize]
    }

    /// The name of its field.
    pub fn key(self) -> &'static str {
        ["spot", "excessReturn", "priceReturn", "totalReturn"][self as usize]
    }
}

/// The days from one through another.
#[apply(output!)]
#[derive(Copy)]
pub struct Period {
    /// The first.
    pub from: Date,
    /// The last.
    pub to: Date,
}

/// A choice made where the publisher's document is silent or unclear. The publisher has not confirmed it.
#[apply(output!)]
pub struct Reading {
    /// A stable name.
    pub id: String,
    /// The subject.
    pub title: String,
    /// What this index does.
    pub text: String,
    /// The section of the publisher's document that it concerns; empty if the definition names no document.
    pub section: String,
    /// The other ways to read it that a definition can select.
    pub alternatives: Vec<Alternative>,
}

/// Another way to read a rule.
#[apply(output!)]
pub struct Alternative {
    /// A stable name.
    pub id: String,
    /// What the index would do.
    pub text: String,
    /// The edits of the definition that select it.
    pub changes: Vec<Change>,
}

/// An edit of a definition.
#[apply(output!)]
pub struct Change {
    /// The field, as a JSON Pointer such as `/family/futures/spot`.
    pub pointer: String,
    /// Its new value, as JSON text. `null` removes the field.
    pub json: String,
}
