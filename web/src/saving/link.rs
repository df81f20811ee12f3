//! The settings as the fragment of an address. It never has the user's files.

use super::view::{LONGEST_NAME, check_limit, checked};
use crate::state::{Inputs, Settings};
use base64::{Engine, engine::general_purpose::URL_SAFE_NO_PAD};
use flate2::{Compression, read::ZlibDecoder, read::ZlibEncoder};
use indexmap::IndexMap;
use rollbook::{Code, Date, Notice};
use std::io::Read;

const LINK: &str = "The link";
const LONGEST_LINK: usize = 200_000;
const UNPACKED_BYTES: usize = 1_000_000;
/// A value longer than this is compressed, and its key ends in `~`.
const LONGEST_PLAIN: usize = 200;
/// Any other key is a choice, and has a dot in it.
const KEYS: [&str; 13] =
    ["index", "start", "end", "base", "age", "slope", "anchor", "rules", "data", "view", "day", "log", "bond"];
/// What stands for the fingerprint of files that were not hashed.
pub const UNHASHED: &str = "own";

#[derive(Debug, PartialEq)]
pub struct Link {
    /// They have no files.
    pub settings: Settings,
    /// The fingerprint of its author's files, if they had any.
    pub files: Option<String>,
}

/// The fragment, without its `#`. It is empty for the page as it first opens.
pub fn write(settings: &Settings, files: Option<&str>) -> String {
    fn text(value: Option<impl ToString>) -> String {
        value.map(|value| value.to_string()).unwrap_or_default()
    }
    let Settings { inputs, day, view, log_scale, bond, choices, .. } = settings;
    let values = [
        text(inputs.start),
        text(inputs.end),
        text(inputs.base_level.as_ref()),
        text(inputs.max_age),
        text(inputs.sample_slope),
        text(inputs.anchor.as_ref()),
        text(inputs.definition.as_ref()),
        text(files.or((!inputs.is_invented()).then_some(UNHASHED))),
        String::from(*view),
        text(*day),
        text(log_scale.then_some(1)),
        text(bond.as_ref()),
    ];
    let fields = KEYS[1..].iter().map(|key| (*key).to_owned()).zip(values).chain(choices.iter().cloned());
    let given: Vec<_> = fields.filter(|(_, value)| !value.is_empty()).collect();
    if given.is_empty() && inputs.index == Inputs::default().index {
        return String::new();
    }
    let written = given
        .into_iter()
        .map(|(key, text)| if text.len() > LONGEST_PLAIN { (key + "~", pack(&text)) } else { (key, text) });
    form_urlencoded::Serializer::new(String::new()).append_pair("index", &inputs.index).extend_pairs(written).finish()
}

/// What a fragment says. The engine checks the index, the rules and the anchor when it calculates.
pub fn read(fragment: &str) -> Result<Link, Vec<Notice>> {
    let fields = fields_of(fragment)?;
    let parsed = |key: &str, is_valid: fn(&str) -> bool| match fields.get(key) {
        Some(text) if !is_valid(text) => Err(damaged(key)),
        text => Ok(text.filter(|text| !text.is_empty()).cloned()),
    };
    let (short, long) = (|key| parsed(key, |text| text.len() <= LONGEST_NAME), |key| parsed(key, |_| true));
    let date = |key| parsed(key, |text| text.parse().is_ok_and(Date::is_in_range)).map(|text| text?.parse().ok());
    let inputs = Inputs {
        index: short("index")?.unwrap_or(Inputs::default().index),
        definition: long("rules")?,
        files: Vec::new(),
        start: date("start")?,
        end: date("end")?,
        base_level: short("base")?,
        max_age: parsed("age", |text| text.parse::<u32>().is_ok())?.and_then(|text| text.parse().ok()),
        sample_slope: (parsed("slope", |text| text.parse().is_ok_and(|slope: f64| slope.abs() <= 1.0))?)
            .and_then(|text| text.parse().ok()),
        anchor: long("anchor")?,
    };
    let settings = Settings {
        inputs,
        day: date("day")?,
        view: short("view")?.unwrap_or_default().into(),
        log_scale: fields.contains_key("log"),
        bond: long("bond")?,
        choices: fields
            .iter()
            .filter(|(key, _)| key.contains('.'))
            .map(|(key, text)| (key.clone(), text.clone()))
            .collect(),
        ..Settings::default()
    };
    Ok(Link { settings: checked(settings, LINK)?, files: short("data")? })
}

fn fields_of(fragment: &str) -> Result<IndexMap<String, String>, Vec<Notice>> {
    check_limit(LINK, fragment.len(), LONGEST_LINK, "characters")?;
    let (mut fields, mut unpacked) = (IndexMap::new(), 0);
    for (written, value) in form_urlencoded::parse(fragment.as_bytes()) {
        let (key, text) = match written.strip_suffix('~') {
            Some(key) => {
                let bytes = unpack(&value).ok_or_else(|| damaged(key))?;
                unpacked += bytes.len();
                check_limit(LINK, unpacked, UNPACKED_BYTES, "bytes when unpacked")?;
                (key, String::from_utf8_lossy(&bytes).into_owned())
            }
            None => (&*written, value.into_owned()),
        };
        if !(KEYS.contains(&key) || key.contains('.')) || fields.insert(key.to_owned(), text).is_some() {
            return Err(damaged(key));
        }
    }
    Ok(fields)
}

fn pack(text: &str) -> String {
    let mut bytes = Vec::new();
    ZlibEncoder::new(text.as_bytes(), Compression::default()).read_to_end(&mut bytes).expect("memory can be read");
    URL_SAFE_NO_PAD.encode(bytes)
}

/// It stops just past the limit.
fn unpack(packed: &str) -> Option<Vec<u8>> {
    let (packed, mut bytes) = (URL_SAFE_NO_PAD.decode(packed).ok()?, Vec::new());
    ZlibDecoder::new(&packed[..]).take(UNPACKED_BYTES as u64 + 1).read_to_end(&mut bytes).ok().map(|_| bytes)
}

fn damaged(key: &str) -> Vec<Notice> {
    let message = format!("{LINK} cannot be opened: its field \"{key:.40}\" is damaged. Ask for it again, whole.");
    Notice::error(Code::InvalidOption, message).into()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::state::View;
    use proptest::prelude::*;

    #[test]
    fn the_page_as_it_first_opens_has_no_fragment() {
        assert_eq!(write(&Settings::default(), None), "");
    }

    #[test]
    fn a_view_of_an_earlier_release_opens_at_its_new_place() {
        assert_eq!(read("view=method").unwrap().settings.view, View::Readings);
        assert_eq!(read("statistics.fx.totalReturn=EURUSD").unwrap().settings.choice("statistics.currency"), "USD");
    }

    #[test]
    fn a_link_that_unpacks_to_too_much_or_is_cut_short_is_refused() {
        let code = |fragment: String| read(&fragment).unwrap_err()[0].code;
        assert_eq!(code(format!("rules~={}", pack(&"a".repeat(2 * UNPACKED_BYTES)))), Code::LimitExceeded);
        assert_eq!(code(format!("index={}", "x".repeat(200_000))), Code::LimitExceeded);
        assert_eq!(code(format!("rules~={}", &pack(&format!("{KEYS:?}"))[..40])), Code::InvalidOption);
    }

    proptest! {
        #[test]
        fn settings_come_back_whole(rules in ".{1,400}", choice in ".{1,400}", days in 0..20_000, log_scale: bool) {
            let inputs = Inputs { definition: Some(rules), start: Some(Date::EPOCH + days), ..Inputs::default() };
            let choices = vec![("roll.notional".to_owned(), choice)];
            let settings = Settings { inputs, choices, log_scale, view: View::Roll, ..Settings::default() };
            prop_assert_eq!(read(&write(&settings, Some("ab12"))), Ok(Link { settings, files: Some("ab12".to_owned()) }));
        }

        #[test]
        fn any_fragment_is_read_or_refused(fragment in "((index|rules~|day|age|slope|a\\.b|x)=[ -~]{0,30}&){0,5}") {
            prop_assert!(read(&fragment).err().is_none_or(|problems| !problems.is_empty()));
        }
    }
}
