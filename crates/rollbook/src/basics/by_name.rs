use super::Num;
use std::collections::BTreeMap;

/// Numbers by name, written as a JSON object. Names are kept in order, once each.
#[derive(Clone, Debug, Default, PartialEq, serde::Serialize, serde::Deserialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema), schemars(inline))]
pub struct ByName(BTreeMap<String, Num>);

impl ByName {
    /// The number of `name`.
    pub fn get(&self, name: &str) -> Option<Num> {
        self.0.get(name).copied()
    }

    /// Every name with its number.
    pub fn iter(&self) -> impl Iterator<Item = (&str, Num)> {
        self.0.iter().map(|(name, number)| (name.as_str(), *number))
    }
}

impl FromIterator<(String, Num)> for ByName {
    /// The first number of a repeated name stands.
    fn from_iter<I: IntoIterator<Item = (String, Num)>>(entries: I) -> ByName {
        let mut numbers = BTreeMap::new();
        for (name, number) in entries {
            numbers.entry(name).or_insert(number);
        }
        ByName(numbers)
    }
}
