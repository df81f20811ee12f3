use crate::basics::as_text;
use std::fmt;

/// A rating agency.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[allow(missing_docs)]
pub enum Agency {
    StandardAndPoors,
    Moodys,
    Fitch,
}

impl Agency {
    /// All three.
    pub const ALL: [Agency; 3] = [Agency::StandardAndPoors, Agency::Moodys, Agency::Fitch];

    /// The name in the canonical table.
    pub fn name(self) -> &'static str {
        ["S&P", "Moodys", "Fitch"][self as usize]
    }
}

/// A credit rating as a score: 1 is AAA, 10 is BBB-, 22 is default.
///
/// ```
/// use rollbook::data::Rating;
/// let [bbb_minus, bb_plus] = ["Baa3", "BB+"].map(|text| text.parse::<Rating>().unwrap());
/// // A half rounds to the worse rating.
/// assert_eq!(Rating::composite(&[bbb_minus, bb_plus]), Some(bb_plus));
/// ```
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Rating(u8);

as_text!(Rating, "a rating such as \"BBB-\" or \"Baa3\"", "^[A-Za-z]{1,3}[-+123]?$");

const LETTERS: &str = "AAA AA+ AA AA- A+ A A- BBB+ BBB BBB- BB+ BB BB- B+ B B- CCC+ CCC CCC- CC C D";
const MOODYS: &str = "Aaa Aa1 Aa2 Aa3 A1 A2 A3 Baa1 Baa2 Baa3 Ba1 Ba2 Ba3 B1 B2 B3 Caa1 Caa2 Caa3 Ca C D";

impl Rating {
    /// The rating with this score, from 1 to 22.
    pub fn from_score(score: i64) -> Option<Rating> {
        (1..=22).contains(&score).then_some(Rating(score as u8))
    }

    /// The score.
    pub fn score(self) -> u8 {
        self.0
    }

    /// The average of `ratings`, rounded with a half to the worse.
    pub fn composite(ratings: &[Rating]) -> Option<Rating> {
        let total: i64 = ratings.iter().map(|rating| i64::from(rating.0)).sum();
        let count = ratings.len() as i64;
        Rating::from_score((2 * total + count).checked_div(2 * count)?)
    }

    /// The rating as `agency` writes it.
    pub fn written_by(self, agency: Agency) -> &'static str {
        let scale = if agency == Agency::Moodys { MOODYS } else { LETTERS };
        scale.split(' ').nth(usize::from(self.0) - 1).unwrap_or_default()
    }
}

impl std::str::FromStr for Rating {
    type Err = crate::basics::ParseError;

    fn from_str(text: &str) -> Result<Rating, Self::Err> {
        let text = if text.eq_ignore_ascii_case("SD") || text.eq_ignore_ascii_case("RD") { "D" } else { text };
        let place = |scale: &str| scale.split(' ').position(|name| name.eq_ignore_ascii_case(text));
        place(LETTERS).or_else(|| place(MOODYS)).map(|at| Rating(at as u8 + 1)).ok_or(crate::basics::ParseError)
    }
}

impl fmt::Display for Rating {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(self.written_by(Agency::Fitch))
    }
}
