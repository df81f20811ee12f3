//! Which columns of a file of trades hold the time, the contract and the price.

use super::timestamp::{WrittenTime, utc_offset};
use crate::Hints;
use crate::diagnostics::{Diagnostics, quoted};
use crate::head::{Head, HeadRow};
use crate::words::{Role, among, role, squashed, words};
use rollbook::Code;

// Headers without their spaces, best first. They come before the words that any table may use.
const TIMES: &str = "time timestamp datetime tradetime zeit uhrzeit zeitstempel heure hora";
const CONTRACTS: &str = "contract symbol ticker instrument";
const PRICES: &str = "price tradeprice last";

pub struct Columns {
    /// The header's place in the head.
    pub header: usize,
    pub time: usize,
    /// It dates the times that have no date of their own.
    pub date: Option<usize>,
    /// The column of contracts or products, and then any of expiries and vintages.
    pub names: Vec<(usize, Role)>,
    pub price: usize,
}

impl Columns {
    /// Those of the first row that heads times, contracts and prices; or else times and prices.
    pub fn find(head: &Head, hints: &Hints) -> Option<Columns> {
        (0..head.rows.len())
            .filter(|at| hints.header_row.is_none_or(|line| line == head.rows[*at].line))
            .filter_map(|at| Columns::under(&head.rows, at, hints))
            .min_by_key(|columns| columns.names.is_empty())
    }

    fn under(rows: &[HeadRow], header: usize, hints: &Hints) -> Option<Columns> {
        let cells = &rows[header].cells;
        if cells.len() > 500 {
            return None;
        }
        let headers: Vec<String> = cells.iter().map(|cell| squashed(cell)).collect();
        let roles: Vec<Role> = cells.iter().map(|cell| role(cell)).collect();
        let listed = |list: &str| list.split(' ').find_map(|name| headers.iter().position(|header| header == name));
        let with_role = |wanted: Role| roles.iter().position(|role| *role == wanted);
        let hint = |field: &str| hints.columns.as_ref().and_then(|columns| columns.get(field));
        let hinted = |name: &String| cells.iter().position(|cell| words(cell) == words(name));

        let date = match hint("date").or(hints.date_column.as_ref()) {
            Some(name) => Some(hinted(name)?),
            None => with_role(Role::Date(0))
                .or_else(|| (0..cells.len()).find(|at| roles[*at] == Role::Date(1) && !among(TIMES, &headers[*at]))),
        };
        let has_times = |at: &usize| rows[header + 1..].iter().any(|row| WrittenTime::parse(row.cell(*at)).is_some());
        let time = match hint("time") {
            Some(name) => hinted(name)?,
            None => listed(TIMES).or_else(|| date.filter(has_times))?,
        };
        let rank = |(at, role): (usize, &Role)| if let Role::Value(rank) = role { Some((*rank, at)) } else { None };
        let price = match hint("price").or(hints.column.as_ref()) {
            Some(name) => hinted(name)?,
            None => listed(PRICES).or_else(|| roles.iter().enumerate().filter_map(rank).min().map(|(_, at)| at))?,
        };
        // A column headed "ID" is more likely the trade's own number.
        let with_ids = || (0..cells.len()).find(|at| roles[*at] == Role::Id && headers[*at] != "id");
        let name = match hint("contract") {
            Some(name) => Some(hinted(name)?),
            None => listed(CONTRACTS).or_else(with_ids).or(with_role(Role::Ticker)).or(with_role(Role::Pair)),
        };
        // "Contract" holds only the month where a column of products stands beside it.
        let product = with_role(Role::Ticker).filter(|at| headers[*at] != "name");
        let details = [product, with_role(Role::Expiry), with_role(Role::Vintage)].into_iter().flatten();
        let names = name.into_iter().chain(details.filter(|at| Some(*at) != name)).map(|at| (at, roles[at])).collect();
        Some(Columns { header, time, date: date.filter(|date| *date != time), names, price })
    }

    /// The offset from UTC in the header of the times, as in `Time (UTC)`. Warns of a remark that may be another zone.
    pub fn utc_offset(&self, header: &HeadRow, diagnostics: &mut Diagnostics) -> Option<i32> {
        let cell = header.cell(self.time);
        let remark = cell.split_once(['(', '['])?.1.trim_end_matches([')', ']']);
        let offset = utc_offset(remark);
        if offset.is_none() && !among("et est edt ny newyork eastern hhmm hhmmss", &squashed(remark)) {
            let message = format!(
                "the header {} gives no offset from UTC, so a time without one is taken as New York's. If it is not, \
                 head the column as in \"Time (UTC+1)\".",
                quoted(cell)
            );
            diagnostics.warn(header.line, Code::ColumnChosen, message);
        }
        offset
    }
}
