//! The futures indices' small tables: weights, multipliers, loads, candidates and disruptions.

use super::{Record, TableRows};
use crate::SkipReason;
use crate::cell::Magnitude;
use crate::diagnostics::{Outcome, quoted};
use crate::words::{among, squashed};
use rollbook::data::{Candidate, Kind};
use rollbook::{Code, Contract, Num, slips};

const OTHER_EXCHANGES: &str = "nymex cme cmegroup nodal nodalexchange nfx nasdaq nasdaqfutures eex ifeu icefutureseurope iceendex ndex icengx ngx otc";

pub fn weight(record: &mut Record, rows: &mut TableRows) -> Outcome {
    let year = record.year();
    let name = record.capitals("constituent");
    let percent = record.required_number("percent", Magnitude::Small);
    rows.push(record, "percent", Kind::Weight, &name?, year?, percent?);
    Ok(())
}

pub fn multiplier(record: &mut Record, rows: &mut TableRows) -> Outcome {
    let year = record.year();
    let name = record.capitals("constituent");
    let multiplier = record.required_number("multiplier", Magnitude::Any);
    rows.push(record, "multiplier", Kind::Multiplier, &name?, year?, multiplier?);
    Ok(())
}

pub fn load(record: &mut Record, rows: &mut TableRows) -> Outcome {
    let year = record.year()?;
    let hub = record.capitals("hub")?;
    let mut outcome = Err(SkipReason::NoValue);
    for (field, kind, magnitude) in
        [("load_mwh", Kind::Load, Magnitude::Whole), ("lb_per_mwh", Kind::Intensity, Magnitude::Any)]
    {
        if let Some(value) = record.number(field, magnitude)? {
            rows.push(record, field, kind, &hub, year, value);
            outcome = Ok(());
        }
    }
    outcome
}

pub fn disruption(record: &mut Record, rows: &mut TableRows) -> Outcome {
    let day = record.date("date");
    let market = record.capitals("market");
    rows.push(record, "market", Kind::Disruption, &market?, day?, Num::ONE);
    Ok(())
}

pub fn candidate(record: &mut Record) -> Outcome<Candidate> {
    // Any other word is an error, since a misspelt "peak" would quietly rule a contract out.
    let mut is = |field, wanted: &str, others: &str| {
        let word = squashed(record.text(field));
        if among(wanted, &word) || among(others, &word) {
            return Ok(among(wanted, &word));
        }
        let others = others.replace(' ', ", ").replace("offpeak", "off-peak");
        Err(record.wrong(field, &format!("one of {}, {others}", wanted.split(' ').next().unwrap_or(wanted))))
    };
    let peak = is("hours", "peak onpeak", "offpeak base baseload");
    let monthly = is("expiry", "monthly month", "daily weekly quarterly seasonal yearly annual");
    let cash_settled = is("settlement", "cash financial", "physical other");
    let year = record.year();
    let hub = record.capitals("hub");
    let exchange = record.name("exchange");
    let volume = record.required_number("volume", Magnitude::Whole);
    let root = record.capitals("contract")?;
    if !Contract::is_root(&root) {
        return Err(record.wrong("contract", "a product's code such as PMI"));
    }
    let year = year?.year();
    let exchange = exchange?.to_owned();
    let candidate = Candidate {
        year,
        hub: hub?,
        root,
        exchange,
        peak: peak?,
        monthly: monthly?,
        cash_settled: cash_settled?,
        volume: volume?,
    };
    // A misspelt exchange would quietly rule a contract out, too; but a definition may name any.
    if !candidate.is_listed_on("IFUS") && !among(OTHER_EXCHANGES, &squashed(&candidate.exchange)) {
        if slips(&candidate.exchange, "IFUS") <= 1 || slips(&candidate.exchange, "ICE Futures US") <= 2 {
            return Err(record.wrong("exchange", "IFUS, or another exchange's name"));
        }
        let message = format!(
            "the exchange {} is not a known one, so {} is passed over unless the index's rules name it so. ICE \
             Futures U.S. is written IFUS.",
            quoted(&candidate.exchange),
            candidate.root
        );
        record.diagnostics.warn(record.row.line, Code::UnusedRows, message);
    }
    Ok(candidate)
}
