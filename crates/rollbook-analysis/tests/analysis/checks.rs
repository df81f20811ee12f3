use rollbook::Run;
use rollbook::report::SeriesName;
use rollbook_analysis::check::{Check, CheckRules, FindingKind, FitVerdict, Published, check};
use rollbook_analysis::compare::{alternatives, changed};
use rollbook_analysis::{InputFile, Number};
use rollbook_import::Hints;

/// `ours` against the headline levels of `theirs`, each edited by its place and rounded to four decimals.
fn against(ours: &Run, theirs: &Run, edit: impl Fn(usize, f64) -> f64) -> Check {
    let rounded = |(at, level): (usize, &rollbook::Num)| Number((edit(at, level.to_f64()) * 1e4).round() / 1e4);
    let levels: Vec<_> = theirs.headline().1.iter().enumerate().map(rounded).collect();
    let mut rules = CheckRules::default();
    rules.series = Some(SeriesName::TotalReturn);
    check(ours, &Published::new(theirs.dates(), &levels).unwrap(), &rules).finish().unwrap()
}

#[test]
fn a_run_matches_itself_on_another_base() {
    let run = crate::eua();
    let found = against(&run, &run, |_, level| 3.0 * level);
    assert_eq!((found.matches, found.decimals, found.readings.verdict), (true, 4, FitVerdict::Ours));
}

#[test]
fn each_pattern_is_named() {
    let run = crate::eua();
    let kind = |edit: fn(usize, f64) -> f64| against(&run, &run, edit).diagnosis[0].kind;
    assert_eq!(kind(|at, level| if at == 50 { level * 1.01 } else { level }), FindingKind::BadPrice);
    assert_eq!(kind(|at, level| if at >= 50 { level * 1.01 } else { level }), FindingKind::OneStep);
    assert_eq!(kind(|at, level| level * 0.99998f64.powi(at as i32)), FindingKind::Interest);
}

#[test]
fn the_reading_that_a_publisher_follows_is_found() {
    let run = crate::eua();
    let moves_total = |each: &rollbook_analysis::compare::RankedAlternative| {
        each.moves.iter().any(|moved| moved.series == SeriesName::TotalReturn && moved.basis_points.abs() > 0.1)
    };
    let taken = alternatives(&run).finish().into_iter().find(moves_total).unwrap();
    let rules = changed(run.methodology(), &taken.changes).unwrap();
    let theirs = crate::run_on(&crate::sample_files("ice-eua"), rules, crate::from_2024());
    assert_eq!(against(&run, &theirs, |_, level| level).readings.needed, [taken.id]);
}

#[test]
fn a_file_of_several_series_gives_the_one_that_is_named() {
    let text = "Date;Spot;Total return\n15.01.2024;1,5;100,25\n16.01.2024;1,6;101,75\n";
    let file = [InputFile::new("levels.csv", text, Hints::default())];
    let read = |series| format!("{:?}", Published::read("levels.csv", &file, series).finish().unwrap());
    assert!(read(SeriesName::TotalReturn).contains("[100.25, 101.75]"));
    assert!(read(SeriesName::Spot).contains("[1.5, 1.6]"));
}

#[test]
fn a_roll_that_is_set_a_day_off_is_named() {
    for (id, pointer, json, fault) in [
        ("sp-gsci-crude-oil", "/family/futures/roll/firstDay", "6", "late"),
        ("sp-gsci-crude-oil", "/family/futures/roll/firstDay", "4", "early"),
        ("sp-vix-short-term", "/family/futures/roll/timing", "\"same-day\"", "early"),
    ] {
        let right = rollbook::methodology::Methodology::built_in(id).unwrap();
        let wrong = changed(&right, &[rollbook::report::Change { pointer: pointer.into(), json: json.into() }]);
        let [theirs, ours] =
            [right, wrong.unwrap()].map(|rules| crate::run_on(&crate::sample_files(id), rules, crate::from_2024()));
        let finding = against(&ours, &theirs, |_, level| level * 1000.0).diagnosis.remove(0);
        assert!(finding.message.starts_with(&format!("This run rolls one business day {fault}.")), "{finding:?}");
    }
}

#[test]
fn a_file_of_levels_may_have_tickers_or_volumes() {
    for header in ["Date,ICEEUA,ICEEUAT Index,ICEEUAS", "Date,Open,Close,Volume"] {
        let text = format!("{header}\n2024-01-15,1.5,100.25,0\n2024-01-16,1.6,101.75,7\n");
        let file = [InputFile::new("XS0000000009.csv", text, Hints::default())];
        let published = Published::read("levels.csv", &file, SeriesName::TotalReturn).finish().unwrap();
        assert!(format!("{published:?}").contains("[100.25, 101.75]"), "{header}");
    }
}
