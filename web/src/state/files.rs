//! The user's files, and their corrections.

use rollbook::data::Answer;
use rollbook::read_value;
use rollbook_import::{DateOrder, DecimalMark, Hints};
use rollbook_protocol::{Content, Json, StoredFile};
use serde::{Deserialize, Serialize};
use serde_json::{Map, Value, json};
use web_sys::Blob;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct UserFile {
    /// No other file of its list has it.
    pub name: String,
    /// Its bytes as they were when it arrived.
    #[serde(with = "serde_wasm_bindgen::preserve")]
    pub data: Blob,
    #[serde(default)]
    pub hints: Hints,
}

impl UserFile {
    pub fn new(name: &str, data: Blob) -> UserFile {
        UserFile { name: name.to_owned(), data, hints: Hints::default() }
    }

    /// As a request names it.
    pub fn stored(&self) -> StoredFile {
        let (size, content) = (self.data.size() as u64, Content(self.data.clone().into()));
        StoredFile { name: self.name.clone(), size, content, hints: Json::of(&self.hints) }
    }
}

/// One correction of how a file is read. `None` leaves the matter to the importer again.
#[derive(Clone, Debug, PartialEq)]
pub enum Hint {
    Symbol(Option<String>),
    Market(Option<String>),
    DateColumn(Option<String>),
    Column(Option<String>),
    VolumeColumn(Option<String>),
    Source(Option<String>),
    HeaderRow(Option<u32>),
    DateOrder(Option<DateOrder>),
    Decimal(Option<DecimalMark>),
    /// A canonical column, and the file's header for it.
    Header(String, Option<String>),
    Prefer(bool),
    /// Wins on the days that it has, and leaves the rest of a series of rates to others.
    PreferDays(bool),
    /// The hints of a problem's remedy.
    Remedy(Map<String, Value>),
    /// Takes back one answer.
    Withdraw(Answer),
    /// Takes back every correction.
    Clear,
}

impl Hint {
    pub fn apply(self, hints: &mut Hints) {
        match self {
            Hint::Symbol(symbol) => hints.symbol = symbol,
            Hint::Market(market) => hints.market = market,
            Hint::DateColumn(name) => hints.date_column = name,
            Hint::Column(name) => hints.column = name,
            Hint::VolumeColumn(name) => hints.volume_column = name,
            Hint::Source(source) => hints.source = source,
            Hint::HeaderRow(line) => hints.header_row = line,
            Hint::DateOrder(order) => hints.date_order = order,
            Hint::Decimal(mark) => hints.decimal = mark,
            Hint::Header(wanted, Some(header)) => _ = hints.columns.get_or_insert_default().insert(wanted, header),
            Hint::Header(wanted, None) => _ = hints.columns.get_or_insert_default().remove(&wanted),
            Hint::Prefer(wins) => (hints.prefer, hints.prefer_days) = (wins.then_some(true), None),
            Hint::PreferDays(wins) => (hints.prefer, hints.prefer_days) = (None, wins.then_some(true)),
            Hint::Remedy(given) => {
                let mut fields: Map<String, Value> = json!(hints).as_object().cloned().unwrap_or_default();
                fields.extend(given);
                *hints = read_value(&fields.into()).unwrap_or_else(|_| hints.clone());
            }
            Hint::Withdraw(answer) => {
                let others = hints.answers.iter().flatten().filter(|other| **other != answer).cloned();
                hints.answers = Some(others.collect::<Vec<_>>()).filter(|others| !others.is_empty());
            }
            Hint::Clear => *hints = Hints { sheet: hints.sheet.take(), ..Hints::default() },
        }
    }
}

/// Which of the user's lists of files.
#[derive(Clone, Copy, Debug, PartialEq, strum::EnumIter)]
pub enum Files {
    /// Those that the index is calculated from.
    Inputs,
    /// Published levels, benchmarks and funds.
    Levels,
    /// A day's timed trades. There is one at most.
    Trades,
    /// Those of which the user has yet to say what they hold.
    Undecided,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct FileLists {
    pub inputs: Vec<UserFile>,
    pub levels: Vec<UserFile>,
    pub trades: Vec<UserFile>,
    pub undecided: Vec<UserFile>,
}

impl FileLists {
    pub fn list(&self, list: Files) -> &Vec<UserFile> {
        match list {
            Files::Inputs => &self.inputs,
            Files::Levels => &self.levels,
            Files::Trades => &self.trades,
            Files::Undecided => &self.undecided,
        }
    }

    pub fn list_mut(&mut self, list: Files) -> &mut Vec<UserFile> {
        match list {
            Files::Inputs => &mut self.inputs,
            Files::Levels => &mut self.levels,
            Files::Trades => &mut self.trades,
            Files::Undecided => &mut self.undecided,
        }
    }

    pub(super) fn add(&mut self, list: Files, added: Vec<UserFile>) {
        let known = self.list_mut(list);
        for file in added {
            known.push(UserFile { name: free_name(&file.name, known.iter()), ..file });
        }
    }

    pub(super) fn replace(&mut self, list: Files, new: Vec<UserFile>) {
        let known = self.list_mut(list);
        for file in new {
            match known.iter_mut().find(|known| known.name == file.name) {
                Some(namesake) => *namesake = file,
                None => known.push(file),
            }
        }
    }

    pub(super) fn correct(&mut self, list: Files, corrections: Vec<(String, Hint)>) {
        let known = self.list_mut(list);
        for (part, hint) in corrections {
            if let Some(at) = owner(known, &part) {
                hint.apply(&mut known[at].hints);
            }
        }
    }
}

/// `prices.csv`; or if that is taken `prices (2).csv`, or the first such that is free.
pub fn free_name<'a>(name: &str, taken: impl Iterator<Item = &'a UserFile> + Clone) -> String {
    let (stem, extension) = name.rfind('.').map_or((name, ""), |at| name.split_at(at));
    let mut names = [name.to_owned()].into_iter().chain((2..).map(|number| format!("{stem} ({number}){extension}")));
    names.find(|name| taken.clone().all(|file| file.name != *name)).unwrap_or_default()
}

/// The place of the file that a report or notice names. A sheet's or member's name begins with its file's.
pub(super) fn owner(files: &[UserFile], part: &str) -> Option<usize> {
    (0..files.len()).filter(|&at| part.starts_with(&files[at].name)).max_by_key(|&at| files[at].name.len())
}
