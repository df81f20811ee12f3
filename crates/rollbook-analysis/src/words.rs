//! Figures and lists as sentences have them.

/// "a", "a and b", "a, b and c".
pub(crate) fn in_words(items: impl IntoIterator<Item = impl ToString>) -> String {
    match items.into_iter().map(|item| item.to_string()).collect::<Vec<_>>().as_slice() {
        [earlier @ .., last] if !earlier.is_empty() => format!("{} and {last}", earlier.join(", ")),
        one_or_none => one_or_none.concat(),
    }
}
