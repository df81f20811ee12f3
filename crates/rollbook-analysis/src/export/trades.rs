//! The next trades as CSV, for a desk.

use super::Provenance;
use crate::wire::word;
use crate::{TextFile, file_name};
use rollbook::Csv;
use rollbook::report::NextTrades;

/// One row for each contract or bond and day: the next day, and then the rest of the roll.
pub fn export_trades(trades: &NextTrades, provenance: &Provenance) -> TextFile {
    let NextTrades { currency, notional, as_of, .. } = trades;
    let basis = format!("Trades for {currency} {notional} at the prices of {as_of}");
    let warnings = trades.notices.iter().map(|notice| notice.message.clone());
    let mut csv = Csv::with_comments(&Vec::from_iter(provenance.head().into_iter().chain([basis]).chain(warnings)));
    csv.row(["date", "contract", "market", "side", "quantity", "unit", "held", "target", "trade"]);
    for (date, rows) in
        [(trades.date, &trades.rows)].into_iter().chain(trades.later.iter().map(|day| (day.date, &day.rows)))
    {
        for row in rows {
            let side = ["sell", "", "buy"][(row.trade.signum() + 1) as usize].to_owned();
            let order = [
                date.to_string(),
                row.contract.clone(),
                row.market.clone(),
                side,
                row.trade.abs().to_string(),
                word(trades.unit),
            ];
            csv.row(order.into_iter().chain([row.held, row.target, row.trade].map(|count| count.to_string())));
        }
    }
    let stem = format!(
        "{} trades {} {}",
        provenance.index.file_id(),
        trades.date,
        if provenance.sample { "sample" } else { "" }
    );
    TextFile::new(file_name(&stem, "csv"), csv.finish())
}
