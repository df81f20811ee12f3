//! One file's notices, and the account of its rows.

use crate::{Detail, Hints, SkipReason, SkippedRows};
use rollbook::data::{Origin, Suspect, Verdict};
use rollbook::{Code, Date, Notice, Severity, counted};
use rustc_hash::FxHashMap;

/// What became of a row: it was read, or skipped for a reason.
pub type Outcome<T = ()> = Result<T, SkipReason>;

pub struct Diagnostics {
    pub file: String,
    pub detail: Detail,
    pub rows_read: u32,
    pub skipped: Vec<SkippedRows>,
    /// Their rows are lines of this file.
    pub suspects: Vec<Suspect>,
    notices: Vec<Notice>,
    counts: FxHashMap<Code, usize>,
}

/// How many notices of one code a file lists. One more counts the rest.
fn listed(code: Code) -> usize {
    match code {
        Code::AmbiguousNumber => 1,
        Code::InvalidBond => 1_000,
        Code::InvalidRow | Code::InvalidDate | Code::InvalidNumber | Code::InvalidSymbol => 50,
        _ => 10,
    }
}

impl Diagnostics {
    pub fn new(file: &str, detail: Detail) -> Diagnostics {
        Diagnostics {
            file: file.to_owned(),
            detail,
            rows_read: 0,
            skipped: vec![],
            suspects: vec![],
            notices: vec![],
            counts: FxHashMap::default(),
        }
    }

    /// Adds a notice about one line, or about the whole file if `line` is 0.
    pub fn add(&mut self, line: u32, notice: Notice) {
        let count = self.counts.entry(notice.code).or_default();
        *count += 1;
        if *count <= listed(notice.code) {
            self.notices.push(self.placed(line, notice));
        }
    }

    fn placed(&self, line: u32, notice: Notice) -> Notice {
        if line == 0 { notice.in_file(&self.file) } else { notice.at((&self.file, line)) }
    }

    /// Warns of the series that `notice` is about, from its date on if it has one, and has a run ask before it reads
    /// those values. With no series, it is about the values on `line`.
    pub fn doubt(&mut self, line: u32, notice: Notice, verdicts: &[Verdict]) {
        let name = notice.contract.clone();
        self.suspects.push(Suspect {
            rows: if name.is_some() { Origin(0)..=Origin(u32::MAX) } else { Origin(line)..=Origin(line) },
            name,
            from: notice.date.unwrap_or(Date::FIRST),
            notice: self.placed(line, notice.clone()),
            verdicts: verdicts.to_vec(),
        });
        self.add(line, notice);
    }

    pub fn first(&self, code: Code) -> Option<&Notice> {
        self.notices.iter().find(|notice| notice.code == code)
    }

    #[cold]
    pub fn error(&mut self, line: u32, code: Code, message: String) -> SkipReason {
        self.add(line, Notice::error(code, message));
        SkipReason::Unreadable
    }

    pub fn warn(&mut self, line: u32, code: Code, message: String) {
        self.add(line, Notice::warning(code, message));
    }

    pub fn info(&mut self, code: Code, message: String) {
        self.add(0, Notice::info(code, message));
    }

    /// Something that a run needs answered, but that does not stop a look at the file.
    pub fn question(&mut self, line: u32, problem: Notice) {
        let severity = if self.detail == Detail::Load { Severity::Error } else { Severity::Warning };
        self.add(line, Notice { severity, ..problem });
    }

    pub fn has_errors(&self) -> bool {
        self.notices.iter().any(Notice::is_error)
    }

    #[inline]
    pub fn count(&mut self, line: u32, outcome: Outcome) {
        let Err(reason) = outcome else { return self.rows_read += 1 };
        match self.skipped.iter_mut().find(|rows| rows.reason == reason) {
            Some(rows) => rows.count += 1,
            None => self.skipped.push(SkippedRows { reason, count: 1, first_line: line }),
        }
    }

    pub fn rows_skipped(&self) -> u32 {
        self.skipped.iter().map(|rows| rows.count).sum()
    }

    /// The notices, with their remedies addressed to the file, which has `hints`.
    pub fn take_notices(&mut self, hints: &Hints) -> Vec<Notice> {
        for notice in &mut self.notices {
            notice.remedies = notice.remedies.drain(..).map(|remedy| hints.address(&self.file, remedy)).collect();
        }
        for (code, count) in std::mem::take(&mut self.counts) {
            let more = count.saturating_sub(listed(code));
            let Some(last) = self.notices.iter_mut().rfind(|notice| notice.code == code && more > 0) else { continue };
            last.message += &format!(" The file has {more} more like this.");
        }
        self.account();
        std::mem::take(&mut self.notices)
    }

    /// Says what was skipped, unless it was only the header and empty rows.
    fn account(&mut self) {
        let mut reasons = Vec::new();
        let mut worth_saying = false;
        for rows in &self.skipped {
            let why = match rows.reason {
                SkipReason::Blank => "empty",
                SkipReason::Header => "of headers and titles",
                SkipReason::Note => "of notes or totals",
                SkipReason::NoValue => "without a value",
                SkipReason::OtherSecurity => "of securities other than the 13-week bill",
                SkipReason::OtherStatistic => "of statistics other than the settlement",
                SkipReason::CutOff => "cut off",
                SkipReason::Unreadable => "unreadable",
            };
            worth_saying |= !matches!(rows.reason, SkipReason::Blank | SkipReason::Header);
            reasons.push(format!("{} {why} (from line {})", rows.count, rows.first_line));
        }
        if worth_saying && !self.has_errors() {
            let read = counted(self.rows_read as usize, "row");
            self.info(
                Code::RowsSkipped,
                format!("{read} read and {} skipped: {}.", self.rows_skipped(), reasons.join(", ")),
            );
        }
    }
}

/// `text` cut to `length` characters.
pub fn shortened(text: &str, length: usize) -> String {
    match if text.len() > length { text.char_indices().nth(length) } else { None } {
        Some((end, _)) => format!("{}…", &text[..end]),
        None => text.to_owned(),
    }
}

/// A file's own text, as a message shows it: short, on one line, and with nothing that a terminal would act on.
pub fn quoted(text: &str) -> String {
    format!("\"{}\"", shortened(text, 60).replace(char::is_control, " "))
}

/// The first few of `names`, quoted.
pub fn some_of(names: &[impl AsRef<str>]) -> String {
    let list = names.iter().take(8).map(|name| quoted(name.as_ref())).collect::<Vec<_>>().join(", ");
    if names.len() > 8 { format!("{list} and {} more", names.len() - 8) } else { list }
}
