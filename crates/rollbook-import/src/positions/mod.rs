//! A file of what somebody holds: lots by contract, or face amount by bond. It is read at once, by the code that reads
//! any table's text, cells and names.

mod columns;

use crate::cell::{CellFormats, is_gap, number};
use crate::diagnostics::{Diagnostics, Outcome, quoted, some_of};
use crate::format_detector::FormatDetector;
use crate::head::Head;
use crate::irregular_rows::check_row;
use crate::layout::Layout;
use crate::series::{NameClues, RowContext, RowNames};
use crate::symbol::{Meaning, currency};
use crate::text::{Row, Rows, decode, without_end_padding, wrong_format};
use crate::trades::ALIASES;
use crate::wire::record;
use crate::words::{among, squashed, words};
use crate::{DecimalMark, Detail, Hints, SkipReason};
use columns::{Columns, LONG, SHORT};
use macro_rules_attribute::apply;
use rollbook::{ByName, Code, Contract, Date, Error, Notice, Num, Remedy, counted};
use std::collections::{BTreeMap, BTreeSet};

/// The words for what a fund keeps its collateral in.
const COLLATERAL: &str =
    "cash bill bills tbill tbills deposit deposits margin collateral receivables payables liabilities etf";

/// What a file of positions holds.
#[apply(record!)]
#[non_exhaustive]
pub struct Positions {
    /// Whole lots by contract, or face amount by bond.
    pub held: ByName,
    /// What was left out: options, bills, cash and the like.
    pub notices: Vec<Notice>,
}

/// Reads a table of contracts or bonds with the amount held of each. Several rows of one are added up, as for several
/// accounts. `day` settles one-digit years.
///
/// ```
/// use rollbook_import::{Hints, read_positions};
/// let text = "Positions\n\nTicker;Qty\nMOZ4;371\nEUA Dec25;1.384\nCash;12.500,75\n";
/// let read = read_positions("desk.csv", text.as_bytes(), "2024-11-08".parse().unwrap(), &Hints::default()).unwrap();
/// assert_eq!(read.held.get("EUA-2024-12"), Some(371.into()));
/// assert_eq!(read.held.get("EUA-2025-12"), Some(1384.into()));
/// assert_eq!(read.notices[0].line, Some(6));
/// ```
pub fn read_positions(name: &str, bytes: &[u8], day: Date, hints: &Hints) -> Result<Positions, Error> {
    let mut diagnostics = Diagnostics::new(name, Detail::Load);
    let held = read_text(without_end_padding(&decode(bytes)).to_owned(), day, hints, &mut diagnostics);
    let held = held.unwrap_or_else(|refusal| {
        diagnostics.add(refusal.line.unwrap_or(0), *refusal);
        None
    });
    let held = held.filter(|_| !diagnostics.has_errors());
    let notices = diagnostics.take_notices(hints);
    match held {
        Some(held) => Ok(Positions { held, notices }),
        None => Err(notices.into_iter().filter(Notice::is_error).collect()),
    }
}

/// One row.
struct Holding {
    line: u32,
    date: Option<Date>,
    /// A contract's canonical name, or else what the row calls it.
    name: String,
    kind: Held,
    amount: Result<Num, Box<Notice>>,
}

#[derive(PartialEq)]
enum Held {
    Contract,
    /// A bond, or in a book of futures anything that is not written like one.
    Security,
    /// It is written like a future, of a market that is not known.
    Unknown,
    /// An option, a bill or cash.
    Other,
}

fn read_text(
    mut text: String,
    day: Date,
    hints: &Hints,
    diagnostics: &mut Diagnostics,
) -> Result<Option<ByName>, Box<Notice>> {
    if let Some(message) = wrong_format(&text) {
        return Err(Notice::error(Code::UnreadableFile, message).into());
    }
    let head = Head::read(&mut text)?;
    let Some(columns) = Columns::find(&head, hints) else {
        diagnostics.error(
            1,
            Code::MissingColumn,
            "expected the columns contract,lots or, for bonds, id,face.".to_owned(),
        );
        return Ok(None);
    };
    let layout = Layout::of_trades(&head, columns.header, columns.date.unwrap_or(columns.amount), &ALIASES);
    let mut detector = FormatDetector::of_positions(&layout, head.delimiter, hints, columns.date);
    let mut rows = Rows::new(head.delimiter);
    while let Some(row) = rows.next(&text)? {
        if row.line >= layout.data_line {
            detector.look(&row);
        }
    }
    let Some((formats, _)) = detector.conclude(&layout, hints, diagnostics) else { return Ok(None) };
    let clues = NameClues::new(&layout, hints, &ALIASES, diagnostics);
    let reader = HoldingRows {
        names: RowNames::new(&layout, &head.rows[layout.first..], columns.amount, clues, &ALIASES),
        context: RowContext { layout: &layout, formats: &formats, aliases: &ALIASES, offset: 0 },
        columns,
        hints,
        day,
        is_comma_separated: head.delimiter == b',',
    };
    let mut rows = Rows::new(head.delimiter);
    let mut holdings = Vec::new();
    while let Some(row) = rows.next(&text)? {
        let checked = check_row(&row, &head, &layout, row.len() == reader.columns.amount + 1, diagnostics);
        match checked.and_then(|()| reader.read(&row, diagnostics)) {
            Ok(holding) => holdings.push(holding),
            // What would be a note below prices may here be a position whose number has an unquoted comma.
            Err(SkipReason::Note) if row.cells().skip(layout.width()).any(number::is_number) => {
                let message = format!(
                    "expected {} cells, not {}. Put a number that has commas in quotes.",
                    layout.width(),
                    row.len()
                );
                diagnostics.error(row.line, Code::InvalidNumber, message);
            }
            Err(_) => {}
        }
    }
    // An order is made from every row, so one that may be cut off is not left to a warning.
    if let Some(cut) = diagnostics.first(Code::TruncatedFile) {
        let message = "the file has no line end, and its last row may be cut off. Save it again, or end that row.";
        diagnostics.error(cut.line.unwrap_or(0), Code::InvalidRow, message.to_owned());
    }
    Ok(of_one_day(holdings, hints, diagnostics).map(|holdings| add_up(holdings, layout.header.line, diagnostics)))
}

struct HoldingRows<'a> {
    columns: Columns,
    names: RowNames,
    context: RowContext<'a>,
    hints: &'a Hints,
    day: Date,
    is_comma_separated: bool,
}

impl HoldingRows<'_> {
    fn read(&self, row: &Row, diagnostics: &mut Diagnostics) -> Outcome<Holding> {
        let Columns { amount, short, date, .. } = self.columns;
        let RowContext { layout, formats, .. } = self.context;
        let first = row.cells().find(|cell| !cell.is_empty()).unwrap_or_default();
        let is_total = words(first).iter().take(2).any(|word| among("total totals sum subtotal", word));
        let is_note = row.cells().filter(|cell| !cell.is_empty()).count() == 1 && words(first).len() > 3;
        if is_total || is_note || row.cell(amount) == layout.header.cell(amount) {
            return Err(SkipReason::Note);
        }
        let (name, kind) = self.identify(row, diagnostics)?;
        let held = match short {
            Some(short) => {
                self.amount(row, amount, true).and_then(|long| Ok(long - self.amount(row, short, true)?.abs()))
            }
            None => self.amount(row, amount, false).and_then(|held| self.signed(row, held)),
        };
        let date = date.filter(|_| kind != Held::Other).map(|at| formats.date(row, at, diagnostics)).transpose()?;
        Ok(Holding { line: row.line, date, name, kind, amount: held })
    }

    fn identify(&self, row: &Row, diagnostics: &mut Diagnostics) -> Outcome<(String, Held)> {
        let texts: Vec<&str> = row.cells().filter(|cell| !is_gap(cell) && !number::is_number(cell)).collect();
        let cells = self.names.cells(row);
        let written =
            cells.iter().chain(&texts).find(|cell| !cell.is_empty()).map_or(String::new(), |cell| cell.to_string());
        // A canonical name stays as it is, since a definition's own market may have a built-in alias as its root.
        let canonical = cells.iter().find_map(|cell| cell.to_ascii_uppercase().parse::<Contract>().ok());
        let (meaning, label) = match cells.iter().all(|cell| cell.is_empty()) {
            true => (Meaning::default(), String::new()),
            false => self.names.identify(row, &self.context, self.hints, diagnostics).ok_or(SkipReason::Unreadable)?,
        };
        let said: Vec<Meaning> = texts.iter().take(12).map(|cell| ALIASES.meaning(cell)).collect();
        let described = || said.iter().find(|said| said.is_plain() && said.root.is_some() && said.month.is_some());
        let is_collateral = texts.iter().flat_map(|cell| words(cell)).any(|word| among(COLLATERAL, &word))
            || currency(&written).is_some();
        let meaning = if meaning.root.is_none() {
            described().map_or(meaning.clone(), |said| said.with(&meaning.qualifiers))
        } else {
            meaning
        };
        let contract = canonical.or_else(|| ALIASES.contract(&meaning, self.day).filter(|_| meaning.symbol.is_none()));
        let ticker = cells.iter().find(|cell| words(cell).iter().any(|word| is_ticker(word)));
        let is_like_future = ticker.is_some() || said.iter().any(|said| said.month.is_some());
        Ok(match contract {
            Some(_) if ALIASES.is_option(&meaning) => (label, Held::Other),
            Some(_) if ALIASES.is_contradicted(&meaning) || meaning.continuous => (label, Held::Unknown),
            Some(contract) if !is_collateral || ALIASES.product(&contract.root).is_some() => {
                (contract.to_string(), Held::Contract)
            }
            _ if is_collateral || ALIASES.is_option(&meaning) => (written, Held::Other),
            _ if written.is_empty() => {
                return Err(diagnostics.error(
                    row.line,
                    Code::InvalidRow,
                    "expected a contract or a bond's id.".to_owned(),
                ));
            }
            _ => (
                meaning.symbol.map(|symbol| symbol.name).or(ticker.map(|cell| cell.to_string())).unwrap_or(written),
                if is_like_future { Held::Unknown } else { Held::Security },
            ),
        })
    }

    /// Of the readings of `1.384`, only one is a whole number.
    fn amount(&self, row: &Row, column: usize, may_be_empty: bool) -> Result<Num, Box<Notice>> {
        let cell = row.cell(column);
        if may_be_empty && is_gap(cell) {
            return Ok(Num::ZERO);
        }
        let shown = self.context.formats.marks.get(column).copied().flatten();
        let marks = match shown.or(self.is_comma_separated.then_some(DecimalMark::Point)) {
            Some(mark) => vec![mark],
            None => vec![DecimalMark::Point, DecimalMark::Comma],
        };
        let mut readings: Vec<Num> = marks.into_iter().filter_map(|mark| number::parse(cell, mark)).collect();
        readings.retain(|amount| *amount == amount.round(0));
        readings.dedup();
        match readings[..] {
            [amount] => Ok(amount),
            [with_point, with_comma] => Err(CellFormats::ambiguous(&quoted(cell), with_point, with_comma).into()),
            _ => {
                let message = format!("found {}, expected a whole number of lots or a face amount.", quoted(cell));
                Err(Notice::error(Code::InvalidNumber, message).into())
            }
        }
    }

    fn signed(&self, row: &Row, amount: Num) -> Result<Num, Box<Notice>> {
        match self.columns.side.map(|at| row.cell(at)).filter(|side| !side.is_empty()) {
            Some(side) if among(SHORT, &squashed(side)) => Ok(-amount.abs()),
            Some(side) if !among(LONG, &squashed(side)) => Err(Notice::error(
                Code::InvalidRow,
                format!("found the side {}, expected long or short.", quoted(side)),
            )
            .into()),
            _ => Ok(amount),
        }
    }
}

/// Whether a word ends as `LUDZ24` does, in a month's letter and a year.
fn is_ticker(word: &str) -> bool {
    let stem = word.trim_end_matches(|c: char| c.is_ascii_digit());
    (1..=2).contains(&(word.len() - stem.len())) && stem.len() < 6 && stem.ends_with(|c| "fghjkmnquvxz".contains(c))
}

/// Rows of several days may be each day's whole book, or trades that are all still open. Only their owner knows.
fn of_one_day(mut holdings: Vec<Holding>, hints: &Hints, diagnostics: &mut Diagnostics) -> Option<Vec<Holding>> {
    holdings.retain(|holding| holding.date.zip(hints.date).is_none_or(|(own, wanted)| own == wanted));
    let days: BTreeSet<Date> = holdings.iter().filter_map(|holding| holding.date).collect();
    let Some((first, last)) = days.first().zip(days.last()).filter(|_| days.len() > 1) else { return Some(holdings) };
    let message = format!(
        "the rows are of {} days, from {first} to {last}. Give the hint date to take one day's, or the hint \
         dateColumn: \"\" to add them all up.",
        days.len()
    );
    let remedies = [
        Remedy::option(format!("Take the rows of {last}"), "date", last),
        Remedy::option("Add up the rows of all days", "dateColumn", ""),
    ];
    let line = holdings.iter().find(|holding| holding.date != holdings[0].date).map_or(0, |holding| holding.line);
    diagnostics.add(line, Notice::error(Code::DoubtfulPositions, message).with(remedies));
    None
}

/// A row that may be a future is kept under its own name, so that an order is refused and not made without it.
fn add_up(holdings: Vec<Holding>, header_line: u32, diagnostics: &mut Diagnostics) -> ByName {
    let has_futures = holdings.iter().any(|holding| holding.kind == Held::Contract);
    let is_other = |holding: &Holding| holding.kind == Held::Other || (has_futures && holding.kind == Held::Security);
    let (others, own): (Vec<Holding>, Vec<Holding>) = holdings.into_iter().partition(is_other);
    if own.is_empty() && !diagnostics.has_errors() {
        diagnostics.error(
            header_line,
            Code::InvalidRow,
            "expected a row for each position under this header.".to_owned(),
        );
    }
    let mut held = BTreeMap::<String, Num>::new();
    for Holding { line, name, amount, .. } in own {
        match amount {
            Ok(amount) => *held.entry(name).or_insert(Num::ZERO) += amount,
            Err(problem) => diagnostics.add(line, *problem),
        }
    }
    if let Some(first) = others.first() {
        let names: Vec<&str> = others.iter().map(|holding| holding.name.as_str()).collect();
        let message = format!(
            "the positions leave out {} of options, bills, cash or the like: {}.",
            counted(names.len(), "row"),
            some_of(&names)
        );
        diagnostics.add(first.line, Notice::info(Code::UnusedRows, message));
    }
    held.into_iter().collect()
}
