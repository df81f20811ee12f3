use super::Date;

/// A set of days, at a bit each, so that two are compared without walking through their days.
#[derive(Clone, Debug, Default)]
pub(crate) struct DaySet {
    /// The stretches of 64 days that have any, by their number from the epoch, in rising order.
    stretches: Vec<(i32, u64)>,
}

/// A day's stretch, and its bit in that.
fn place(day: Date) -> (i32, u64) {
    let days = day - Date::EPOCH;
    (days >> 6, 1 << (days & 63))
}

impl DaySet {
    /// The set of `days`, which are in rising order.
    pub fn of_sorted(days: impl Iterator<Item = Date>) -> DaySet {
        let mut days = days.map(place);
        let Some(mut current) = days.next() else { return DaySet::default() };
        let mut stretches = Vec::new();
        for (stretch, bit) in days {
            if stretch != current.0 {
                stretches.push(current);
                current = (stretch, 0);
            }
            current.1 |= bit;
        }
        stretches.push(current);
        DaySet { stretches }
    }

    fn bits(&self, stretch: i32) -> u64 {
        self.stretches.binary_search_by_key(&stretch, |known| known.0).map_or(0, |at| self.stretches[at].1)
    }

    pub fn contains(&self, day: Date) -> bool {
        let (stretch, bit) = place(day);
        self.bits(stretch) & bit != 0
    }

    /// How many of its days are in `other` too.
    pub fn count_in(&self, other: &DaySet) -> usize {
        self.stretches.iter().map(|(stretch, bits)| (bits & other.bits(*stretch)).count_ones() as usize).sum()
    }
}

#[cfg(test)]
proptest::proptest! {
    #[test]
    fn it_agrees_with_a_tree_set(sets in proptest::array::uniform2(proptest::collection::btree_set(-200..200, 0..90))) {
        let [a, b] = [0, 1].map(|at| DaySet::of_sorted(sets[at].iter().map(|days| Date::EPOCH + *days)));
        proptest::prop_assert_eq!(a.count_in(&b), sets[0].intersection(&sets[1]).count());
        proptest::prop_assert!((-200..200).all(|days| a.contains(Date::EPOCH + days) == sets[0].contains(&days)));
    }
}
