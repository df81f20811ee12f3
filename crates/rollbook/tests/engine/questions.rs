//! Values in doubt stop a run that reads them, and an answer covers those values alone.

use crate::support::bonds::{angel, bond_files};
use crate::support::cases::case;
use crate::support::files::{Daily, File, prices, table};
use crate::support::{Answers, Setup, assert_near, date, period};
use rollbook::data::VerdictKind;
use rollbook::report::SeriesName::{ExcessReturn, TotalReturn};
use rollbook::{Code, Num, Severity};

/// March 2021 at 20, but for some days.
fn march(odd: &[(&str, f64)]) -> Daily {
    let price = |day: &str| Some(odd.iter().find(|(own, _)| day.ends_with(own)).map_or(20.0, |(_, price)| *price));
    prices("2021-03-01", "2021-03-31").by_day(["EUA-2021-12"], price)
}

fn eua(odd: &[(&str, f64)]) -> Setup {
    Setup::new("ice-eua", [march(odd).file()])
}

/// `setup` with other prices, and the answers that it has.
fn repriced(setup: &Setup, odd: &[(&str, f64)]) -> Setup {
    let mut setup = setup.clone();
    setup.files[0].text = march(odd).file().text;
    setup
}

fn level(setup: &Setup, day: &str) -> f64 {
    setup.run().level(ExcessReturn, &format!("2021-{day}"))
}

#[test]
fn a_tenfold_slip_on_any_day_is_asked_about_at_its_line_and_the_days_before_it_are_given() {
    for (day, before) in [("03-01", None), ("03-02", Some("03-01")), ("03-16", Some("03-15")), ("03-31", Some("03-30"))]
    {
        for price in [200.0, 2.0] {
            let setup = eua(&[(day, price)]);
            let failure = setup.failure();
            let [question] = &failure.problems[..] else { panic!("{:#?}", failure.problems) };
            assert_eq!(
                setup.files[0].line(question.line.unwrap()).join(","),
                format!("2021-{day},EUA-2021-12,{price}")
            );
            let given = failure.partial.map(|run| run.span());
            assert_eq!(given, before.map(|last| period("2021-03-01", &format!("2021-{last}"))));
            for remedy in &question.remedies {
                setup.given(remedy).run();
            }
        }
    }
}

#[test]
fn each_answer_does_what_it_says_and_is_named() {
    let setup = eua(&[("03-16", 200.0)]);
    for (words, expected, verdict) in [
        ("Accept", 1000.0, VerdictKind::Accept),
        ("Leave", 100.0, VerdictKind::LeaveOut),
        ("by 10", 100.0, VerdictKind::Multiply),
    ] {
        let run = setup.answered(words).run();
        assert_near(run.level(ExcessReturn, "2021-03-16"), expected);
        let [answered] = run.answers() else { panic!("{:?}", run.answers()) };
        assert_eq!((answered.verdict, answered.date, answered.count), (verdict, Some(date("2021-03-16")), 1));
        assert!(run.notices_of(Code::Answered)[0].message.contains("EUA-2021-12 price 200 of 2021-03-16"));
        assert!(run.notices_of(Code::PriceJump).is_empty());
    }
}

#[test]
fn an_answer_covers_no_other_day_and_lapses_when_its_value_changes() {
    for words in ["Accept", "Leave"] {
        let answered = eua(&[("03-16", 200.0)]).answered(words);
        assert_eq!(
            repriced(&answered, &[("03-16", 200.0), ("03-24", 200.0)]).question().date,
            Some(date("2021-03-24"))
        );
        assert_eq!(repriced(&answered, &[("03-16", 210.0)]).question().date, Some(date("2021-03-16")));
        let corrected = repriced(&answered, &[("03-16", 21.0)]);
        assert_near(level(&corrected, "03-16"), 105.0);
        assert_eq!(corrected.run().notices_of(Code::AnswerLapsed).len(), 1);
    }
}

#[test]
fn a_second_answer_keeps_the_first() {
    let first = eua(&[("03-16", 200.0)]).answered("Accept");
    let both = repriced(&first, &[("03-16", 200.0), ("03-24", 2.0)]).answered("Leave");
    assert_near(level(&both, "03-16"), 1000.0);
    assert_near(level(&both, "03-24"), 100.0);
}

#[test]
fn many_doubts_of_one_kind_are_one_question() {
    let setup = eua(&[("03-03", 200.0), ("03-10", 2.0), ("03-17", 200.0), ("03-18", 200.0), ("03-25", 2.0)]);
    assert_eq!(setup.failure().problems.len(), 1);
    let run = setup.answered("decimal marks").run();
    assert_eq!(run.answers()[0].count, 5);
    assert!(run.series(ExcessReturn).iter().all(|level| *level == Num::HUNDRED));
}

#[test]
fn a_doubt_that_the_run_does_not_read_is_a_warning() {
    for setup in [eua(&[("03-16", 200.0)]).end("2021-03-15"), eua(&[("03-16", 200.0)]).start("2021-03-17")] {
        assert_eq!(setup.run().notices_of(Code::PriceJump)[0].severity, Severity::Warning);
    }
}

#[test]
fn a_contract_that_leaves_its_curve_is_asked_about_and_a_market_that_moves_as_one_is_not() {
    let alone = Setup::new("ice-eua", [march(&[("03-31", 60.0)]).flat(["EUA-2022-12"], 21).file()]);
    assert!(alone.question().message.contains("other contracts"));
    let next = |day: &str| Some(if day < "2021-03-31" { 21 } else { 62 });
    Setup::new("ice-eua", [march(&[("03-31", 60.0)]).by_day(["EUA-2022-12"], next).file()]).run();
    // A fall of two fifths and its recovery are worse than the carbon market's worst day.
    eua(&[("03-16", 12.0)]).run();
}

#[test]
fn a_zero_is_a_day_without_a_price_and_a_negative_price_never_moves_the_start() {
    assert_near(level(&eua(&[("03-10", 0.0)]), "03-10"), 100.0);
    for day in ["03-01", "03-10"] {
        assert_eq!(eua(&[(day, -20.0)]).question().date, Some(date(&format!("2021-{day}"))));
    }
}

fn lots(setup: &Setup) -> i64 {
    setup.run().trades(&Default::default()).finish().unwrap().rows[0].target
}

#[test]
fn prices_in_another_unit_are_converted_once_that_is_answered() {
    let one = |index: &str, contract: &str, price: f64| {
        Setup::new(index, [prices("2023-10-23", "2023-10-25").flat([contract], price).file()])
    };
    assert_eq!(lots(&one("sp-gsci-corn", "ZC-2023-12", 6.5).answered("by 100")), 308);
    assert_eq!(lots(&one("sp-gsci-gasoline", "RB-2023-12", 225.0).answered("as cents")), 106);
    let mut hinted = one("sp-gsci-corn", "ZC-2023-12", 6.5);
    hinted.files[0].hints.quoted_in = Some(rollbook::definition::QuotedIn::Units);
    assert_eq!(lots(&hinted), 308);
}

#[test]
fn a_contract_a_hundredfold_from_its_neighbours_is_asked_about_in_a_market_without_a_range() {
    let curve = prices("2023-01-31", "2023-02-17").flat(["KC-2023-03", "KC-2023-07"], 180).flat(["KC-2023-05"], 1.8);
    let setup = Setup::new("sp-gsci-coffee", [curve.file()]).at_any_price();
    assert_eq!(setup.question().contract.as_deref(), Some("KC-2023-05"));
    assert_near(setup.answered("by 100").run().held("2023-02-08")["KC-2023-05"], 0.4);
}

#[test]
fn a_pair_upside_down_and_rates_as_fractions_give_the_right_levels_once_answered() {
    for (name, series, words, spoil) in [
        ("global-start-january-2022", "GBPUSD", "other way up", (|rate| Num::ONE / rate) as fn(Num) -> Num),
        ("power-start-mid-january", "TBILL", "as fractions", |rate| rate / Num::HUNDRED),
    ] {
        let (sound, mut setup) = (case(name).setup.run(), case(name).setup);
        for file in setup.files.iter_mut().filter(|file| file.text.contains(series)) {
            file.revalue(
                |_, own, value| {
                    if own == series { spoil(value.parse().unwrap()).to_string() } else { value.to_owned() }
                },
            );
        }
        let run = setup.answered(words).run();
        assert_near(*run.series(TotalReturn).last().unwrap(), *sound.series(TotalReturn).last().unwrap());
        assert!(run.notices().iter().all(|notice| ![Code::InvertedPair, Code::RateAsFraction].contains(&notice.code)));
    }
}

fn correction(name: &str, day: &str, price: i32) -> File {
    table(name, "date,contract,price", [format!("2021-{day},EUA-2021-12,{price}")])
}

#[test]
fn values_that_conflict_never_move_the_start() {
    for day in ["03-01", "03-10"] {
        let mut setup = eua(&[]);
        setup.files.push(correction("other.csv", day, 21));
        let question = setup.question();
        assert_eq!((question.code, question.date), (Code::ConflictingValues, Some(date(&format!("2021-{day}")))));
    }
}

#[test]
fn choosing_a_file_settles_one_conflict_and_a_further_correction_is_asked_about_again() {
    let mut setup = eua(&[]);
    setup.files.extend([correction("repeat.csv", "03-10", 20), correction("first.csv", "03-10", 21)]);
    assert_near(level(&setup.answered("prices.csv"), "03-10"), 100.0);
    let chosen = setup.answered("first.csv");
    assert_near(level(&chosen, "03-10"), 105.0);
    for (day, price) in [("03-10", 22), ("03-10", 20), ("03-11", 22)] {
        let mut again = chosen.clone();
        again.files.push(correction("second.csv", day, price));
        assert_near(level(&again.answered("second.csv"), day), f64::from(5 * price));
    }
}

#[test]
fn of_two_rows_in_one_file_either_can_be_chosen() {
    let mut setup = eua(&[]);
    setup.files[0].text += "2021-03-10,EUA-2021-12,21\n2021-03-11,EUA-2021-12,22\n";
    assert_near(level(&setup.answered("earlier"), "03-11"), 100.0);
    assert_near(level(&setup.answered("later"), "03-11"), 110.0);
}

#[test]
fn a_misspelt_name_can_be_taken_for_the_one_that_is_meant() {
    let mut setup = eua(&[("03-10", 22.0)]);
    setup.files[0].text = setup.files[0].text.replace("03-10,EUA", "03-10,EAU");
    assert_near(level(&setup.answered("for EUA-2021-12"), "03-10"), 110.0);
    assert_near(level(&setup.answered("Leave"), "03-10"), 100.0);
}

#[test]
fn a_bond_may_collapse_unasked_but_not_slip() {
    let priced = |price: fn(&str) -> f64| {
        let mut files = bond_files(&[("B", angel())], "2023-04-14");
        files[2] = prices("2023-03-31", "2023-04-14").by_day(["B"], |day| Some(price(day))).file();
        Setup::new("ice-fallen-angel", files).start("2023-03-31")
    };
    priced(|day| if day < "2023-04-05" { 95.0 } else { 9.0 }).run();
    assert_eq!(priced(|day| if day == "2023-04-05" { 9.5 } else { 95.0 }).question().date, Some(date("2023-04-05")));
    assert_eq!(priced(|_| 0.95).answered("by 100").run().levels(), priced(|_| 95.0).run().levels());
}
