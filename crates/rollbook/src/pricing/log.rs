use crate::basics::{Code, Date, Notice, limits};
use rustc_hash::{FxHashMap, FxHashSet};

/// What a run has to tell, each thing once.
#[derive(Clone, Debug, Default)]
pub(crate) struct NoticeLog {
    pub notices: Vec<Notice>,
    pub problems: Vec<Notice>,
    /// Problems that do not stop a run, since they concern only what would follow its last day.
    pub beyond_the_end: Vec<Notice>,
    told: FxHashSet<(Code, usize, Date)>,
    counts: FxHashMap<Code, usize>,
    messages: FxHashSet<String>,
}

impl NoticeLog {
    /// Adds a notice or a problem, unless the same was said before.
    pub fn add(&mut self, notice: Notice) {
        if self.messages.insert(notice.message.clone()) {
            if notice.is_error() { &mut self.problems } else { &mut self.notices }.push(notice);
        }
    }

    /// Adds a notice of which there may be very many. `make` is called only if it is new and will be listed.
    pub fn daily(&mut self, code: Code, subject: usize, day: Date, make: impl FnOnce() -> Notice) {
        if self.told.insert((code, subject, day)) {
            let count = self.counts.entry(code).or_default();
            *count += 1;
            if *count <= limits::NOTICES_OF_A_KIND {
                self.notices.push(make().on(day));
            }
        }
    }

    /// Takes the problems found so far as concerning only what would follow the run's last day.
    pub fn excuse(&mut self) {
        self.beyond_the_end.append(&mut self.problems);
    }

    pub fn failed(&self) -> bool {
        !self.problems.is_empty()
    }

    /// The notices, and one that counts those not listed.
    pub fn listed(&self) -> Vec<Notice> {
        let mut notices = self.notices.clone();
        let unlisted: usize = self.counts.values().map(|count| count.saturating_sub(limits::NOTICES_OF_A_KIND)).sum();
        if unlisted > 0 {
            let message = format!(
                "{unlisted} more daily notices are not listed, since each kind stops at {}. A day's holdings still \
                 mark every carried price.",
                limits::NOTICES_OF_A_KIND
            );
            notices.push(Notice::warning(Code::MoreNotices, message));
        }
        notices
    }
}
