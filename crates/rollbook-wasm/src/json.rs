use rollbook::definition::Definition;
use rollbook::{Code, Notice, Num};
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

/// Writes the few floats that answers have as decimals, which spares the tables of a general float printer.
struct ShortFloats;

impl serde_json::ser::Formatter for ShortFloats {
    fn write_f64<W: std::io::Write + ?Sized>(&mut self, writer: &mut W, value: f64) -> std::io::Result<()> {
        let value = Num::from_f64(value);
        writer.write_all(if value.is_known() { value } else { Num::ZERO }.to_string().as_bytes())
    }
}

/// Writes an answer. One with a number that has overflowed cannot be written.
pub fn write(value: &impl Serialize) -> Reply {
    let mut json = Vec::new();
    let written = value.serialize(&mut serde_json::Serializer::with_formatter(&mut json, ShortFloats));
    written.ok().and_then(|()| String::from_utf8(json).ok()).ok_or_else(|| {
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
