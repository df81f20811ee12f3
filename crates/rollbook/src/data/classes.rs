//! A bond's sector and country, where it has several rows. Vendors classify differently, which matters only to rules
//! that go by the one or the other.

use super::{Bond, MarketData, Origin, plain_name};
use crate::basics::{Code, Notice};
use rustc_hash::FxHashMap;

type Class = (&'static str, fn(&mut Bond) -> &mut Option<String>);

const CLASSES: [Class; 2] = [("sector", |bond| &mut bond.sector), ("country", |bond| &mut bond.country)];

/// Fills a row's blank class from the bond's other rows, and notes those that disagree. A preferred file's stands.
pub(super) fn reconcile_classes(data: &mut MarketData, rows: &mut [(Bond, Origin)]) {
    for (noun, class) in CLASSES {
        let mut stated: FxHashMap<String, (String, Origin)> = FxHashMap::default();
        for (bond, origin) in rows.iter_mut() {
            let Some(own) = class(bond).clone() else { continue };
            let (first, first_origin) = stated.entry(bond.id.clone()).or_insert((own.clone(), *origin));
            let [is_preferred, was_preferred] =
                [*origin, *first_origin].map(|row| data.files[data.file_number(row)].prefer);
            if plain_name(first) != plain_name(&own) && is_preferred == was_preferred {
                let (file, line) = data.place(*first_origin);
                let message = format!(
                    "the rules go by {noun}, and that of {} is {own} here but {first} in {file}, line {line}. Correct \
                     one, or prefer one of the files.",
                    bond.id
                );
                let problem = Notice::error(Code::ConflictingValues, message).at(data.place(*origin)).about(&bond.id);
                data.disputed_classes.push((noun, problem));
            }
        }
        for (bond, _) in rows.iter_mut() {
            let other = stated.get(&bond.id).map(|(name, _)| name.clone());
            *class(bond) = class(bond).take().or(other);
        }
    }
}
