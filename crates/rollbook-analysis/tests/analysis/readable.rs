use rollbook::Code;
use rollbook::methodology::Methodology;
use rollbook::report::Coverage;
use rollbook_analysis::{InputFile, needs_so_far};
use rollbook_import::Hints;

#[test]
fn a_file_with_an_open_question_does_not_hide_the_others() {
    let mut files = crate::sample_files("ice-eua");
    files.push(InputFile::new(
        "fx.csv",
        "date,pair,rate\n02/03/2021,EURUSD,1.2\n03/02/2021,EURUSD,1.21\n",
        Hints::default(),
    ));
    let found =
        needs_so_far(Methodology::built_in("ice-eua").unwrap(), &files, crate::from_2024(), &Default::default())
            .finish()
            .unwrap();
    assert_eq!((found.unread_files, found.notices[0].code), (vec!["fx.csv".to_owned()], Code::AmbiguousDate));
    assert_eq!(found.needs.items.iter().map(|item| item.coverage).collect::<Vec<_>>(), [Coverage::Covered; 3]);
}
