//! The engine's own JSON agrees with `serde_json`.

use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use rollbook::definition::Definition;
use rollbook::{from_json, to_json};

#[test]
fn built_in_definitions_are_read_and_written_as_serde_json_does() {
    for id in Definition::built_in_ids() {
        let text = Definition::built_in_json(id).unwrap();
        let ours: Definition = from_json(text).unwrap();
        assert_eq!(ours, serde_json::from_str(text).unwrap());
        assert_eq!(to_json(&ours).unwrap(), serde_json::to_string(&ours).unwrap());
    }
}

#[test]
fn what_is_not_json_is_refused() {
    for text in ["", "[", "[1,]", "[,1]", "[1 2]", "[1]]", "[\"\\x\"]", "[1.5]", "[-]", "{\"a\" 1}", "nul"] {
        assert!(serde_json::from_str::<Vec<i32>>(text).is_err());
        assert!(from_json::<Vec<i32>>(text).is_err(), "{text}");
    }
}

#[test]
fn a_surrogate_pair_is_one_character() {
    assert_eq!(from_json::<String>(r#""\ud83d\ude00\u00e9\/""#).unwrap(), "😀é/");
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn any_text_crosses_both_ways(texts in prop::collection::vec(prop::option::of("(?s).*|[\\[{,\"\\\\\\x00-\\x1f]*"), 0..5)) {
        prop_assert_eq!(&serde_json::from_str::<Vec<Option<String>>>(&to_json(&texts).unwrap()).unwrap(), &texts);
        prop_assert_eq!(&from_json::<Vec<Option<String>>>(&serde_json::to_string_pretty(&texts).unwrap()).unwrap(), &texts);
    }
}
