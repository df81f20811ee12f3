use proptest::prelude::*;
use rollbook::Code;
use rollbook::methodology::Methodology;
use rollbook_analysis::InputFile;
use rollbook_analysis::export::Provenance;
use rollbook_analysis::saved::{Snapshot, Workspace};
use rollbook_import::Hints;
use serde_json::json;

fn workspace(files: Vec<InputFile>) -> Workspace {
    Workspace::new("mine", &Methodology::built_in("ice-eua").unwrap(), &crate::from_2024(), files)
}

#[test]
fn a_workspace_repeats_its_run() {
    let file = workspace(crate::sample_files("ice-eua")).save().finish().unwrap();
    let opened = Workspace::open(&file.name, file.data.as_bytes()).finish().unwrap();
    let (rules, options) = (opened.definition().unwrap(), opened.run_options().unwrap());
    assert_eq!(crate::run_on(&opened.into_inputs().unwrap(), rules, options).levels(), crate::eua().levels());
}

#[test]
fn a_snapshot_has_the_levels_and_no_prices() {
    let run = crate::eua();
    let file = Snapshot::save(&run, Provenance::new(&run, Vec::new(), true), json!({ "a": 1 }), None).finish().unwrap();
    let opened = Snapshot::open(&file.name, file.data.as_bytes()).unwrap();
    assert_eq!((&opened.levels, opened.view), (run.levels(), json!({ "a": 1 })));
    assert_eq!(Workspace::open("a", file.data.as_bytes()).finish().unwrap_err()[0].code, Code::InvalidWorkspace);
}

proptest! {
    #[test]
    fn a_damaged_workspace_never_gives_other_bytes(bytes: Vec<u8>, at: prop::sample::Index, byte: u8) {
        let saved = workspace(vec![InputFile::new("a.csv", bytes.clone(), Hints::default())]).save().finish().unwrap();
        let mut damaged = saved.data.into_bytes();
        prop_assert_eq!(&Workspace::open("a", &damaged).finish().unwrap().files[0].bytes, &bytes);
        *at.get_mut(&mut damaged) = byte;
        if let Ok(opened) = Workspace::open("a", &damaged).finish() {
            prop_assert_eq!(&opened.files[0].bytes, &bytes);
        }
    }
}
