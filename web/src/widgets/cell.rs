//! A table's cells: how they show, sort and are written as CSV.

use super::{Action, badge, button, group, stretch, words};
use crate::format;
use rollbook::Num;
use std::{cmp::Ordering, fmt::Display};
use yew::prelude::*;

/// One cell. Numbers are formatted only when they come into view.
#[derive(Clone)]
pub enum Cell {
    /// Nothing.
    Blank,
    /// Text.
    Text(String),
    /// Text that sorts by a rank of its own, as ratings do.
    Ranked(String, Num),
    /// Text in a badge of a tone.
    Badge(String, &'static str),
    /// Text that can be pressed. The action is given the text.
    Link(String, Action),
    /// A number with so many decimals.
    Number(Num, u32),
    /// A share of 1, as a percentage.
    Percent(Num),
    /// A share of 1, as a percentage and a bar in proportion to the table's others.
    Bar(Num),
}

impl Cell {
    /// Anything that can be displayed, as text.
    pub fn text(value: &dyn Display) -> Cell {
        Cell::Text(value.to_string())
    }

    /// A number that may be absent.
    pub fn maybe(value: Option<Num>, places: u32) -> Cell {
        value.map_or(Cell::Blank, |value| Cell::Number(value, places))
    }

    pub(super) fn number(&self) -> Option<Num> {
        match self {
            Cell::Number(value, _) | Cell::Percent(value) | Cell::Bar(value) => Some(*value),
            _ => None,
        }
    }

    pub(super) fn words(&self) -> &str {
        match self {
            Cell::Text(text) | Cell::Ranked(text, _) | Cell::Badge(text, _) | Cell::Link(text, _) => text,
            _ => "",
        }
    }

    pub(super) fn order(&self, other: &Cell) -> Ordering {
        let rank = |cell: &Cell| if let Cell::Ranked(_, rank) = cell { Some(*rank) } else { cell.number() };
        let by_rank = rank(self).partial_cmp(&rank(other)).unwrap_or(Ordering::Equal);
        by_rank.then_with(|| self.words().cmp(other.words()))
    }

    /// `longest` is the share that fills a bar.
    pub(super) fn html(&self, longest: f64) -> Html {
        match self {
            Cell::Blank | Cell::Text(_) | Cell::Ranked(..) => self.words().into(),
            Cell::Badge(text, tone) => badge(text, tone),
            Cell::Link(text, action) => button(text, "link", super::with_text(action, text)),
            Cell::Number(value, places) => format::number(*value, *places).into(),
            Cell::Percent(share) => format::percent(*share).into(),
            Cell::Bar(share) => {
                let bar =
                    html! { <svg class="bar" aria-hidden="true">{stretch("", 0.0, share.to_f64() / longest)}</svg> };
                group(vec![words(&format::percent(*share)), bar])
            }
        }
    }

    fn csv(&self) -> String {
        if let Some(value) = self.number() {
            return value.to_string();
        }
        // A spreadsheet would run text that begins like a formula, so an apostrophe goes first.
        let text = self.words();
        let guard = if text.trim_start().starts_with(['=', '+', '-', '@']) || text.starts_with(['\t', '\r']) {
            "'"
        } else {
            ""
        };
        if text.contains([',', ';', '\t', '"', '\n', '\r']) {
            format!("\"{guard}{}\"", text.replace('"', "\"\""))
        } else {
            format!("{guard}{text}")
        }
    }
}

/// Rows as CSV. Numbers are unrounded, shares are out of 1, and no text can be taken for a formula.
pub fn to_csv(rows: &mut dyn Iterator<Item = &Vec<Cell>>) -> String {
    rows.map(|row| row.iter().map(Cell::csv).collect::<Vec<_>>().join(",") + "\n").collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn text_never_becomes_a_formula_and_numbers_stay_numbers() {
        let texts = ["=1+1", " @SUM(A1)", "a;=b", "say \"hi\", twice", "BB+"].map(|text| Cell::text(&text)).to_vec();
        let numbers = vec![Cell::Number(Num::new(-12345, 4), 1), Cell::Blank, Cell::Percent(Num::new(25, 2))];
        let expected = "'=1+1,' @SUM(A1),\"a;=b\",\"say \"\"hi\"\", twice\",BB+\n-1.2345,,0.25\n";
        assert_eq!(to_csv(&mut [texts, numbers].iter()), expected);
    }

    #[test]
    fn numbers_sort_by_value_and_blanks_first() {
        assert_eq!(Cell::Number(Num::from(9), 0).order(&Cell::Number(Num::from(10), 0)), Ordering::Less);
        assert_eq!(Cell::Blank.order(&Cell::Number(Num::from(-1), 0)), Ordering::Less);
    }
}
