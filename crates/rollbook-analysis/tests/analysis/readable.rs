use rollbook::Code;
use rollbook::definition::Definition;
use rollbook::report::Coverage;
use rollbook_analysis::{NamedFile, needs_so_far};
use rollbook_import::Hints;

#[test]
fn a_file_with_an_open_question_does_not_hide_the_others() {
    let mut files = crate::sample_files("ice-eua");
    files.push(NamedFile::from((
        "fx.csv",
        "date,pair,rate\n02/03/2021,EURUSD,1.2\n03/02/2021,EURUSD,1.21\n",
        Hints::default(),
    )));
    let found = needs_so_far(Definition::built_in("ice-eua").unwrap(), &files, crate::from_2024(), &Default::default())
        .finish()
        .unwrap();
    assert_eq!((found.unread_files, found.notices[0].code), (vec!["fx.csv".to_owned()], Code::AmbiguousDate));
    assert_eq!(found.needs.items.iter().map(|item| item.coverage).collect::<Vec<_>>(), [Coverage::Covered; 3]);
}

#[test]
fn an_unconfirmed_file_counts_as_proposed_and_the_period_is_the_runs() {
    let mut files = crate::sample_files("ice-eua");
    let text = String::from_utf8(files[0].data.clone()).unwrap();
    let since_2019 = text.lines().filter(|row| *row >= "2019");
    let (own, rest): (Vec<_>, Vec<_>) = since_2019.partition(|row| row.contains("EUA-2022-12"));
    files[0].data = rest.join("\n").into_bytes();
    let unnamed = format!("Date,Close,Volume\n{}", own.join("\n").replace("EUA-2022-12,", ""));
    files.push(NamedFile::from(("ICE_FUT_22.csv", unnamed, Hints::default())));
    let eua = Definition::built_in("ice-eua").unwrap();
    let found = needs_so_far(eua, &files, Default::default(), &Default::default()).finish().unwrap();
    assert_eq!((found.proposed_files, found.unread_files), (vec!["ICE_FUT_22.csv".to_owned()], vec![]));
    assert_eq!(
        (found.needs.period.from, found.needs.period.to),
        (crate::date("2019-01-02"), crate::date("2024-12-31"))
    );
    assert_eq!(found.needs.items.iter().find(|item| item.coverage != Coverage::Covered), None);
}
