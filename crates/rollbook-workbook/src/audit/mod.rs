//! A workbook whose live formulas take prices and rates to a futures index's levels.

mod formulas;
mod references;
mod sheet;

use formulas::{Column, Content};
use references::{References, input_cell};
use rollbook::report::BasketStep;
use rollbook::{Code, Date, Error, Notice, Pace, Work};
use rollbook_analysis::export::{AuditDay, AuditInput, AuditLot, AuditPosition, AuditPrice, AuditTrail};
use rust_xlsxwriter::{Workbook, XlsxError};
use sheet::{Cell, Sheet};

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

/// The xlsx file of `trail`.
pub fn audit_workbook(trail: &AuditTrail) -> Work<'_, Result<Vec<u8>, Error>> {
    Work::new(async move |pace| {
        write(trail, &pace).await.map_err(|why| {
            let message = format!("The audit workbook cannot be written ({why}). Choose a shorter period.");
            Notice::error(Code::LimitExceeded, message).into()
        })
    })
}

async fn write(trail: &AuditTrail, pace: &Pace) -> Result<Vec<u8>, XlsxError> {
    let series = trail.days.first().map(|day| day.levels.clone()).unwrap_or_default();
    let columns = formulas::columns(&series, &trail.interests);
    let collateral = if formulas::earns_on_collateral(&series, &trail.interests) { &COLLATERAL[..] } else { &[] };
    let references = References::new(trail, &columns);
    let mut levels = Sheet::new("Levels", WIDTH, columns.iter().map(|column| column.heading.as_str()))?;
    let mut positions = Sheet::new("Positions", WIDTH, POSITIONS.iter().chain(collateral).copied())?;
    let mut spot = Sheet::new("Spot", WIDTH, SPOT)?;
    for (at, day) in trail.days.iter().enumerate() {
        for position in &day.positions {
            let cells = position_row(day.date, position, &references, positions.rows + 1);
            positions.add(cells.into_iter().take(POSITIONS.len() + collateral.len()))?;
        }
        for lot in &day.spot {
            spot.add(spot_row(day.date, lot, &references, spot.rows + 1))?;
        }
        levels.add(level_row(day, &columns, &references, levels.rows, &positions, &spot))?;
        pace.pause(0.5 * at as f64 / trail.days.len() as f64).await;
    }
    let mut inputs = Sheet::new("Inputs", WIDTH, INPUTS)?;
    for AuditInput { name, date, value, source, .. } in &trail.inputs {
        inputs.add([Cell::Date(*date), Cell::Text(name.clone()), Cell::Number(*value), Cell::Text(source.clone())])?;
    }
    let mut baskets = Sheet::new("Baskets", 2 * WIDTH, BASKETS)?;
    for BasketStep { date, name, formula, .. } in &trail.steps {
        baskets.add([Cell::Date(*date), Cell::Text(name.clone()), Cell::Formula(references.resolve(formula))])?;
    }
    let mut workbook = Workbook::new();
    for sheet in [about(trail)?, levels, inputs, baskets, positions].into_iter().chain(series.spot.map(|_| spot)) {
        workbook.push_worksheet(sheet.worksheet);
    }
    workbook.save_to_buffer()
}

fn about(AuditTrail { provenance, .. }: &AuditTrail) -> Result<Sheet, XlsxError> {
    let mut sheet = Sheet::new("About", 130, [provenance.statement.as_str()])?;
    let trace = provenance.head().into_iter().skip(1).chain([format!("Definition: {}", provenance.definition)]);
    for line in GUIDE.map(String::from).into_iter().chain(trace) {
        sheet.add([Cell::Text(line)])?;
    }
    Ok(sheet)
}

/// The cells of row `row`, counted from 0, which follow the day's rows of `positions` and `spot`.
fn level_row(
    day: &AuditDay,
    columns: &[Column],
    references: &References,
    row: u32,
    positions: &Sheet,
    spot: &Sheet,
) -> Vec<Cell> {
    let is_first = row == 1;
    let ours = |series| day.levels.get(series).map_or(Cell::Empty, |level| Cell::Number(level.to_f64()));
    let cell = |column: &Column| match &column.content {
        Content::Date => Cell::Date(day.date),
        Content::Level(series, _) if is_first => ours(*series),
        _ if is_first => Cell::Empty,
        Content::Positions(column) => positions.sum_of_last(day.positions.len(), *column),
        Content::SpotBasket => spot.sum_of_last(day.spot.len(), 'F'),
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

fn position_row(date: Date, position: &AuditPosition, references: &References, row: u32) -> [Cell; 12] {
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

fn spot_row(date: Date, lot: &AuditLot, references: &References, row: u32) -> [Cell; 6] {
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
