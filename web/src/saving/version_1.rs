//! What the first two releases stored of the page, in a workspace or in the browser: one index, and choices by name.

use super::fields::read_choices;
use crate::state::{FileLists, IndexId, Saved, Start, UserFile, View, Viewing, WrittenRules};
use crate::typed::Typed;
use rollbook::{Date, read_json};
use serde::Deserialize;

#[derive(Default, Deserialize)]
#[serde(default, rename_all = "camelCase")]
pub struct Settings {
    /// A workspace has these outside its view.
    inputs: Inputs,
    day: Option<Date>,
    view: View,
    log_scale: bool,
    file: Option<String>,
    bond: Option<String>,
    choices: Vec<(String, String)>,
}

#[derive(Default, Deserialize)]
#[serde(default, rename_all = "camelCase")]
struct Inputs {
    index: IndexId,
    definition: Option<WrittenRules>,
    start: Option<Date>,
    end: Option<Date>,
    base_level: Option<String>,
    max_age: Option<u32>,
    sample_slope: Option<f64>,
    /// As JSON.
    anchor: Option<String>,
}

impl Settings {
    /// A record of the browser's store, with its two lists of files.
    pub fn with_files(mut self, inputs: Vec<UserFile>, levels: Vec<UserFile>) -> Saved {
        let Inputs { index, definition, start, end, base_level, max_age, sample_slope, anchor } =
            std::mem::take(&mut self.inputs);
        let mut saved = self.on(if definition.is_some() { IndexId::Own(1) } else { index });
        let start = Start {
            first_day: start,
            last_day: end,
            base_level: Typed(base_level.unwrap_or_default()),
            max_age: max_age.map(Typed::of).unwrap_or_default(),
            anchor: anchor.and_then(|text| read_json(&text).ok()),
        };
        saved.work.edit(&saved.viewing.index, |own| (own.rules, own.start) = (definition, start));
        saved.work.files = FileLists { inputs, levels, ..FileLists::default() };
        saved.viewing.slope = sample_slope;
        saved
    }

    /// Its view and its choices, as those of `index`.
    pub fn on(self, index: IndexId) -> Saved {
        let Settings { day, view, log_scale, file, bond, choices, .. } = self;
        let mut saved =
            Saved { viewing: Viewing { index, day, view, log_scale, bond, ..Viewing::default() }, ..Saved::default() };
        saved.viewing.picks.file = file;
        read_choices(&mut saved, &choices.into_iter().collect());
        saved
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::state::{DocumentOf, SeriesKey};
    use rollbook::report::SeriesName;

    #[test]
    fn own_rules_become_an_index_of_the_users_own_with_all_its_choices() {
        let stored = serde_json::json!({
            "inputs": { "index": "ice-eua", "definition": "{}", "baseLevel": "1000", "maxAge": 3 },
            "view": "factsheet",
            "choices": [
                ["variants.kept", r#"[{"name":"Dear","definition":"","overlay":{"fee":"0.79"}}]"#],
                ["change.name", "Dear"],
                ["change.overlay", r#"{"currency":"USD","hedged":true}"#],
                ["trades.positions", r#"{"EUA-2021-12":"9731"}"#],
                ["document.of", "\n"],
                ["anchor.totalReturn", "841.47"],
                ["sweep.first.to", "20"],
                ["statistics.fee.file a.b.csv", "0.5"],
            ],
        });
        let saved = serde_json::from_value::<Settings>(stored).unwrap().with_files(Vec::new(), Vec::new());
        let own = saved.work.of(&IndexId::Own(1));
        assert_eq!((saved.viewing.index, saved.viewing.view), (IndexId::Own(1), View::Factsheet));
        assert_eq!((own.start.base_level.0.as_str(), own.start.max_age.0.as_str()), ("1000", "3"));
        assert_eq!((own.variants[0].overlay.fee.0.as_str(), own.designs().len()), ("0.79", 1));
        assert!(own.designs()[0].overlay.hedged);
        assert_eq!((own.positions["EUA-2021-12"].0.as_str(), &own.document.of), ("9731", &DocumentOf::Index));
        assert_eq!(own.published.levels[&SeriesName::TotalReturn], Typed::of("841.47"));
        assert_eq!(own.sweep[0].range[1], Typed::of(20));
        assert_eq!(own.series[&SeriesKey::File("a.b.csv".to_owned())].fee, Typed::of("0.5"));
    }
}
