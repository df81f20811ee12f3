use super::Num;

/// A share written in percent, as the publishers print them.
#[derive(Clone, Copy, Debug, PartialEq, PartialOrd, serde::Serialize, serde::Deserialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema), schemars(inline))]
#[serde(transparent)]
pub struct Percent(pub Num);

impl Percent {
    /// The share out of one.
    pub fn fraction(self) -> Num {
        self.0 * Num::new(1, 2)
    }

    /// The percentage that a share out of one is.
    pub fn of(fraction: Num) -> Percent {
        Percent(fraction * Num::HUNDRED)
    }
}

impl std::fmt::Display for Percent {
    fn fmt(&self, f: &mut std::fmt::Formatter) -> std::fmt::Result {
        write!(f, "{}%", self.0.round(4))
    }
}
