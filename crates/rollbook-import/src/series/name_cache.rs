//! Carries names from one file to the next of its kind.
//!
//! Files that each have a day or two of every contract bring nearly as many names as rows, and working out a name
//! costs far more than reading a row. A series is carried only if its own cells name it, whatever else its file holds.

use super::rows::{ColumnReader, RowContext, SeriesRows};
use super::{FileSeries, name_series};
use crate::diagnostics::Diagnostics;
use crate::symbol::Meaning;
use crate::words::Role;
use crate::{DateOrder, Detail, Hints};

/// Series that a file does not have are still passed over, so there may be only so many for each of its rows.
const SERIES_A_ROW: usize = 50;

/// All that naming a row depends on, besides its cells and its value column.
#[derive(PartialEq)]
pub struct CacheKey {
    roles: Vec<Role>,
    said: Meaning,
    order: Option<DateOrder>,
}

/// The names that a file's only value column has met.
pub struct NameCache {
    cache_key: CacheKey,
    reader: ColumnReader,
    /// Without values, once the file is finished.
    pub series_list: Vec<FileSeries>,
}

impl SeriesRows {
    /// Starts from the names of the file before, if they mean the same in this one.
    pub fn reuse_names(
        &mut self,
        cache: &mut Option<NameCache>,
        context: &RowContext,
        hints: &Hints,
        diagnostics: &Diagnostics,
    ) {
        let is_unhinted = hints.symbol.is_none()
            && hints.market.is_none()
            && hints.source.is_none()
            && hints.months_to_delivery.is_none();
        let [reader] = self.readers.as_mut_slice() else { return };
        let roles = context.layout.columns.iter().map(|column| column.role).collect::<Vec<_>>();
        // A currency alone makes a pair with a base that the file's name may give.
        if !is_unhinted
            || diagnostics.detail != Detail::Load
            || reader.value_column.keys.is_empty()
            || self.clues.has_base()
            || self.clues.has_qualifiers()
            || !self.written_once.is_empty()
        {
            return;
        }
        let cache_key = CacheKey { roles, said: self.clues.said.clone(), order: context.formats.order };
        if let Some(cache) =
            cache.take_if(|cache| cache.cache_key == cache_key && cache.reader.value_column == reader.value_column)
        {
            self.cached_series = cache.series_list.len();
            self.series_list = cache.series_list;
            *reader = cache.reader;
        }
        self.cache_key = Some(cache_key);
    }

    /// Names the series. Gives the `symbol` hint to propose if one is needed, and the names for the next file.
    pub fn name(
        &mut self,
        context: &RowContext,
        hints: &Hints,
        diagnostics: &mut Diagnostics,
    ) -> (Option<String>, Option<NameCache>) {
        // A one-digit year is settled by the file's dates.
        let names_itself = |series: &FileSeries| {
            series.meaning.year.is_none_or(|year| year >= 10)
                && context.aliases.is_whole(&series.meaning)
                && !context.aliases.is_contradicted(&series.meaning)
                && !series.meaning.is_loose_pair
        };
        let cache_key =
            self.cache_key.take().filter(|_| self.series_list[self.cached_series..].iter().all(names_itself));
        let all = self.series_list.len();
        let first = if cache_key.is_some() { self.cached_series } else { 0 };
        let mut unnamed = self.series_list.split_off(first);
        let proposal = name_series(&mut unnamed, &self.clues, context.layout, hints, context.aliases, diagnostics);
        self.series_list.append(&mut unnamed);
        // The keys know their series by place, and a name in error is reported only when it is first met.
        let serves = self.series_list.len() == all
            && !diagnostics.has_errors()
            && all <= SERIES_A_ROW * diagnostics.rows_read as usize;
        let cache = cache_key.zip(self.readers.pop()).filter(|_| serves);
        (proposal, cache.map(|(cache_key, reader)| NameCache { cache_key, reader, series_list: Vec::new() }))
    }
}
