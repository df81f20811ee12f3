use rollbook::definition::Definition;
use rollbook::{Code, Notice};
use serde::{Serialize, de::DeserializeOwned};
use wasm_bindgen::JsValue;

/// Why a call is refused. It is thrown as JSON text.
pub struct Refusal(pub Vec<Notice>);

pub type Reply<T = String> = Result<T, Refusal>;

impl From<Notice> for Refusal {
    fn from(problem: Notice) -> Refusal {
        Refusal(vec![problem])
    }
}

impl From<Vec<Notice>> for Refusal {
    fn from(problems: Vec<Notice>) -> Refusal {
        Refusal(problems)
    }
}

impl From<Refusal> for JsValue {
    fn from(refusal: Refusal) -> JsValue {
        write(&refusal.0).ok().into()
    }
}

/// Writes an answer. One with a number that has overflowed cannot be written.
pub fn write(value: &impl Serialize) -> Reply {
    rollbook::to_json(value).ok_or_else(|| {
        Notice::error(Code::Overflow, "The answer has numbers too large or too small to calculate. Check the inputs.")
            .into()
    })
}

pub fn read<T: DeserializeOwned>(json: &str) -> Reply<T> {
    rollbook::from_json(json).map_err(|(path, reason)| Notice::field(Code::InvalidOption, &path, &reason).into())
}

/// The definition that `json` is, or names.
pub fn definition(json: &str) -> Reply<Definition> {
    Ok(match json.as_bytes().first() {
        Some(b'"') => Definition::built_in(&read::<String>(json)?)?,
        Some(b'{') => Definition::from_json(json)?,
        _ => Err(Notice::field(Code::InvalidOption, "index", "expected the id of a built-in index, or a definition"))?,
    })
}

pub fn unknown(name: &str) -> Refusal {
    Notice::error(
        Code::EngineFailure,
        format!("The engine has no \"{name}\". Its files are of two versions: reload them."),
    )
    .into()
}
