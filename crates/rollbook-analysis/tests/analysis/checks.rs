use rollbook::Run;
use rollbook::report::SeriesName::{self, ExcessReturn, Spot, TotalReturn};
use rollbook_analysis::check::{Check, CheckRules, FindingKind, FitVerdict, Published, check};
use rollbook_analysis::compare::{alternatives, changed};
use rollbook_analysis::{NamedFile, Number};
use rollbook_import::Hints;

/// `ours` against the headline levels of `theirs`, each edited by its place and rounded to four decimals.
fn against(ours: &Run, theirs: &Run, edit: impl Fn(usize, f64) -> f64) -> Check {
    let rounded = |(at, level): (usize, &rollbook::Num)| Number((edit(at, level.to_f64()) * 1e4).round() / 1e4);
    let levels: Vec<_> = theirs.headline().1.iter().enumerate().map(rounded).collect();
    let rules = CheckRules { series: Some(SeriesName::TotalReturn), ..CheckRules::default() };
    check(ours, &Published::new(theirs.dates(), &levels).unwrap(), &rules).finish().unwrap()
}

#[test]
fn a_run_matches_itself_on_another_base() {
    let run = crate::eua();
    let found = against(&run, &run, |_, level| 3.0 * level);
    assert_eq!((found.matches, found.decimals, found.readings.verdict), (true, 4, FitVerdict::Ours));
    assert_eq!((found.levels_agree, found.columns[0].levels_agree), (false, false));
    crate::assert_near(found.ratio, 3.0, 1e-12);
    assert!(against(&run, &run, |_, level| level).levels_agree);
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
    let rules = changed(run.definition(), &taken.changes).unwrap();
    let theirs = crate::run_on(&crate::sample_files("ice-eua"), rules, crate::from_2024());
    let readings = against(&run, &theirs, |_, level| level).readings;
    assert!(readings.message.contains(&taken.title) && !readings.message.contains(&taken.id), "{}", readings.message);
    assert_eq!(readings.needed, [taken.id]);
}

/// A file with `header` and the cells that `row` makes of each day's spot, excess return and total return.
fn from_file(run: &Run, header: &str, hints: Hints, row: impl Fn(usize, [f64; 3]) -> String) -> Check {
    let levels =
        |at: usize| [Spot, ExcessReturn, TotalReturn].map(|series| run.levels().get(series).unwrap()[at].to_f64());
    let rows: String = run
        .dates()
        .iter()
        .enumerate()
        .map(|(at, day)| {
            format!(
                "{day},{}
",
                row(at, levels(at))
            )
        })
        .collect();
    let file = [NamedFile::from((
        "levels.csv",
        format!(
            "{header}
{rows}"
        ),
        hints,
    ))];
    check(run, &Published::read("levels.csv", &file).finish().unwrap(), &CheckRules::default()).finish().unwrap()
}

#[test]
fn every_column_that_is_a_series_is_checked_and_any_other_is_listed() {
    let run = crate::eua();
    for header in ["date,Spot,Excess return,Total return,Staff", "date,AAAS,AAA,AAAT,Staff"] {
        let found = from_file(&run, header, Hints::default(), |at, [spot, excess, total]| {
            format!("{:.4},{excess:.4},{total:.4},{}", spot + if at == 50 { 5.0 } else { 0.0 }, 10 + at % 7)
        });
        assert_eq!((found.matches, found.series, &found.diagnosis[0].dates[..]), (false, Spot, &run.dates()[50..51]));
        let verdicts: Vec<_> = found.columns.iter().map(|column| (column.series, column.matches)).collect();
        assert_eq!(verdicts, [(Spot, false), (ExcessReturn, true), (TotalReturn, true)]);
        assert_eq!(found.other_columns, ["Staff"]);
    }
}

#[test]
fn levels_saved_to_so_many_significant_digits_agree_and_a_slip_among_them_does_not() {
    let run = crate::eua();
    let (_, levels) = run.headline();
    assert!(levels.iter().any(|level| level.to_f64() < 100.0) && levels.iter().any(|level| level.to_f64() > 100.0));
    for (digits, slip, matches) in [(10, 0.0, true), (15, 0.0, true), (6, 0.0, true), (10, 1e-5, false)] {
        let found = from_file(&run, "date,totalReturn", Hints::default(), |at, [.., total]| {
            let total = total + if at == 9 { slip } else { 0.0 };
            format!("{total:.0$e}", digits - 1).parse::<f64>().unwrap().to_string()
        });
        assert_eq!(found.matches, matches, "{digits} digits");
    }
}

#[test]
fn several_bad_days_are_all_named_with_the_right_series() {
    let run = crate::eua();
    for planted in [[(50, 5.0), (120, 0.1)], [(50, 2.0), (51, -3.0)], [(0, 1.0), (53, 1.0)], [(50, 1.0), (52, 1.0)]] {
        let found = from_file(&run, "date,level", Hints::default(), |at, [.., total]| {
            format!("{:.4}", total + planted.iter().find(|(day, _)| *day == at).map_or(0.0, |(_, by)| *by))
        });
        let finding = found.diagnosis.iter().find(|finding| finding.kind == FindingKind::BadPrice).unwrap();
        assert_eq!((found.series, &finding.dates[..]), (TotalReturn, &planted.map(|(at, _)| run.dates()[at])[..]));
    }
}

#[test]
fn a_shifted_series_is_known_for_the_one_that_it_is() {
    let run = crate::eua();
    for (series, levels) in run.levels().iter() {
        let levels: Vec<Number> = levels[..levels.len() - 1].iter().map(|level| level.round(4).into()).collect();
        let found =
            check(&run, &Published::new(&run.dates()[1..], &levels).unwrap(), &CheckRules::default()).finish().unwrap();
        assert_eq!((found.series, found.diagnosis[0].kind), (series, FindingKind::DateShift));
    }
}

#[test]
fn of_a_vendors_columns_the_close_is_checked_whatever_the_volume() {
    let run = crate::eua();
    for column in [None, Some("Close".to_owned())] {
        let hints = Hints { column, ..Hints::default() };
        let found = from_file(&run, "Date,Open,High,Low,Close,Volume", hints, |at, [.., total]| {
            let near = |by: f64| total * (1.0 + by * (1 + at * at % 5) as f64);
            format!("{:.2},{:.2},{:.2},{total:.2},{}", near(0.005), near(0.01), near(-0.01), at % 3 * 1000)
        });
        assert_eq!((found.matches, found.column.as_deref(), found.columns.len()), (true, Some("Close"), 1));
    }
}

#[test]
fn a_roll_that_is_set_a_day_off_is_named() {
    for (id, pointer, json, fault) in [
        ("sp-gsci-crude-oil", "/family/futures/roll/firstDay", "6", "late"),
        ("sp-gsci-crude-oil", "/family/futures/roll/firstDay", "4", "early"),
        ("sp-vix-short-term", "/family/futures/roll/timing", "\"same-day\"", "early"),
    ] {
        let right = rollbook::definition::Definition::built_in(id).unwrap();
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
        let file = [NamedFile::from(("XS0000000009.csv", text, Hints::default()))];
        let published = Published::read("levels.csv", &file).finish().unwrap();
        assert!(format!("{published:?}").contains("[100.25, 101.75]"), "{header}");
    }
}
