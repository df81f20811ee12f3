use super::Num;
use super::wire::{choice, input, output};
use macro_rules_attribute::apply;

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
