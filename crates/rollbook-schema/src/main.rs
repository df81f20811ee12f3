//! Prints what `scripts/generate` turns into the published schema, the TypeScript types and the list of readings.

use rollbook::definition::Definition;
use rollbook::report::*;
use schemars::generate::SchemaSettings;
use serde_json::{Value, json};

/// The schemas of `$type` and all that they refer to.
macro_rules! schemas {
    ($settings:expr; $($type:ty),* $(,)?) => {{
        let mut generator = $settings.into_generator();
        $(generator.subschema_for::<$type>();)*
        Value::Object(generator.take_definitions(true))
    }};
}

fn main() {
    let inputs = schemas!(SchemaSettings::draft07(); Definition, rollbook::Anchor, WeightsQuery, Quotes, RollQuery, rollbook_import::Hints);
    let outputs = schemas!(
        SchemaSettings::draft07().for_serialize();
        Summary, Holding, Reviews, Rebalancing, BondMatches, BondVerdict, Needs,
        Explanation, RollStory, Projection, CalendarEvent, rollbook_import::FileReport,
    );
    let built_ins = Definition::built_in_ids().map(|id| Definition::built_in(id).expect("a valid built-in"));
    let readings: Vec<Value> = built_ins.map(|index| json!({ "id": index.id, "readings": index.readings() })).collect();
    let definition = SchemaSettings::draft07().into_generator().into_root_schema_for::<Definition>();
    println!("{}", json!({ "definition": definition, "inputs": inputs, "outputs": outputs, "readings": readings }));
}
