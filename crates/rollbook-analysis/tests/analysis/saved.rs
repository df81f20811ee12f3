use proptest::prelude::*;
use rollbook::Code;
use rollbook::definition::Definition;
use rollbook_analysis::NamedFile;
use rollbook_analysis::export::{InputDigest, Provenance};
use rollbook_analysis::rules::with_field;
use rollbook_analysis::saved::{Snapshot, Workspace, extract};
use rollbook_analysis::variants::{Variant, compare};
use rollbook_import::Hints;
use serde_json::json;

fn workspace(files: Vec<NamedFile>) -> Workspace {
    Workspace::new("mine", &Definition::built_in("ice-eua").unwrap(), &crate::from_2024(), files)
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

#[test]
fn a_snapshot_names_no_file() {
    let (run, hints) = (crate::eua(), Hints { sheet: Some("Client".to_owned()), ..Hints::default() });
    let input = InputDigest::new("Client/prices.csv", b"", &hints).finish();
    let file = Snapshot::save(&run, Provenance::new(&run, vec![input.clone()], false), json!(null), None);
    let text = file.finish().unwrap().data;
    assert!(!text.contains("Client") && text.contains(&input.sha256));
}

fn text_of(files: &[NamedFile]) -> String {
    files.iter().map(|file| format!("{}\n{}", file.name, String::from_utf8_lossy(&file.data))).collect()
}

#[test]
fn an_extract_repeats_each_kind_of_index_with_fewer_values() {
    for id in ["ice-global-carbon", "ice-carbon-neutral-power", "markit-carbon-ucits", "ice-fallen-angel"] {
        let files = crate::sample_files(id);
        let run = crate::run_on(&files, Definition::built_in(id).unwrap(), crate::from_2024());
        let found = extract(&run, &[], &[]).finish().unwrap_or_else(|problems| panic!("{id}: {problems:?}"));
        assert_eq!(crate::run_on(&found.files, run.definition().clone(), found.options).levels(), run.levels());
        assert!(text_of(&found.files).lines().count() < text_of(&files).lines().count(), "{id}");
    }
}

#[test]
fn an_extract_has_no_other_market_day_or_name_but_what_a_variant_reads() {
    let mut files = crate::sample_files("ice-global-carbon");
    files[0].name = "Client.csv".to_owned();
    let run = crate::run_on(&files, Definition::built_in("ice-eua").unwrap(), crate::from_2024());
    let text = text_of(&extract(&run, &[], &[]).finish().unwrap().files);
    for absent in ["Client", "CCA", "EURUSD", "2023-06-", "EUA-2026"] {
        assert!(!text.contains(absent), "{absent}");
    }
    let mut in_dollars = [Variant::named("In dollars")];
    in_dollars[0].overlay.currency = Some(rollbook::Currency::USD);
    let found = extract(&run, &in_dollars, &[]).finish().unwrap();
    let again = crate::run_on(&found.files, run.definition().clone(), found.options);
    let [before, after] = [&run, &again].map(|run| compare(run, &in_dollars, None, None).finish().unwrap());
    assert!(before.variants[0].measures.is_some());
    assert_eq!(before.variants[0].measures, after.variants[0].measures);
}

#[test]
fn a_design_with_an_overlay_can_be_the_original() {
    let with_fee =
        |fee: &str| Variant { overlay: serde_json::from_value(json!({ "fee": fee })).unwrap(), ..Variant::named(fee) };
    let all = compare(&crate::eua(), &[with_fee("1"), with_fee("1"), with_fee("2")], None, None).finish().unwrap();
    let found = all.clone().against_first_variant().unwrap();
    assert_eq!(found.original.levels, all.variants[0].measures.as_ref().unwrap().levels);
    assert!(found.variants[0].parts.is_empty());
    let dearer = found.variants[1].measures.as_ref().unwrap();
    crate::assert_near(dearer.difference, dearer.figures.period_return - found.original.figures.period_return, 1e-12);
    crate::assert_near(found.variants[1].parts[0].value, dearer.difference, 1e-12);
}

#[test]
fn a_rule_is_typed_like_any_number() {
    let original = serde_json::from_str(Definition::built_in_json("ice-fallen-angel").unwrap()).unwrap();
    let typed = |id: &str, text| with_field(&original, &original, &[], id, text).pointer(id).cloned().unwrap();
    assert_eq!(typed("/family/bonds/issuerCap", "7,5 %"), "7.5");
    assert_eq!(typed("/family/bonds/currencies/0/minimum", "250m"), "250000000");
}

proptest! {
    #[test]
    fn a_damaged_workspace_never_gives_other_bytes(bytes: Vec<u8>, at: prop::sample::Index, byte: u8) {
        let saved = workspace(vec![NamedFile::from(("a.csv", bytes.clone(), Hints::default()))]).save().finish().unwrap();
        let mut damaged = saved.data.into_bytes();
        prop_assert_eq!(&Workspace::open("a", &damaged).finish().unwrap().files[0].data, &bytes);
        *at.get_mut(&mut damaged) = byte;
        if let Ok(opened) = Workspace::open("a", &damaged).finish() {
            prop_assert_eq!(&opened.files[0].data, &bytes);
        }
    }
}
