//! Users' JSON is read with the path of whatever is wrong, in plain words.

use rollbook::{Options, read_json};

fn refusal(json: &str) -> String {
    read_json::<Options>(json).unwrap_err().to_string()
}

#[test]
fn a_wrong_field_is_named_with_what_was_found_and_expected() {
    for (json, expected) in [
        (r#"{"maxAge": -1}"#, "maxAge: found -1, expected a whole number, 0 or more"),
        (r#"{"closures": {}}"#, "closures: found an object, expected a list"),
        (r#"{"closures": ["2024-01-02", "x"]}"#, r#"closures[1]: found "x", expected a date as YYYY-MM-DD"#),
        (r#"{"anchor": 1.5}"#, "anchor: found 1.5, expected an object"),
        (r#"{"anchor": {"levels": {}}}"#, "anchor.date: this field is missing, and a value is expected"),
    ] {
        assert_eq!(refusal(json), expected);
    }
    assert!(refusal(r#"{"strat": 1}"#).starts_with("strat: unknown field strat, expected one of start, end"));
    assert!(refusal(r#"{"end": null, "end": null}"#).contains("duplicate field end"));
}

#[test]
fn what_is_not_json_is_refused_with_its_line() {
    for text in ["", "[", "[1,]", "[,1]", "[1 2]", "[1]]", "[\"\\x\"]", "[-]", "{\"a\" 1}", "nul"] {
        let message = refusal(text);
        assert!(message.starts_with("expected JSON") && message.contains("line 1"), "{message}");
    }
}

#[test]
fn deep_nesting_is_refused_by_name() {
    for depth in [33, 100_000] {
        assert!(refusal(&("[".repeat(depth) + &"]".repeat(depth))).contains("32 levels of nesting"));
    }
}
