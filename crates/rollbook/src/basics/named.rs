use super::Num;
use serde::de::{Deserializer, MapAccess, Visitor};
use std::fmt;

/// Numbers by name, written as a JSON object. Names are kept in order, once each.
#[derive(Clone, Debug, Default, PartialEq)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema), schemars(inline))]
pub struct ByName(
    #[cfg_attr(feature = "schema", schemars(with = "std::collections::BTreeMap<String, Num>"))] Vec<(String, Num)>,
);

impl ByName {
    /// The number of `name`.
    pub fn get(&self, name: &str) -> Option<Num> {
        self.0.binary_search_by(|(known, _)| known.as_str().cmp(name)).ok().map(|at| self.0[at].1)
    }

    /// Every name with its number.
    pub fn iter(&self) -> impl Iterator<Item = (&str, Num)> {
        self.0.iter().map(|(name, number)| (name.as_str(), *number))
    }
}

impl FromIterator<(String, Num)> for ByName {
    fn from_iter<I: IntoIterator<Item = (String, Num)>>(entries: I) -> ByName {
        let mut entries = Vec::from_iter(entries);
        super::order::sort_by(&mut entries, |a, b| a.0.partial_cmp(&b.0));
        entries.dedup_by(|a, b| a.0 == b.0);
        ByName(entries)
    }
}

impl serde::Serialize for ByName {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_map(self.iter())
    }
}

impl<'de> serde::Deserialize<'de> for ByName {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<ByName, D::Error> {
        deserializer.deserialize_map(ByName::default())
    }
}

impl<'de> Visitor<'de> for ByName {
    type Value = ByName;

    fn expecting(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str("an object of numbers")
    }

    fn visit_map<A: MapAccess<'de>>(mut self, mut entries: A) -> Result<ByName, A::Error> {
        while let Some(entry) = entries.next_entry()? {
            self.0.push(entry);
        }
        Ok(self.0.into_iter().collect())
    }
}
