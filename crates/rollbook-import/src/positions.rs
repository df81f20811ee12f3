//! A file of what somebody holds: lots by contract, or face amount by bond.

use crate::cell::{Magnitude, number};
use crate::diagnostics::{Diagnostics, quoted};
use crate::text::{Head, HeadRow, Row, Rows, decode, without_end_padding};
use crate::trades::Instrument;
use crate::words::{among, squashed};
use crate::{Detail, Hints};
use rollbook::{ByName, Code, Date, Notice, Num};
use std::collections::BTreeMap;

// Headers without their spaces, best first.
const NAMES: &str = "contract symbol ticker instrument isin bond security id";
const AMOUNTS: &str = "lots position positions netposition held quantity qty contracts face faceamount nominal";

struct Columns {
    header_line: u32,
    width: usize,
    name: usize,
    amount: usize,
    /// Whether each row is long or short, where its amount has no sign.
    side: Option<usize>,
}

impl Columns {
    fn under(header: &HeadRow) -> Option<Columns> {
        let headers: Vec<String> = header.cells.iter().map(|cell| squashed(cell)).collect();
        let listed = |list: &str| list.split(' ').find_map(|name| headers.iter().position(|header| header == name));
        let (name, amount, side) = (listed(NAMES)?, listed(AMOUNTS)?, listed("side longshort ls direction"));
        Some(Columns { header_line: header.line, width: headers.len(), name, amount, side })
    }

    fn amount(&self, row: &Row, hints: &Hints) -> Result<Num, String> {
        if row.cells().skip(self.width).any(|cell| !cell.is_empty()) {
            return Err(format!(
                "expected {} cells, not {}. Put a number that has commas in quotes.",
                self.width,
                row.len()
            ));
        }
        let cell = row.cell(self.amount);
        let amount =
            (number::read(cell, hints.decimal, Magnitude::Whole).ok().filter(|amount| *amount == amount.round(0)))
                .ok_or_else(|| format!("found {}, expected a whole number of lots or a face amount.", quoted(cell)))?;
        match self.side.map(|at| row.cell(at)).filter(|side| !side.is_empty()) {
            Some(side) if among("short s sell", &squashed(side)) => Ok(Num::ZERO - amount.abs()),
            Some(side) if !among("long l buy b", &squashed(side)) => {
                Err(format!("found the side {}, expected long or short.", quoted(side)))
            }
            _ => Ok(amount),
        }
    }
}

/// Reads a table of contracts or bonds with the amount held of each. Several rows of one are added up, as for several
/// accounts. `day` settles one-digit years.
///
/// ```
/// use rollbook_import::{Hints, read_positions};
/// let text = "Positions\n\nTicker;Qty\nMOZ4;371\nEUA Dec25;1.384\n";
/// let held = read_positions("desk.csv", text.as_bytes(), "2024-11-08".parse().unwrap(), &Hints::default()).unwrap();
/// assert_eq!(held.get("EUA-2024-12"), Some(371.into()));
/// assert_eq!(held.get("EUA-2025-12"), Some(1384.into()));
/// ```
pub fn read_positions(name: &str, bytes: &[u8], day: Date, hints: &Hints) -> Result<ByName, Vec<Notice>> {
    let mut diagnostics = Diagnostics::new(name, Detail::Load);
    let held = read_text(without_end_padding(&decode(bytes)).to_owned(), day, hints, &mut diagnostics);
    let held = held.map_err(|refusal| diagnostics.add(refusal.line.unwrap_or(0), *refusal));
    held.ok().filter(|_| !diagnostics.has_errors()).ok_or_else(|| diagnostics.take_notices())
}

fn read_text(mut text: String, day: Date, hints: &Hints, diagnostics: &mut Diagnostics) -> Result<ByName, Box<Notice>> {
    let head = Head::read(&mut text)?;
    let Some(columns) = head.rows.iter().find_map(Columns::under) else {
        diagnostics.error(
            1,
            Code::MissingColumn,
            "expected the columns contract,lots or, for bonds, id,face.".to_owned(),
        );
        return Ok(ByName::default());
    };
    let (mut rows, mut held) = (Rows::new(head.delimiter), BTreeMap::<String, Num>::new());
    while let Some(row) = rows.next(&text)? {
        let written = row.cell(columns.name).trim();
        if row.line <= columns.header_line || row.is_blank() || squashed(row.cell(0)) == "total" {
            continue;
        }
        let name = match Instrument::named(written, Some(day)) {
            Some(Instrument::Contract(contract)) => contract.to_string(),
            _ => written.to_owned(),
        };
        match columns.amount(&row, hints) {
            Ok(_) if name.is_empty() => {
                _ = diagnostics.error(row.line, Code::InvalidRow, "expected a contract or a bond's id.".to_owned())
            }
            Ok(amount) => _ = held.entry(name).and_modify(|sum| *sum += amount).or_insert(amount),
            Err(reason) => _ = diagnostics.error(row.line, Code::InvalidNumber, reason),
        }
    }
    if held.is_empty() && !diagnostics.has_errors() {
        diagnostics.error(
            columns.header_line,
            Code::InvalidRow,
            "expected a row for each position under this header.".to_owned(),
        );
    }
    Ok(held.into_iter().collect())
}

#[cfg(test)]
mod tests {
    use super::*;

    fn read(text: &str) -> Result<Vec<String>, Vec<(Code, Option<u32>)>> {
        let held = read_positions("a.csv", text.as_bytes(), Date::new(2024, 11, 8).unwrap(), &Hints::default());
        let held = held.map_err(|problems| Vec::from_iter(problems.iter().map(|each| (each.code, each.line))))?;
        Ok(held.iter().map(|(name, amount)| format!("{name} {amount}")).collect())
    }

    #[test]
    fn accounts_add_up_and_a_short_counts_against() {
        let text = "Account,Symbol,Side,Lots\nA,CLZ4,Long,\"1,200\"\n\nB,CLZ24,SHORT,200\nTotal,,,1000\n";
        assert_eq!(read(text), Ok(vec!["CL-2024-12 1000".to_owned()]));
    }

    #[test]
    fn the_mark_before_an_exponent_is_a_decimal_one() {
        let held = read("contract;lots\nEUA-2024-12;1.384E+03\nEUA-2025-12;2,500E+03\n");
        assert_eq!(held, Ok(vec!["EUA-2024-12 1384".to_owned(), "EUA-2025-12 2500".to_owned()]));
    }

    #[test]
    fn a_fraction_and_a_split_number_are_refused_at_their_lines() {
        let refused = read("contract,lots\nEUA-2024-12,1.5\nEUA-2025-12,1,384\n");
        assert_eq!(refused, Err(vec![(Code::InvalidNumber, Some(2)), (Code::InvalidNumber, Some(3))]));
    }
}
