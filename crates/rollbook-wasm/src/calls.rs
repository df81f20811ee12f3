//! The calls that need no data.

use crate::json::{self, Refusal, Reply};
use rollbook::definition::{Definition, Market};
use rollbook::{Notice, Options};
use rollbook_import::Hints;
use serde::Deserialize;
use std::sync::OnceLock;
use wasm_bindgen::prelude::*;

#[wasm_bindgen]
pub fn call(name: &str, args: &str) -> Reply {
    match name {
        "indices" => json::write(&built_ins().iter().map(Definition::info).collect::<Vec<_>>()),
        "definition" if args.starts_with('"') => {
            Ok(Definition::built_in_json(&json::read::<String>(args)?)?.to_owned())
        }
        "definition" => json::definition(args).map(|_| args.to_owned()),
        "calendar" => {
            let Year { index, year } = json::read(args)?;
            json::write(&rollbook::calendar(json::definition(&index)?, year)?)
        }
        "readings" => json::write(&json::definition(args)?.readings()),
        "ownMarkets" => json::write(&own_markets(&json::definition(args)?)),
        "vet" => json::write(&vet(json::read(args)?)),
        _ => Err(json::unknown(name)),
    }
}

/// The arguments of `calendar`, with the index as JSON text.
#[derive(Deserialize)]
struct Year {
    index: String,
    year: i32,
}

fn built_ins() -> &'static [Definition] {
    static ALL: OnceLock<Vec<Definition>> = OnceLock::new();
    ALL.get_or_init(|| Definition::built_in_ids().filter_map(|id| Definition::built_in(id).ok()).collect())
}

/// The markets that the reader would not know, or would name otherwise, without this definition.
fn own_markets(definition: &Definition) -> Vec<&Market> {
    let reads_alike =
        |a: &Market, b: &Market| (&a.id, a.root(), a.currency, &a.aliases) == (&b.id, b.root(), b.currency, &b.aliases);
    let is_own =
        |market: &&Market| !built_ins().iter().flat_map(Definition::markets).any(|known| reads_alike(known, market));
    definition.markets().iter().filter(is_own).collect()
}

/// A call's arguments, each as JSON text.
#[derive(Deserialize)]
struct Arguments {
    index: Option<String>,
    options: String,
    /// Each option by itself, since reading them together stops at the first that is wrong.
    each: Vec<String>,
    /// Each file's name and hints.
    hints: Vec<(String, String)>,
}

fn vet(arguments: Arguments) -> Vec<Notice> {
    let refused = |refusal: Option<Refusal>| refusal.map(|refusal| refusal.0).unwrap_or_default();
    let mut problems = refused(arguments.index.and_then(|index| json::definition(&index).err()));
    match json::read::<Options>(&arguments.options) {
        Ok(options) => problems.extend(options.problems()),
        Err(_) => {
            problems.extend(arguments.each.iter().flat_map(|option| refused(json::read::<Options>(option).err())))
        }
    }
    for (at, (name, hints)) in arguments.hints.iter().enumerate() {
        if let Err((path, reason)) = rollbook::from_json::<Hints>(hints) {
            let problem = Notice::field(rollbook::Code::InvalidOption, &format!("files[{at}].{path}"), &reason);
            problems.push(problem.in_file(name));
        }
    }
    problems
}
