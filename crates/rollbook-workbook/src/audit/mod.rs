//! A workbook whose live formulas take prices and rates to a futures index's levels.

mod formulas;
mod references;
mod xlsx;

use formulas::{Column, Content};
use references::{References, input_cell};
use rollbook::report::BasketStep;
use rollbook::{Code, Date, Error, Notice, Pace, Work};
use rollbook_analysis::export::{AuditDay, AuditInput, AuditLot, AuditPosition, AuditPrice, AuditTrail};
use std::io;
use std::ops::Range;
use xlsx::{Cell, Workbook};

const GUIDE: [&str; 7] = [
    "Levels: a row a day. The first row's levels are Rollbook's. Every later level is a formula, with Rollbook's beside it.",
    "Positions: what was held at the previous close, at both days' prices and FX rates.",
    "Spot, where the index has it: the basket whose value, times the spot factor, is the day's spot level.",
    "Inputs: every price and rate, each once. Change one there and the levels follow.",
    "Baskets: how each start and strike sets the quantities, from that day's prices.",
    "Targets, loads and the fractions of a roll are numbers in the formulas. A changed price sets no new targets here, as it may in Rollbook where they come from the value traded.",
    "The formulas are calculated on opening. If their cells are empty, enable editing.",
];
const POSITIONS: [&str; 10] = [
    "Date",
    "Contract",
    "Currency",
    "Quantity",
    "Previous price",
    "Previous FX",
    "Price",
    "FX",
    "Previous value",
    "Value",
];
const COLLATERAL: [&str; 2] = ["Collateral rate, %", "Collateral interest a year"];
const SPOT: [&str; 6] = ["Date", "Contract", "Quantity", "Price", "FX", "Value"];
const INPUTS: [&str; 4] = ["Date", "Series", "Value", "Source"];
const BASKETS: [&str; 3] = ["Date", "Step", "Value"];
const WIDTH: u16 = 17;
/// The row under the headings, as formulas count.
const FIRST_ROW: usize = 2;

/// The xlsx file of `trail`.
pub fn audit_workbook(trail: &AuditTrail) -> Work<'_, Result<Vec<u8>, Error>> {
    Work::new(async move |pace| {
        write(trail, pace).await.map_err(|why| {
            let message = format!("The audit workbook cannot be written ({why}). Choose a shorter period.");
            Notice::error(Code::LimitExceeded, message).into()
        })
    })
}

async fn write(trail: &AuditTrail, pace: Pace) -> io::Result<Vec<u8>> {
    let AuditTrail { provenance, days, inputs, steps, interests, .. } = trail;
    let series = days.first().map(|day| day.levels.clone()).unwrap_or_default();
    let columns = formulas::columns(&series, interests);
    let references = &References::new(trail, &columns);
    let rows = days.iter().map(|day| 1 + day.positions.len() + day.spot.len()).sum::<usize>();
    let mut book = Workbook::new(rows + inputs.len() + steps.len(), pace);

    let trace = provenance.head().into_iter().skip(1).chain([format!("Definition: {}", provenance.definition)]);
    let mut about = GUIDE.map(String::from).into_iter().chain(trace).map(|line| vec![Cell::Text(line)]);
    book.add(("About", 130), &[&provenance.statement], &mut about).await?;

    let (mut positions, mut spot) = (FIRST_ROW..FIRST_ROW, FIRST_ROW..FIRST_ROW);
    let mut levels = (1..).zip(days).map(|(row, day)| {
        positions = positions.end..positions.end + day.positions.len();
        spot = spot.end..spot.end + day.spot.len();
        level_row(day, &columns, references, row, &positions, &spot)
    });
    let headings = Vec::from_iter(columns.iter().map(|column| column.heading.as_str()));
    book.add(("Levels", WIDTH), &headings, &mut levels).await?;

    let mut inputs = inputs.iter().map(|AuditInput { name, date, value, source, .. }| {
        vec![Cell::Date(*date), Cell::Text(name.clone()), Cell::Number(*value), Cell::Text(source.clone())]
    });
    book.add(("Inputs", WIDTH), &INPUTS, &mut inputs).await?;

    let mut baskets = steps.iter().map(|BasketStep { date, name, formula, .. }| {
        vec![Cell::Date(*date), Cell::Text(name.clone()), Cell::Formula(references.resolve(formula))]
    });
    book.add(("Baskets", 2 * WIDTH), &BASKETS, &mut baskets).await?;

    let collateral = if formulas::earns_on_collateral(&series, interests) { &COLLATERAL[..] } else { &[] };
    let headings = [&POSITIONS[..], collateral].concat();
    let held = days.iter().flat_map(|day| day.positions.iter().map(|position| (day.date, position)));
    let mut positions = (FIRST_ROW..).zip(held).map(|(row, (date, position))| {
        position_row(date, position, references, row).into_iter().take(headings.len()).collect()
    });
    book.add(("Positions", WIDTH), &headings, &mut positions).await?;

    if series.spot.is_some() {
        let lots = days.iter().flat_map(|day| day.spot.iter().map(|lot| (day.date, lot)));
        let mut spot = (FIRST_ROW..).zip(lots).map(|(row, (date, lot))| spot_row(date, lot, references, row).into());
        book.add(("Spot", WIDTH), &SPOT, &mut spot).await?;
    }
    book.finish()
}

/// The sum of `column` over `rows` of another sheet.
fn sum(sheet: &str, rows: &Range<usize>, column: char) -> Cell {
    match rows.is_empty() {
        true => Cell::Number(0.0),
        false => Cell::Formula(format!("SUM({sheet}!{column}{}:{column}{})", rows.start, rows.end - 1)),
    }
}

/// The cells of row `row`, counted from 0. `positions` and `spot` are the day's rows in those sheets.
fn level_row(
    day: &AuditDay,
    columns: &[Column],
    references: &References,
    row: u32,
    positions: &Range<usize>,
    spot: &Range<usize>,
) -> Vec<Cell> {
    let is_first = row == 1;
    let ours = |series| day.levels.get(series).map_or(Cell::Empty, |level| Cell::Number(level.to_f64()));
    let cell = |column: &Column| match &column.content {
        Content::Date => Cell::Date(day.date),
        Content::Level(series, _) if is_first => ours(*series),
        _ if is_first => Cell::Empty,
        Content::Positions(column) => sum("Positions", positions, *column),
        Content::SpotBasket => sum("Spot", spot, 'F'),
        Content::SpotFactor => Cell::Formula(references.spot_factor.clone()),
        Content::Rate => input(day.rate, 0.0),
        Content::Formula(formula) => Cell::Formula(formulas::in_row(formula, columns, row)),
        Content::Level(_, each) => Cell::Formula(formulas::in_row(&each[day.interest], columns, row)),
        Content::Ours(series) => ours(*series),
    };
    columns.iter().map(cell).collect()
}

/// The input at `place`, or with none the number that stands for it.
fn input(place: Option<usize>, otherwise: f64) -> Cell {
    place.map_or(Cell::Number(otherwise), |place| Cell::Formula(input_cell(place)))
}

fn price_and_fx(AuditPrice { price, fx, .. }: &AuditPrice) -> [Cell; 2] {
    [input(Some(*price), 0.0), input(*fx, 1.0)]
}

fn position_row(date: Date, position: &AuditPosition, references: &References, row: usize) -> [Cell; 12] {
    let ([previous_price, previous_fx], [price, fx]) =
        (price_and_fx(&position.previous), price_and_fx(&position.lot.price));
    [
        Cell::Date(date),
        Cell::Text(position.lot.contract.clone()),
        Cell::Text(position.currency.to_string()),
        Cell::Formula(references.resolve(&position.lot.quantity)),
        previous_price,
        previous_fx,
        price,
        fx,
        Cell::Formula(format!("D{row}*E{row}*F{row}")),
        Cell::Formula(format!("D{row}*G{row}*H{row}")),
        input(position.collateral_rate, 0.0),
        Cell::Formula(format!("I{row}*K{row}/100")),
    ]
}

fn spot_row(date: Date, lot: &AuditLot, references: &References, row: usize) -> [Cell; 6] {
    let [price, fx] = price_and_fx(&lot.price);
    let value = Cell::Formula(format!("C{row}*D{row}*E{row}"));
    [
        Cell::Date(date),
        Cell::Text(lot.contract.clone()),
        Cell::Formula(references.resolve(&lot.quantity)),
        price,
        fx,
        value,
    ]
}
