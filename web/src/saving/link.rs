//! Work and a view as the fragment of an address. It never has the user's files.

use super::fields::{Fields, json, read_choices, text, write_choices};
use super::limits::check_limit;
use crate::state::{IndexId, Picks, Saved, Start, Viewing, WrittenRules};
use crate::typed::Typed;
use base64::{Engine, engine::general_purpose::URL_SAFE_NO_PAD};
use flate2::{Compression, read::ZlibDecoder, read::ZlibEncoder};
use rollbook::{Code, Date, Notice, read_json};
use std::io::Read;

const LINK: &str = "The link";
const LONGEST_LINK: usize = 200_000;
const UNPACKED_BYTES: usize = 1_000_000;
const MOST_FIELDS: usize = 200;
const LONGEST_NAME: usize = 1_000;
/// A value longer than this is compressed, and its key ends in `~`.
const LONGEST_PLAIN: usize = 200;
/// Any other key is a choice, and has a dot in it.
const KEYS: [&str; 14] = [
    "index", "start", "end", "base", "age", "slope", "anchor", "rules", "overlay", "data", "view", "day", "log", "bond",
];
/// What stands in the place of a fingerprint in a link that was made on the sample.
const SAMPLE: &str = "sample";

#[derive(Debug, PartialEq)]
pub enum Link {
    /// A way of looking at whatever work is open, as the address bar has it.
    View(Box<Viewing>),
    /// Work of its own.
    Work(Box<Saved>),
}

impl Link {
    pub fn viewing(&self) -> &Viewing {
        match self {
            Link::View(viewing) => viewing,
            Link::Work(saved) => &saved.viewing,
        }
    }
}

/// The fragment of the address bar, without its `#`. It is empty for the page as it first opens.
pub fn of_view(viewing: &Viewing) -> String {
    let viewing = Viewing { picks: Picks::default(), ..viewing.clone() };
    if viewing == Viewing::default() {
        return String::new();
    }
    write(&Saved { viewing, ..Saved::default() }, None)
}

/// The fragment of a link to all of `sent`, made with the files of this `fingerprint` or else on the sample.
pub fn of_work(sent: &Saved, fingerprint: Option<&str>) -> String {
    write(sent, Some(fingerprint.unwrap_or(SAMPLE)))
}

fn write(saved: &Saved, data: Option<&str>) -> String {
    let (own, viewing) = (saved.work.of(&saved.viewing.index), &saved.viewing);
    let values = [
        text(own.rules.is_none().then(|| viewing.index.text())),
        text(own.start.first_day),
        text(own.start.last_day),
        own.start.base_level.0,
        own.start.max_age.0,
        text(viewing.slope),
        json(&own.start.anchor),
        text(own.rules.as_ref().map(WrittenRules::text)),
        text((!own.overlay.is_none()).then(|| own.overlay.text())),
        text(data),
        String::from(viewing.view),
        text(viewing.day),
        text(viewing.log_scale.then_some(1)),
        text(viewing.bond.as_ref()),
    ];
    let fields = KEYS.into_iter().map(String::from).zip(values).chain(write_choices(saved));
    let written = fields
        .filter(|(_, text)| !text.is_empty())
        .map(|(key, text)| if text.len() > LONGEST_PLAIN { (key + "~", pack(&text)) } else { (key, text) });
    form_urlencoded::Serializer::new(String::new()).extend_pairs(written).finish()
}

/// What a fragment says. The engine checks the index and the rules when it calculates.
pub fn read(fragment: &str) -> Result<Link, Vec<Notice>> {
    let fields = fields_of(fragment)?;
    let given = |key: &str| fields.get(key).filter(|text| !text.is_empty());
    let short = |key| parsed(&fields, key, |text| (text.len() <= LONGEST_NAME).then(|| text.to_owned()));
    let date = |key| parsed(&fields, key, |text| text.parse().ok().filter(|day| Date::is_in_range(*day)));
    let rules = given("rules").map(|text| WrittenRules::new(text));
    let viewing = Viewing {
        index: if rules.is_some() { IndexId::Own(1) } else { short("index")?.map(IndexId::from).unwrap_or_default() },
        view: short("view")?.unwrap_or_default().into(),
        day: date("day")?,
        log_scale: fields.contains_key("log"),
        slope: parsed(&fields, "slope", |text| text.parse().ok().filter(|slope: &f64| slope.abs() <= 1.0))?,
        bond: short("bond")?,
        ..Viewing::default()
    };
    let start = Start {
        first_day: date("start")?,
        last_day: date("end")?,
        base_level: Typed(short("base")?.unwrap_or_default()),
        max_age: Typed(short("age")?.unwrap_or_default()),
        anchor: parsed(&fields, "anchor", |text| read_json(text).ok())?,
    };
    let overlay = parsed(&fields, "overlay", |text| read_json(text).ok())?.unwrap_or_default();
    let mut saved = Saved { viewing, ..Saved::default() };
    saved.work.edit(&saved.viewing.index, |own| (own.rules, own.overlay, own.start) = (rules, overlay, start));
    saved.work.link_files = short("data")?.filter(|data| data != SAMPLE);
    read_choices(&mut saved, &fields);
    Ok(if saved.work.is_blank() && given("data").is_none() {
        Link::View(saved.viewing.into())
    } else {
        Link::Work(saved.into())
    })
}

fn parsed<T>(fields: &Fields, key: &str, parse: impl Fn(&str) -> Option<T>) -> Result<Option<T>, Vec<Notice>> {
    fields.get(key).filter(|text| !text.is_empty()).map(|text| parse(text).ok_or_else(|| damaged(key))).transpose()
}

fn fields_of(fragment: &str) -> Result<Fields, Vec<Notice>> {
    check_limit(LINK, fragment.len(), LONGEST_LINK, "characters")?;
    let (mut fields, mut unpacked) = (Fields::new(), 0);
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
    check_limit(LINK, fields.keys().filter(|key| key.contains('.')).count(), MOST_FIELDS, "choices")?;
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
    use crate::saving::Item;
    use crate::saving::sent::tests::marked;
    use crate::state::View;
    use proptest::prelude::*;

    #[test]
    fn the_page_as_it_first_opens_has_no_fragment() {
        assert_eq!(of_view(&Viewing::default()), "");
    }

    #[test]
    fn a_view_of_an_earlier_release_opens_at_its_new_place() {
        assert_eq!(read("view=method").unwrap().viewing().view, View::Readings);
        assert_eq!(read("statistics.fx.totalReturn=EURUSD").unwrap().viewing().currency, Some(rollbook::Currency::USD));
    }

    #[test]
    fn an_address_is_the_view_without_its_picks() {
        let viewing = marked().viewing;
        assert_eq!(read(&of_view(&viewing)), Ok(Link::View(Viewing { picks: Picks::default(), ..viewing }.into())));
    }

    #[test]
    fn all_that_is_ticked_comes_back() {
        let sent = marked().sent(&Item::all_in(&marked()));
        assert_eq!(read(&of_work(&sent, None)), Ok(Link::Work(sent.into())));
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
        fn any_text_comes_back_whole(rules in ".{1,400}", notional in ".{1,400}") {
            let mut saved = Saved::default();
            (saved.viewing.index, saved.work.link_files) = (IndexId::Own(1), Some("ab12".to_owned()));
            saved.work.edit(&IndexId::Own(1), |own| (own.rules, own.notional) = (Some(rules.into()), Typed(notional)));
            prop_assert_eq!(read(&of_work(&saved, Some("ab12"))), Ok(Link::Work(saved.into())));
        }

        #[test]
        fn any_fragment_is_read_or_refused(
            fragment in "((index|rules~|day|age|slope|statistics\\.fx\\.a|sweep\\.first|x)=\\PC{0,30}&){0,5}",
        ) {
            prop_assert!(read(&fragment).err().is_none_or(|problems| !problems.is_empty()));
        }
    }
}
