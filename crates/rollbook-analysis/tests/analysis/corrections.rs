use crate::{assert_near, date, on_sample, run_on, sample_files};
use rollbook::data::ChangeKind;
use rollbook::{Options, Run};
use rollbook_analysis::NamedFile;
use rollbook_analysis::compare::restatement;
use rollbook_import::Hints;

fn with_file(run: &Run, text: &str, options: Options) -> Run {
    let mut files = sample_files(&run.definition().id);
    files.push(NamedFile::from(("new.csv", text, Hints { prefer: Some(true), ..Hints::default() })));
    run_on(&files, run.definition().clone(), options)
}

#[test]
fn a_corrected_price_is_named_with_its_day_and_its_basis_points() {
    let before = on_sample("ice-global-carbon");
    let after = with_file(&before, "date,contract,price\n2024-10-31,EUA-2025-12,66.80\n", Options::default());
    let found = restatement(&before, &after).finish();
    let (value, total) = (&found.data.values[0], found.series.last().unwrap());
    assert_eq!((found.data.restated, found.data.added, found.data.removed), (1, 0, 0));
    assert_eq!((value.before.as_deref(), value.after.as_deref(), value.line), (Some("65.8"), Some("66.8"), 2));
    assert_eq!((found.first_affected, found.changes_history()), (Some(date("2024-10-31")), true));
    assert_near(total.first_move, 53.96, 0.005);
    assert!(found.summary.contains("Total return moved by +53.96 bp on 2024-10-31"), "{}", found.summary);
}

#[test]
fn a_new_day_restates_nothing_and_its_loss_does() {
    let before = crate::eua();
    let after = with_file(&before, "date,contract,price\n2025-01-02,EUA-2025-12,70\n", crate::from_2024());
    let (forward, back) = (restatement(&before, &after).finish(), restatement(&after, &before).finish());
    assert_eq!((&forward.added_days[..], forward.changes_history()), (&[date("2025-01-02")][..], false));
    assert_eq!([forward.data.values[0].kind, back.data.values[0].kind], [ChangeKind::Added, ChangeKind::Removed]);
    assert_eq!((forward.series[0].before.last(), back.changes_history()), (Some(&None), true));
}
