use std::cell::RefCell;
use std::collections::VecDeque;
use std::rc::Rc;

/// The values used most lately, up to a number and a total cost. One in use outlives its entry.
pub struct Cache<K, V> {
    /// The oldest first.
    entries: RefCell<VecDeque<(K, u64, Rc<V>)>>,
    most: usize,
    most_cost: u64,
}

impl<K: PartialEq, V> Cache<K, V> {
    pub const fn new(most: usize, most_cost: u64) -> Cache<K, V> {
        Cache { entries: RefCell::new(VecDeque::new()), most, most_cost }
    }

    /// The value of `key`, which `make` gives if it is not here.
    pub async fn get<E>(&self, key: K, cost: u64, make: impl Future<Output = Result<V, E>>) -> Result<Rc<V>, E> {
        let value = match self.take(&key) {
            Some(value) => value,
            None => {
                // Room is made first, so that the new value takes the memory of the old.
                self.make_room(cost);
                let value = Rc::new(make.await?);
                // Another job may have made the same meanwhile.
                self.take(&key).unwrap_or(value)
            }
        };
        self.make_room(cost);
        self.entries.borrow_mut().push_back((key, cost, value.clone()));
        Ok(value)
    }

    /// The value of `key`, if it is here.
    pub fn find(&self, key: &K) -> Option<Rc<V>> {
        let mut entries = self.entries.borrow_mut();
        let at = entries.iter().position(|(other, ..)| other == key)?;
        let entry = entries.remove(at)?;
        entries.push_back(entry);
        entries.back().map(|(.., value)| value.clone())
    }

    fn take(&self, key: &K) -> Option<Rc<V>> {
        let mut entries = self.entries.borrow_mut();
        let at = entries.iter().position(|(other, ..)| other == key)?;
        entries.remove(at).map(|(.., value)| value)
    }

    fn make_room(&self, cost: u64) {
        let mut entries = self.entries.borrow_mut();
        let is_full = |entries: &VecDeque<(K, u64, Rc<V>)>| {
            entries.len() >= self.most || entries.iter().map(|(_, cost, _)| cost).sum::<u64>() + cost > self.most_cost
        };
        while is_full(&entries) && entries.pop_front().is_some() {}
    }
}
