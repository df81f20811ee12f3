//! Files of what somebody holds.

use crate::support::hints;
use rollbook::{Code, Error};
use rollbook_import::{Positions, read_positions};

fn read(text: &str, json: &str) -> Result<Positions, Error> {
    read_positions("a.csv", text.as_bytes(), "2024-11-08".parse().unwrap(), &hints(json))
}

#[track_caller]
fn held(text: &str, json: &str) -> Vec<String> {
    read(text, json).unwrap().held.iter().map(|(name, amount)| format!("{name} {amount}")).collect()
}

/// What is held after each answer to the file's question.
#[track_caller]
fn answers(text: &str) -> Vec<String> {
    let question = read(text, "{}").unwrap_err().remove(0);
    question.remedies.iter().flat_map(|remedy| held(text, &serde_json::to_string(&remedy.hints).unwrap())).collect()
}

#[test]
fn accounts_add_up_and_a_short_counts_against() {
    for text in [
        "Account,Symbol,Side,Lots\nA,CLZ4,Long,\"1,200\"\n\nB,CLZ24,SHORT,200\nTotal,,,1000\n",
        "Symbol,B/S,Qty\nCLZ4,B,1200\nCLZ4,S,200\n",
        "Symbol,Action,Qty\nCLZ4,Bought,1200\nCLZ4,Sold,200\n",
        "Product,Expiry,Long,Short\nCL,2024-11-20,1200,\nCL,2024-11-20,,200\n",
        "contract,lots\ncl-2024-12,1000.000",
    ] {
        assert_eq!(held(text, "{}"), ["CL-2024-12 1000"], "{text}");
    }
}

#[test]
fn the_mark_before_an_exponent_is_a_decimal_one() {
    assert_eq!(
        held("contract;lots\nEUA-2024-12;1.384E+03\nEUA-2025-12;2.5E+03\n", "{}"),
        ["EUA-2024-12 1384", "EUA-2025-12 2500"]
    );
}

#[test]
fn a_number_that_is_whole_either_way_is_asked_about_unless_another_shows_the_mark() {
    assert_eq!(answers("contract;lots\nEUA-2024-12;371.000\n"), ["EUA-2024-12 371", "EUA-2024-12 371000"]);
    assert_eq!(held("contract;lots;price\nEUA-2024-12;371.000;67.25\n", "{}"), ["EUA-2024-12 371"]);
}

#[test]
fn a_fraction_and_a_split_number_are_refused_at_their_lines() {
    let problems = read("contract,lots\nEUA-2024-12,1.5\nEUA-2025-12,1,384\n", "{}").unwrap_err();
    let mut lines: Vec<u32> = problems.iter().filter_map(|problem| problem.line).collect();
    lines.sort_unstable();
    assert_eq!(lines, [2, 3]);
}

#[test]
fn several_days_are_asked_about() {
    let text = "date,contract,lots\n2024-11-06,EUA-2024-12,380\n2024-11-07,EUA-2024-12,371\n";
    assert_eq!(answers(text), ["EUA-2024-12 371", "EUA-2024-12 751"]);
}

#[test]
fn a_funds_bills_cash_and_options_are_listed_and_a_future_that_is_not_known_is_kept() {
    let text = "Invented Carbon Fund, holdings as of 7 Nov 2024\n\n\
        Name,Ticker,Identifier,Shares Held,Market Value\n\
        EUA Futures Dec24,MOZ4 Comdty,,\"1,371\",\"91,000,000.50\"\n\
        EUA Call 80 Dec24,MOZ4C 80 Comdty,,500,20000\n\
        TREASURY BILL 03/20/25,,912797AA1,\"50,000,000\",\"49,000,000\"\n\
        Cash,,,\"12,500.75\",\"12,500.75\"\n\
        EURO,EUR,,1000.5,1080\n\
        Carbon allowance future,LUDZ24 Comdty,,40,1400000\n";
    assert_eq!(held(text, "{}"), ["EUA-2024-12 1371", "LUDZ24 Comdty 40"]);
    let listed = read(text, "{}").unwrap().notices.remove(0);
    assert_eq!((listed.code, listed.line), (Code::UnusedRows, Some(5)));
    assert!(
        ["4 rows", "TREASURY BILL", "Cash"].iter().all(|words| listed.message.contains(words)),
        "{}",
        listed.message
    );
}

#[test]
fn bonds_are_held_by_their_ids() {
    let text = "Name,ISIN,Maturity,Par Value\nAcme 6% 2031,XS0000000011,2031-02-15,\"500,000\"\nCash,,,120.5\n";
    assert_eq!(held(text, "{}"), ["XS0000000011 500000"]);
    assert_eq!(held("id,face\nB12,1000\nH25,2000\n", "{}"), ["B12 1000", "H25 2000"]);
}
