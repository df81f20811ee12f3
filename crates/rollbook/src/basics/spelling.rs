//! Names that are one slip of the hand away from another.

/// The slips that turn one name into the other: a letter added, dropped or changed, or two swapped. Case, spaces and
/// punctuation do not count.
pub fn slips(a: &str, b: &str) -> usize {
    let letters = |name: &str| name.chars().filter(|c| c.is_alphanumeric()).collect::<String>().to_uppercase();
    strsim::osa_distance(&letters(a), &letters(b))
}

/// The first of the `known` names that are fewest slips from `name`.
pub(crate) fn nearest<'a>(name: &str, known: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    known.into_iter().min_by_key(|other| slips(name, other))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_swap_is_one_slip_and_punctuation_is_none() {
        assert_eq!([slips("MSIO", "MISO"), slips("ISO-NE", "isone"), slips("EUA", "CCA")], [1, 0, 2]);
        assert_eq!(nearest("NYSIO", ["MISO", "NYISO", "CAISO"]), Some("NYISO"));
    }
}
