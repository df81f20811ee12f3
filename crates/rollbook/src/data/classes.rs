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
        // The first that a preferred file states of each bond, and the first of another file.
        let mut stated: FxHashMap<(String, bool), (String, Origin)> = FxHashMap::default();
        let mut disputes = Vec::new();
        for (bond, origin) in rows.iter_mut() {
            let Some(own) = class(bond).clone() else { continue };
            let key = (bond.id.clone(), data.files[data.file_number(*origin)].prefer);
            match stated.get(&key) {
                None => _ = stated.insert(key, (own, *origin)),
                Some((first, first_origin)) if plain_name(first) != plain_name(&own) => {
                    let (file, line) = data.place(*first_origin);
                    let message = format!(
                        "the rules go by {noun}, and that of {} is {own} here but {first} in {file}, line {line}. Correct \
                         one, or prefer only one of the files.",
                        bond.id
                    );
                    let problem = Notice::error(Code::ConflictingValues, message).at(data.place(*origin));
                    disputes.push((key, problem.about(&bond.id)));
                }
                Some(_) => {}
            }
        }
        disputes.retain(|((id, is_preferred), _)| *is_preferred || !stated.contains_key(&(id.clone(), true)));
        data.disputed_classes.extend(disputes.into_iter().map(|(_, problem)| (noun, problem)));
        for (bond, _) in rows.iter_mut() {
            let known = [true, false].into_iter().find_map(|is_preferred| stated.get(&(bond.id.clone(), is_preferred)));
            let other = known.map(|(name, _)| name.clone());
            *class(bond) = class(bond).take().or(other);
        }
    }
}
