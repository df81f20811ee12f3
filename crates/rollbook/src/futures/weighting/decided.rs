use crate::basics::Month;

/// The reviews made so far. Each is made once: by the first month of its rules, and by what it is the review of.
#[derive(Clone)]
pub(super) struct Decided<K, R>(Vec<((K, Month), R)>);

impl<K: Copy + Ord, R: Clone + PartialEq> Decided<K, R> {
    pub fn new() -> Self {
        Decided(Vec::new())
    }

    pub fn get(&self, of: K, rules: Month) -> Option<&R> {
        self.0.iter().find(|(key, _)| *key == (of, rules)).map(|(_, review)| review)
    }

    pub fn get_or_decide(&mut self, of: K, rules: Month, decide: impl FnOnce() -> R) -> &R {
        let at = self.0.iter().position(|(key, _)| *key == (of, rules)).unwrap_or_else(|| {
            self.0.push(((of, rules), decide()));
            self.0.len() - 1
        });
        &self.0[at].1
    }

    /// Oldest first, each with the first month of its rules. One that amended rules only repeat is left out.
    pub fn listed(&self) -> Vec<(Month, R)> {
        let mut all = self.0.clone();
        all.sort_by_cached_key(|(key, _)| *key);
        all.dedup_by(|(_, later), (_, earlier)| later == earlier);
        all.into_iter().map(|((_, rules), review)| (rules, review)).collect()
    }
}
