//! A file of timed trades. It is read at once, by the code that reads any table's text, cells and symbols.

mod columns;
mod timestamp;
mod trade;

pub use timestamp::Timestamp;
pub(crate) use trade::ALIASES;
pub use trade::{FxTrade, Trade};

use crate::cell::{CellFormats, Magnitude, date, is_gap};
use crate::diagnostics::{Diagnostics, Outcome, quoted, shortened, some_of};
use crate::format_detector::FormatDetector;
use crate::head::Head;
use crate::irregular_rows::{check_row, is_note};
use crate::layout::{Layout, qualifiers};
use crate::limits::TRADES_BYTES;
use crate::series::{NameClues, key_meaning};
use crate::symbol::Meaning;
use crate::text::{Row, Rows, decode, without_end_padding, wrong_format};
use crate::words::Role;
use crate::{Detail, Hints, SkipReason};
use columns::Columns;
use rollbook::{Code, Contract, Date, Error, Notice, counted};
use rustc_hash::FxHashMap;
use timestamp::{WrittenTime, day_of};
use trade::{Instrument, read_price, unknown_instrument};

/// What a file of trades holds, in the file's order and whatever the day.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Trades {
    /// The trades in contracts.
    pub trades: Vec<Trade>,
    /// The trades in FX pairs.
    pub fx: Vec<FxTrade>,
    /// What was left out or assumed.
    pub notices: Vec<Notice>,
}

/// Reads a table of times, contracts and prices, or gives its errors.
///
/// `day` is the day that the file is meant to cover. It settles dates such as 03/04/2022, and one-digit years.
///
/// ```
/// use rollbook_import::{Hints, read_trades};
/// let text = "Datum;Uhrzeit;Symbol;Preis\n03.11.2022;09:30;MOZ3;84,10 €\n03.11.2022;09:31;MOZ3;#N/A\n";
/// let day = "2022-11-03".parse().unwrap();
/// let read = read_trades("trades.csv", text.as_bytes(), day, &Hints::default()).unwrap();
/// assert_eq!(read.trades[0].time.date, Some(day));
/// assert_eq!(read.trades[0].contract.to_string(), "EUA-2023-12");
/// assert_eq!(read.notices[0].line, Some(3));
/// ```
pub fn read_trades(name: &str, bytes: &[u8], day: Date, hints: &Hints) -> Result<Trades, Error> {
    if bytes.len() > TRADES_BYTES {
        let message =
            "it is past the limit of 20,000,000 bytes of trades. Keep one day's trades of the contracts held.";
        return Err(Notice::error(Code::LimitExceeded, message).in_file(name).into());
    }
    let mut diagnostics = Diagnostics::new(name, Detail::Load);
    let text = without_end_padding(&decode(bytes)).to_owned();
    let trades = read_text(text, day, hints, &mut diagnostics).unwrap_or_else(|refusal| {
        diagnostics.add(refusal.line.unwrap_or(0), *refusal);
        None
    });
    match trades.filter(|_| !diagnostics.has_errors()) {
        Some(trades) => Ok(Trades { notices: diagnostics.take_notices(hints), ..trades }),
        None => Err(diagnostics.take_notices(hints).into_iter().filter(Notice::is_error).collect()),
    }
}

/// The trades; or none, after saying why; or what stops the text from being split into cells.
fn read_text(
    mut text: String,
    day: Date,
    hints: &Hints,
    diagnostics: &mut Diagnostics,
) -> Result<Option<Trades>, Box<Notice>> {
    let wrong_format = wrong_format(&text);
    let no_columns = |diagnostics: &mut Diagnostics| {
        let cause = wrong_format.map_or(".".to_owned(), |cause| format!(", but {cause}"));
        diagnostics.error(1, Code::MissingColumn, format!("expected the columns time,contract,price{cause}"));
        Ok(None)
    };
    if wrong_format.is_some() {
        return no_columns(diagnostics);
    }
    let head = Head::read(&mut text)?;
    let text = text.as_str();
    let Some(columns) = Columns::find(&head, hints) else { return no_columns(diagnostics) };
    let layout = Layout::of_trades(&head, columns.header, columns.time, &ALIASES);
    let clues = NameClues::new(&layout, hints, &ALIASES, diagnostics);
    if columns.names.is_empty() && sole_instrument(&clues, day).is_none() {
        return no_columns(diagnostics);
    }
    let mut detector = FormatDetector::of_day(&layout, head.delimiter, hints, columns.price, day);
    let mut rows = Rows::new(head.delimiter);
    while !detector.is_done(hints)
        && let Some(row) = rows.next(text)?
    {
        if row.line >= layout.data_line {
            look_at_date(&row, &columns, &mut detector);
            detector.look(&row);
        }
    }
    let Some((formats, _)) = detector.conclude(&layout, hints, diagnostics) else { return Ok(None) };

    let mut reader = TradeRows {
        utc_offset_minutes: columns.utc_offset(&layout.header, diagnostics),
        columns: &columns,
        layout: &layout,
        formats,
        clues,
        day,
        instruments: FxHashMap::default(),
        other_products: FxHashMap::default(),
        unknown: None,
        gaps: None,
        read: Trades::default(),
    };
    let mut rows = Rows::new(head.delimiter);
    while let Some(row) = rows.next(text)? {
        let outcome = check_row(&row, &head, &layout, row.len() == columns.price + 1, diagnostics);
        let outcome = outcome.and_then(|()| reader.read(&row, diagnostics));
        diagnostics.count(row.line, outcome);
    }
    Ok(Some(reader.conclude(diagnostics)))
}

/// What the hints, the titles or the file's name say that all rows are in.
fn sole_instrument(clues: &NameClues, day: Date) -> Option<Instrument> {
    let mut said = clues.said.clone();
    clues.qualify(&mut said);
    Instrument::of(clues.hinted.as_ref().unwrap_or(&said), Some(day))
}

/// Shows the detector the date in a row's time, or else in its column of dates.
fn look_at_date(row: &Row, columns: &Columns, detector: &mut FormatDetector) {
    let time = row.cell(columns.time);
    let own = WrittenTime::parse(time).and_then(|written| Some((written.date?, time)));
    let beside = || columns.date.map(|at| row.cell(at)).and_then(|cell| Some((date::parse(cell)?, cell)));
    if let Some((date, cell)) = own.or_else(beside) {
        detector.look_at_date(date, cell, row.line);
    }
}

struct TradeRows<'a> {
    columns: &'a Columns,
    layout: &'a Layout,
    formats: CellFormats,
    clues: NameClues,
    day: Date,
    /// That of the times which give none.
    utc_offset_minutes: Option<i32>,
    /// What each name met so far means.
    instruments: FxHashMap<String, Option<Instrument>>,
    /// Whether each name, with the details beside it, is another product's.
    other_products: FxHashMap<String, bool>,
    /// The first line whose name means nothing, and all such names.
    unknown: Option<(u32, Vec<String>)>,
    /// The first line without a price, its cell, and the count of such lines.
    gaps: Option<(u32, String, usize)>,
    read: Trades,
}

impl TradeRows<'_> {
    fn read(&mut self, row: &Row, diagnostics: &mut Diagnostics) -> Outcome {
        let Columns { time, date, names, price, .. } = self.columns;
        let mut invalid = |reason: String| diagnostics.error(row.line, Code::InvalidRow, reason + ".");
        let timestamp = match self.time(row) {
            Err(_) if [*time, *price].iter().all(|at| row.cell(*at) == self.layout.header.cell(*at)) => {
                return Err(SkipReason::Header);
            }
            Err(_) if is_note(row, 2, false) && WrittenTime::parse(row.cell(*time)).is_none() => {
                return Err(SkipReason::Note);
            }
            timestamp => timestamp,
        };
        if [time, price].into_iter().chain(date).chain(names.first().map(|(at, _)| at)).any(|at| *at >= row.len()) {
            return Err(invalid(format!("expected {} cells, not {}", self.layout.header.cells.len(), row.len())));
        }
        let time = timestamp.map_err(&mut invalid)?;
        let name = names.iter().map(|(at, _)| row.cell(*at)).collect::<Vec<_>>().join(" ").trim().to_owned();
        if name.is_empty() && !names.is_empty() {
            return Err(invalid(unknown_instrument(&name)));
        }
        let cell = row.cell(*price);
        let mark = self.formats.marks[*price];
        if is_gap(cell) {
            self.gaps.get_or_insert_with(|| (row.line, quoted(cell), 0)).2 += 1;
            return Err(SkipReason::NoValue);
        }
        match self.instrument(name.clone(), row).ok_or(SkipReason::Unreadable)? {
            Instrument::Contract(contract) if self.is_other_product(&name, &contract, row) => {
                return Err(SkipReason::Unreadable);
            }
            Instrument::Contract(contract) => {
                let price = read_price(cell, mark, Magnitude::Any).map_err(invalid)?;
                self.read.trades.push(Trade { time, contract, price });
            }
            Instrument::Pair(pair) => self.read.fx.push(FxTrade::read(time, pair, cell, mark).map_err(invalid)?),
        }
        Ok(())
    }

    fn time(&self, row: &Row) -> Result<Timestamp, String> {
        let mut time = Timestamp::read(row.cell(self.columns.time), self.formats.order)?;
        // Without its date, another day's trade would count as this day's.
        if let (None, Some(at)) = (time.date, self.columns.date) {
            time.date = Some(day_of(date::parse(row.cell(at)), row.cell(at), self.formats.order)?);
        }
        time.utc_offset_minutes = time.utc_offset_minutes.or(self.utc_offset_minutes);
        Ok(time)
    }

    fn instrument(&mut self, name: String, row: &Row) -> Option<Instrument> {
        if let Some(known) = self.instruments.get(&name) {
            return known.clone();
        }
        let instrument = match self.columns.names.first() {
            Some((at, _)) => {
                let whole = || Instrument::named(row.cell(*at), Some(self.day));
                let has_parts = self.columns.names.iter().any(|(_, role)| matches!(role, Role::Expiry | Role::Vintage));
                // `CCA Dec22` alone is a contract too, but not the one of the vintage beside it.
                if has_parts && row.cell(*at).parse::<Contract>().is_err() {
                    self.named_in_parts(row).or_else(whole)
                } else {
                    whole().or_else(|| self.named_in_parts(row))
                }
            }
            None => sole_instrument(&self.clues, self.day),
        };
        if instrument.is_none() {
            self.unknown.get_or_insert((row.line, vec![])).1.push(name.clone());
        }
        self.instruments.insert(name, instrument.clone());
        instrument
    }

    /// Whether the row's other cells say that it is no trade in `contract`, but in an option or at another hub.
    fn is_other_product(&mut self, name: &str, contract: &Contract, row: &Row) -> bool {
        let columns = self.layout.columns.iter().enumerate();
        let details = columns.filter(|(_, column)| matches!(column.role, Role::Ticker | Role::Name | Role::Detail));
        let key = details.clone().fold(name.to_owned(), |key, (at, _)| key + "\n" + row.cell(at));
        *self.other_products.entry(key).or_insert_with(|| {
            let mut meaning = Meaning { is_canonical: name.parse::<Contract>().is_ok(), ..Meaning::default() };
            for (at, column) in details {
                let cell = shortened(row.cell(at), 300);
                meaning.qualify(&qualifiers(column, &cell, &ALIASES.meaning(&cell)));
            }
            let Some(objection) = ALIASES.contradiction(&meaning, &contract.root) else { return false };
            let names = &mut self.unknown.get_or_insert((row.line, vec![])).1;
            let named = format!("{name} {objection}");
            if names.last() != Some(&named) {
                names.push(named);
            }
            true
        })
    }

    /// The contract whose market, month and vintage stand in several cells, or whose market only the file gives.
    fn named_in_parts(&self, row: &Row) -> Option<Instrument> {
        let mut meaning = Meaning::default();
        for (at, role) in &self.columns.names {
            // A product that is not understood must not borrow the file's market.
            let mut said = key_meaning(&shortened(row.cell(*at), 300), *role, self.formats.order, &ALIASES);
            if let Some(root) = ALIASES.terse(row.cell(*at)).filter(|_| matches!(role, Role::Id | Role::Ticker)) {
                said = Meaning { root: Some(root.to_owned()), ..Meaning::default() };
            }
            meaning.fill(said.is_plain().then_some(&said)?);
        }
        meaning.root = meaning.root.or_else(|| self.clues.said.root.clone());
        Instrument::of(&meaning, Some(self.day))
    }

    /// The trades, after saying which rows are left out.
    fn conclude(self, diagnostics: &mut Diagnostics) -> Trades {
        if let Some((line, cell, count)) = self.gaps {
            let message = format!("{cell} is no price. The trades leave out {} without one.", counted(count, "row"));
            diagnostics.warn(line, Code::UnusedRows, message);
        }
        if let Some((line, names)) = self.unknown {
            let message = format!(
                "the trades in {} are not used, since that names no contract or pair. Rename them as in EUA-2022-12 \
                 if they are needed.",
                some_of(&names)
            );
            diagnostics.warn(line, Code::UnusedRows, message);
        }
        self.read
    }
}
