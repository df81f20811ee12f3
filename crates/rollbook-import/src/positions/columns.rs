//! Which columns of a file of positions hold the amounts, their side and their day.

use crate::Hints;
use crate::head::{Head, HeadRow};
use crate::words::{Role, among, role, squashed, words};

// Headers without their spaces, best first.
const AMOUNTS: &str = "lots netlots position positions netposition netqty netquantity held sharesheld contractsheld quantity \
    qty contracts numberofcontracts shares sharescontracts sharespar sharesparvalue face faceamount facevalue par parvalue \
    paramount nominal units";
const LONGS: &str = "long longs longqty longlots longposition longquantity";
const SHORTS: &str = "short shorts shortqty shortlots shortposition shortquantity";
const SIDES: &str = "side longshort ls direction buysell bs";
const NAMES: &str = "description securityname securitydescription holding holdingname companyname";

pub const LONG: &str = "long l buy b bought bot";
pub const SHORT: &str = "short s sell sold sld";

pub struct Columns {
    /// The header's place in the head.
    pub header: usize,
    pub amount: usize,
    /// What is held short, where `amount` has only what is held long.
    pub short: Option<usize>,
    /// Whether each row is long or short, where its amount has no sign.
    pub side: Option<usize>,
    pub date: Option<usize>,
}

impl Columns {
    /// Those of the first row that heads names and amounts.
    pub fn find(head: &Head, hints: &Hints) -> Option<Columns> {
        let mut headers =
            (0..head.rows.len()).filter(|at| hints.header_row.is_none_or(|line| line == head.rows[*at].line));
        headers.find_map(|at| Columns::under(&head.rows, at, hints))
    }

    fn under(rows: &[HeadRow], header: usize, hints: &Hints) -> Option<Columns> {
        let cells = rows[header].cells.get(..rows[header].cells.len().min(500))?;
        let data = &rows[header + 1..];
        let headers: Vec<String> = cells.iter().map(|cell| squashed(cell)).collect();
        let listed = |list: &str| list.split_whitespace().find_map(|name| headers.iter().position(|own| own == name));
        let hinted = |name: &String| cells.iter().position(|cell| !name.is_empty() && words(cell) == words(name));
        let (amount, short) = match &hints.column {
            Some(name) => (hinted(name)?, None),
            None => listed(AMOUNTS)
                .map(|amount| (amount, None))
                .or_else(|| Some((listed(LONGS)?, Some(listed(SHORTS)?))))?,
        };
        let is_name = |at: &usize| {
            *at != amount && (matches!(role(&cells[*at]), Role::Id | Role::Ticker) || among(NAMES, &headers[*at]))
        };
        (0..cells.len()).find(is_name)?;
        let has_sides = |at: &usize| {
            let mut said = data.iter().map(|row| squashed(row.cell(*at))).filter(|word| !word.is_empty()).peekable();
            said.peek().is_some() && said.all(|word| word.len() > 1 && (among(LONG, &word) || among(SHORT, &word)))
        };
        let date = match &hints.date_column {
            Some(name) => hinted(name),
            None => cells.iter().position(|cell| matches!(role(cell), Role::Date(0 | 1 | 3))),
        };
        Some(Columns { header, amount, short, side: listed(SIDES).or_else(|| (0..cells.len()).find(has_sides)), date })
    }
}
