//! Mistakes and oddities in the bond tables.

use crate::support::bonds::{AT_ISSUE, REBALANCING, angel, bond_files, fallen_angels, numbered};
use crate::support::files::table;
use crate::support::{Answers, Setup, assert_near, date, shares};
use rollbook::report::CASH;
use rollbook::report::SeriesName::TotalReturn;
use rollbook::{Code, Severity};

#[test]
fn every_mistake_is_reported_together_each_with_its_file_and_line() {
    let bonds = [
        ("A", angel().with("day_count", "ACT/999")),
        ("B", angel().with("type", "sinking")),
        ("C", angel().with("features", "shiny")),
        ("D", angel().with("maturity", "2019-01-15")),
        ("E", angel().with("amount", -5)),
        ("F", angel().rated(&["2020-01-15,S&P,ZZ", "2020-01-15,Acme,BB"]).event("2023-01-10,split,2")),
    ];
    let mut files = bond_files(&bonds, REBALANCING);
    let other_terms = "F,Issuer F,USD,7,2020-01-15,2030-01-15,500000000";
    files.push(table("more.csv", "id,issuer,currency,coupon,issue_date,maturity,amount", [other_terms]));

    let problems = Setup::new("ice-fallen-angel", files).failure().problems;
    let mut places: Vec<_> = problems.iter().map(|each| (each.file.as_deref().unwrap(), each.line.unwrap())).collect();
    places.sort();
    let expected = [
        ("bonds.csv", 2),
        ("bonds.csv", 3),
        ("bonds.csv", 4),
        ("bonds.csv", 5),
        ("bonds.csv", 6),
        ("events.csv", 2),
        ("more.csv", 2),
        ("ratings.csv", 12),
        ("ratings.csv", 13),
    ];
    assert_eq!(places, expected);
}

#[test]
fn near_twins_among_issuers_and_coupons_as_fractions_are_questions_and_a_foreign_id_is_a_warning() {
    let bonds = [
        ("A", angel().issued_by("Acme Corp").with("coupon", 0.05)),
        ("B", angel().issued_by("Acme-Corp").with("coupon", 0.06)),
    ];
    let mut files = bond_files(&bonds, REBALANCING);
    files.push(table("stray.csv", "date,id,agency,rating", ["2020-01-15,NOBODY,S&P,BBB"]));
    let setup = Setup::new("ice-fallen-angel", files).start(REBALANCING);
    let codes: Vec<Code> = setup.failure().problems.iter().map(|problem| problem.code).collect();
    assert_eq!(codes, [Code::CouponAsFraction, Code::SimilarIssuers]);
    let run = setup.answered("as fractions").answered("for Acme Corp").run();
    let held = run.holdings(date(REBALANCING)).unwrap();
    assert!(held.iter().all(|bond| bond.market == "Acme Corp"));
    assert_eq!(run.answers().iter().map(|answered| answered.count).sum::<usize>(), 3);
    assert_eq!(run.notices_of(Code::UnknownBond)[0].severity, Severity::Warning);
}

#[test]
fn ratings_are_read_as_people_write_them() {
    let written = ["SP,bb+", "S&P,BB−", "S&P,BB+ *-", "Moody's,(P)Ba1", "moodys,ba2", "FITCH,B+"];
    let fallen = |rating| angel().with("rating_at_issue", "bbb−").rated(&[&format!("2022-06-01,{rating}")]);
    let mut bonds = numbered(written.map(fallen));
    bonds.push(("UP".to_owned(), angel().rated(&[AT_ISSUE])));

    let rebalancing = fallen_angels(&bonds, REBALANCING).run().rebalancing(date(REBALANCING)).unwrap();
    let read: Vec<String> = rebalancing.constituents.iter().map(|bond| bond.rating.unwrap().to_string()).collect();
    assert_eq!(read, ["BB+", "BB-", "BB+", "BB+", "BB", "B+"]);
}

/// From mid-March to mid-May, on one bond that regains its investment grade in April.
fn upgraded_in_april() -> Setup {
    let files = bond_files(&[("B", angel().then_rated("2023-04-03,S&P,A"))], "2023-05-19");
    Setup::new("ice-fallen-angel", files).start("2023-03-15")
}

#[test]
fn a_start_within_a_month_moves_to_its_end() {
    let run = upgraded_in_april().run();
    assert_eq!(run.span().from, date(REBALANCING));
    assert_eq!(run.notices_of(Code::StartMoved).len(), 1);
}

#[test]
fn a_month_with_no_bond_stands_still_in_cash() {
    let run = upgraded_in_april().run();
    let levels = run.series(TotalReturn);
    assert_eq!(levels[levels.len() - 1], levels[run.index_of("2023-04-30")]);
    assert_eq!(run.held("2023-05-19"), shares([(CASH, 1.0)]));
    assert_eq!(run.notices_of(Code::NoConstituents)[0].severity, Severity::Warning);
}

#[test]
fn an_issuers_spellings_share_one_cap() {
    let large = |issuer| angel().issued_by(issuer).with("amount", 5_000_000_000_u64);
    let spellings = ["Société Ørn S.A.", "SOCIETE  ORN SA", "Socie\u{301}te\u{301}Ørn s.a", "Société Ørn S. A."];
    let bonds = numbered(spellings.map(large).into_iter().chain(vec![angel(); 12]));
    let run = fallen_angels(&bonds, REBALANCING).run();
    let largest = &run.rebalancing(date(REBALANCING)).unwrap().issuers[0];
    assert_eq!((largest.issuer.as_str(), largest.bonds), (spellings[0], 4));
    assert_near(largest.weight, 0.1);
    assert_eq!(run.notices_of(Code::IssuersMerged).len(), 3);
    assert!(run.notices_of(Code::CapNotMet).is_empty());
}

#[test]
fn names_in_other_scripts_stay_apart_and_a_cap_that_cannot_be_met_is_told() {
    let bonds = numbered(["東芝", "日産", "ハス", "バス"].map(|issuer| angel().issued_by(issuer)));
    let run = fallen_angels(&bonds, REBALANCING).run();
    assert!(run.notices_of(Code::CapNotMet)[0].message.contains("only 4 issuers, so the cap of 10% cannot be met"));
}

#[test]
fn a_first_coupon_before_issue_and_a_call_price_as_a_fraction_are_refused() {
    let bonds = numbered([angel().with("first_coupon_date", "2019-07-15"), angel().with("call_price", 1.04)]);
    let problems = fallen_angels(&bonds, REBALANCING).failure().problems;
    let found: Vec<_> = problems.iter().map(|each| (each.code, each.line)).collect();
    assert_eq!(found, [(Code::InvalidBond, Some(2)), (Code::InvalidBond, Some(3))]);
}
