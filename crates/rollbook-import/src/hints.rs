use crate::wire::{record, word};
use macro_rules_attribute::apply;
use rustc_hash::FxHashMap;

/// What a user says about a file, to settle what it leaves open or to correct how it was read.
#[apply(record!)]
#[serde(deny_unknown_fields)]
pub struct Hints {
    /// The contract, pair, rate or bond that the file holds, or the market of the contracts that it dates.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub symbol: Option<String>,
    /// The market of contracts that the file only dates, such as `EUA` for `Dec22`; or the base of currency columns.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub market: Option<String>,
    /// The header of the values' column.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub column: Option<String>,
    /// The header of the volumes' column. An empty string reads no volumes.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub volume_column: Option<String>,
    /// The header of the dates' column.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub date_column: Option<String>,
    /// The line of the header, from 1; or 0 for a file without one.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub header_row: Option<u32>,
    /// The order of day, month and year in dates such as 01/02/2024.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub date_order: Option<DateOrder>,
    /// Days to add to every date, in place of the reader's own correction: 0 keeps them as written.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub shift_days: Option<i32>,
    /// The decimal mark.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub decimal: Option<DecimalMark>,
    /// Who priced the contracts. `OPIS` is kept apart; any other name is the exchange.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub source: Option<String>,
    /// Whether this file wins where another disagrees with it.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub prefer: Option<bool>,
    /// Whether it wins on its own days only, also over earlier such files. `prefer` replaces a whole series of FX or interest rates.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub prefer_days: Option<bool>,
    /// Whether each column's header is a bond's id, whatever it looks like.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub headers_are_ids: Option<bool>,
    /// For a table of bonds, ratings, events, weights, loads or candidates: the file's header for a canonical one.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub columns: Option<FxHashMap<String, String>>,
    /// The name of the sheet that the text came from. It is set when a workbook is unpacked.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub sheet: Option<String>,
    /// What was left out of the archive or workbook that the text came from. It is set when that is unpacked.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub skipped: Option<Vec<String>>,
}

/// The order of the parts of a date.
#[apply(word!)]
pub enum DateOrder {
    /// Day, month, year.
    Dmy,
    /// Month, day, year.
    Mdy,
    /// Year, month, day, where the year has two digits.
    Ymd,
}

/// The mark between a number's whole part and its fraction.
#[apply(word!)]
pub enum DecimalMark {
    /// 1,234.5
    #[serde(rename = ".")]
    Point,
    /// 1.234,5
    #[serde(rename = ",")]
    Comma,
}

impl DecimalMark {
    pub(crate) fn byte(self) -> u8 {
        match self {
            DecimalMark::Point => b'.',
            DecimalMark::Comma => b',',
        }
    }
}
