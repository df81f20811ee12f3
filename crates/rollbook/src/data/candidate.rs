use crate::basics::Num;

/// A power contract put forward at an annual review.
#[derive(Clone, Debug, PartialEq)]
pub struct Candidate {
    /// The index year that the review decides.
    pub year: i32,
    /// The hub that it would stand for.
    pub hub: String,
    /// Its code, the root of its contracts' names.
    pub root: String,
    /// Where it is listed.
    pub exchange: String,
    /// Whether it is for peak hours.
    pub peak: bool,
    /// Whether it expires monthly.
    pub monthly: bool,
    /// Whether it settles in cash on the hub's published prices.
    pub cash_settled: bool,
    /// Its average lots a day in the year to 30 June before `year`.
    pub volume: Num,
}

/// The names of ICE Futures U.S., the one exchange of ICE's that lists U.S. power.
const ICE_US: [&str; 9] = [
    "ice",
    "iceus",
    "icus",
    "ifus",
    "ifed",
    "icefutures",
    "icefuturesus",
    "icefuturesusenergy",
    "intercontinentalexchange",
];

impl Candidate {
    /// Whether it is listed on `exchange`. Case and punctuation do not matter, and `ICE` is ICE Futures U.S.
    pub fn is_listed_on(&self, exchange: &str) -> bool {
        let [own, other] = [&self.exchange, exchange]
            .map(|name| name.to_ascii_lowercase().replace(|letter: char| !letter.is_ascii_alphanumeric(), ""));
        own == other || [own, other].iter().all(|name| ICE_US.contains(&name.as_str()))
    }
}
