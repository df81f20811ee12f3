use crate::wire::{record, word};
use macro_rules_attribute::apply;
use rollbook::data::Answer;
use rollbook::definition::QuotedIn;
use rollbook::{Date, Remedy, read_value};
use rustc_hash::FxHashMap;
use serde_json::{Map, Value};
use std::collections::BTreeMap;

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
    /// The day of a table that has no dates; or of positions on several days, the one to take.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub date: Option<Date>,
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
    /// Whether its prices are in whole currency or in cents. They are converted to what their market quotes.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub quoted_in: Option<QuotedIn>,
    /// For contracts that are known only by their last trading day, how many months later they deliver.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub months_to_delivery: Option<u32>,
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
    /// What was answered about values in doubt. A problem's remedies write these.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub answers: Option<Vec<Answer>>,
    /// Of a workbook or archive, further hints for single sheets or members, by the names that notices give them.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub parts: Option<BTreeMap<String, Hints>>,
    /// The name of the workbook or archive that the text came from. It is set when that is unpacked.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub within: Option<String>,
    /// The name of the sheet that the text came from. It is set when a workbook is unpacked.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub sheet: Option<String>,
    /// What was left out of the archive or workbook that the text came from. It is set when that is unpacked.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub skipped: Option<Vec<String>>,
}

impl Hints {
    /// These, which were given for the file `name`, for the text called `part` in it.
    pub(crate) fn for_part(&self, name: &str, part: &str) -> Hints {
        let own = self.parts.as_ref().and_then(|parts| parts.get(part));
        let fields = own.map(|own| Value::Object(self.fields().into_iter().chain(own.fields()).collect()));
        let merged = fields.and_then(|fields| read_value(&fields).ok()).unwrap_or_else(|| self.clone());
        Hints { within: (part != name).then(|| name.to_owned()).or(merged.within.clone()), ..merged }
    }

    /// Whether the hint `column` was given for this very part.
    pub(crate) fn has_own_column(&self, part: &str) -> bool {
        self.parts.as_ref().and_then(|parts| parts.get(part)).is_some_and(|own| own.column.is_some())
    }

    fn fields(&self) -> Map<String, Value> {
        serde_json::to_value(self).ok().and_then(|hints| hints.as_object().cloned()).unwrap_or_default()
    }

    /// Addresses a remedy to the file `name`, which has these hints; or for a part, to its workbook or archive.
    pub(crate) fn address(&self, name: &str, remedy: Remedy) -> Remedy {
        let Some(within) = &self.within else { return Remedy { file: Some(name.to_owned()), ..remedy } };
        let known = self.parts.iter().flatten();
        let mut parts: BTreeMap<&str, _> = known.map(|(part, hints)| (part.as_str(), hints.fields())).collect();
        parts.entry(name).or_default().extend(remedy.hints);
        Remedy::hint(remedy.label, within, "parts", parts)
    }
}

/// How much is read and reported.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Detail {
    /// What a run needs. An open question is an error.
    Load,
    /// Every numeric column, with its values. An unknown symbol or an open choice of column is only a warning.
    Inspect,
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
