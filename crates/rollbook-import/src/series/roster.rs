//! Carries names from one file to the next of its kind.
//!
//! Files that each have a day or two of every contract bring nearly as many names as rows, and working out a name
//! costs far more than reading a row. A track is carried only if its own cells name it, whatever else its file holds.

use super::rows::{SeriesRows, Setting, Source};
use super::{Track, name_tracks};
use crate::log::Log;
use crate::symbol::Meaning;
use crate::words::Role;
use crate::{DateOrder, Detail, Hints};

/// Tracks that a file does not have are still passed over, so there may be only so many for each of its rows.
const TRACKS_A_ROW: usize = 50;

/// All that naming a row depends on, besides its cells and its feed.
#[derive(PartialEq)]
pub struct Terms {
    roles: Vec<Role>,
    said: Meaning,
    order: Option<DateOrder>,
}

/// The names that a file's only feed has met.
pub struct Roster {
    terms: Terms,
    source: Source,
    /// Without values, once the file is finished.
    pub tracks: Vec<Track>,
}

impl SeriesRows {
    /// Starts from the names of the file before, if they mean the same in this one.
    pub fn adopt(&mut self, roster: &mut Option<Roster>, setting: &Setting, hints: &Hints, log: &Log) {
        let is_unhinted = hints.symbol.is_none() && hints.market.is_none() && hints.source.is_none();
        let [source] = self.sources.as_mut_slice() else { return };
        let roles = setting.layout.columns.iter().map(|column| column.role).collect::<Vec<_>>();
        // A currency alone makes a pair with a base that the file's name may give.
        if !is_unhinted || log.detail != Detail::Load || source.feed.keys.is_empty() || self.context.has_base() {
            return;
        }
        let terms = Terms { roles, said: self.context.said.clone(), order: setting.forms.order };
        if let Some(roster) = roster.take_if(|roster| roster.terms == terms && roster.source.feed == source.feed) {
            (self.adopted, self.tracks, *source) = (roster.tracks.len(), roster.tracks, roster.source);
        }
        self.terms = Some(terms);
    }

    /// Names the tracks. Gives the `symbol` hint to propose if one is needed, and the names for the next file.
    pub fn name(&mut self, setting: &Setting, hints: &Hints, log: &mut Log) -> (Option<String>, Option<Roster>) {
        // A one-digit year is settled by the file's dates.
        let names_itself = |track: &Track| {
            track.meaning.year.is_none_or(|year| year >= 10) && setting.aliases.is_whole(&track.meaning)
        };
        let terms = self.terms.take().filter(|_| self.tracks[self.adopted..].iter().all(names_itself));
        let (all, first) = (self.tracks.len(), if terms.is_some() { self.adopted } else { 0 });
        let mut unnamed = self.tracks.split_off(first);
        let proposal = name_tracks(&mut unnamed, &self.context, setting.layout, hints, setting.aliases, log);
        self.tracks.append(&mut unnamed);
        // The keys know their tracks by place, and a name in error is reported only when it is first met.
        let serves = self.tracks.len() == all && !log.has_errors() && all <= TRACKS_A_ROW * log.rows_read as usize;
        let roster = terms.zip(self.sources.pop()).filter(|_| serves);
        (proposal, roster.map(|(terms, source)| Roster { terms, source, tracks: Vec::new() }))
    }
}
